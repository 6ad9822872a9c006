package grid

import (
	"strconv"
	"strings"
)

// An xlsxSheet reads one worksheet's XML.
type xlsxSheet struct {
	*builder
	file   *xlsx
	x      *xmlScanner
	shared map[int]formula // each formula that other cells borrow, by its index
}

func (w *xlsx) readSheet(x *xmlScanner, b *builder) {
	s := xlsxSheet{b, w, x, map[int]formula{}}
	complete := false
	for name := range x.elements() {
		switch string(name) {
		case "col":
			if x.isTrue("hidden") || isZero(x.attribute("width")) {
				b.hideColumns(x.whole("min", 1)-1, x.whole("max", 0)-1)
			}
		case "sheetData":
			for name := range x.elements() {
				if string(name) == "row" {
					s.readRow()
				}
			}
			complete = true
		case "mergeCell":
			if a, ok := areaOf(x.attribute("ref")); ok {
				x.fail(b.merge(a))
			}
		}
	}
	if !complete {
		x.fail(errDamaged)
	}
}

func isZero(size string) bool { return size != "" && strings.Trim(size, "0.") == "" }

func (s *xlsxSheet) readRow() {
	x := s.x
	number := x.whole("r", s.row.Number+1)
	if number <= s.row.Number {
		x.fail(errDamaged)
	}
	s.startRow(number, x.isTrue("hidden") || isZero(string(x.raw("ht"))))
	// An empty cell's place matters only to a later cell that gives none of its own.
	column := -1
	var padding []byte
	for name := range x.elements() {
		switch {
		case string(name) != "c":
		case x.empty && len(x.attributes) > 4 && string(x.attributes[:3]) == " r=":
			padding = append(padding[:0], x.attributes[4:min(len(x.attributes), 8)]...)
		default:
			if len(padding) > 0 {
				column, padding = columnOf(string(padding)), padding[:0]
			}
			if column++; x.raw("r") != nil {
				column = columnOf(string(x.raw("r")))
			}
			if column < 0 {
				x.fail(errDamaged)
			} else if !x.empty {
				x.fail(s.readCell(column))
			}
		}
	}
	x.fail(s.endRow())
}

func (s *xlsxSheet) readCell(column int) error {
	x := s.x
	var (
		c        Cell
		style    format
		value    string
		hasValue bool
		f        *formula
	)
	kind := string(x.raw("t"))
	if id := x.whole("s", 0); id >= 0 && id < len(s.file.styles) {
		style = s.file.styles[id]
	}
	for name := range x.elements() {
		switch string(name) {
		case "v":
			value, hasValue = x.text(), true
		case "is":
			c = readRuns(x)
		case "f":
			f = s.readFormula(column)
		}
	}
	switch {
	case value == "":
		// A formula may also have been saved with "" for its result.
		if f != nil && c.Text == "" && (kind != "str" || !hasValue) {
			c.Marks = Unsaved
		}
	case kind == "s":
		i := whole(value, -1)
		if i < 0 || i >= len(s.file.strings) {
			return errDamaged
		}
		c = s.file.strings[i]
	case kind == "b":
		c = truthCell(isTrue(value))
	case kind == "d":
		c = dayCell(value)
	case kind == "" || kind == "n":
		c = style.show(value, s.file.from1904)
	default:
		c = TextCell(unescapeXLSX(value))
	}
	c.Marks |= style.marks()
	if f != nil {
		c = s.withFormula(c, column, *f, style)
	}
	return s.put(column, c)
}

// readFormula follows a shared formula to the cell that spells it out.
func (s *xlsxSheet) readFormula(column int) *formula {
	index := s.x.whole("si", -1)
	f := formula{s.x.text(), column, s.row.Number}
	if index >= 0 && f.text == "" {
		f = s.shared[index]
	} else if index >= 0 && len(s.shared) < maxStyles && len(f.text) <= maxFormula {
		s.shared[index] = f
	}
	return &f
}

func truthCell(truth bool) Cell { return Cell{Text: strings.ToUpper(strconv.FormatBool(truth))} }

// dayCell drops the time from 2027-03-01T00:00:00.
func dayCell(moment string) Cell {
	day, _, _ := strings.Cut(moment, "T")
	return TextCell(day)
}
