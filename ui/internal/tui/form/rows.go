package form

import (
	"maps"
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/tui/widget"
)

// Editing the rows of a list.

func (f *Form) rowCount() int { return len(f.quote.At(f.place.List).Items()) }

// List returns the list that the cursor is in, or else the only one on the page, or nil.
func (f *Form) List() *rating.Field {
	if list := f.here().list; list != nil {
		return list
	}
	if lists := f.lists(); len(lists) == 1 {
		return lists[0]
	}
	return nil
}

func (f *Form) lists() []*rating.Field {
	return slices.DeleteFunc(slices.Clone(f.pages[f.page].fields), func(field *rating.Field) bool { return field.List == nil })
}

// Selection returns the marked rows, or else the one at the cursor. It is empty unless the cursor is on a closed row.
func (f *Form) Selection() []int {
	switch {
	case !f.here().onRow():
		return nil
	case len(f.marked) == 0:
		return []int{f.place.Row}
	}
	return slices.Sorted(maps.Keys(f.marked))
}

// Marking reports whether any row is marked. Letters are then keys, and not the start of a new row.
func (f *Form) Marking() bool { return len(f.marked) > 0 }

// ShowRow puts the cursor on a row of the page's list, or under the table for a row past its end.
func (f *Form) ShowRow(row int) {
	list := f.List()
	if list == nil {
		return
	}
	place := f.placeOf(f.place.Coverage, list)
	if row < list.List.Count {
		place.Row = max(0, row)
	}
	f.GoTo(place)
}

// SetRows replaces the rows of a list, as one undo step.
func (f *Form) SetRows(list string, rows []*quote.Value) {
	clear(f.marked)
	f.Apply(withRows(f.quote, list, rows))
}

func withRows(q *quote.Value, list string, rows []*quote.Value) *quote.Value {
	if len(rows) == 0 {
		return q.With(list, nil)
	}
	return q.With(list, quote.List(rows...))
}

func (f *Form) rowActions(list *rating.Field) []widget.Action {
	noun, row, last := list.List.Noun, f.place.Row, list.List.Count-1
	to := func(row int) func() { return func() { f.ShowRow(row) } }
	which := "this " + noun
	if len(f.marked) > 0 {
		which = "the " + text.Counted(len(f.marked), "marked "+noun)
	}
	return []widget.Action{
		widget.Key("enter right", "edit this "+noun, f.openRow).As("enter").Foot("edit"),
		widget.Key("+ insert", "add another "+noun+"; or just start typing it", func() { f.addRow(list) }).Foot("add"),
		widget.Key("=", "duplicate this "+noun, func() { f.duplicateRow(list) }).Confirming().Foot("duplicate"),
		widget.Key("delete backspace", "delete "+which, func() { f.deleteRows(list) }).Foot("remove"),
		widget.Key("space", "mark this "+noun+", to change or delete several", f.mark).Foot("mark"),
		widget.Key("*", "mark all, or none", func() { f.markAll(last + 1) }),
		widget.Key("pgup", "a page of rows", to(row-f.rows.Page())).As("pgup pgdown"), widget.Key("pgdown", "", to(row+f.rows.Page())),
		widget.Key("home", "the first row or the last", to(0)).As("home end"), widget.Key("end", "", to(last)),
		widget.Key("tab", "out of the table", to(last+1)).As("tab"),
	}
}

func (f *Form) addActions(list *rating.Field) []widget.Action {
	add := func() { f.addRow(list) }
	actions := []widget.Action{
		widget.Key("space + insert", "add another "+list.List.Noun+"; or just start typing it", add).As("space").Foot("add"),
		widget.Key("home", "the first row", func() { f.ShowRow(0) }).As("home"),
	}
	if list.List.Count == 0 && f.hasProblem(f.place) {
		return append(actions[:1:1], widget.Key("enter", "", add))
	}
	return append(actions, widget.Key("enter", "on to what comes next", f.advance).As("enter").Foot("next"))
}

func (f *Form) openRow() {
	place := f.place
	place.Path = quote.Index(place.List, place.Row)
	f.GoTo(place)
}

func (f *Form) closeRow() { f.ShowRow(f.place.Row) }

func (f *Form) addRow(list *rating.Field) {
	if list.List.Count >= quote.MaxRows {
		f.host.Say("A list holds at most " + text.Counted(quote.MaxRows, "row"))
		return
	}
	row := quote.Object()
	if list.List.Bare {
		row = quote.Text("")
	}
	f.Apply(f.quote.With(quote.Index(list.Path, list.List.Count), row))
	f.ShowRow(list.List.Count)
	f.openRow()
	if list.List.Bare {
		f.input = widget.NewInput("")
	}
}

// dropBlankRow takes away the open row if nothing was typed into it, and with it the undo step that added it.
func (f *Form) dropBlankRow() bool {
	rows := f.quote.At(f.place.List).Items()
	if f.place.Path == "" || f.place.Row >= len(rows) || !blank(rows[f.place.Row]) {
		return false
	}
	f.quote = f.following(withRows(f.quote, f.place.List, slices.Delete(slices.Clone(rows), f.place.Row, f.place.Row+1)))
	if last := len(f.undos) - 1; last >= 0 && f.undos[last].quote.Equal(f.quote) {
		f.quote, f.undos = f.undos[last].quote, f.undos[:last]
	}
	f.host.Edited()
	return true
}

func (f *Form) duplicateRow(list *rating.Field) {
	rows, at := f.quote.At(list.Path).Items(), f.place.Row
	if len(rows) < quote.MaxRows {
		f.SetRows(list.Path, slices.Insert(slices.Clone(rows), at, rows[at]))
		f.ShowRow(at + 1)
	}
}

func (f *Form) deleteRows(list *rating.Field) {
	gone := f.Selection()
	var kept []*quote.Value
	for i, row := range f.quote.At(list.Path).Items() {
		if _, found := slices.BinarySearch(gone, i); !found {
			kept = append(kept, row)
		}
	}
	f.SetRows(list.Path, kept)
	f.ShowRow(min(gone[0], len(kept)-1))
	f.host.Say("Deleted " + text.Counted(len(gone), list.List.Noun) + "; ctrl+z brings that back")
}

func (f *Form) mark() {
	if row := f.place.Row; f.marked[row] {
		delete(f.marked, row)
	} else {
		f.marked[row] = true
	}
	f.ShowRow(min(f.place.Row+1, f.rowCount()-1))
}

func (f *Form) markAll(count int) {
	if len(f.marked) > 0 {
		clear(f.marked)
		return
	}
	for row := range count {
		f.marked[row] = true
	}
}

// propose offers a category for a row that has none, from its description.
func (f *Form) propose(field *rating.Field, list *rating.List, row string) {
	column := intake.CategoryColumn(list.Columns)
	if column != nil && field.Path == quote.Join(row, column.Key) && field.Value == "" && field.Proposed == "" &&
		f.place.Path == field.Path {
		suggestion := intake.NewSorter(intake.ClassOf(f.quote, row), column, f.host.Machines()).Suggest(f.quote.At(row))
		field.Proposed, field.Because = suggestion.Category, "from the description"
		if suggestion.Kind != "" {
			field.Because += ": " + suggestion.Kind
		}
	}
}
