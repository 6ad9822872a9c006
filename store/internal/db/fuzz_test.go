package db

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"loadline/store/internal/pages"
)

// FuzzAlteredByte holds that, whichever byte changes, nothing crashes or hangs,
// no wrong revision is returned, and a desk that passes Check is whole.
func FuzzAlteredByte(f *testing.F) {
	const quotes = 20
	source := newDesk(f)
	for i := range quotes {
		save(f, source, Save{Revision: revisionFor(fmt.Sprint(i+1), 1)})
	}
	saveDraft(f, source, Draft{Number: 1, Key: "w"})
	file := filepath.Join(f.TempDir(), "sound.db")
	ok(f, source.Backup(file, false))
	sound := contents(f, file)
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 { // mostly in the headers of pages, where bbolt is most trusting
		f.Add(random.Uint32N(uint32(len(sound)/pages.Size))*pages.Size+random.Uint32N(1<<(4+random.IntN(8))), byte(1<<random.IntN(8)))
	}
	f.Fuzz(func(t *testing.T, at uint32, bits byte) {
		data := bytes.Clone(sound)
		data[int(at)%len(data)] ^= bits
		d := At(filepath.Join(t.TempDir(), "desk.db"))
		ok(t, os.WriteFile(d.Path(), data, 0o600))
		read := 0
		for n := Number(1); n <= Number(quotes); n++ {
			if r, err := d.Revision(n, 0); err == nil {
				same(t, r.Inputs, revisionFor(fmt.Sprint(uint64(n)), 1).Inputs)
				read++
			}
		}
		skimmed := 0
		_ = d.Skim(func(batch []Skimmed) error {
			for _, s := range batch {
				if inputs, _, err := s.Unpack(); err == nil && !s.Damaged {
					same(t, inputs, revisionFor(fmt.Sprint(uint64(s.Number)), 1).Inputs)
					skimmed++
				}
			}
			return nil
		})
		if _, err := d.Check(); err == nil {
			same(t, [4]int{read, skimmed, len(listOf(t, d)), len(draftsOf(t, d, 1))}, [4]int{quotes, quotes, quotes, 1})
			ok(t, errors.Join(append(everyOperation(d), errOf(d.Check()))...))
			return
		}
		for _, err := range everyOperation(d) {
			if err != nil && !errors.Is(err, ErrNotFound) {
				fails(t, err, ErrDamaged)
			}
		}
	})
}
