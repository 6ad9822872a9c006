package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// A table is one attempt to read one sheet.
type table struct {
	*list
	sheet   *grid.Sheet
	options Options
	header  int        // index in the sheet's rows, or -1
	body    []grid.Row // the rows below it
	layout
	notes notes
}

// A layout is what was made of the columns under one header.
type layout struct {
	sources []source
	at      map[string]int // the source column for each key, or -1
	style   Style
	scales  map[string]int32 // 3 for a key whose amounts are in thousands
	// Where the amount is a row's total, these are the columns of its quantity and
	// of its amount for each, which serve only to check it. Either may be -1.
	quantity, each int
}

// A source is a column of the file, and all that is known of it.
type source struct {
	Source
	profile
	heading
	money              int  // its points as the Main column
	isCurrency, isKeep bool // it gives each row's currency, or says whether to insure it
}

func (t *table) read() (*Reading, error) {
	if len(t.columns) == 1 {
		if down := transposed(t.sheet); down != nil {
			t.sheet = down
			t.notes.say("The amounts stand side by side, so each column was read as a row.")
		}
	}
	t.profileColumns(t.findHeader(t.sheet))
	if len(t.body) == 0 {
		return nil, errors.New("it has no rows with amounts: a schedule needs at least one")
	}
	if err := t.mapColumns(); err != nil {
		return nil, err
	}
	return t.readRows()
}

// profileColumns gathers the evidence on each column below the given header.
func (t *table) profileColumns(header int) {
	headers := make([]string, t.sheet.Width)
	if header >= 0 {
		headers = t.headerNames(t.sheet, header)
	}
	t.profileUnder(header, headers)
}

// profileUnder is profileColumns for a header whose names are known.
func (t *table) profileUnder(header int, headers []string) {
	t.header, t.body = header, t.sheet.Rows[header+1:]
	// The first full row makes a better sample than a heading above it.
	var fullest grid.Row
	for _, r := range t.body[:min(len(t.body), 10)] {
		if len(r.Filled()) > len(fullest.Filled()) {
			fullest = r
		}
	}
	profiles, mostLetters := profilesOf(t.body, t.sheet.Width), 0
	for _, p := range profiles {
		if p.isProse() {
			mostLetters = max(mostLetters, p.letters)
		}
	}
	notAValue := headingOf(t.main.Key).Only("unknown")
	contents := slices.ContainsFunc(headers, func(text string) bool { return headingOf(text).Has("contents") })
	for i, p := range profiles {
		// The width is far below the last column that has a name.
		letter, _ := excelize.ColumnNumberToName(i + 1)
		s := source{Source: Source{letter, headers[i], cmp.Or(fullest.At(i).Text, p.sample)}, profile: p}
		s.heading = headingIn(t.topic, headers[i])
		p.addFacts(&s.Evidence, i == 0)
		s.Note("headless", header < 0)
		s.Note("wordiest", p.letters == mostLetters)
		s.Note("counted", t.wants(keyCount))
		s.Note("not-a-value", notAValue)
		s.Note("beside-contents", contents)
		s.money = t.main.points(s.heading)
		t.sources = append(t.sources, s)
	}
}

// mapColumns places the fields that are named, then the amount, then the rest.
func (t *table) mapColumns() error {
	if err := t.takeOptions(); err != nil {
		return err
	}
	if t.header < 0 {
		t.notes.say("No header row was found, so the columns were told from what they hold. Check which became what.")
	}
	t.place(namedPoints)
	if _, given := t.at[t.main.Key]; !given {
		if err := t.chooseMain(); err != nil {
			return err
		}
	}
	t.place(leftoverPoints)
	t.checkUnplaced()
	for _, i := range t.free() {
		s := &t.sources[i]
		s.isCurrency, s.isKeep = s.weigh("currency") >= namedPoints, s.weigh("keep") >= namedPoints
	}
	t.settleQuantity()
	t.settleUnits()
	return t.settleStyle()
}

func (t *table) takeOptions() error {
	t.at = map[string]int{}
	for _, f := range append(slices.Clone(t.fields), t.main) {
		i, given := t.options.Mapping[f.Key]
		switch {
		case !given:
		case i < -1 || i >= len(t.sources):
			return fmt.Errorf("it has no column %d for %s: choose from 1 to %d", i+1, text.Cited(f.name()), len(t.sources))
		case i == -1 && f.Main:
			return fmt.Errorf("no column is chosen for %s: every item needs one", text.Cited(f.name()))
		default:
			t.at[f.Key] = i
		}
	}
	if _, given := t.at[t.main.Key]; given || t.options.ValueColumn == "" {
		return nil
	}
	found, err := t.sourcesNamed(text.Cleaned(t.options.ValueColumn))
	if err != nil {
		return err
	}
	if len(found) > 1 {
		return t.valueQuestion("More than one column has that name.", found)
	}
	t.at[t.main.Key] = found[0]
	return nil
}

// sourcesNamed finds columns by header or, failing that, by letter.
func (t *table) sourcesNamed(name string) ([]int, error) {
	want := runTogether(name)
	found := t.where(func(s source) bool { return runTogether(s.Name()) == want })
	if len(found) == 0 {
		found = t.where(func(s source) bool { return runTogether(s.Letter) == want || "column"+runTogether(s.Letter) == want })
	}
	if len(found) == 0 {
		filled := t.where(func(s source) bool { return s.filled > 0 })
		return nil, fmt.Errorf("it has no column %s: choose %s", text.Cited(name), text.Either(t.describe(filled)))
	}
	return found, nil
}

// where lists the source columns that pass a test.
func (l *layout) where(test func(source) bool) []int {
	var found []int
	for i, s := range l.sources {
		if test(s) {
			found = append(found, i)
		}
	}
	return found
}

// free lists the source columns that no field has.
func (l *layout) free() []int {
	return slices.DeleteFunc(l.where(func(source) bool { return true }), func(i int) bool { return !l.isFree(i) })
}

func (l *layout) isFree(source int) bool {
	for _, i := range l.at {
		if i == source {
			return false
		}
	}
	return true
}

// source is the column placed for a key, which the caller may not have asked for, or -1.
func (l *layout) source(key string) int {
	if i, placed := l.at[key]; placed {
		return i
	}
	return -1
}

func (t *table) sample() []grid.Row { return t.body[:min(len(t.body), sampled)] }

// describe names source columns so that a person can tell them apart.
func (l *layout) describe(sources []int) []string {
	var names []string
	for _, i := range sources {
		s := l.sources[i]
		twins := l.where(func(other source) bool { return other.Header == s.Header })
		switch {
		case s.Header == "":
			names = append(names, fmt.Sprintf("%s (%s)", s.Name(), text.ClippedTo(s.Sample, 20)))
		case len(twins) > 1:
			names = append(names, fmt.Sprintf("%s (column %s)", text.ClippedTo(s.Header, 60), s.Letter))
		default:
			names = append(names, text.ClippedTo(s.Header, 60))
		}
	}
	return names
}
