package store

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"loadline/store/claims"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// claimRecord is what one write adds to a policy's claims. Its tag is part of the desk's format.
type claimRecord struct {
	Valuations []claims.Valuation `json:"valuations"`
}

// termOf reads a policy's claims. If some are damaged it gives the others, with an error.
func termOf(tx *db.Tx, q Record) (claims.Term, error) {
	records, damage := tx.Claims(q)
	var valuations []claims.Valuation
	for _, data := range records {
		var record claimRecord
		damage = cmp.Or(damage, json.Unmarshal(data, &record))
		valuations = append(valuations, record.Valuations...)
	}
	return claims.Term{
		Policy: q.ID(), From: q.Effective, To: cmp.Or(q.Ended, q.Expiration), Cancelled: q.Ended != "",
		Claims: claims.Of(valuations),
	}, damage
}

// term is termOf for the policy that is being written.
func (w *writer) term() (claims.Term, error) {
	if len(w.quote.Ledger) == 0 {
		return claims.Term{}, refuse("%s is %s, and only a bound quote has claims", w.quote.Number, w.quote.Status)
	}
	return termOf(w.tx, w.quote)
}

// addClaims keeps some valuations as the writer's own.
func (w *writer) addClaims(valuations ...claims.Valuation) error {
	for i := range valuations {
		valuations[i].By, valuations[i].At = w.by, w.Now()
	}
	data, err := json.Marshal(claimRecord{valuations})
	if err != nil {
		return err
	}
	w.quote, err = w.tx.AddClaims(w.quote.Number, data)
	return err
}

// EnterClaim keeps a claim that is typed, or a later valuation of one. It is kept as FromParts gives it.
func (s *Service) EnterClaim(who Person, number Number, typed claims.Valuation) (Record, error) {
	return s.write(who, number, func(w *writer) error {
		term, err := w.term()
		if err != nil {
			return err
		}
		if typed.Valued > s.today() {
			return refuse("it cannot be valued as of %s, which is still to come", typed.Valued.InWords())
		}
		valuation, isNews, err := term.Typed(typed)
		if err != nil {
			return refusal{err}
		}
		if !isNews {
			return nil
		}
		return w.addClaims(valuation)
	})
}

// WithdrawClaim takes a claim off a policy that it was put on by mistake. It stays on record, and no longer counts.
func (s *Service) WithdrawClaim(who Person, number Number, claimNumber string) (Record, error) {
	return s.write(who, number, func(w *writer) error {
		term, err := w.term()
		if err != nil {
			return err
		}
		claim := term.Find(claimNumber)
		if claim == nil || claim.Withdrawn {
			return refuse("%s has no claim %s to withdraw", term.Policy, text.Cited(claimNumber))
		}
		if slices.ContainsFunc(claim.History, func(v claims.Valuation) bool { return v.Listing != "" }) {
			if err := s.MayAdminister(who, "withdraw a claim that came in a listing"); err != nil {
				return err
			}
		}
		withdrawal := claim.Valuation
		withdrawal.Withdrawn, withdrawal.Listing = true, ""
		return w.addClaims(withdrawal)
	})
}

// JudgeListing gives each row of a claims listing the outcome that entering it would have.
func (s *Service) JudgeListing(listing *claims.Listing) error {
	_, err := s.judgeListing(listing)
	return err
}

// judgeListing returns the rows of each policy for which the listing has news.
func (s *Service) judgeListing(listing *claims.Listing) (byPolicy map[Number][]*claims.Row, err error) {
	byPolicy = map[Number][]*claims.Row{}
	err = s.desk.Browse(func(tx *db.Tx) error {
		for i := range listing.Rows {
			row := &listing.Rows[i]
			if row.Outcome == claims.Unreadable {
				continue
			}
			number, err := tx.Policy(strings.TrimSpace(row.Policy))
			switch {
			case strings.TrimSpace(row.Policy) == "":
				row.Refuse(claims.Unreadable, errors.New("it has no policy number"))
			case errors.Is(err, ErrNotFound):
				row.Refuse(claims.NotCovered, err)
			case err != nil:
				row.Refuse(claims.Unreadable, err)
			default:
				byPolicy[number] = append(byPolicy[number], row)
			}
		}
		for number, rows := range byPolicy {
			if _, news := judgeRows(tx, number, listing, rows); len(news) == 0 {
				delete(byPolicy, number)
			}
		}
		return nil
	})
	return byPolicy, err
}

