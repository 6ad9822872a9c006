package tables

import (
	"fmt"
	"slices"
	"sync"

	"loadline/tables/text"
)

// The headings of a company's own class that are not tables.
const (
	aboutHeading    = "class"
	stepsHeading    = "steps"
	examplesHeading = "examples"
)

// A Class is a company's own class as its file has it, with its tables as they stand in one edition.
// What its keys and formulas mean is for the rating to say. It must not be changed once it is loaded.
type Class struct {
	Name string
	// File is where it was written. A class from a snapshot has no file, and its items no lines.
	File string
	// About is what stands under [NAME.class].
	About  *Item
	Steps  []*Item
	Tables []*Table

	// faulty keeps a later edition from reporting the same faults again.
	faulty bool

	compiled memo
}

// A memo keeps what the rating has made of something, whose type this package cannot name.
type memo struct {
	once  sync.Once
	value any
}

// A ClassCheck finds what is wrong with the steps of a class, and with the examples that an edition gives for it.
// A fault in the steps has the class's File, and one in an example has none.
type ClassCheck func(edition *Edition, class *Class, examples []*Item) []Fault

// withoutExamples is the check for an edition that is laid over later tables, for which its examples were not written.
func (check ClassCheck) withoutExamples() ClassCheck {
	if check == nil {
		return nil
	}
	return func(edition *Edition, class *Class, _ []*Item) []Fault { return check(edition, class, nil) }
}

// Compiled gives what compile makes of a class, which it calls only the first time. Every caller must pass the same function.
func Compiled[T any](class *Class, compile func(*Class) T) T {
	class.compiled.once.Do(func() { class.compiled.value = compile(class) })
	return class.compiled.value.(T)
}

// Catalogued is Compiled for all the classes of an edition that has been loaded.
func Catalogued[T any](edition *Edition, list func([]*Class) T) T {
	edition.catalog.once.Do(func() { edition.catalog.value = list(edition.classes) })
	return edition.catalog.value.(T)
}

// Classes lists the company's own classes that the edition offers, in the order in which they were first written.
func (e *Edition) Classes() []*Class { return e.classes }

// Class finds one of the company's own classes, or returns nil.
func (e *Edition) Class(name string) *Class {
	if at := e.placeOfClass(name); at >= 0 {
		return e.classes[at]
	}
	return nil
}

func (e *Edition) placeOfClass(name string) int {
	return slices.IndexFunc(e.classes, func(c *Class) bool { return c.Name == name })
}

// putClass adds a class with its tables, or replaces the one of its name whole, while the edition is being built.
func (e *Edition) putClass(class *Class) {
	e.classes = slices.Clone(e.classes)
	if at := e.placeOfClass(class.Name); at >= 0 {
		for _, table := range e.classes[at].Tables {
			delete(e.index, tableName{table.Section, table.Name})
		}
		e.tables = slices.DeleteFunc(e.tables, func(t *Table) bool { return t.Section == class.Name })
		e.classes[at] = class
	} else {
		e.classes = append(e.classes, class)
	}
	for _, table := range class.Tables {
		e.put(table)
	}
}

// A classChange is all that one file says under the name of a company's own class.
type classChange struct {
	*Item
	file string
}

func (c *classChange) at(item *Item) place { return place{c.file, item.Line} }

// defines reports whether the file writes the class whole, and does not only change its tables.
func (c *classChange) defines() bool { return c.Find(aboutHeading) != nil }

// changeClass writes a class into the edition, or changes the tables of one that it has.
func (e *Edition) changeClass(change *classChange, check ClassCheck, r *faultLog) {
	faults, before := r.count, e.Class(change.Key)
	var class *Class
	switch {
	case change.defines():
		class = change.definition(r)
	case change.Find(stepsHeading) != nil:
		r.add(change.at(change.Find(stepsHeading)), "these steps have no [%s.class] in their file; a class is always written whole, "+
			"with that heading, its tables, its steps and an example", text.Clipped(change.Key))
	case before == nil:
		change.noSuchClass(e, r)
	default:
		class = change.amended(before, r)
	}
	if class == nil {
		return
	}
	examples := change.groupsUnder(examplesHeading, r)
	e.putClass(class)
	if check != nil && !class.faulty {
		if r.count > faults {
			examples = nil
		}
		change.report(class, check(e, class, examples), r)
	}
	class.faulty = class.faulty || r.count > faults
}

// report files the faults of a check. One in the steps of an earlier file is the doing of this file's tables.
func (c *classChange) report(class *Class, faults []Fault, r *faultLog) {
	for _, fault := range faults {
		at := place{c.file, fault.Line}
		if fault.File != "" && class.File != c.file {
			at.line = c.Line
			fault.Message = fmt.Sprintf("these tables no longer fit the steps of the class: %s", fault)
		}
		r.addWith(fault.Worksheet, at, "%s", fault.Message)
	}
}

