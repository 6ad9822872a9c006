package form

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
)

// mostUndos bounds the memory of a long sitting. Versions share all that they have in common.
const mostUndos = 500

type version struct {
	quote *quote.Value
	place Place
}

type history struct {
	undos, redos []version
	// undoField is the field that was last edited. More edits of it are part of the same undo step.
	undoField string
}

// Apply replaces the quote, as one undo step. An edit of the first option carries into the others.
func (f *Form) Apply(q *quote.Value) {
	f.input, f.finder = nil, nil
	f.change(f.following(q), "")
}

// Replace is Apply for an edit that has dealt with the options itself.
func (f *Form) Replace(q *quote.Value) {
	f.input, f.finder = nil, nil
	f.change(q, "")
}

func (f *Form) following(q *quote.Value) *quote.Value { return compare.Follow(f.quote, q) }

func (f *Form) change(q *quote.Value, path string) {
	if q == f.quote {
		return
	}
	if path == "" || path != f.undoField {
		f.undos = append(f.undos[max(0, len(f.undos)-mostUndos):], version{f.quote, f.place})
		f.rememberPremium()
	}
	f.redos, f.undoField = nil, path
	f.show(q)
}

// rememberPremium keeps the premium to measure the next change from.
func (f *Form) rememberPremium() {
	if f.result.Priced() {
		f.before = f.result
	}
}

func (f *Form) show(q *quote.Value) {
	f.quote, f.run, f.resting = q, nil, false
	f.Refresh()
	f.host.Edited()
}

// set gives a field a value, or none.
func (f *Form) set(field *rating.Field, value *quote.Value) {
	if value == nil && field.Path == "effective" {
		value = quote.Text("") // It is then asked for, where an absent one would become today's.
	}
	if old := f.quote.At(field.Path); old.Kind() == value.Kind() && old.String() == value.String() && old.Equal(value) {
		return
	}
	q := f.quote.With(field.Path, value)
	if field.Clears != "" {
		q = q.With(field.Clears, nil)
	}
	// A group that held this field alone goes with it. A part or a row is there in its own right.
	for outer := parent(field.Path); outer != ""; outer = parent(outer) {
		if !blank(q.At(outer)) || strings.HasSuffix(outer, "]") || f.isField(outer) {
			break
		}
		q = q.With(outer, nil)
	}
	f.picking = field.Range != nil && field.Range.Pick
	f.change(f.following(q), field.Path)
	f.picking = false
}

func (f *Form) isField(path string) bool {
	return f.anchors[path].Path == path || slices.ContainsFunc(f.stops, func(s stop) bool { return s.Path == path })
}

func blank(v *quote.Value) bool { return len(v.Items()) == 0 && v.String() == "" }

// Undo takes back the last edit.
func (f *Form) Undo() { f.moveInHistory(&f.undos, &f.redos, "There is nothing to undo") }
func (f *Form) redo() { f.moveInHistory(&f.redos, &f.undos, "There is nothing to redo") }

func (f *Form) moveInHistory(from, to *[]version, none string) {
	if len(*from) == 0 {
		f.host.Say(none)
		return
	}
	next := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, version{f.quote, f.place})
	f.rememberPremium()
	f.place, f.input, f.finder, f.undoField = next.place, nil, nil, ""
	clear(f.marked)
	f.show(next.quote)
}

// fixAtHand is the cure for the finding at the cursor, or else for the first problem that is more than a gap.
func (f *Form) fixAtHand() *rating.Fix {
	if entry := f.here().entry; entry != nil {
		return entry.Fix
	}
	for _, n := range f.notes[f.place] {
		if n.Fix != nil {
			return n.Fix
		}
	}
	if first := f.namedProblem(); first != nil && !first.Missing {
		return first.Fix
	}
	return nil
}
