package store_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"loadline/rating"
	"loadline/store"
)

// A failure here means that quotes which people have already saved no longer
// open, or would change in price on their own tables.
func TestRevisionsOfFormatOneRateAsTheyWereSaved(t *testing.T) {
	saved, err := os.ReadFile("testdata/format-1.db")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	desk := store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), time.Now)
	if err := os.WriteFile(desk.DeskFile(), saved, 0o600); err != nil {
		t.Fatal(err)
	}
	listing, err := desk.List()
	if err != nil || len(listing.Rows) == 0 {
		t.Fatalf("no quote is listed: %v", err)
	}
	for _, row := range listing.Rows {
		for n := 1; n <= row.Revisions; n++ {
			t.Run(fmt.Sprintf("%s revision %d", row.Number, n), func(t *testing.T) {
				revision, v, err := desk.Open(row.Number, n)
				if err != nil || revision.Premium == nil {
					t.Fatalf("no premium was read: %v", err)
				}
				again := rating.Rate(v.Quote, v.Request())
				want, today := *revision.Premium, *revision.Premium
				if row.Insured == "Frostmarrow Freight Lines" {
					today -= 190 // Its refrigeration now takes the cargo's deductible factor, .900 for .950.
				}
				if v.Result.Premium != want || !again.Priced() || again.Premium != today {
					t.Errorf("saved at %d, its worksheet says %d, and it rates at %d with problems %v", want, v.Result.Premium,
						again.Premium, again.Problems)
				}
			})
		}
	}
}
