package grid

import (
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"loadline/tables/text"
)

// maxFormula is the length past which a formula is not looked into.
const maxFormula = 1000

// A formula is in A1 notation, as it would be written in the given cell. Any
// other cell that shares it moves its references.
type formula struct {
	text        string
	column, row int
}

var (
	reference = text.Pattern(`\$?\b[A-Z]{1,3}\$?[0-9]+\b`)
	cellRange = text.Pattern(`\b[A-Z]{1,3}[0-9]+(:[A-Z]{1,3}[0-9]+)?\b`)
	callsSum  = text.Pattern(`^[+(]*((ROUND|ROUNDUP|ROUNDDOWN|IFERROR)\()*(SUM|SUMIFS?|SUMPRODUCT|SUBTOTAL|(_XLFN\.)?AGGREGATE)\(`)
	addsCells = text.Pattern(`^[+(]*[A-Z]{1,3}[0-9]+(\+[A-Z]{1,3}[0-9]+)+\)?$`)
)

// at writes the formula for a cell, in capitals and without dollar signs or spaces.
func (f formula) at(column, row int) string {
	text := strings.TrimPrefix(strings.ToUpper(f.text), "=")
	if column != f.column || row != f.row {
		text = reference().ReplaceAllStringFunc(text, func(name string) string {
			letters, fixedColumn := strings.CutPrefix(name, "$")
			a, _ := areaOf(strings.ReplaceAll(letters, "$", ""))
			if !fixedColumn {
				a.left += column - f.column
			}
			if !strings.Contains(letters, "$") {
				a.top += row - f.row
			}
			return cellName(a.left, a.top)
		})
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "$", ""), " ", "")
}

// sums reports whether, in the given cell, the formula adds up that cell's own column.
func (f formula) sums(column, row int) bool {
	if len(f.text) > maxFormula || !strings.ContainsAny(f.text, "(+") || strings.Contains(f.text, "!") {
		return false
	}
	own := f.at(f.column, f.row)
	switch {
	case strings.HasPrefix(own, "SUBTOTAL(109,") && strings.Contains(own, "["):
		return true // the total row of an Excel table
	case !callsSum().MatchString(own) && !addsCells().MatchString(own):
		return false
	}
	text := f.at(column, row)
	inColumn, elsewhere := 0, 0
	for _, name := range cellRange().FindAllString(text, -1) {
		a, _ := areaOf(name)
		switch {
		case column < a.left || column > a.right || a.top <= row && row <= a.bottom:
			elsewhere++
		case strings.Contains(name, ":"):
			return true
		default:
			inColumn++
		}
	}
	return inColumn > 1 && elsewhere == 0
}

// An area is a range such as B2:C9. Columns count from 0 and rows from 1.
type area struct{ left, top, right, bottom int }

func areaOf(text string) (area, bool) {
	from, to, isRange := strings.Cut(text, ":")
	if !isRange {
		to = from
	}
	left, top, err1 := excelize.CellNameToCoordinates(from)
	right, bottom, err2 := excelize.CellNameToCoordinates(to)
	return area{min(left, right) - 1, min(top, bottom), max(left, right) - 1, max(top, bottom)}, err1 == nil && err2 == nil
}

// columnOf reads the letters that a cell's name starts with. Without any it is -1.
func columnOf(name string) int {
	number := 0
	for i := 0; i < min(len(name), 4) && name[i]|0x20 >= 'a' && name[i]|0x20 <= 'z'; i++ {
		number = number*26 + int(name[i]|0x20-'a') + 1
	}
	return number - 1
}

func cellName(column, row int) string {
	letters, err := excelize.ColumnNumberToName(column + 1)
	if err != nil || row < 1 {
		return "#REF!"
	}
	return letters + strconv.Itoa(row)
}

// Excelize cannot be interrupted, so it is given only plain arithmetic, and
// only so many cells to hold and to look at.
const (
	maxCalculatedSheet = 100_000
	maxCalculatedCells = 5_000_000
)

var arithmetic = text.Pattern(`^((SUM|SUBTOTAL|ROUND|PRODUCT|MIN|MAX)\(|[-+*/(),.%0-9])+$`)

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
			work += (a.right - a.left + 1) * (a.bottom - a.top + 1)
			if !ok || work > maxCalculatedCells {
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
	b.workbook.calculatedCells += work + 10*room
	if b.workbook.calculatedCells > maxCalculatedCells {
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
			n, err := strconv.ParseFloat(percent, 64)
			switch {
			case isPercent && err == nil:
				_ = file.SetCellFloat(name, cellName(i, r.Number), n/100, -1, 64)
			case c.Is(Numeric):
				_ = file.SetCellDefault(name, cellName(i, r.Number), c.stored())
			case c.Text != "":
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
