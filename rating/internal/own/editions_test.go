package own_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables"
)

const firstEdition = `effective = 2026-01-01
[x.class]
label = "X"
amount = "n"
[x.sizes]
columns = ["0", "5", "10 to 20", "21 and over"]
"up to 100"        = [1, 2, 3, 4]
"101 to under 200" = [10, 20, 30, 40]
"200 and over"     = [-100, 0, 300, 400]
[x.kinds]
plain = 1
[x.deductibles]
"500" = 1
"501" = 2
[[x.steps]]
ask = "n"
kind = "money"
[[x.steps]]
ask = "age"
kind = "rate"
min = 0
default = 0
[[x.steps]]
ask = "kind"
kind = "choice"
choices = "kinds"
default = "plain"
[[x.steps]]
ask = "deductible"
kind = "money"
choices = "deductibles"
default = 500
[[x.steps]]
charge = "c"
formula = "1000 + LOOKUP(sizes, n, age) * LOOKUP(kinds, kind) * LOOKUP(deductibles, deductible)"
[[x.examples]]
coverage = { n = 1 }
premium = 1001
`

func withLater(t *testing.T, later string) (*tables.Library, error) {
	dir := t.TempDir()
	for name, file := range map[string]string{"first.toml": firstEdition, "later.toml": "effective = 2028-01-01\n" + later} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(file), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return tables.LoadChecked(dir, rating.CheckClass)
}

// premiumIn gives -1 for a quote that has a problem.
func premiumIn(t *testing.T, edition *tables.Edition, fields string) int64 {
	q := Covering(t, `"class": "x", `+fields).With("package", quote.True())
	if rated := rating.Rate(q, on(edition, rating.Premiums)); rated.Priced() {
		return rated.Premium
	}
	return -1
}

func TestBandsMeetAndASingleAmountMatchesOnlyItself(t *testing.T) {
	library, err := withLater(t, "")
	if err != nil {
		t.Fatal(err)
	}
	restored, _ := tables.Restore(library.Editions()[1].Snapshot())
	for fields, want := range map[string]int64{
		`"n": 100`: 1001, `"n": 100.01`: 1010, `"n": 199.99`: 1010, `"n": 200`: 900,
		`"n": 1, "age": 5`: 1002, `"n": 1, "age": 0.001`: -1, `"n": 1, "age": 9.999`: -1,
		`"n": 1, "age": 20`: 1003, `"n": 1, "age": 20.001`: 1004,
		`"n": 1, "deductible": 501`: 1002, `"n": 1, "deductible": 500.5`: -1,
	} {
		for _, edition := range []*tables.Edition{library.Editions()[1], restored} {
			if got := premiumIn(t, edition, fields); got != want {
				t.Errorf("%s: got %d, want %d", fields, got, want)
			}
		}
	}
}

func TestALaterEditionChangesRowsOrReplacesTheClass(t *testing.T) {
	rows := "[x.kinds]\nfancy = 3\n[x.deductibles]\n\"501\" = \"drop\"\n\"250\" = 5\n[x.sizes]\n\"up to 100\" = [7, 2, 3, 4]\n"
	whole := "[x.class]\nlabel = \"Y\"\namount = \"1\"\n[[x.steps]]\ncharge = \"c\"\nformula = \"9\"\n" +
		"[[x.examples]]\ncoverage = {}\npremium = 9\n"
	for _, c := range []struct {
		later, fields string
		before, after int64
	}{
		{rows, `"n": 1`, 1001, 1007}, // The first edition's example is not held against the later one.
		{rows, `"n": 1, "kind": "Fancy", "deductible": 250`, -1, 1105},
		{rows, `"n": 1, "deductible": 501`, 1002, -1},
		{whole, `"n": 1`, 1001, -1},
		{whole, `"site": "Here"`, -1, 9},
	} {
		library, err := withLater(t, c.later)
		if err != nil {
			t.Fatal(err)
		}
		before, after := premiumIn(t, library.For("2027-12-31", ""), c.fields), premiumIn(t, library.For("2028-01-01", ""), c.fields)
		if before != c.before || after != c.after {
			t.Errorf("%s: got %d and then %d, want %d and %d", c.fields, before, after, c.before, c.after)
		}
	}
}

func TestAFaultOfALaterEditionIsInItsOwnFile(t *testing.T) {
	for later, words := range map[string]string{
		"[x.kinds]\nplain = \"1 to 2\"":                       "no longer fit the steps",
		"[x.deductibles]\n\"500\" = \"drop\"":                 "500 is not in the table deductibles",
		"[x.kinds]\nplain = \"drop\"":                         "only a single amount",
		"[x.kind]\nplain = 2":                                 "the nearest is [x.kinds]",
		"[[x.steps]]\nnotice = \"A\"":                         "always written whole",
		"[[steps]]\nnotice = \"A\"":                           "with the name of its class",
		"[[x.examples]]\ncoverage = { n = 1 }\npremium = 999": "comes to $1,001",
	} {
		_, err := withLater(t, later)
		if err == nil || !strings.HasPrefix(err.Error(), "later.toml, line") || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: got %v, want %q", later, err, words)
		}
	}
}
