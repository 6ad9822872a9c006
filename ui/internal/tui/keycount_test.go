package tui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/store"
)

// docs/first-quote.md states these counts. Every key is counted but those of names, and none is a short cut that the screen does not show.

// names types a name, which is not counted.
func (u *user) names(name string) *user {
	u.t.Helper()
	keys := u.keys
	u.types(name).keys = keys
	return u
}

func (u *user) took(keys int) {
	u.t.Helper()
	if u.keys != keys {
		u.t.Errorf("that took %d keys, and the docs say %d", u.keys, keys)
	}
}

func (u *user) introduces(insured string) *user {
	u.t.Helper()
	return u.names(insured).types("<enter>3/1/27<enter>").names("Acme Brokers").types("<enter>").names("1 Main St").types("<enter>")
}

func TestKeysToAFinalCargoQuote(t *testing.T) {
	u := newUser(t).types("ncargo<enter>").introduces("Ridge Haulage")
	u.types("7<enter>60k<enter><enter><enter>furn<enter><enter>222222").types("1.2<ctrl+f><enter>y").sees("is final", "$5,040")
	if q := u.quoteOnDesk(1); q.Status != store.Quoted || q.Producer != "Acme Brokers" {
		t.Errorf("it is %s, from %q", q.Status, q.Producer)
	}
	u.took(43)
}

func TestKeysFromAScheduleToAPDF(t *testing.T) {
	u := newUser(t)
	t.Chdir(u.folder)
	schedule := "Description,Year,Serial,Value\n"
	for n := range 20 {
		schedule += fmt.Sprintf("%s,%d,S-%d,%d\n",
			[]string{"Excavator", "Wheel loader", "Dozer", "Lowboy trailer"}[n%4], 2015+n%10, n, 40_000+n*3_500)
	}
	u.file("fleet.csv", schedule)

	u.types("ncont<enter>").introduces("Ridge Excavating").sees("Contractors' equipment (AAIS)")
	u.types("<ctrl+o>").names("fleet").types("<enter>").sees("20 items, $1,465,000").types("<enter><enter>2<enter>22222")
	u.types("<ctrl+f><enter>y").sees("is final").types("<ctrl+e>p<enter>").sees("Wrote")
	written, _ := filepath.Glob("*.pdf")
	if len(written) != 1 {
		t.Fatalf("the PDFs are %q", written)
	}
	if pdf, err := os.ReadFile(written[0]); err != nil || !strings.HasPrefix(string(pdf), "%PDF") {
		t.Errorf("%s is no PDF: %v", written[0], err)
	}
	u.took(33)
}
