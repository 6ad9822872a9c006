package store

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/store/book"
	"loadline/tables/text"
)

// bookOf is as of a day by which every policy has expired.
func bookOf(s *Service, from, to string) *book.Book {
	return must(s.Book(book.Span{From: text.Date(from), To: text.Date(to)}, LastDay))
}

// inBrief has the figures in the order of `book --json`.
func inBrief(f book.Figures) string {
	return fmt.Sprint(f.Quoted, f.Bound, f.Lost, f.Declined, " ", f.Hit(), f.Written, f.Retention(), f.RateChange(), f.Adequacy())
}

func wantFigures(t *testing.T, f book.Figures, want string) {
	t.Helper()
	if got := strings.Join(strings.Fields(inBrief(f)), " "); got != want {
		t.Errorf("the figures are %s, want %s", got, want)
	}
}

func wantGroups(t *testing.T, groups []book.Group, want ...string) {
	t.Helper()
	var got []string
	for _, g := range groups {
		got = append(got, g.Name+": "+strings.Join(strings.Fields(inBrief(g.Figures)), " "))
	}
	if !slices.Equal(got, want) {
		t.Errorf("the groups are\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// renewedAs binds a policy's renewal on a quote.
func renewedAs(t *testing.T, s *Service, policy Number, q *quote.Value) Number {
	n := must(s.Renew(alone, policy, false))
	must(s.Revise(alone, n, q.With("effective", quote.Text(string(must(s.Read(alone, policy)).Expiration))), Revising{}))
	ok(t, finalize(s, alone, n), bind(s, alone, n))
	return n
}

// The haulage is 4,200 hundreds at 1.200, which is $5,040, where 1.225 is suggested, which is $5,145.

func TestQuotesCountAsTheyHaveEverStood(t *testing.T) {
	s := emptyDesk(t)
	wantFigures(t, bookOf(s, "", "").Total(), "0 0 0 0 - 0 - - -")
	imported(s, alone, haulageWith())
	must(s.Close(alone, imported(s, alone, haulageWith()), Any, Declined, Closing{}))
	wantFigures(t, bookOf(s, "", "").Total(), "0 0 0 1 - 0 - - -")

	must(s.Revise(alone, quoted(s, haulage).Number, haulageWith(`"vehicles": 7`, `"vehicles": 8`), Revising{Note: "a draft again"}))
	lost := must(s.Close(alone, quoted(s, haulage).Number, Any, Lost, Closing{}))
	must(s.Archive(alone, boundBy(t, s, alone, haulageWith()), true))
	ok(t, enterAs(s, alone, boundBy(t, s, alone, haulageWith()), cancelOn("2027-03-01")))
	wantFigures(t, bookOf(s, "2027-03-01", "2027-03-01").Total(), "4 2 1 1 50.0% 5040 - - 98.0%")
	must(s.Reopen(alone, lost.Number))
	wantFigures(t, bookOf(reopened(s), "", "").Total(), "4 2 0 1 50.0% 5040 0.0% - 98.0%")
	wantFigures(t, bookOf(s, "2027-03-02", "2028-02-29").Total(), "0 0 0 0 - 0 - - -")
}

func TestRenewalsGiveRetentionAndRateChange(t *testing.T) {
	s := emptyDesk(t)
	var policies []Number
	for range 4 {
		policies = append(policies, boundBy(t, s, alone, haulageWith()))
	}
	renewedAs(t, s, policies[0], haulageWith(`"vehicles": 7`, `"vehicles": 9`, "1.20", "1.26"))
	must(s.Renew(alone, policies[1], false))
	ok(t, enterAs(s, alone, policies[2], cancelOn("2027-09-01")))
	wantFigures(t, bookOf(s, "2028-01-01", "2028-12-31").Total(), "1 1 0 0 100.0% 6804 33.3% 5.0% 102.9%")

	// The expiring rates are the last version's, though it is entered after the renewal was bound.
	ok(t, enterAs(s, alone, policies[0], changeTo(haulageWith("1.20", "1.26"), "2028-01-01")))
	wantFigures(t, bookOf(s, "2028-01-01", "2028-12-31").Total(), "1 1 0 0 100.0% 6804 33.3% 0.0% 102.9%")

	undone := renewedAs(t, s, policies[3], haulageWith())
	if got := bookOf(s, "2028-01-01", "2028-12-31").Total(); got.Renewed != 2 {
		t.Errorf("%d are renewed", got.Renewed)
	}
	ok(t, enterAs(s, alone, undone, cancelOn("2028-03-01")))
	if got := bookOf(s, "2028-01-01", "2028-12-31").Total(); got.Renewed != 1 || got.Expiring != 3 {
		t.Errorf("after a flat cancellation %d of %d are renewed", got.Renewed, got.Expiring)
	}
}

func TestGroups(t *testing.T) {
	s := emptyDesk(t)
	named := func(producer, underwriter, effective string) *quote.Value {
		return haulageWith("2027-03-01", effective).With("producer", quote.Text(producer)).With("underwriter", quote.Text(underwriter))
	}
	both := named("Oxlip Row", "A | B", "2027-03-01").With("coverages[1]",
		must(quote.Parse(`{"class": "aais-scheduled-unlocated", "limit": 100000, "theft": "low"}`)))
	policy := withPolicy(s, quote.Object().With("quote", both).JSON())
	floater := must(s.Read(alone, policy)).Version.Result.Coverages[1]
	all := 5040 + floater.Premium
	must(s.Close(alone, quoted(s, string(named("Oxlip  row ", "", "2027-04-30").JSON())).Number, Any, Lost,
		Closing{"Price", "Farrowgate", decimal.NewFromInt(4536)}))

	whole := bookOf(s, "", "")
	total := whole.Total()
	wantGroups(t, whole.Groups(book.ByClass), "Motor truck cargo: 2 1 1 0 50.0% 5040 0.0% - 98.0%",
		fmt.Sprintf("%s: 1 1 0 0 100.0%% %d 0.0%% - 100.0%%", floater.Name, floater.Premium))
	wantGroups(t, whole.Groups(book.ByProducer), fmt.Sprintf("Oxlip  row: 2 1 1 0 50.0%% %d 0.0%% - %s", all, total.Adequacy()))
	wantGroups(t, whole.Groups(book.ByUnderwriter)[:1], fmt.Sprintf("A / B: 1 1 0 0 100.0%% %d 0.0%% - %s", all, total.Adequacy()))
	wantGroups(t, whole.Groups(book.ByMonth), fmt.Sprintf("2027-03: 1 1 0 0 100.0%% %d - - %s", all, total.Adequacy()),
		"2027-04: 1 0 1 0 0.0% 0 - - -", "2028-03: 0 0 0 0 - 0 0.0% - -")
	wantGroups(t, whole.Groups(book.ByReason), "Price: 1 0 1 0 0.0% 0 - - -")
	if lostTo := whole.Groups(book.ByCompetitor); lostTo[0].Name != "Farrowgate" || lostTo[0].Beaten.Change().String() != "-10.0%" {
		t.Errorf("it was lost to %+v", lostTo)
	}
	behind := whole.Behind(book.ByClass, "Motor truck cargo", func(f *book.Figures) bool { return f.Bound > 0 })
	if len(behind) != 1 || behind[0].Row.Number != policy || behind[0].Written != 5040 {
		t.Errorf("behind the cargo's premium are %+v", behind)
	}
}

func TestAPriceBeyondAnyPremiumIsRefused(t *testing.T) {
	s := emptyDesk(t)
	_, err := s.Close(alone, imported(s, alone, haulageWith()), Any, Lost, Closing{Price: decimal.New(1, 30)})
	refused(t, err, "at most $1,000,000,000,000")
}
