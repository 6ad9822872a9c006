package screen

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/tui/widget"
)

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
	return []widget.Action{widget.Key("!", "confirm the "+label+" of the marked rows, or of this one, and go to the next unsure row; * marks all", func() {
		rows, count := slices.Clone(all), 0
		for _, row := range chosen {
			if intake.IsUnsure(rows[row]) {
				rows[row], count = intake.Confirmed(rows[row]), count+1
			}
		}
		if count > 0 {
			e.form.SetRows(list.Path, rows)
			e.done("Confirmed the " + label + " of " + rating.Counted(count, list.List.Noun))
		}
		e.form.ShowRow(nextFrom(chosen[0], len(rows), func(i int) bool { return intake.IsUnsure(rows[i]) }))
	}).Foot(foot)}
}
