package document_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/claims"
	"loadline/store/sample"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

var today = time.Date(2027, time.January, 15, 9, 30, 0, 0, time.FixedZone("", -5*60*60))

// company is the manuals with the made-up company's settings.
func company(t testing.TB) *tables.Edition { return editionWith(t, sample.Settings(), "") }

// The taxes and the forms are made up, too.
const taxes = `effective = 2026-01-01
name = "With taxes"
[taxes.PA]
"Surplus lines tax" = "4.94% of premium and fees"
"Service fee" = "0.06% of premium and fees"
[aais-contractors-equipment.forms]
always = ["PH 200 01 27 Contractors' Equipment Coverage Form", "PH 001 01 27 Inland Marine Conditions"]
`

// billingCompany also charges for terrorism, pays commission and collects taxes.
func billingCompany(t testing.TB) *tables.Edition {
	settings := sample.Settings()
	settings.TerrorismPercent, settings.CommissionPercent, settings.Underwriter = "2", "15", "The underwriter"
	return editionWith(t, settings, taxes)
}

func editionWith(t testing.TB, settings tables.Settings, edition string) *tables.Edition {
	t.Helper()
	folder := t.TempDir()
	err := tables.SaveSettings(folder, settings)
	if edition != "" {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, "2026.toml"), []byte(edition), 0o666))
	}
	library, unloaded := tables.Load(folder)
	if err = errors.Join(err, unloaded); err != nil {
		t.Fatal(err)
	}
	return library.On(today)
}

// withTerms is a made-up quote with three items and every term filled in.
func withTerms(t testing.TB) *quote.Value {
	return parsed(t, `{"insured": "Brambleholt Excavating", "address": "88 Quarry Bend Road\nEldermoor, PA",
	"producer": "Oxlip Row Brokers",
	"effective": "2027-02-01", "state": "PA", "terrorism": "accepted", "fees": [{"description": "Inspection fee", "amount": 250}],
	"conditions": ["Signed application", "Current crane inspection certificate"], "notes": "SECRET note",
	"interests": [
		{"name": "Eldermoor Equipment Finance", "address": "2 Mill Street, Eldermoor, PA",
			"clause": "lenders-loss-payable", "serials": ["HV55-20418"]},
		{"name": "Thistlebank Credit Union", "address": "PO Box 9, Thistlebank, PA"}],
	"losses": [{"date": "2025-06-03", "description": "SECRET theft of a compressor", "incurred": 18400},
		{"date": "2026-02-11", "incurred": 2750, "open": true}],
	"loss_run": {"from": "2022-02-01", "valued": "2026-12-15"},
	"coverages": [{"class": "aais-contractors-equipment", "deductible": 2500, "irpm": -7.3, "modification_reason": "SECRET reason",
		"forms": ["PH 230 01 27 Boom Overload Exclusion"],
		"valuation": "actual-cash-value", "coinsurance_percent": 80, "site": "Route 9 bypass, Eldermoor, PA",
		"sublimits": [{"description": "Debris removal", "limit": 25000}],
		"below_surface_exclusion": true, "leased_from_others": {"amount": 40000, "limit": 150000},
		"items": [
		{"description": "Rough-terrain crane", "category": "crane", "year": 2022, "make": "Halvik", "model": "RT-55",
			"serial": "HV55-20418", "value": 300000},
		{"description": "Hydraulic excavator", "category": "other", "year": 2024, "make": "Dunmarrow", "model": "EX-320",
			"serial": "DM320-77103", "value": 265000},
		{"description": "Wheel loader", "category": "other", "year": 2021, "make": "Korrel", "model": "WL-40",
			"serial": "KR40-50277", "value": 215000}]}]}`)
}

