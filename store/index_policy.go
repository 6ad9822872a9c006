package store

import (
	"cmp"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// ofPolicy keeps what the last digest had of the binding, and works out the rest afresh.
func (d digester) ofPolicy(q Record) digest {
	g, found := readDigest(q.Digest)
	if !found || len(g.classes) == 0 {
		g = d.ofBinding(q)
	}
	g.firstMonth, g.lastMonth = monthOf(q.Ledger[0]), ""
	for _, entry := range q.Ledger {
		g.firstMonth, g.lastMonth = min(g.firstMonth, monthOf(entry)), max(g.lastMonth, monthOf(entry))
	}
	account := d.posted
	if account == nil {
		account = d.account(d.tx, q)
	}
	for i := range g.classes {
		g.classes[i].written = 0
	}
	if account.Policy == nil {
		g.classes[0].written = Charged(q)
		return g
	}
	for _, share := range account.Policy.ChargedByClass() {
		g.class(share.Name).written = share.Amount
	}
	return g
}

// ofBinding has the figures that are settled when a quote is bound.
func (d digester) ofBinding(q Record) digest {
	v, bound := d.version(q, q.Ledger[0].Revision), q.Ledger[0].Due
	g := digest{quoted: true, underwriter: underwriterOf(q, v.Quote)}
	request := rating.Request{Tables: v.Tables, Today: q.Ledger[0].At}
	var own *rating.Result
	if v.Quote != nil && v.Tables != nil {
		own = rating.Rate(v.Quote, request)
	}
	if own == nil || !own.Priced() {
		g.classes = []classFigures{{name: cmp.Or(q.Classes...), bound: bound, suggested: bound}}
		return g
	}
	for _, share := range own.ByClass(bound) {
		g.class(share.Name).bound, g.class(share.Name).suggested = share.Amount, share.Amount
	}
	if suggested := compare.AtSuggestions(v.Quote, request); suggested.Priced() {
		for _, share := range suggested.ByClass(suggested.Premium) {
			g.class(share.Name).suggested = share.Amount
		}
	}
	if rates := d.expiringRates(d.tx, q.RenewalOf); rates != nil {
		_, old := rates.Price(v.Quote, request)
		for _, share := range old.ByClass(old.Premium) {
			g.class(share.Name).atExpiring, g.renewal = share.Amount, true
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
