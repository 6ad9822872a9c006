package store

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/store/book"
	"loadline/store/claims"
	"loadline/tables/text"
)

// listingAsOf makes a listing of rows such as "IM-1 C-1 2027-04-01 1200.50".
func listingAsOf(valued text.Date, rows ...string) *claims.Listing {
	listing := &claims.Listing{Name: "claims.csv", Valued: valued}
	for i, row := range rows {
		cells := strings.Split(row, " ")
		loss := quote.Loss{Claim: cells[1], Date: text.Date(cells[2]), Incurred: decimal.RequireFromString(cells[3])}
		listing.Rows = append(listing.Rows, claims.Row{Number: i + 2, Policy: cells[0], Loss: loss})
	}
	return listing
}

func wantOutcomes(t *testing.T, s *Service, listing *claims.Listing, want string) {
	t.Helper()
	ok(t, s.EnterListing(manager, listing))
	var got []string
	for _, row := range listing.Rows {
		got = append(got, string(row.Outcome))
	}
	if strings.Join(got, " ") != want {
		t.Fatalf("the outcomes are %v, want %s", got, want)
	}
}

func totalOn(s *Service, day text.Date) book.Figures { return must(s.Book(book.Span{}, day)).Total() }

// wantResults has the earned premium, what is incurred, the loss ratio and the amount in force.
func wantResults(t *testing.T, f book.Figures, want string) {
	t.Helper()
	if got := fmt.Sprintf("%d %d %s %d", f.Earned, f.Losses.Incurred(), f.LossRatio(), f.InForce); got != want {
		t.Errorf("the results are %s, want %s", got, want)
	}
}

func typedClaim(number string, date, valued text.Date, paid int64) claims.Valuation {
	return claims.Valuation{Loss: quote.Loss{Claim: number, Date: date, Paid: decimal.NewFromInt(paid)}, Valued: valued}
}

// lateIn2027 has two policies of $5,040, from March 1, 2027.
func lateIn2027(t *testing.T) *Service {
	s := emptyDesk(t)
	boundBy(t, s, alone, haulageWith())
	boundBy(t, s, alone, haulageWith("Ridge", "Vale"))
	s.Now = text.Date("2027-12-31").Time
	return s
}

func exportOf(s *Service) *bytes.Buffer {
	var file bytes.Buffer
	must(s.ExportAll(alone, &file))
	return &file
}

func TestTheLatestValuationStandsAndAListingIsEnteredOnce(t *testing.T) {
	s := lateIn2027(t)
	june := []string{"IM-000001 007 2027-04-01 1200.50", "im-2 C-2 2027-03-01 300"}
	ok(t, s.JudgeListing(listingAsOf("2027-06-30", june...)))
	wantResults(t, totalOn(s, "2028-03-01"), "10080 0 0.0% 0")
	wantOutcomes(t, s, listingAsOf("2027-06-30", june...), "added added")
	once := exportOf(s).String()
	s.Now = text.Date("2028-01-05").Time
	wantOutcomes(t, s, listingAsOf("2027-06-30", june...), "unchanged unchanged")
	if exportOf(s).String() != once {
		t.Error("entering the listing again changed the desk")
	}
	wantResults(t, totalOn(s, "2028-03-01"), "10080 1501 14.9% 0")

	wantOutcomes(t, s, listingAsOf("2027-09-30", "IM-1 7 2027-04-01 40000", "IM-2 c-2 2027-03-01 0"), "revalued revalued")
	wantOutcomes(t, s, listingAsOf("2027-07-31", "IM-1 7 2027-04-01 9"), "earlier")
	wantOutcomes(t, s, listingAsOf("2027-06-30", june...), "unchanged unchanged")
	total := totalOn(reopened(s), "2028-03-01")
	wantResults(t, total, "10080 40000 396.8% 0")
	if got := total.Losses.AboveCap().String(); got != "37.5%" {
		t.Errorf("%s lies above the cap", got)
	}
	if kept := must(s.Read(alone, 1)).Claims; len(kept) != 1 || len(kept[0].History) != 3 || kept[0].Valued != "2027-09-30" {
		t.Errorf("the policy has %+v", kept)
	}
}

