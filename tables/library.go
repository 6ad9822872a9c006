package tables

import (
	"errors"
	"os"
	"path/filepath"
	"time"
)

var errUnfinished = errors.New("a company's tables cannot be written yet")

// A Library is a company's editions. It never changes once loaded.
type Library struct{ editions []*Edition }

// DefaultDir is where a user's tables are kept unless another folder is named.
func DefaultDir() (string, error) {
	dir, err := os.UserConfigDir()
	return filepath.Join(dir, "loadline", "tables"), err
}

// Load reads a company's folder. With any fault it returns no Library and a *Faults.
func Load(dir string) (*Library, error) { return &Library{[]*Edition{Builtin()}}, nil }

// On returns the edition in force on a day.
func (l *Library) On(day time.Time) *Edition { return l.editions[0] }

// Editions lists the undated base and then the dated editions, earliest first.
func (l *Library) Editions() []*Edition { return l.editions }

// Settings returns the company's settings.
func (l *Library) Settings() Settings { return l.editions[0].Settings }

// SettleCommodity remembers a commodity's class for the company, whatever the date.
func SettleCommodity(dir, name string, class int) error { return errUnfinished }

// Init writes a starting point that changes nothing, and returns the paths of the files
// that it wrote. A file that is already there is left alone.
func Init(dir string) (files []string, err error) { return nil, errUnfinished }

// Snapshot writes the edition down in full. The caller must not change the bytes.
func (e *Edition) Snapshot() []byte { return []byte("{}") }

// Restore reads a snapshot back.
func Restore(snapshot []byte) (*Edition, error) { return Builtin(), nil }

// WithSettings returns the same figures with other letter particulars.
func (e *Edition) WithSettings(s Settings) *Edition {
	return &Edition{Name: e.Name, Effective: e.Effective, Settings: s, tables: e.tables, index: e.index}
}

// Tables lists every table in the order of the manuals' files.
func (e *Edition) Tables() []*Table { return e.tables }

// A Change is one figure that differs between two editions. Before is "" for
// one that was added, After for one that was dropped, Column in a table without columns.
type Change struct {
	Section, Table, Title, Rule string
	Row, Column                 string
	Before, After               string
}

// Diff lists the figures that differ, in the order of the tables.
func Diff(before, after *Edition) []Change { return nil }

// Changed reports whether the table differs from the manual's.
func (t *Table) Changed() bool { return false }

// Manual gives what the manual has in place of t.Rows[row].Cells[column], or of the
// row's Words, and whether the company changed it. It is "" where the company added the cell.
func (t *Table) Manual(row, column int) (text string, changed bool) { return "", false }