// judgeRows gives one policy's rows their outcomes. A policy that is damaged holds up no other.
func judgeRows(tx *db.Tx, number Number, listing *claims.Listing, rows []*claims.Row) (q Record, news []claims.Valuation) {
	q, err := tx.Quote(number)
	term, damage := termOf(tx, q)
	if err = cmp.Or(err, damage); err == nil {
		return q, listing.Judge(term, rows)
	}
	for _, row := range rows {
		row.Refuse(claims.Unreadable, err)
	}
	return q, nil
}

// MayEnterListing says why a person may not enter a claims listing, if they may not.
func (s *Service) MayEnterListing(who Person) error {
	return s.MayAdminister(who, "enter a claims listing")
}

// listingBatch is the most policies that one write gives their claims, since other terminals wait for it.
const listingBatch = 500

// EnterListing keeps each claim of a listing on its policy, and gives each row its outcome. It can be stopped, and run again.
func (s *Service) EnterListing(who Person, listing *claims.Listing) error {
	if err := s.MayEnterListing(who); err != nil {
		return err
	}
	byPolicy, err := s.judgeListing(listing)
	if err != nil {
		return err
	}
	for numbers := range slices.Chunk(slices.Sorted(maps.Keys(byPolicy)), listingBatch) {
		_, err := s.write(who, 0, func(w *writer) error {
			for _, number := range numbers {
				if err := w.enterRows(number, listing, byPolicy[number]); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return fmt.Errorf("the listing may be entered only in part, so enter it again: %w", err)
		}
	}
	return s.noteListing(listing, len(byPolicy) > 0)
}

// enterRows judges a policy's rows again, in the transaction that writes them.
func (w writer) enterRows(number Number, listing *claims.Listing, rows []*claims.Row) error {
	var news []claims.Valuation
	if w.quote, news = judgeRows(w.tx, number, listing, rows); len(news) == 0 {
		return nil
	}
	if err := w.addClaims(news...); err != nil {
		return err
	}
	return w.updateDigests()
}

// noteListing lets a listing speak for the policies that it does not name: they had no claims as of its day.
// One with a row that could not be read says no such thing, since that row may be any policy's.
func (s *Service) noteListing(listing *claims.Listing, hadNews bool) error {
	if listing.Count(claims.Unreadable) > 0 {
		return nil
	}
	return s.desk.Update(func(tx *db.Tx) error {
		last, err := tx.LastListing()
		wasSlip := last.Valued > s.today() && last.Valued != listing.Valued
		if listing.Valued > last.Valued || listing.Valued == last.Valued && hadNews || wasSlip {
			tx.SetLastListing(db.ClaimsListing{Valued: listing.Valued, At: s.Now()})
		}
		return err
	})
}

// LossRun reads the claims of a policy and of those that it renews. It refuses to leave out any that is damaged.
func (s *Service) LossRun(policy Record) (run claims.LossRun, err error) {
	err = s.desk.Browse(func(tx *db.Tx) error {
		run, err = lossRunOf(tx, policy)
		return err
	})
	return run, err
}

func lossRunOf(tx *db.Tx, q Record) (claims.LossRun, error) {
	listing, err := tx.LastListing()
	run := claims.LossRun{Listed: listing.Valued}
	for err == nil && len(q.Ledger) > 0 {
		term, damage := termOf(tx, q)
		run.Terms = slices.Insert(run.Terms, 0, term)
		if q.Ledger[0].At.After(listing.At) && term.From < listing.Valued {
			run.Listed = "" // The policy came on the desk later, so its claims in that listing were left out.
		}
		if damage != nil || q.RenewalOf == 0 || q.RenewalOf >= q.Number {
			return run, damage
		}
		q, err = tx.Quote(q.RenewalOf)
	}
	return run, err
}
