package intake

import (
	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/intake/schedule"
)

// ForLosses describes the quote's list of losses.
func ForLosses(q *quote.Value, request rating.Request) Target {
	return For(q, &rating.Field{Path: quote.LossesKey, List: &rating.List{Noun: "loss"}}, request)
}

// IsLosses reports whether the list is the quote's losses, into which a file is read as a loss run.
func (t Target) IsLosses() bool { return t.Path == quote.LossesKey }

// Read reads a file for the list.
func (t Target) Read(file *schedule.File, options schedule.Options) (*schedule.Reading, error) {
	if t.IsLosses() {
		return file.ReadLosses(options)
	}
	return file.Read(t.Wanted(), options)
}

// LossRun gives the losses and the days that a file was read to have.
func LossRun(reading *schedule.Reading) quote.LossRun {
	run := quote.LossRun{From: reading.From, Valued: reading.Valued}
	for _, loss := range reading.Losses() {
		run.Losses = append(run.Losses, loss.Loss)
	}
	return run
}
