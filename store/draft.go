package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"math"
	"sync"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/index"
	"loadline/store/internal/db"
	"loadline/tables"
)

// Work is a quote as it is being typed.
type Work struct {
	Quote *quote.Value
	Basis Basis
	// Place is where the cursor is, in the editor's own terms.
	Place string
}

func (s *Service) draftOf(who Person, work Work) db.Draft {
	edition := work.Basis.For(work.Quote)
	result := rating.Rate(work.Quote, work.Basis.Request(work.Quote, s.Rules(who)))
	draft := db.Draft{Inputs: work.Quote.JSON(), Facts: Facts(work.Quote, result), Place: work.Place}
	draft.By, draft.Reviser, draft.Status = s.Name(who), who.Login, openStatus(false, draft.OpenReferrals)
	if edition == work.Basis.Pinned {
		draft.Tables = edition.Snapshot()
	}
	if policy := work.Basis.changing; policy != nil {
		draft.On, draft.Entries = policy.On, len(policy.Ledger)
	}
	return draft
}

// An Editing writes one window's work on a quote to the desk. Its draft is its own until Close.
// Its methods may run in no fixed order, so each is told which edit it carries and an older never overwrites a newer.
type Editing struct {
	service *Service
	who     Person

	mu      sync.Mutex
	key     string
	release func()
	// seen is the quote as the window last knew it.
	seen    Summary
	written int
}

// Edit starts work on a quote's latest revision, or on a new quote if it has no number.
func (s *Service) Edit(who Person, q *Quote) *Editing {
	e := &Editing{service: s, who: who, key: rand.Text(), seen: q.Summary}
	s.editors.set(e, q.Number)
	return e
}

// Resume takes up a quote's Draft, unless another window has done so meanwhile.
func (s *Service) Resume(who Person, q *Quote, library *tables.Library) (*Editing, Work, error) {
	work := Work{Basis: s.BasisOf(q, library), Place: q.Draft.Place}
	var (
		pinned *tables.Edition
		err    error
	)
	if work.Quote, err = quote.Parse(string(q.Draft.Inputs)); err == nil && len(q.Draft.Tables) > 0 {
		pinned, err = tables.Restore(q.Draft.Tables)
	}
	if err != nil {
		return nil, work, fmt.Errorf("the draft of %s cannot be read: %w", q.Number, err)
	}
	if !q.IsPolicy() {
		work.Basis = work.Basis.Pin(pinned, work.Quote)
	} else if q.On != "" {
		work.Quote = q.resumeChange(work.Quote)
	}
	release, err := s.lockDraft(q)
	if err != nil {
		return nil, work, err
	}
	e := s.Edit(who, q)
	e.key, e.release, e.seen.Revisions = q.Draft.Key, release, q.Draft.Base
	return e, work, nil
}

// lockDraft takes a quote's Draft, if it is still as it was read.
func (s *Service) lockDraft(q *Quote) (release func(), err error) {
	taken := refuse("the unsaved work on %s has just been opened in another window", q.Number)
	if release, err = s.desk.LockDraft(q.Draft.Key); errors.Is(err, ErrBusy) {
		return nil, taken
	} else if err != nil {
		release = func() {} // Where nothing can be written, no window can harm it.
	}
	drafts, err := s.desk.Drafts(q.Number)
	for _, draft := range drafts {
		if draft.Ref() == q.Draft.Ref() {
			return release, nil
		}
	}
	release()
	if err == nil {
		err = taken
	}
	return nil, err
}

// DiscardDraft drops a quote's Draft without opening it.
func (s *Service) DiscardDraft(_ Person, q *Quote) (Record, error) {
	release, err := s.lockDraft(q)
	if err != nil {
		return Record{}, err
	}
	defer release()
	return q.Record, s.desk.DropDraft(q.Number, q.Draft.Key, db.DraftRef{})
}

// Keep writes the draft of an edit, or drops the draft if work is nil. It returns the quote's number.
func (e *Editing) Keep(edit int, work *Work) (_ Number, err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	switch {
	case edit <= e.written:
	case work != nil:
		err = e.keep(e.service.draftOf(e.who, *work))
	case e.seen.Number != 0:
		err = e.service.desk.DropDraft(e.seen.Number, e.key, db.DraftRef{})
	}
	if err == nil {
		e.written = max(e.written, edit)
	}
	return e.seen.Number, err
}

func (e *Editing) keep(draft db.Draft) (err error) {
	if e.release == nil {
		if e.release, err = e.service.desk.LockDraft(e.key); err != nil {
			return err
		}
	}
	draft.Number, draft.Key, draft.Base = e.seen.Number, e.key, e.seen.Revisions
	number, err := e.service.desk.SaveDraft(draft)
	if err == nil {
		e.seen.Number = number
	}
	return err
}

// A Saving is what is asked of a save.
type Saving struct {
	Note  string
	Final bool
}

// Save writes an edit as a revision, unless the quote has been revised, bound or closed elsewhere.
// That drops the draft, so any later edit has to be kept again.
func (e *Editing) Save(edit int, work Work, asked Saving) (*Quote, error) {
	if err := fitsNote("the note", asked.Note); err != nil {
		return nil, err
	}
	s, err := prepare(e.service.Record(work.Quote, work.Basis.For(work.Quote), true), asked.Note, "", asked.Final)
	if err != nil {
		return nil, err
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	s.DraftKey = e.key
	q, err := e.service.write(e.who, e.seen.Number, func(w *writer) error {
		if status := w.quote.Status; status != e.seen.Status && (status == Bound || index.Closed(status)) {
			return refuse("%s was marked %s in another window", w.quote.Number, status)
		}
		if err := w.saw(e.seen.Revisions); err != nil {
			return err
		}
		return w.save(s)
	})
	if err != nil {
		return nil, err
	}
	e.seen, e.written = q.Summary, edit
	e.service.editors.set(e, q.Number)
	info := q.History[q.Revisions-1]
	s.Revision.N, s.Revision.By, s.Revision.At, s.Revision.Final = info.N, info.By, info.At, info.Final
	return &Quote{Record: q, Latest: s.Revision, Version: s.Version}, nil
}

// Follow makes the work follow on from what was done to the quote elsewhere.
func (e *Editing) Follow(q *Quote) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.seen = q.Summary
}

// Close leaves the draft, if there is one, for any window to take up. Nothing more is kept.
func (e *Editing) Close() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.service.editors.set(e, 0)
	e.written = math.MaxInt
	if e.release != nil {
		e.release()
		e.release = nil
	}
}
