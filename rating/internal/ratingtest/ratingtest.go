// Package ratingtest has the made-up quotes and the helpers that the tests under rating share.
package ratingtest

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// The manual's cargo example, $5,040, without its rate and with it.
const (
	Trucks      = `"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity_class": 3`
	RatedTrucks = Trucks + `, "rate": 1.2`
)

// Failer is what testing.T and rapid.T have in common.
type Failer interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
}

func Day(iso string) text.Date {
	parsed, _ := text.ParseDate(iso)
	return parsed
}

func Asking(detail rating.Detail) rating.Request {
	return rating.Request{Tables: tables.Builtin(), Today: Day("2027-01-01").Time(), Detail: detail}
}

func Parsed(t Failer, text string) *quote.Value {
	t.Helper()
	q, err := quote.Parse(text)
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return q
}

// Covering makes a quote for calendar 2027 from the fields of each coverage.
func Covering(t Failer, coverages ...string) *quote.Value {
	t.Helper()
	return Parsed(t, `{"insured": "Example", "effective": "2027-01-01", "coverages": [{`+strings.Join(coverages, "}, {")+`}]}`)
}

func Priced(t Failer, q *quote.Value) *rating.Result {
	t.Helper()
	rated := rating.Rate(q, Asking(rating.Record))
	if !rated.Priced() {
		t.Fatalf("%+v in %s", rated.Problems, q.JSON())
	}
	return rated
}

func WantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want one with %q", err, words)
	}
}

// EveryField lists a result's fields, with those of the row in focus.
func EveryField(rated *rating.Result) []rating.Field {
	fields := append([]rating.Field{}, rated.Fields...)
	for _, coverage := range rated.Coverages {
		fields = append(fields, coverage.Fields...)
	}
	for _, field := range fields {
		if field.List != nil {
			for _, row := range field.List.Rows {
				fields = append(fields, row.Fields...)
			}
		}
	}
	return fields
}

// A Sample is a quote with the result that a separate, model-written implementation gave.
type Sample struct {
	Name   string
	JSON   json.RawMessage `json:"quote"`
	Expect struct {
		Premium     int64
		Referred    bool
		Charges     []map[string]int64
		Adjustments []rating.Adjustment
		Problem     bool
		Field       string
	}
	Quote *quote.Value
}

// chargesOf gives the charges that are not 0, by their IDs.
func chargesOf(coverage rating.Coverage) map[string]int64 {
	charges := map[string]int64{}
	for _, charge := range coverage.Charges {
		if charge.Premium != 0 {
			charges[charge.ID] = charge.Premium
		}
	}
	return charges
}

// Check holds a rating of the sample to its result.
func (s Sample) Check(t *testing.T, rated *rating.Result) {
	t.Helper()
	want := s.Expect
	if want.Problem {
		if !slices.ContainsFunc(rated.Problems, func(f rating.Finding) bool { return strings.HasSuffix(f.Field, want.Field) }) {
			t.Fatalf("got %+v, want a problem at %q", rated.Problems, want.Field)
		}
		return
	}
	if !rated.Priced() || rated.Premium != want.Premium || len(rated.Referrals) > 0 != want.Referred {
		t.Fatalf("got %s, want %+v", rated.AppendJSON(nil), want)
	}
	var adjustments []rating.Adjustment
	for i, coverage := range rated.Coverages {
		if got := chargesOf(coverage); !maps.Equal(got, want.Charges[i]) || !coverage.Priced {
			t.Errorf("coverage %d: got %v, want %v", i, got, want.Charges[i])
		}
		adjustments = append(adjustments, coverage.Adjustments...)
	}
	same := func(a, b rating.Adjustment) bool {
		return a.Earned == b.Earned && a.Deposit == b.Deposit && a.Due == b.Due
	}
	if !slices.EqualFunc(adjustments, want.Adjustments, same) {
		t.Errorf("got the adjustments %v, want %v", adjustments, want.Adjustments)
	}
}

func Samples(t Failer) []Sample {
	t.Helper()
	return SamplesIn(t, "../testdata", "testdata") // From a package under rating, or from rating itself.
}

// SamplesIn reads the cases in the first of some folders that has any.
func SamplesIn(t Failer, folders ...string) []Sample {
	t.Helper()
	var files []string
	for _, folder := range folders {
		if files == nil {
			files, _ = filepath.Glob(folder + "/*.jsonl")
		}
	}
	var all []Sample
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			var s Sample
			if err := json.Unmarshal([]byte(line), &s); err != nil {
				t.Fatal(err)
			}
			s.Quote = Parsed(t, string(s.JSON))
			all = append(all, s)
		}
	}
	if len(all) == 0 {
		t.Fatal("testdata has no cases")
	}
	return all
}

func PricedSamples(t Failer) []*quote.Value {
	var quotes []*quote.Value
	for _, s := range Samples(t) {
		if !s.Expect.Problem {
			quotes = append(quotes, s.Quote)
		}
	}
	return quotes
}

func LongSchedule(t testing.TB, items int, more string) *quote.Value {
	rows := make([]string, items)
	for i := range rows {
		rows[i] = fmt.Sprintf(`{"description": "Machine %d", "category": %q, "value": %d, "year": %d, "make": "Acme", "serial": "S%06d"%s}`,
			i, []string{"other", "crane", "other", "trailer"}[i%4], 5000+i*37, 2010+i%17, i, more)
	}
	return Covering(t, `"class": "aais-contractors-equipment", "deductible": 2500, "irpm": -5, "features": {"age": "worse"},
		"items": [`+strings.Join(rows, ",")+`]`)
}

