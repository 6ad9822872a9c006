package store

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"loadline/rating/policy"
	"loadline/store/book"
	"loadline/store/internal/db"
)

// oldDesk is a copy of a desk that an earlier release made.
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
	wantGroups(t, bookOf(s, "", "").Groups(book.ByReason), "Price: 0 0 1 0 - 0 - - -")
	for policy, number := range map[string]Number{"IM-1": 4, "IM-2": 5, "IM-3": 3, "IM-4": 2} {
		if got := must(s.Find(policy)); got != number {
			t.Errorf("%s is %s, want %s", policy, got, number)
		}
	}
}

func TestAFormatOneDeskHasItsBook(t *testing.T) { wantTheOldBook(t, oldDesk(t, oldBook)) }

func TestSeveralTerminalsOpenAnOldDeskAtOnce(t *testing.T) {
	s := oldDesk(t, oldBook)
	if opened := atOnce(t, s, 4, func(other *Service) error { _, err := other.List(); return err }); opened != 4 {
		t.Errorf("%d of 4 opened it", opened)
	}
	wantTheOldBook(t, s)
}

func TestAnOldDeskThatIsImportedIsMigratedAndLeftAsItWas(t *testing.T) {
	old, s := oldDesk(t, oldBook), emptyDesk(t)
	before := must(os.ReadFile(old.DeskFile()))
	ok(t, s.ImportDesk(alone, old.DeskFile(), func(taken Taken) { ok(t, taken.Refused) }))
	wantTheOldBook(t, s)
	if !bytes.Equal(before, must(os.ReadFile(old.DeskFile()))) {
		t.Error("the file that was imported has changed")
	}
}

func TestPoliciesOfFormatTwoKeepTheirAmountsAndAreOfferedCorrections(t *testing.T) {
	s, corrected := oldDesk(t, "testdata/format-2-policies.db.gz"), 0
	for i, want := range strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/format-2-policies.txt")))), "\n") {
		q := must(s.Read(alone, Number(i+1)))
		ok(t, q.Account.Fault)
		var dues []string
		for _, line := range q.Account.Lines {
			dues = append(dues, fmt.Sprint(line.Due))
		}
		if got := strings.Join(dues, " "); got != strings.TrimSpace(want) {
			t.Errorf("%s was charged %s, and now shows %s", q.Policy, want, got)
		}
		due := q.Account.Policy.Correction()
		if due == 0 {
			continue
		}
		corrected++
		ok(t, enterAs(s, alone, q.Number, Transaction{Entry: policy.Entry{Kind: policy.EntryCorrection}}))
		if after := must(reopened(s).Read(alone, q.Number)); after.Charged != q.Charged+due || after.Account.Correction() != "" {
			t.Errorf("%s was at %d, and is at %d after a correction of %d", q.Policy, q.Charged, after.Charged, due)
		}
	}
	if corrected == 0 {
		t.Error("no correction was offered")
	}
	wantBordereauxToAddUp(t, s)
}

func TestAMigrationMovesNoRowAndLosesNoLine(t *testing.T) {
	for _, path := range []string{oldBook, "testdata/format-1-policies.db.gz", "testdata/format-1.db"} {
		s := oldDesk(t, path)
		before, _, err := db.At(s.DeskFile()).Since(0)
		ok(t, err)
		slices.Reverse(before)
		wantBordereauxToAddUp(t, s)
		must(db.At(s.DeskFile()).Check())
		if !slices.EqualFunc(before, must(s.List()).Rows, func(was Summary, is *Summary) bool {
			return was.Number == is.Number && was.Changed.Equal(is.Changed) && was.Status == is.Status && was.Revisions == is.Revisions
		}) {
			t.Errorf("the list of %s has changed", path)
		}
		want := book.Figures{}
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
	wantBordereauxToAddUp(t, reopened(s))
	if string(bordereauOf(reopened(s), "2027-09-01")) != september || !strings.Contains(september, `"due":358`) {
		t.Errorf("September was\n%s", september)
	}
}
