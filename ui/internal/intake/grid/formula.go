package grid

import (
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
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
	reference = pattern(`\$?\b[A-Z]{1,3}\$?[0-9]+\b`)
	cellRange = pattern(`\b[A-Z]{1,3}[0-9]+(:[A-Z]{1,3}[0-9]+)?\b`)
	callsSum  = pattern(`^[+(]*((ROUND|ROUNDUP|ROUNDDOWN|IFERROR)\()*(SUM|SUMIFS?|SUMPRODUCT|SUBTOTAL|(_XLFN\.)?AGGREGATE)\(`)
	addsCells = pattern(`^[+(]*[A-Z]{1,3}[0-9]+(\+[A-Z]{1,3}[0-9]+)+\)?$`)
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
	switch own := f.at(f.column, f.row); {
	case strings.HasPrefix(own, "SUBTOTAL(109,") && strings.Contains(own, "["):
		return true // the total row of an Excel table
	case !callsSum().MatchString(own) && !addsCells().MatchString(own):
		return false
	}
	text := f.at(column, row)
	inColumn, elsewhere := 0, 0
	for _, name := range cellRange().FindAllString(text, -1) {
		switch a, _ := areaOf(name); {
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
