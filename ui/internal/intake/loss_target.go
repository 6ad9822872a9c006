package intake

import (
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake/schedule"
)

const lossesKey = "losses"

// ForLosses describes the quote's list of losses.
func ForLosses(q *quote.Value, request rating.Request) Target {
	return For(q, &rating.Field{Path: lossesKey, List: &rating.List{Noun: "loss"}}, request)
}

// IsLosses reports whether the list is the quote's losses, into which a file is read as a loss run.
func (t Target) IsLosses() bool { return t.Path == lossesKey }

// Read reads a file for the list.
func (t Target) Read(file *schedule.File, options schedule.Options) (*schedule.Reading, error) {
	if t.IsLosses() {
		return file.ReadLosses(options)
	}
	return file.Read(t.Wanted(), options)
}

// WithAnotherLossRun adds a reading's losses to the quote's own, and widens the record to cover both.
// A loss that the quote already has is brought up to date instead, and known counts those.
func WithAnotherLossRun(q *quote.Value, reading *schedule.Reading) (joined *quote.Value, known int) {
	rows := slices.Clone(q.Field(lossesKey).Items())
	places := map[string][]int{}
	for i, row := range rows {
		places[lossIdentity(row)] = append(places[lossIdentity(row)], i)
	}
	for _, row := range WithLossRun(quote.Object(), reading).Field(lossesKey).Items() {
		identity := lossIdentity(row)
		if same := places[identity]; len(same) > 0 {
			rows[same[0]], places[identity] = row, same[1:]
			known++
		} else {
			rows = append(rows, row)
		}
	}
	period := schedule.Reading{From: reading.From, Valued: reading.Valued}
	if from, ok := text.ParseDate(q.At("loss_run.from").String()); ok && from < period.From {
		period.From = from
	}
	if valued, ok := text.ParseDate(q.At("loss_run.valued").String()); ok && valued > period.Valued {
		period.Valued = valued
	}
	return WithLossPeriod(q.With(lossesKey, quote.List(rows...)), &period), known
}

// lossIdentity is a loss's date with its claim number, since two carriers may use one number. Without a number, it is with the amount.
func lossIdentity(row *quote.Value) string {
	if claim := words(row, "claim"); claim != "" {
		return words(row, "date") + " #" + claim
	}
	return words(row, "date") + " $" + row.Field("incurred").Figure().Amount.String()
}
