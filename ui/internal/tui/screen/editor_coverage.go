package screen

import (
	"errors"
	"fmt"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/tui/widget"
)

// What is done to whole coverages.

func (e *editor) coverageActions() []widget.Action {
	actions := []widget.Action{
		widget.Key("ctrl+a", "add another coverage", e.addCoverage),
		widget.Key("", "remove a coverage", func() { e.whichCoverage("Remove which coverage?", e.removeCoverage) }),
		widget.Key("", "rate a coverage under another class", func() { e.whichCoverage("Which coverage?", e.reclass) }),
	}
	if e.midterm() {
		return actions
	}
	return append(actions, widget.Key("ctrl+p", "options side by side", e.showOptions), widget.Key("ctrl+l", "offer other deductibles, as options", e.compareDeductibles))
}

func (e *editor) coveragePath(n int) string {
	return quote.Index(rating.CoveragesPath(e.form.Place().Option), n)
}

func (e *editor) whichCoverage(title string, then func(n int)) {
	coverages := e.form.Result().Coverages
	if len(coverages) == 1 {
		then(0)
		return
	}
	items := make([]widget.Item, len(coverages))
	for i, coverage := range coverages {
		if items[i].Label = coverage.Name; coverage.Priced {
			items[i].Detail = text.Dollars(coverage.Premium)
		}
	}
	e.pick(title, items, then).picker.At = max(0, e.form.Coverage())
}

func (e *editor) addCoverage() {
	e.pickClass("Add a coverage", func(class rating.Class) {
		n := len(e.form.Result().Coverages)
		e.form.Apply(e.form.Quote().With(e.coveragePath(n), coverageOf(class)))
		e.form.ShowCoverage(n)
	})
}

func (e *editor) removeCoverage(n int) {
	coverages := e.form.Result().Coverages
	if len(coverages) == 1 {
		e.refuse(errors.New("a quote needs a coverage; ctrl+k can rate this one under another class"))
		return
	}
	e.form.Apply(e.form.Quote().With(e.coveragePath(n), nil))
	e.Say("Removed " + coverages[n].Name + "; ctrl+z brings it back")
}

func (e *editor) reclass(n int) {
	e.pickClass("Rate it under which class?", func(class rating.Class) {
		e.form.Apply(intake.Reclass(e.form.Quote(), e.coveragePath(n), class.ID, e.request(), e.Machines()))
		e.form.ShowCoverage(n)
		e.Say("What both classes ask has carried over, with categories suggested afresh: check them. ctrl+z goes back.")
	})
}

func (e *editor) target() {
	q, request, result := e.form.Quote(), e.request(), e.form.Result()
	if !result.Priced() {
		e.refuse(fmt.Errorf("there is no premium to move yet: %s", result.Problems[0].Message))
		return
	}
	intro := "The premium is " + text.Dollars(result.Premium) + "."
	if low, high, spanned := rating.Span(q, request); spanned {
		intro += " The manual's ranges allow " + text.Dollars(low) + " to " + text.Dollars(high) + "."
	}
	p := e.newPrompt("Target premium", intro, "find the nearest rates")
	p.harmless = true
	wanted := p.field("Target", widget.NewInput(""))
	p.submit = func() {
		amount, err := text.ReadNumber(wanted.Text())
		if err == nil && (!amount.IsInteger() || !amount.IsPositive() || amount.NumDigits()+int(amount.Exponent()) > 12) {
			err = fmt.Errorf("target: %s must be whole dollars above 0, of at most 12 digits", wanted.Text())
		}
		if err != nil {
			p.fail(err)
			return
		}
		awaitOr(e.app, func() (rating.Aim, error) { return rating.Target(q, amount.IntPart(), request) },
			func(aim rating.Aim) { e.offerAim(p, aim, amount.IntPart()) }, p.fail)
	}
}

func (e *editor) offerAim(p *prompt, aim rating.Aim, wanted int64) {
	words := "These selections give " + text.Dollars(aim.Premium)
	switch {
	case wanted < aim.Floor:
		words = "The manual allows no less than " + text.Dollars(aim.Floor) + ", with every rate and load at the bottom of its range"
	case wanted > aim.Ceiling:
		words = "The manual allows no more than " + text.Dollars(aim.Ceiling) + ", with every rate and load at the top of its range"
	case aim.Premium != wanted:
		words += ", the nearest found to " + text.Dollars(wanted)
	}
	if len(aim.Moves) == 0 {
		p.fail(errors.New(words + ", and that is where they are now"))
		return
	}
	p.finish()
	e.ask("Target premium", func(width int) []widget.Line {
		cells := make([][]widget.Line, len(aim.Moves))
		for i, move := range aim.Moves {
			cells[i] = []widget.Line{widget.Plain.Of(move.Label), widget.Dim.Of(move.Range), widget.Plain.Of(move.From), widget.Strong.Of(move.To)}
		}
		titles, rows := widget.Table([]widget.Column{{Title: "Rate or load", Wide: true}, {Title: "Range"}, {Title: "Now", Figures: true}, {Title: "Then", Figures: true}}, cells, width)
		return append(append(widget.Plain.Wrap(words+".", width), nil, titles), rows...)
	}, widget.Key("y enter", "select these, for "+text.Dollars(aim.Premium), func() { e.form.Apply(aim.Quote) }))
}