func TestABadRowIsLeftOutAndTheOthersAreEntered(t *testing.T) {
	s := lateIn2027(t)
	ok(t, enterAs(s, alone, 2, cancelOn("2027-09-01")))
	for row, why := range map[string]string{
		"IM-9 A 2027-04-01 1":           `there is no policy "IM-9"`,
		"1 A 2027-04-01 1":              `there is no policy "1"`,
		" A 2027-04-01 1":               "no policy number",
		"IM-1  2027-04-01 1":            "no claim number",
		"IM-1 A  1":                     "no date of loss",
		"IM-1 A 2027-02-28 1":           "whose first day is Mar 1, 2027",
		"IM-1 A 2028-03-01 1":           "whose last is Feb 29, 2028",
		"IM-2 A 2027-09-01 1":           "whose last is Aug 31, 2027",
		"IM-1 A 2027-04-01 10000000001": "at most $10,000,000,000",
		"IM-01 good 2027-04-01 1":       "row 2 has the same claim",
	} {
		listing := listingAsOf("2027-12-01", "IM-1 GOOD 2027-04-01 100", row)
		ok(t, s.EnterListing(alone, listing))
		left := listing.Refused()
		if len(left) != 1 || !strings.HasPrefix(left[0].Refusal(), "Row 3") || !strings.Contains(left[0].Why, why) {
			t.Errorf("of %q it says %+v, want %q", row, left, why)
		}
	}
	wantResults(t, totalOn(s, "2028-03-01"), "7575 100 1.3% 0")
}

func TestTheBookGoesByItsDay(t *testing.T) {
	s := emptyDesk(t)
	floater := must(quote.Parse(`{"class": "scheduled-property", "rates": {"medium": 1}, "items": [{"hazard": "medium", "value": 100000}],
		"features": {"value": "average", "size": "average", "damageability": "average", "location": "average", "management": "average",
		"transit": "average"}}`))
	first := boundBy(t, s, alone, haulageWith(`"effective"`, `"state": "or", "effective"`))
	larger := haulageWith(`"effective"`, `"state": "or", "effective"`, `"vehicles": 7`, `"vehicles": 9`)
	ok(t, enterAs(s, alone, first, changeTo(larger.With("coverages[1]", floater), "2027-10-01")))
	wantOutcomes(t, s, listingAsOf("2027-12-01", "IM-1 A 2027-09-01 1000.49"), "added")
	charged := must(s.Read(alone, first)).Charged
	wantResults(t, totalOn(s, "2027-02-28"), "0 0 - 0")
	wantResults(t, totalOn(s, "2027-03-01"), "0 0 - 420000")
	wantResults(t, totalOn(s, "2027-08-31"), "2520 0 0.0% 420000")
	wantResults(t, totalOn(s, "2027-09-01"), "2535 1000 39.4% 420000")
	if got := totalOn(s, "2027-10-01"); got.InForce != 640000 {
		t.Errorf("from the change %d is in force", got.InForce)
	}
	if got := totalOn(s, "2028-03-01"); got.Earned != charged || got.InForce != 0 {
		t.Errorf("once it has expired it has %+v", got)
	}

	boundBy(t, s, alone, haulageWith())
	whole := must(s.Book(book.Span{}, "2027-12-01"))
	total := whole.Total()
	for _, by := range []book.Grouping{book.ByClass, book.ByState, book.ByMonth} {
		var sum book.Figures
		for _, group := range whole.Groups(by) {
			sum.Add(&group.Figures)
		}
		wantResults(t, sum, fmt.Sprintf("%d 1000 %s 1060000", total.Earned, total.LossRatio()))
	}
	if states := whole.Groups(book.ByState); len(states) != 2 || states[0].Name != "OR" || states[0].InForce != 640000 {
		t.Errorf("by state it is %+v", states)
	}
	if largest := whole.Largest(1); len(largest) != 1 || largest[0].Row.Number != first {
		t.Errorf("the largest is %+v", largest)
	}
}

