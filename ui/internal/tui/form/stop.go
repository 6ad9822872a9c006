package form

import (
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
)

// A Place is where the cursor can be. A draft keeps it, so its tags stay as they are.
type Place struct {
	Option   int    `json:"option,omitempty"`
	Coverage int    `json:"coverage,omitempty"`
	Page     string `json:"page,omitempty"`
	// Path is a field's. It is "" on a row of a list that is not open.
	Path string `json:"path,omitempty"`
	List string `json:"list,omitempty"`
	// Row counts the rows of the list, or the entries of the review.
	Row int `json:"row,omitempty"`
}

// addRow is the line under a table, where rows are added.
const addRow = -1

// A stop is a place on the page at hand, with what is there.
type stop struct {
	Place
	field *rating.Field
	list  *rating.Field
	entry *Entry
}

func (s *stop) onRow() bool { return s.list != nil && s.field == nil && s.Row != addRow }
func (s *stop) onAdd() bool { return s.list != nil && s.Row == addRow }

// takesTyping reports whether a character would go into a field here, or start a row.
func (s *stop) takesTyping() bool {
	if s.field == nil {
		return s.list != nil
	}
	return !isChoice(s.field) && s.field.Kind != rating.Flag && s.field.Kind != rating.Part
}

func (f *Form) here() *stop {
	if f.at < len(f.stops) {
		return &f.stops[f.at]
	}
	return &stop{Place: f.place}
}

// settle finds the place among the stops, or else the nearest that there still is.
func (f *Form) settle() {
	if at := f.pageAt(f.place); at >= 0 {
		f.page = at
	}
	f.page = min(f.page, len(f.pages)-1)
	f.place.Coverage, f.place.Page = f.pages[f.page].coverage, f.pages[f.page].title
	f.listStops()

	at := slices.IndexFunc(f.stops, func(s stop) bool { return s.Place == f.place })
	if at < 0 && f.place.List != "" {
		at = slices.IndexFunc(f.stops, func(s stop) bool { return s.List == f.place.List && (s.Row == f.place.Row || s.Row == addRow) })
	}
	if at < 0 {
		at = max(0, min(f.at, len(f.stops)-1))
	}
	for at < len(f.stops)-1 && f.stops[at].idle() {
		at++
	}
	f.at = at
	if f.here().Place != f.place {
		f.place, f.input, f.finder = f.here().Place, nil, nil
	}
}

func (s *stop) idle() bool { return s.entry != nil && s.entry.Do == nil }

func (f *Form) listStops() {
	f.stops = nil
	p := &f.pages[f.page]
	if f.page == len(f.pages)-1 {
		for i, entry := range f.host.Review() {
			f.stops = append(f.stops, stop{
				Place: Place{Option: f.place.Option, Coverage: wholeQuote, Page: pageReview, Row: i}, entry: &entry,
			})
		}
	}
	for _, field := range p.fields {
		place := f.placeOf(p.coverage, field)
		if field.List == nil {
			f.stops = append(f.stops, stop{Place: place, field: field})
			continue
		}
		for i := range field.List.Rows {
			f.listRow(place, field, &field.List.Rows[i])
		}
		f.stops = append(f.stops, stop{Place: place, list: field})
	}
}

func (f *Form) listRow(place Place, list *rating.Field, row *rating.Row) {
	place.Row = row.Index
	if f.place.Path == "" || len(row.Fields) == 0 {
		f.stops = append(f.stops, stop{Place: place, list: list})
		return
	}
	for _, field := range askingOrder(list, row) {
		place.Path = field.Path
		f.propose(field, list.List, quote.Index(list.Path, row.Index))
		f.stops = append(f.stops, stop{Place: place, list: list, field: field})
	}
}

// askingOrder gives a row's fields with its amount ahead of any choice, since people type a thing and then what it is worth.
func askingOrder(list *rating.Field, row *rating.Row) []*rating.Field {
	fields := make([]*rating.Field, len(row.Fields))
	for i := range fields {
		fields[i] = &row.Fields[i]
	}
	main := slices.IndexFunc(list.List.Columns, func(c rating.Column) bool { return c.Main })
	if main < 0 {
		return fields
	}
	path := quote.Join(quote.Index(list.Path, row.Index), list.List.Columns[main].Key)
	amount := slices.IndexFunc(fields, func(field *rating.Field) bool { return field.Path == path })
	if choice := slices.IndexFunc(fields, isChoice); 0 <= choice && choice < amount {
		field := fields[amount]
		fields = slices.Insert(slices.Delete(fields, amount, amount+1), choice, field)
	}
	return fields
}
