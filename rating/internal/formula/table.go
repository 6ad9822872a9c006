package formula

import (
	"fmt"
	"sort"

	"loadline/tables"
	"loadline/tables/text"
)

// A Table is one of a class's tables, ready for looking up.
type Table struct {
	*tables.Table
	// Axes are its rows and, if it has any, its columns.
	Axes []Axis

	cells [][]Cell
	// choosable is a cell that is a range or "refer", as written, if there is one.
	choosable string
}

// A Cell is what a pick may be. Low and High are one figure in a cell that has no range, and unknown in one that says to refer.
type Cell struct {
	Kind      tables.CellKind
	Low, High Value
}

// An Axis is the rows or the columns of a table.
type Axis struct {
	// Labels are the names or the bands, as written.
	Labels []string
	// Bands is nil where they are names.
	Bands []*tables.Band

	// places has the place of each name, by its text's number.
	places map[int]int
	spans  []span
}

// A span is a band's ends. One that is unknown is no limit.
type span struct {
	from, to                 Value
	fromExcluded, toExcluded bool
}

func (s *Scope) newTable(source *tables.Table) *Table {
	t := &Table{Table: source}
	var rows, columns Axis
	for i := range source.Rows {
		row := &source.Rows[i]
		rows.add(s, row.Key, &row.Band, source.HasNamedRows())
		cells := make([]Cell, max(1, len(source.Columns)))
		for c, cell := range row.Cells[:min(len(row.Cells), len(cells))] {
			cells[c].Kind = cell.Kind
			if cell.Kind != tables.Refer {
				cells[c].Low, cells[c].High = FromDecimal(cell.Low), FromDecimal(cell.High)
			}
			if cell.Kind != tables.Figure && t.choosable == "" {
				t.choosable = cell.Text
			}
		}
		t.cells = append(t.cells, cells)
	}
	for i := range source.Columns {
		columns.add(s, source.Columns[i].Text, &source.Columns[i], source.HasNamedColumns())
	}
	t.Axes = []Axis{rows}
	if len(source.Columns) > 0 {
		t.Axes = append(t.Axes, columns)
	}
	return t
}

func (a *Axis) add(s *Scope, label string, band *tables.Band, named bool) {
	a.Labels = append(a.Labels, label)
	if named {
		if a.places == nil {
			a.places = map[int]int{}
		}
		a.places[s.Number(label)] = len(a.Labels) - 1
		return
	}
	from, to, fromExcluded, toExcluded := band.Edges()
	ends := span{fromExcluded: fromExcluded, toExcluded: toExcluded}
	if from.Valid {
		ends.from = FromDecimal(from.Decimal)
	}
	if to.Valid {
		ends.to = FromDecimal(to.Decimal)
	}
	a.Bands, a.spans = append(a.Bands, band), append(a.spans, ends)
}

// Find gives the place of the name or the band that a known key means, or -1.
func (a *Axis) Find(key Value) int {
	if a.Bands == nil {
		if place, found := a.places[key.TextNumber()]; found {
			return place
		}
		return -1
	}
	place := sort.Search(len(a.spans), func(i int) bool {
		ends := &a.spans[i]
		return !ends.to.Known() || beyond(ends.to.Cmp(key), ends.toExcluded)
	})
	if place == len(a.spans) {
		return -1
	}
	if ends := &a.spans[place]; ends.from.Known() && !beyond(key.Cmp(ends.from), ends.fromExcluded) {
		return -1
	}
	return place
}

func beyond(comparison int, strictly bool) bool {
	return comparison > 0 || comparison == 0 && !strictly
}

// Listed writes what the axis has, for a message.
func (a *Axis) Listed() string { return text.AllCited(a.Labels) }

// Table finds one of the class's tables.
func (s *Scope) Table(name string) (*Table, error) {
	var known []string
	for _, table := range s.tables {
		if table.Name == name {
			return table, nil
		}
		known = append(known, table.Name)
	}
	if len(known) == 0 {
		return nil, fmt.Errorf("there is no table %s, and the class has none", text.Cited(name))
	}
	return nil, fmt.Errorf("there is no table %s; the nearest is %s", text.Cited(name), text.Cited(text.Nearest(name, known)))
}
