package grid

import (
	"encoding/binary"
	"errors"
	"math"
	"unicode/utf16"
)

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
