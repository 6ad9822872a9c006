package rating

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Form shows this many rows of a list on each side of the focus, and the steps of this many.
const formRows, formSteps = 60, 25

// A listing is a list of the quote, opened.
type listing struct {
	rows  []scope
	table *List // nil unless the form is being written down
}

// listedRow ties a row's scope to its line of the table.
type listedRow struct {
	table   *List
	row     *Row
	scope   *scope
	focused bool
}

// list opens a list that must have rows. Each row may carry a description.
func (s *scope) list(key string) listing {
	listed := s.openList(key, required)
	for i := range listed.rows {
		listed.rows[i].mustBeObject()
		listed.rows[i].note("description")
	}
	return listed
}

func (s *scope) openList(key string, needs need) listing {
	value := s.take(key)
	switch {
	case value == nil && needs&required == 0 && !s.showing():
		return listing{}
	case value != nil && value.Kind() != quote.IsList:
		s.wrong(key, value, "should be a list in [ ]").Mend = setting("remove it", s.path(key), nil)
		value = nil
	case len(value.Items()) > quote.MaxRows:
		s.wrong(key, value, "is too long; the most is "+text.Counted(quote.MaxRows, "row"))
	case len(value.Items()) == 0 && needs&required != 0:
		s.problem(key, "At least one %s is needed", s.wording(key).Row).Missing = true
	}
	listed := listing{rows: s.newScopes(len(value.Items()))}
	topic := ""
	if key != "coverages" { // A coverage's fields are worded under its class.
		topic = s.topic + key + "."
	}
	for i, item := range value.Items() {
		row := &listed.rows[i]
		row.worksheet, row.value, row.parent, row.key, row.index, row.topic, row.hidden = s.worksheet, item, s, key, i, topic, true
	}
	if len(listed.rows) > 0 {
		s.lists = append(s.lists, listed.rows)
	}
	if s.showing() {
		s.showList(key, &listed)
	}
	return listed
}

func (s *scope) showList(key string, listed *listing) {
	field := s.field(key, Rows)
	listed.table = &List{Noun: s.wording(key).Row, Count: len(listed.rows)}
	field.List, field.Shown = listed.table, text.Counted(len(listed.rows), listed.table.Noun)
	s.show(field, key)

	from, to, focus := 0, len(listed.rows), -1
	if s.Detail == Form {
		if rest, ok := strings.CutPrefix(s.Focus, field.Path+"["); ok {
			digits, _, _ := strings.Cut(rest, "]")
			focus, _ = strconv.Atoi(digits)
		}
		centre := min(max(0, focus), to)
		from, to = max(0, centre-formRows), min(to, centre+formRows)
	}
	listed.table.Rows = make([]Row, to-from)
	lines := make([]listedRow, to-from)
	for i := range lines {
		row := &listed.rows[from+i]
		listed.table.Rows[i].Index = row.index
		lines[i] = listedRow{table: listed.table, row: &listed.table.Rows[i], scope: row, focused: row.index == focus}
		row.hidden, row.within = false, &lines[i]
	}
}

// columnKey names a field by its path from the row.
func (r *listedRow) columnKey(s *scope, key string) string {
	for ; s != r.scope; s = s.parent {
		key = s.key + "." + key
	}
	return key
}

func (r *listedRow) columnAt(key string) int {
	for i := range r.table.Columns {
		if r.table.Columns[i].Key == key {
			return i
		}
	}
	return -1
}

// column returns the column of a field that has been added.
func (r *listedRow) column(s *scope, key string) *Column {
	return &r.table.Columns[r.columnAt(r.columnKey(s, key))]
}

func (r *listedRow) add(s *scope, field Field, key string) {
	name := r.columnKey(s, key)
	at := r.columnAt(name)
	if at < 0 {
		at = len(r.table.Columns)
		r.table.Columns = append(r.table.Columns, Column{
			Key: name, Label: field.Label, Kind: field.Kind, Letter: field.Letter, Minor: field.Minor, Slider: field.Range != nil,
			Needed: field.Kind == OneOf || field.Kind == Month, Headers: s.wording(key).Headers, Choices: field.Choices,
		})
	}
	if field.Shown != "" && (field.Range == nil || field.Value != "") {
		cells := slices.Grow(r.row.Cells, len(r.table.Columns)-len(r.row.Cells))
		r.row.Cells = cells[:max(len(cells), at+1)]
		r.row.Cells[at] = field.Shown
	}
	if r.focused {
		r.row.Fields = append(r.row.Fields, field)
	}
}

// column returns a column of the table, to say more about it.
func (l listing) column(key string) *Column {
	if l.table != nil {
		for i := range l.table.Columns {
			if l.table.Columns[i].Key == key {
				return &l.table.Columns[i]
			}
		}
	}
	return &Column{}
}

// totals names the list's main column and gives its total.
func (l listing) totals(key string, total num) {
	if l.column(key).Main = true; l.table != nil && total.known {
		l.table.Total = total.shown()
	}
}

// rowExplained reports whether steps are written for this scope: the live worksheet shows only a list's first rows.
func (s *scope) rowExplained() bool {
	return s.explaining() && (s.Detail != Form || s.index < formSteps || s.key == "coverages")
}

// rowStep labels a step about one row. It also silences the row's arithmetic where nobody will read it.
func (s *scope) rowStep(noun string, figure num) (string, num) {
	if !s.rowExplained() {
		figure.untraced = true
		return "", figure
	}
	return noun + " " + strconv.Itoa(s.index+1), figure
}

// sumOf is the step that adds up a figure over the rows of a list.
func (s *scope) sumOf(label string, t *tally, noun string) num {
	if !s.explaining() {
		return s.total(t, asMoney)
	}
	return s.step(label, "total of "+text.Counted(t.rows, noun), s.total(t, asMoney))
}
