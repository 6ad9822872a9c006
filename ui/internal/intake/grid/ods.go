package grid

import (
	"cmp"
	"errors"
	"strings"
)

var errOtherDocument = errors.New("it is an OpenDocument file but no spreadsheet: copy the schedule's table, and paste the rows")

// An ods is an OpenDocument spreadsheet being read.
type ods struct {
	workbook
	styles        map[string]odsStyle
	isSpreadsheet bool
	divides       bool // some format divides a number for show
}

type odsStyle struct {
	font
	hidden bool
}

func readODS(a *archive) ([]*Sheet, error) {
	w := &ods{styles: map[string]odsStyle{}}
	err := a.scan("meta-inf/manifest.xml", func(x *xmlScanner) {
		for name := range x.elements() {
			if string(name) == "encryption-data" {
				x.fail(errPassword)
			}
		}
	})
	if err == nil && a.parts["styles.xml"] != nil {
		err = a.scan("styles.xml", w.read)
	}
	if err == nil {
		err = a.scan("content.xml", w.read)
	}
	return w.finish(err)
}

// readFlatODS reads the same as one XML file, without the zip.
func readFlatODS(text string) ([]*Sheet, error) {
	w, x := &ods{styles: map[string]odsStyle{}}, newXMLScanner(strings.NewReader(text))
	w.read(x)
	return w.finish(x.err)
}

func (w *ods) finish(err error) ([]*Sheet, error) {
	if err == nil && !w.isSpreadsheet {
		err = errOtherDocument
	}
	return w.result(err)
}

func (w *ods) read(x *xmlScanner) {
	for name := range x.elements() {
		switch string(name) {
		case "style":
			w.readStyle(x)
		case "number":
			w.divides = w.divides || x.raw("display-factor") != nil
		case "spreadsheet":
			w.isSpreadsheet = true
		case "tracked-changes", "dde-links":
			x.skip()
		case "table":
			// A name such as 'file:///prices.ods'#Sheet1 is the copy kept of a linked file.
			name := x.attribute("name")
			if !w.isSpreadsheet || strings.HasPrefix(name, "'") && strings.Contains(name, "'#") {
				x.skip()
			} else {
				s := odsSheet{builder: w.newSheet(name, w.styles[x.attribute("style-name")].hidden), file: w, x: x}
				s.read()
			}
		}
	}
}

func (w *ods) readStyle(x *xmlScanner) {
	name, style := x.attribute("name"), w.styles[x.attribute("parent-style-name")]
	for element := range x.elements() {
		if line := cmp.Or(x.attribute("text-line-through-style"), x.attribute("text-line-through-type")); line != "" {
			style.struck = line != "none"
		}
		if position := x.attribute("text-position"); position != "" { // "super", or a height such as "33% 58%"
			style.raised = strings.HasPrefix(position, "super") || position[0] >= '1' && position[0] <= '9'
		}
		if string(element) == "table-properties" {
			style.hidden = x.attribute("display") == "false"
		}
	}
	if name != "" && style != (odsStyle{}) && len(w.styles) < maxStyles {
		w.styles[name] = style
	}
}

// odsFormula turns of:=SUM([.B2:.B9]) into A1 notation. A reference to another
// sheet gets the exclamation mark that Excel would give it.
func odsFormula(text string) string {
	_, text, _ = strings.Cut(text, "=")
	if len(text) > 2*maxFormula {
		return ""
	}
	return odsNotation.Replace(text)
}

var odsNotation = strings.NewReplacer("[.", "", ":.", ":", "[", "!", "]", "", ";", ",")

// An odsSheet reads one table. Blank rows and cells come as one element with a
// count, often of a million, and are stepped over.
type odsSheet struct {
	*builder
	file          *ods
	x             *xmlScanner
	columns, rows int              // so far
	struckColumns [MaxColumns]bool // by the style of the cells that have none
}

func (s *odsSheet) read() {
	x := s.x
	for name := range x.elements() {
		switch string(name) {
		case "table-column":
			first := s.columns
			s.columns += s.count("number-columns-repeated")
			if s.isHidden() {
				s.hideColumns(first, s.columns-1)
			}
			for i := first; i < min(s.columns, MaxColumns); i++ {
				s.struckColumns[i] = s.isStruck("default-cell-style-name", false)
			}
		case "table-row":
			s.readRow()
		case "shapes":
			x.skip()
		}
	}
	x.fail(s.finish())
}

