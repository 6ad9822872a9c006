package store

import (
	"encoding/json"
	"hash/maphash"
	"time"

	"loadline/rating/quote"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// A policyFinder finds a policy that is already on the desk by the quote that it was bound on, so that none is in force twice.
// It reads only policies that start on a day that it is asked about, and each of them once.
type policyFinder struct {
	unread  map[text.Date][]Number // by effective date
	byTerms map[uint64][]Number
	// last is the highest number that it knows of.
	last Number
}

// A foundPolicy has the time of its binding, on whichever desk that was.
type foundPolicy struct {
	Record
	boundAt time.Time
}

func newPolicyFinder(rows []*Summary) *policyFinder {
	f := &policyFinder{unread: map[text.Date][]Number{}, byTerms: map[uint64][]Number{}}
	for _, row := range rows {
		f.add(row)
	}
	return f
}

func (f *policyFinder) add(row *Summary) {
	f.last = max(f.last, row.Number)
	if everBound(row) {
		f.unread[row.Effective] = append(f.unread[row.Effective], row.Number)
	}
}

// catchUp learns of the quotes that have been made since, by this import or by another at the same time.
func (f *policyFinder) catchUp(tx *db.Tx) {
	for number := f.last + 1; number <= tx.Last(); number++ {
		if q, err := tx.Quote(number); err == nil {
			f.add(&q.Summary)
		}
	}
	f.last = tx.Last()
}

func (f *policyFinder) hasAny(effective text.Date) bool {
	_, has := f.unread[effective]
	return has
}

// boundOn lists the policies that were bound on the same terms. One that cannot be read is left out.
func (f *policyFinder) boundOn(tx *db.Tx, bound *quote.Value, effective text.Date) (found []foundPolicy) {
	for _, number := range f.unread[effective] {
		if _, terms := bindingOf(tx, number); terms != nil {
			key := fingerprint(terms)
			f.byTerms[key] = append(f.byTerms[key], number)
		}
		f.unread[effective] = nil
	}
	wanted := termsOnly(bound)
	for _, number := range f.byTerms[fingerprint(wanted)] {
		if policy, terms := bindingOf(tx, number); terms.Equal(wanted) {
			found = append(found, policy)
		}
	}
	return found
}

func bindingOf(tx *db.Tx, number Number) (policy foundPolicy, terms *quote.Value) {
	q, err := tx.Quote(number)
	if err != nil || len(q.Ledger) == 0 {
		return policy, nil
	}
	revision, _ := tx.Revision(number, q.Ledger[0].Revision)
	bound, err := quote.Parse(string(revision.Inputs))
	if err != nil {
		return policy, nil
	}
	policy = foundPolicy{q, q.Ledger[0].At}
	if line, _ := tx.LedgerPart(number, db.PartLine, 1); line != nil {
		policy.boundAt = boundAt(line)
	}
	return policy, termsOnly(bound)
}

// boundAt reads the time from a ledger's first line. It is zero if that cannot be read.
func boundAt(line []byte) time.Time {
	var particulars Particulars
	_ = json.Unmarshal(line, &particulars)
	return particulars.At
}

// termsOnly leaves out of a quote what exporting and importing it may alter.
func termsOnly(q *quote.Value) *quote.Value {
	for _, field := range append([]string{"approvals", "options", "stamp"}, forTheFile...) {
		if q.Field(field) != nil {
			q = q.With(field, nil)
		}
	}
	return q
}

// fingerprint is the same for values that are Equal.
func fingerprint(v *quote.Value) (sum uint64) {
	if figure := v.Numeral(); figure.Fault == quote.Exact {
		return maphash.Comparable(likenessSeed, [2]int64{figure.Units, int64(figure.Places)})
	}
	type named struct {
		key   string
		value uint64
	}
	keys := v.Keys()
	for i, item := range v.Items() {
		each := named{value: fingerprint(item)}
		if keys != nil {
			each.key = keys[i]
		}
		sum += maphash.Comparable(likenessSeed, each)
	}
	return sum + maphash.String(likenessSeed, v.String())
}
