package rating

import (
	"loadline/rating/internal/classes"
	"loadline/tables"
)

// A Class describes a class for choosing among them.
type Class struct{ ID, Name, Purpose, Manual string }

// Classes lists every class, grouped by manual.
func Classes() []Class {
	list := make([]Class, len(classes.Builtin))
	for i, c := range classes.Builtin {
		list[i] = Class{c.ID, c.Name(), c.Wording(tables.About).Help, c.Manual}
	}
	return list
}

// TablesOf lists the tables that a class may draw on: its own, those that it shares with others, and the taxes.
func TablesOf(class string, edition *tables.Edition) (list []*tables.Table) {
	found := classes.In(edition).Named(class)
	if found == nil {
		return nil
	}
	for _, section := range found.TableSections {
		for _, table := range edition.Tables() {
			if table.Section == section {
				list = append(list, table)
			}
		}
	}
	for _, table := range edition.Tables() {
		if table.Section == "taxes" {
			list = append(list, table)
		}
	}
	return list
}

// TableLabel puts the key of a row in one of a class's tables in the words of the form.
func TableLabel(class string, table *tables.Table, key string) string {
	return classes.TableLabel(class, table, key)
}