// sourceOf is a quote as a saved revision, final if nothing stands in the way.
func sourceOf(q *quote.Value, edition *tables.Edition) document.Source {
	result := rating.Rate(q, rating.Request{Tables: edition, Today: today, Detail: rating.Record})
	return document.Source{
		Number: "Q-000142", Revision: 3, Final: len(result.Checklist()) == 0, By: "underwriter", At: today,
		Quote: q, Result: result, Tables: edition, Settings: edition.Settings,
	}
}

func compose(t testing.TB, p document.Source, r document.Request) *document.Document {
	t.Helper()
	d, err := document.Compose(p, r)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func composed(t testing.TB, p document.Source, kind document.Kind) *document.Document {
	t.Helper()
	return compose(t, p, document.Request{Kind: kind})
}

func letterOf(t testing.TB, p document.Source) string {
	t.Helper()
	return composed(t, p, document.Letter).Text()
}

func worksheetOf(t testing.TB, p document.Source) string {
	t.Helper()
	return composed(t, p, document.Worksheet).Text()
}

func parsed(t testing.TB, text string) *quote.Value {
	t.Helper()
	q, err := quote.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

// sampleOf finds a sample by the start of its insured's name.
func sampleOf(t testing.TB, insured string) *quote.Value {
	t.Helper()
	for _, q := range sample.Quotes(today) {
		if strings.HasPrefix(q.Field("insured").String(), insured) {
			return q
		}
	}
	t.Fatalf("no sample for %s", insured)
	return nil
}

// fleet is a quote with a schedule of many items.
func fleet(t testing.TB, items int) *quote.Value {
	q := sampleOf(t, "Brambleholt")
	some, all := q.At("coverages[0].items").Items(), make([]*quote.Value, items)
	for i := range all {
		all[i] = some[i%len(some)]
	}
	return q.With("coverages[0].items", quote.List(all...))
}

// flat undoes wrapping and padding, so that a phrase can be found wherever it was broken.
func flat(text string) string { return strings.Join(strings.Fields(text), " ") }

func wantAll(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(flat(text), phrase) {
			t.Errorf("%q is not in:\n%s", phrase, text)
		}
	}
}

func wantNone(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(flat(text), phrase) {
			t.Errorf("%q is in:\n%s", phrase, text)
		}
	}
}

// wantMailable checks what every text document promises.
func wantMailable(t *testing.T, text string) {
	t.Helper()
	if !utf8.ValidString(text) || !strings.HasSuffix(text, "\n") {
		t.Errorf("not whole lines of UTF-8: %q", text)
	}
	for line := range strings.SplitSeq(text, "\n") {
		hidden := strings.ContainsFunc(line, func(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) })
		if hidden || ansi.StringWidth(line) > 80 || strings.HasSuffix(line, " ") {
			t.Errorf("a line of %d columns is too long, ends in a space or holds a control: %q", ansi.StringWidth(line), line)
		}
	}
}

// policyOf binds a quote and makes entries on it, each on a day of its own.
func policyOf(t testing.TB, q *quote.Value, entries ...policy.Entry) document.Source {
	t.Helper()
	edition := billingCompany(t)
	source := sourceOf(q, edition)
	source.Today, source.Policy = text.DateOf(today), &document.Policy{Number: "IM-000007"}
	var after []*policy.Policy
	bound, line, err := policy.Bind(q, rating.Request{Tables: edition, Today: today})
	for n := 0; ; n++ {
		if err != nil {
			t.Fatalf("entry %d: %v", n+1, err)
		}
		entry := document.Entry{Line: line, Particulars: store.Particulars{By: "underwriter", At: today.AddDate(0, 0, n)}}
		if line.Kind == policy.EntryCancel {
			entry.AskedBy, entry.Reason = "The insured", "The business was sold"
		}
		after, source.Policy.Entries = append(after, bound), append(source.Policy.Entries, entry)
		if n == len(entries) {
			break
		}
		bound, line, err = bound.Enter(entries[n])
	}
	_, expiration := bound.Term()
	source.Policy.Expiration = expiration
	source.Policy.Version = func(entries int, date text.Date) (store.EnteredVersion, error) {
		p, on := after[entries-1], date
		return store.EnteredVersion{Quote: p.Version(on), Result: rating.Rate(p.Version(on), p.Request(on, rating.Record)),
			Periods: p.Periods(on)}, nil
	}
	source.Policy.LossRun = func() (claims.LossRun, error) {
		return claims.LossRun{Terms: []claims.Term{{Policy: source.Policy.Number, From: source.Result.Effective, To: expiration}}}, nil
	}
	for i, text := range q.Conditions() {
		source.Policy.Conditions = append(source.Policy.Conditions, document.Condition{Text: text, Met: i == 0, Waived: i > 0})
	}
	return source
}

