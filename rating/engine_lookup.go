package rating

import (
	"loadline/tables"
	"loadline/tables/text"
)

// A failed look-up gives a Missing cell, which reads as unknown. That is silent only
// when the key itself is unknown, because its own problem has been reported.

// row finds a named row.
func (s *scope) row(table, key string) *tables.Row {
	if key == "" {
		return nil
	}
	found := s.table(table)
	row := found.Row(key)
	if row == nil {
		s.problem("", "The rate table %s.%s has no row %q", found.Section, table, key)
	}
	return row
}

// band finds the row for the amount that a field holds.
func (s *scope) band(table, field string, amount num) *tables.Row {
	if !amount.known {
		return nil
	}
	found := s.table(table)
	row := found.RowFor(amount.value.Decimal())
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

// column finds the column for the amount that a field holds, or gives -1.
func (s *scope) column(table, field string, amount num) int {
	if !amount.known {
		return -1
	}
	found := s.table(table)
	column := found.ColumnFor(amount.value.Decimal())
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

func (s *scope) notOffered(field string, amount num, bands []string) {
	s.problem(field, "%s: %s is not in the manual, which has %s", s.label(field), amount.shown(), text.Either(bands))
}

func cellAt(row *tables.Row, column int) tables.Cell {
	if row == nil || column < 0 || column >= len(row.Cells) {
		return tables.Cell{}
	}
	return row.Cells[column]
}

// cell and bandCell are for tables of one column.
func (s *scope) cell(table, key string) tables.Cell { return cellAt(s.row(table, key), 0) }

func (s *scope) bandCell(table, field string, amount num) tables.Cell {
	return cellAt(s.band(table, field, amount), 0)
}

// figureIn reads a cell that holds one figure.
func (s *worksheet) figureIn(cell tables.Cell, as unit) num {
	if cell.Kind != tables.Figure {
		return unknown
	}
	return s.number(cell.Low, as)
}

// figure reads a named figure.
func (s *scope) figure(table, key string, as unit) num {
	cell := s.cell(table, key)
	if cell.Kind != tables.Figure && cell.Kind != tables.Missing {
		s.problem("", "The rate table %s.%s has %q for %s, where one figure is needed", s.table(table).Section, table, cell.Text, key)
	}
	return s.figureIn(cell, as)
}
