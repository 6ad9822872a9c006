package tables

import (
	"embed"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"loadline/tables/text"
)

//go:embed data/*.toml
var manuals embed.FS

// An Edition is every table as it stands from some date, with the company's settings.
type Edition struct {
	// Name tells an examiner which tables these are.
	Name string
	// Effective is the day from which the edition applies, or "" for the undated base.
	Effective text.Date
	// State is the two letters of the state whose own editions are in it, or "" for the tables for all states.
	State    string
	Settings Settings
	// NeedsState is set where the company's folder has any taxes or any state's own edition, so that a quote cannot be
	// final without its state. It is the folder's, and no snapshot keeps it.
	NeedsState bool

	tables  []*Table
	index   map[tableName]*Table
	classes []*Class

	catalog memo

	snapshotOnce sync.Once
	snapshot     []byte
}

type tableName struct{ section, name string }

// Table finds a table, or returns nil.
func (e *Edition) Table(section, name string) *Table { return e.index[tableName{section, name}] }

// Tables lists every table in the order of the manuals' files.
func (e *Edition) Tables() []*Table { return e.tables }

// WithSettings returns the same figures with other letter particulars.
func (e *Edition) WithSettings(s Settings) *Edition {
	return &Edition{
		Name: e.Name, Effective: e.Effective, State: e.State, Settings: s, NeedsState: e.NeedsState,
		tables: e.tables, index: e.index, classes: e.classes,
	}
}

// successor returns a copy in which tables can be replaced. It shares those that are not.
func (e *Edition) successor() *Edition {
	next := e.WithSettings(e.Settings)
	next.tables, next.index = slices.Clone(e.tables), maps.Clone(e.index)
	return next
}

// put adds a table, or replaces the one of its name, while the edition is being built.
func (e *Edition) put(t *Table) {
	name := tableName{t.Section, t.Name}
	if old := e.index[name]; old != nil {
		e.tables[slices.Index(e.tables, old)] = t
	} else {
		e.tables = append(e.tables, t)
	}
	e.index[name] = t
}

// Builtin returns the manuals as published, with no company's changes.
func Builtin() *Edition { return builtin() }

var builtin = sync.OnceValue(readManuals)

func readManuals() *Edition {
	edition := &Edition{Name: "the manuals as published", Settings: defaultSettings, index: map[tableName]*Table{}}
	err := eachFile(manuals, "data", edition.define)
	if err != nil {
		panic(err) // The files are part of the program, and a test loads them.
	}
	return edition
}

func eachFile(files embed.FS, folder string, use func(name string, data []byte) error) error {
	entries, err := files.ReadDir(folder)
	for _, entry := range entries {
		data, err := files.ReadFile(folder + "/" + entry.Name())
		if err == nil {
			err = use(entry.Name(), data)
		}
		if err != nil {
			return err
		}
	}
	return err
}

// define adds the tables that a file describes in full.
func (e *Edition) define(file string, data []byte) error {
	var r faultLog
	entries := scan(file, data, &r)
	if err := r.err(); err != nil {
		return err
	}
	var table *Table
	for _, entry := range entries {
		if entry.isHeading {
			section, name, _ := strings.Cut(entry.heading, ".")
			table = &Table{Section: section, Name: name, keyedBy: named, holds: figures}
			e.put(table)
		} else if err := table.define(entry); err != nil {
			r.add(entry.place, "%v", err)
		}
	}
	return r.err()
}

func (t *Table) define(e entry) (err error) {
	text := e.text()
	switch e.key {
	case "title":
		t.Title = text
	case "rule":
		t.Rule = text
	case "rows":
		t.keyedBy = rowKind(text)
	case "holds":
		t.holds = holding(text)
	case "columns":
		t.Columns, err = parseColumns(e.values)
	default:
		var row Row
		if row, err = t.parseRow(e); err == nil {
			t.addRow(row)
		}
	}
	return err
}

func (t *Table) addRow(row Row) {
	if t.byAmount() && len(t.Rows) > 0 && !t.matchesOnlyItself(&row.Band) {
		row.Band.follow(t.Rows[len(t.Rows)-1].Band)
	}
	t.Rows = append(t.Rows, row)
}

func parseColumns(texts []string) ([]Band, error) {
	columns := make([]Band, len(texts))
	for i, text := range texts {
		var err error
		if columns[i], err = parseBand(text); err != nil {
			return nil, err
		}
		if i > 0 {
			columns[i].follow(columns[i-1])
		}
	}
	return columns, nil
}

func (t *Table) parseRow(e entry) (row Row, err error) {
	row = Row{Key: e.key, place: e.place}
	if t.holds == words {
		row.Words = e.values
		return row, nil
	}
	if t.byAmount() {
		if row.Band, err = parseBand(e.key); err != nil {
			return row, err
		}
	}
	if want := max(1, len(t.Columns)); len(e.values) != want {
		if t.holds == taxes {
			return row, fmt.Errorf(`a list of %d is given, and a tax is one text, like "1.8%s"`, len(e.values), onPremium)
		}
		if len(t.Columns) == 0 {
			return row, fmt.Errorf(`a list of %d is given, and this table takes one entry a row; write a range as ".75 to 2.00"`,
				len(e.values))
		}
		return row, fmt.Errorf("%d given where %d are needed, in [brackets], one for each of the columns %s",
			len(e.values), want, text.AllCited(t.columnTexts()))
	}
	parse := parseCell
	switch t.holds {
	case taxes:
		parse = parseTax
	case ownCells:
		parse = parseOwnCell
	}
	row.Cells = make([]Cell, len(e.values))
	for i, text := range e.values {
		if row.Cells[i], err = parse(text); err != nil {
			return row, err
		}
	}
	return row, nil
}
