package db

import (
	"errors"
	"io/fs"
)

// A batch of Each ends at whichever of these it reaches first.
const (
	eachQuotes = 4000
	eachBytes  = 8 << 20
)

// visited is what Each has to say about one quote.
type visited struct {
	summary  Summary
	revision Revision
	err      error
}

// Each calls visit with the latest revision of every quote that has one, in
// order of number, and stops at the first error that visit returns. A quote
// that cannot be read is passed with its error, and the rest go on. Quotes made
// after the start are left out.
//
// The desk is not locked during visit, which may use it. Revisions may share
// their Tables, which must not be changed.
func (d *Desk) Each(visit func(Summary, Revision, error) error) error {
	return inBatches(d, (*txn).latest, func(batch []visited) error {
		for _, v := range batch {
			if v.err != nil {
				v.summary.Damaged, v.err = true, d.explain(v.err, "read")
			}
			if err := visit(v.summary, v.revision, v.err); err != nil {
				return err
			}
		}
		return nil
	})
}

func (v visited) size() int { return len(v.revision.Inputs) + len(v.revision.Result) }

// inBatches reads something of each quote that has it, and passes that on while the desk is not locked.
func inBatches[T interface{ size() int }](d *Desk, read func(*txn, Number) (T, bool), visit func([]T) error) error {
	var stopped error
	err := d.browse(func(b *browser) error {
		for next, last := Number(1), b.start.Number; next <= last && stopped == nil; {
			batch := make([]T, 0, min(eachQuotes, last-next+1))
			for size := 0; next <= last && len(batch) < eachQuotes && size < eachBytes; next++ {
				err := b.step(func(t *txn) error {
					if v, ok := read(t, next); ok {
						batch = append(batch, v)
						size += v.size()
					}
					return nil
				})
				if err != nil {
					return err
				}
			}
			b.pause()
			stopped = visit(batch)
		}
		return nil
	})
	if errors.Is(err, fs.ErrNotExist) {
		return d.Missing()
	}
	if err == nil {
		return stopped
	}
	return d.explain(err, "read")
}

// latest reads a quote's latest revision; ok is false if it has none.
func (t *txn) latest(n Number) (v visited, ok bool) {
	h, err := t.head(n)
	if err != nil {
		return visited{summary: Summary{Number: n}, err: err}, !errors.Is(err, ErrNotFound)
	}
	if h.Revisions == 0 {
		return v, false
	}
	v.summary = h.Summary
	v.summary.Seq = t.public(h.Seq)
	v.revision, v.err = t.revision(n, h.Revisions)
	return v, true
}