func change(t testing.TB, on text.Date, q *quote.Value) policy.Entry {
	return policy.Entry{Kind: policy.EntryChange, On: on, Quote: q}
}

func cancel(t testing.TB, on text.Date) policy.Entry {
	return policy.Entry{Kind: policy.EntryCancel, On: on}
}

func void(entry int) policy.Entry { return policy.Entry{Kind: policy.EntryVoid, Voids: entry} }

// withItems is withTerms with a longer schedule.
func withItems(t testing.TB, count int) *quote.Value {
	q := withTerms(t)
	items := q.At("coverages[0].items").Items()
	all := append([]*quote.Value{}, items...)
	for i := len(items); i < count; i++ {
		all = append(all, items[1+i%2].With("serial", quote.Text(fmt.Sprintf("SN%04d", i))).With("value",
			quote.Number(fmt.Sprint(20_000+i*250))))
	}
	return q.With("coverages[0].items", quote.List(all...))
}

// servicedPolicy has an entry of each kind but a report: 2 and 3 are changes, 4 voids 3, 5 cancels and 6 reinstates.
// The first change alters the crane, keeps the excavator, and replaces every other item.
func servicedPolicy(t testing.TB, q *quote.Value) document.Source {
	items := q.At("coverages[0].items").Items()
	replaced := []*quote.Value{items[0].With("value", quote.Number("340000")).With("model", quote.Text("RT-55X")), items[1]}
	for i := range items[2:] {
		replaced = append(replaced, parsed(t, fmt.Sprintf(`{"description": "Crawler dozer", "category": "other", "year": 2027,
			"make": "Dunmarrow", "model": "D-65", "serial": "DM65-%05d", "value": %d}`, 11892+i, 310_000-i*900)))
	}
	first := q.With("coverages[0].items", quote.List(replaced...)).With("coverages[0].deductible", quote.Number("5000"))
	second := first.With("coverages[0].irpm", quote.Number("-11.9")).With("notes", quote.Text("SECRET second note")).
		With("coverages[0].features.age", quote.Text("worse")).With("coverages[0].loads.crane", quote.Number("1.873")).
		With("coverages[0].loads.crane_reason", quote.Text("SECRET pick")).With("address", quote.Text("4 Gravel Lane, Eldermoor, PA")).
		With("losses[2]", parsed(t, `{"date": "2026-12-01", "description": "SECRET fire", "incurred": 900}`)).
		With("interests[2]", parsed(t, `{"name": "Korrel Sales", "clause": "contract-of-sale", "serials": ["DM65-11892"]}`))
	return policyOf(t, q, change(t, "2027-05-03", first), change(t, "2027-07-02", second), void(3), cancel(t, "2027-10-01"), void(5))
}

// reportingPolicy has one report in, a change, and a cancellation that leaves two reports owed.
func reportingPolicy(t testing.TB) document.Source {
	q := withTerms(t).With("coverages[0].reporting", parsed(t, `{"period": "quarterly", "adjustment": "quarterly"}`))
	return policyOf(t, q, policy.Entry{Kind: policy.EntryReport, Period: 1, Values: quote.Number("910000")},
		change(t, "2027-06-01", q.With("coverages[0].irpm", quote.Number("-11.9"))), cancel(t, "2027-10-01"))
}
