package db

import (
	"bytes"
	"cmp"

	"loadline/store/internal/record"
)

// Save asks for a new revision.
type Save struct {
	Number    Number // 0 makes a new quote
	Base      int    // the revision that the work started from; 0 if there was none
	Revision  Revision
	DraftKey  string   // the saving window's draft, which is dropped
	Replaces  DraftRef // the draft that the window resumed, if any
	RenewalOf Number   // read only when a new quote is made
	// KeepStatus leaves the quote's status as it is.
	KeepStatus bool
}

// Save appends a revision, drops its draft and sets the status. If Base is not the latest revision the error is a *ConflictError.
func (tx *Tx) Save(s Save) (Quote, error) {
	r := tx.desk.prepare(s.Revision, tablesID(s.Revision.Tables))
	return tx.ending(func(t *txn) (*head, error) {
		h, err := t.headOrNew(s.Number, s.RenewalOf, r.At)
		if err != nil {
			return nil, err
		}
		if s.Number != 0 {
			if err := t.checkBase(h, s.Base); err != nil {
				return nil, err
			}
		}
		if !s.KeepStatus {
			h.move(r.Status, r.By, "", r.At)
		}
		if err := t.dropDrafts(h.Number, s.DraftKey, s.Replaces); err != nil {
			return nil, err
		}
		return h, t.appendRevision(h, r)
	})
}

// Add makes a new quote of each revision, all or nothing, and returns their
// numbers. Other terminals wait meanwhile, so give it a few thousand at most.
func (d *Desk) Add(revisions []Revision) ([]Number, error) {
	if len(revisions) == 0 {
		return nil, nil
	}
	ready := make([]prepared, len(revisions))
	var id string
	for i, r := range revisions {
		if i == 0 || !bytes.Equal(r.Tables, revisions[i-1].Tables) {
			id = tablesID(r.Tables)
		}
		ready[i] = d.prepare(r, id)
	}
	var numbers []Number
	err := d.update(func(t *txn) error {
		for _, r := range ready {
			h, err := t.headOrNew(0, 0, r.At)
			if err != nil {
				return err
			}
			h.move(r.Status, r.By, "", r.At)
			if err := t.appendRevision(h, r); err != nil {
				return err
			}
			numbers = append(numbers, h.Number)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return numbers, nil
}

// prepared is a revision with the slow work done, before the desk is locked.
type prepared struct {
	Revision
	body     record.Packed
	tablesID string
}

func (d *Desk) prepare(r Revision, tablesID string) prepared {
	r.At, r.Status = d.orNow(r.At), cmp.Or(r.Status, StatusDraft)
	return prepared{r, record.PackPair(r.Inputs, r.Result), tablesID}
}

func (t *txn) checkBase(h *head, base int) error {
	if base != h.Revisions {
		return &ConflictError{h.Number, t.revisionInfo(h.Number, h.Revisions)}
	}
	return nil
}

func (t *txn) appendRevision(h *head, r prepared) error {
	if err := t.revive(h, r.By, r.At); err != nil {
		return err
	}
	h.Revisions++
	h.Facts = r.Facts
	r.Words = ""
	key := revisionKey(h.Number, h.Revisions)
	stored := revisionRecord{
		By: r.By, At: r.At, Note: r.Note, Final: r.Final, Kind: r.Kind,
		Status: r.Status, Facts: r.Facts, Tables: r.tablesID, Premiums: r.Premiums,
	}
	if err := putJSON(t, historyBucket, key, stored); err != nil {
		return err
	}
	if err := t.put(bodiesBucket, key, r.body); err != nil {
		return err
	}
	if err := t.putTables(r.tablesID, r.Tables); err != nil {
		return err
	}
	return t.putHead(h, r.At)
}
