package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"loadline/store"
)

var today = time.Date(2027, time.January, 15, 10, 30, 0, 0, time.UTC)

// haulage is the manual's own example, at $5,040.
const haulage = `{"insured": "Ridge Haulage", "effective": "2027-03-01", "coverages": [{"class": "motor-truck-cargo", ` +
	`"method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity": "Shoes", "commodity_class": 3, "rate": 1.20}]}`

// haulageWith makes replacements, given in pairs.
func haulageWith(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(haulage) }

// policyOf is the policy file of a quote.
func policyOf(quote string, transactions ...string) string {
	return `{"quote": ` + quote + `, "transactions": [` + strings.Join(transactions, ", ") + "]}\n"
}

// A shell runs commands in the test's own process, for what a script cannot say. It has a folder with a desk and tables.
type shell struct {
	t     testing.TB
	world World
}

func newShell(t testing.TB) *shell {
	t.Chdir(t.TempDir())
	env := map[string]string{"LOADLINE_DB": "desk.db", "LOADLINE_TABLES": "tables"}
	s := &shell{t, World{
		In:     strings.NewReader(""),
		Getenv: func(name string) string { return env[name] },
		Now:    func() time.Time { return today },
	}}
	s.file("tables/.keep", "")
	return s
}

func (s *shell) service() *store.Service { return store.New("desk.db", "tables", s.world.Now) }

func (s *shell) file(name, contents string) string {
	s.t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(contents), 0o600)); err != nil {
		s.t.Fatal(err)
	}
	return name
}

func (s *shell) read(name string) string {
	s.t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		s.t.Fatal(err)
	}
	return string(data)
}

func (s *shell) pipes(in io.Reader) *shell {
	return &shell{s.t, World{In: in, Getenv: s.world.Getenv, Now: s.world.Now}}
}

func (s *shell) given(text string) *shell { return s.pipes(strings.NewReader(text)) }

// saves imports quotes.
func (s *shell) saves(quotes ...string) *shell {
	s.t.Helper()
	s.given(strings.Join(quotes, "\n")).done("import", "-")
	return s
}

// An outcome is what a command wrote.
type outcome struct {
	t        testing.TB
	out, err string
}

func (s *shell) exits(want int, args ...string) outcome {
	s.t.Helper()
	var out, err bytes.Buffer
	world := s.world
	world.Out, world.Err = &out, &err
	if code := Run(args, world); code != want {
		s.t.Fatalf("%q exits with %d, want %d\n%s%s", args, code, want, out.String(), err.String())
	}
	return outcome{s.t, out.String(), err.String()}
}

func (s *shell) done(args ...string) outcome    { s.t.Helper(); return s.exits(0, args...) }
func (s *shell) refuses(args ...string) outcome { s.t.Helper(); return s.exits(1, args...) }

func holds(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), part) {
			t.Fatalf("%q is not in:\n%s", part, text)
		}
	}
}

func (o outcome) prints(parts ...string) outcome { o.t.Helper(); holds(o.t, o.out, parts...); return o }
func (o outcome) says(parts ...string) outcome   { o.t.Helper(); holds(o.t, o.err, parts...); return o }

func (o outcome) printsOnly(want string) outcome {
	o.t.Helper()
	if o.out != want {
		o.t.Fatalf("printed %q, want %q", o.out, want)
	}
	return o
}

// decoded reads an object from each line of the results.
func decoded[T any](o outcome) (values []T) {
	o.t.Helper()
	for line := range strings.Lines(o.out) {
		var value T
		if err := json.Unmarshal([]byte(line), &value); err != nil {
			o.t.Fatalf("%v in %q", err, line)
		}
		values = append(values, value)
	}
	return values
}

func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}
