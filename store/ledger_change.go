package store

import (
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// A mid-term change as it is typed: an edit of the version that stands on its day.

// MayChange says why a policy cannot change on a day, if it cannot.
func (q *Quote) MayChange(on text.Date) error {
	policy, err := q.policy()
	if err != nil {
		return err
	}
	if err := policy.MayChange(on); err != nil {
		return refusal{err}
	}
	return nil
}

// Changing returns the policy for an editor that makes a change from a day. Its Version is the one that stands then.
func (q *Quote) Changing(on text.Date) (*Quote, error) {
	if err := q.MayChange(on); err != nil {
		return nil, err
	}
	changing := *q
	changing.On, changing.Version = on, q.VersionOn(on)
	return &changing, nil
}

// Carried moves a change that is being typed onto another day's version, or onto the policy as it is now.
func Carried(edited *quote.Value, from, onto *Quote) *quote.Value {
	if edited == from.Version.Quote {
		return onto.Version.Quote
	}
	return policy.Carry(from.Version.Quote, edited, onto.Version.Quote)
}

// DraftDay is the day of a policy's unfinished change. It is zero if none was chosen.
func (q *Quote) DraftDay() text.Date { return q.Draft.On }

// resumeChange carries a draft over whatever has been entered since it was begun.
func (q *Quote) resumeChange(draft *quote.Value) *quote.Value {
	base, err := quote.Parse(string(q.Latest.Inputs)) // One without a day was begun on a revision.
	if q.Draft.On != "" || err != nil {
		base = q.Account.Policy.AsEntered(q.Draft.Entries).Version(q.DraftDay())
	}
	if base = withNotesOf(q.Version.Quote, base); base.Equal(q.Version.Quote) {
		return draft
	}
	return policy.Carry(base, draft, q.Version.Quote)
}

// Change is the transaction for a quote as it has been edited and tidied.
func (q *Quote) Change(edited *quote.Value) Transaction {
	return Transaction{Entry: policy.Entry{Kind: policy.EntryChange, On: q.On, Quote: edited},
		notes: withNotesOf(q.Version.Quote, edited) != edited}
}

// OnlyNotes reports whether an edit of a policy alters nothing but notes for the file, which are no change.
func (q *Quote) OnlyNotes(edited *quote.Value) bool {
	return !edited.Equal(q.Version.Quote) && withNotesOf(q.Version.Quote, edited).Equal(q.Version.Quote)
}

// Anew gives the two changes that rate a coverage on its new size in place of one, or nil.
func (q *Quote) Anew(change Transaction) (transactions []Transaction) {
	for _, entry := range q.Account.Policy.RateAnew(change.Entry) {
		change.Entry = entry
		transactions = append(transactions, change)
	}
	return transactions
}

// Enter enters the change that a window has typed, with any transactions that go before it, and drops its draft.
func (e *Editing) Enter(edit int, q *Quote, transactions ...Transaction) (Priced, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	_, priced, err := e.service.enter(e.who, q.Number, len(q.Ledger), e.key, transactions)
	if err == nil {
		e.written = edit
	}
	return priced, err
}

// SaveNotes saves a policy's notes for the file from a window, and drops its draft.
func (e *Editing) SaveNotes(edit int, edited *quote.Value) (Record, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	q, err := e.service.write(e.who, e.seen.Number, func(w *writer) error { return w.saveNotesOf(edited, e.key) })
	if err == nil {
		e.written = edit
	}
	return q, err
}

func (w *writer) saveNotesOf(edited *quote.Value, draftKey string) error {
	latest, err := w.latest()
	if err != nil {
		return err
	}
	s, err := prepare(w.Record(withNotesOf(edited, latest.Quote), latest.Tables, false), "Notes for the file", kindNote, true)
	if err != nil {
		return err
	}
	s.Number, s.Base, s.Revision.By, s.KeepStatus, s.DraftKey = w.quote.Number, w.quote.Revisions, w.by, true, draftKey
	listed := db.Posting{Number: s.Number, Status: w.quote.Status, Facts: w.quote.Facts, ReportDue: w.quote.ReportDue}
	listed.Facts.FollowUp = s.Revision.FollowUp
	if _, err = w.tx.Save(s.Save); err == nil {
		w.quote, err = w.tx.Post(listed) // The list goes on showing the last version, and not the one that was bound.
	}
	return err
}
