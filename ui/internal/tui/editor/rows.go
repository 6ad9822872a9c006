package editor

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/preview"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// What is done to a list that needs more than the form: files, pastes, finding, and many rows at once.

func (e *Editor) rowActions() []widget.Action {
	actions := []widget.Action{widget.Key("ctrl+v", "", e.pasteClipboard)}
	list := e.Form.List()
	if list == nil {
		return actions
	}
	open := widget.Key("ctrl+o", "read "+text.Plural(list.List.Noun)+" from a spreadsheet, CSV or PDF", func() {
		filepicker.Choose(e.App, func(path string) { e.importFile(list, path) })
	})
	if e.Form.Field() == nil {
		open = open.Foot("file")
	}
	actions = append(actions, e.unsureActions(list)...)
	rows := e.Form.Selection()
	if len(rows) == 0 {
		return append(actions, open)
	}
	if column := intake.CategoryColumn(list.List.Columns); column != nil && e.Form.Marking() {
		label := strings.ToLower(column.Label)
		actions = append(actions, widget.Key("c", "set the "+label+" of "+text.Counted(len(rows), list.List.Noun), func() {
			preview.PickCategory(e.App, column, len(rows), func(category *quote.Value) {
				all := slices.Clone(e.Form.Quote().At(list.Path).Items())
				for _, row := range rows {
					all[row] = intake.Confirmed(all[row]).With(column.Key, category)
				}
				e.Form.SetRows(list.Path, all)
			})
		}).Foot(label))
	}
	return append(actions, open, widget.Key("/", "find a row", func() { e.findRow(list, rows[0]) }))
}

func (e *Editor) findRow(list *rating.Field, from int) {
	p := e.NewPrompt("Find a row", "", "find the next")
	p.Harmless = true
	words := p.Field("Text or serial", widget.Offer(e.lastFind))
	p.Submit = func() {
		e.lastFind = words.Text()
		rows, wanted := e.Form.Quote().At(list.Path).Items(), strings.ToLower(strings.TrimSpace(e.lastFind))
		matches := func(cell *quote.Value) bool { return strings.Contains(strings.ToLower(cell.String()), wanted) }
		for n := range rows {
			at := (from + 1 + n) % len(rows)
			if slices.ContainsFunc(rows[at].Items(), matches) {
				p.Finish()
				e.Form.ShowRow(at)
				return
			}
		}
		p.Fail(fmt.Errorf("no row has %q", e.lastFind))
	}
}

// pasteClipboard is for a terminal that passes ctrl+v on, where most paste for themselves.
func (e *Editor) pasteClipboard() {
	shell.Await(e.App, e.Clipboard.Paste, func(text string) { e.Press(input.Paste(text)) })
}

func (e *Editor) importFile(list *rating.Field, path string) {
	e.importRows(list, path, func() (*schedule.File, error) { return schedule.Open(e.Files, path, e.Progress) })
}

func (e *Editor) importRows(list *rating.Field, name string, open func() (*schedule.File, error)) {
	preview.Open(e.App, e.Form, intake.For(e.Form.Quote(), list, e.request()), name, open)
}

// Machines is nil while the company's files are broken, which reading a schedule reports.
func (e *Editor) Machines() *category.Company {
	company, _ := e.Desk.Machines()
	return company
}

// unsureActions confirm the guessed categories of a list in the editor.
func (e *Editor) unsureActions(list *rating.Field) []widget.Action {
	column, all, field := intake.CategoryColumn(list.List.Columns), e.Form.Quote().At(list.Path).Items(), e.Form.Field()
	chosen := e.Form.Selection()
	if column != nil && field != nil && field.Path == quote.Join(quote.Index(list.Path, e.Form.Place().Row), column.Key) {
		chosen = []int{e.Form.Place().Row}
	}
	if column == nil || len(chosen) == 0 || !slices.ContainsFunc(all, (*quote.Value).IsUnsure) {
		return nil
	}
	label, foot := strings.ToLower(column.Label), "next unsure"
	if slices.ContainsFunc(chosen, func(row int) bool { return all[row].IsUnsure() }) {
		foot = "confirm"
	}
	return []widget.Action{widget.Key("!", preview.ConfirmHelp(label)+"; * marks all", func() {
		rows, count := slices.Clone(all), 0
		for _, row := range chosen {
			if rows[row].IsUnsure() {
				rows[row], count = intake.Confirmed(rows[row]), count+1
			}
		}
		if count > 0 {
			e.Form.SetRows(list.Path, rows)
			e.Done("Confirmed the " + label + " of " + text.Counted(count, list.List.Noun))
		}
		e.Form.ShowRow(preview.NextFrom(chosen[0], len(rows), func(i int) bool { return rows[i].IsUnsure() }))
	}).Foot(foot)}
}
