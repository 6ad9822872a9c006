package rating_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"loadline/rating"
	"loadline/rating/compare"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables"
)

// tenThousand has a manual premium of $10,000, at the suggested rate of 1.225.
const tenThousand = `"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 90703, "vehicles": 9, "commodity_class": 3`

func withLossRun(t Failer, q *quote.Value) *quote.Value {
	return q.With("loss_run", Parsed(t, `{"from": "2022-01-01", "valued": "2026-12-01"}`)).
		With("losses", quote.List(Parsed(t, `{"date": "2025-06-01", "incurred": 63000}`),
			Parsed(t, `{"date": "2024-06-01", "paid": 8000}`)))
}

func TestTheExperiencePriceIsInTheResultAtEveryDetail(t *testing.T) {
	const want = `"experience":{"years":"4.918","manual":10000,"subject":49180,"capped":33653,"expected":14754,` +
		`"credibility":"0.330","modification":"1.254","price":12540}`
	q := withLossRun(t, Covering(t, tenThousand+`, "rate": 1.3`))
	for detail := rating.Premiums; detail <= rating.Form; detail++ {
		if got := string(rating.Rate(q, Asking(detail)).AppendJSON(nil)); !strings.Contains(got, want) {
			t.Errorf("detail %d gives %s", detail, got)
		}
	}
	clean := Priced(t, q.With("losses", nil))
	if clean.Experience.Annual != 8020 || clean.Terms.Losses.String() != "No losses in 5 years" {
		t.Errorf("a record with no losses gives %+v", clean.Experience)
	}
}

func TestTheExperiencePricesStepsCanBeRedone(t *testing.T) {
	q := withLossRun(t, Covering(t, tenThousand)).With("expiration", quote.Text("2027-07-02")).
		With("loss_run.size_percent", quote.Number("62.5"))
	got := Priced(t, q).Experience
	steps := slices.Clone(got.Steps)
	for i := range steps {
		steps[i].Rule = "none"
	}
	if redone := Redo(t, steps); redone != len(steps)-1 || got.Manual != 10_000 || got.Annual != 13_740 || got.ForTerm != 6856 {
		t.Errorf("%d steps were redone of %v", redone, got.Steps)
	}
}

func TestLossesMoveNoPremiumAndPicksNoExperiencePrice(t *testing.T) {
	ForQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := draw()
		effective := Priced(t, q).Effective
		weighed := withLossRun(t, q).With("loss_run.from", quote.Text(string(effective.AddMonths(-36)))).
			With("loss_run.valued", quote.Text(string(effective)))
		plain, rated := Priced(t, q), Priced(t, weighed)
		if rated.Premium != plain.Premium || !rated.Bill.Total.Equal(plain.Bill.Total) || len(rated.Referrals) != len(plain.Referrals) {
			t.Fatalf("%s gives %d, and %d without its losses", weighed.JSON(), rated.Premium, plain.Premium)
		}
		manual := int64(0)
		for _, coverage := range compare.AtSuggestions(q, Asking(rating.Premiums)).Coverages {
			for _, charge := range coverage.Charges {
				manual += charge.Annual
			}
		}
		for _, pick := range PicksOf(q) {
			weighed = weighed.With(pick.Path, quote.Number(pick.Range.High.String()))
		}
		if top := Priced(t, weighed).Experience; manual > 0 && (top.Manual != manual || top.Annual != rated.Experience.Annual) {
			t.Fatalf("%s gives %+v, and the manual's premium is %d", weighed.JSON(), top, manual)
		}
	})
}

func TestWhatALossHasIncurred(t *testing.T) {
	for fields, want := range map[string]string{
		`"paid": 100.25, "reserve": 50, "recovered": 20`: "130.25",
		`"reserve": 50, "claim": "A-1"`:                  "50",
		`"paid": 100, "recovered": 130`:                  "0",
		`"paid": 100, "reserve": 50, "incurred": 90`:     "90",
	} {
		if got := Priced(t, withTerms(t, `"losses": [{"date": "2026-01-01", `+fields+`}]`)).Terms.Losses.Total; got.String() != want {
			t.Errorf("%s gives %s, want %s", fields, got, want)
		}
	}
}

