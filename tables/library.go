package tables

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"loadline/tables/text"
)

// A Library is a company's editions. It never changes once loaded.
type Library struct{ editions []*Edition }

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
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		r.add(place{file: dir}, "the tables folder cannot be read: %v", cause(err))
		return nil, r.err()
	}
	var overlays []overlay
	for _, file := range files {
		if name := file.Name(); isEdition(dir, name, &r) {
			if o, ok := parseOverlay(name, readText(dir, name, &r), &r); ok {
				o.checkClass = check
				overlays = append(overlays, o)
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
		r.add(place{file: name}, "the name ends in .txt, as Notepad saves it; rename it to %s, or move it out of the folder", name[:len(name)-len(".txt")])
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

// stack lays each dated edition over the one before it.
func stack(base *Edition, overlays []overlay, r *faultLog) *Library {
	slices.SortStableFunc(overlays, func(a, b overlay) int { return cmp.Compare(a.effective, b.effective) })
	editions := []*Edition{base}
	for i, o := range overlays {
		if i > 0 && o.effective != "" && o.effective == overlays[i-1].effective {
			r.add(o.dated, "two editions take effect on %s, this and %s; join them or change one date", o.effective, overlays[i-1].dated.file)
		}
		editions = append(editions, o.over(editions[i], r))
	}
	return &Library{editions}
}

// On returns the edition in force on a day, by the calendar of the day's own time zone.
func (l *Library) On(day time.Time) *Edition {
	if len(l.editions) > 1 {
		date := text.DateOf(day)
		for _, edition := range slices.Backward(l.editions) {
			if edition.Effective <= date {
				return edition
			}
		}
	}
	return l.editions[0]
}

// Editions lists the undated base and then the dated editions, earliest first.
func (l *Library) Editions() []*Edition { return l.editions }

// Settings returns the company's settings.
func (l *Library) Settings() Settings { return l.editions[0].Settings }
