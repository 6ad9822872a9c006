package store

import (
	"cmp"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/internal/db"
)

// A quote's row holds what lists and the book need without opening it. What a version alone decides is
// in its Facts. What takes the quote's history is in its digest, which every write brings up to date.

// mostWords is the room for a quote's serial numbers, about 15,000 of them.
const mostWords = 256 << 10

// withListFacts adds to a version's facts its follow-up date, its producer's domain, and the words to search:
// its interests' names and its items' serial numbers.
func withListFacts(facts db.Facts, q *quote.Value) db.Facts {
	facts.FollowUp = cmp.Or(q.Field("follow_up").Date(), facts.FollowUp)
	_, facts.ProducerDomain, _ = strings.Cut(strings.ToLower(strings.TrimSpace(q.ProducerEmail())), "@")
	var words []byte
	for _, interest := range rating.InterestsOf(q) {
		if len(words)+len(interest.Name) < mostWords {
			words = append(append(words, ' '), interest.Name...)
		}
	}
	for _, coverage := range q.Coverages() {
		for _, item := range coverage.Schedule() {
			if serial := item.Serial(); serial != "" && len(words)+len(serial) < mostWords {
				words = append(append(words, ' '), serial...)
			}
		}
	}
	facts.Words = strings.TrimPrefix(string(words), " ")
	return facts
}

// updateDigests brings the digest of the quote that was written up to date,
// and that of its renewal, whose rate change rests on it.
func (w *writer) updateDigests() (err error) {
	if w.quote.Number == 0 {
		return nil
	}
	d := digester{Service: w.Service, tx: w.tx, saved: w.saved, posted: w.posted}
	if digest := d.of(w.quote).String(); digest != w.quote.Digest {
		if w.quote, err = w.tx.SetDigest(w.quote.Number, digest); err != nil {
			return err
		}
	}
	if w.posted == nil || w.quote.RenewedBy == 0 {
		return nil
	}
	renewal, unread := w.tx.Quote(w.quote.RenewedBy)
	if unread != nil || len(renewal.Ledger) == 0 {
		return nil //nolint:nilerr // A damaged renewal holds up no write to its policy.
	}
	was := renewal.Digest
	renewal.Digest = ""
	if digest := (digester{Service: w.Service, tx: w.tx}).of(renewal).String(); digest != was {
		_, err = w.tx.SetDigest(renewal.Number, digest)
	}
	return err
}

// rewriteRow works out afresh all that a quote's row holds, from its revisions and its ledger.
func (s *Service) rewriteRow(tx *db.Tx, q Record) error {
	d := digester{Service: s, tx: tx}
	d.saved = new(d.version(q, q.Revisions))
	d.posted = s.account(tx, q)
	if listed := d.saved.Quote; listed != nil {
		if d.posted != nil && d.posted.Policy != nil {
			listed, q.ReportDue = withNotesOf(listed, d.posted.Policy.Version(LastDay)), reportDue(d.posted.Policy)
		}
		q.Facts = withListFacts(q.Facts, listed)
	}
	if q.Revisions == 0 && q.Status == Draft {
		q.Status = openStatus(false, q.OpenReferrals)
	}
	q.Digest = d.of(q).String()
	return tx.RewriteRow(q)
}
