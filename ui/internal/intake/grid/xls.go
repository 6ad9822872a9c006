package grid

import "unicode/utf16"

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
	} else if r.kind != recordBegin || r.word() != biff8 {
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
		if unread -= len(stream[entry.offset:]) - len(r.rest); unread < 0 {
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
				if w.strings = append(w.strings, w.readString(r)); len(w.strings) > maxStrings {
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
