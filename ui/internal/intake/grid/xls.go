package grid

import (
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"unicode/utf16"
)

// An xls is an Excel 97-2003 workbook being read.
type xls struct {
	workbook
	strings []Cell
	styles  []format
	fonts   []font
	entries []xlsEntry
}

// An xlsEntry says where a sheet's records start.
type xlsEntry struct {
	name   string
	offset uint64
	hidden bool
}

func readXLS(stream []byte) ([]*Sheet, error) {
	const biff8 = 0x0600
	r := &record{rest: stream}
	if !r.next() || r.kind&0xFF != recordBegin&0xFF {
		return nil, errDamaged
	}
	if r.kind != recordBegin || r.word() != biff8 {
		return nil, errOldExcel
	}
	w := &xls{}
	if err := w.readShared(stream, r); err != nil {
		return nil, err
	}
	unread := len(r.rest)
	for _, entry := range w.entries {
		if entry.offset >= uint64(len(stream)) {
			return nil, errDamaged
		}
		r := &record{rest: stream[entry.offset:]}
		if err := w.readSheet(r, w.newSheet(entry.name, entry.hidden)); err != nil {
			return nil, err
		}
		// Sheets that overlap would have the same records read again and again.
		unread -= len(stream[entry.offset:]) - len(r.rest)
		if unread < 0 {
			return nil, errDamaged
		}
	}
	return w.result(nil)
}

// readShared reads the records before the first sheet.
func (w *xls) readShared(stream []byte, r *record) error {
	codes, unlocked := numberFormats{}, false
	for !r.short && r.next() && max(len(w.styles), len(w.entries)) <= maxStyles {
		switch r.kind {
		case recordEnd:
			return nil
		case recordPassword:
			if unlocked {
				return errDamaged
			}
			if err := unlock(stream, r); err != nil {
				return err
			}
			unlocked = true
		case recordDate1904:
			w.from1904 = r.word() == 1
		case recordFont:
			if len(w.fonts) == 4 {
				w.fonts = append(w.fonts, font{}) // no font has the number 4
			}
			w.fonts = append(w.fonts, readFont(r.data))
		case recordFormat:
			codes.define(r.word(), r.text(r.word()))
		case recordStyle:
			font, f := r.word(), codes.format(r.word())
			f.struck = w.font(font).struck
			w.styles = append(w.styles, f)
		case recordSheet:
			const hidden, veryHidden, worksheet = 1, 2, 0
			offset, state, kind := r.number(4), r.byte()&3, r.byte()
			if state != veryHidden && kind == worksheet {
				w.entries = append(w.entries, xlsEntry{r.text(r.byte()), offset, state == hidden})
			}
		case recordStrings:
			// The counts are not trusted: some programs write them wrong.
			for r.skip(8); r.more() && !r.short; {
				w.strings = append(w.strings, w.readString(r))
				if len(w.strings) > maxStrings {
					return errStrings
				}
			}
		}
	}
	return errDamaged
}

func readFont(data []byte) font {
	const struckBit, superscript = 0x08, 1
	return font{struck: len(data) > 2 && data[2]&struckBit != 0, raised: len(data) > 8 && data[8] == superscript}
}

func (w *xls) font(number int) font {
	if number < len(w.fonts) {
		return w.fonts[number]
	}
	return font{}
}

func (w *xls) readString(r *record) Cell {
	count, flags := r.word(), r.byte()
	var runs, phonetic int
	if flags&0x08 != 0 {
		runs = r.word()
	}
	if flags&0x04 != 0 {
		phonetic = int(r.number(4) & 0x7FFFFFFF)
	}
	c := w.readRuns(r, r.characters(count, flags), runs)
	r.skip(phonetic)
	return c
}

