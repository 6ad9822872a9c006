package db

import (
	"cmp"
	"maps"
	"time"

	"loadline/tables/text"
)

// Status is where a quote stands. Its value is the word to show.
type Status string

// The statuses. The caller decides which a quote may have.
const (
	StatusDraft     Status = "Draft"
	StatusReferred  Status = "Referred"
	StatusQuoted    Status = "Quoted"
	StatusBound     Status = "Bound"
	StatusDeclined  Status = "Declined"
	StatusLost      Status = "Lost"
	StatusCancelled Status = "Cancelled"
)

// EntryKind says what a ledger entry is for.
type EntryKind string

// The kinds of ledger entry that a row tells of. Any other is in the caller's own terms.
const (
	EntryBind   EntryKind = "bind"
	EntryCancel EntryKind = "cancel"
)

// Entry is a line in a bound quote's ledger. The desk sets Revision, and fills
// in By and At if they are left empty.
type Entry struct {
	Kind     EntryKind `json:"kind"`
	On       text.Date `json:"on"` // the day on which it takes effect
	Revision int       `json:"revision"`
	Due      int64     `json:"due"` // negative for a return
	Text     string    `json:"text,omitempty"`
	Steps    []string  `json:"steps,omitempty"` // its arithmetic
	By       string    `json:"by,omitempty"`
	At       time.Time `json:"at"`
	// HasParts is set when its transaction and its whole line are kept too: see LedgerPart.
	HasParts bool `json:"parts,omitempty"`
	// Inherited is set when such a line keeps an amount that an earlier arithmetic gave.
	Inherited bool `json:"inherited,omitempty"`
}

// Move asks for a change of status.
type Move struct {
	Number   Number
	To       Status
	By, Note string
	Detail   string // what else is to be recorded, in the caller's own terms
	Entry    *Entry
}

// Move sets a quote's status, logs that, and adds the Entry, if any, to its ledger.
func (tx *Tx) Move(m Move) (Quote, error) {
	return tx.change(m.Number, func(t *txn, h *head, now time.Time) error {
		h.move(m.To, m.By, m.Note, now)
		delete(h.Details, m.To)
		if m.Detail != "" {
			details := map[Status]string{m.To: m.Detail}
			maps.Copy(details, h.Details)
			h.Details = details
		}
		if m.Entry == nil {
			return nil
		}
		return h.enter(*m.Entry, h.Revisions, m.By, now)
	})
}

// SetArchived puts a quote away or brings it back. Its status stays as it is.
func (d *Desk) SetArchived(n Number, archived bool, by string) (Quote, error) {
	return d.change(n, func(t *txn, h *head, now time.Time) error { return t.archive(h, archived, by, now) })
}

func (t *txn) archive(h *head, archived bool, by string, at time.Time) error {
	if h.Archived == archived {
		return nil
	}
	h.Archived = archived
	text := "Brought back from the archive"
	if archived {
		text = "Archived"
	}
	h.Events = append(h.Events, Event{At: at, By: by, Text: text})
	if h.Revisions > 0 {
		return nil
	}
	// A renewal put away before it was ever saved leaves the old quote still due.
	return t.linkRenewal(h, !archived, at)
}

// listAs gives a quote that has no revision the row of its newest draft. A status that was set by Move stays.
func (h *head) listAs(draft Draft) {
	h.Facts = draft.Facts
	if h.Status == StatusDraft || h.Status == StatusReferred {
		h.Status = cmp.Or(draft.Status, StatusDraft)
	}
}

// move sets the status and logs it, if that is a change.
func (h *head) move(to Status, by, note string, at time.Time) {
	if to == h.Status {
		return
	}
	text := string(h.Status) + " to " + string(to)
	if note != "" {
		text += ": " + note
	}
	h.Status, h.Events = to, append(h.Events, Event{At: at, By: by, Text: text})
}

func (h *head) enter(e Entry, revision int, by string, at time.Time) error {
	if e.On.Time().IsZero() {
		return fail(ErrRefused, "the ledger of %s needs a date written like 2027-03-01, not %.40q", h.Number, e.On)
	}
	e.Revision, e.By = revision, cmp.Or(e.By, by)
	if e.At.IsZero() {
		e.At = at
	}
	h.Ledger = append(h.Ledger, e)
	return nil
}
