package grid

import (
	"fmt"
	"slices"
)

// A workbook gathers the sheets of a file in any format, and holds them all to the limits.
type workbook struct {
	sheets   []*Sheet
	from1904 bool // the year from which it counts days
	cells    int
	// Work done beyond reading the file, which is bounded for the file as a whole.
	mergedCells, calculatedCells int
}

func (w *workbook) result(err error) ([]*Sheet, error) {
	if err == nil && w.cells == 0 {
		err = errEmpty
	}
	if err != nil {
		return nil, err
	}
	return w.sheets, nil
}

// A builder makes one sheet, row by row.
type builder struct {
	workbook *workbook
	sheet    *Sheet
	row      Row
	merges   []area // those that reach below the rows so far
	formulas formulas
}

func (w *workbook) newSheet(name string, hidden bool) *builder {
	b := &builder{workbook: w, sheet: &Sheet{Name: TextCell(name).Text}}
	if hidden {
		b.hide()
	}
	return b
}

// hide is for a sheet that a user can unhide. One that only a macro can, which
// Excel calls very hidden, is not read at all.
func (b *builder) hide() {
	b.sheet.Hidden = true
	warning := fmt.Sprintf("The sheet %q is hidden in the workbook, so it may not be meant for use.", b.sheet.Name)
	b.sheet.Notes = append(b.sheet.Notes, Note{Text: warning})
}

func (b *builder) startRow(number int, hidden bool) {
	b.row = Row{Number: number, Cells: b.row.Cells[:0], Hidden: hidden}
}

func (b *builder) put(column int, c Cell) (err error) {
	b.row.Cells, err = put(b.row.Cells, column, c)
	return err
}

func (b *builder) endRow() error { return b.add(b.row) }

func (b *builder) add(r Row) error {
	b.workbook.cells += len(r.Cells)
	if b.workbook.cells > maxCells {
		return errCells
	}
	if slices.ContainsFunc(r.Cells, func(c Cell) bool { return c.Is(partlyStruck) && !c.Is(Struck) }) {
		b.sheet.Notes = append(b.sheet.Notes, Note{r.Number, "some of its words are struck through, and were read with the rest"})
	}
	return b.sheet.add(r)
}

func (b *builder) hideColumns(first, last int) {
	for i := max(first, 0); i <= min(last, MaxColumns-1); i++ {
		b.sheet.HiddenColumns[i] = true
	}
}

// span records that a cell of the current row also covers rows yet to come.
func (b *builder) span(column, rows int) {
	if rows > 1 && b.row.At(column).Text != "" {
		b.merges = append(b.merges, area{column, b.row.Number, column, b.row.Number + rows - 1})
	}
}

// merge copies a merged cell down the rows that it covers.
func (b *builder) merge(a area) error {
	rows := b.sheet.Rows
	top, found := b.sheet.find(a.top)
	if !found || rows[top].At(a.left).Text == "" {
		return nil
	}
	c := rows[top].At(a.left)
	c.Marks |= Merged
	for i := top + 1; i < len(rows) && rows[i].Number <= a.bottom; i++ {
		b.workbook.mergedCells += 1 + max(a.left-len(rows[i].Cells), 0)
		if b.workbook.mergedCells > maxCells {
			return errCells
		}
		// The column is within the limit, since the top cell is there.
		rows[i].Cells, _ = put(rows[i].Cells, a.left, c)
	}
	return nil
}

// finish adds the sheet to its workbook.
func (b *builder) finish() error {
	b.calculate()
	for _, a := range b.merges {
		if err := b.merge(a); err != nil {
			return err
		}
	}
	b.workbook.sheets = append(b.workbook.sheets, b.sheet)
	if len(b.workbook.sheets) > maxSheets {
		return errSheets
	}
	return nil
}

// find returns the index of the row with a number.
func (s *Sheet) find(number int) (int, bool) {
	return slices.BinarySearchFunc(s.Rows, number, func(r Row, number int) int { return r.Number - number })
}