// readRuns reads where in a text each font starts.
func (w *xls) readRuns(r *record, units []uint16, runs int) Cell {
	var text richText
	from, current := 0, font{}
	for ; runs > 0 && !r.short; runs-- {
		to := min(max(r.word(), from), len(units))
		text.writeIn(current, string(utf16.Decode(units[from:to])))
		from, current = to, w.font(r.word())
	}
	text.writeIn(current, string(utf16.Decode(units[from:])))
	return text.cell()
}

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
			}
			if r.short {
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
		r.skip(2)
		if r.byte()&1 != 0 || width == 0 {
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
	kind, value := result&0xFF, int(result>>16&0xFF)
	switch {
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
	s.room += len(cells) - len(before)
	if s.room > maxCells {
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

// The kinds of record in Excel 97-2003's format, BIFF8, as [MS-XLS] numbers them.
const (
	recordFormula       = 0x0006
	recordEnd           = 0x000A
	recordDate1904      = 0x0022
	recordPassword      = 0x002F
	recordFont          = 0x0031
	recordContinue      = 0x003C
	recordColumns       = 0x007D
	recordSheet         = 0x0085
	recordShortNumbers  = 0x00BD // MulRk
	recordRichLabel     = 0x00D6
	recordStyle         = 0x00E0 // XF
	recordInterface     = 0x00E1
	recordMerges        = 0x00E5
	recordStrings       = 0x00FC // SST
	recordSharedLabel   = 0x00FD
	recordNumber        = 0x0203
	recordLabel         = 0x0204
	recordTruthOrError  = 0x0205
	recordFormulaText   = 0x0207
	recordRow           = 0x0208
	recordShortNumber   = 0x027E // RK
	recordFormat        = 0x041E
	recordSharedFormula = 0x04BC
	recordBegin         = 0x0809
)

var errOldExcel = errors.New("it is a workbook of Excel 95 or older: open it and save it as .xlsx or .csv, or paste the rows")

// A record is read field by field, on into the records that continue it. Past
// its end it gives zeros, and is marked short.
type record struct {
	kind       int
	data, rest []byte // what is left of this part, and of the stream after it
	short      bool
}

// next moves to the following record, and reports whether there is one.
func (r *record) next() bool {
	if len(r.rest) < 4 {
		return false
	}
	end := 4 + int(binary.LittleEndian.Uint16(r.rest[2:]))
	if end > len(r.rest) {
		return false
	}
	r.kind, r.data, r.rest = int(binary.LittleEndian.Uint16(r.rest)), r.rest[4:end], r.rest[end:]
	return true
}

func (r *record) isBefore(kind int) bool {
	return len(r.rest) >= 2 && int(binary.LittleEndian.Uint16(r.rest)) == kind
}

// more reports whether there is a byte left, going on to a continuation for it.
func (r *record) more() bool {
	for len(r.data) == 0 {
		if !r.isBefore(recordContinue) || !r.next() {
			return false
		}
	}
	return true
}

// number reads an unsigned integer of so many bytes.
func (r *record) number(size int) (n uint64) {
	for i := range size {
		if !r.more() {
			r.short = true
			return 0
		}
		n, r.data = n|uint64(r.data[0])<<(8*i), r.data[1:]
	}
	return n
}

func (r *record) byte() int      { return int(r.number(1)) }
func (r *record) word() int      { return int(r.number(2)) }
func (r *record) float() float64 { return math.Float64frombits(r.number(8)) }

func (r *record) bytes(size int) []byte {
	read := make([]byte, size)
	for i := range read {
		read[i] = byte(r.byte())
	}
	return read
}

func (r *record) skip(size int) {
	for size > 0 && r.more() {
		n := min(size, len(r.data))
		r.data, size = r.data[n:], size-n
	}
	r.short = r.short || size > 0
}

// shortNumber reads an RK: 30 bits of an integer or of a float, perhaps in hundredths.
func (r *record) shortNumber() float64 {
	bits := r.number(4)
	n := math.Float64frombits(bits &^ 3 << 32)
	if bits&2 != 0 {
		n = float64(int32(bits) >> 2)
	}
	if bits&1 != 0 {
		n /= 100
	}
	return n
}

// characters reads text of one or two bytes a character. Where a continuation
// cuts the text, it starts by saying again which.
func (r *record) characters(count, flags int) []uint16 {
	units := make([]uint16, 0, min(count, len(r.data)))
	for len(units) < count && !r.short {
		if len(r.data) == 0 {
			flags = r.byte()
			continue
		}
		units = append(units, uint16(r.number(1+flags&1)))
	}
	return units
}

func (r *record) text(count int) string { return string(utf16.Decode(r.characters(count, r.byte()))) }
