package rating_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/compare"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func TestMain(m *testing.M) {
	// The same draws on every run, unless the command line asks for others.
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "400")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

func TestNothingOfAnOverwrittenResultShowsInTheNext(t *testing.T) {
	ForQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		request := Asking(rating.Steps)
		q := HalfFilled(t, draw())
		want := rating.Rate(q, request).AppendJSON(nil)
		request.Overwrite = rating.Rate(draw(), request)
		if got := rating.Rate(q, request).AppendJSON(nil); !bytes.Equal(got, want) {
			t.Fatalf("%s gives %s, want %s", q.JSON(), got, want)
		}
	})
}

// checkAnyQuote asserts what holds for every quote, however unfinished or wrong.
func checkAnyQuote(t Failer, q *quote.Value) {
	first := rating.Rate(q, Asking(rating.Premiums))
	for detail := rating.Steps; detail <= rating.Form; detail++ {
		rated := rating.Rate(q, Asking(detail))
		if rated.Premium != first.Premium || len(rated.Problems) != len(first.Problems) || len(rated.Referrals) != len(first.Referrals) {
			t.Fatalf("%s: detail %d gives %s, but the least gives %s", q.JSON(), detail, rated.AppendJSON(nil), first.AppendJSON(nil))
		}
		if out := rated.AppendJSON(nil); !json.Valid(out) || bytes.ContainsRune(out, 0x1b) {
			t.Fatalf("%s gives %q", q.JSON(), out)
		}
	}
	sum := int64(0)
	for _, coverage := range first.Coverages {
		charged := int64(0)
		for _, charge := range coverage.Charges {
			charged += charge.Premium
		}
		sum += charged
		if charged != coverage.Premium || charged < 0 || first.Priced() && !coverage.Priced {
			t.Fatalf("%s gives the coverage %+v", q.JSON(), coverage)
		}
	}
	if first.Priced() && q.Field("package").String() != "true" {
		sum = max(sum, 100)
	}
	if sum != first.Premium ||
		slices.ContainsFunc(first.Problems, func(f rating.Finding) bool { return strings.Contains(f.Message, "cannot be worked out") }) {
		t.Fatalf("%s gives %s", q.JSON(), first.AppendJSON(nil))
	}
	again := rating.Rate(Parsed(t, string(q.JSON())), Asking(rating.Premiums))
	if !bytes.Equal(again.AppendJSON(nil), first.AppendJSON(nil)) {
		t.Fatalf("%s rates differently when read back", q.JSON())
	}

	editing := Asking(rating.Record)
	editing.Lenient = true
	if lenient := rating.Rate(q, editing); lenient.Priced() {
		later := Asking(rating.Premiums)
		later.Today = Day("2031-06-01").Time()
		strict := rating.Rate(lenient.Tidy(q), later)
		if !strict.Priced() || strict.Premium != lenient.Premium || strict.Effective != lenient.Effective {
			t.Fatalf("%s was %d in the editor, and tidied gives %s", q.JSON(), lenient.Premium, strict.AppendJSON(nil))
		}
	}
}

func TestEveryCaseAddsUpAndReadsBack(t *testing.T) {
	for _, s := range Samples(t) {
		checkAnyQuote(t, s.Quote)
	}
}

func TestHalfFilledQuotes(t *testing.T) {
	ForQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := HalfFilled(t, draw())
		checkAnyQuote(t, q)
		for _, problem := range rating.Rate(q, Asking(rating.Form)).Problems {
			if problem.Fix != nil && problem.Fix.Apply(q).Equal(q) && !problem.Missing {
				t.Fatalf("the fix of %+v changes nothing", problem)
			}
		}
	})
}

func FuzzRate(f *testing.F) {
	for _, s := range Samples(f)[:48] {
		f.Add(string(s.JSON))
	}
	f.Add(`{"coverages": [{"class": " transit"}]}`)
	f.Add(`{"coverages": [1], "options": [{"coverages": [null]}, 2], "approvals": [{"": 1}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if q, err := quote.Parse(text); err == nil {
			checkAnyQuote(t, q)
		}
	})
}

func TestAHigherPickNeverLowersThePremium(t *testing.T) {
	ForQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := draw()
		low, high, ok := compare.Span(q, Asking(rating.Form))
		for _, pick := range PicksOf(q) {
			places := int32(3)
			if pick.Kind == rating.Money {
				places = 0
			}
			between := decimal.New(rapid.Int64Range(pick.Range.Low.Shift(places).IntPart(), pick.Range.High.Shift(places).IntPart()).
				Draw(t, "pick"), -places)
			last := low
			for _, figure := range []decimal.Decimal{pick.Range.Low, between, pick.Range.High} {
				rated := rating.Rate(q.With(pick.Path, quote.Number(figure.String())), Asking(rating.Premiums))
				if !ok || !rated.Priced() || rated.Premium < last || rated.Premium > high {
					t.Fatalf("%s at %s gives %d after %d, in a span to %d: %s", pick.Path, figure, rated.Premium, last, high, q.JSON())
				}
				last = rated.Premium
			}
		}
	})
}

func TestAWorseAnswerNeverLowersThePremiumAndSuggestionsStayInRange(t *testing.T) {
	ForQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := draw()
		for _, pick := range PicksOf(q) {
			q = q.With(pick.Path, nil)
		}
		for _, question := range EveryField(Priced(t, q)) {
			if question.Kind != rating.Question {
				continue
			}
			last := int64(0)
			for _, answer := range question.Choices {
				rated := rating.Rate(q.With(question.Path, quote.Text(answer.Value)), Asking(rating.Premiums))
				if !rated.Priced() || rated.Premium < last {
					t.Fatalf("%s at %s gives %d after %d: %s", question.Path, answer.Value, rated.Premium, last, q.JSON())
				}
				last = rated.Premium
			}
			q = q.With(question.Path, quote.Text(rapid.SampledFrom(question.Choices).Draw(t, "answer").Value))
		}
		for _, pick := range PicksOf(q) {
			if r := pick.Range; r.Suggested.LessThan(r.Low) || r.Suggested.GreaterThan(r.High) || pick.Value != r.Suggested.String() {
				t.Fatalf("%s is %s with the range %v", pick.Path, pick.Value, r)
			}
		}
	})
}

// A saved revision holds a Result as JSON.
func TestAResultSurvivesBeingSaved(t *testing.T) {
	for _, s := range Samples(t) {
		q, _ := compare.AddOption(s.Quote, 0)
		for _, referral := range rating.Rate(q, Asking(rating.Premiums)).Referrals {
			q = approvals.Approve(q, referral, rating.Approval{By: "Home office", On: "2027-01-01"})
		}
		rated, restored := rating.Rate(q, Asking(rating.Record)), &rating.Result{}
		saved, err := json.Marshal(rated)
		if err != nil || json.Unmarshal(saved, restored) != nil {
			t.Fatalf("%s: %v", s.Name, err)
		}
		again, _ := json.Marshal(restored)
		if !bytes.Equal(saved, again) || !bytes.Equal(rated.AppendJSON(nil), restored.AppendJSON(nil)) || restored.OpenReferrals() != 0 ||
			len(restored.Checklist()) != len(rated.Checklist()) {
			t.Errorf("%s: %s came back as %s", s.Name, saved, again)
		}
	}
}
