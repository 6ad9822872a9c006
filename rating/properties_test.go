package rating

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

	"loadline/rating/quote"
)

func TestMain(m *testing.M) {
	// The same draws on every run, unless the command line asks for others.
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "400")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// forQuotes checks a property of the cases that have a premium.
func forQuotes(t *testing.T, property func(t *rapid.T, draw func() *quote.Value)) {
	quotes := pricedSamples(t)
	rapid.Check(t, func(t *rapid.T) {
		// rapid favours the ends of a range, so the draw is scattered to reach every class.
		property(t, func() *quote.Value { return quotes[rapid.Uint64().Draw(t, "case")%1_000_003*7919%uint64(len(quotes))] })
	})
}

func pathsIn(path string, v *quote.Value) (paths []string) {
	for i, item := range v.Items() {
		inner := quote.Index(path, i)
		if v.Kind() == quote.IsObject {
			inner = quote.Join(path, v.Keys()[i])
		}
		paths = append(append(paths, inner), pathsIn(inner, item)...)
	}
	return paths
}

var oddValues = []*quote.Value{
	nil, nil, nil, nil, quote.True(), quote.Object(), quote.List(), quote.List(quote.Number("1")), quote.Text(""), quote.Text("x\x1b"),
	quote.Number("0"), quote.Number("-1"), quote.Number("1"), quote.Number("5"), quote.Number("0.001"), quote.Number("2500"), quote.Number("1e11"),
	quote.Text("volume"), quote.Text("trip"), quote.Text("reporting"), quote.Text("gross-receipts"), quote.Text("transit"), quote.Text("crane"),
}

// halfFilled drops and overwrites a few values of a quote.
func halfFilled(t *rapid.T, q *quote.Value) *quote.Value {
	for range rapid.IntRange(1, 4).Draw(t, "edits") {
		if paths := pathsIn("", q); len(paths) > 0 {
			slices.Reverse(paths)
			q = q.With(rapid.SampledFrom(paths).Draw(t, "path"), rapid.SampledFrom(oddValues).Draw(t, "value"))
		}
	}
	return q
}

// checkAnyQuote asserts what holds for every quote, however unfinished or wrong.
func checkAnyQuote(t failer, q *quote.Value) {
	first := Rate(q, asking(Premiums))
	for detail := Steps; detail <= Form; detail++ {
		rated := Rate(q, asking(detail))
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
		if sum += charged; charged != coverage.Premium || charged < 0 || first.Priced() && !coverage.Priced {
			t.Fatalf("%s gives the coverage %+v", q.JSON(), coverage)
		}
	}
	if first.Priced() && q.Field("package").String() != "true" {
		sum = max(sum, 100)
	}
	if sum != first.Premium || slices.ContainsFunc(first.Problems, func(f Finding) bool { return strings.Contains(f.Message, "cannot be worked out") }) {
		t.Fatalf("%s gives %s", q.JSON(), first.AppendJSON(nil))
	}
	if again := Rate(parsed(t, string(q.JSON())), asking(Premiums)); !bytes.Equal(again.AppendJSON(nil), first.AppendJSON(nil)) {
		t.Fatalf("%s rates differently when read back", q.JSON())
	}

	editing := asking(Record)
	editing.Lenient = true
	if lenient := Rate(q, editing); lenient.Priced() {
		later := asking(Premiums)
		later.Today = day("2031-06-01").Time()
		if strict := Rate(lenient.Tidy(q), later); !strict.Priced() || strict.Premium != lenient.Premium || strict.Effective != lenient.Effective {
			t.Fatalf("%s was %d in the editor, and tidied gives %s", q.JSON(), lenient.Premium, strict.AppendJSON(nil))
		}
	}
}

func TestEveryCaseAddsUpAndReadsBack(t *testing.T) {
	for _, s := range samples(t) {
		checkAnyQuote(t, s.q)
	}
}

func TestHalfFilledQuotes(t *testing.T) {
	forQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := halfFilled(t, draw())
		checkAnyQuote(t, q)
		for _, problem := range Rate(q, asking(Form)).Problems {
			if problem.Mend != nil && problem.Mend.Apply(q).Equal(q) && !problem.Missing {
				t.Fatalf("the mend of %+v changes nothing", problem)
			}
		}
	})
}

func FuzzRate(f *testing.F) {
	for _, s := range samples(f)[:48] {
		f.Add(string(s.Text))
	}
	f.Add(`{"coverages": [{"class": " transit"}]}`)
	f.Add(`{"coverages": [1], "options": [{"coverages": [null]}, 2], "approvals": [{"": 1}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if q, err := quote.Parse(text); err == nil {
			checkAnyQuote(t, q)
		}
	})
}

func picksOf(q *quote.Value) []Field {
	request := asking(Premiums)
	request.listPicks = true
	return Rate(q, request).picks
}

func TestAHigherPickNeverLowersThePremium(t *testing.T) {
	forQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := draw()
		low, high, ok := Span(q, asking(Form))
		for _, pick := range picksOf(q) {
			places := int32(3)
			if pick.Kind == Money {
				places = 0
			}
			between := decimal.New(rapid.Int64Range(pick.Range.Low.Shift(places).IntPart(), pick.Range.High.Shift(places).IntPart()).Draw(t, "pick"), -places)
			last := low
			for _, figure := range []decimal.Decimal{pick.Range.Low, between, pick.Range.High} {
				rated := Rate(q.With(pick.Path, quote.Number(figure.String())), asking(Premiums))
				if !ok || !rated.Priced() || rated.Premium < last || rated.Premium > high {
					t.Fatalf("%s at %s gives %d after %d, in a span to %d: %s", pick.Path, figure, rated.Premium, last, high, q.JSON())
				}
				last = rated.Premium
			}
		}
	})
}

func TestAWorseAnswerNeverLowersThePremiumAndSuggestionsStayInRange(t *testing.T) {
	forQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := draw()
		for _, pick := range picksOf(q) {
			q = q.With(pick.Path, nil)
		}
		for _, question := range everyField(priced(t, q)) {
			if question.Kind != Question {
				continue
			}
			last := int64(0)
			for _, answer := range question.Choices {
				rated := Rate(q.With(question.Path, quote.Text(answer.Value)), asking(Premiums))
				if !rated.Priced() || rated.Premium < last {
					t.Fatalf("%s at %s gives %d after %d: %s", question.Path, answer.Value, rated.Premium, last, q.JSON())
				}
				last = rated.Premium
			}
			q = q.With(question.Path, quote.Text(rapid.SampledFrom(question.Choices).Draw(t, "answer").Value))
		}
		for _, pick := range picksOf(q) {
			if r := pick.Range; r.Suggested.LessThan(r.Low) || r.Suggested.GreaterThan(r.High) || pick.Value != r.Suggested.String() {
				t.Fatalf("%s is %s with the range %v", pick.Path, pick.Value, r)
			}
		}
	})
}

// A saved revision holds a Result as JSON.
func TestAResultSurvivesBeingSaved(t *testing.T) {
	for _, s := range samples(t) {
		q, _ := AddOption(s.q, 0)
		for _, referral := range Rate(q, asking(Premiums)).Referrals {
			q = Approve(q, referral, Approval{By: "Home office", On: "2027-01-01"})
		}
		rated, restored := Rate(q, asking(Record)), &Result{}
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
