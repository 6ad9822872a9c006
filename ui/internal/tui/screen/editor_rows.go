package screen

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// What is done to a list that needs more than the form: files, pastes, finding, and many rows at once.

func (e *editor) rowActions() []widget.Action {
	actions := []widget.Action{widget.Key("ctrl+v", "", e.pasteClipboard)}
	list := e.form.List()
	if list == nil {
		return actions
	}
	open := widget.Key("ctrl+o", "read "+list.List.Noun+"s from a spreadsheet, CSV or PDF", func() { e.chooseFile(func(path string) { e.importFile(list, path) }) })
	if e.form.Field() == nil {
		open = open.Foot("file")
	}
	actions = append(actions, e.unsureActions(list)...)
	rows := e.form.Selection()
	if len(rows) == 0 {
		return append(actions, open)
	}
	if column := intake.Sorted(list.List.Columns); column != nil && e.form.Marking() {
		actions = append(actions, widget.Key("c", "set the "+strings.ToLower(column.Label)+" of "+text.Counted(len(rows), list.List.Noun), func() {
			e.pickCategory(column, len(rows), func(category *quote.Value) {
				all := slices.Clone(e.form.Quote().At(list.Path).Items())
				for _, row := range rows {
					all[row] = intake.Confirmed(all[row]).With(column.Key, category)
				}
				e.form.SetRows(list.Path, all)
			})
		}).Foot(strings.ToLower(column.Label)))
	}
	return append(actions, open, widget.Key("/", "find a row", func() { e.findRow(list, rows[0]) }))
}

func (a *app) pickCategory(column *rating.Column, rows int, then func(*quote.Value)) {
	items := make([]widget.Item, len(column.Choices))
	for i, choice := range column.Choices {
		items[i] = widget.Item{Label: choice.Label, Detail: choice.Detail}
	}
	a.pick(column.Label+" of "+text.Counted(rows, "row"), items, func(i int) { then(quote.Text(column.Choices[i].Value)) })
}

func (e *editor) findRow(list *rating.Field, from int) {
	p := e.newPrompt("Find a row", "", "find the next")
	p.harmless = true
	words := p.field("Text or serial", widget.Offer(e.sought))
	p.submit = func() {
		e.sought = words.Text()
		rows, wanted := e.form.Quote().At(list.Path).Items(), strings.ToLower(strings.TrimSpace(e.sought))
		for n := range rows {
			at := (from + 1 + n) % len(rows)
			if slices.ContainsFunc(rows[at].Items(), func(cell *quote.Value) bool { return strings.Contains(strings.ToLower(cell.String()), wanted) }) {
				p.finish()
				e.form.ShowRow(at)
				return
			}
		}
		p.fail(fmt.Errorf("no row has %q", e.sought))
	}
}

// pasteClipboard is for a terminal that passes ctrl+v on, where most paste for themselves.
func (e *editor) pasteClipboard() {
	await(e.app, e.clipboard.paste, func(text string) { e.press(input.Paste(text)) })
}

func (e *editor) importFile(list *rating.Field, path string) {
	e.importRows(list, path, func() (*schedule.File, error) { return schedule.Open(e.files, path, e.working.report) })
}
