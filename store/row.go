package store

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/book"
	"loadline/store/index"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// A quote's row holds what lists and the book need without opening it. What a version alone decides is
// in its Facts. What takes the quote's history is in its digest, which every write brings up to date.

// mostWords is the room for a quote's serial numbers, about 15,000 of them.
const mostWords = 256 << 10

// withListed adds to a version's facts its follow-up date, its producer's domain, and the words to search:
// its interests' names and its items' serial numbers.
func withListed(facts db.Facts, q *quote.Value) db.Facts {
	if day, given := text.ParseDate(q.Field("follow_up").String()); given {
		facts.FollowUp = day
	}
	_, facts.ProducerDomain, _ = strings.Cut(q.Field("producer_email").Normalized(), "@")
	var words []byte
	for _, interest := range rating.InterestsOf(q) {
		if len(words)+len(interest.Name) < mostWords {
			words = append(append(words, ' '), interest.Name...)
		}
	}
	for _, coverage := range q.Field("coverages").Items() {
		for _, item := range coverage.Field("items").Items() {
			if serial := item.Field("serial").String(); serial != "" && len(words)+len(serial) < mostWords {
				words = append(append(words, ' '), serial...)
			}
		}
	}
	facts.Words = strings.TrimPrefix(string(words), " ")
	return facts
}

// index brings the digest of the quote that was written up to date, and that of its renewal, whose rate change rests on it.
func (w *writer) index() (err error) {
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
		q.Facts = withListed(q.Facts, listed)
	}
	if q.Revisions == 0 && q.Status == Draft {
		q.Status = openStatus(false, q.OpenReferrals)
	}
	q.Digest = d.of(q).String()
	return tx.RewriteRow(q)
}

// A digester works out digests. What cannot be read is left out of one, and holds up no write.
type digester struct {
	*Service
	tx *db.Tx
	// saved and posted, where they are not nil, spare reading what has just been written.
	saved  *Version
	posted *Account
}

func (d digester) of(q Record) (g book.Digest) {
	g.Quoted = len(q.Ledger) > 0 || slices.ContainsFunc(q.History, func(r RevisionInfo) bool { return r.Final })
	if !g.Quoted && !index.Closed(q.Status) {
		return g
	}
	if len(q.Ledger) > 0 {
		return d.ofPolicy(q)
	}
	v := d.version(q, q.Revisions)
	g.Underwriter, g.State = underwriterOf(q, v.Quote), stateOf(v.Quote)
	if n := q.Revisions; n > 0 && q.History[n-1].Final && v.Tables != nil {
		offered := (&Quote{Record: q}).Offered(n).At
		g.Lapses = index.OfferEnds(offered, v.Tables.Settings.ValidDays, q.Effective, q.Expiration)
	}
	if index.Closed(q.Status) {
		why := ClosingOf(q)
		g.Reason, g.Competitor, g.Price = why.Reason, why.Competitor, why.WholePrice()
	}
	return g
}

// version reads revision n without its worksheet or, for 0, the newest draft.
func (d digester) version(q Record, n int) (v Version) {
	if d.saved != nil && n == q.Revisions {
		return *d.saved
	}
	var inputs []byte
	if revision, err := d.tx.Revision(q.Number, n); err == nil {
		inputs = revision.Inputs
		v.Tables, _ = d.editions.restore(revision.Tables)
	} else if drafts, _ := d.tx.Drafts(q.Number); n == 0 && len(drafts) > 0 {
		inputs = drafts[0].Inputs
	}
	v.Quote, _ = quote.Parse(string(inputs))
	return v
}

// underwriterOf is the one that the quote names, or else whoever last altered its terms before it was bound.
func underwriterOf(q Record, inputs *quote.Value) string {
	name, history := "", q.History
	if len(q.Ledger) > 0 {
		history = history[:min(len(history), q.Ledger[0].Revision)]
	} else if len(q.Events) > 0 {
		name = q.Events[0].By
	}
	for _, revision := range history {
		if revision.Kind == "" {
			name = revision.By
		}
	}
	return cmp.Or(strings.TrimSpace(inputs.Field("underwriter").String()), name)
}

func stateOf(inputs *quote.Value) string { return strings.ToUpper(inputs.Field("state").Normalized()) }
