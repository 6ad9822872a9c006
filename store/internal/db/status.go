package db

import (
	"cmp"
	"maps"
	"strings"
	"time"

	"loadline/tables/text"
)

// Status is where a quote stands. Its value is the word to show.
type Status string

// The statuses. The first three follow from the latest revision, or from the newest draft while there is none.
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

// The kinds of ledger entry.
const (
	EntryBind   EntryKind = "bind"
	EntryChange EntryKind = "change"
	EntryReport EntryKind = "report"
	// EntryWithdrawal takes back a report that was entered by mistake.
	EntryWithdrawal EntryKind = "withdrawal"
	EntryCancel     EntryKind = "cancel"
	EntryVoid       EntryKind = "void"
	EntryCorrection EntryKind = "correction"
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

// SetStatus binds, cancels, declines or loses a quote. Only a Quoted quote can
// be bound, with a bind entry; only a Bound one cancelled, with a cancel entry;
// and only a Draft, Referred or Quoted one declined or lost, with no entry.
// If base is not the latest revision the error is a *ConflictError.
func (d *Desk) SetStatus(n Number, base int, to Status, by, note string, entry *Entry) (Quote, error) {
	return updated(d, func(tx *Tx) (Quote, error) {
		return tx.Move(Move{Number: n, Base: base, To: to, By: by, Note: note, Entry: entry})
	})
}

// Move asks for a change of status, by the rules of SetStatus.
type Move struct {
	Number   Number
	Base     int
	To       Status
	By, Note string
	Detail   string // what else is to be recorded, in the caller's own terms
	Entry    *Entry
}

// Move binds, cancels, declines or loses a quote.
func (tx *Tx) Move(m Move) (Quote, error) {
	return tx.change(m.Number, func(t *txn, h *head, now time.Time) error {
		if err := t.checkBase(h, m.Base); err != nil {
			return err
		}
		if err := h.mayMove(m.To, m.Entry); err != nil {
			return err
		}
		h.move(m.To, m.By, m.Note, now)
		if delete(h.Details, m.To); m.Detail != "" {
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

func (h *head) mayMove(to Status, entry *Entry) error {
	open := h.Status == StatusDraft || h.Status == StatusReferred || h.Status == StatusQuoted
	closing := to == StatusDeclined || to == StatusLost
	var why string
	switch {
	case to == h.Status:
		return fail(ErrRefused, "%s is already marked %s", h.Number, to)
	case to != StatusBound && to != StatusCancelled && !closing:
		why = "a quote can be marked only Bound, Cancelled, Declined or Lost"
	case to == StatusCancelled && h.Status != StatusBound:
		why = "only a bound quote can be cancelled"
	case to != StatusCancelled && h.Status == StatusBound:
		why = "it is bound, so cancel it instead"
	case to != StatusCancelled && h.Status == StatusCancelled:
		why = "it is cancelled"
	case to != StatusCancelled && !open:
		why = "it is " + strings.ToLower(string(h.Status)) + ", so reopen it first"
	case to == StatusBound && h.Status != StatusQuoted:
		why = "finalize it first"
	case to == StatusBound && (entry == nil || entry.Kind != EntryBind):
		why = "binding needs its premium for the ledger"
	case to == StatusCancelled && (entry == nil || entry.Kind != EntryCancel):
		why = "cancelling needs its return premium for the ledger"
	case closing && entry != nil:
		why = "only a bound quote has a ledger"
	default:
		return nil
	}
	return fail(ErrRefused, "%s cannot be marked %s: %s", h.Number, to, why)
}

// Reopen takes a declined or lost quote back to the status that its latest
// revision implies.
func (d *Desk) Reopen(n Number, by string) (Quote, error) {
	return d.change(n, func(t *txn, h *head, now time.Time) error {
		if h.Status != StatusDeclined && h.Status != StatusLost {
			return fail(ErrRefused, "%s is marked %s: only a declined or lost quote can be reopened", n, h.Status)
		}
		to := impliedStatus(false, h.Facts)
		if h.Revisions > 0 {
			latest := t.revisionInfo(n, h.Revisions)
			if latest.Damaged {
				return damagedRevision(n, latest.N)
			}
			to = impliedStatus(latest.Final, h.Facts)
		}
		h.move(to, by, "reopened", now)
		return nil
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

// takeFacts lists a quote that has no revision as its newest draft has it.
func (h *head) takeFacts(facts Facts) {
	if h.Facts = facts; h.Status == StatusDraft || h.Status == StatusReferred {
		h.Status = impliedStatus(false, facts)
	}
}

func impliedStatus(final bool, facts Facts) Status {
	switch {
	case final:
		return StatusQuoted
	case facts.OpenReferrals > 0:
		return StatusReferred
	}
	return StatusDraft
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
