package preview

import (
	"strconv"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// What is particular to the preview of a loss run.

// readAsWhatItIs asks before a loss run is read into some other list, where its claims would become property.
func (p *screen) readAsWhatItIs() {
	read := func() { p.read(schedule.Options{}) }
	if p.target.IsLosses() || !p.file.IsLossRun() {
		read()
		return
	}
	asLosses := func() {
		p.target = intake.ForLosses(p.form.Quote(), p.form.Request())
		read()
	}
	p.Ask(p.name, shell.Saying("This looks like a loss run."),
		widget.Key("y enter", "read it as the quote's losses", asLosses), widget.Key("n", "read it as "+text.Plural(p.target.Noun), read))
}

// periodLine gives the dates that the loss run states, and says what becomes of one that it lacks.
func (p *screen) periodLine() widget.Line {
	date := func(lead string, day text.Date, name, path string) widget.Line {
		if day != "" {
			return widget.Plain.Of(lead + day.InWords())
		}
		if own := p.form.Quote().At(path).Date(); own != "" {
			return widget.Warning.Of("No " + name + "; " + own.InWords() + " stays")
		}
		return widget.Warning.Of("No " + name + "; type it under Losses")
	}
	return widget.Join(widget.Gap(1), date("From ", p.reading.From, "first day", "loss_run.from"),
		widget.Dim.Of(" · "), date("Valued as of ", p.reading.Valued, "valuation date", "loss_run.valued"))
}

// acceptLosses asks what there is to ask, and then gives the quote the losses and their dates in one undo step.
func (p *screen) acceptLosses() {
	q, doubts := p.form.Quote(), p.totalsInWords()
	if rejected := len(p.reading.Rejected); rejected > 0 {
		doubts += "Left out, as unreadable: " + text.Counted(rejected, "row") + ", listed under Skipped. "
	}
	count := text.Counted(len(p.rows), "loss")
	if len(p.rows) == 0 {
		count = "a record of no losses"
	}
	take := func(outcome string) func() {
		return func() { p.enterLosses(q.WithLossRun(intake.LossRun(p.reading)), outcome) }
	}
	old := q.Field(quote.LossesKey)
	switch {
	case old != nil:
		joined, known := q.WithAnotherLossRun(intake.LossRun(p.reading))
		outcome, words := "Added "+count, doubts+"The quote has a record of "+text.Counted(len(old.Items()), "loss")+" already."
		if known > 0 {
			words += " It has " + strconv.Itoa(known) + " of these, which adding brings up to date and does not count twice."
			outcome = "Added " + text.Counted(len(p.rows)-known, "loss") + ", and brought " + strconv.Itoa(known) + " up to date"
		}
		p.Ask("Add or replace?", shell.Saying(words),
			widget.Key("a", "add to it, as for another carrier's years", func() { p.enterLosses(joined, outcome) }),
			widget.Key("r", "replace it", take("Replaced the losses with "+count)))
	case doubts != "":
		p.Confirm("The total may be wrong", strings.TrimSpace(doubts), "take the losses as they were read", take("Added "+count))
	default:
		take("Added " + count)()
	}
}

func (p *screen) enterLosses(q *quote.Value, outcome string) {
	if rows := len(q.Losses()); rows > quote.MaxRows {
		p.Refuse(errTooManyRows(rows))
		return
	}
	p.Close(p)
	p.form.Apply(q)
	p.form.ShowLosses()
	p.Done(outcome + "; ctrl+z takes that back")
}
