package store

import (
	"cmp"
	"slices"
)

// A batch of Each ends at whichever of these it reaches first.
const (
	eachQuotes = 256
	eachBytes  = 8 << 20
)

// Each calls visit with the latest revision of every quote that has one, in
// order of number, and stops at the first error that visit returns. A quote
// that cannot be read is passed with its error, and the rest go on.
//
// The desk is not locked during visit, which may use it. Revisions may share
// their Tables, which must not be changed.
func (d *Desk) Each(visit func(Summary, Revision, error) error) error {
	type item struct {
		summary  Summary
		revision Revision
		err      error
	}
	rest, _, err := d.Since(0)
	if err != nil {
		return err
	}
	rest = slices.DeleteFunc(rest, func(s Summary) bool { return s.Revisions == 0 && !s.Damaged })
	slices.SortFunc(rest, func(a, b Summary) int { return cmp.Compare(a.Number, b.Number) })
	for len(rest) > 0 {
		var batch []item
		err := d.view(ErrReplaced, func(t *txn) error {
			if rest[0].Seq != t.public(rest[0].Seq) {
				return ErrReplaced
			}
			for size := 0; size < eachBytes && len(batch) < min(eachQuotes, len(rest)); {
				s := rest[len(batch)]
				r, err := t.revision(s.Number, s.Revisions)
				if err != nil && s.Revisions == 0 {
					err = damagedPart("the record of " + s.Number.String())
				}
				s.Damaged = s.Damaged || err != nil
				batch = append(batch, item{s, r, err})
				size += len(r.Inputs) + len(r.Result)
			}
			return nil
		})
		if err != nil {
			return err
		}
		rest = rest[len(batch):]
		for _, it := range batch {
			if err := visit(it.summary, it.revision, d.explain(it.err, "read")); err != nil {
				return err
			}
		}
	}
	return nil
}
