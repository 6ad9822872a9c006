package book

import (
	"errors"
	"slices"

	"loadline/store/claims"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// chooseListing reads a claims listing, asks for its day, shows what it would do, and then enters it.
func (b *screen) chooseListing() {
	if err := b.Desk.MayEnterListing(b.Who); err != nil {
		b.Refuse(err)
		return
	}
	filepicker.Choose(b.App, func(path string) {
		open := func() (*schedule.File, error) { return schedule.Open(b.Files, path, b.Progress) }
		shell.AwaitOr(b.App, open, func(file *schedule.File) { b.readListing(path, file, schedule.Options{}) }, b.notRead)
	})
}

func (b *screen) notRead(err error) { b.Tell("The listing was not read", err) }

func (b *screen) readListing(path string, file *schedule.File, options schedule.Options) {
	shell.AwaitOr(b.App, func() (*schedule.Reading, error) { return file.ReadLosses(options) }, func(reading *schedule.Reading) {
		if listing, err := intake.ClaimsListing(path, reading); err == nil {
			b.askValued(listing, reading.Warnings)
		} else {
			b.notRead(err)
		}
	}, func(err error) {
		question, isQuestion := errors.AsType[*schedule.Question](err)
		if !isQuestion {
			b.notRead(err)
			return
		}
		var answers []widget.Item
		for _, answer := range question.Answers {
			answers = append(answers, widget.Item{Label: answer})
		}
		b.Pick(question.Message, answers, func(i int) { b.readListing(path, file, question.Answer(i, options)) })
	})
}

func (b *screen) askValued(listing *claims.Listing, warnings []string) {
	asked := b.NewPrompt("Claims listing", listing.Name+" has "+text.Counted(len(listing.Rows), "claim")+".", "see what it would do")
	typing := asked.Field("Valued as of", widget.Offer(listing.Valued.Format(show.DayInFigures)))
	asked.Harmless = true
	asked.Submit = func() {
		day, err := text.ReadDate(typing.Text())
		if err == nil {
			err = listing.ValueAsOf(day)
		}
		if err != nil {
			asked.Fail(err)
			return
		}
		shell.AwaitOr(b.App, func() (*claims.Listing, error) { return listing, b.Desk.JudgeListing(listing) }, func(*claims.Listing) {
			asked.Finish()
			b.confirmListing(listing, slices.Concat(warnings, listing.Cautions(text.DateOf(b.Desk.Now()))))
		}, asked.Fail)
	}
}

func (b *screen) confirmListing(listing *claims.Listing, warnings []string) {
	body := shell.SetOnce(func(width int) []widget.Line {
		lines := widget.Strong.Wrap(listing.Summary(), width)
		for _, row := range listing.Refused() {
			lines = append(lines, widget.Hang(widget.Bad.Of("✗ "), widget.Bad.Wrap(row.Refusal(), width-2))...)
		}
		for _, warning := range warnings {
			lines = append(lines, widget.Hang(widget.Warning.Of("! "), widget.Warning.Wrap(warning, width-2))...)
		}
		var cells [][]widget.Line
		for _, row := range listing.Rows {
			if row.IsNews() {
				cells = append(cells, []widget.Line{
					widget.Plain.Of(row.Policy), widget.Plain.Of(row.Claim), widget.Plain.Of(row.Date.InWords()),
					widget.Plain.Of(text.Money(row.Incurred)), widget.Dim.Of(row.InBrief()),
				})
			}
		}
		if len(cells) == 0 {
			return lines
		}
		titles, rows := widget.Table([]widget.Column{
			{Title: "Policy"}, {Title: "Claim"}, {Title: "Date of loss", Figures: true}, {Title: "Incurred", Figures: true}, {Wide: true},
		}, cells, width)
		return slices.Concat(lines, []widget.Line{nil, titles}, rows)
	})
	verb := "enter the listing"
	if len(listing.Refused()) > 0 {
		verb += ", but for the rows marked ✗"
	}
	b.Ask(listing.Name, body, widget.Key("y Y", verb, func() {
		shell.Await(b.App, func() (*claims.Listing, error) { return listing, b.Desk.EnterListing(b.Who, listing) }, func(*claims.Listing) {
			b.Done("Entered. " + listing.Summary())
			b.read()
		})
	}))
}
