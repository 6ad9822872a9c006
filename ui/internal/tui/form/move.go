package form

import (
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
)

// GoTo moves the cursor. A place that names a page alone means its first field.
func (f *Form) GoTo(place Place) {
	f.AcceptFound()
	f.input, f.finder, f.undoField = nil, nil, ""
	f.run, f.resting = nil, false
	if left := f.place; left.List != "" && left.Row != addRow && (left.List != place.List || left.Row != place.Row || place.Path == "") {
		if f.dropBlankRow() && left.List == place.List && place.Row > left.Row {
			place.Row--
		}
	}
	if place.Page != f.place.Page || place.Coverage != f.place.Coverage || place.Option != f.place.Option {
		f.at, f.top = 0, 0
		clear(f.marked)
	}
	f.place = place
	f.Refresh()
}

// Jump goes to the field of a finding, in whichever option it is, and reports whether the form has one.
func (f *Form) Jump(path string) bool {
	for option := range f.quote.OptionCount() {
		if quote.Within(path, quote.CoveragesPath(option)) && option != f.place.Option {
			f.ShowOption(option)
		}
	}
	place, found := f.locate(path)
	if found {
		f.GoTo(place)
	}
	return found
}

// ShowOption turns to the same step of another option.
func (f *Form) ShowOption(option int) {
	f.GoTo(Place{Option: option, Coverage: f.place.Coverage, Page: f.place.Page})
}

// ShowCoverage turns to a coverage's first step.
func (f *Form) ShowCoverage(coverage int) {
	if at := slices.IndexFunc(f.pages, func(p page) bool { return p.coverage == coverage }); at >= 0 {
		f.turnTo(at)
	}
}

// ShowReview turns to the last step.
func (f *Form) ShowReview() { f.turnTo(len(f.pages) - 1) }

func (f *Form) turnTo(at int) {
	if at < 0 || at >= len(f.pages) {
		return
	}
	f.at = 0
	f.GoTo(Place{Option: f.place.Option, Coverage: f.pages[at].coverage, Page: f.pages[at].title})
}

// step moves to the stop before or after, which may be on another page.
func (f *Form) step(by int) {
	f.AcceptFound()
	if f.stepWithin(by) {
		return
	}
	from := f.page
	f.turnTo(from + by)
	if f.page < from {
		f.GoTo(f.stops[len(f.stops)-1].Place)
	}
}

// stepWithin reports whether the page had a stop to move to.
func (f *Form) stepWithin(by int) bool {
	for at := f.at + by; at >= 0 && at < len(f.stops); at += by {
		if !f.stops[at].idle() {
			f.GoTo(f.stops[at].Place)
			return true
		}
	}
	return false
}

// Scroll is the wheel's step. It stays on the page, and out of the way of anything being typed, so it changes nothing.
func (f *Form) Scroll(by int) {
	if f.finder != nil {
		f.finder.Move(by, f.finder.Count())
	} else if f.input == nil {
		f.stepWithin(by)
	}
}

// advance goes on to the next thing that is usually filled in.
func (f *Form) advance() {
	from := f.here()
	fromMinor := from.field != nil && from.field.Minor || from.onAdd() && from.list.Minor
	for {
		for _, s := range f.stops[min(f.at+1, len(f.stops)):] {
			// The end of a row leads to the line where the next is added.
			if f.enterStopsAt(s, fromMinor) || s.onAdd() && s.List == from.List {
				f.GoTo(s.Place)
				return
			}
		}
		if f.page == len(f.pages)-1 {
			return
		}
		f.turnTo(f.page + 1)
		if f.enterStopsAt(*f.here(), false) {
			return
		}
		fromMinor = false
	}
}

// enterStopsAt reports whether enter comes to rest on a stop. It passes over rows and,
// unless it set out from one, over fields that are seldom filled in.
func (f *Form) enterStopsAt(s stop, fromMinor bool) bool {
	switch {
	case s.onRow() || s.idle():
		return false
	case s.entry != nil || fromMinor:
		return true
	case s.list != nil && s.field != nil && s.field.Kind == rating.Part:
		return true // A row's extra would be out of sight once the row closed.
	}
	field := s.field
	if field == nil {
		field = s.list
	}
	return field == nil || !field.Minor || f.hasProblem(s.Place) || f.missing(s.Place, unfinished)
}

func (f *Form) hasProblem(place Place) bool {
	return slices.ContainsFunc(f.notes[place], func(n note) bool { return n.kind == problem })
}
