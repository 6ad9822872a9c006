package tables_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
)

// dated starts an edition, whose own lines then count from 2.
const dated = "effective = 2027-01-01\n"

// files are the texts of a folder, by name.
type files map[string]string

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (f files) write(t testing.TB, dir string) string {
	t.Helper()
	for name, text := range f {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func (f files) folder(t testing.TB) string { return f.write(t, t.TempDir()) }

func load(t testing.TB, dir string) *tables.Library {
	t.Helper()
	library, err := tables.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

// edition loads one edition that takes effect on 1 January 2027.
func edition(t testing.TB, text string) *tables.Edition {
	t.Helper()
	return load(t, files{"a.toml": dated + text}.folder(t)).On(day("2027-01-01"))
}

func faultsIn(t *testing.T, dir string) []tables.Fault {
	t.Helper()
	library, err := tables.Load(dir)
	faults, ok := errors.AsType[*tables.Faults](err)
	if !ok || library != nil {
		t.Fatalf("Load gave %v, %v; want faults and no library", library, err)
	}
	return faults.List
}

func read(dir, name string) string { return string(must(os.ReadFile(filepath.Join(dir, name)))) }

func day(date string) time.Time { return must(time.Parse(time.DateOnly, date)) }

func rate(e *tables.Edition, coverage string) *rating.Result {
	q := must(quote.Parse(`{"coverages": [` + coverage + `]}`))
	return rating.Rate(q, rating.Request{Tables: e, Today: day("2027-03-01"), Detail: rating.Record})
}

func wantPremium(t *testing.T, e *tables.Edition, coverage string, want int64) {
	t.Helper()
	if result := rate(e, coverage); !result.Priced() || result.Premium != want {
		t.Errorf("on %s the premium is %d with problems %v; want %d", e.Name, result.Premium, result.Problems, want)
	}
}

// cargo is 7 vehicles at $60,000: 4,200 hundreds, at a suggested 1.225 in the manual.
func cargo(more string) string {
	return `{"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 60000, "vehicles": 7, ` + more + `}`
}

// crane is 1,000 hundreds at a load of 1.
func crane(more string) string {
	return `{"class": "aais-contractors-equipment", "items": [{"category": "crane", "value": 100000}], "loads": {"crane": 1}` + more + `}`
}
