package tables

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"loadline/tables/text"
)

// An amendment is what one file says about one table.
type amendment struct {
	manual  *Table
	entries []entry
}

const (
	// drop, in place of a row's figures, withdraws the row.
	drop = "drop"
	// mostRows bounds the work on a table, since rating searches its rows one by one.
	mostRows = 2000
)

// An amending is a table being changed.
type amending struct {
	*Table
	manual *Table
	faults *faultLog
	// given holds the keys of the rows that the file names.
	given once
	// columnsAt is set once the file has changed the columns.
	columnsAt place
}

// amend replaces one of the edition's tables. After any fault it leaves the table as it was.
func (e *Edition) amend(a amendment, r *faultLog) {
	if len(a.entries) == 0 {
		return
	}
	before, faults := e.Table(a.manual.Section, a.manual.Name), r.count
	if before == nil { // A state's first taxes.
		before = a.manual
	}
	table := *before
	table.Rows = slices.Clone(before.Rows)
	m := amending{Table: &table, manual: a.manual, faults: r, given: once{}}
	if len(a.entries) > mostRows {
		m.fault(a.entries[mostRows].place, "there are %d rows, and the most is %d", len(a.entries), mostRows)
		return
	}
	rows := m.describe(a.entries)
	if r.count > faults {
		return
	}
	for _, row := range rows {
		if err := m.setRow(row); err != nil {
			r.add(row.place, "[%s] %s: %v", table.heading(), text.Cited(row.key), err)
		}
	}
	if r.count == faults && table.byAmount() {
		m.arrangeBands()
	}
	if r.count == faults {
		m.checkWhole(a.entries[0].place)
	}
	if r.count == faults {
		e.put(&table)
	}
}

func (m *amending) fault(at place, format string, args ...any) {
	m.faults.add(at, "[%s] %s", m.heading(), fmt.Sprintf(format, args...))
}

// describing gives the keys that describe a table, with the values that no company may change.
// They are accepted so that a table can be copied whole from the manuals' files.
func (t *Table) describing() map[string]string {
	return map[string]string{"title": t.Title, "rule": t.Rule, "rows": string(t.keyedBy), "holds": string(t.holds), "columns": ""}
}

// describe takes the entries that are not rows, and returns the rest.
func (m *amending) describe(entries []entry) (rows []entry) {
	fixed, given := m.describing(), once{}
	for _, e := range entries {
		value, describes := fixed[e.key]
		switch {
		case !describes:
			rows = append(rows, e)
		case !given.first(e.key, e, m.faults):
		case e.key == "columns":
			m.setColumns(e)
		case e.text() != value:
			m.fault(e.place, "%s cannot be changed from %s; remove the line", text.Cited(e.key), text.Cited(value))
		}
	}
	return rows
}

// locate finds the row that a key means, however its amount or commodity is spelt, or
// gives -1 for a row that may be added. It also gives the key as the table will have it.
func (m *amending) locate(key string) (int, string, error) {
	same := func(row Row) bool { return row.Key == key }
	switch {
	case m.byAmount():
		band, err := parseBand(key)
		if err != nil {
			return 0, "", err
		}
		key, same = text.OneLine(band.Text), func(row Row) bool { return row.Band.written == band.written }
	case m.holds == classes, m.holds == taxes:
		tidy := commodityName
		if m.holds == taxes {
			tidy = m.taxName
		}
		var err error
		if key, err = tidy(key); err != nil {
			return 0, "", err
		}
		same = func(row Row) bool { return strings.EqualFold(row.Key, key) }
	}
	at := slices.IndexFunc(m.Rows, same)
	switch {
	case at >= 0:
		return at, m.Rows[at].Key, nil
	case m.keyedBy == named && m.holds == classes:
		return 0, "", fmt.Errorf("there is no such row; the nearest is %s, and any commodity may go under [commodities.settled]",
			text.Cited(text.Nearest(key, m.keys())))
	case m.keyedBy == named:
		return 0, "", fmt.Errorf("there is no such row; the nearest is %s", text.Cited(text.Nearest(key, m.keys())))
	case m.holds == percents:
		return -1, key, m.checkModificationName(key)
	}
	return -1, key, nil
}

var modificationKey = regexp.MustCompile(`^[a-z][a-z0-9_]{0,39}$`)

// checkModificationName keeps a misspelt row from becoming a second credit beside the manual's.
func (m *amending) checkModificationName(key string) error {
	if !modificationKey.MatchString(key) {
		return errors.New("name a modification in up to 40 small letters, digits and _, like loss_experience")
	}
	if near := text.Nearest(key, m.manual.keys()); near != key && levenshtein.ComputeDistance(key, near) <= 2 {
		return fmt.Errorf("this is nearly %s; spell it so, or give a new modification a name of its own", text.Cited(near))
	}
	return nil
}

func (m *amending) setRow(e entry) error {
	at, key, err := m.locate(e.key)
	if err != nil || !m.given.first(strings.ToLower(key), e, m.faults) {
		return err
	}
	if m.holds != words && strings.EqualFold(e.text(), drop) {
		return m.dropRow(at)
	}
	e.key = key
	row, err := m.parseRow(e)
	if _, unreadable := errors.AsType[*cellError](err); unreadable {
		return fmt.Errorf("%w; write %s", err, m.manual.ruleFor(key, "").wanted())
	}
	if err == nil {
		err = m.checkRow(&row)
	}
	switch {
	case err != nil:
	case at < 0:
		m.Rows = append(m.Rows, row)
	default:
		m.Rows[at] = row
	}
	return err
}

func (m *amending) dropRow(at int) error {
	switch {
	case m.keyedBy != open && m.keyedBy != offered:
		return errors.New("only a deductible, a modification, a tax or a settled commodity can be dropped")
	case at < 0:
		return errors.New("there is no such row to drop")
	}
	m.Rows = slices.Delete(m.Rows, at, at+1)
	return nil
}

func (m *amending) isGiven(row Row) bool {
	_, given := m.given[strings.ToLower(row.Key)]
	return given
}

func (m *amending) checkRow(row *Row) error {
	if m.holds == words {
		return m.checkWords(row)
	}
	if m.holds == taxes {
		return nil // Reading it was the check.
	}
	for i, cell := range row.Cells {
		column := m.columnText(i)
		if err := m.manual.ruleFor(row.Key, column).check(cell); err != nil {
			if column != "" {
				return fmt.Errorf("in the column %s, %w", text.Cited(column), err)
			}
			return err
		}
		row.Cells[i].Text = text.OneLine(cell.Text)
	}
	return nil
}

// checkWhole finds what is wrong with the rows taken together.
func (m *amending) checkWhole(at place) {
	for _, row := range m.Rows {
		if m.columnsAt.file != "" && !m.isGiven(row) {
			m.fault(m.columnsAt, "the columns change, so the row %s must be given too", text.Cited(row.Key))
		}
	}
	switch {
	case m.holds == weights && !slices.ContainsFunc(m.Rows, func(row Row) bool { return row.Cells[0].Low.IsPositive() }):
		m.fault(at, "every weight is 0, so the answers would count for nothing; leave one above 0")
	case m.heading() == zonesTable:
		m.checkZones(at)
	}
}