const (
	Located     = `"locations": [{"limit": 10000, "group1_rate": 0.1, "group2_rate": 0.1}]`
	AAISItem    = `"class": "aais-contractors-equipment", "items": [{"category": "crane", "value": 100000}]`
	CompanyItem = `"class": "contractors-equipment", "items": [{"category": "heavy", "value": 100000}]`
	MobileItem  = `"class": "aais-mobile-unrestricted", "items": [{"value": 100000}]`
	Project     = `"class": "builders-risk", "construction": "frame", "protection_class": 1, "limit": 1000000`
	Job         = `"class": "installation", "limit": 100000, "receipts": 1000000, "job_days": 30`
	OwnTrucks   = `"class": "transit", "method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity_class": 3`
	Computer    = `"class": "mini-computer", "locations": [{"limit": 20000, "protection_class": 1, "group1_rate": 0, "group2_rate": 0}]`
	LowHazard   = `"class": "scheduled-property", "items": [{"hazard": "low", "value": 100000}]`
	Shaken      = `"class": "mini-computer", "locations": [{"limit": 20000,
		"protection_class": 1, "group1_rate": 0, "group2_rate": 0, "earthquake": `
	Small, Large = ".01/500000: ", "2000000.01/100000000000: "
)

func HasFinding(findings []rating.Finding, field, words string) bool {
	return slices.ContainsFunc(findings, func(f rating.Finding) bool { return f.Field == field && strings.Contains(f.Message, words) })
}

// A calculator works a step's formula out in exact fractions, sharing no code with the rating.
type calculator struct{ keys []string }

var (
	arithmeticOnly = regexp.MustCompile(`^[-0-9.,+−×÷() ]+$`)
	calculatorKey  = regexp.MustCompile(`-?[0-9.,]+|[+−×÷()]`)
)

func (c *calculator) press(key string) bool {
	pressed := len(c.keys) > 0 && c.keys[0] == key
	if pressed {
		c.keys = c.keys[1:]
	}
	return pressed
}

func (c *calculator) sum() *big.Rat {
	for total := c.product(); ; {
		switch {
		case c.press("+"):
			total.Add(total, c.product())
		case c.press("−"):
			total.Sub(total, c.product())
		default:
			return total
		}
	}
}

func (c *calculator) product() *big.Rat {
	for total := c.figure(); ; {
		switch {
		case c.press("×"):
			total.Mul(total, c.figure())
		case c.press("÷"):
			total.Quo(total, c.figure())
		default:
			return total
		}
	}
}

func (c *calculator) figure() *big.Rat {
	if c.press("(") {
		defer c.press(")")
		return c.sum()
	}
	figure, _ := new(big.Rat).SetString(strings.ReplaceAll(c.keys[0], ",", ""))
	c.keys = c.keys[1:]
	return figure
}

// Redo checks that each formula gives its value, to the places that the value shows, and counts them.
func Redo(t *testing.T, steps []rating.Step) (redone int) {
	t.Helper()
	for _, step := range steps {
		if step.Rule == "" || step.Label == "" || step.Formula == "" {
			t.Errorf("the step %+v is incomplete", step)
		}
		if !arithmeticOnly.MatchString(step.Formula) {
			continue
		}
		c := calculator{calculatorKey.FindAllString(step.Formula, -1)}
		_, fraction, _ := strings.Cut(step.Value, ".")
		got, _ := new(big.Rat).SetString(c.sum().FloatString(len(fraction)))
		if want, _ := new(big.Rat).SetString(step.Value); got.Cmp(want) != 0 || len(c.keys) > 0 {
			t.Errorf("%s, but a calculator gives %s", step, got.FloatString(6))
		}
		redone++
	}
	return redone
}

// ForQuotes checks a property of the cases that have a premium.
func ForQuotes(t *testing.T, property func(t *rapid.T, draw func() *quote.Value)) {
	quotes := PricedSamples(t)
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
	quote.Number("0"), quote.Number("-1"), quote.Number("1"), quote.Number("5"),
	quote.Number("0.001"), quote.Number("2500"), quote.Number("1e11"),
	quote.Text("volume"), quote.Text("trip"), quote.Text("reporting"),
	quote.Text("gross-receipts"), quote.Text("transit"), quote.Text("crane"),
}

// HalfFilled drops and overwrites a few values of a quote.
func HalfFilled(t *rapid.T, q *quote.Value) *quote.Value {
	for range rapid.IntRange(1, 4).Draw(t, "edits") {
		if paths := pathsIn("", q); len(paths) > 0 {
			slices.Reverse(paths)
			q = q.With(rapid.SampledFrom(paths).Draw(t, "path"), rapid.SampledFrom(oddValues).Draw(t, "value"))
		}
	}
	return q
}

func PicksOf(q *quote.Value) []rating.Field {
	request := Asking(rating.Premiums)
	request.ListPicks = true
	return rating.Rate(q, request).Picks
}

// Shows are exhibitions at 20 cents per $100, and 5 more for each day past the sixth.
func Shows(rows string) string {
	return `"class": "aais-exhibition", "theft": "moderate", "load": 0.2, "exhibitions": [` + rows + `]`
}

// Show is an exhibition of three days, with no date.
func Show(limit string) string { return Shows(`{"days": 3, "limit": ` + limit + `}`) }

const Fleet = `"class": "aais-contractors-equipment", "loads": {"other": 1},
	"items": [{"description": "Excavator", "serial": "E1", "category": "other", "value": 490000}]`

// A rate of 1.001 on $100,000 gives a deposit of $1,001.
const ReportedQuarterly = AAISItem + `, "loads": {"crane": 1.001}, "reporting": {"period": "quarterly", "adjustment": "quarterly"}`
