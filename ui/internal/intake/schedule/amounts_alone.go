package schedule

import (
	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// transposed makes rows of amounts that run across a sheet, as a year's reports
// often do: one line of three or more, perhaps under their months. For any
// other sheet it returns nil.
func transposed(s *grid.Sheet) *grid.Sheet {
	if len(s.Rows) == 0 || len(s.Rows) > 2 {
		return nil
	}
	var months grid.Row
	if len(s.Rows) == 2 {
		months = s.Rows[0]
	}
	down, figures := &grid.Sheet{Name: s.Name, Hidden: s.Hidden, Guessed: s.Guessed, Notes: s.Notes, Width: 2}, 0
	for i, c := range s.Rows[len(s.Rows)-1].Cells {
		label := months.At(i)
		if _, ok := figureIn(c); ok {
			if len(s.Rows) == 2 && !namesMonth(label.Text) && labelIn(label.Text) != plainTotal {
				return nil
			}
			figures++
		} else if i == 0 && c.Text != "" && !isNothing(c.Text) {
			label, c = c, grid.Cell{} // the line's own name
		}
		if label.Text != "" || c.Text != "" || c.Is(grid.Unsaved) {
			down.Rows = append(down.Rows, grid.Row{Number: i + 1, Cells: []grid.Cell{label, c}})
		}
	}
	if figures < 3 {
		return nil
	}
	return down
}

func namesMonth(typed string) bool {
	_, withYear := text.ReadMonth(typed)
	_, without := text.ReadMonth(typed + " 2000")
	return withYear == nil || without == nil
}

// checkOrder guards a list of amounts alone, in which only its place says what
// period an amount is for.
func (w *rowReader) checkOrder() {
	items := w.reading.Rows
	var latest text.Date
	for _, r := range w.body {
		if len(items) == 0 {
			return
		}
		if r.Number != items[0].Number {
			continue
		}
		if month, err := text.ReadMonth(r.At(0).Text); err == nil {
			if month <= latest {
				w.notes.at(r.Number, "order", "%s does not follow the month above it, but the amounts were kept in the order given",
					text.Cited(r.At(0).Text))
			}
			latest = month
		}
		items = items[1:]
		if len(items) > 0 && items[0].Number > r.Number+1 {
			w.notes.at(r.Number+1, "gap", "no amount was read, so those below it each moved up one place")
		}
	}
}
