package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"loadline/store/crashlog"
	"loadline/store/internal/db"
)

// A desk of format 1 has no policy numbers, and rows without digests. It is upgraded in short transactions, each of
// which leaves it whole, so that other terminals go on working and a kill loses nothing. Until then it reads as it is.

const (
	// upgradeBatch is how long one transaction works, and upgradeShare how long a write lends itself to the upgrade.
	upgradeBatch = 60 * time.Millisecond
	upgradeShare = 250 * time.Millisecond
)

type upgrading struct {
	// done spares each write a look at the desk.
	done atomic.Bool
	// running is held by whoever rewrites rows, and numbering by whoever numbers policies.
	running, numbering sync.Mutex
}

// Upgrade brings a desk of format 1 up to date. It may be slow, and does nothing to any other desk.
func (s *Service) Upgrade() error {
	s.upgrading.running.Lock()
	defer s.upgrading.running.Unlock()
	return s.upgradeWhile(func() bool { s.desk.GiveWay(); return true })
}

// upgradedList is List, with a digest in every row that has one to have.
func (s *Service) upgradedList() (*Listing, error) {
	if err := s.Upgrade(); err != nil {
		if _, unread := s.Recent(); unread != nil {
			return nil, unread
		}
		return nil, fmt.Errorf("the desk is from an earlier Loadline, and could not be brought up to date: %w", err)
	}
	return s.List()
}

// SlowToUpgrade reports whether Upgrade has enough left to do that someone would wonder at the wait.
func (s *Service) SlowToUpgrade() bool {
	const many = 2000
	last, _, _ := s.outdated() // Whatever reads the desk next meets the fault.
	return last > many
}

// upgradeBeforeWriting numbers the old policies, which no new one may come before, and upgrades a share of the rows.
// A failure is left for the write to meet.
func (s *Service) upgradeBeforeWriting() {
	if s.upgrading.done.Load() {
		return
	}
	if !s.upgrading.running.TryLock() {
		_, _ = s.numberOldPolicies()
		return
	}
	defer s.upgrading.running.Unlock()
	start := time.Now()
	_ = s.upgradeWhile(func() bool { return time.Since(start) < upgradeShare })
}

func (s *Service) upgradeWhile(goOn func() bool) error {
	last, err := s.numberOldPolicies()
	for last > 0 && err == nil {
		err = s.inBatch(func(tx *db.Tx) (more bool, err error) {
			err = tx.Upgrade(func(q *Record) {
				_ = crashlog.Guard(func() error { s.fillRow(tx, q); return nil }) // One odd quote must not stop the rest.
			})
			last, _ = tx.Outdated()
			return last > 0, err
		})
		if last > 0 && !goOn() {
			break
		}
	}
	s.upgrading.done.Store(last == 0 && err == nil)
	return err
}

// inBatch repeats a step in one transaction for as long as another terminal may be kept waiting.
func (s *Service) inBatch(step func(*db.Tx) (more bool, err error)) error {
	more := true
	err := s.desk.Update(func(tx *db.Tx) (err error) {
		for start := time.Now(); more && err == nil && time.Since(start) < upgradeBatch; {
			more, err = step(tx)
		}
		return err
	})
	if more && err == nil {
		time.Sleep(upgradeBatch / 4) // Other programs poll for their turn.
	}
	return err
}

// outdated is db.Tx.Outdated, for a desk that may not exist.
func (s *Service) outdated() (last Number, begun bool, err error) {
	err = s.desk.View(func(tx *db.Tx) error {
		last, begun = tx.Outdated()
		return nil
	})
	if errors.Is(err, ErrNotFound) {
		err = nil
	}
	return last, begun, err
}

// numberOldPolicies numbers them in order of binding. That is over before any row is upgraded.
func (s *Service) numberOldPolicies() (outdated Number, err error) {
	s.upgrading.numbering.Lock()
	defer s.upgrading.numbering.Unlock()
	outdated, begun, err := s.outdated()
	if outdated == 0 || begun || err != nil {
		return outdated, err
	}
	rows, _, err := s.desk.Since(0) // Not List, which would keep rows that are about to be replaced.
	if err != nil {
		return outdated, err
	}
	var unnumbered []Number
	for i := range rows {
		if everBound(&rows[i]) && rows[i].Policy == "" {
			unnumbered = append(unnumbered, rows[i].Number)
		}
	}
	type binding struct {
		number Number
		at     time.Time
	}
	var bindings []binding
	err = s.eachQuote(unnumbered, func(_ *db.Tx, q Record) error {
		if len(q.Ledger) > 0 {
			bindings = append(bindings, binding{q.Number, q.Ledger[0].At})
		}
		return nil
	})
	slices.SortFunc(bindings, func(a, b binding) int { return cmp.Or(a.at.Compare(b.at), cmp.Compare(a.number, b.number)) })
	settings, _ := s.Settings() // Faulty tables leave the usual prefix.
	for len(bindings) > 0 && err == nil {
		err = s.inBatch(func(tx *db.Tx) (bool, error) {
			_, err := tx.NumberPolicy(bindings[0].number, settings.WithDefaults().PolicyPrefix)
			bindings = bindings[1:]
			return len(bindings) > 0, err
		})
	}
	return outdated, err
}

func everBound(row *Summary) bool { return row.Status == Bound || row.Status == Cancelled }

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

// fillRow gives a quote of format 1 all that a row has now.
func (s *Service) fillRow(tx *db.Tx, q *Record) {
	d := digester{Service: s, tx: tx}
	d.saved = new(d.version(*q, q.Revisions))
	listed := d.saved.Quote
	if d.posted = s.account(tx, *q); d.posted != nil && d.posted.Policy != nil {
		listed, q.ReportDue = withNotesOf(listed, d.posted.Policy.Version(LastDay)), reportDue(d.posted.Policy)
	}
	q.Facts, q.Digest = withListed(q.Facts, listed), d.of(*q).String()
}
