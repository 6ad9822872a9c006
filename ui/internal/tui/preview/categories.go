package preview

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

func (p *screen) applyCategories() {
	for i, row := range p.rows {
		if category := p.sorted[row.Number]; category != nil {
			key := intake.CategoryColumn(p.target.Columns).Key
			p.rows[i] = intake.Row{Number: row.Number, Value: intake.Confirmed(row.Value).With(key, category)}
		}
	}
}

func (p *screen) unsure() (count int) {
	for _, row := range p.rows {
		if row.Unsure {
			count++
		}
	}
	return count
}

// categoryActions act on the rows with the given numbers: those marked, or the one at the cursor.
func (p *screen) categoryActions(chosen []int) []widget.Action {
	column := intake.CategoryColumn(p.target.Columns)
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
		PickCategory(p.App, column, len(chosen), func(category *quote.Value) { settle(func(intake.Row) *quote.Value { return category }) })
	}).Foot(label)}
	if p.unsure() > 0 {
		actions = append(actions, widget.Key("!", ConfirmHelp(label), func() {
			settle(func(row intake.Row) *quote.Value { return row.Value.Field(column.Key) })
			cursor := &p.cursors[rowsTab]
			cursor.At = NextFrom(cursor.At, len(p.rows), func(i int) bool { return p.rows[i].Unsure })
		}).Foot("confirm"))
	}
	if len(p.sorted) > 0 && len(column.Keywords) > 0 {
		remember := widget.Key("r", "remember what you have set or confirmed, for the whole company", func() { p.remember(column) })
		actions = append(actions, remember.Foot("remember"))
	}
	return actions
}

func ConfirmHelp(label string) string {
	return "confirm the " + label + " of the marked rows, or of this one, and go to the next unsure row"
}

// NextFrom finds the first wanted row from a position on, going round, or else gives that position.
func NextFrom(at, count int, wanted func(int) bool) int {
	for n := range count {
		if wanted((at + n) % count) {
			return (at + n) % count
		}
	}
	return at
}

// remember shows what would be remembered, and on a yes sorts the other rows afresh by it.
func (p *screen) remember(column *rating.Column) {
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
		p.Say("Only a row with a description, make or model can be remembered")
		return
	}
	count := text.Counted(len(corrections), p.target.Noun)
	columns := []widget.Column{{Title: text.Capitalized(p.target.Noun), Wide: true}, {Title: column.Label}}
	body := textAndTable("In this class, a row with the same words will get this from now on. No saved quote changes.", columns, cells)
	p.Ask("Remember "+count+" for the company?", body, widget.Key("y enter", "remember", func() {
		shell.Await(p.App, func() (bool, error) { return true, p.Desk.RememberCategories(p.Who, p.target.Class, corrections) }, func(bool) {
			p.read(p.options)
			p.Done("Remembered " + count + " for the company")
		})
	}))
}

func PickCategory(a *shell.App, column *rating.Column, rows int, then func(*quote.Value)) {
	items := make([]widget.Item, len(column.Choices))
	for i, choice := range column.Choices {
		items[i] = widget.Item{Label: choice.Label, Detail: choice.Detail}
	}
	a.Pick(column.Label+" of "+text.Counted(rows, "row"), items, func(i int) { then(quote.Text(column.Choices[i].Value)) })
}
