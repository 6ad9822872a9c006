package grid

import (
	"errors"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// Tables, and the elements within one cell, nest at most so deep.
const maxTables, maxElements = 32, 256

var (
	errNoTable = errors.New("it is a web page without a table (Excel keeps a page's sheets in a folder beside it): open it and save the schedule as .xlsx or .csv, or paste the rows")
	errCutPage = errors.New("the web page is damaged or was not fully copied: ask for a new copy")
)

// A webPage becomes one sheet, as it does in Excel: its tables in turn, with a
// row for each line of text between them. It is read tag by tag, since a tree
// of a large export takes gigabytes.
type webPage struct {
	*builder
	hints   Hints
	classes map[string]look
	tables  []*webTable // those open, outermost first
	loose   webCell     // text outside any cell
	held    int         // cells of inner tables, which wait for their outer row to end
	err     error
}

func readHTML(text string, hints Hints) ([]*Sheet, error) {
	w := &workbook{}
	p := &webPage{builder: w.newSheet("", false), hints: hints, classes: map[string]look{}}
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
			switch raw = 0; e.tag {
			case atom.Style, atom.Script, atom.Title, atom.Noscript, atom.Noframes, atom.Iframe, atom.Textarea:
				if raw = e.tag; kind == html.SelfClosingTagToken {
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
			around = around.with(outer.rowLook)
		}
		p.tables = append(p.tables, &webTable{look: around.with(e.look)})
	case t == nil:
		p.openInline(e)
	case e.tag == atom.Col:
		if t.columns += e.columns; e.hidden && len(p.tables) == 1 {
			p.hideColumns(t.columns-e.columns, t.columns-1)
		}
	case e.tag == atom.Thead, e.tag == atom.Tbody, e.tag == atom.Tfoot:
		p.endRow(t)
		t.sectionLook, t.inFoot, t.spans = e.look, e.tag == atom.Tfoot, nil
	case e.tag == atom.Tr:
		p.endRow(t)
		t.startRow(e.look)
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
	switch c := p.cell(); e.tag {
	case atom.Br, atom.Hr, atom.Img, atom.Input, atom.Meta, atom.Link, atom.Wbr: // never closed
	default:
		if len(c.open) < maxElements {
			c.open = append(c.open, openElement{e.name, c.inside().with(e.look)})
		}
	}
}

func (p *webPage) close(tag atom.Atom, name string) {
	switch t := p.table(); {
	case t != nil && tag == atom.Table:
		p.endTable()
	case t != nil && (tag == atom.Thead || tag == atom.Tbody || tag == atom.Tfoot):
		p.endRow(t)
		t.sectionLook, t.inFoot, t.spans = look{}, false, nil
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
