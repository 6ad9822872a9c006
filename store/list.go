package store

import (
	"errors"
	"slices"
	"sync"
	"time"

	"loadline/store/internal/db"
)

// firstRows are quick enough to read before the first frame.
const firstRows = 200

// A Listing is the desk's quotes at one moment, the last changed first. It is shared, and never changed.
type Listing struct {
	Rows []*Summary
	// Complete is false while it holds only the quotes changed last.
	Complete bool
	seq      uint64
	// count numbers the listings in the order that they were made.
	count    int
	sortings *sortings
}

func newListing(complete bool) *Listing {
	return &Listing{Complete: complete, sortings: &sortings{by: map[Order]sorting{}}}
}

// Supersedes reports whether a listing was made after another.
func (l *Listing) Supersedes(other *Listing) bool { return l.count > other.count }

// keep makes a listing the current one. The caller holds the lock.
func (x *index) keep(listing *Listing) {
	if x.listing != nil && listing != x.listing {
		listing.count = x.listing.count + 1
	}
	x.listing = listing
}

// index is the one listing that all the windows of a program share.
type index struct {
	mu      sync.Mutex
	listing *Listing
	// asked is when the desk was last asked for changes.
	asked time.Time
	// reading is held while the whole desk is read, which those who only catch up need not wait for.
	reading sync.Mutex
}

// Recent returns the listing, brought up to date. Its cost does not grow with the desk, so it may not be Complete.
// It is the same Listing for as long as nothing has changed.
func (s *Service) Recent() (*Listing, error) {
	s.index.mu.Lock()
	defer s.index.mu.Unlock()
	listing, err := s.caughtUp(s.index.listing)
	if err == nil {
		s.index.keep(listing)
		s.index.asked = s.Now()
	}
	return listing, err
}

// pollShared is how long one look at the desk serves every window that polls.
const pollShared = time.Second

// Poll is Recent for a window that only keeps up with the others, and so can do with what one of them has just read.
func (s *Service) Poll() (*Listing, error) {
	s.index.mu.Lock()
	listing, age := s.index.listing, s.Now().Sub(s.index.asked)
	s.index.mu.Unlock()
	if age > 0 && age < pollShared {
		return listing, nil
	}
	return s.Recent()
}

// List returns a Complete listing.
func (s *Service) List() (*Listing, error) {
	s.index.reading.Lock()
	defer s.index.reading.Unlock()
	for {
		listing, err := s.Recent()
		if err != nil || listing.Complete {
			return listing, err
		}
		rows, seq, err := s.desk.Since(0)
		if err != nil {
			return nil, err
		}
		s.index.mu.Lock()
		s.index.keep(newListing(true).with(rows, seq))
		s.index.mu.Unlock()
	}
}

func (s *Service) caughtUp(listing *Listing) (*Listing, error) {
	if listing != nil {
		rows, seq, err := s.desk.Since(listing.seq)
		if !errors.Is(err, db.ErrReplaced) {
			return listing.with(rows, seq), err
		}
	}
	rows, err := s.desk.Recent(firstRows)
	if err != nil || len(rows) == firstRows {
		slices.Reverse(rows)
		return newListing(false).with(rows, lastSeq(rows)), err
	}
	return s.caughtUp(newListing(true)) // A small desk is read whole, with any quote that its index has lost.
}

func lastSeq(rows []Summary) (seq uint64) {
	for i := range rows {
		seq = max(seq, rows[i].Seq)
	}
	return seq
}

// with returns the listing after some changes, which come oldest first.
func (l *Listing) with(changes []Summary, seq uint64) *Listing {
	if len(changes) == 0 {
		return l
	}
	rows := make([]*Summary, len(changes), len(changes)+len(l.Rows))
	for i := range changes {
		rows[len(rows)-1-i] = &changes[i]
	}
	return &Listing{Rows: appendUnchanged(rows, l.Rows, rows), Complete: l.Complete, seq: seq, sortings: l.sortings}
}

// appendUnchanged adds the rows whose quotes are not among some changes.
func appendUnchanged(to, rows, changes []*Summary) []*Summary {
	if len(rows) == 0 {
		return to
	}
	changed := make(map[Number]bool, len(changes))
	for _, row := range changes {
		changed[row.Number] = true
	}
	to = slices.Grow(to, len(rows))
	for _, row := range rows {
		if !changed[row.Number] {
			to = append(to, row)
		}
	}
	return to
}
