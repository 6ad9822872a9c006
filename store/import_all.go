package store

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"loadline/rating/quote"
	"loadline/store/internal/db"
)

// One write of whole quotes ends at whichever of these it reaches first, since other terminals wait for it.
const (
	mergeQuotes = 500
	mergeBytes  = 16 << 20
)

// A Taken is what became of one quote of a whole desk.
type Taken struct {
	Summary
	db.Merged
	// Refused says why it was left out, and names it.
	Refused error
}

// What ImportAll can do with a quote.
const (
	AlreadyThere = db.AlreadyThere
	Added        = db.Added
	CaughtUp     = db.CaughtUp
)

// IsExport reports whether a file that starts with this text is one that ExportAll wrote.
func IsExport(start []byte) bool { return db.StartsWholes(start) }

// IsDesk reports whether a file that starts with these 8 KB is a desk or a backup of one.
func IsDesk(start []byte) bool { return db.StartsDesk(start) }

// A wholeImport takes in the quotes of another desk, in batches.
type wholeImport struct {
	*Service
	who Person
	// tell hears of each quote once it is on the disk.
	tell func(Taken)
	// policies are those that the desk had before.
	policies *policyFinder

	waiting      []*db.Whole
	waitingBytes int
	// written has the rows of the quotes that it wrote, as their own desk had them.
	written []placed
}

// placed is a quote's place in the order of change.
type placed struct {
	number Number
	seq    uint64
}

// ImportAll takes back what ExportAll wrote, under the same numbers. It passes over what the desk has, adds what continues
// a quote's history, and refuses a quote whose history has gone another way. It can be stopped, and run again.
func (s *Service) ImportAll(who Person, in io.Reader, tell func(Taken)) error {
	file := db.NewWholeReader(in)
	return s.importWholes(who, tell, func(take func(*db.Whole) error) error {
		for {
			w, err := file.Next()
			if _, onlyTheLine := errors.AsType[*db.LineError](err); onlyTheLine {
				tell(Taken{Refused: err})
				continue
			}
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err == nil {
				err = take(w)
			}
			if err != nil {
				return err
			}
		}
	})
}

// ImportDesk is ImportAll of what ExportAll would write of the desk in another file, such as one that a restore replaced.
func (s *Service) ImportDesk(who Person, file string, tell func(Taken)) error {
	if who.Login != "" {
		return refuse("a desk's own file is imported only on the server; over SSH, import what export --all wrote")
	}
	return s.importWholes(who, tell, db.At(file).EachWhole)
}

func (s *Service) importWholes(who Person, tell func(Taken), each func(take func(*db.Whole) error) error) error {
	if err := s.MayAdminister(who, "import a whole desk"); err != nil {
		return err
	}
	listing, err := s.List()
	if err != nil {
		return err
	}
	im := &wholeImport{Service: s, who: who, tell: tell, policies: newPolicyFinder(listing.Rows)}
	err = each(im.take)
	if err := cmp.Or(im.flush(), err); err != nil {
		return err
	}
	return im.restoreOrder()
}

func (im *wholeImport) take(w *db.Whole) error {
	im.waiting = append(im.waiting, w)
	im.waitingBytes += w.Size()
	if len(im.waiting) < mergeQuotes && im.waitingBytes < mergeBytes {
		return nil
	}
	return im.flush()
}

func (im *wholeImport) flush() error {
	batch := im.waiting
	im.waiting, im.waitingBytes = nil, 0
	if len(batch) == 0 {
		return nil
	}
	taken := make([]Taken, len(batch))
	err := im.desk.Update(func(tx *db.Tx) (err error) {
		for i, w := range batch {
			taken[i].Summary = w.Summary()
			taken[i].Merged, err = im.merge(tx, w)
			if errors.Is(err, ErrRefused) {
				taken[i].Refused = err
			} else if err != nil {
				return err
			}
		}
		return im.bringUpToDate(tx, batch, taken)
	})
	if err != nil {
		return err
	}
	for _, t := range taken {
		if t.Outcome != AlreadyThere {
			im.written = append(im.written, placed{t.Number, t.Seq})
			t.Notes = append(t.Notes, im.referAgain(t.Summary)...)
		}
		im.tell(t)
	}
	return nil
}

// bringUpToDate migrates the quotes that came from an earlier desk, and works out the rows of those that came damaged.
func (im *wholeImport) bringUpToDate(tx *db.Tx, batch []*db.Whole, taken []Taken) error {
	byFormat, damaged := map[int][]Number{}, []Number{}
	for i, w := range batch {
		if taken[i].Outcome == AlreadyThere {
			continue
		}
		byFormat[w.Format()] = append(byFormat[w.Format()], taken[i].Number)
		if len(w.Lost()) > 0 {
			damaged = append(damaged, taken[i].Number)
		}
	}
	for _, format := range slices.Sorted(maps.Keys(byFormat)) {
		if err := tx.Migrate(format, byFormat[format]); err != nil {
			return err
		}
	}
	return eachSound(im.rewriteRow)(tx, damaged)
}

func (im *wholeImport) merge(tx *db.Tx, w *db.Whole) (db.Merged, error) {
	row := w.Summary()
	if twin := im.twinOf(tx, w); twin.Number != 0 {
		return db.Merged{}, refuse("%s was not imported: that policy is already on this desk, as %s", row.Title(), twin.Title())
	}
	if im.team != nil {
		if err := distrust(w, tx.Whole(row.Number), im.who); err != nil {
			return db.Merged{}, refuse("%s was not imported: %w", row.Title(), err)
		}
	}
	return tx.Merge(w)
}

// twinOf finds a policy on the desk under another number, as when its policy file was imported first.
func (im *wholeImport) twinOf(tx *db.Tx, w *db.Whole) (twin Summary) {
	row := w.Summary()
	if !everBound(&row) || !im.policies.hasAny(row.Effective) {
		return twin
	}
	if own, err := tx.Quote(row.Number); err == nil && len(own.Ledger) > 0 {
		return twin // Nothing new comes into force.
	}
	inputs, line := w.Binding()
	bound, err := quote.Parse(string(inputs))
	at := boundAt(line)
	if err != nil || at.IsZero() {
		return twin
	}
	for _, q := range im.policies.boundOn(tx, bound, row.Effective) {
		if q.boundAt.Equal(at) {
			return q.Summary
		}
	}
	return twin
}

// referAgain puts a quote in the approvers' queue if it stood on an approval that came in the file.
func (im *wholeImport) referAgain(row Summary) (notes []string) {
	if im.team == nil || row.Status != Quoted && row.Status != Draft || row.Revisions == 0 {
		return nil
	}
	if _, v, err := im.Open(row.Number, 0); err != nil || v.Quote.Field("approvals") == nil {
		return nil
	}
	// This is refused if nothing is open. If it fails, binding still finds what is not approved.
	if _, err := im.Refer(im.who, row.Number, ""); err != nil {
		return nil
	}
	return []string{"Its approval came in a file, and so clears nothing here. It is referred again."}
}

// restoreOrder lists the quotes that were written in the order in which they were last changed.
func (im *wholeImport) restoreOrder() error {
	bySeq := func(a, b placed) int { return cmp.Compare(a.seq, b.seq) }
	if slices.IsSortedFunc(im.written, bySeq) {
		return nil
	}
	slices.SortStableFunc(im.written, bySeq)
	numbers := make([]Number, len(im.written))
	for i, each := range im.written {
		numbers[i] = each.number
	}
	if err := im.desk.Raise(numbers); err != nil {
		return fmt.Errorf("the quotes were imported, but could not be put in their order: %w", err)
	}
	return nil
}
