package tables

import (
	"slices"
	"strings"
)

// A Change is one figure that differs between two editions. Before is "" for
// one that was added, After for one that was dropped, Column in a table without columns.
// In a list of words, each word that came or went is a Change.
type Change struct {
	Section, Table, Title, Rule string
	Row, Column                 string
	Before, After               string
}

// Diff lists the figures that differ, in the order of the tables. It compares by value.
func Diff(before, after *Edition) []Change {
	changes := diffClasses(before, after)
	for _, table := range after.tables {
		changes = append(changes, diffTables(before.Table(table.Section, table.Name), table)...)
	}
	for _, table := range before.tables {
		if after.Table(table.Section, table.Name) == nil {
			changes = append(changes, diffTables(table, nil)...)
		}
	}
	return changes
}

// diffTables takes nil for a table that one edition lacks, as an old snapshot may.
func diffTables(before, after *Table) (changes []Change) {
	if before == after {
		return nil
	}
	named := after
	if after == nil {
		named, after = before, &Table{}
	} else if before == nil {
		before = &Table{}
	}
	note := func(row, column, was, is string) {
		changes = append(changes, Change{named.Section, named.Name, named.Title, named.Rule, row, column, was, is})
	}
	for _, row := range before.Rows {
		for i, cell := range row.Cells {
			if column := before.columnText(i); after.cellAt(row.Key, column).Kind == Missing {
				note(row.Key, column, cell.Text, "")
			}
		}
		for _, word := range without(row.Words, after.wordsOf(row.Key)) {
			note(row.Key, "", word, "")
		}
	}
	for _, row := range after.Rows {
		for i, cell := range row.Cells {
			column := after.columnText(i)
			if was := before.cellAt(row.Key, column); !was.equal(cell) {
				note(row.Key, column, was.Text, cell.Text)
			}
		}
		for _, word := range without(row.Words, before.wordsOf(row.Key)) {
			note(row.Key, "", "", word)
		}
	}
	return changes
}

func without(words, others []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(others, word) })
}

// cellAt finds a cell by its row's key and its column's text, or gives a Missing one.
func (t *Table) cellAt(key, column string) Cell {
	if row := t.Row(key); row != nil {
		for i, cell := range row.Cells {
			if t.columnText(i) == column {
				return cell
			}
		}
	}
	return Cell{}
}

func (t *Table) wordsOf(key string) []string {
	if row := t.Row(key); row != nil {
		return row.Words
	}
	return nil
}

// Changed reports whether the table differs from the manual's.
// That of a company's own class has none to differ from.
func (t *Table) Changed() bool {
	return t.holds != ownCells && len(diffTables(Builtin().Table(t.Section, t.Name), t)) > 0
}

// Manual gives what the manual has in place of t.Rows[row].Cells[column], or of the
// row's Words, and whether the company changed it. It is "" where the company added the cell.
func (t *Table) Manual(row, column int) (text string, changed bool) {
	if row < 0 || row >= len(t.Rows) || t.holds == ownCells {
		return "", false
	}
	own, manual := &t.Rows[row], Builtin().Table(t.Section, t.Name)
	switch {
	case manual == nil:
		return "", true
	case t.holds == words:
		was := manual.wordsOf(own.Key)
		return strings.Join(was, ", "), len(without(was, own.Words))+len(without(own.Words, was)) > 0
	case column < 0 || column >= len(own.Cells):
		return "", false
	}
	was := manual.cellAt(own.Key, t.columnText(column))
	return was.Text, !was.equal(own.Cells[column])
}