func (s *odsSheet) count(attribute string) int { return max(s.x.whole(attribute, 1), 1) }

func (s *odsSheet) isHidden() bool {
	visibility := s.x.attribute("visibility")
	return visibility == "collapse" || visibility == "filter"
}

func (s *odsSheet) isStruck(styleAttribute string, otherwise bool) bool {
	if name := s.x.raw(styleAttribute); name != nil {
		return s.file.styles[string(name)].struck
	}
	return otherwise
}

func (s *odsSheet) readRow() {
	x := s.x
	s.startRow(s.rows+1, s.isHidden())
	s.rows += s.count("number-rows-repeated")
	column, struck := 0, s.isStruck("default-cell-style-name", false)
	for name := range x.elements() {
		covered := string(name) == "covered-table-cell"
		if !covered && string(name) != "table-cell" {
			continue
		}
		first := column
		column += s.count("number-columns-repeated")
		if covered || x.empty && x.raw("value-type") == nil && x.raw("formula") == nil {
			x.skip()
			continue
		}
		rows := s.count("number-rows-spanned")
		c := s.readCell(first, struck || first < MaxColumns && s.struckColumns[first])
		for i := first; i < column && x.err == nil && (c.Text != "" || c.Is(Unsaved)); i++ {
			x.fail(s.put(i, c))
		}
		s.span(first, rows)
	}
	for ; len(s.row.Cells) > 0 && s.row.Number <= s.rows && x.err == nil; s.row.Number++ {
		x.fail(s.endRow())
	}
}

func (s *odsSheet) readCell(column int, struck bool) Cell {
	x := s.x
	kind, stored, currency := x.attribute("value-type"), x.attribute("value"), x.attribute("currency")
	day, plain, source := x.attribute("date-value"), x.attribute("string-value"), x.attribute("formula")
	c := s.readText(s.isStruck("style-name", struck))
	struckMarks := c.Marks & (Struck | partlyStruck)
	switch {
	case c.Text != "" && (c.Text[0] == '#' && c.Text != "###" || len(c.Text) > 4 && c.Text[:4] == "Err:"):
		// A formula that failed is stored as 0.
	case kind == "percentage" && stored != "":
		c = format{percent: true}.show(stored, false)
	case (kind == "float" || kind == "currency") && stored != "":
		c = shownNumber(stored, c.Text, s.file.divides)
		if currency != "" && currency != "USD" {
			c.Marks |= Foreign
		}
	case kind == "date" && day != "":
		c = dayCell(day)
	case c.Text == "" && plain != "":
		c = TextCell(plain)
	}
	c.Marks |= struckMarks
	if source == "" {
		return c
	}
	if c.Marks&^struckMarks == 0 && c.Text == "" && kind != "string" && !s.formulas.answered {
		c.Marks |= Unsaved
	}
	return s.withFormula(c, column, formula{odsFormula(source), column, s.row.Number}, format{})
}

// readText reads a cell's paragraphs, without its comments and drawings.
func (s *odsSheet) readText(cellStruck bool) Cell {
	x := s.x
	var text richText
	fonts := []font{{struck: cellStruck}} // for each open element
	for len(fonts) > 0 && x.next() {
		inner := fonts[len(fonts)-1]
		if len(fonts) > 1 {
			text.writeIn(inner, x.textBefore())
		}
		if !x.opens {
			fonts = fonts[:len(fonts)-1]
			continue
		}
		switch string(x.name) {
		case "span", "a":
			own := s.file.styles[x.attribute("style-name")]
			fonts = append(fonts, font{struck: inner.struck || own.struck, raised: inner.raised || own.raised})
		case "p", "h", "s", "tab", "line-break":
			text.write(" ", false)
			fonts = append(fonts, inner)
		default:
			x.skip()
		}
	}
	c := text.cell()
	c.Marks |= format{struck: cellStruck}.marks()
	return c
}