func TestWhatIsWrongWithALossRun(t *testing.T) {
	for _, c := range [][3]string{
		{`"losses": [{"date": "2026-01-01"}]`, "losses[0].incurred", "needed"},
		{`"losses": [{"date": "2026-01-01", "paid": "lots"}]`, "losses[0].paid", `"lots" is not a number`},
		{`"losses": [{"date": "2026-01-01", "paid": 5, "recovered": -1}]`, "losses[0].recovered", "0 or more"},
		{`"loss_run": {"from": "soon"}`, "loss_run.from", "not a date"},
		{`"loss_run": {"size_percent": 0}`, "loss_run.size_percent", "above 0"},
		{`"loss_run": {"size_percent": 10001}`, "loss_run.size_percent", "the most is 10,000%"},
		{`"loss_run": {"valeud": "2026-12-01"}`, "loss_run.valeud", `the nearest is "valued"`},
		{`"loss_run": 5`, "loss_run", "group of fields"},
	} {
		got := rating.Rate(withTerms(t, c[0]), Asking(rating.Premiums))
		if len(got.Problems) != 1 || !HasFinding(got.Problems, c[1], c[2]) || got.Experience != nil {
			t.Errorf("%s gives %+v", c[0], got.Problems)
		}
	}
}

func TestAStaleLossRunGetsANotice(t *testing.T) {
	q := withLossRun(t, Covering(t, tenThousand))
	for valued, want := range map[string]string{"2026-10-03": "", "2026-10-02": "91 days before", "2021-12-01": "before its first day"} {
		notices := Priced(t, q.With("loss_run.valued", quote.Text(valued))).Notices
		if HasFinding(notices, "loss_run.valued", want) != (want != "") {
			t.Errorf("%s gives %+v", valued, notices)
		}
	}
}

func TestTheExperiencePriceSaysWhatItRestsOn(t *testing.T) {
	q, request := withLossRun(t, Covering(t, tenThousand)), Asking(rating.Steps)
	cautions := func(q *quote.Value, settings tables.Settings) string {
		request.Tables = tables.Builtin().WithSettings(settings)
		return strings.Join(rating.Rate(q, request).Experience.Cautions, " ")
	}
	own := tables.Settings{ExpectedLossRatio: "50", LossTrend: "4", LossCap: "25000", ExcessLossPercent: "40", CredibilityPremium: "100000"}
	if got := cautions(q, own); got != "" {
		t.Errorf("the company's own figures give %q", got)
	}
	got := cautions(q.With("loss_run.from", quote.Text("2025-01-01")), own)
	if !strings.Contains(got, "too thin to believe") || !strings.Contains(got, "leaves out 1 loss dated before Jan 1, 2025") {
		t.Errorf("a short record gives %q", got)
	}
	own.LossCap = ""
	if got := cautions(q, own); !strings.Contains(got, "Loadline's starting figures") || !strings.Contains(got, "for the loss cap.") {
		t.Errorf("one starting figure gives %q", got)
	}
	short := Priced(t, q.With("loss_run.from", quote.Text("2026-01-01")))
	if short.Experience != nil || !strings.Contains(short.Terms.Losses.WhyNoPrice, "less than a year") {
		t.Errorf("eleven months give %+v", short.Terms.Losses)
	}
}

func TestCheckedLossesChangeNoResult(t *testing.T) {
	rows := make([]*quote.Value, 130)
	for i := range rows {
		rows[i] = Parsed(t, fmt.Sprintf(`{"date": "%d-03-15", "paid": %d.25}`, 2022+i%5, 100*i))
	}
	values := []*quote.Value{nil, quote.Number("900"), quote.Text("2025-01-01"), quote.Text("2029-01-01"), quote.Text("wrong")}
	rapid.Check(t, func(t *rapid.T) {
		q, request := withLossRun(t, Covering(t, tenThousand)).With("losses", quote.List(rows...)), Asking(rating.Form)
		var checked *rating.Result
		for range 3 {
			request.CheckedLosses = nil
			afresh := rating.Rate(q, request)
			if checked != nil {
				request.CheckedLosses = checked.CheckedLosses
			}
			checked = rating.Rate(q, request)
			got, _ := json.Marshal(checked)
			if want, _ := json.Marshal(afresh); !bytes.Equal(got, want) {
				t.Fatalf("at %q, got %s, want %s", request.Focus, got, want)
			}
			row := quote.Index("losses", rapid.SampledFrom([]int{0, 30, 65, 129}).Draw(t, "row"))
			key := rapid.SampledFrom([]string{"date", "paid", "stray"}).Draw(t, "key")
			q = q.With(row+"."+key, rapid.SampledFrom(values).Draw(t, "value"))
			request.Focus = rapid.SampledFrom([]string{"", row, "losses[125]"}).Draw(t, "focus")
		}
	})
}
