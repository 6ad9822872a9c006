package grid

import (
	"slices"
	"strings"
)

// A webTable is a <table> being read.
type webTable struct {
	look, sectionLook, rowLook look
	inRow, inCell, inFoot      bool
	cell                       webCell
	cells                      []Cell // of the open row
	column, columns            int    // the next cell's, and the count of <col>s
	spans                      []webSpan
	inner                      []innerTable // within the open row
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

func (t *webTable) startRow(own look) {
	t.inRow, t.rowLook, t.cells, t.column = true, t.look.with(t.sectionLook).with(own), t.cells[:0], 0
}

func (t *webTable) startCell(e element) {
	if !t.inRow {
		t.startRow(look{})
	}
	for t.column < len(t.spans) && t.spans[t.column].rows > 0 {
		t.column++
	}
	t.inCell = true
	t.cell = webCell{element: e, text: richText{text: t.cell.text.text[:0]}, open: t.cell.open[:0]}
	t.cell.struck = e.struck || t.rowLook.struck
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
	if p.endCell(t); !t.inRow {
		return
	}
	below := p.placeInner(t)
	r := Row{Cells: t.cells, Hidden: t.rowLook.hidden}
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
			if p.held -= len(r.Cells) + 1; len(r.Filled()) > 1 {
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
	if p.held += len(r.Cells) + 1; p.held > maxCells {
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
		if t.rows = append(t.rows, t.foot...); len(t.rows) > 0 {
			outer.inner = append(outer.inner, innerTable{outer.column, t.rows})
		}
		return
	}
	for _, r := range t.foot {
		p.emit(r)
	}
}