func TestEveryPolicyOfAnOldDeskEarnsWhatACancellationWouldLeave(t *testing.T) {
	for _, path := range []string{"testdata/format-1-policies.db.gz", "testdata/format-2-policies.db.gz"} {
		s, tried := oldDesk(t, path), 0
		for _, day := range []text.Date{"2027-04-10", "2027-08-20", "2027-12-25"} {
			for _, share := range must(s.Book(book.Span{}, day)).Behind(book.Undivided, "",
				func(f *book.Figures) bool { return f.Covering > 0 }) {
				q := must(s.Read(alone, share.Row.Number))
				priced, err := s.Price(alone, q, cancelOn(day))
				if err != nil {
					continue // It is cancelled already.
				}
				tried++
				if share.Earned != priced.After.Charged() || share.InForce == 0 {
					t.Errorf("by %s, %s has earned %d of %d in force, want %d", day, q.Number, share.Earned, share.InForce,
						priced.After.Charged())
				}
			}
		}
		if tried < 5 {
			t.Errorf("only %d were tried in %s", tried, path)
		}
	}
}

func TestRetentionCountsOnlyPoliciesThatHaveHadTheirChance(t *testing.T) {
	s := lateIn2027(t)
	want := func(day text.Date, retention string) {
		t.Helper()
		if total := totalOn(s, day); total.Retention().String() != retention {
			t.Errorf("on %s retention is %s, want %s", day, total.Retention(), retention)
		}
	}
	want("2028-02-29", "-")
	want("2028-03-01", "0.0%")
	renewal := must(s.Renew(alone, 1, false))
	want("", "-")
	must(s.Close(alone, renewal, Any, Lost, Closing{}))
	want("", "0.0%")
	renewedAs(t, s, 2, haulageWith("Ridge", "Vale"))
	want("", "50.0%")
}

func TestATypedClaimIsCheckedCorrectedAndWithdrawn(t *testing.T) {
	s := lateIn2027(t)
	enter := func(v claims.Valuation) error { _, err := s.EnterClaim(alone, 1, v); return err }
	refused(t, enter(typedClaim("A", "2027-02-01", "2027-12-31", 1)), "outside the cover")
	refused(t, enter(typedClaim("A", "2027-05-01", "2028-01-01", 1)), "still to come")
	refused(t, enter(typedClaim("A", "2027-05-01", "2027-04-30", 1)), "before it")
	refused(t, enter(typedClaim("A", "2027-05-01", "2027-12-31", -1)), "paid is -$1")
	_, err := s.EnterClaim(alone, imported(s, alone, haulageWith()), typedClaim("A", "2027-05-01", "2027-12-31", 1))
	refused(t, err, "only a bound quote")

	for _, paid := range []int64{500, 700, 500, 500} {
		ok(t, enter(typedClaim("A", "2027-05-01", "2027-12-31", paid)))
	}
	refused(t, enter(typedClaim("a", "2027-05-01", "2027-11-30", 1)), "already valued as of Dec 31, 2027")
	wantResults(t, totalOn(s, "2028-03-01"), "10080 500 5.0% 0")
	must(s.WithdrawClaim(alone, 1, "A"))
	wantResults(t, totalOn(s, "2028-03-01"), "10080 0 0.0% 0")
	ok(t, enter(typedClaim("A", "2027-05-01", "2027-11-30", 1008)))
	wantResults(t, totalOn(s, "2028-03-01"), "10080 1008 10.0% 0")
	if history := must(s.Read(alone, 1)).Claims[0].History; len(history) != 5 {
		t.Errorf("it has %d valuations", len(history))
	}
}

func TestOnATeamsDeskAnyoneTypesAClaimAndAnAdministratorEntersAListing(t *testing.T) {
	s := teamDesk(t)
	policy := boundBy(t, s, junior, haulageWith())
	s.Now = text.Date("2027-12-31").Time
	listing := listingAsOf("2027-06-30", "IM-1 A 2027-04-01 100")
	refused(t, s.EnterListing(senior, listing), "Senior underwriter may not enter a claims listing")
	wantOutcomes(t, s, listing, "added")
	must(s.EnterClaim(junior, policy, typedClaim("B", "2027-05-01", "2027-12-31", 1)))
	_, err := s.WithdrawClaim(junior, policy, "A")
	refused(t, err, "came in a listing")
	must(s.WithdrawClaim(senior, policy, "B"))
	var got []string
	for _, claim := range must(s.Read(junior, policy)).Claims {
		for _, v := range claim.History {
			got = append(got, v.By)
		}
	}
	if strings.Join(got, ", ") != "Manager, Junior underwriter, Senior underwriter" {
		t.Errorf("they were entered by %q", got)
	}
}

