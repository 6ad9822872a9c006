package store

import (
	"cmp"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/store/book"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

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
