package engine

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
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

// termsToApprove gives the terms of some of the quote's coverages. The state is one of them only where it has rates of its own.
func (s *Scope) termsToApprove(coverages []*quote.Value) *approvedTerms {
	q, classes, ratedState := s.Value, s.classes, s.Tables.State
	return &approvedTerms{sync.OnceValue(func() string {
		spelt := slices.Clone(coverages)
		for i, coverage := range spelt {
			if class := classes.Of(coverage); class.Words != nil {
				spelt[i] = class.spellOut(coverage, "")
			}
		}
		return FingerprintOf(q, spelt) + ratedState
	})}
}

// spellOut repeats, under another name, each field that a class rates on and a fingerprint would pass over:
// one with a name such as year, and a flag that is false where it might have been true by default.
func (c *Class) spellOut(object *quote.Value, topic string) *quote.Value {
	spelt := object
	for i, key := range object.Keys() {
		words, value := c.Words[topic+key], object.Items()[i]
		switch {
		case words == nil:
		case value.Kind() == quote.IsList:
			rows := make([]*quote.Value, len(value.Items()))
			for n, row := range value.Items() {
				rows[n] = c.spellOut(row, key+".")
			}
			spelt = spelt.With(key, quote.List(rows...))
		case words.MayDefaultToYes || quote.IsWording(key):
			spelt = spelt.With(key+"=", quote.Text(value.String()))
		}
	}
	return spelt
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