func TestOfSeveralTerminalsThatEnterOneListingOneKeepsIt(t *testing.T) {
	s := lateIn2027(t)
	atOnce(t, s, 4, func(other *Service) error {
		return other.EnterListing(alone, listingAsOf("2027-06-30", "IM-1 A 2027-04-01 1"))
	})
	if kept := must(s.Read(alone, 1)).Claims; len(kept) != 1 || len(kept[0].History) != 1 {
		t.Errorf("the policy has %+v", kept)
	}
}

// lossesOf has a quote's losses and the dates of their record, in brief.
func lossesOf(s *Service, n Number) string {
	q := must(s.Read(alone, n)).Version.Quote
	words := q.At("loss_run.from").String() + " to " + q.At("loss_run.valued").String()
	if q.Field("losses") == nil {
		return words + ", unknown"
	}
	for _, loss := range q.Field("losses").Items() {
		words += ", " + loss.Field("claim").String() + " " + loss.Field("incurred").String()
	}
	return words
}

func TestARenewalStartsWithTheLossesAndTheClaims(t *testing.T) {
	s := emptyDesk(t)
	policy := boundBy(t, s, alone, haulageWith(`"effective"`, `"losses": [{"date": "2025-06-01", "claim": "A", "incurred": 9}],
		"loss_run": {"from": "2022-03-01", "valued": "2027-01-10"}, "effective"`))
	s.Now = text.Date("2028-02-01").Time
	wantOutcomes(t, s, listingAsOf("2028-01-31", "IM-1 A 2027-04-01 100", "IM-1 B 2027-05-01 200"), "added added")
	second := must(s.Renew(alone, policy, false))
	if got := lossesOf(s, second); got != "2022-03-01 to 2028-01-31, A 9, A 100, B 200" {
		t.Errorf("the renewal has %s", got)
	}
	ok(t, finalize(s, alone, second), bind(s, alone, second))

	s.Now = text.Date("2029-02-01").Time
	wantOutcomes(t, s, listingAsOf("2029-01-31", "IM-1 A 2027-04-01 150", "IM-2 C 2028-04-01 300"), "revalued added")
	must(s.WithdrawClaim(alone, policy, "B"))
	if got := lossesOf(s, must(s.Renew(alone, second, false))); got != "2022-03-01 to 2029-01-31, A 9, A 150, C 300" {
		t.Errorf("the second renewal has %s", got)
	}
}

func TestAListingSpeaksForThePoliciesThatItDoesNotName(t *testing.T) {
	const unknown = " to , unknown"
	clean := func(s *Service) {
		ok(t, s.EnterListing(alone, listingAsOf("2027-11-30", "IM-1 A 2027-04-01 1", "XY-1 B 2027-04-01 1")))
	}
	for name, c := range map[string]struct {
		before func(*Service) Number
		want   string
	}{
		"no listing": {func(*Service) Number { return 2 }, unknown},
		"a listing":  {func(s *Service) Number { clean(s); return 2 }, "2027-03-01 to 2027-11-30"},
		"a row that cannot be read": {func(s *Service) Number {
			ok(t, s.EnterListing(alone, listingAsOf("2027-11-30", "IM-1 A 2027-04-01 1", " B 2027-04-01 1")))
			return 2
		}, unknown},
		"a slip in the year": {func(s *Service) Number {
			ok(t, s.EnterListing(alone, listingAsOf("2072-11-30")))
			clean(s)
			return 2
		}, "2027-03-01 to 2027-11-30"},
		"cancelled": {func(s *Service) Number {
			clean(s)
			ok(t, enterAs(s, alone, 2, cancelOn("2027-09-01")))
			return 2
		}, "2027-03-01 to 2027-09-01"},
		"on the desk only since": {func(s *Service) Number {
			clean(s)
			return boundBy(t, s.Throwaway(text.Date("2028-01-02").Time), alone, haulageWith("Ridge", "Late"))
		}, unknown},
	} {
		s := lateIn2027(t)
		if got := lossesOf(s, must(s.Renew(alone, c.before(s), false))); got != c.want {
			t.Errorf("%s: the renewal has %q, want %q", name, got, c.want)
		}
	}
}

