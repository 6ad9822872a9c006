package grid

import (
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Excelize cannot be interrupted, so it is given only plain arithmetic, and
// only so many cells to hold and to look at.
const (
	maxCalculatedSheet = 100_000
	maxCalculatedCells = 5_000_000
)

var arithmetic = pattern(`^((SUM|SUBTOTAL|ROUND|PRODUCT|MIN|MAX)\(|[-+*/(),.%0-9])+$`)

// formulas keeps those of a sheet's formulas whose results may have to be worked out.
type formulas struct {
	open     []openFormula
	answered bool // some formula has a saved result other than 0
}

type openFormula struct {
	formula     formula
	format      format
	column, row int
}

// withFormula marks a cell of the current row by the formula that made it.
func (b *builder) withFormula(c Cell, column int, f formula, style format) Cell {
	if f.sums(column, b.row.Number) {
		c.Marks |= Summing
	}
	if c.Text == "0" {
		c.Marks |= zeroed
	} else if c.Text != "" {
		b.formulas.answered = true
	}
	if c.Is(Unsaved|zeroed) && len(b.formulas.open) <= maxCalculatedSheet {
		if len(f.text) > 200 {
			f.text = ""
		}
		b.formulas.open = append(b.formulas.open, openFormula{f, style, column, b.row.Number})
	}
	return c
}

// calculate fills in formulas that were saved without a result, as programs
// other than spreadsheets save them. What it cannot do stays marked Unsaved.
func (b *builder) calculate() {
	s := b.sheet
	if len(b.formulas.open) > 0 && !b.formulas.answered {
		s.forgetZeros()
	}
	if s.cells > maxCalculatedSheet {
		return
	}
	type task struct {
		cell          *Cell
		name, formula string
		format        format
	}
	var tasks []task
	work := 0
	for _, f := range b.formulas.open {
		i, found := s.find(f.row)
		if !found || !s.Rows[i].At(f.column).Is(Unsaved) {
			continue
		}
		text := f.formula.at(f.column, f.row)
		// One that cannot be done would count as 0 in those that use it.
		if !arithmetic().MatchString(cellRange().ReplaceAllString(text, "0")) {
			return
		}
		for _, name := range cellRange().FindAllString(text, -1) {
			a, ok := areaOf(name)
			if work += (a.right - a.left + 1) * (a.bottom - a.top + 1); !ok || work > maxCalculatedCells {
				return
			}
		}
		tasks = append(tasks, task{&s.Rows[i].Cells[f.column], cellName(f.column, f.row), text, f.format})
	}
	if len(tasks) == 0 {
		return
	}
	// Excelize makes room for the blank rows too.
	room := s.Rows[len(s.Rows)-1].Number * s.Width
	if b.workbook.calculatedCells += work + 10*room; b.workbook.calculatedCells > maxCalculatedCells {
		return
	}
	file, name := s.forCalculation()
	defer func() { _ = file.Close() }()
	for _, t := range tasks {
		if file.SetCellFormula(name, t.name, t.formula) != nil {
			return
		}
	}
	for _, t := range tasks {
		if result, err := file.CalcCellValue(name, t.name, excelize.Options{RawCellValue: true}); err == nil && result != "" {
			c := t.format.show(result, b.workbook.from1904)
			*t.cell = Cell{c.Text, c.Marks | t.cell.Marks&^Unsaved | Calculated}
		}
	}
}

// forCalculation copies the sheet's values to a new workbook, and names their sheet there.
func (s *Sheet) forCalculation() (*excelize.File, string) {
	file := excelize.NewFile()
	name := file.GetSheetName(0)
	for _, r := range s.Rows {
		for i, c := range r.Cells {
			// A cell that cannot be set is past a sheet's last row, where no formula reaches.
			percent, isPercent := strings.CutSuffix(c.Text, "%")
			if n, err := strconv.ParseFloat(percent, 64); isPercent && err == nil {
				_ = file.SetCellFloat(name, cellName(i, r.Number), n/100, -1, 64)
			} else if c.Is(Numeric) {
				_ = file.SetCellDefault(name, cellName(i, r.Number), c.stored())
			} else if c.Text != "" {
				_ = file.SetCellStr(name, cellName(i, r.Number), c.Text)
			}
		}
	}
	return file, name
}

// forgetZeros is for a sheet from a program that saves 0 as the result of every formula.
func (s *Sheet) forgetZeros() {
	for _, r := range s.Rows {
		for i, c := range r.Cells {
			if c.Is(zeroed) {
				r.Cells[i] = Cell{Marks: c.Marks&^Numeric | Unsaved}
			}
		}
	}
}
