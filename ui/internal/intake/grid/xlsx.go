package grid

import (
	"path"
	"strconv"
	"strings"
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
		if w.strings = append(w.strings, readRuns(x)); len(w.strings) > maxStrings {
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

var xlsxEscape = pattern(`_x[0-9A-Fa-f]{4}_`)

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
