package schedule

import (
	"slices"
	"strings"

	"loadline/ui/internal/intake/grid"
)

// headerSearch is how many filled rows may stand above the header.
const headerSearch = 100

// A verdict says how much a row looks like a header.
type verdict struct {
	// Its cells: all, those that name a wanted field, and those that any list might have as headings.
	filled, wanted, familiar int
	money                    bool // a cell names an amount
	amounts                  bool // a cell is an amount, which no header holds
}

func (v verdict) strong() bool { return v.wanted >= 2 && v.money && !v.amounts }

func (l *list) judge(r grid.Row) (v verdict) {
	if slices.ContainsFunc(r.Cells, func(c grid.Cell) bool { f, ok := figureIn(c); return ok && f.body != "000" && !isYear(c.Text) }) {
		return verdict{amounts: true}
	}
	filled := r.Filled()
	details := isDetails(filled)
	years, described := false, false
	for _, text := range filled {
		v.filled++
		if years = years || isYear(text); len(text) > 80 || details && strings.HasSuffix(text, ":") {
			continue
		}
		h := headingOf(text)
		wanted, money := l.knows(h)
		tick(&v.wanted, wanted)
		tick(&v.familiar, wanted || h.weigh("heading") >= named)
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
		if isLabel(cells[i]) || headingOf(cells[i]).weigh("heading") >= named {
			unanswered++
		} else {
			answered++
		}
	}
	return answered > 0 && answered >= unanswered && isLabel(cells[0])
}

// knows reports whether a heading names any wanted field, and whether the amount.
func (l *list) knows(h heading) (wanted, money bool) {
	money = l.main.points(h) >= leftover
	return money || slices.ContainsFunc(l.fields, func(f field) bool { return f.points(h) >= named }), money
}

func (l *list) namesMoney(c grid.Cell) bool {
	return c.Text != "" && len(c.Text) <= 80 && l.main.points(headingOf(c.Text)) >= leftover
}

// findHeader returns the index of the header row, or -1.
func (l *list) findHeader(s *grid.Sheet) int {
	rows := s.Rows[:min(len(s.Rows), headerSearch)]
	strong, weak := -1, -1
	var best, fair verdict
	belowAmounts, settled := false, false
	for i, r := range rows {
		v := l.judge(r)
		// One known word makes a header only above the first amount, in a row as wide as the next.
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
		if v := l.judge(s.Rows[i]); v.amounts || v.filled < 2 && first != "" || strings.HasSuffix(first, ":") {
			return grid.Row{}
		}
		return s.Rows[i]
	}
	above, below := neighbour(-1), neighbour(1)
	names := make([]string, s.Width)
	for i := range names {
		name := own.At(i).Text
		if top := above.At(i).Text; top != name && l.qualifies(top, name) {
			name = strings.TrimSpace(top + " " + name)
		}
		if under := below.At(i); !under.Is(grid.Merged) && l.qualifies(under.Text, name) {
			name = strings.TrimSpace(name + " " + under.Text)
		}
		names[i] = name
	}
	return names
}

// qualifies reports whether extra, above or below a header, is part of it.
func (l *list) qualifies(extra, name string) bool {
	if phraseOf(extra) == "" || strings.HasSuffix(extra, ":") {
		return false
	}
	more, own := headingOf(extra), headingOf(name)
	moreWanted, moreMoney := l.knows(more)
	ownWanted, ownMoney := l.knows(own)
	switch power, _ := scaleOf(extra, false); {
	case name == "", own.Only("identifier"): // Serial above Number
		return moreWanted || more.weigh("heading") >= named
	case ownMoney && power > 0:
		return true
	}
	// A group heading such as "Insured equipment" must not turn "Make" into money.
	return more.weigh("qualifier") >= named && more.weigh("heading") >= named && (ownMoney || moreMoney && (!ownWanted || own.Only("unit")))
}
