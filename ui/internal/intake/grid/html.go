package grid

import (
	"errors"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"loadline/tables/text"
)

// Tables, and the elements within one cell, nest at most so deep.
const maxTables, maxElements = 32, 256

var (
	errNoTable = errors.New("it is a web page without a table (Excel keeps a page's sheets in a folder beside it): " +
		"open it and save the schedule as .xlsx or .csv, or paste the rows")
	errCutPage = errors.New("the web page is damaged or was not fully copied: ask for a new copy")
)

// A webPage becomes one sheet, as it does in Excel: its tables in turn, with a
// row for each line of text between them. It is read tag by tag, since a tree
// of a large export takes gigabytes.
type webPage struct {
	*builder
	hints   Hints
	classes map[string]webStyle
	tables  []*webTable // those open, outermost first
	loose   webCell     // text outside any cell
	held    int         // cells of inner tables, which wait for their outer row to end
	err     error
}

func readHTML(text string, hints Hints) ([]*Sheet, error) {
	w := &workbook{}
	p := &webPage{builder: w.newSheet("", false), hints: hints, classes: map[string]webStyle{}}
	tokens := html.NewTokenizer(strings.NewReader(text))
	var raw atom.Atom // the element just opened, if its text is not for show
	hasTable, ended := false, false
	for kind := tokens.Next(); kind != html.ErrorToken && p.err == nil; kind = tokens.Next() {
		switch kind {
		case html.TextToken:
			switch raw {
			case atom.Style:
				readClasses(string(tokens.Text()), p.classes)
			case 0:
				p.cell().write(string(tokens.Text()))
			default:
			}
		case html.StartTagToken, html.SelfClosingTagToken:
			e := p.readElement(tokens)
			raw = 0
			switch e.tag {
			case atom.Style, atom.Script, atom.Title, atom.Noscript, atom.Noframes, atom.Iframe, atom.Textarea:
				raw = e.tag
				if kind == html.SelfClosingTagToken {
					raw = 0
					tokens.NextIsNotRawText()
				}
			default:
				hasTable = hasTable || e.tag == atom.Table
				p.open(e)
			}
		case html.EndTagToken:
			name, _ := tokens.TagName()
			raw = 0
			tag := atom.Lookup(name)
			ended = ended || tag == atom.Body || tag == atom.Html
			p.close(tag, string(name))
		}
	}
	if !hasTable {
		return nil, errNoTable
	}
	if len(p.tables) > 0 && !ended {
		p.fail(errCutPage)
	}
	for len(p.tables) > 0 {
		p.endTable()
	}
	p.endLine()
	p.fail(p.finish())
	return w.result(p.err)
}

func (p *webPage) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

// table is the innermost open table, or nil.
func (p *webPage) table() *webTable {
	if len(p.tables) == 0 {
		return nil
	}
	return p.tables[len(p.tables)-1]
}

// cell is where text goes now.
func (p *webPage) cell() *webCell {
	for i := len(p.tables) - 1; i >= 0; i-- {
		if p.tables[i].inCell {
			return &p.tables[i].cell
		}
	}
	return &p.loose
}

func (p *webPage) open(e element) {
	t := p.table()
	switch {
	case e.tag == atom.Table:
		if t != nil && !t.inCell {
			p.endTable()
		}
		p.endLine()
		if len(p.tables) == maxTables {
			p.fail(errCutPage)
		}
		around := p.cell().inside()
		if outer := p.table(); outer != nil {
			around = around.with(outer.rowStyle)
		}
		p.tables = append(p.tables, &webTable{webStyle: around.with(e.webStyle)})
	case t == nil:
		p.openInline(e)
	case e.tag == atom.Col:
		t.columns += e.columns
		if e.hidden && len(p.tables) == 1 {
			p.hideColumns(t.columns-e.columns, t.columns-1)
		}
	case e.tag == atom.Thead, e.tag == atom.Tbody, e.tag == atom.Tfoot:
		p.endRow(t)
		t.sectionStyle, t.inFoot, t.spans = e.webStyle, e.tag == atom.Tfoot, nil
	case e.tag == atom.Tr:
		p.endRow(t)
		t.startRow(e.webStyle)
	case e.tag == atom.Td, e.tag == atom.Th:
		p.endLine()
		p.endCell(t)
		t.startCell(e)
	default:
		p.openInline(e)
	}
}

