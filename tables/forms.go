package tables

import (
	"fmt"
	"slices"

	"loadline/tables/text"
)

// Every class lists the forms that each of its policies carries, as "always" under [CLASS.forms].
const (
	formsTable = "forms"
	alwaysRow  = "always"
)

// Forms lists the forms that every policy of a class carries.
func (e *Edition) Forms(class string) (forms []string) {
	own := e.Class(class)
	if own == nil {
		if table := e.Table(class, formsTable); table != nil {
			return table.wordsOf(alwaysRow)
		}
		return nil
	}
	if list := own.About.Find(formsTable); list != nil {
		for _, form := range list.Items {
			forms = append(forms, form.String())
		}
	}
	return forms
}

// listsForms tells the forms of a company's own class from a table of figures that it happens to call "forms".
func listsForms(item *Item) bool {
	isFigures := func(row *Item) bool { return row.Kind != ListItem || row.Key == "columns" }
	if item.Key != formsTable || item.Kind != GroupItem {
		return false
	}
	rows := slices.DeleteFunc(slices.Clone(item.Items), func(row *Item) bool { return row.Key == "title" || row.Key == "rule" })
	return !slices.ContainsFunc(rows, isFigures)
}

// withForms gives what stands under [NAME.class], with the forms that the file lists under [NAME.forms].
// They join those of a class that the same file writes, and replace those of an earlier edition.
func (c *classChange) withForms(about *Item, r *faultLog) *Item {
	heading := c.Find(formsTable)
	if heading == nil || !listsForms(heading) {
		return about
	}
	for _, row := range heading.Items {
		if row.Kind == ListItem && row.Key != alwaysRow {
			r.add(c.at(row), "[%s.forms] %s: there is no such row; the nearest is %s", c.Key, text.Cited(row.Key), text.Cited(alwaysRow))
		}
	}
	always, earlier := heading.Find(alwaysRow), about.Find(formsTable)
	if always == nil {
		return about
	}
	forms := &Item{Key: formsTable, Kind: ListItem, Line: always.Line}
	if err := checkForms(always); err != nil {
		r.add(c.at(always), "[%s.forms] %s: %v", c.Key, text.Cited(alwaysRow), err)
		return about
	}
	if earlier != nil && c.defines() {
		if earlier.Kind != ListItem {
			return about // The check of the class reports it.
		}
		forms.Items = slices.Clone(earlier.Items)
	}
	forms.Items = append(forms.Items, always.Items...)
	changed := *about
	changed.Items = append(slices.DeleteFunc(slices.Clone(about.Items), func(item *Item) bool { return item == earlier }), forms)
	return &changed
}

func checkForms(list *Item) error {
	row := Row{}
	for _, form := range list.Items {
		if form.Kind != TextItem {
			return fmt.Errorf("%s must be a text in quotes", text.Cited(form.String()))
		}
		row.Words = append(row.Words, form.Text)
	}
	return (&amending{Table: &Table{Name: formsTable}}).checkWords(&row)
}
