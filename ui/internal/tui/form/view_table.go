package form

import (
	"slices"
	"strconv"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

const fewestRows = 2

// tableLines draws a list's rows in the room that the page has left, and gives the line of the cursor's row.
func (f *Form) tableLines(list *rating.Field, width, room int) (lines []widget.Line, cursor int) {
	table := list.List
	if table.Count == 0 {
		return nil, 0
	}
	place := f.placeOf(f.place.Coverage, list)
	inside := f.place.List == list.Path
	var notes []widget.Line
	window := &f.rows
	switch {
	case !inside:
		window = &widget.Cursor{} // A page may have several tables, and one cursor.
	case f.place.Row == addRow:
		f.rows.At = table.Count - 1
	default:
		f.rows.At = f.place.Row
		if f.place.Path == "" {
			notes = f.noteLines(f.place, nil, width)
		}
	}
	first := table.Rows[0].Index
	from, to := window.Window(table.Count, min(max(fewestRows, room-1-len(notes)), len(table.Rows)))
	from, to = max(from, first), min(to, first+len(table.Rows))
	shown := table.Rows[from-first : max(from, to)-first]

	order := columnOrder(table)
	columns := []widget.Column{{Title: "#", Figures: true, Least: len(strconv.Itoa(table.Count))}}
	for _, i := range order {
		c := table.Columns[i]
		columns = append(columns, widget.Column{
			Title: c.Label, Figures: c.Kind.Numeric(), Wide: i == 0 && c.Kind == rating.Text, Optional: c.Minor,
		})
	}
	cells := make([][]widget.Line, len(shown))
	for n, row := range shown {
		cells[n] = []widget.Line{widget.Dim.Of(strconv.Itoa(row.Number()))}
		for _, i := range order {
			cell := widget.Plain.Of(row.Cell(i))
			if table.Columns[i].Kind == rating.OneOf && (*quote.Value).IsUnsure(f.quote.At(quote.Index(list.Path, row.Index))) {
				cell = widget.Warning.Of("? " + row.Cell(i))
			}
			cells[n] = append(cells[n], cell)
		}
	}
	titles, rows := widget.Table(columns, cells, width-6)

	lines = []widget.Line{widget.Join(widget.Gap(3), titles)}
	for n, row := range shown {
		place.Row = row.Index
		here, line, at := inside && f.place.Row == row.Index, rows[n], place
		if here {
			line, cursor = line.In(widget.Focus), len(lines)
		}
		lead := widget.Marker(here && f.place.Path == "", inside && f.marked[row.Index])
		lines = append(lines, widget.Join(lead, line.Fit(width-6), f.rowMark(place)).OnClick(func() {
			f.GoTo(at)
			if here {
				f.openRow()
			}
		}))
	}
	return append(lines, notes...), cursor
}

// columnOrder lists the usual columns, and then those others that some row near the cursor has filled in.
func columnOrder(table *rating.List) (order []int) {
	for _, minor := range [...]bool{false, true} {
		for i, column := range table.Columns {
			if column.Minor == minor && (!minor || slices.ContainsFunc(table.Rows, func(r rating.Row) bool { return r.Cell(i) != "" })) {
				order = append(order, i)
			}
		}
	}
	return order
}

func (f *Form) rowMark(place Place) widget.Line {
	notes := f.notes[place]
	switch {
	case len(notes) == 0 || notes[0].kind == notice:
		return nil
	case notes[0].kind == referral:
		return widget.Warning.Of(" ⚑")
	case notes[0].Missing:
		return widget.Warning.Of(" …")
	}
	return widget.Bad.Of(" ✗")
}

func rowHeading(s *stop, width int) widget.Line {
	noun, number := s.list.List.Noun, s.Row+1
	if at := slices.IndexFunc(s.list.List.Rows, func(r rating.Row) bool { return r.Index == s.Row }); at >= 0 {
		number = s.list.List.Rows[at].Number()
	}
	title := widget.Strong.Of(" " + text.Capitalized(noun) + " " + strconv.Itoa(number) + " ")
	return widget.Join(widget.Gap(1), widget.Rule(1), title, widget.Rule(width-title.Width()-3))
}

// addLines draws the line under a table: the way to add to it, and its total.
func (f *Form) addLines(s *stop, here bool, width int) []widget.Line {
	table, ink := s.list.List, widget.Accent
	if here {
		ink = widget.Focus
	}
	add := widget.Join(widget.Pointer(here), ink.Of("+ Add "+table.Noun))
	var lines []widget.Line
	if table.Count > 0 {
		total := widget.Join(widget.Dim.Of(s.list.Shown+"  "), widget.Strong.Of(table.Total), widget.Gap(3))
		lines = []widget.Line{widget.Spread(add, total, width)}
		if table.Summary != "" {
			lines = append(lines, widget.Indent(5, widget.Plain.Wrap(table.Summary, width-6))...)
		}
	} else {
		lines = []widget.Line{widget.Join(add, widget.Dim.Of("   "+s.list.Label+": none yet"))}
		if here {
			const hint = "Start typing, paste rows from a spreadsheet, or press ctrl+o to read a file."
			lines = append(lines, widget.Indent(5, widget.Dim.Wrap(hint, width-6))...)
		}
	}
	return append(lines, f.noteLines(s.Place, nil, width)...)
}