func (p *webPage) openInline(e element) {
	p.breakAt(e.tag)
	c := p.cell()
	switch e.tag {
	case atom.Br, atom.Hr, atom.Img, atom.Input, atom.Meta, atom.Link, atom.Wbr: // never closed
	default:
		if len(c.open) < maxElements {
			c.open = append(c.open, openElement{e.name, c.inside().with(e.webStyle)})
		}
	}
}

func (p *webPage) close(tag atom.Atom, name string) {
	t := p.table()
	switch {
	case t != nil && tag == atom.Table:
		p.endTable()
	case t != nil && (tag == atom.Thead || tag == atom.Tbody || tag == atom.Tfoot):
		p.endRow(t)
		t.sectionStyle, t.inFoot, t.spans = webStyle{}, false, nil
	case t != nil && tag == atom.Tr:
		p.endRow(t)
	case t != nil && (tag == atom.Td || tag == atom.Th):
		p.endCell(t)
	default:
		p.cell().close(name)
		p.breakAt(tag)
	}
}

// breakAt parts the text at an element that starts a line.
func (p *webPage) breakAt(tag atom.Atom) {
	switch tag {
	case atom.Br, atom.P, atom.Div, atom.Li, atom.Hr, atom.Caption, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		p.cell().write(" ")
		p.endLine()
	default:
	}
}

// endLine makes a row of the text outside the cells.
func (p *webPage) endLine() {
	if p.loose.text.letters > 0 {
		p.emit(Row{Cells: []Cell{p.loose.text.cell()}})
	}
	p.loose.text = richText{text: p.loose.text.text[:0]}
}

// emit numbers a row, and adds it to the sheet.
func (p *webPage) emit(r Row) {
	p.row.Number++
	r.Number = p.row.Number
	p.fail(p.add(r))
}

// A webTable is a <table> being read.
type webTable struct {
	webStyle, sectionStyle, rowStyle webStyle
	inRow, inCell, inFoot            bool
	cell                             webCell
	cells                            []Cell // of the open row
	column, columns                  int    // the next cell's, and the count of <col>s
	spans                            []webSpan
	inner                            []innerTable // within the open row
	// An inner table's rows wait for the outer row. The foot may be written
	// before the body, and waits for it.
	rows, foot []Row
}

// A webSpan is a cell that covers its column in so many more rows, counting the open one.
type webSpan struct {
	cell Cell
	rows int
}

type innerTable struct {
	column int
	rows   []Row
}

func (t *webTable) startRow(own webStyle) {
	t.inRow, t.rowStyle, t.cells, t.column = true, t.webStyle.with(t.sectionStyle).with(own), t.cells[:0], 0
}

func (t *webTable) startCell(e element) {
	if !t.inRow {
		t.startRow(webStyle{})
	}
	for t.column < len(t.spans) && t.spans[t.column].rows > 0 {
		t.column++
	}
	t.inCell = true
	t.cell = webCell{element: e, text: richText{text: t.cell.text.text[:0]}, open: t.cell.open[:0]}
	t.cell.struck = e.struck || t.rowStyle.struck
}

