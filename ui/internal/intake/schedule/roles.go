package schedule

import (
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/intake/vocabulary"
)

// The points at which a column's evidence counts. The vocabulary gives them out.
const (
	leftoverPoints   = 10 // enough when nothing better wants the column
	namedPoints      = 50
	plainValuePoints = 70 // "Value", or better
	closeCall        = 10 // two columns of values this near are asked about
)

// roles are the vocabulary's roles for the keys that have their own.
var roles = map[string]string{
	keyDescription: "description", keyCount: "quantity", Quantity: "quantity",
	// Equipment:
	keyYear: "year", keyMake: "make", keyModel: "model", keySerial: "serial",
	keyUnit: "unit-number", keyLienholder: "lienholder", keyLienholderAddress: "lienholder-address",
}

// A field is a wanted column, with the names that its list gives it.
type field struct {
	Column
	role       string
	names      []string // each as a heading's phrase
	wholeNames []string // squeezed
}

// A list is the fields that a reading looks for.
type list struct {
	columns []Column
	main    field
	fields  []field // all but main
	// topic has the words of its headings.
	topic *vocabulary.Topic
	// isSigned allows amounts below zero, as a loss run has for money that came back.
	isSigned bool
}

func newList(columns []Column) *list {
	l := &list{columns: columns, topic: vocabulary.Columns()}
	// A list with a count of its own leaves the multiplying to the rating.
	if !l.wants(keyCount) && !slices.ContainsFunc(columns, func(c Column) bool { return c.Main && c.Kind == Count }) {
		columns = append(slices.Clone(columns), Column{Key: Quantity, Kind: Count})
	}
	for _, c := range columns {
		f := field{Column: c, role: "field"}
		for _, name := range slices.Concat([]string{c.Key}, c.Headers, []string{c.Label}) {
			if words := phraseOf(name); words != "" {
				f.names, f.wholeNames = append(f.names, " "+words+" "), append(f.wholeNames, runTogether(name))
			}
		}
		if role, usual := roles[c.Key]; usual {
			f.role = role
		}
		if c.Main && c.Kind == Money {
			f.role = "value"
		}
		if c.Main {
			l.main = f
		} else {
			l.fields = append(l.fields, f)
		}
	}
	return l
}

func (l *list) wants(key string) bool {
	return slices.ContainsFunc(l.columns, func(c Column) bool { return c.Key == key })
}

// A heading is a column's name and the evidence about the column.
type heading struct {
	phrase string // as " word word "
	topic  *vocabulary.Topic
	vocabulary.Evidence
}

func headingOf(text string) heading { return headingIn(vocabulary.Columns(), text) }

func headingIn(topic *vocabulary.Topic, text string) heading {
	words := vocabulary.Words(withoutFootnotes(text))
	return heading{" " + strings.Join(words, " ") + " ", topic, topic.ReadWords(words)}
}

func (h heading) weigh(role string) int { return h.topic.Weigh(role, h.Evidence) }

// points scores a column for the field. Of the list's own names, the earlier is the better.
func (f field) points(h heading) int {
	rank := slices.Index(f.wholeNames, strings.ReplaceAll(h.phrase, " ", ""))
	h.Note("named", rank >= 0)
	h.Note("mentioned", slices.ContainsFunc(f.names, func(name string) bool { return strings.Contains(h.phrase, name) }))
	if f.Main || rank < 0 {
		return h.weigh(f.role)
	}
	return h.weigh(f.role) - min(rank, 9)
}

// pointsFor scores source column i for a field, given the columns placed so far.
func (t *table) pointsFor(f field, i int) int {
	s, maker := t.sources[i], t.source(keyMake)
	s.Note("has-make", maker >= 0)
	s.Note("after-make", maker >= 0 && i == maker+1)
	s.Note("fits", t.header < 0 && t.fits(f.Column, s, i))
	points := f.points(s.heading)
	// A column of amounts goes to another field only if its header is exactly that field's name.
	isMoney := s.figures > 0 && s.money >= plainValuePoints || s.Has("figures") && s.money >= namedPoints && f.Kind != Money
	if isMoney && points <= 80 {
		return 0
	}
	return points
}

// fits reports whether a column's cells give it away as the field.
func (t *table) fits(c Column, s source, i int) bool {
	switch c.Kind {
	case Rate:
		return s.Has("small") && s.Has("decimals")
	case Count:
		return c.Key != Quantity && s.Has("small") && !s.Has("decimals", "counting")
	case Month, Date, Flag, Choice:
		read := 0
		for _, r := range t.sample() {
			_, ok := canonical(c, r.At(i))
			countIf(&read, ok)
		}
		return !s.Has("figures") && read*2 > min(s.filled, sampled)
	}
	return false
}

// place gives columns to fields, the strongest claim first, down to the least points.
func (t *table) place(least int) {
	for {
		var best field
		at, most := -1, least-1
		for _, f := range t.fields {
			if _, placed := t.at[f.Key]; placed {
				continue
			}
			for _, i := range t.free() {
				if points := t.pointsFor(f, i); points > most && !t.numbersRows(f, i) {
					best, at, most = f, i, points
				}
			}
		}
		if at < 0 {
			return
		}
		t.checkRivals(best, at, most)
		t.at[best.Key] = at
	}
}

// numbersRows spots "Number" over 1, 2, 3, which is no count of anything.
func (t *table) numbersRows(f field, i int) bool {
	s := t.sources[i]
	if f.Kind != Count || !s.Only("identifier") || s.figures < 2 || s.counting < s.figures {
		return false
	}
	t.notes.say("The column %s only counts the rows, so it was not used for %s.", text.Cited(s.Header), text.Cited(f.name()))
	return true
}

// checkRivals warns of another column with as good a claim as the one taken.
func (t *table) checkRivals(f field, taken, points int) {
	first := t.sources[taken]
	for _, i := range t.free() {
		other := t.sources[i]
		switch {
		case i == taken || other.Header == "":
		case other.phrase == first.phrase && f.Key == keyDescription && max(i-taken, taken-i) > 1:
			t.notes.say("Columns %s and %s could both be %s. If two lists stand side by side, only one was read: paste each in turn.",
				first.Letter, other.Letter, text.Cited(f.name()))
		case other.phrase == first.phrase, f.Kind != Text && t.pointsFor(f, i) == points:
			t.notes.say("Columns %s and %s could both be %s. Column %[1]s was used.", first.Letter, other.Letter, text.Cited(f.name()))
		}
	}
}

// checkUnplaced marks the fields that found no column, and warns where that matters.
func (t *table) checkUnplaced() {
	for _, f := range t.fields {
		t.at[f.Key] = t.source(f.Key)
		if f.Required && t.at[f.Key] < 0 {
			t.notes.say("No column was found for %s, which every row needs.", text.Cited(f.name()))
		}
	}
	nameless := t.wants(keyDescription) && max(t.source(keyDescription), t.source(keyMake), t.source(keyModel)) < 0
	_, given := t.options.Mapping[keyDescription]
	if nameless && !given && slices.ContainsFunc(t.free(), func(i int) bool { return t.sources[i].Has("prose") }) {
		t.notes.say("No column seems to say what each item is, so the items have no description.")
	}
}

func phraseOf(text string) string { return strings.Join(vocabulary.Words(text), " ") }

// runTogether is a name without its case, spaces and punctuation.
func runTogether(text string) string { return strings.Join(vocabulary.Words(text), "") }
