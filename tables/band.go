package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// A Band is a stretch of amounts that a row or a column applies to.
type Band struct {
	// Text is the band as it was written, such as "50,001 to 100,000".
	Text string

	from, to edge
	// written is the band's extent by its text alone, before it follows another.
	written span
}

// An edge is one end of a band. One that is not set is no limit.
type edge struct {
	at            decimal.Decimal
	set, excluded bool
}

// Holds reports whether the amount lies in the band.
func (b *Band) Holds(amount decimal.Decimal) bool {
	if b.to.set {
		if c := amount.Cmp(b.to.at); c > 0 || c == 0 && b.to.excluded {
			return false
		}
	}
	if b.from.set {
		if c := amount.Cmp(b.from.at); c < 0 || c == 0 && b.from.excluded {
			return false
		}
	}
	return b.from.set || b.to.set
}

// Examples returns the amounts that the band names and holds, smallest first.
func (b *Band) Examples() []decimal.Decimal {
	var amounts []decimal.Decimal
	for _, end := range [...]edge{b.from, b.to} {
		if end.set && !end.excluded && (len(amounts) == 0 || !amounts[0].Equal(end.at)) {
			amounts = append(amounts, end.at)
		}
	}
	return amounts
}

// Edges gives the band's ends, which are whole amounts, and whether each is left out of it. An end that it lacks is not Valid.
func (b *Band) Edges() (from, to decimal.NullDecimal, fromExcluded, toExcluded bool) {
	from = decimal.NullDecimal{Decimal: b.from.at, Valid: b.from.set}
	to = decimal.NullDecimal{Decimal: b.to.at, Valid: b.to.set}
	return from, to, b.from.excluded, b.to.excluded
}

// Ends returns the least and the most that the band holds, to the cent. An end that it lacks is not Valid.
func (b *Band) Ends() (least, most decimal.NullDecimal) {
	least, most, leastExcluded, mostExcluded := b.Edges()
	if leastExcluded {
		least.Decimal = least.Decimal.Add(decimal.New(1, -2))
	}
	if mostExcluded {
		most.Decimal = most.Decimal.Sub(decimal.New(1, -2))
	}
	return least, most
}

func parseBand(written string) (Band, error) {
	band := Band{Text: strings.TrimSpace(written)}
	lower := strings.ToLower(band.Text)
	from, to := lower, lower
	if rest, ok := strings.CutPrefix(lower, "up to "); ok {
		from, to = "", rest
	} else if strings.HasPrefix(lower, "under ") {
		from = ""
	} else if strings.HasPrefix(lower, "over ") {
		to = ""
	} else if rest, ok := strings.CutSuffix(lower, " and over"); ok {
		from, to = rest, ""
	} else if low, high, ok := strings.Cut(lower, " to "); ok {
		from, to = low, high
	}
	var fromOK, toOK bool
	band.from, fromOK = parseEdge(from, "over ")
	band.to, toOK = parseEdge(to, "under ")
	if !fromOK || !toOK || lower == "" {
		return Band{}, fmt.Errorf(`%s is not an amount or a band; write one like "2,500", "up to 50,000", `+
			`"50,001 to 100,000", "2,500 to under 5,000" or "over 100,000"`, text.Cited(written))
	}
	band.written = band.span()
	if band.written.low > band.written.high {
		return Band{}, fmt.Errorf("the band %s holds no amount; write the lower amount first", text.Cited(written))
	}
	return band, nil
}

func parseEdge(written, excluding string) (edge, bool) {
	if written == "" {
		return edge{}, true
	}
	written, excluded := strings.CutPrefix(written, excluding)
	at, err := parseNumber(written)
	return edge{at: at, set: true, excluded: excluded}, err == nil && at.IsInteger() && !at.IsNegative()
}

// follow closes the gap that whole dollars leave between bands: after
// "up to 50,000", the band "50,001 to 100,000" starts a cent above 50,000.
func (b *Band) follow(before Band) {
	if b.from.set && !b.from.excluded && before.to.set && !before.to.excluded &&
		b.from.at.Sub(before.to.at).Equal(decimal.NewFromInt(1)) {
		b.from = edge{at: before.to.at, set: true, excluded: true}
	}
}

// Bands are changed by writing new ones: each takes the place of those that it overlaps,
// and the result must still hold every amount that was rated before.

// A span is a band of whole amounts on a doubled scale, where 2n is the amount n and
// 2n+1 is everything between n and n+1. Open and closed ends then compare alike.
type span struct{ low, high int64 }

