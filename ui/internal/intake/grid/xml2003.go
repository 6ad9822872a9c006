package grid

import (
	"cmp"
	"strings"

	"loadline/tables/text"
)

// An xml2003 is a workbook in Excel 2003's XML, which many systems export under
// the name .xls.
type xml2003 struct {
	workbook
	x      *xmlScanner
	styles map[string]format
}

func readXML2003(text string) ([]*Sheet, error) {
	x := newXMLScanner(strings.NewReader(text))
	w := &xml2003{x: x, styles: map[string]format{}}
	for name := range x.elements() {
		switch string(name) {
		case "Style":
			w.readStyle()
		case "Worksheet":
			w.readSheet()
		}
	}
	return w.result(x.err)
}

// namedFormats are those that Excel writes by name, where the name would mislead as a code.
var namedFormats = map[string]string{
	"General Number": "", "Currency": "", "Fixed": "", "Standard": "", "Yes/No": "", "Percent": "0%", "Euro Currency": "€0.00",
}

func (w *xml2003) readStyle() {
	x := w.x
	id, f := x.attribute("ID"), w.styles[x.attribute("Parent")]
	struck := f.struck
	for name := range x.elements() {
		switch string(name) {
		case "Font":
			struck = x.isTrue("StrikeThrough")
		case "NumberFormat":
			code := x.attribute("Format")
			if meant, named := namedFormats[code]; named {
				code = meant
			}
			f = formatOf(code)
		}
	}
	f.struck = struck
	if id != "" && len(w.styles) < maxStyles {
		w.styles[id] = f
	}
}

func (w *xml2003) readSheet() {
	x := w.x
	name, state := x.attribute("Name"), ""
	b := w.newSheet(name, false)
	columns, rows, cellsBefore := 0, 0, w.cells
	var columnStyles [MaxColumns]string
	for element := range x.elements() {
		switch string(element) {
		case "Column":
			first := max(x.whole("Index", 0)-1, columns)
			columns = first + 1 + max(x.whole("Span", 0), 0)
			if x.isTrue("Hidden") {
				b.hideColumns(first, columns-1)
			}
			for i := first; i < min(columns, MaxColumns); i++ {
				columnStyles[i] = x.attribute("StyleID")
			}
		case "Row":
			b.startRow(max(x.whole("Index", 0), rows+1), x.isTrue("Hidden"))
			rows = b.row.Number + max(x.whole("Span", 0), 0)
			w.readRow(b, &columnStyles)
		case "Visible":
			state = strings.TrimSpace(x.text())
		}
	}
	switch state {
	case "SheetVeryHidden":
		w.cells = cellsBefore
		return
	case "SheetHidden":
		b.hide()
	}
	x.fail(b.finish())
}

func (w *xml2003) readRow(b *builder, columnStyles *[MaxColumns]string) {
	x := w.x
	next, rowStyle := 0, x.attribute("StyleID")
	for name := range x.elements() {
		if string(name) != "Cell" {
			continue
		}
		column := max(x.whole("Index", 0)-1, next)
		next = column + 1 + max(x.whole("MergeAcross", 0), 0)
		style := w.styles[cmp.Or(x.attribute("StyleID"), rowStyle, columnStyles[min(column, MaxColumns-1)])]
		rows, source := x.whole("MergeDown", 0)+1, x.attribute("Formula")
		var c Cell
		if source != "" {
			c.Marks = Unsaved
		}
		for name := range x.elements() {
			if string(name) == "Data" {
				c = w.readData(style)
			} else {
				x.skip() // a comment has data too
			}
		}
		c.Marks |= style.marks()
		if source != "" {
			c = b.withFormula(c, column, formula{fromR1C1(source, column, b.row.Number), column, b.row.Number}, style)
		}
		x.fail(b.put(column, c))
		b.span(column, rows)
	}
	x.fail(b.endRow())
}

func (w *xml2003) readData(style format) Cell {
	x := w.x
	kind := x.attribute("Type")
	var text richText
	fonts := []font{{}} // for each open element
	for len(fonts) > 0 && x.next() {
		inner := fonts[len(fonts)-1]
		text.writeIn(inner, x.textBefore())
		if x.opens {
			fonts = append(fonts, font{struck: inner.struck || string(x.name) == "S", raised: inner.raised || string(x.name) == "Sup"})
		} else {
			fonts = fonts[:len(fonts)-1]
		}
	}
	c := text.cell()
	switch kind {
	case "Number":
		return style.show(c.Text, false)
	case "DateTime":
		return dayCell(c.Text)
	case "Boolean":
		return truthCell(isTrue(c.Text))
	}
	return c
}

var r1c1 = text.Pattern(`\bR(\[-?[0-9]+\]|[0-9]*)C(\[-?[0-9]+\]|[0-9]+|\b)`)

// fromR1C1 turns a cell's =SUM(R[-3]C:R[-1]C) into A1 notation.
func fromR1C1(text string, column, row int) string {
	if len(text) > maxFormula {
		return ""
	}
	place := func(part string, own int) int {
		if distance, relative := strings.CutPrefix(part, "["); relative {
			return own + whole(strings.TrimSuffix(distance, "]"), 0)
		}
		return whole(part, own)
	}
	return r1c1().ReplaceAllStringFunc(text, func(name string) string {
		y, x, _ := strings.Cut(name[1:], "C")
		return cellName(place(x, column+1)-1, place(y, row))
	})
}
