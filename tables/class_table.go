package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// The tables of a company's own class. They are written as the manuals' are, but a cell may hold any figure,
// the columns may have names, and a single amount matches only itself.

const (
	// ownCells is what such a table holds: figures, ranges and "refer".
	ownCells holding = "own"

	mostColumns = 200
	// longestFigure is the most characters in a figure of a cell or a step.
	longestFigure = 60
)

// HasNamedRows reports whether a row is found by its name, and not by an amount.
func (t *Table) HasNamedRows() bool { return !t.byAmount() }

// HasNamedColumns reports whether a column is found by its name, which is its Text.
func (t *Table) HasNamedColumns() bool {
	return len(t.Columns) > 0 && !t.Columns[0].from.set && !t.Columns[0].to.set
}

// isSingle reports whether the band is one amount alone.
func (b *Band) isSingle() bool { return b.from.set && b.written.low == b.written.high }

// matchesOnlyItself reports whether a band is a single amount that takes in no other, and leaves no gap beside it.
func (t *Table) matchesOnlyItself(band *Band) bool { return t.holds == ownCells && band.isSingle() }

// ReadFigure reads a figure of a company's own class exactly, with or without commas between its thousands.
func ReadFigure(written string) (decimal.Decimal, error) {
	written = strings.TrimSpace(written)
	unsigned, negative := strings.CutPrefix(written, "-")
	if !negative {
		unsigned = strings.TrimPrefix(written, "+")
	}
	whole, fraction, _ := strings.Cut(unsigned, ".")
	digits := ungrouped(whole) + fraction
	if len(written) > longestFigure {
		return decimal.Zero, fmt.Errorf("%s is too long for a figure, whose most is %d characters", text.Cited(written), longestFigure)
	}
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return decimal.Zero, fmt.Errorf("%s is not a figure", text.Cited(written))
	}
	figure := decimal.RequireFromString(digits).Shift(-int32(len(fraction)))
	if negative {
		figure = figure.Neg()
	}
	return figure, nil
}

func parseOwnCell(written string) (Cell, error) {
	cell := Cell{Kind: Range, Text: text.OneLine(written)}
	lower := strings.ToLower(cell.Text)
	if lower == "refer" {
		cell.Kind = Refer
		return cell, nil
	}
	low, high, isRange := strings.Cut(lower, " to ")
	if !isRange {
		cell.Kind, high = Figure, low
	}
	var err error
	if cell.Low, err = ReadFigure(low); err == nil {
		cell.High, err = ReadFigure(high)
	}
	switch {
	case err != nil:
		return Cell{}, fmt.Errorf(`%w; write a figure like ".85" with no $ or %%, a range like ".75 to 2.00", or "refer"`, err)
	case cell.Low.GreaterThan(cell.High):
		return Cell{}, fmt.Errorf("the range %s is upside down; write the lower figure first", text.Cited(written))
	}
	return cell, nil
}

// isBand tells an amount or a band from a name. One that is upside down is still a band, and a faulty one.
func isBand(key string) bool {
	rest := strings.ToLower(key)
	for _, word := range [...]string{"up to ", "under ", "over ", " and over", " and ", " to "} {
		rest = strings.ReplaceAll(rest, word, " ")
	}
	_, err := parseBand(key)
	return err == nil || strings.ContainsAny(rest, "0123456789") && strings.Trim(rest, "0123456789, ") == ""
}

func ownColumns(texts []string) ([]Band, error) {
	columns := make([]Band, len(texts))
	for i, written := range texts {
		written = text.OneLine(written)
		same := func(column Band) bool { return strings.EqualFold(column.Text, written) }
		switch {
		case isBand(written) != isBand(texts[0]):
			return nil, mixed("columns", texts[0], written)
		case written == "" || slices.ContainsFunc(columns[:i], same):
			return nil, fmt.Errorf("%s is empty or given twice; give each column a name of its own", text.Cited(written))
		case !isBand(written):
			columns[i].Text = written
			continue
		}
		var err error
		if columns[i], err = parseBand(written); err != nil {
			return nil, err
		}
		if i > 0 && !columns[i].isSingle() {
			columns[i].follow(columns[i-1])
		}
	}
	return columns, nil
}

func mixed(what, one, other string) error {
	if !isBand(one) {
		one, other = other, one
	}
	return fmt.Errorf(`the %s are all names or all bands, and %s is a band while %s is a name; `+
		`a band has whole amounts, like "2,500", "up to 50,000", "50,001 to 100,000" or "over 100,000"`, what, text.Cited(one),
		text.Cited(other))
}

// newTable reads a table of a class that the file writes whole.
func (c *classChange) newTable(item *Item, r *faultLog) *Table {
	table := &Table{Section: c.Key, Name: item.Key, keyedBy: open, holds: ownCells}
	first := slices.IndexFunc(item.Items, func(row *Item) bool { return !slices.Contains(describingKeys, row.Key) })
	if first >= 0 && isBand(item.Items[first].Key) {
		table.keyedBy = banded
	}
	return c.changedTable(table, item, r)
}

var describingKeys = []string{"title", "rule", "columns"}

