package engine

import (
	"loadline/tables"
	"loadline/tables/text"
)

// A failed look-up gives a Missing cell, which reads as unknown. That is silent only
// when the key itself is unknown, because its own problem has been reported.

// Row finds a named row.
func (s *Scope) Row(table, key string) *tables.Row {
	if key == "" {
		return nil
	}
	found := s.Table(table)
	row := found.Row(key)
	if row == nil {
		s.Problem("", "The rate table %s.%s has no row %q", found.Section, table, key)
	}
	return row
}

// Band finds the row for the amount that a field holds.
func (s *Scope) Band(table, field string, amount Num) *tables.Row {
	if !amount.Known {
		return nil
	}
	found := s.Table(table)
	row := found.RowFor(amount.Value.Decimal())
	if row == nil {
		bands := make([]string, len(found.Rows))
		for i := range found.Rows {
			bands[i] = found.Rows[i].Key
		}
		s.notOffered(field, amount, bands)
		return nil
	}
	s.traceBand(field, amount, &row.Band)
	return row
}

// Column finds the column for the amount that a field holds, or gives -1.
func (s *Scope) Column(table, field string, amount Num) int {
	if !amount.Known {
		return -1
	}
	found := s.Table(table)
	column := found.ColumnFor(amount.Value.Decimal())
	if column < 0 {
		bands := make([]string, len(found.Columns))
		for i := range found.Columns {
			bands[i] = found.Columns[i].Text
		}
		s.notOffered(field, amount, bands)
		return -1
	}
	s.traceBand(field, amount, &found.Columns[column])
	return column
}

func (s *Scope) notOffered(field string, amount Num, bands []string) {
	s.Problem(field, "%s: %s is not in the manual, which has %s", s.Label(field), amount.Shown(), text.Either(bands))
}

func CellAt(row *tables.Row, column int) tables.Cell {
	if row == nil || column < 0 || column >= len(row.Cells) {
		return tables.Cell{}
	}
	return row.Cells[column]
}

// Cell and BandCell are for tables of one column.
func (s *Scope) Cell(table, key string) tables.Cell { return CellAt(s.Row(table, key), 0) }

func (s *Scope) BandCell(table, field string, amount Num) tables.Cell {
	return CellAt(s.Band(table, field, amount), 0)
}

// FigureIn reads a cell that holds one figure.
func (s *worksheet) FigureIn(cell tables.Cell, as Unit) Num {
	if cell.Kind != tables.Figure {
		return Unknown
	}
	return s.Number(cell.Low, as)
}

// Figure reads a named figure.
func (s *Scope) Figure(table, key string, as Unit) Num {
	cell := s.Cell(table, key)
	if cell.Kind != tables.Figure && cell.Kind != tables.Missing {
		s.Problem("", "The rate table %s.%s has %q for %s, where one figure is needed", s.Table(table).Section, table, cell.Text, key)
	}
	return s.FigureIn(cell, as)
}
