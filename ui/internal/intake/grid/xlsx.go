package grid

import (
	"path"
	"strconv"
	"strings"

	"loadline/tables/text"
)

// An xlsx is an Excel workbook being read. Excelize will not do: it holds every
// part in memory, cannot say whether 1.234 is text or a number, overlooks a
// built-in format that the file redefines, and ends a cut sheet without an error.
type xlsx struct {
	workbook
	strings []Cell
	styles  []format
}

// A link leads from the workbook to one of its parts.
type link struct{ kind, part string }

// mainPart names the part that an Office file starts from.
func mainPart(a *archive) string {
	links, _ := readLinks(a, "", "") // Without them the usual name may still be there.
	for _, l := range links {
		if l.kind == "officedocument" && a.parts[l.part] != nil {
			return l.part
		}
	}
	return "xl/workbook.xml"
}

func readXLSX(a *archive, main string) ([]*Sheet, error) {
	folder, name := path.Split(main)
	links, err := readLinks(a, folder, name)
	if err != nil {
		return nil, err
	}
	w := &xlsx{}
	for _, shared := range []struct {
		kind string
		read func(*xmlScanner)
	}{{"sharedstrings", w.readStrings}, {"styles", w.readStyles}} {
		part := folder + shared.kind + ".xml"
		for _, l := range links {
			if l.kind == shared.kind {
				part = l.part
			}
		}
		if a.parts[part] == nil {
			continue
		}
		if err := a.scan(part, shared.read); err != nil {
			return nil, err
		}
	}
	return w.result(a.scan(main, func(x *xmlScanner) {
		for name := range x.elements() {
			switch string(name) {
			case "workbookPr":
				w.from1904 = w.from1904 || x.isTrue("date1904")
			case "sheet":
				l, state := links[x.attribute("id")], x.attribute("state")
				if state == "veryHidden" || l.kind != "worksheet" && l.kind != "" {
					continue
				}
				b := w.newSheet(unescapeXLSX(x.attribute("name")), state == "hidden")
				x.fail(a.scan(l.part, func(x *xmlScanner) { w.readSheet(x, b) }))
				x.fail(b.finish())
			}
		}
	}))
}

func readLinks(a *archive, folder, name string) (map[string]link, error) {
	links := map[string]link{}
	return links, a.scan(folder+"_rels/"+name+".rels", func(x *xmlScanner) {
		for name := range x.elements() {
			if string(name) != "Relationship" || len(links) > maxStyles {
				continue
			}
			part, absolute := strings.CutPrefix(partName(x.attribute("Target")), "/")
			if !absolute {
				part = path.Join(folder, part)
			}
			links[x.attribute("Id")] = link{strings.ToLower(path.Base(x.attribute("Type"))), part}
		}
	})
}

func (w *xlsx) readStrings(x *xmlScanner) {
	for name := range x.elements() {
		if string(name) != "si" {
			continue
		}
		w.strings = append(w.strings, readRuns(x))
		if len(w.strings) > maxStrings {
			x.fail(errStrings)
		}
	}
}

// readRuns reads a string, which may be in runs of different fonts.
func readRuns(x *xmlScanner) Cell {
	var text richText
	var current font
	for name := range x.elements() {
		switch string(name) {
		case "r":
			current = font{}
		case "strike":
			current.struck = isOn(x)
		case "vertAlign":
			current.raised = x.attribute("val") == "superscript"
		case "t":
			text.writeIn(current, unescapeXLSX(x.text()))
		case "rPh": // how to pronounce it
			x.skip()
		}
	}
	return text.cell()
}

// isOn reads a font's switch, such as <strike/> or <strike val="0"/>.
func isOn(x *xmlScanner) bool { return x.raw("val") == nil || x.isTrue("val") }

var xlsxEscape = text.Pattern(`_x[0-9A-Fa-f]{4}_`)

// unescapeXLSX undoes _x000D_, which is how a workbook writes what XML cannot hold.
func unescapeXLSX(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	// A program that reads a workbook without undoing the escapes escapes them again.
	text = strings.ReplaceAll(text, "_x005F_x000", "_x000")
	return xlsxEscape().ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

func (w *xlsx) readStyles(x *xmlScanner) {
	codes := numberFormats{}
	var struck []bool // by font
	for name := range x.elements() {
		switch string(name) {
		case "numFmt":
			codes.define(x.whole("numFmtId", -1), x.attribute("formatCode"))
		case "font":
			struck = append(struck, false)
		case "strike":
			if len(struck) > 0 {
				struck[len(struck)-1] = isOn(x)
			}
		case "xf":
			f, font := codes.format(x.whole("numFmtId", 0)), x.whole("fontId", 0)
			f.struck = font >= 0 && font < len(struck) && struck[font]
			w.styles = append(w.styles, f)
		case "cellStyleXfs", "dxfs", "extLst": // no cell names these
			x.skip()
		}
		if max(len(codes), len(struck), len(w.styles)) > maxStyles {
			x.fail(errDamaged)
		}
	}
}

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
	// A formatted sheet is padded with empty cells. The name of the last one is kept
	// unparsed, since it matters only to a following cell that has no name of its own.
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
			column++
			if x.raw("r") != nil {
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
