package db

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"loadline/store/internal/record"
	"loadline/tables/text"
)

// Draft is the unsaved work of one editing window. Each window writes under its
// own Key, so two windows on one quote never overwrite each other.
type Draft struct {
	Number Number // 0 gives a new quote its number, with no revision yet
	Key    string // unique to one editing window; 1 to 200 bytes
	Base   int    // the revision that the work started from
	// On is the day of a mid-term change, and Entries how many the ledger had when it was begun.
	On      text.Date
	Entries int
	Inputs  []byte
	Tables  []byte // may be nil
	Facts
	Status    Status // the quote's, while it has no revision
	Place     string // where the cursor was, in the editor's own terms
	RenewalOf Number // read only when a new quote is made
	By        string
	At        time.Time // the desk's clock, if saved as zero
	Replaces  DraftRef  // the draft that this one was resumed from; not stored
	Stamp     uint64    // set by the desk, afresh on each write
}

// DraftRef names a draft as it was when read. Given as Replaces, it removes
// that draft unless its own window has written it since. The zero value names none.
type DraftRef struct {
	Key   string
	Stamp uint64
}

// Ref returns what to give as Replaces after resuming a draft read by Drafts.
func (d Draft) Ref() DraftRef { return DraftRef{d.Key, d.Stamp} }

const maxDraftKey = 200

type draftRecord struct {
	Base    int       `json:"base,omitempty"`
	On      text.Date `json:"on,omitempty"`
	Entries int       `json:"entries,omitempty"`
	Facts   Facts     `json:"facts"`
	Status  Status    `json:"status,omitempty"`
	Tables  string    `json:"tables,omitempty"`
	Place   string    `json:"place,omitempty"`
	By      string    `json:"by,omitempty"`
	At      time.Time `json:"at"`
	Stamp   uint64    `json:"stamp"`
}

// SaveDraft writes a window's draft and returns the quote's number. Neither the
// quote's status nor a newer revision stands in its way.
func (d *Desk) SaveDraft(draft Draft) (Number, error) {
	return updated(d, func(tx *Tx) (Number, error) { return tx.SaveDraft(draft) })
}

// SaveDraft writes a window's draft and returns the quote's number.
func (tx *Tx) SaveDraft(draft Draft) (Number, error) {
	if draft.Key == "" || len(draft.Key) > maxDraftKey {
		return 0, fail(ErrRefused, "a draft needs a key of 1 to %d characters", maxDraftKey)
	}
	stored := draftRecord{
		Base: draft.Base, On: draft.On, Entries: draft.Entries, Facts: draft.Facts, Tables: tablesID(draft.Tables),
		Status: draft.Status, Place: draft.Place, By: draft.By, At: tx.desk.orNow(draft.At),
	}
	return within(tx, func(t *txn) (Number, error) {
		h, err := t.headOrNew(draft.Number, draft.RenewalOf, stored.At)
		if err != nil {
			return 0, err
		}
		if err := t.revive(h, stored.By, stored.At); err != nil {
			return 0, err
		}
		if err := t.dropDrafts(h.Number, "", draft.Replaces); err != nil {
			return 0, err
		}
		draft.Number, stored.Stamp = h.Number, t.Seq+1
		if err := t.putDraft(draft, stored); err != nil {
			return 0, err
		}
		if h.Revisions == 0 {
			h.listAs(draft)
		}
		return h.Number, t.putHead(h, stored.At)
	})
}

// Drafts returns a quote's drafts, newest first. It leaves out any that is
// damaged, which Quote reports, and fails if that leaves nothing to open.
func (d *Desk) Drafts(n Number) (drafts []Draft, err error) {
	err = d.view(noSuchQuote(n), func(t *txn) (err error) {
		drafts, err = (&Tx{txn: t, desk: d}).Drafts(n)
		return err
	})
	return drafts, err
}

// Drafts returns a quote's drafts, newest first.
func (tx *Tx) Drafts(n Number) ([]Draft, error) {
	return within(tx, func(t *txn) ([]Draft, error) {
		h, err := t.head(n)
		if err != nil {
			return nil, err
		}
		drafts, _ := t.drafts(n)
		if len(drafts) == 0 && h.Revisions == 0 {
			return nil, damagedPart(fmt.Sprintf("the draft of %s", n))
		}
		for i := range drafts {
			drafts[i].RenewalOf = h.RenewalOf
		}
		return drafts, nil
	})
}

// DropDraft discards a window's draft and the one it resumed, where they exist.
// If that would leave a quote with no revision and no draft, the quote is
// archived instead, draft and all; writing to it again brings it back.
func (d *Desk) DropDraft(n Number, key string, replaces DraftRef) error {
	_, err := d.change(n, func(t *txn, h *head, now time.Time) error {
		if h.Revisions == 0 {
			drafts, _ := t.drafts(n)
			drafts = slices.DeleteFunc(drafts, func(d Draft) bool { return d.Key == key || d.Ref() == replaces })
			if len(drafts) == 0 {
				return t.archive(h, true, "", now)
			}
			h.listAs(drafts[0])
		}
		return t.dropDrafts(n, key, replaces)
	})
	return err
}

// revive brings back a quote that was put away before its first revision.
func (t *txn) revive(h *head, by string, at time.Time) error {
	if h.Revisions > 0 {
		return nil
	}
	return t.archive(h, false, by, at)
}

func (t *txn) putDraft(draft Draft, stored draftRecord) error {
	text, err := json.Marshal(stored)
	if err != nil {
		return err
	}
	if err := t.putTables(stored.Tables, draft.Tables); err != nil {
		return err
	}
	return t.put(draftsBucket, draftKey(draft.Number, draft.Key), record.Pack(record.Join(text, draft.Inputs)))
}

func (t *txn) dropDrafts(n Number, key string, replaces DraftRef) error {
	b := t.bucket(draftsBucket)
	if old, err := t.draft(n, replaces.Key); err == nil && old.Ref() == replaces {
		if err := b.Delete(draftKey(n, replaces.Key)); err != nil {
			return err
		}
	}
	return b.Delete(draftKey(n, key))
}

// drafts returns the drafts that can be read, and whether any cannot.
func (t *txn) drafts(n Number) (drafts []Draft, damaged bool) {
	for key := range t.keys(draftsBucket, n) {
		if draft, err := t.draft(n, string(key[8:])); err == nil {
			drafts = append(drafts, draft)
		} else {
			damaged = true
		}
	}
	slices.SortFunc(drafts, func(a, b Draft) int { return cmp.Compare(b.Stamp, a.Stamp) })
	return drafts, damaged
}

func (t *txn) draft(n Number, key string) (Draft, error) {
	payload, err := t.get(draftsBucket, draftKey(n, key))
	if err != nil {
		return Draft{}, err
	}
	text, inputs, err := record.Split(payload)
	if err != nil {
		return Draft{}, err
	}
	var r draftRecord
	if err := json.Unmarshal(text, &r); err != nil {
		return Draft{}, err
	}
	tables, err := t.tables(r.Tables)
	return Draft{
		Number: n, Key: key, Base: r.Base, On: r.On, Entries: r.Entries, Inputs: inputs, Tables: tables,
		Facts: r.Facts, Status: r.Status, Place: r.Place, By: r.By, At: r.At, Stamp: r.Stamp,
	}, err
}