func TestClaimsAreInABackupAndAnExport(t *testing.T) {
	s := lateIn2027(t)
	wantOutcomes(t, s, listingAsOf("2027-06-30", "IM-1 A 2027-04-01 504"), "added")
	backup := filepath.Join(t.TempDir(), "backup.db")
	ok(t, s.Backup(alone, backup, false))
	restored := New(backup, s.TablesDir, s.Now)
	wantResults(t, totalOn(restored, "2028-03-01"), "10080 504 5.0% 0")

	wantOutcomes(t, s, listingAsOf("2027-09-30", "IM-1 A 2027-04-01 1008"), "revalued")
	for _, other := range []*Service{emptyDesk(t), restored} {
		ok(t, other.ImportAll(alone, exportOf(s), func(taken Taken) { ok(t, taken.Refused) }))
		wantResults(t, totalOn(other, "2028-03-01"), "10080 1008 10.0% 0")
		must(other.desk.Check())
		run := must(other.LossRun(must(other.Read(alone, 2)).Record))
		if kept := must(other.Read(alone, 1)).Claims; len(kept[0].History) != 2 || run.Valued() != "2027-09-30" {
			t.Errorf("it has %+v, valued as of %s", kept, run.Valued())
		}
	}

	must(s.EnterClaim(alone, 1, typedClaim("B", "2027-05-01", "2027-12-31", 1)))
	must(restored.EnterClaim(alone, 1, typedClaim("C", "2027-05-01", "2027-12-31", 1)))
	var refusals error
	ok(t, restored.ImportAll(alone, exportOf(s), func(taken Taken) { refusals = errors.Join(refusals, taken.Refused) }))
	refused(t, refusals, "record of claims 3 is not the same")
}

func TestDamagedClaimsAreFoundAndNeverPassForNone(t *testing.T) {
	s := lateIn2027(t)
	wantOutcomes(t, s, listingAsOf("2027-06-30", "IM-1 SOON-DAMAGED 2027-04-01 504"), "added")
	wantOutcomes(t, s, listingAsOf("2027-07-31", "IM-1 B 2027-04-01 504"), "added")
	damaged := bytes.ReplaceAll(must(os.ReadFile(s.DeskFile())), []byte("SOON-DAMAGED"), []byte("NOW--DAMAGED"))
	ok(t, os.WriteFile(s.DeskFile(), damaged, 0o600))

	_, checked := s.desk.Check()
	q := must(s.Read(alone, 1))
	_, run := s.LossRun(q.Record)
	_, renewal := s.Renew(alone, 1, false)
	for _, err := range []error{checked, q.ClaimsFault, run, renewal} {
		if err == nil || !strings.Contains(err.Error(), "some claims of Q-000001") {
			t.Errorf("got %v", err)
		}
	}
	wantOutcomes(t, s, listingAsOf("2027-08-31", "IM-1 C 2027-04-01 1", "IM-2 D 2027-04-01 1008"), "unreadable added")
	ok(t, enterAs(s, alone, 1, changeTo(haulageWith("Ridge", "Crest"), "2027-06-01")))
	wantResults(t, totalOn(s, "2028-03-01"), "10080 2016 20.0% 0")

	other, notes := emptyDesk(t), ""
	ok(t, other.ImportAll(alone, exportOf(s), func(taken Taken) { notes += strings.Join(taken.Notes, " "); ok(t, taken.Refused) }))
	must(other.desk.Check())
	wantResults(t, totalOn(other, "2028-03-01"), "10080 1512 15.0% 0")
	if !strings.Contains(notes, "Enter the last claims listing again") {
		t.Errorf("the import says %q", notes)
	}
}
