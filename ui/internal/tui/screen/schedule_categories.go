package screen

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/tui/widget"
)

// Setting, confirming and remembering the categories of rows, in a preview and in the editor.

// Machines is nil while the company's files are broken, which reading a schedule reports.
func (e *editor) Machines() *category.Company {
	company, _ := e.service.Machines()
	return company
}

func (p *preview) applyCategories() {
	for i, row := range p.rows {
		if category := p.sorted[row.Number]; category != nil {
			key := intake.Sorted(p.target.Columns).Key
			p.rows[i] = intake.Row{Number: row.Number, Value: intake.Confirmed(row.Value).With(key, category)}
		}
	}
}

func (p *preview) unsure() (count int) {
	for _, row := range p.rows {
		if row.Unsure {
			count++
		}
	}
	return count
}

// categoryActions act on the rows with the given numbers: those marked, or the one at the cursor.
func (p *preview) categoryActions(chosen []int) []widget.Action {
	column := intake.Sorted(p.target.Columns)
	if column == nil {
		return nil
	}
	label := strings.ToLower(column.Label)
	settle := func(category func(intake.Row) *quote.Value) {
		slices.Sort(chosen)
		for _, row := range p.rows {
			if _, found := slices.BinarySearch(chosen, row.Number); found && category(row) != nil {
				p.sorted[row.Number] = category(row)
			}
		}
		clear(p.marked)
		p.applyCategories()
	}
	actions := []widget.Action{widget.Key("c", "set the "+label+" of the marked rows, or of this one", func() {
		p.pickCategory(column, len(chosen), func(category *quote.Value) { settle(func(intake.Row) *quote.Value { return category }) })
	}).Foot(label)}
	if p.unsure() > 0 {
		actions = append(actions, widget.Key("!", confirmHelp(label), func() {
			settle(func(row intake.Row) *quote.Value { return row.Value.Field(column.Key) })
			cursor := &p.cursors[rowsTab]
			cursor.At = nextFrom(cursor.At, len(p.rows), func(i int) bool { return p.rows[i].Unsure })
		}).Foot("confirm"))
	}
	if len(p.sorted) > 0 && len(column.Keywords) > 0 {
		remember := widget.Key("r", "remember what you have set or confirmed, for the whole company", func() { p.remember(column) })
		actions = append(actions, remember.Foot("remember"))
	}
	return actions
}

func confirmHelp(label string) string {
	return "confirm the " + label + " of the marked rows, or of this one, and go to the next unsure row"
}

// nextFrom finds the first wanted row from a position on, going round, or else gives that position.
func nextFrom(at, count int, wanted func(int) bool) int {
	for n := range count {
		if wanted((at + n) % count) {
			return (at + n) % count
		}
	}
	return at
}

// remember shows what would be remembered, and on a yes sorts the other rows afresh by it.
func (p *preview) remember(column *rating.Column) {
	var corrections []category.Correction
	var cells [][]widget.Line
	seen := map[string]bool{"": true}
	for _, row := range p.rows {
		item := intake.ItemOf(row.Value)
		if p.sorted[row.Number] != nil && !seen[item.Key()] {
			seen[item.Key()] = true
			corrections = append(corrections, category.Correction{Item: item, Category: p.sorted[row.Number].String()})
			name := strings.TrimSpace(item.Description + " " + item.Make + " " + item.Model)
			cells = append(cells, []widget.Line{widget.Plain.Of(name), widget.Plain.Of(p.target.Cell(row.Value, *column))})
		}
	}
	if len(corrections) == 0 {
		p.editor.Say("Only a row with a description, make or model can be remembered")
		return
	}
	count := text.Counted(len(corrections), p.target.Noun)
	columns := []widget.Column{{Title: capital(p.target.Noun), Wide: true}, {Title: column.Label}}
	body := textAndTable("In this class, a row with the same words will get this from now on. No saved quote changes.", columns, cells)
	p.ask("Remember "+count+" for the company?", body, widget.Key("y enter", "remember", func() {
		await(p.app, func() (bool, error) { return true, p.service.RememberCategories(p.who, p.target.Class, corrections) }, func(bool) {
			p.read(p.options)
			p.done("Remembered " + count + " for the company")
		})
	}))
}

// unsureActions confirm the guessed categories of a list in the editor.
func (e *editor) unsureActions(list *rating.Field) []widget.Action {
	column, all, field := intake.Sorted(list.List.Columns), e.form.Quote().At(list.Path).Items(), e.form.Field()
	chosen := e.form.Selection()
	if column != nil && field != nil && field.Path == quote.Join(quote.Index(list.Path, e.form.Place().Row), column.Key) {
		chosen = []int{e.form.Place().Row}
	}
	if column == nil || len(chosen) == 0 || !slices.ContainsFunc(all, intake.IsUnsure) {
		return nil
	}
	label, foot := strings.ToLower(column.Label), "next unsure"
	if slices.ContainsFunc(chosen, func(row int) bool { return intake.IsUnsure(all[row]) }) {
		foot = "confirm"
	}
	return []widget.Action{widget.Key("!", confirmHelp(label)+"; * marks all", func() {
		rows, count := slices.Clone(all), 0
		for _, row := range chosen {
			if intake.IsUnsure(rows[row]) {
				rows[row], count = intake.Confirmed(rows[row]), count+1
			}
		}
		if count > 0 {
			e.form.SetRows(list.Path, rows)
			e.done("Confirmed the " + label + " of " + text.Counted(count, list.List.Noun))
		}
		e.form.ShowRow(nextFrom(chosen[0], len(rows), func(i int) bool { return intake.IsUnsure(rows[i]) }))
	}).Foot(foot)}
}
