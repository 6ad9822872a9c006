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

// editionIn gives the last edition of a folder of testdata.
func editionIn(t testing.TB, folder string) *tables.Edition {
	t.Helper()
	library, err := tables.LoadChecked(filepath.Join("testdata", folder), rating.CheckClass)
	if err != nil {
		t.Fatal(err)
	}
	return library.For("2099-01-01", "")
}

func load(t testing.TB, file string) (*tables.Library, error) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "x.toml"), []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	return tables.LoadChecked(dir, rating.CheckClass)
}

// heading starts the class x. The first step that classOf adds is on line 9.
const heading = `effective = 2026-01-01
[x.class]
label = "X"
amount = "1"
[x.ranges]
low = ".1 to .2"
[x.credits]
"500" = 5
`

// classOf writes the class x with an example that is refused. Each step is its lines, with " | " between them.
func classOf(steps ...string) string {
	file := heading
	for _, step := range steps {
		file += "[[x.steps]]\n" + strings.ReplaceAll(step, " | ", "\n") + "\n"
	}
	return file + "[[x.examples]]\ncoverage = { unknown = 1 }\nrefused = true\n"
}

func editionOf(t testing.TB, steps ...string) *tables.Edition {
	t.Helper()
	library, err := load(t, classOf(steps...))
	if err != nil {
		t.Fatal(err)
	}
	return library.Editions()[1]
}

func on(edition *tables.Edition, detail rating.Detail) rating.Request {
	request := Asking(detail)
	request.Tables = edition
	return request
}

// yard is a quote for 2027 of the class in testdata/everything.
func yard(t testing.TB, fields string) *quote.Value {
	return Parsed(t, `{"effective": "2027-01-01", "coverages": [{"class": "yard", `+fields+`}]}`)
}

const (
	oneBoat  = `"items": [{"serial": "B1", "hull": "fiberglass", "worth": 90000}]`
	twoBoats = `"items": [{"serial": "B1", "hull": "fiberglass", "worth": 90000}, {"serial": "B2", "hull": "fiberglass", "worth": 30000}]`
)
