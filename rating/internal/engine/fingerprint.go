package engine

import (
	"crypto/sha256"
	"encoding/hex"
	"sync"
	"time"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// On a desk with rules an approval is given for the terms as a whole, and not only for the figures in the referral's
// message. It keeps a fingerprint of them, and lapses when that no longer fits.

// approvedFields are the quote's own fields that an approver relies on, beside its term and its coverages.
var approvedFields = []string{"package", "factors", "commission_percent", "fees", "conditions", "losses", "loss_run"}

// approvedTerms are what an approval of a referral would be given for.
// Their fingerprint is worked out only when it is wanted, since a long schedule is rated on every key.
type approvedTerms struct{ fingerprint func() string }

func newApprovedTerms(q *quote.Value, coverages []*quote.Value) *approvedTerms {
	return &approvedTerms{sync.OnceValue(func() string { return FingerprintOf(q, coverages) })}
}

// String is the fingerprint, or "" on a desk without rules.
func (t *approvedTerms) String() string {
	if t == nil {
		return ""
	}
	return t.fingerprint()
}

func FingerprintOf(q *quote.Value, coverages []*quote.Value) string {
	effective := q.Effective(time.Time{})
	expiration, given := text.ParseDate(q.Field("expiration").String())
	if !given {
		expiration = effective.AddMonths(MonthsInYear)
	}
	terms := quote.Object().With("term", quote.Text(string(effective+" "+expiration))).WithCoverages(coverages...)
	for _, key := range approvedFields {
		terms = terms.With(key, q.Field(key))
	}
	sum := sha256.Sum256(quote.AppendMeaning(nil, terms))
	return hex.EncodeToString(sum[:12])
}

// FingerprintFor gives the fingerprint of the terms that an approval of a referral would cover, or "" on a desk without rules.
func FingerprintFor(referral Finding) string { return referral.terms.String() }
