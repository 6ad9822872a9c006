package store

import (
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/team"
	"loadline/tables"
	"loadline/tables/text"
)

// These tests make up quotes and transactions, and judge what got through by sums of their own.

const mostInsured, mostPremium = 500_000, 10_000

// limitedDesk has a junior who may write any class, and a company that has set its factors.
func limitedDesk(t *testing.T) *Service {
	if testing.Short() {
		t.Skip("these thousands of saves show nothing more on another system, or under the race detector")
	}
	s := serviceIn(t.TempDir())
	s = s.Throwaway(s.Now)
	anyClass := strings.Replace(teamFile, `, classes = ["motor-truck-cargo", "mini-computer"]`, "", 1)
	s.UseTeam(must(team.Open(setTeam(t, s, anyClass))))
	ok(t, tables.SaveSettings(s.TablesDir, tables.Settings{
		ValidDays: 30, LossCostMultiplier: "1.4",
		ContractorsEquipmentLossCost: ".8", IncomeLossCost: ".9", MiscellaneousFloatersLossCost: "1",
	}))
	return s
}

// sampleQuotes has a quote with one option for each of the made-up samples, which cover every class.
func sampleQuotes() (quotes []*quote.Value) {
	for line := range strings.Lines(string(must(os.ReadFile("sample/quotes.jsonl")))) {
		q := must(quote.Parse(line))
		for _, key := range []string{"options", "approvals", "conditions", "factors"} {
			q = q.With(key, nil)
		}
		quotes = append(quotes, q)
	}
	return quotes
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// leaves calls visit with every text, number and flag within a value.
func leaves(path string, v *quote.Value, visit func(path string, leaf *quote.Value)) {
	for i, item := range v.Items() {
		if v.Kind() == quote.IsList {
			leaves(quote.Index(path, i), item, visit)
		} else {
			leaves(quote.Join(path, v.Keys()[i]), item, visit)
		}
	}
	if v.Kind() < quote.IsObject {
		visit(path, v)
	}
}

func isAmount(path string) bool {
	return strings.HasSuffix(path, "limit") || strings.HasSuffix(path, ".value")
}

func scaled(q *quote.Value, by string) *quote.Value {
	leaves("coverages", q.Field("coverages"), func(path string, leaf *quote.Value) {
		if isAmount(path) {
			q = q.With(path, quote.Number(leaf.Figure().Amount.Mul(decimal.RequireFromString(by)).Ceil().String()))
		}
	})
	return q
}

// levers are the inputs that lower a premium or raise the exposure, each with values on both sides of a limit.
var levers = [][]string{
	{"factors.loss_cost_multiplier", "0.05", "1.25", "1.3", "2"},
	{"factors.contractors_equipment", "0.1", "0.75", "3"},
	{"factors.income", "0.1", "0.85"},
	{"factors.miscellaneous_floaters", "0.5", "0.93"},
	{"package", "true"},
	{"expiration", `"2027-09-01"`},
	{"effective", `"2027-01-01"`},
	{"commission_percent", "50"},
	{"terrorism", `"accepted"`, `"rejected"`},
	{"coverages[0].irpm", "-25", "-10", "-6", "10"},
	{"coverages[0].modifications", `{"management": -10}`, `{"management": -10, "security": -5}`},
	{"coverages[0].named_perils", "true"},
	{"coverages[0].deductible", "1000", "2500", "10000"},
	{"coverages[0].vehicles", "3", "9"},
	{"coverages[0].soft_costs", `{"limit": 20000}`, `{"limit": 900000}`},
	{"coverages[0].rental_income", `{"limit": 600000}`},
	{"coverages[0].income.limit", "10000", "700000"},
	{"coverages[0].tools", `{"limit": 5000}`, `{"limit": 510000}`},
	{"coverages[0].rental_reimbursement", `{"limit": 9000}`, `{"limit": 800000, "charge": 1}`},
	{"coverages[0].sublimits", `[{"description": "Flood", "limit": 1000}]`, `[{"description": "Flood", "limit": 9000000}]`},
	{"coverages[0].reporting", `{"period": "monthly"}`, `{"period": "annual", "initial_values": 800000}`},
	{"coverages[0].valuation", `"replacement-cost"`},
}

// pulled pulls a lever that applies to a quote, or splits its first coverage in two, and gives whatever answers that takes.
func pulled(r *rand.Rand, s *Service, q *quote.Value) *quote.Value {
	for {
		next := q.With(quote.Index("coverages", len(q.Field("coverages").Items())), q.At("coverages[0]"))
		if r.IntN(len(levers)) > 1 {
			lever := oneOf(r, levers...)
			next = edited(q, lever[0], oneOf(r, lever[1:]...))
		}
		rated := rateAlone(s, next)
		if !rated.Priced() && rateAlone(s, q).Priced() {
			continue
		}
		for _, open := range rated.Unfinished {
			if strings.HasSuffix(open.Field, "_reason") {
				next = next.With(open.Field, quote.Text("A made-up reason"))
			} else if strings.Contains(open.Field, "features.") {
				next = next.With(open.Field, quote.Text("better"))
			}
		}
		return next
	}
}

func rateAlone(s *Service, q *quote.Value) *rating.Result {
	return s.Record(q, must(s.Library()).On(today), false).Result
}

// leastInsured is a floor under the greatest amount of insurance in one class.
func leastInsured(q *quote.Value) (greatest int64) {
	byClass := map[string]int64{}
	for _, coverage := range q.Field("coverages").Items() {
		var sum, single int64
		leaves("", coverage, func(path string, leaf *quote.Value) {
			amount := leaf.Figure().Amount.IntPart()
			switch {
			case strings.HasPrefix(path, "sublimits"), strings.HasPrefix(path, "report"), path == "transit_limit":
				single = max(single, amount)
			case path == "limit" && coverage.Field("method").String() == "per-vehicle":
				sum += amount * coverage.Field("vehicles").Figure().Amount.IntPart()
			case isAmount(path) && !strings.HasSuffix(path, "_limit"):
				sum += amount
			}
		})
		byClass[coverage.Field("class").String()] += max(sum, single)
		greatest = max(greatest, byClass[coverage.Field("class").String()])
	}
	return greatest
}

// pastALimit names the junior's limit that a quote passes, if any.
func pastALimit(s *Service, q *quote.Value) string {
	plain := q.With("factors", nil)
	for i := range q.Field("coverages").Items() {
		for _, key := range []string{"irpm", "modifications", "named_perils"} {
			plain = plain.With(quote.Index("coverages", i)+"."+key, nil)
		}
	}
	premium := rateAlone(s, q).Premium
	switch {
	case leastInsured(q) > mostInsured:
		return "the amount of insurance"
	case premium > mostPremium:
		return "the premium"
	case 100*(premium+2) < 89*rateAlone(s, plain).Premium: // Rates are rounded after a credit, which may add to it a little.
		return "the credit"
	case text.Date(q.Field("effective").String()) < text.DateOf(today):
		return "back-dating"
	}
	return ""
}

func TestNoQuoteIsBoundPastALimitWithoutAReferral(t *testing.T) {
	s, r, samples := limitedDesk(t), rand.New(rand.NewPCG(20, 1)), sampleQuotes()
	outcomes := map[string]int{}
	for range 200 {
		q := scaled(oneOf(r, samples...), oneOf(r, "0.1", "0.3", "1"))
		n := imported(s, junior, q)
		for range 1 + r.IntN(3) {
			q = pulled(r, s, q)
		}
		if r.IntN(2) == 0 {
			n = imported(s, junior, q)
		} else {
			must(s.Revise(junior, n, q, Revising{}))
		}
		if !rateAlone(s, q).Priced() {
			continue
		}
		past, bound := pastALimit(s, q), finalize(s, junior, n) == nil && bind(s, junior, n) == nil
		if past != "" && (bound || must(s.Read(junior, n)).Status != Referred) {
			t.Fatalf("%s is past the limit, with no referral: %s", past, q.JSON())
		}
		outcomes[past+strconv.FormatBool(bound)]++
	}
	t.Log(outcomes)
	if len(outcomes) < 5 || outcomes["true"] < 40 {
		t.Error("too few quotes were bound, or a limit was never tried")
	}
}

func TestAnApprovalLapsesWhenItsTermsChangeAndOnlyThen(t *testing.T) {
	s, r, samples := limitedDesk(t), rand.New(rand.NewPCG(20, 2)), sampleQuotes()
	lapsed := 0
	for range 80 {
		q := scaled(oneOf(r, samples...), oneOf(r, "1", "3"))
		n := imported(s, junior, q)
		if pastALimit(s, q) == "" || !rateAlone(s, q).Priced() {
			continue
		}
		ok(t, approve(s, manager, n))
		q = must(s.Read(junior, n)).Version.Quote
		tidied := edited(edited(q, "address", `"1 Quay"`), "coverages[0].description", `"The main risk"`)
		if must(s.Revise(junior, n, edited(tidied, "package", "false"), Revising{})).OpenReferrals > 0 && q.Field("package") == nil {
			t.Fatalf("a description lapsed the approval of %s", q.JSON())
		}
		// Terrorism is the insured's choice, at the company's price.
		next := pulled(r, s, q).With("terrorism", q.Field("terrorism"))
		if next.Equal(q) || pastALimit(s, next) == "" {
			continue
		}
		if r.IntN(2) == 0 {
			next = q.With("options[0].coverages", next.Field("coverages"))
			if next.Field("coverages").Equal(next.At("options[0].coverages")) {
				continue
			}
		}
		lapsed++
		if must(s.Revise(junior, n, next, Revising{})).Status != Referred || finalize(s, junior, n) == nil {
			t.Fatalf("the approval of\n%s\nholds for\n%s", q.JSON(), next.JSON())
		}
	}
	t.Log(lapsed)
	if lapsed < 20 {
		t.Error("too few approvals were tried")
	}
}

const reportedFleet = `{"insured": "Ridge Paving", "effective": "2027-03-01", "coverages": [{"class": "aais-contractors-equipment",
	"reporting": {"period": "quarterly"}, "items": [{"category": "trailer", "value": 200000}], "features": {"contractor": "average",
	"age": "average", "condition": "average", "terrain": "average", "operators": "average", "theft": "average",
	"additional_coverages": "average"}}]}`

func reportOf(period int, values string) Transaction {
	return Transaction{Entry: policy.Entry{Kind: policy.EntryReport, Period: period, Values: quote.Number(values)}}
}

func voidOf(entry int) Transaction {
	return Transaction{Entry: policy.Entry{Kind: policy.EntryVoid, Voids: entry}}
}

func madeUpTransaction(r *rand.Rand, s *Service, q *Quote) Transaction {
	day := oneOf(r, "2027-04-01", "2027-06-01", "2027-08-01", "2027-10-01", "2027-12-01")
	version := q.QuoteOn(text.Date(day))
	rows := len(version.At("coverages[0].items").Items())
	switch r.IntN(8) {
	case 0, 1:
		return reportOf(1+r.IntN(4), oneOf(r, "0", "450000", "500000", "500000.01", "90000000"))
	case 2:
		return voidOf(1 + r.IntN(len(q.Ledger)))
	case 3:
		return changeTo(pulled(r, s, version), text.Date(day))
	case 4:
		return changeTo(version.With(quote.Index("coverages[0].items", r.IntN(rows)), nil), text.Date(day))
	case 5:
		return oneOf(r, cancelOn(text.Date(day)), voidOf(len(q.Ledger)))
	}
	machine := `{"category": "trailer", "value": 140000, "serial": "` + strconv.Itoa(len(q.Ledger)) + `"}`
	return changeTo(edited(version, quote.Index("coverages[0].items", rows), machine), text.Date(day))
}

func TestNoRunOfTransactionsTakesAPolicyPastALimit(t *testing.T) {
	s, r := limitedDesk(t), rand.New(rand.NewPCG(20, 3))
	entered, referred := 0, 0
	for range 25 {
		n := boundBy(t, s, junior, must(quote.Parse(reportedFleet)))
		for range 20 {
			transaction := madeUpTransaction(r, s, must(s.Read(junior, n)))
			if err := enterAs(s, junior, n, transaction); err != nil {
				referred += min(1, strings.Count(err.Error(), "authority of"))
				continue
			}
			entered++
			bound := must(s.Read(junior, n)).Account.Policy
			for _, stage := range bound.Timeline() {
				if past := pastALimit(s, stage.Quote); past != "" && stage.To > stage.From {
					t.Fatalf("%s is past the limit from %s: %s", past, stage.From, bound.File().JSON())
				}
			}
			tooHigh := func(p policy.ReportPeriod) bool {
				return p.Values.Figure().Amount.GreaterThan(decimal.NewFromInt(mostInsured))
			}
			if slices.ContainsFunc(bound.Periods(LastDay), tooHigh) || bound.Charged() > mostPremium {
				t.Fatalf("the values or the premium are past the limit: %s", bound.File().JSON())
			}
		}
	}
	t.Log(entered, referred)
	if entered < 100 || referred < 30 {
		t.Error("too few transactions were entered, or referred")
	}
}