// changedTable lays the file's rows over a table.
func (c *classChange) changedTable(before *Table, item *Item, r *faultLog) *Table {
	table := *before
	table.Rows = slices.Clone(before.Rows)
	m, faults := amending{Table: &table, manual: before, faults: r, given: once{}}, r.count
	if len(item.Items) > mostRows+len(describingKeys) {
		m.fault(c.at(item), "there are %d rows, and the most is %d", len(item.Items), mostRows)
		return before
	}
	var rows []entry
	for _, line := range item.Items {
		e, err := c.entryOf(line)
		switch {
		case err != nil:
			m.fault(e.place, "%v", err)
		case e.key == "title":
			table.Title = text.OneLine(e.text())
		case e.key == "rule":
			table.Rule = text.OneLine(e.text())
		case e.key == "columns":
			m.setOwnColumns(e)
		default:
			rows = append(rows, e)
		}
	}
	for _, row := range rows {
		if err := m.setOwnRow(row); err != nil {
			m.fault(row.place, "%s: %v", text.Cited(row.key), err)
		}
	}
	if r.count == faults && len(table.Rows) == 0 {
		m.fault(c.at(item), `the table has no rows; write one like painting = ".20 to .40" or "up to 50,000" = 1.25`)
	}
	if r.count == faults && table.byAmount() {
		m.arrangeBands()
	}
	if r.count == faults {
		m.checkWhole(c.at(item))
	}
	return &table
}

func (c *classChange) entryOf(item *Item) (entry, error) {
	e, values := entry{key: text.OneLine(item.Key), place: c.at(item)}, []*Item{item}
	if item.Kind == ListItem {
		values = item.Items
	}
	for _, value := range values {
		if value.Kind == ListItem || value.Kind == GroupItem {
			return e, fmt.Errorf("%s takes a figure, a text in quotes, or one [list] of them; put a name that has a point in quotes",
				text.Cited(e.key))
		}
		e.values = append(e.values, value.Text)
	}
	return e, nil
}

func (m *amending) setOwnColumns(e entry) {
	if len(e.values) == 0 || len(e.values) > mostColumns {
		m.fault(e.place, "there are %d columns, and a table that has any has from 1 to %d", len(e.values), mostColumns)
		return
	}
	columns, err := ownColumns(e.values)
	if err != nil {
		m.fault(e.place, "columns: %v", err)
		m.Columns = make([]Band, len(e.values)) // The rows can still be counted.
		return
	}
	if slices.EqualFunc(columns, m.Columns, sameColumn) {
		return
	}
	m.Columns, m.columnsAt = columns, e.place
	if m.HasNamedColumns() || !m.checkSequence(columns, true, func(int) place { return e.place }) || m.manual.HasNamedColumns() {
		return
	}
	for _, column := range m.manual.Columns {
		if !column.isSingle() && !covers(columns, column) {
			m.fault(e.place, "the columns leave a gap: they must hold all of the earlier %s", text.Cited(column.Text))
		}
	}
}

// sameColumn compares bands by their amounts, and names in any letter case.
func sameColumn(a, b Band) bool {
	return a.written == b.written && (a.from.set || a.to.set || strings.EqualFold(a.Text, b.Text))
}

func (m *amending) setOwnRow(e entry) error {
	same := func(row Row) bool { return strings.EqualFold(row.Key, e.key) }
	switch {
	case e.key == "":
		return errors.New("a row needs a name")
	case isBand(e.key) != m.byAmount() && len(m.Rows) > 0:
		return mixed("rows", m.Rows[0].Key, e.key)
	case m.byAmount():
		band, err := parseBand(e.key)
		if err != nil {
			return err
		}
		same = func(row Row) bool { return row.Band.written == band.written }
	}
	at := slices.IndexFunc(m.Rows, same)
	if at >= 0 {
		e.key = m.Rows[at].Key
	}
	if !m.given.first(strings.ToLower(e.key), e, m.faults) {
		return nil
	}
	if strings.EqualFold(e.text(), drop) {
		return m.dropOwnRow(at)
	}
	row, err := m.parseRow(e)
	if err != nil {
		// The row stays, so that the steps which name it are not at fault too.
		row.Cells = slices.Repeat([]Cell{{Kind: Figure}}, max(1, len(m.Columns)))
		err = withNearestKey(e, err)
	}
	if at < 0 {
		m.Rows = append(m.Rows, row)
	} else {
		m.Rows[at] = row
	}
	return err
}

// withNearestKey adds to the fault of a row that it may be no row at all, but a misspelt title, rule or columns.
func withNearestKey(e entry, err error) error {
	if near := text.Nearest(e.key, describingKeys); strings.HasPrefix(strings.ToLower(e.key), near[:2]) {
		return fmt.Errorf("%w; if this is no row, the nearest key is %s", err, text.Cited(near))
	}
	return err
}

func (m *amending) dropOwnRow(at int) error {
	switch {
	case at < 0:
		return errors.New("there is no such row to drop")
	case !m.Rows[at].Band.isSingle():
		return errors.New("only a single amount can be dropped; to withdraw any other row, write the class again whole")
	}
	m.Rows = slices.Delete(m.Rows, at, at+1)
	return nil
}