func (p *webPage) endCell(t *webTable) {
	if !t.inCell {
		return
	}
	e, c := t.cell.element, t.cell.text.cell()
	// Excel and LibreOffice give the number in full beside its rounded text.
	if e.stored != "" && (p.hints.IsFigure(c.Text) || strings.HasPrefix(c.Text, "##") || NamesOtherCurrency(c.Text)) {
		struck := c.Marks & Struck
		c = shownNumber(e.stored, c.Text, false)
		c.Marks |= struck
	}
	if row := p.row.Number + 1; (formula{e.formula, t.column, row}).sums(t.column, row) {
		c.Marks |= Summing
	}
	if e.foreign {
		c.Marks |= Foreign
	}
	if e.hidden && c.Text != "" && len(p.tables) == 1 {
		p.hideColumns(t.column, t.column)
	}
	var err error
	t.cells, err = put(t.cells, t.column, c)
	p.fail(err)
	for i := t.column; e.rows > 1 && i < min(t.column+e.columns, MaxColumns); i++ {
		for len(t.spans) <= i {
			t.spans = append(t.spans, webSpan{})
		}
		t.spans[i], c = webSpan{Cell{c.Text, c.Marks | Merged}, e.rows}, Cell{}
	}
	t.inCell, t.column = false, t.column+e.columns
}

func (p *webPage) endRow(t *webTable) {
	p.endCell(t)
	if !t.inRow {
		return
	}
	below := p.placeInner(t)
	r := Row{Cells: t.cells, Hidden: t.rowStyle.hidden}
	for i, span := range t.spans {
		if span.rows > 0 && len(t.cells) > 0 && r.At(i).Text == "" {
			r.Cells, _ = put(r.Cells, i, span.cell) // within the limit, as the spans are
		}
		t.spans[i].rows--
	}
	if len(r.Cells) > 0 || len(below) == 0 {
		p.keep(t, r)
	}
	for _, r := range below {
		p.keep(t, r)
	}
	t.inRow = false
}

// placeInner settles the tables within a row. One that the row only frames gives
// rows of its own, which are returned. Any other is the text of its cell.
func (p *webPage) placeInner(t *webTable) (below []Row) {
	hasFigure := len(t.inner) > 0 && slices.ContainsFunc(t.cells, func(c Cell) bool { return p.hints.IsFigure(c.Text) })
	alone := len(t.inner) > 0 && len(t.cells) == 0 && t.inner[0].column == t.inner[len(t.inner)-1].column
	for _, inner := range t.inner {
		wide, listed := 0, false
		for _, r := range inner.rows {
			p.held -= len(r.Cells) + 1
			if len(r.Filled()) > 1 {
				wide++
				listed = listed || wide < 10 && p.hints.IsHeader(r)
			}
		}
		if alone && wide > 0 || wide > 1 && (!hasFigure || listed && wide > 2) {
			below = append(below, inner.rows...)
			continue
		}
		var text richText
		own := Row{Cells: t.cells}.At(inner.column)
		text.write(own.Text, own.Is(Struck))
		for _, r := range inner.rows {
			for _, c := range r.Cells {
				text.write(" "+c.Text, c.Is(Struck))
			}
		}
		var err error
		t.cells, err = put(t.cells, inner.column, text.cell())
		p.fail(err)
	}
	t.inner = nil
	return below
}

func (p *webPage) keep(t *webTable, r Row) {
	switch {
	case t.inFoot:
		t.foot = append(t.foot, Row{Cells: slices.Clone(r.Cells), Hidden: r.Hidden})
	case len(p.tables) > 1:
		t.rows = append(t.rows, Row{Cells: slices.Clone(r.Cells), Hidden: r.Hidden})
	default:
		p.emit(r)
		return
	}
	p.held += len(r.Cells) + 1
	if p.held > maxCells {
		p.fail(errCells)
	} else if len(t.rows)+len(t.foot) > MaxRows {
		p.fail(ErrRows)
	}
}

func (p *webPage) endTable() {
	t := p.table()
	p.endRow(t)
	p.tables = p.tables[:len(p.tables)-1]
	if outer := p.table(); outer != nil {
		t.rows = append(t.rows, t.foot...)
		if len(t.rows) > 0 {
			outer.inner = append(outer.inner, innerTable{outer.column, t.rows})
		}
		return
	}
	for _, r := range t.foot {
		p.emit(r)
	}
}

// A webStyle is what an element's CSS does to its text.
type webStyle struct{ struck, raised, hidden, foreign bool }