var className = text.Pattern(`^[a-z0-9-]{1,60}$`)

// definition reads a class that the file writes whole. It gives nil if there is nothing to check further.
func (c *classChange) definition(r *faultLog) *Class {
	about := c.Find(aboutHeading)
	if err := CheckClassName(c.Key); err != nil {
		r.add(c.at(about), "%v", err)
		return nil
	}
	if about.Kind != GroupItem {
		r.add(c.at(about), "write the heading in single brackets: [%s.class]", c.Key)
		return nil
	}
	class := &Class{Name: c.Key, File: c.file, About: c.withForms(about, r), Steps: c.groupsUnder(stepsHeading, r)}
	if examples := c.Find(examplesHeading); examples == nil || examples.Kind == ListItem && len(examples.Items) == 0 {
		r.add(c.at(about), "the class %s has no example; add [[%[1]s.examples]], with a coverage and its premium", c.Key)
	}
	for _, item := range c.tableItems(r) {
		class.Tables = append(class.Tables, c.newTable(item, r))
	}
	return class
}

// amended gives a class with the file's changes to its tables.
func (c *classChange) amended(before *Class, r *faultLog) *Class {
	class := &Class{
		Name: before.Name, File: before.File, About: c.withForms(before.About, r), Steps: before.Steps,
		Tables: slices.Clone(before.Tables), faulty: before.faulty,
	}
	for _, item := range c.tableItems(r) {
		at := slices.IndexFunc(class.Tables, func(t *Table) bool { return t.Name == item.Key })
		if at < 0 {
			r.add(c.at(item), "there is no table [%s.%s]; the nearest is [%s]. To add a table, write the class again whole",
				c.Key, text.Clipped(item.Key), text.Nearest(c.Key+"."+item.Key, class.headings()))
			continue
		}
		class.Tables[at] = c.changedTable(class.Tables[at], item, r)
	}
	return class
}

func (c *Class) headings() []string {
	all := []string{c.Name + "." + aboutHeading}
	for _, table := range c.Tables {
		all = append(all, table.heading())
	}
	return all
}

// noSuchClass reports headings that belong neither to the manuals nor to a class of the company's.
func (c *classChange) noSuchClass(e *Edition, r *faultLog) {
	if c.Key == stepsHeading || c.Key == examplesHeading {
		r.add(c.at(c.Item), "start this heading with the name of its class, like [[fine-arts.%s]]", c.Key)
		return
	}
	known := headings()
	for _, class := range e.classes {
		known = append(known, class.headings()...)
	}
	report := func(item *Item, heading string) {
		r.add(c.at(item), "there is no table [%s]; the nearest is [%s]. A class of your own needs [%s.class], in this file "+
			"or in an earlier edition that covers its states", text.Clipped(heading), text.Nearest(heading, known), text.Clipped(c.Key))
	}
	faults := r.count
	for _, item := range c.Items {
		if (item.Kind == GroupItem || item.Key == examplesHeading) && r.count <= mostFaults {
			report(item, c.Key+"."+item.Key)
		}
	}
	if r.count == faults {
		report(c.Item, c.Key)
	}
}

// groupsUnder gives the steps or the examples.
func (c *classChange) groupsUnder(heading string, r *faultLog) []*Item {
	list := c.Find(heading)
	if list == nil {
		return nil
	}
	if list.Kind != ListItem || slices.ContainsFunc(list.Items, func(item *Item) bool { return item.Kind != GroupItem }) {
		r.add(c.at(list), "write this heading in double brackets, above each one: [[%s.%s]]", c.Key, heading)
		return nil
	}
	return list.Items
}

var stepName = text.Pattern(`^[a-z][a-z0-9_]*$`)

// IsName reports whether a text can name a step or a table of a company's own class.
func IsName(name string) bool { return stepName().MatchString(name) }

// tableItems gives what stands under each heading that is a table's.
func (c *classChange) tableItems(r *faultLog) (items []*Item) {
	others := []string{aboutHeading, stepsHeading, examplesHeading}
	for _, item := range c.Items {
		switch {
		case slices.Contains(others, item.Key), listsForms(item):
		case item.Kind == ListItem:
			r.add(c.at(item), "there is no heading [[%s.%s]]; the nearest is [[%[1]s.%[3]s]], and a table's has single brackets",
				c.Key, text.Clipped(item.Key), text.Nearest(item.Key, others[1:]))
		case item.Kind != GroupItem:
			r.add(c.at(item), "%s is under [%s], which holds nothing itself; put it under [%[2]s.class]", text.Cited(item.Key), c.Key)
		case !IsName(item.Key):
			r.add(c.at(item), "%s cannot name a table; start with a letter, and use lower-case letters, digits and _", text.Cited(item.Key))
		default:
			items = append(items, item)
		}
	}
	return items
}
