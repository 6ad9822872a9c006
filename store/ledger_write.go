package store

import (
	"cmp"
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
	for i := a.kept; i < len(a.Lines); i++ {
		line := a.Lines[i]
		text, err := json.Marshal(line)
		if err != nil {
			return nil, err
		}
		if err := cmp.Or(w.tx.PutLedgerPart(posting.Number, db.PartLine, i+1, text),
			w.tx.PutLedgerPart(posting.Number, db.PartTransaction, i+1, a.Policy.SavedTransaction(i+1))); err != nil {
			return nil, err
		}
		if i >= len(w.quote.Ledger) {
			posting.Entries = append(posting.Entries, entryOf(line))
		}
		if posting.Note = line.Reason; line.VoidsKind == policy.EntryCancel {
			posting.Note = "reinstated"
		}
	}
	if _, cancelled := a.Policy.Ended(); cancelled {
		posting.Status = Cancelled
	}
	posting.Facts, posting.ReportDue = w.factsOf(a.Policy), reportDue(a.Policy)
	figures := a.Policy.SavedFigures()
	if err := w.tx.PutLedgerPart(posting.Number, db.PartFigures, 0, figures); err != nil {
		return nil, err
	}
	w.posted = a
	w.quote, err = w.tx.Post(posting)
	return func() {
		a.kept = len(a.Lines)
		w.accounts.keep(w.quote, figures, a)
	}, err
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
