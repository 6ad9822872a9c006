package editor

import (
	"errors"
	"fmt"
	"slices"

	"loadline/rating/compare"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

func (e *Editor) target() {
	q, request, result := e.Form.Quote(), e.request(), e.Form.Result()
	if !result.Priced() {
		e.Refuse(fmt.Errorf("there is no premium to move yet: %s", result.Problems[0].Message))
		return
	}
	intro := "The premium is " + text.Dollars(result.Premium) + "."
	if low, high, spanned := compare.Span(q, request); spanned {
		intro += " The manual's ranges allow " + text.Dollars(low) + " to " + text.Dollars(high) + "."
	}
	if result.Experience != nil {
		intro += " The experience price is " + text.Dollars(result.Experience.ForTerm) + "."
	}
	p := e.NewPrompt("Target premium", intro, "find the nearest rates")
	p.Harmless = true
	wanted := p.Field("Target", widget.NewInput(q.Field("target_premium").Short()))
	p.Submit = func() {
		amount, err := text.ReadNumber(wanted.Text())
		if err == nil && (!amount.IsInteger() || !amount.IsPositive() || amount.NumDigits()+int(amount.Exponent()) > 12) {
			err = fmt.Errorf("target: %s must be whole dollars above 0, of at most 12 digits", wanted.Text())
		}
		if err != nil {
			p.Fail(err)
			return
		}
		shell.AwaitOr(e.App, func() (compare.Aim, error) { return compare.Target(q, amount.IntPart(), request) },
			func(aim compare.Aim) { e.offerAim(p, aim, amount.IntPart()) }, p.Fail)
	}
}

func (e *Editor) offerAim(p *shell.Prompt, aim compare.Aim, wanted int64) {
	if len(aim.Moves) == 0 {
		p.Fail(errors.New(describeAim(aim, wanted) + ", and that is where they are now"))
		return
	}
	p.Finish()
	e.askToAim("Target premium", describeAim(aim, wanted), aim)
}

func describeAim(aim compare.Aim, wanted int64) string {
	words := "These selections give " + text.Dollars(aim.Premium)
	switch {
	case wanted < aim.Floor:
		words = "The manual allows no less than " + text.Dollars(aim.Floor) + ", with every rate and load at the bottom of its range"
	case wanted > aim.Ceiling:
		words = "The manual allows no more than " + text.Dollars(aim.Ceiling) + ", with every rate and load at the top of its range"
	case aim.Premium != wanted:
		words += ", the nearest found to " + text.Dollars(wanted)
	}
	return words
}

// askToAim shows an aim's moves and any reason that goes with them, and makes them on a yes.
func (e *Editor) askToAim(title, words string, aim compare.Aim) {
	e.Ask(title, func(width int) []widget.Line {
		cells := make([][]widget.Line, len(aim.Moves))
		for i, move := range aim.Moves {
			cells[i] = []widget.Line{
				widget.Plain.Of(move.Label), widget.Dim.Of(move.Range), widget.Plain.Of(move.From), widget.Strong.Of(move.To),
			}
		}
		titles, rows := widget.Table([]widget.Column{
			{Title: "Rate or load", Wide: true}, {Title: "Range"}, {Title: "Now", Figures: true}, {Title: "Then", Figures: true},
		}, cells, width)
		lines := widget.Plain.Wrap(words+".", width)
		if len(rows) > 0 {
			lines = slices.Concat(lines, []widget.Line{nil, titles}, rows)
		}
		if aim.Reason != "" {
			lines = slices.Concat(lines, []widget.Line{nil, widget.Dim.Of("The reason for the file, which you can reword")},
				widget.Plain.Wrap(aim.Reason, width))
		}
		return lines
	}, widget.Key("y enter", "select these, for "+text.Dollars(aim.Premium), func() { e.Form.Apply(aim.Quote) }))
}
