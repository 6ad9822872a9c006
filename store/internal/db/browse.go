package db

import (
	"cmp"
	"errors"
	"io/fs"
	"iter"
	"sync"
	"time"

	"loadline/store/internal/boltfile"
)

// A read locks the desk against every write, in this process and in others. So a read that may be long
// keeps looking for a writer that waits, lets it go first, and then opens the desk again.

const (
	// lookEvery is how often a long read looks for a writer.
	lookEvery = time.Millisecond
	// longestShare is the most that a read goes on after its first record, when a writer is already waiting.
	longestShare = 8 * time.Millisecond
)

// A lookout tells a read when to let go of the desk.
type lookout struct {
	desk        *Desk
	began, next time.Time
}

func (d *Desk) lookout() *lookout { return &lookout{desk: d, began: time.Now()} }

// writerWaits is cheap enough to ask after every record.
func (l *lookout) writerWaits() bool {
	now := time.Now()
	if l.next.IsZero() {
		// The first record is slow, since the pages are vetted for it. A read goes on for twice that time,
		// or amid many saves it would do little but open the desk.
		l.next = now.Add(min(lookEvery+2*now.Sub(l.began), longestShare))
	}
	if now.Before(l.next) {
		return false
	}
	l.next = now.Add(lookEvery)
	if !l.desk.mu.TryRLock() { // It fails as soon as a writer of this process waits.
		return true
	}
	l.desk.mu.RUnlock()
	return boltfile.WriterWaits(l.desk.file())
}

// Browse is View for work that may be long, and holds up no write. Each call on the Tx sees one consistent
// state, but writes may come between two calls. That is safe for revisions and ledger entries, which never
// change. The work may use the Desk. If the desk is restored meanwhile, the error is ErrReplaced.
func (d *Desk) Browse(work func(*Tx) error) error {
	var failed error
	err := d.migrating(func() error {
		return d.browse(func(b *browser) error {
			if err := b.step(d.upToDate(func(*txn) error { return nil })); err != nil {
				return err
			}
			failed = work(&Tx{desk: d, browser: b})
			return nil
		})
	})
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return cmp.Or(d.Missing(), d.errNoDesk())
	case err != nil:
		return d.explain(err, "read")
	}
	return failed
}

// A browser keeps the desk open for a series of steps, except while a writer wants it.
type browser struct {
	desk *Desk
	// start is the desk's counters when it was first opened.
	start counters

	mu      sync.Mutex
	txn     *txn // nil while the desk is not held
	lookout *lookout
	end     func()
	// failed is why the desk could not be opened again. It ends every later step.
	failed error
}

// browse gives work a browser. Its errors are not yet put in words.
func (d *Desk) browse(work func(*browser) error) error {
	b := &browser{desk: d}
	if err := b.open(); err != nil {
		return err
	}
	b.start = b.txn.counters
	defer b.pause()
	done := make(chan struct{})
	defer close(done)
	go b.watch(done)

	err := work(b)
	if b.failed != nil { // The work may have taken it for damage to one record.
		return b.failed
	}
	return err
}

// open starts a read, and leaves it suspended until release.
func (b *browser) open() error {
	var err error
	next, end := iter.Pull(func(yield func(*txn) bool) {
		err = b.desk.read(nil, func(t *txn) error {
			yield(t)
			return nil
		})
	})
	t, opened := next()
	if !opened {
		return err
	}
	b.txn, b.end, b.lookout = t, end, b.desk.lookout()
	return nil
}

// release lets go of the desk, if it is held. The caller holds the browser's lock.
func (b *browser) release() {
	if b.txn != nil {
		b.end()
		b.txn = nil
	}
}

// pause lets go of the desk until the next step.
func (b *browser) pause() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.release()
}

func (b *browser) releaseIfWanted() {
	if b.txn != nil && b.lookout.writerWaits() {
		b.release()
	}
}

// watch looks for writers while the caller is busy between two steps.
func (b *browser) watch(done <-chan struct{}) {
	ticks := time.Tick(lookEvery / 2)
	for {
		select {
		case <-done:
			return
		case <-ticks:
		}
		if b.mu.TryLock() { // Otherwise a step is under way, and will look for itself.
			b.releaseIfWanted()
			b.mu.Unlock()
		}
	}
}

// step runs a short piece of work on one consistent state. No bytes of the file may outlive it.
func (b *browser) step(work func(*txn) error) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.txn == nil && b.failed == nil {
		b.failed = b.reopen()
	}
	if b.failed != nil {
		return b.failed
	}
	defer b.releaseIfWanted()
	return boltfile.Guard(func() error { return work(b.txn) })
}

func (b *browser) reopen() error {
	err := b.open()
	if errors.Is(err, fs.ErrNotExist) || err == nil && b.txn.Generation != b.start.Generation {
		b.release()
		return ErrReplaced
	}
	return err
}
