package db

import (
	"errors"
	"io/fs"
)

// A batch ends at whichever of these it reaches first.
const (
	quotesInBatch = 4000
	bytesInBatch  = 8 << 20
)

// inBatches reads something of each quote that has it, and passes that on while the desk is not locked.
func inBatches[T interface{ size() int }](d *Desk, read func(*txn, Number) (T, bool), visit func([]T) error) error {
	var stopped error
	err := d.browse(func(b *browser) error {
		for next, last := Number(1), b.start.Number; next <= last && stopped == nil; {
			batch := make([]T, 0, min(quotesInBatch, last-next+1))
			for size := 0; next <= last && len(batch) < quotesInBatch && size < bytesInBatch; next++ {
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
