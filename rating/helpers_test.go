package rating

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// The manual's cargo example, $5,040, without its rate and with it.
const (
	trucks      = `"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity_class": 3`
	ratedTrucks = trucks + `, "rate": 1.2`
)

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
}

func day(iso string) text.Date {
	parsed, _ := text.ParseDate(iso)
	return parsed
}

func asking(detail Detail) Request {
	return Request{Tables: tables.Builtin(), Today: day("2027-01-01").Time(), Detail: detail}
}

func parsed(t failer, text string) *quote.Value {
	t.Helper()
	q, err := quote.Parse(text)
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return q
}

// covering makes a quote for calendar 2027 from the fields of each coverage.
func covering(t failer, coverages ...string) *quote.Value {
	t.Helper()
	return parsed(t, `{"insured": "Example", "effective": "2027-01-01", "coverages": [{`+strings.Join(coverages, "}, {")+`}]}`)
}

func priced(t failer, q *quote.Value) *Result {
	t.Helper()
	rated := Rate(q, asking(Record))
	if !rated.Priced() {
		t.Fatalf("%+v in %s", rated.Problems, q.JSON())
	}
	return rated
}

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want one with %q", err, words)
	}
}

// everyField lists a result's fields, with those of the row in focus.
func everyField(rated *Result) []Field {
	fields := append([]Field{}, rated.Fields...)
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

// A sample is a quote with the result that a separate, model-written implementation gave.
type sample struct {
	Name   string
	Text   json.RawMessage `json:"quote"`
	Expect struct {
		Premium     int64
		Referred    bool
		Charges     []map[string]int64
		Adjustments []Adjustment
		Problem     bool
		Field       string
	}
	q *quote.Value
}

func samples(t failer) []sample {
	t.Helper()
	files, _ := filepath.Glob("testdata/*.jsonl")
	var all []sample
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			var s sample
			if err := json.Unmarshal([]byte(line), &s); err != nil {
				t.Fatal(err)
			}
			s.q = parsed(t, string(s.Text))
			all = append(all, s)
		}
	}
	if len(all) == 0 {
		t.Fatal("testdata has no cases")
	}
	return all
}

func pricedSamples(t failer) []*quote.Value {
	var quotes []*quote.Value
	for _, s := range samples(t) {
		if !s.Expect.Problem {
			quotes = append(quotes, s.q)
		}
	}
	return quotes
}
