package rating

import (
	"slices"
	"strings"

	"loadline/rating/internal/classes"
	"loadline/rating/internal/own"
	"loadline/tables"
)

// A Class describes a class for choosing among them.
type Class struct{ ID, Name, Purpose, Manual string }

// Classes lists the classes of the manuals, grouped by manual, and then the company's own that any of some editions offers.
// One that several offer is described as the first of them has it.
func Classes(editions ...*tables.Edition) []Class {
	catalog := slices.Clone(classes.Builtin)
	for _, edition := range editions {
		for _, class := range edition.Classes() {
			if catalog.Named(class.Name) == nil {
				catalog = append(catalog, own.Of(class))
			}
		}
	}
	list := make([]Class, len(catalog))
	for i, c := range catalog {
		list[i] = Class{c.ID, c.Name(), c.Wording(tables.About).Help, c.Manual}
	}
	return list
}

// CheckClass checks the steps and the examples of a company's own class. It is for tables.LoadChecked.
func CheckClass(edition *tables.Edition, class *tables.Class, examples []*tables.Item) []tables.Fault {
	return own.Check(edition, class, examples)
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

// StepsOf gives the steps of a class as an edition has them written, with no values. A class of the manuals has none there.
func StepsOf(class string, edition *tables.Edition) []Step {
	if source := edition.Class(class); source != nil {
		return own.Outline(source)
	}
	return nil
}

// TableLabel puts the key of a row in one of a class's tables in the words of the form.
func TableLabel(class string, table *tables.Table, key string) string {
	return classes.TableLabel(class, table, key)
}

var manualMarks = strings.NewReplacer(" (AAIS)", "", " (company)", "")

// ForCustomer takes out of a text the marks that tell an underwriter which manual a class is from.
func ForCustomer(text string) string { return manualMarks.Replace(text) }
