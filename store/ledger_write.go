package store

import (
	"encoding/json"
	"slices"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store/internal/db"
	"loadline/tables"
	"loadline/tables/text"
)

func (a *Account) with(policy *policy.Policy, lines []Line) *Account {
	return &Account{Policy: policy, Lines: append(slices.Clip(a.Lines), lines...), Tables: a.Tables, kept: a.kept}
}

// post writes whatever of an account the desk does not hold yet. It returns what to do once that is on the disk.
func (w *writer) post(a *Account, draftKey string) (written func(), err error) {
	posting := db.Posting{Number: w.quote.Number, By: w.by, Status: Bound, DraftKey: draftKey}
	if err := a.putParts(w.tx, posting.Number); err != nil {
		return nil, err
	}
	for _, line := range a.Lines[len(w.quote.Ledger):] {
		posting.Entries = append(posting.Entries, entryOf(line))
		posting.Note = line.Reason
		if line.VoidsKind == policy.EntryCancel {
			posting.Note = "reinstated"
		}
	}
	if _, cancelled := a.Policy.Ended(); cancelled {
		posting.Status = Cancelled
	}
	posting.Facts, posting.ReportDue = w.factsOf(a.Policy), reportDue(a.Policy)
	figures, err := w.tx.LedgerPart(posting.Number, db.PartFigures, 0)
	if err != nil {
		return nil, err
	}
	w.posted = a
	w.quote, err = w.tx.Post(posting)
	return func() {
		a.kept = len(a.Lines)
		w.accounts.keep(w.quote, figures, a)
	}, err
}

// putParts keeps in full each entry that the desk does not hold yet, and what the versions were rated at.
func (a *Account) putParts(tx *db.Tx, number Number) error {
	for n := a.kept + 1; n <= len(a.Lines); n++ {
		line, err := json.Marshal(a.Lines[n-1])
		if err != nil {
			return err
		}
		if err := tx.PutLedgerPart(number, db.PartLine, n, line); err != nil {
			return err
		}
		if err := tx.PutLedgerPart(number, db.PartTransaction, n, a.Policy.SavedTransaction(n)); err != nil {
			return err
		}
	}
	return tx.PutLedgerPart(number, db.PartFigures, 0, a.Policy.SavedFigures())
}

// entryOf is a line in brief, for the quote's own record. That says who put it on this desk, and when.
func entryOf(line Line) Entry {
	inherited := len(line.Steps) == 0 // Any other line ends in a step.
	return Entry{Kind: db.EntryKind(line.Kind), On: line.On, Due: line.Due, Text: line.Text, HasParts: true, Inherited: inherited}
}

// factsOf is what the list shows of a policy: its last version.
func (w *writer) factsOf(policy *policy.Policy) db.Facts {
	last := policy.Version(LastDay)
	facts, was := Facts(last, rating.Rate(last, policy.Request(LastDay, rating.Premiums))), w.quote.Facts
	// A policy's open referrals are those of what is pending on it.
	facts.OpenReferrals, facts.Reviser, facts.Authority = was.OpenReferrals, was.Reviser, was.Authority
	if w.quote.History[w.quote.Revisions-1].Kind == kindNote {
		facts.FollowUp = was.FollowUp
	}
	return facts
}

// reportDue is the day from which a report that is not in is overdue, or "".
func reportDue(policy *policy.Policy) (due text.Date) {
	ends, _ := policy.Ended()
	for _, period := range policy.Periods(LastDay) {
		if day := min(period.To, ends); period.Overdue && (due == "" || day < due) {
			due = day
		}
	}
	return due
}

// putInForce marks a final quote as bound, writes its ledger and gives it its policy number.
func (w *writer) putInForce(account *Account, conditions []Condition, settings tables.Settings) (err error) {
	if err := move(w, Bound, "", conditions, new(entryOf(account.Lines[0]))); err != nil {
		return err
	}
	if _, err := w.post(account, ""); err != nil {
		return err
	}
	w.quote, err = w.tx.NumberPolicy(w.quote.Number, settings.WithDefaults().PolicyPrefix)
	return err
}
