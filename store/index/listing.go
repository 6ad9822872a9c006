// Package index is the list of a desk's quotes, held in memory: it keeps up with the desk, and searches, sorts and filters its rows.
// It also says which quotes need attention, and completes names from earlier ones. It writes nothing.
package index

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
	Rows []*db.Summary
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
func (x *Index) keep(listing *Listing) {
	if x.listing != nil && listing != x.listing {
		listing.count = x.listing.count + 1
	}
	x.listing = listing
}

// An Index holds the one listing that all the windows of a program share.
type Index struct {
	desk *db.Desk

	mu      sync.Mutex
	listing *Listing
	// asked is when the desk was last asked for changes.
	asked time.Time
	// reading is held while the whole desk is read, which those who only catch up need not wait for.
	reading sync.Mutex
}

// Of returns the index of a desk, which is read when it is first asked for.
func Of(desk *db.Desk) *Index { return &Index{desk: desk} }

// Recent returns the listing, brought up to date. Its cost does not grow with the desk, so it may not be Complete.
// It is the same Listing for as long as nothing has changed.
func (x *Index) Recent() (*Listing, error) {
	x.mu.Lock()
	defer x.mu.Unlock()
	listing, err := x.caughtUp(x.listing)
	if err == nil {
		x.keep(listing)
		x.asked = x.desk.Now()
	}
	return listing, err
}

// pollShared is how long one look at the desk serves every window that polls.
const pollShared = time.Second

// Poll is Recent for a window that only keeps up with the others, and so can do with what one of them has just read.
func (x *Index) Poll() (*Listing, error) {
	x.mu.Lock()
	listing, age := x.listing, x.desk.Now().Sub(x.asked)
	x.mu.Unlock()
	if age > 0 && age < pollShared {
		return listing, nil
	}
	return x.Recent()
}

// List returns a Complete listing.
func (x *Index) List() (*Listing, error) {
	x.reading.Lock()
	defer x.reading.Unlock()
	for {
		listing, err := x.Recent()
		if err != nil || listing.Complete {
			return listing, err
		}
		rows, seq, err := x.desk.Since(0)
		if err != nil {
			return nil, err
		}
		x.mu.Lock()
		x.keep(newListing(true).with(rows, seq))
		x.mu.Unlock()
	}
}

func (x *Index) caughtUp(listing *Listing) (*Listing, error) {
	if listing != nil {
		rows, seq, err := x.desk.Since(listing.seq)
		if !errors.Is(err, db.ErrReplaced) {
			return listing.with(rows, seq), err
		}
	}
	rows, err := x.desk.Recent(firstRows)
	if err != nil || len(rows) == firstRows {
		slices.Reverse(rows)
		return newListing(false).with(rows, lastSeq(rows)), err
	}
	return x.caughtUp(newListing(true)) // A small desk is read whole, with any quote that its index has lost.
}

func lastSeq(rows []db.Summary) (seq uint64) {
	for i := range rows {
		seq = max(seq, rows[i].Seq)
	}
	return seq
}

// with returns the listing after some changes, which come oldest first.
func (l *Listing) with(changes []db.Summary, seq uint64) *Listing {
	if len(changes) == 0 {
		return l
	}
	rows := make([]*db.Summary, len(changes), len(changes)+len(l.Rows))
	for i := range changes {
		rows[len(rows)-1-i] = &changes[i]
	}
	return &Listing{Rows: appendUnchanged(rows, l.Rows, rows), Complete: l.Complete, seq: seq, sortings: l.sortings}
}

// appendUnchanged adds the rows whose quotes are not among some changes.
func appendUnchanged(to, rows, changes []*db.Summary) []*db.Summary {
	if len(rows) == 0 {
		return to
	}
	changed := make(map[db.Number]bool, len(changes))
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
