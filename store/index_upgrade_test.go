package store

import (
	"compress/gzip"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"loadline/store/internal/db"
)

// oldDesk is a copy of a desk that the first release made.
func oldDesk(t *testing.T, path string) *Service {
	s, file := emptyDesk(t), must(os.Open(path))
	defer file.Close()
	var saved io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		saved = must(gzip.NewReader(file))
	}
	ok(t, os.WriteFile(s.DeskFile(), must(io.ReadAll(saved)), 0o600))
	return s
}

// oldBook has four quotes of $5,040, made by that release's screens: 1 lost over price, 2 cancelled with $2,505 back,
// 3 changed for $358 more, and 4 renewed as 5, with a fifth more limit at a twentieth more rate. They were bound as 4, 5, 3, 2.
const oldBook = "testdata/format-1-book.db.gz"

func wantTheOldBook(t *testing.T, s *Service) {
	t.Helper()
	wantFigures(t, bookOf(s, "2027-01-01", "2027-12-31").Total(), "3 3 1 0 100.0% 12973 - - 98.0%")
	wantFigures(t, bookOf(s, "2028-01-01", "2028-12-31").Total(), "1 1 0 0 100.0% 6350 50.0% 5.0% 102.9%")
	wantGroups(t, bookOf(s, "", "").Groups(ByReason), "Price: 0 0 1 0 - 0 - - -")
	for policy, number := range map[string]Number{"IM-1": 4, "IM-2": 5, "IM-3": 3, "IM-4": 2} {
		if got := must(s.Find(policy)); got != number {
			t.Errorf("%s is %s, want %s", policy, got, number)
		}
	}
}

func TestAFormatOneDeskHasItsBook(t *testing.T) { wantTheOldBook(t, oldDesk(t, oldBook)) }

func TestAnUpgradeThatWasCutShortIsTakenUp(t *testing.T) {
	s := oldDesk(t, oldBook)
	must(s.numberOldPolicies())
	ok(t, s.desk.Update(func(tx *db.Tx) error { return tx.Upgrade(func(q *Record) { s.fillRow(tx, q) }) }))
	must(db.At(s.DeskFile()).Check())
	again := reopened(s)
	must(again.List()) // A window that is open meanwhile.
	ok(t, reopened(s).Upgrade())
	wantTheOldBook(t, again)
}

func TestAnUpgradeMovesNoRowAndLosesNoLine(t *testing.T) {
	for _, path := range []string{oldBook, "testdata/format-1-policies.db.gz", "testdata/format-1.db"} {
		s := oldDesk(t, path)
		before := must(s.List()).Rows
		wantBordereauxToAddUp(t, s)
		must(db.At(s.DeskFile()).Check())
		if !slices.EqualFunc(before, must(s.List()).Rows, func(was, is *Summary) bool {
			return was.Number == is.Number && was.Changed.Equal(is.Changed) && was.Status == is.Status && was.Revisions == is.Revisions
		}) {
			t.Errorf("the list of %s has changed", path)
		}
		want := Figures{}
		for _, row := range before {
			q := must(s.Read(alone, row.Number))
			if slices.ContainsFunc(q.History, func(r RevisionInfo) bool { return r.Final }) {
				want.Quoted++
			}
			want.Bound += min(1, len(q.Ledger))
		}
		if got := bookOf(s, "", "").Total(); got.Quoted != want.Quoted || got.Bound != want.Bound || !got.Adequacy().Known {
			t.Errorf("%s has %+v, want %d bound of %d", path, got, want.Bound, want.Quoted)
		}
	}
}

func TestAnOldPolicysMonthsAddUpAfterANewEntry(t *testing.T) {
	s := oldDesk(t, oldBook)
	september := string(bordereauOf(s, "2027-09-01"))
	ok(t, enterAs(s, alone, 3, cancelOn("2027-12-01")))
	if wantBordereauxToAddUp(t, reopened(s)); string(bordereauOf(reopened(s), "2027-09-01")) != september || !strings.Contains(september, ",change,2027-09-01,358,") {
		t.Errorf("September was\n%s", september)
	}
}
