package store

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/store/book"
	"loadline/store/index"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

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
		why := closingOf(q)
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
	return cmp.Or(strings.TrimSpace(inputs.Underwriter()), name)
}

func stateOf(inputs *quote.Value) string { return strings.ToUpper(strings.TrimSpace(inputs.State())) }

// ofPolicy keeps what the last digest had of the binding and, unless an account has been posted, of the ledger.
func (d digester) ofPolicy(q Record) book.Digest {
	g, found := book.ReadDigest(q.Digest)
	found = found && len(g.Classes) > 0
	if !found {
		g = d.ofBinding(q)
	}
	g.FirstMonth, g.LastMonth = monthOf(q.Ledger[0]), ""
	for _, entry := range q.Ledger {
		g.FirstMonth, g.LastMonth = min(g.FirstMonth, monthOf(entry)), max(g.LastMonth, monthOf(entry))
	}
	term, damage := termOf(d.tx, q)
	if damage == nil { // Otherwise it keeps the claims that it had.
		g.TakeClaims(term)
	}
	account := d.posted
	if account == nil && found {
		return g
	}
	if account == nil {
		account = d.account(d.tx, q)
	}
	if account.Policy == nil {
		g.TakeCharged(Charged(q), term)
	} else {
		g.TakeLedger(account.Policy)
	}
	return g
}

// ofBinding has the figures that are settled when a quote is bound.
func (d digester) ofBinding(q Record) book.Digest {
	v, bound := d.version(q, q.Ledger[0].Revision), q.Ledger[0].Due
	g := book.Digest{Quoted: true, Underwriter: underwriterOf(q, v.Quote), State: stateOf(v.Quote)}
	request := rating.Request{Tables: v.Tables, Today: q.Ledger[0].At}
	var own *rating.Result
	if v.Quote != nil && v.Tables != nil {
		own = rating.Rate(v.Quote, request)
	}
	if own == nil || !own.Priced() {
		g.Classes = []book.ClassFigures{{Name: cmp.Or(q.Classes...), Bound: bound, Suggested: bound}}
		return g
	}
	for _, share := range own.ByClass(bound) {
		g.Class(share.Name).Bound, g.Class(share.Name).Suggested = share.Amount, share.Amount
	}
	if suggested := compare.AtSuggestions(v.Quote, request); suggested.Priced() {
		for _, share := range suggested.ByClass(suggested.Premium) {
			g.Class(share.Name).Suggested = share.Amount
		}
	}
	if rates := d.expiringRates(d.tx, q.RenewalOf); rates != nil {
		_, old := rates.Price(v.Quote, request)
		for _, share := range old.ByClass(old.Premium) {
			g.Class(share.Name).AtExpiring, g.Renewal = share.Amount, true
		}
	}
	return g
}

// expiringRates are those of a policy's last version. They are nil if there is no such policy, or it cannot be priced.
func (s *Service) expiringRates(tx *db.Tx, number Number) *compare.ExpiringRates {
	if number == 0 {
		return nil
	}
	q, err := tx.Quote(number)
	if err != nil {
		return nil
	}
	if account := s.account(tx, q); account != nil && account.Policy != nil {
		return compare.RatesOf(account.Policy.Version(LastDay), account.Policy.Request(LastDay, rating.Premiums))
	}
	return nil
}

// monthOf is the month that a line belongs to: that of the later of its effective day and the day it was entered.
func monthOf(entry Entry) string {
	return max(entry.On, text.DateOf(entry.At)).Month()
}
