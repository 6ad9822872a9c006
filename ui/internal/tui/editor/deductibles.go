package editor

import (
	"fmt"
	"slices"
	"strconv"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// deductiblesDialog asks which other deductibles to offer as options, showing what each would cost.
type deductiblesDialog struct {
	shell.Base
	editor   *Editor
	coverage int
	amounts  []*quote.Value
	results  []*rating.Result
	first    *rating.Result
	ticked   []int
	cursor   widget.Cursor
}

func (e *Editor) compareDeductibles() {
	q, request := e.Form.Quote(), e.Request(e.Form.Quote())
	d := &deductiblesDialog{Base: e.Base, editor: e, coverage: max(0, e.Form.Coverage())}
	shell.Await(e.App, func() (_ *deductiblesDialog, err error) {
		if d.amounts, err = compare.OtherDeductibles(q, d.coverage, request); err != nil {
			return nil, err
		}
		slices.SortFunc(d.amounts, func(a, b *quote.Value) int { return a.Figure().Amount.Cmp(b.Figure().Amount) })
		d.first, request.Option = rating.Rate(q, request), q.OptionCount()
		for _, amount := range d.amounts {
			d.results = append(d.results, rating.Rate(compare.OfferDeductible(q, d.coverage, amount), request))
		}
		return d, nil
	}, func(d *deductiblesDialog) { e.Push(d) })
}

func (*deductiblesDialog) Floats() bool { return true }

func (d *deductiblesDialog) room() int {
	return quote.MaxOptions - d.editor.Form.Quote().OptionCount()
}

func (d *deductiblesDialog) tick(row int) {
	d.cursor.At = row
	switch {
	case slices.Contains(d.ticked, row):
		d.ticked = slices.DeleteFunc(d.ticked, func(each int) bool { return each == row })
	case len(d.ticked) == d.room():
		d.Refuse(fmt.Errorf("a quote has at most %d options; untick another first", quote.MaxOptions))
	default:
		d.ticked = append(d.ticked, row)
	}
}

func (d *deductiblesDialog) offer() {
	if len(d.ticked) == 0 {
		d.tick(d.cursor.At)
	}
	e, q := d.editor, d.editor.Form.Quote()
	for _, row := range slices.Sorted(slices.Values(d.ticked)) {
		q = compare.OfferDeductible(q, d.coverage, d.amounts[row])
	}
	d.Close(d)
	e.Form.Replace(q)
	if e.Top() == shell.Screen(e) {
		e.showOptions()
	}
}

func (d *deductiblesDialog) Actions() []widget.Action {
	numbered := min(9, len(d.amounts))
	actions := []widget.Action{
		widget.Hint("1-"+strconv.Itoa(numbered), "tick").Foot(""),
		widget.Key("space", "tick this one", func() { d.tick(d.cursor.At) }).Foot(""),
		widget.Key("enter", "offer them", d.offer).Foot(""), d.Back(d),
	}
	for row := range numbered {
		actions = append(actions, widget.Key(strconv.Itoa(row+1), "", func() { d.tick(row) }))
	}
	return append(actions, d.cursor.Actions(len(d.amounts))...)
}

var deductibleColumns = []widget.Column{
	{Least: 5}, {Title: "Deductible", Figures: true}, {Title: "Premium", Figures: true},
	{Title: "Change", Figures: true}, {Wide: true, Least: 1},
}

func (d *deductiblesDialog) View(width, height int) []widget.Line {
	inner := shell.BoxWidth(width) - widget.BoxMargin
	intro := d.first.Coverages[d.coverage].Name + ": there is room for " + text.Counted(d.room(), "more option") + "."
	lines := append(widget.Plain.Wrap(intro, inner), nil)
	from, to := d.cursor.Window(len(d.amounts), height-widget.BoxRows-len(lines)-1)
	var cells [][]widget.Line
	for row := from; row < to; row++ {
		result, box := d.results[row], widget.Dim.Of(" [ ]")
		if slices.Contains(d.ticked, row) {
			box = widget.Accent.Of(" [✓]")
		}
		var change, note widget.Line
		switch {
		case !result.Priced():
			note = widget.Dim.Of(result.Problems[0].Message)
		case d.first.Priced():
			change = widget.Plain.Of(show.Signed(result.Premium - d.first.Premium))
			if result.OpenReferrals() > d.first.OpenReferrals() {
				note = widget.Warning.Of("⚑ referral")
			}
		}
		cells = append(cells, []widget.Line{
			widget.Join(widget.Accent.Of(strconv.Itoa(row+1)), box),
			widget.Plain.Of(rating.Money.Write(d.amounts[row].Figure().Amount)), show.Result(result), change, note,
		})
	}
	lines = append(lines, widget.Choosable(deductibleColumns, cells, inner, from, d.cursor.At, nil, d.tick)...)
	return widget.Box("Which deductibles to offer?", lines, shell.BoxWidth(width))
}
