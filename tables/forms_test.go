package tables_test

import (
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
)

func TestEveryClassTakesFormsAndKeepsThemInASnapshot(t *testing.T) {
	for _, class := range rating.Classes() {
		listed := edition(t, "["+class.ID+".forms]\nalways = [\"PH 100 Coverage Form\", \"PH 001 Conditions\"]\n")
		q := must(quote.Parse(`{"coverages": [{"class": "` + class.ID + `", "forms": ["PH 900 Rider", "ph 001 conditions"]}]}`))
		request := rating.Request{Tables: must(tables.Restore(listed.Snapshot())), Today: day("2027-06-01"), Detail: rating.Record}
		got := rating.Rate(q, request).Coverages[0].Forms
		if !slices.Equal(got, []string{"PH 100 Coverage Form", "PH 001 Conditions", "PH 900 Rider"}) {
			t.Errorf("%s has %q", class.ID, got)
		}
	}
}

const classWithForms = `effective = 2027-01-01
[kilns.class]
label = "Kilns"
forms = ["K 1"]
amount = "limit"
[kilns.forms]
always = ["K 2"]
[[kilns.steps]]
ask = "limit"
kind = "money"
[[kilns.steps]]
charge = "kilns"
formula = "limit / 100"
[[kilns.examples]]
coverage = {limit = 50000}
premium = 500
`

func TestAnOwnClassTakesFormsUnderTheSameHeading(t *testing.T) {
	library := load(t, files{"a.toml": classWithForms, "b.toml": "effective = 2028-01-01\n[kilns.forms]\nalways = [\"K 3\"]"}.folder(t))
	for on, want := range map[string][]string{"2027-06-01": {"K 1", "K 2"}, "2028-06-01": {"K 3"}} {
		if got := must(tables.Restore(library.On(day(on)).Snapshot())).Forms("kilns"); !slices.Equal(got, want) {
			t.Errorf("on %s the forms are %q", on, got)
		}
	}
	for wrong, want := range map[string]string{`allways = ["K 2"]`: `the nearest is "always"`, `always = ["K 2", ""]`: "is no entry"} {
		faults := faultsIn(t, files{"a.toml": strings.Replace(classWithForms, `always = ["K 2"]`, wrong, 1)}.folder(t))
		if len(faults) != 1 || !strings.Contains(faults[0].Message, want) {
			t.Errorf("%s gives %v", wrong, faults)
		}
	}
}
