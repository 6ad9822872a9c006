package store

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/store/claims"
	"loadline/store/crashlog"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// A Quote is all that a screen or a command needs of one.
type Quote struct {
	Record
	// Latest and Version are zero while the quote is only a draft.
	Latest  Revision
	Version Version
	// Draft is the newest unsaved work that no open window has, if there is any.
	Draft *db.Draft
	// Elsewhere is unsaved work that is open in another window.
	Elsewhere *db.Draft
	// Expiring is the quote that this one renews.
	Expiring *Summary
	// Account is nil until it is bound. On is the day of a change that is being typed: see Changing.
	Account *Account
	On      text.Date
	// Pending is what waits for approval on a policy, or was last sent back.
	Pending Pending
	// Claims are a policy's, by date of loss. ClaimsFault is set if some cannot be read.
	Claims      []claims.Claim
	ClaimsFault error
}

// IsPolicy reports whether the quote has been bound, so that an edit is a mid-term change.
func (q *Quote) IsPolicy() bool { return len(q.Ledger) > 0 }

// Find reads an ID as it may be typed: a quote's number, or its policy's.
func (s *Service) Find(id string) (Number, error) {
	number, malformed := db.ParseNumber(id)
	if malformed == nil || !strings.ContainsAny(id, "123456789") {
		return number, malformed
	}
	err := s.desk.View(func(tx *db.Tx) (err error) {
		number, err = tx.Policy(strings.TrimSpace(id))
		return err
	})
	if errors.Is(err, ErrNotFound) {
		return 0, fmt.Errorf("%w; nor is it the number of a policy on this desk", malformed)
	}
	return number, err
}

// Read reads a quote. A latest revision that is damaged gives way to the last sound one.
func (s *Service) Read(who Person, number Number) (*Quote, error) {
	q := &Quote{}
	err := s.desk.Browse(func(tx *db.Tx) (err error) {
		if q.Record, err = tx.Quote(number); err != nil {
			return err
		}
		var damage error
		for n := q.Revisions; n > 0 && q.Latest.N == 0; n-- {
			q.Latest, err = tx.Revision(number, n)
			damage = errors.Join(damage, err)
		}
		if q.Latest.N == 0 && damage != nil {
			return damage
		}
		if old, err := tx.Quote(q.RenewalOf); q.RenewalOf != 0 && err == nil {
			q.Expiring = &old.Summary
		}
		if q.IsPolicy() && (q.OpenReferrals > 0 || q.SentBack) {
			q.Pending = pendingOf(tx, number)
		}
		term, damage := termOf(tx, q.Record)
		q.Claims, q.ClaimsFault = term.Claims, damage
		q.Account = s.account(tx, q.Record)
		if !q.Unsaved {
			return nil
		}
		drafts, err := tx.Drafts(number)
		q.sortDrafts(s.ownDrafts(who, drafts), s.desk)
		if q.Revisions == 0 {
			return err
		}
		return nil
	})
	switch {
	case errors.Is(err, ErrNotFound):
		_, err = s.desk.Quote(number) // It names the quote, even where there is no desk.
	case err == nil && q.Latest.N > 0:
		q.Version, err = s.thaw(q.Latest)
	}
	return q, err
}

// ReadIfRevised reads a quote again if it has a later revision than it had, and otherwise returns nil.
func (s *Service) ReadIfRevised(who Person, was *Quote) (*Quote, error) {
	now, err := s.desk.Quote(was.Number)
	if err != nil || now.Revisions <= was.Revisions {
		return nil, err
	}
	return s.Read(who, was.Number)
}

// ownDrafts leaves out, on a team's desk, those of other people.
func (s *Service) ownDrafts(who Person, drafts []db.Draft) []db.Draft {
	return slices.DeleteFunc(drafts, func(d db.Draft) bool { return s.team != nil && d.Reviser != who.Login })
}

func (q *Quote) sortDrafts(drafts []db.Draft, desk *db.Desk) {
	for i := len(drafts) - 1; i >= 0; i-- {
		if desk.DraftLocked(drafts[i].Key) {
			q.Elsewhere = &drafts[i]
		} else {
			q.Draft = &drafts[i]
		}
	}
}

// Open reads a quote's revision n, or its latest when n is 0.
func (s *Service) Open(number Number, n int) (Revision, Version, error) {
	revision, err := s.desk.Revision(number, n)
	if err != nil {
		return Revision{}, Version{}, err
	}
	version, err := s.thaw(revision)
	return revision, version, err
}

// Inputs returns the quote file of revision n, or of the latest when n is 0.
// For a quote that was typed but never saved, it is what has been typed.
func (s *Service) Inputs(who Person, number Number, n int) ([]byte, error) {
	revision, err := s.desk.Revision(number, n)
	if errors.Is(err, ErrNotFound) && n == 0 {
		drafts, _ := s.desk.Drafts(number)
		if drafts = s.ownDrafts(who, drafts); len(drafts) > 0 {
			return drafts[0].Inputs, nil
		}
	}
	return revision.Inputs, err
}

// eachQuote reads some quotes' records, but for any that is damaged. It holds up no save.
func (s *Service) eachQuote(numbers []Number, visit func(*db.Tx, Record) error) error {
	if len(numbers) == 0 {
		return nil
	}
	return s.desk.Browse(func(tx *db.Tx) error {
		for _, number := range numbers {
			q, unread := tx.Quote(number)
			if unread != nil {
				continue
			}
			if err := crashlog.Guard(func() error { return visit(tx, q) }); err != nil {
				return err
			}
		}
		return nil
	})
}
