package grid

import (
	"maps"
	"math"
	"slices"
	"strconv"
)

// An xlsSheet gathers a sheet's cells, which may come in any order.
type xlsSheet struct {
	*builder
	file   *xls
	rows   map[int][]Cell // by number
	hidden map[int]bool
	room   int                // cells in rows, with the blanks between them
	shared map[[2]int]formula // by the row and column of the first cell that has it
}

func (w *xls) readSheet(r *record, b *builder) error {
	if !r.next() || r.kind != recordBegin {
		return errDamaged
	}
	s := xlsSheet{builder: b, file: w, rows: map[int][]Cell{}, hidden: map[int]bool{}, shared: map[[2]int]formula{}}
	for depth := 1; depth > 0; {
		if !r.next() {
			return errDamaged
		}
		switch {
		case r.kind == recordBegin: // a chart, with cells of its own
			depth++
		case r.kind == recordEnd:
			depth--
		case depth == 1:
			if err := s.read(r); err != nil {
				return err
			} else if r.short {
				return errDamaged
			}
		}
	}
	for _, number := range slices.Sorted(maps.Keys(s.rows)) {
		if err := b.add(Row{Number: number, Cells: s.rows[number], Hidden: s.hidden[number]}); err != nil {
			return err
		}
		delete(s.rows, number)
	}
	return b.finish()
}

func (s *xlsSheet) read(r *record) error {
	switch r.kind {
	case recordRow:
		number := r.word() + 1
		r.skip(10)
		s.hidden[number] = r.byte()&0x20 != 0
	case recordColumns:
		first, last, width := r.word(), r.word(), r.word()
		if r.skip(2); r.byte()&1 != 0 || width == 0 {
			s.hideColumns(first, last)
		}
	case recordMerges:
		for count := r.word(); count > 0 && !r.short; count-- {
			a := area{top: r.word() + 1, bottom: r.word() + 1, left: r.word(), right: r.word()}
			if a.bottom > a.top && a.left < len(s.rows[a.top]) {
				s.merges = append(s.merges, a)
			}
		}
	case recordShortNumbers:
		s.row.Number = r.word() + 1
		for column := r.word(); len(r.data) >= 6; column++ {
			style := s.style(r.word())
			if err := s.set(column, s.number(r.shortNumber(), style), style); err != nil {
				return err
			}
		}
	case recordNumber, recordShortNumber, recordSharedLabel, recordLabel, recordRichLabel, recordTruthOrError, recordFormula:
		s.row.Number = r.word() + 1
		column, style := r.word(), s.style(r.word())
		return s.set(column, s.readCell(r, column, style), style)
	}
	return nil
}

func (s *xlsSheet) readCell(r *record, column int, style format) Cell {
	switch r.kind {
	case recordNumber:
		return s.number(r.float(), style)
	case recordShortNumber:
		return s.number(r.shortNumber(), style)
	case recordLabel:
		return TextCell(r.text(r.word()))
	case recordRichLabel:
		return s.file.readRuns(r, r.characters(r.word(), r.byte()), r.word())
	case recordTruthOrError:
		value := r.byte()
		if r.byte() != 0 {
			return errorCell(value)
		}
		return truthCell(value != 0)
	case recordFormula:
		return s.readFormula(r, column, style)
	}
	if i := r.number(4); i < uint64(len(s.file.strings)) {
		return s.file.strings[i]
	}
	r.short = true
	return Cell{}
}

func (s *xlsSheet) readFormula(r *record, column int, style format) (c Cell) {
	result := r.number(8)
	r.skip(6)
	size := r.word()
	tokens := record{data: r.data[:min(size, len(r.data))]}
	f := formula{column: column, row: s.row.Number}
	if len(tokens.data) == 5 && tokens.data[0] == tokenShared {
		tokens.skip(1)
		first := [2]int{tokens.word(), tokens.word()}
		if r.isBefore(recordSharedFormula) && r.next() {
			r.skip(10)
			f.text = formulaText(r.data, f.column, f.row)
			s.shared[first] = f
		}
		f = s.shared[first]
	} else {
		f.text = formulaText(tokens.data, f.column, f.row)
	}
	// What is no number is written as a float that cannot be one.
	const text, truth, failure, array, table = 0, 1, 2, 0x0221, 0x0236
	switch kind, value := result&0xFF, int(result>>16&0xFF); {
	case result>>48 != 0xFFFF:
		c = s.number(math.Float64frombits(result), style)
	case kind == truth:
		c = truthCell(value != 0)
	case kind == failure:
		c = errorCell(value)
	case kind == text:
		if r.isBefore(array) || r.isBefore(table) {
			r.next()
		}
		if r.isBefore(recordFormulaText) && r.next() {
			c = TextCell(r.text(r.word()))
		} else {
			c.Marks = Unsaved
		}
	case !s.formulas.answered && arithmetic().MatchString(cellRange().ReplaceAllString(f.at(f.column, f.row), "0")):
		c.Marks = Unsaved // arithmetic never gives "", which is what programs save for no result
	}
	return s.withFormula(c, column, f, style)
}

func (s *xlsSheet) style(id int) format {
	if id < len(s.file.styles) {
		return s.file.styles[id]
	}
	return format{}
}

func (s *xlsSheet) number(n float64, style format) Cell {
	return style.show(strconv.FormatFloat(n, 'f', -1, 64), s.file.from1904)
}

func (s *xlsSheet) set(column int, c Cell, style format) error {
	c.Marks |= style.marks()
	before := s.rows[s.row.Number]
	cells, err := put(before, column, c)
	if s.room += len(cells) - len(before); s.room > maxCells {
		return errCells
	}
	s.rows[s.row.Number] = cells
	return err
}

func errorCell(code int) Cell {
	names := map[int]string{0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}
	if name, known := names[code]; known {
		return Cell{Text: name}
	}
	return Cell{Text: "#N/A"}
}
