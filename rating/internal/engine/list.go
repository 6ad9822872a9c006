package engine

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Form shows this many rows of a list on each side of the focus, and the steps of this many.
const formRows, formSteps = 60, 25

// A Listing is a list of the quote, opened.
type Listing struct {
	Rows  []Scope
	Table *List // nil unless the form is being written down
}

// listedRow ties a row's scope to its line of the table.
type listedRow struct {
	table   *List
	row     *Row
	scope   *Scope
	focused bool
}

// List opens a list that must have rows. Each row may carry a description.
func (s *Scope) List(key string) Listing {
	listed := s.OpenList(key, Required)
	for i := range listed.Rows {
		listed.Rows[i].mustBeObject()
		listed.Rows[i].note("description")
	}
	return listed
}

func (s *Scope) OpenList(key string, needs need) Listing {
	value := s.Take(key)
	switch {
	case value == nil && needs&Required == 0 && !s.Showing():
		return Listing{}
	case value != nil && value.Kind() != quote.IsList:
		s.wrong(key, value, "should be a list in [ ]").Fix = FixBySetting("remove it", s.Path(key), nil)
		value = nil
	case len(value.Items()) > quote.MaxRows:
		s.wrong(key, value, "is too long; the most is "+text.Counted(quote.MaxRows, "row"))
	case len(value.Items()) == 0 && needs&Required != 0:
		s.Problem(key, "At least one %s is needed", s.Wording(key).Row).Missing = true
	}
	listed := Listing{Rows: s.newScopes(len(value.Items()))}
	topic := ""
	if key != quote.CoveragesKey { // A coverage's fields are worded under its class.
		topic = s.Topic + key + "."
	}
	for i, item := range value.Items() {
		row := &listed.Rows[i]
		row.worksheet, row.Value, row.parent, row.key, row.Index, row.Topic, row.hidden = s.worksheet, item, s, key, i, topic, true
	}
	s.numberRows(key, listed.Rows)
	if len(listed.Rows) > 0 {
		s.lists = append(s.lists, listed.Rows)
	}
	if s.Showing() {
		s.showList(key, &listed)
	}
	return listed
}

func (s *Scope) showList(key string, listed *Listing) {
	field := s.field(key, Rows)
	listed.Table = &List{Noun: s.Wording(key).Row, Count: len(listed.Rows)}
	field.List, field.Shown = listed.Table, text.Counted(len(listed.Rows), listed.Table.Noun)
	s.show(field, key)

	from, to, focus := 0, len(listed.Rows), -1
	if s.Detail == Form {
		if rest, ok := strings.CutPrefix(s.Focus, field.Path+"["); ok {
			digits, _, _ := strings.Cut(rest, "]")
			focus, _ = strconv.Atoi(digits)
		}
		centre := min(max(0, focus), to)
		from, to = max(0, centre-formRows), min(to, centre+formRows)
	}
	listed.Table.Rows = make([]Row, to-from)
	lines := make([]listedRow, to-from)
	for i := range lines {
		row := &listed.Rows[from+i]
		listed.Table.Rows[i] = Row{Index: row.Index, Lasting: int(row.number)}
		lines[i] = listedRow{table: listed.Table, row: &listed.Table.Rows[i], scope: row, focused: row.Index == focus}
		row.hidden, row.Within = false, &lines[i]
	}
}

// columnKey names a field by its path from the row.
func (r *listedRow) columnKey(s *Scope, key string) string {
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
func (r *listedRow) column(s *Scope, key string) *Column {
	return &r.table.Columns[r.columnAt(r.columnKey(s, key))]
}

func (r *listedRow) add(s *Scope, field Field, key string) {
	name := r.columnKey(s, key)
	at := r.columnAt(name)
	if at < 0 {
		at = len(r.table.Columns)
		r.table.Columns = append(r.table.Columns, Column{
			Key: name, Label: field.Label, Kind: field.Kind, Letter: field.Letter, Minor: field.Minor, Slider: field.Range != nil,
			Needed: field.Kind == OneOf || field.Kind == Month, Headers: s.Wording(key).Headers, Choices: field.Choices,
		})
	}
	if field.Shown != "" && (field.Range == nil || field.Value != "") {
		r.fill(at, field.Shown)
	}
	if r.focused {
		r.row.Fields = append(r.row.Fields, field)
	}
}

func (r *listedRow) fill(column int, shown string) {
	cells := slices.Grow(r.row.Cells, len(r.table.Columns)-len(r.row.Cells))
	r.row.Cells = cells[:max(len(cells), column+1)]
	r.row.Cells[column] = shown
}

// Declare gives the table a column, whether or not any row turns out to have the field.
func (l Listing) Declare(column Column) {
	if l.Table != nil && len(l.Rows) > 0 {
		l.Table.Columns = append(l.Table.Columns, column)
	}
}

// ShowComputed fills in a row's cell of the column that was last declared.
func (s *Scope) ShowComputed(shown string) { s.Within.fill(len(s.Within.table.Columns)-1, shown) }

// Column returns a column of the table, to say more about it.
func (l Listing) Column(key string) *Column {
	if l.Table != nil {
		for i := range l.Table.Columns {
			if l.Table.Columns[i].Key == key {
				return &l.Table.Columns[i]
			}
		}
	}
	return &Column{}
}

// Totals names the list's main column and gives its total.
func (l Listing) Totals(key string, total Num) {
	l.Column(key).Main = true
	if l.Table != nil && total.Known {
		l.Table.Total = total.Shown()
	}
}

// RowExplained reports whether steps are written for this scope: the live worksheet shows only a list's first rows.
func (s *Scope) RowExplained() bool {
	return s.Explaining() && (s.Detail != Form || s.Index < formSteps || s.key == quote.CoveragesKey)
}

// RowStep labels a step about one row. It also silences the row's arithmetic where nobody will read it.
func (s *Scope) RowStep(noun string, figure Num) (string, Num) {
	if !s.RowExplained() {
		figure.Untraced = true
		return "", figure
	}
	return noun + " " + strconv.Itoa(s.RowNumber()), figure
}

// SumOf is the step that adds up a figure over the rows of a list.
func (s *Scope) SumOf(label string, t *Tally, noun string) Num {
	if !s.Explaining() {
		return s.Total(t, AsMoney)
	}
	return s.Step(label, "total of "+text.Counted(t.Rows, noun), s.Total(t, AsMoney))
}

// OptionalList opens a list of rows that may be absent or empty.
func (s *Scope) OptionalList(key string, most int) Listing {
	listed := s.OpenList(key, Optional)
	if len(listed.Rows) > most && len(listed.Rows) <= quote.MaxRows {
		s.Problem(key, "%s: there are %s, and the most is %s", s.Label(key), Constant(len(listed.Rows)), Constant(most))
	}
	if listed.Table != nil && len(listed.Rows) == 0 {
		s.LastField().Shown = ""
	}
	for i := range listed.Rows {
		listed.Rows[i].mustBeObject()
	}
	return listed
}
