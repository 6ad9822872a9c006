package document_test

import (
	"fmt"
	"testing"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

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
		entry := document.Entry{Line: line, By: "underwriter", At: today.AddDate(0, 0, n)}
		if line.Kind == policy.EntryCancel {
			entry.AskedBy, entry.Reason = "The insured", "The business was sold"
		}
		if after, source.Policy.Entries = append(after, bound), append(source.Policy.Entries, entry); n == len(entries) {
			break
		}
		bound, line, err = bound.Enter(entries[n])
	}
	_, expiration := bound.Term()
	source.Policy.Expiration = expiration
	source.Policy.Version = func(entries int, date text.Date) (store.EnteredVersion, error) {
		p, on := after[entries-1], date
		return store.EnteredVersion{Quote: p.Version(on), Result: rating.Rate(p.Version(on), p.Request(on, rating.Record)), Periods: p.Periods(on)}, nil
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
		all = append(all, items[1+i%2].With("serial", quote.Text(fmt.Sprintf("SN%04d", i))).With("value", quote.Number(fmt.Sprint(20_000+i*250))))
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
