package tables

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"loadline/tables/text"
)

// A Library is a company's editions. It never changes once loaded.
type Library struct {
	// editions are those for all states, after the undated base. byState has the same list for each state that has its own.
	editions []*Edition
	byState  map[string][]*Edition
	groups   []*stateGroup
	// names has one for each dated file.
	names []string
}

// DefaultDir is where a user's tables are kept unless another folder is named.
func DefaultDir() (string, error) {
	dir, err := os.UserConfigDir()
	return filepath.Join(dir, "loadline", "tables"), err
}

// Load reads a company's folder. With any fault it returns no Library and a *Faults.
// A folder that is not there holds no changes.
// It reads the company's own classes, but only LoadChecked can tell whether their steps make sense.
func Load(dir string) (*Library, error) { return LoadChecked(dir, nil) }

// LoadChecked is Load with a check of each of the company's own classes, which is rating.CheckClass.
func LoadChecked(dir string, check ClassCheck) (*Library, error) {
	var r faultLog
	files, err := os.ReadDir(dir)
	_, statErr := os.Stat(dir) // Windows lists a file as it does a folder that is not there.
	if err != nil && !errors.Is(statErr, fs.ErrNotExist) {
		r.add(place{file: dir}, "the tables folder cannot be read: %v", cause(err))
		return nil, r.err()
	}
	var overlays []*overlay
	for _, file := range files {
		if name := file.Name(); isEdition(dir, name, &r) {
			if o, ok := parseOverlay(name, readText(dir, name, &r), &r); ok {
				o.checkClass = check
				overlays = append(overlays, &o)
			}
		}
	}
	library := stack(readBase(dir, &r), overlays, &r)
	if err := r.err(); err != nil {
		return nil, err
	}
	return library, nil
}

func isEdition(dir, name string, r *faultLog) bool {
	lower := strings.ToLower(name)
	switch {
	case strings.HasPrefix(name, "."), strings.HasPrefix(name, "~"): // Editors keep their own files so.
		return false
	case strings.HasSuffix(lower, ".toml.txt"):
		r.add(place{file: name}, "the name ends in .txt, as Notepad saves it; rename it to %s, or move it out of the folder",
			name[:len(name)-len(".txt")])
	case lower == settingsFile, lower == settledFile:
		// Where letter case matters, the file would be passed over in silence.
		if _, err := os.Lstat(filepath.Join(dir, lower)); err != nil {
			r.add(place{file: name}, "rename this file to %s", lower)
		}
		return false
	}
	return strings.HasSuffix(lower, ".toml")
}

// readBase builds the undated edition: the manuals, the settings and the settled commodities.
func readBase(dir string, r *faultLog) *Edition {
	base := Builtin().successor()
	base.applySettings(parseSettings(readText(dir, settingsFile, r), r), r)
	base.amend(parseSettled(readText(dir, settledFile, r), r), r)
	if len(Diff(Builtin(), base)) > 0 {
		base.Name = "the manuals with the company's settings"
	}
	return base
}

// stack lays each day's editions for all states over those before them, and then each state's own over those.
func stack(base *Edition, overlays []*overlay, r *faultLog) *Library {
	slices.SortStableFunc(overlays, func(a, b *overlay) int { return cmp.Compare(a.effective, b.effective) })
	base.NeedsState = slices.ContainsFunc(overlays, (*overlay).needsState)
	l := &Library{editions: []*Edition{base}, byState: map[string][]*Edition{}, groups: groupStates(overlays)}
	for _, sameDay := range byDay(overlays) {
		checkRivals(sameDay, r)
		common := slices.DeleteFunc(sameDay, func(o *overlay) bool { return !o.forAllStates() })
		if len(common) > 0 {
			edition := layOver(l.editions[len(l.editions)-1], common, r)
			edition.Name, edition.Effective = nameOf(common), common[0].effective
			l.editions = append(l.editions, edition)
		}
	}
	for _, g := range l.groups {
		g.stack(l.editions, r)
		for _, state := range g.states {
			l.byState[state] = g.editionsFor(state, l.editions)
		}
	}
	for _, o := range overlays {
		name := nameOf([]*overlay{o})
		if !o.forAllStates() {
			name += ", for " + text.All(o.states)
		}
		l.names = append(l.names, name)
	}
	return l
}

// inForce finds the last of some editions that is dated on or before a day, or gives nil.
func inForce(editions []*Edition, day text.Date) *Edition {
	for _, edition := range slices.Backward(editions) {
		if edition.Effective <= day {
			return edition
		}
	}
	return nil
}

// For returns the edition in force on a day in a state, whose letters may be in any case.
// With no state, or one that has filed nothing by then, it is the edition for all states.
func (l *Library) For(day text.Date, state string) *Edition { return inForce(l.EditionsIn(state), day) }

// On returns the edition for all states on a day, by the calendar of the day's own time zone.
// A quote's own may be its state's: see rating.EditionFor.
func (l *Library) On(day time.Time) *Edition { return l.For(text.DateOf(day), "") }

// Editions lists the undated base and then the dated editions for all states, earliest first.
func (l *Library) Editions() []*Edition { return l.editions }

// EditionsIn is Editions as a state has them, with one for each day on which its tables change.
func (l *Library) EditionsIn(state string) []*Edition {
	if own, has := l.byState[strings.ToUpper(strings.TrimSpace(state))]; has {
		return own
	}
	return l.editions
}

// From lists the editions that are in force on a day or later, in any state: first those for all states, and then each state's.
func (l *Library) From(day text.Date) (editions []*Edition) {
	for _, state := range append([]string{""}, l.States()...) {
		own := l.EditionsIn(state)
		editions = append(editions, own[slices.Index(own, inForce(own, day)):]...)
	}
	return editions
}

// Offering finds the first edition From a day that has one of the company's own classes, or gives nil.
func (l *Library) Offering(class string, day text.Date) *Edition {
	for _, edition := range l.From(day) {
		if edition.Class(class) != nil {
			return edition
		}
	}
	return nil
}

// States lists the states that have editions of their own, by their letters and in order.
func (l *Library) States() []string { return slices.Sorted(maps.Keys(l.byState)) }

// Names gives the name, the date and any states of each dated file, earliest first.
func (l *Library) Names() []string { return l.names }

// NeedsState reports whether the company's rates or taxes go by state, so that a quote needs its own to be final.
func (l *Library) NeedsState() bool { return l.editions[0].NeedsState }

// Settings returns the company's settings.
func (l *Library) Settings() Settings { return l.editions[0].Settings }
