package rating

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// On a desk with rules an approval is given for the terms as a whole, and not only for the figures in the referral's
// message. It keeps a fingerprint of them, and lapses when that no longer fits.

// approvedFields are the quote's own fields that an approver relies on, beside its term and its coverages.
var approvedFields = []string{"package", "factors", "commission_percent", "fees", "conditions", "losses"}

// wordingFields only name or explain, so they can be filled in after an approval. So can any reason.
var wordingFields = []string{"description", "year", "make", "model", "serial", "unit"}

// groupingFields are objects that only hold other fields, so that an empty one says nothing.
var groupingFields = []string{"factors", "features", "loads", "rates", "modifications"}

// approvedTerms are what an approval of a referral would be given for.
// Their fingerprint is worked out only when it is wanted, since a long schedule is rated on every key.
type approvedTerms struct{ fingerprint func() string }

func newApprovedTerms(q *quote.Value, coverages []*quote.Value) *approvedTerms {
	return &approvedTerms{sync.OnceValue(func() string { return fingerprintOf(q, coverages) })}
}

// String is the fingerprint, or "" on a desk without rules.
func (t *approvedTerms) String() string {
	if t == nil {
		return ""
	}
	return t.fingerprint()
}

func fingerprintOf(q *quote.Value, coverages []*quote.Value) string {
	effective := Effective(q, time.Time{})
	expiration, given := text.ParseDate(q.Field("expiration").String())
	if !given {
		expiration = effective.AddMonths(monthsInYear)
	}
	terms := quote.Object().With("term", quote.Text(string(effective+" "+expiration))).With("coverages", quote.List(coverages...))
	for _, key := range approvedFields {
		terms = terms.With(key, q.Field(key))
	}
	sum := sha256.Sum256(appendMeaning(nil, terms))
	return hex.EncodeToString(sum[:12])
}

// appendMeaning writes a value in one way, whatever the order of its fields and rows and however it is spelt.
// Approvals on people's desks keep a hash of this, so it must never write the same value differently.
func appendMeaning(out []byte, v *quote.Value) []byte {
	switch v.Kind() {
	case quote.IsObject:
		out = append(out, '{')
		keys := make([]string, 0, 8) // Enough for an item, without allocating.
		for i, key := range v.Keys() {
			if !isWording(key) && !saysNothing(key, v.Items()[i]) {
				keys = append(keys, key)
			}
		}
		slices.Sort(keys)
		for _, key := range keys {
			out = appendMeaning(quote.AppendText(out, key), v.Field(key))
		}
		return append(out, '}')
	case quote.IsList:
		rows := make([][]byte, len(v.Items()))
		for i, row := range v.Items() {
			rows[i] = appendMeaning(make([]byte, 0, 64), row)
		}
		slices.SortFunc(rows, bytes.Compare)
		return append(append(append(out, '['), bytes.Join(rows, []byte(","))...), ']')
	default:
		if figure := v.Numeral(); figure.Fault == quote.Exact {
			out = strconv.AppendInt(append(out, ':'), figure.Units, 10)
			return strconv.AppendInt(append(out, '/'), int64(figure.Places), 10)
		}
		return quote.AppendText(out, tidyText(v))
	}
}

func tidyText(v *quote.Value) string { return strings.ToLower(strings.TrimSpace(v.String())) }

func isWording(key string) bool {
	return slices.Contains(wordingFields, key) || strings.HasSuffix(strings.TrimSuffix(key, givenForSuffix), reasonSuffix)
}

// saysNothing reports whether a field means the same as its absence.
func saysNothing(key string, value *quote.Value) bool {
	switch value.Kind() {
	case quote.Absent:
		return true
	case quote.IsFlag:
		return value.String() == "false"
	case quote.IsList:
		return len(value.Items()) == 0
	case quote.IsObject:
		return len(value.Items()) == 0 && slices.Contains(groupingFields, key)
	default:
		return false
	}
}

// termsChanged takes the place of a fingerprint, and fits no terms.
const termsChanged = "changed"

// LapseUnfingerprinted returns an edited quote in which the approvals that have no fingerprint lapse, if the edit offers
// terms that the quote did not offer before. Those were given by an earlier Loadline, or before the desk had a team.
func LapseUnfingerprinted(before, after *quote.Value) *quote.Value {
	var marks []quote.Edit
	for i, record := range after.Field("approvals").Items() {
		if record.Kind() == quote.IsObject && record.Field("terms") == nil && record.Field("imported") == nil {
			marks = append(marks, quote.Edit{Path: quote.Index("approvals", i) + ".terms", Value: quote.Text(termsChanged)})
		}
	}
	if len(marks) == 0 {
		return after
	}
	offered := fingerprintsOfOptions(before)
	for _, fingerprint := range fingerprintsOfOptions(after) {
		if !slices.Contains(offered, fingerprint) {
			return after.WithAll(marks)
		}
	}
	return after
}

func fingerprintsOfOptions(q *quote.Value) (fingerprints []string) {
	for option := range Options(q) {
		fingerprints = append(fingerprints, fingerprintOf(q, q.At(CoveragesPath(option)).Items()))
	}
	return fingerprints
}
