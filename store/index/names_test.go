package index

import (
	"fmt"
	"slices"
	"testing"

	"loadline/store/internal/db"
)

func listingOf(insureds ...string) *Listing {
	listing := &Listing{}
	for i, insured := range insureds {
		row := &db.Summary{Number: db.Number(i + 1)} //nolint:gosec // It is a small count.
		row.Insured = insured
		listing.Rows = append(listing.Rows, row)
	}
	return listing
}

func TestLikeInsureds(t *testing.T) {
	for _, c := range []struct {
		a, b string
		like bool
	}{
		{"J&R Construction LLC", "J & R Construction", true},
		{"J and R Construction, L.L.C.", "j+r construction inc", true},
		{"The Peña Company", "Pena Co.", true},
		{"O'Neil Hauling", "ONeil Hauling", true},
		{"Ridge Excavating", "Ridge Excavting", true},
		{"J&R Construction", "J&B Construction", false},
		{"Harbour Lot 1", "Harbour Lot 2", false},
		{"Ridge Haulage", "Ridge Paving", false},
		{"Acme", "Acne", false},
		{"LLC", "Inc", false},
		{"", "", false},
	} {
		if got := len(listingOf(c.a).LikeInsureds(c.b, 0)) == 1; got != c.like {
			t.Errorf("%q and %q: alike is %v", c.a, c.b, got)
		}
	}
	if listingOf("Ridge").LikeInsureds("Ridge", 1) != nil {
		t.Error("a quote is like itself")
	}
}

func TestCompletions(t *testing.T) {
	listing := listingOf("J & R Construction", "Jones", "J & R Construction", "JR Rigging", "jr")
	if got := listing.Insureds("jr", 0); !slices.Equal(got, []string{"J & R Construction", "JR Rigging"}) {
		t.Errorf("got %q", got)
	}
	if got := listing.Insureds(" ", 0); got != nil {
		t.Errorf("nothing typed gives %q", got)
	}
}

func BenchmarkNames(b *testing.B) {
	names := make([]string, 100_000)
	for i := range names {
		names[i] = fmt.Sprint("Made-up Haulage ", i)
	}
	listing := listingOf(names...)
	for b.Loop() {
		listing.Insureds("Made-up Hauling", 0)
		listing.LikeInsureds("Made-up Hauling", 0)
	}
}