func (b *Band) span() span {
	s := span{0, math.MaxInt64}
	if b.from.set {
		s.low = 2 * b.from.at.IntPart()
		if b.from.excluded {
			s.low++
		}
	}
	if b.to.set {
		s.high = 2 * b.to.at.IntPart()
		if b.to.excluded {
			s.high--
		}
	}
	return s
}

func (s span) overlaps(other span) bool { return s.low <= other.high && other.low <= s.high }

// meets reports whether next starts where s ends, as follow has it: 50,001 comes after 50,000.
func (s span) meets(next span) bool {
	return next.low-s.high == 1 || next.low-s.high == 2 && s.high%2 == 0
}

// covers reports whether bands, in order, hold every amount of another.
func covers(bands []Band, other Band) bool {
	need := other.written
	if !other.from.set {
		need.low = 2 // "1 to 500" will do for "up to 500": no limit or deductible is 0.
	}
	var run span
	for i := range bands {
		if s := bands[i].written; i > 0 && run.meets(s) {
			run.high = s.high
		} else {
			run = s
		}
		if run.low <= need.low && need.high <= run.high {
			return true
		}
	}
	return false
}

func bandsOf(rows []Row) []Band {
	bands := make([]Band, len(rows))
	for i := range rows {
		bands[i] = rows[i].Band
	}
	return bands
}

// arrangeBands puts the rows of a table of amounts in order, and checks them.
func (m *amending) arrangeBands() {
	given := slices.DeleteFunc(slices.Clone(m.Rows), func(row Row) bool { return !m.isGiven(row) })
	rival := func(band Band) int {
		return slices.IndexFunc(given, func(row Row) bool { return row.Band.written.overlaps(band.written) })
	}
	var rows []Row
	var needed []Band
	for _, row := range m.Rows {
		if m.isGiven(row) || rival(row.Band) < 0 {
			rows = append(rows, row)
		} else {
			needed = append(needed, row.Band)
		}
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(a.Band.written.low, b.Band.written.low) })

	sound := m.checkSequence(bandsOf(rows), m.keyedBy == banded, func(i int) place {
		if m.isGiven(rows[i]) {
			return rows[i].place
		}
		return rows[i-1].place
	})
	for _, band := range needed {
		if sound && !covers(bandsOf(rows), band) {
			row := given[rival(band)]
			m.fault(row.place, "%s takes the place of %s and leaves a gap; add a row for the rest of that band",
				text.Cited(row.Key), text.Cited(band.Text))
		}
	}
	m.Rows = nil
	for _, row := range rows {
		row.Band, _ = parseBand(row.Key) // Afresh, since it may now follow another band.
		m.addRow(row)
	}
}

// checkSequence checks each band against the one before it. placeOf says where to report the pair.
func (m *amending) checkSequence(bands []Band, unbroken bool, placeOf func(int) place) bool {
	faults := m.faults.count
	for i := 1; i < len(bands); i++ {
		before, next := bands[i-1], bands[i]
		switch {
		case before.written.overlaps(next.written):
			m.fault(placeOf(i), "%s and %s overlap; start each band just above the end of the one before",
				text.Cited(before.Text), text.Cited(next.Text))
		case next.written.low < before.written.low:
			m.fault(placeOf(i), "%s comes after %s; put the lowest first", text.Cited(next.Text), text.Cited(before.Text))
		case m.matchesOnlyItself(&before) || m.matchesOnlyItself(&next):
		case unbroken && !before.written.meets(next.written):
			m.fault(placeOf(i), "there is a gap between %s and %s; start each band just above the end of the one before",
				text.Cited(before.Text), text.Cited(next.Text))
		}
	}
	return m.faults.count == faults
}

func (m *amending) setColumns(e entry) {
	columns, err := parseColumns(e.values)
	switch {
	case len(m.Columns) == 0:
		m.fault(e.place, "this table has no columns; remove the line")
	case err != nil:
		m.fault(e.place, "columns: %v", err)
	case slices.EqualFunc(columns, m.Columns, func(a, b Band) bool { return a.written == b.written }):
	case m.checkSequence(columns, true, func(int) place { return e.place }):
		for _, column := range m.manual.Columns {
			if !covers(columns, column) {
				m.fault(e.place, "the columns leave a gap: they must hold all of the manual's %s", text.Cited(column.Text))
			}
		}
		for i := range columns {
			columns[i].Text = text.OneLine(columns[i].Text)
		}
		m.Columns, m.columnsAt = columns, e.place
	}
}