func (l webStyle) with(other webStyle) webStyle {
	return webStyle{l.struck || other.struck, l.raised || other.raised, l.hidden || other.hidden, l.foreign || other.foreign}
}

// An element is an opening tag, with the attributes that matter.
type element struct {
	webStyle
	tag             atom.Atom
	name            string
	columns, rows   int
	stored, formula string
}

func (p *webPage) readElement(tokens *html.Tokenizer) element {
	name, more := tokens.TagName()
	e := element{tag: atom.Lookup(name), name: atom.String(name), columns: 1, rows: 1}
	e.struck = e.tag == atom.S || e.tag == atom.Strike || e.tag == atom.Del
	e.raised = e.tag == atom.Sup
	e.hidden = e.name == "comment" || e.name == "xml" || e.tag == atom.Select // LibreOffice's notes, Excel's settings
	for more {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		switch string(key) {
		case "colspan", "span":
			e.columns = min(max(whole(string(value), 1), 1), 1000)
		case "rowspan":
			e.rows = whole(string(value), 1)
			if e.rows == 0 {
				e.rows = MaxRows // to the end of its section
			}
		case "x:num", "sdval":
			e.stored = string(value)
		case "x:fmla":
			e.formula = string(value)
		case "sdnum":
			e.foreign = e.foreign || formatIsForeign(string(value[:min(len(value), 255)]))
		case "hidden":
			e.hidden = true
		case "style":
			e.webStyle = e.with(webStyleOf(string(value)))
		case "class":
			for class := range strings.FieldsSeq(string(value)) {
				e.webStyle = e.with(p.classes[class])
			}
		}
	}
	return e
}

var hidingStyle = text.Pattern(`display:none|visibility:(hidden|collapse)`)

func webStyleOf(style string) webStyle {
	style = strings.ToLower(strings.Join(strings.Fields(style), ""))
	_, format, _ := strings.Cut(style, "mso-number-format:")
	return webStyle{
		struck:  strings.Contains(style, ":line-through") || strings.Contains(style, "text-line-through:single"),
		raised:  strings.Contains(style, "vertical-align:super"),
		hidden:  hidingStyle().MatchString(style),
		foreign: strings.HasPrefix(format, `"eurocurrency"`) || strings.ContainsAny(format, "£€¥"),
	}
}

var classSelector = text.Pattern(`^\w*\.([\w-]+)(?:\s*>?\s*td)?$`)

// readClasses takes from a style sheet the rules for one class, such as tr.sold.
func readClasses(sheet string, classes map[string]webStyle) {
	for rule := range strings.SplitSeq(strings.ReplaceAll(sheet, "<!--", ""), "}") {
		selectors, style, _ := strings.Cut(rule, "{")
		l := webStyleOf(style)
		if l == (webStyle{}) || strings.Contains(selectors, "@") {
			continue
		}
		if i := strings.LastIndex(selectors, "*/"); i >= 0 {
			selectors = selectors[i+2:]
		}
		for selector := range strings.SplitSeq(selectors, ",") {
			if class := classSelector().FindStringSubmatch(strings.TrimSpace(selector)); class != nil && len(classes) < maxStyles {
				classes[class[1]] = classes[class[1]].with(l)
			}
		}
	}
}

// A webCell gathers the text of a cell, or of a line outside the cells.
type webCell struct {
	element
	text richText
	open []openElement
}

type openElement struct {
	name     string
	webStyle webStyle // with that of the elements around it
}

// inside is the style of text written now. A hidden cell's text is kept, since
// its column is marked as hidden.
func (c *webCell) inside() webStyle {
	if len(c.open) == 0 {
		return webStyle{struck: c.struck}
	}
	return c.open[len(c.open)-1].webStyle
}

func (c *webCell) write(text string) {
	if l := c.inside(); !l.hidden {
		c.text.writeIn(font{l.struck, l.raised}, text)
	}
}

func (c *webCell) close(name string) {
	for i, e := range slices.Backward(c.open) {
		if e.name == name {
			c.open = c.open[:i]
			return
		}
	}
}
