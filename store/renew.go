package store

import (
	"crypto/rand"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/book"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// MayRenew says why a quote cannot be renewed, if it cannot.
func (q *Quote) MayRenew() error {
	if !q.IsPolicy() {
		return refuse("only a bound quote is renewed, and %s is %s; copy it instead", q.Number, q.Status)
	}
	return nil
}

// RenewCautions are what looks like a slip in renewing a policy.
func (q *Quote) RenewCautions() []string {
	if q.Status == Cancelled {
		return []string{q.ID() + " was cancelled, so there is a gap in cover before the renewal starts."}
	}
	return nil
}

// Renew starts a policy's renewal, on the tables in force at its expiration, and returns its number.
// It is saved as a first revision or, for an editor to take up, left as a draft.
func (s *Service) Renew(who Person, number Number, asDraft bool) (renewal Number, err error) {
	library, err := s.Library()
	if err != nil {
		return 0, err
	}
	_, err = s.write(who, number, func(w *writer) error {
		if err := (&Quote{Record: w.quote}).MayRenew(); err != nil {
			return err
		}
		if w.quote.RenewedBy != 0 {
			return refuse("%s is already renewed, as %s", number, w.quote.RenewedBy)
		}
		expiring := &Quote{Record: w.quote, Account: s.account(w.tx, w.quote)}
		expiring.Latest.Kind = w.quote.History[w.quote.Revisions-1].Kind
		if expiring.Version, err = w.latest(); err != nil {
			return err
		}
		q, err := compare.Renew(expiring.QuoteOn(LastDay), w.quote.Expiration)
		if err != nil {
			return err
		}
		run, err := lossRunOf(w.tx, w.quote)
		if err != nil {
			return err
		}
		q = run.Renewing(q)
		work := Work{Quote: q, Basis: s.BasisOf(&Quote{}, library)}
		if asDraft {
			draft := s.draftOf(who, work)
			draft.Key, draft.RenewalOf = rand.Text(), number
			renewal, err = w.tx.SaveDraft(draft)
			return err
		}
		first, err := prepare(s.Record(q, work.Basis.For(q), true), "Renews "+number.String(), "", false)
		first.RenewalOf, w.quote = number, Record{}
		if err == nil {
			err = w.save(first)
		}
		renewal = w.quote.Number
		return err
	})
	return renewal, err
}

// ExpiringRates are those of a policy's last version, for pricing its renewal. They are nil if it cannot be priced.
func (s *Service) ExpiringRates(number Number) (rates *compare.ExpiringRates, err error) {
	err = s.desk.Browse(func(tx *db.Tx) error {
		rates = s.expiringRates(tx, number)
		return nil
	})
	return rates, err
}

// A Split parts the change to a renewal's Premium in two, which compound: from the expiring premium
// to the renewal's at the expiring rates is Exposure, with terms, and from there on is Rate.
type Split struct {
	Premium        int64
	Exposure, Rate book.Percent
}

// SplitOf prices a renewal as the request says. One that has no premium has no split.
func SplitOf(rates *compare.ExpiringRates, renewal *quote.Value, request rating.Request) Split {
	own, old := rates.Price(renewal, request)
	if old == nil {
		return Split{}
	}
	exposure := book.Ratio{Amount: old.Premium, Against: rates.Premium()}
	rate := book.Ratio{Amount: own.Premium, Against: old.Premium}
	return Split{own.Premium, exposure.Change(), rate.Change()}
}

// Removals are the items that left a policy in mid-term, for its renewal's schedule to be checked against.
func (s *Service) Removals(number Number) (removals policy.Removals, err error) {
	err = s.eachQuote([]Number{number}, func(tx *db.Tx, q Record) error {
		if account := s.account(tx, q); account != nil && account.Policy != nil {
			removals = account.Policy.Removals()
		}
		return nil
	})
	return removals, err
}

// BroughtBackCautions sum up, in at most one caution, the items that a renewal has brought back.
func BroughtBackCautions(notices []rating.Finding) []string {
	switch len(notices) {
	case 0:
		return nil
	case 1:
		return []string{notices[0].Message + ", and is on this schedule again."}
	}
	return []string{notices[0].Message + ", and is on this schedule again, with " + text.Counted(len(notices)-1, "other such item") + "."}
}
