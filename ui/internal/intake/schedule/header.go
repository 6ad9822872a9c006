package schedule

import (
	"fmt"
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// headerSearch is how many filled rows may stand above the header.
const headerSearch = 100

// A headerScore says how much a row looks like a header.
type headerScore struct {
	filled   int  // cells
	wanted   int  // cells that name a wanted field
	familiar int  // cells that any list might have as headings
	money    bool // a cell names an amount
	amounts  bool // a cell is an amount, which no header holds
}

func (v headerScore) strong() bool { return v.wanted >= 2 && v.money && !v.amounts }

func (l *list) scoreHeader(r grid.Row) (v headerScore) {
	isAmount := func(c grid.Cell) bool {
		f, ok := figureIn(c)
		return ok && f.body != "000" && !isYear(c.Text)
	}
	if slices.ContainsFunc(r.Cells, isAmount) {
		return headerScore{amounts: true}
	}
	filled := r.Filled()
	details := isDetails(filled)
	years, described := false, false
	for _, text := range filled {
		v.filled++
		years = years || isYear(text)
		if len(text) > 80 || details && strings.HasSuffix(text, ":") {
			continue
		}
		h := headingIn(l.topic, text)
		wanted, money := l.recognises(h)
		countIf(&v.wanted, wanted)
		countIf(&v.familiar, wanted || h.weigh("heading") >= namedPoints)
		v.money, described = v.money || money, described || h.Has("description")
	}
	// "Description, 2026, 2027" is a header, but "Equipment, 2000" is an item.
	v.amounts = years && !described
	return v
}

// isDetails reports whether a row is like "Insured:", "Ridge Excavating", "Limit:", "see below", where each
// label has its answer beside it. In a header, a label with a colon is followed by another heading.
func isDetails(cells []string) bool {
	isLabel := func(text string) bool { return strings.HasSuffix(text, ":") }
	answered, unanswered := 0, 0
	for i := 1; i < len(cells); i++ {
		if !isLabel(cells[i-1]) {
			continue
		}
		if isLabel(cells[i]) || headingOf(cells[i]).weigh("heading") >= namedPoints {
			unanswered++
		} else {
			answered++
		}
	}
	return answered > 0 && answered >= unanswered && isLabel(cells[0])
}

// recognises reports whether a heading names any wanted field, and whether the amount.
func (l *list) recognises(h heading) (wanted, money bool) {
	money = l.main.points(h) >= leftoverPoints
	return money || slices.ContainsFunc(l.fields, func(f field) bool { return f.points(h) >= namedPoints }), money
}

func (l *list) namesMoney(c grid.Cell) bool {
	return c.Text != "" && len(c.Text) <= 80 && l.main.points(headingOf(c.Text)) >= leftoverPoints
}

// findHeader returns the index of the header row, or -1.
func (l *list) findHeader(s *grid.Sheet) int {
	rows := s.Rows[:min(len(s.Rows), headerSearch)]
	strong, weak := -1, -1
	var best, fair headerScore
	belowAmounts, settled := false, false
	for i, r := range rows {
		v := l.scoreHeader(r)
		// A few known words make a header only above the first amount, in a row as wide as the next.
		alone := v.familiar > 0 && !belowAmounts && v.filled >= min(s.Width, 2) && i+1 < len(rows) && v.filled >= len(rows[i+1].Filled())
		plausible := alone || v.wanted >= 2 || v.familiar >= 2 && v.familiar*2 >= v.filled && !belowAmounts
		switch {
		case v.amounts && strong >= 0: // Of the headers above the first amount, the fullest wins.
			return strong
		case v.amounts:
			belowAmounts, settled = true, weak >= 0
		case v.strong() && v.wanted > best.wanted:
			strong, best = i, v
		case plausible && !settled && v.wanted+v.familiar >= fair.wanted+fair.familiar:
			weak, fair = i, v
		}
	}
	if strong >= 0 {
		return strong
	}
	return weak
}

// headerNames gives each column's header. One that is split over two rows, as
// "Unit" above "Value", is joined.
func (l *list) headerNames(s *grid.Sheet, header int) []string {
	own := s.Rows[header]
	neighbour := func(step int) grid.Row {
		i := header + step
		if i < 0 || i >= len(s.Rows) || s.Rows[i].Number != own.Number+step {
			return grid.Row{}
		}
		first := s.Rows[i].At(0).Text
		v := l.scoreHeader(s.Rows[i])
		if v.amounts || v.filled < 2 && first != "" || strings.HasSuffix(first, ":") {
			return grid.Row{}
		}
		return s.Rows[i]
	}
	above, below := neighbour(-1), neighbour(1)
	names := make([]string, s.Width)
	for i := range names {
		name := own.At(i).Text
		if top := above.At(i).Text; top != name && l.extendsHeader(top, name) {
			name = strings.TrimSpace(top + " " + name)
		}
		if under := below.At(i); !under.Is(grid.Merged) && l.extendsHeader(under.Text, name) {
			name = strings.TrimSpace(name + " " + under.Text)
		}
		names[i] = name
	}
	return names
}

// extendsHeader reports whether extra, above or below a header, is part of it.
func (l *list) extendsHeader(extra, name string) bool {
	if phraseOf(extra) == "" || strings.HasSuffix(extra, ":") {
		return false
	}
	more, own := headingOf(extra), headingOf(name)
	moreWanted, moreMoney := l.recognises(more)
	ownWanted, ownMoney := l.recognises(own)
	power, _ := scaleOf(extra, false)
	switch {
	case name == "", own.Only("identifier"): // Serial above Number
		return moreWanted || more.weigh("heading") >= namedPoints
	case ownMoney && power > 0:
		return true
	}
	// A group heading such as "Insured equipment" must not turn "Make" into money.
	isQualifier := more.weigh("qualifier") >= namedPoints && more.weigh("heading") >= namedPoints
	return isQualifier && (ownMoney || moreMoney && (!ownWanted || own.Only("unit")))
}

// maxTables bounds the work of sizing up a sheet again under each new header.
const maxTables = 200

// laterHeader handles a header below the first, and reports whether body[i] is
// one. If it orders its columns otherwise, the rows under it are read by it.
func (w *rowReader) laterHeader(i int) (bool, error) {
	r, first, chosen := w.body[i], w.sheet.Rows[w.header], w.reading.Mapping[w.main.Key]
	switch {
	case sameText(r, first):
		w.layout, w.headerFields = w.first, r.Fields
	case w.header > 0 && sameText(r, w.sheet.Rows[w.header-1]):
		// The upper half of a header, or the last title.
	case sameText(r, w.body[0]) && r.At(chosen).Text != "" && strings.HasSuffix(w.first.sources[chosen].Header, " "+r.At(chosen).Text):
		// The lower half.
	case !slices.ContainsFunc(r.Cells, w.namesMoney) || !w.scoreHeader(r).strong():
		return false, nil
	case r.Number != first.Number+1 && !sameText(r, w.body[0]):
		w.headerFields = r.Fields
		if !w.startTable(w.body[i:min(i+headerSearch, len(w.body))]) {
			return true, errAnotherTable(r)
		}
	}
	w.skip(r, "a header")
	return true, nil
}

func errAnotherTable(header grid.Row) error {
	return fmt.Errorf("row %d starts another table, whose amounts are unclear: "+
		"put each table on its own sheet, or paste one at a time", header.Number)
}

func sameText(a, b grid.Row) bool {
	return slices.EqualFunc(a.Cells, b.Cells, func(a, b grid.Cell) bool { return strings.EqualFold(a.Text, b.Text) })
}

// startTable maps the columns afresh from a header and a sample of its rows.
func (w *rowReader) startTable(rows []grid.Row) bool {
	w.tables++
	if w.tables > maxTables {
		return false
	}
	next := &table{sheet: &grid.Sheet{Rows: rows, Width: w.sheet.Width}, list: w.list}
	next.profileColumns(0)
	if !slices.ContainsFunc(next.sources, func(s source) bool { return s.figures > 0 }) {
		return true
	}
	if chosen := w.first.sources[w.reading.Mapping[w.main.Key]].Header; chosen != "" {
		if found, err := next.sourcesNamed(chosen); err == nil && len(found) == 1 {
			next.options.Mapping = map[string]int{w.main.Key: found[0]}
		}
	}
	next.options.Style = w.options.Style
	if next.mapColumns() != nil {
		return false
	}
	w.layout = next.layout
	w.notes.at(rows[0].Number, "another table", "another table starts here, with other columns, and its amounts were taken from %s",
		text.Cited(next.sources[next.at[w.main.Key]].Name()))
	for _, warning := range next.notes.warnings() {
		w.notes.say("In the table at row %d: %s", rows[0].Number, warning)
	}
	return true
}
