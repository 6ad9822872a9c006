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

// Of a list on an optional page it shows only this many, until the cursor is in it.
const optionalFormRows = 12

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
	listed.describeRows()
	return listed
}

func (l Listing) describeRows() {
	for i := range l.Rows {
		l.Rows[i].mustBeObject()
		l.Rows[i].note("description")
	}
}

// OpenList opens every row of a list.
func (s *Scope) OpenList(key string, needs need) Listing { return s.openList(key, needs, nil) }

// openList offers passOver, if that is not nil, each row that is out of sight. A row that it takes is not opened.
func (s *Scope) openList(key string, needs need, passOver func(row *quote.Value) bool) Listing {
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
	rows := value.Items()
	seen := s.sightOf(key, len(rows))
	var listed Listing
	if passOver == nil || len(rows) <= formRows {
		listed.Rows = s.newScopes(len(rows))
		for i := range rows {
			listed.Rows[i].Index = i
		}
	} else {
		for i, row := range rows {
			// The first row is always opened, since a misspelt field is compared with the names that a row was asked for.
			if i == 0 || seen.has(i) || !passOver(row) {
				listed.Rows = append(listed.Rows, Scope{Index: i})
			}
		}
	}
	topic := ""
	if key != quote.CoveragesKey { // A coverage's fields are worded under its class.
		topic = s.Topic + key + "."
	}
	for i := range listed.Rows {
		row := &listed.Rows[i]
		row.worksheet, row.Value, row.parent, row.key, row.Topic, row.hidden = s.worksheet, rows[row.Index], s, key, topic, true
	}
	s.numberRows(key, listed.Rows)
	if len(listed.Rows) > 0 {
		s.lists = append(s.lists, listed.Rows)
	}
	if s.Showing() {
		s.showList(key, &listed, len(rows), seen)
	}
	return listed
}

// A sight is the rows of a list that are written down, and the one among them that is in focus, or -1.
type sight struct{ from, to, focus int }

func (s sight) has(row int) bool { return s.from <= row && row < s.to }

func (s *Scope) sightOf(key string, count int) sight {
	switch {
	case !s.Showing():
		return sight{}
	case s.Detail != Form:
		return sight{0, count, -1}
	}
	focus := -1
	if rest, ok := strings.CutPrefix(s.Focus, s.Path(key)+"["); ok {
		digits, _, _ := strings.Cut(rest, "]")
		focus, _ = strconv.Atoi(digits)
	}
	if focus < 0 && s.minor {
		return sight{0, min(count, optionalFormRows), focus}
	}
	centre := min(max(0, focus), count)
	return sight{max(0, centre-formRows), min(count, centre+formRows), focus}
}

func (s *Scope) showList(key string, listed *Listing, count int, seen sight) {
	field := s.field(key, Rows)
	listed.Table = &List{Noun: s.Wording(key).Row, Count: count}
	field.List, field.Shown = listed.Table, text.Counted(count, listed.Table.Noun)
	s.show(field, key)

	first := slices.IndexFunc(listed.Rows, func(row Scope) bool { return seen.has(row.Index) })
	listed.Table.Rows = make([]Row, seen.to-seen.from)
	lines := make([]listedRow, seen.to-seen.from)
	for i := range lines {
		row := &listed.Rows[first+i]
		listed.Table.Rows[i] = Row{Index: row.Index, Lasting: int(row.number)}
		lines[i] = listedRow{table: listed.Table, row: &listed.Table.Rows[i], scope: row, focused: row.Index == seen.focus}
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

// rowExplained reports whether steps are written for this scope: the live worksheet shows only a list's first rows.
func (s *Scope) rowExplained() bool {
	return s.Explaining() && (s.Detail != Form || s.Index < formSteps || s.key == quote.CoveragesKey)
}

// RowStep labels a step about one row. It also silences the row's arithmetic where nobody will read it.
func (s *Scope) RowStep(noun string, figure Num) (string, Num) {
	if !s.rowExplained() {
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

// optionalList opens a list of rows that may be absent or empty.
func (s *Scope) optionalList(key string, most int) Listing {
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
