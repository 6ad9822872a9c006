package store

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/internal/db"
)

// A format 1 desk kept a line as an amount with its arithmetic in text, and a revision for each change and
// report. Reading turns those into entries that keep their amounts, and writes nothing.

// inherit adds the entries that the desk does not hold in full.
func (a *Account) inherit(tx *db.Tx, q Record, bound *quote.Value) error {
	for i := a.kept; i < len(q.Ledger); i++ {
		var line policy.Line
		if i == 0 {
			policy, lines, err := policy.InheritLedger(bound, q.Ledger[0].Due, nil, rating.Request{Tables: a.Tables, Today: q.Ledger[0].At})
			if err != nil {
				return fmt.Errorf("its quote no longer rates as it was bound. %w", err)
			}
			a.Policy, line = policy, lines[0]
		} else {
			entry, err := inheritedEntry(tx, q, i)
			if err == nil {
				a.Policy, line, err = a.Policy.Enter(entry)
			}
			if err != nil {
				return err
			}
		}
		a.Lines = append(a.Lines, Line{line, briefLine(q.Ledger, i).Particulars})
	}
	return nil
}

func inheritedEntry(tx *db.Tx, q Record, i int) (policy.Entry, error) {
	old, brief := q.Ledger[i], briefLine(q.Ledger, i)
	entry := policy.Entry{Kind: brief.Kind, Voids: brief.Voids, Inherited: &old.Due}
	entry.On = old.On
	if old.Kind != db.EntryChange && old.Kind != db.EntryReport {
		return entry, nil
	}
	var before *quote.Value
	after, err := inputsOf(tx, q.Number, old.Revision)
	if err != nil || old.Kind == db.EntryChange {
		entry.Quote = after
		return entry, err
	}
	if before, err = inputsOf(tx, q.Number, old.Revision-1); err != nil {
		return entry, err
	}
	// A report is the one that its revision has and the one before lacks.
	for _, report := range policy.ReportsIn(after) {
		if report.Period > len(before.At(quote.Index("coverages", report.Coverage)+".reporting.reports").Items()) {
			entry.Coverage, entry.Period, entry.Values = report.Coverage, report.Period, report.Values
		}
	}
	return entry, nil
}

func inputsOf(tx *db.Tx, number Number, n int) (*quote.Value, error) {
	revision, err := tx.Revision(number, n)
	if err != nil {
		return nil, err
	}
	return quote.Parse(string(revision.Inputs))
}

// briefLine is a line as far as the quote's own record has it.
func briefLine(ledger []Entry, i int) Line {
	old := ledger[i]
	line := Line{
		policy.Line{Entry: i + 1, Kind: policy.EntryKind(old.Kind), On: old.On, Text: old.Text, Due: old.Due, Charged: Charged(Record{Ledger: ledger[:i+1]})},
		Particulars{By: old.By, At: old.At, Written: old.Steps},
	}
	line.Bill = rating.Bill{Premium: old.Due, Total: decimal.NewFromInt(old.Due)}
	switch {
	case old.HasParts:
	case old.Kind == db.EntryChange:
		line.Note, line.Text = old.Text, ""
	case old.Kind == db.EntryCancel:
		line.Reason, line.Text = old.Text, ""
	case old.Kind == db.EntryWithdrawal:
		line.Kind, line.VoidsKind, line.Voids = policy.EntryVoid, policy.EntryReport, withdrawn(ledger[:i])
	}
	return line
}

// withdrawn is the entry that a withdrawal after these took back: the latest report that still stood.
func withdrawn(ledger []Entry) int {
	standing := []int{0}
	for i, e := range ledger {
		if e.Kind == db.EntryReport {
			standing = append(standing, i+1)
		} else if e.Kind == db.EntryWithdrawal && len(standing) > 1 {
			standing = standing[:len(standing)-1]
		}
	}
	return standing[len(standing)-1]
}

// A Misfit is a policy that an earlier Loadline began, and for which the rules now give another total, or none.
type Misfit struct {
	Summary
	What string
}

// Misfits lists them.
func (s *Service) Misfits() (misfits []Misfit, err error) {
	listing, err := s.List()
	if err != nil {
		return nil, err
	}
	var policies []Number
	for _, row := range slices.Backward(listing.Rows) {
		if row.Status == Bound || row.Status == Cancelled {
			policies = append(policies, row.Number)
		}
	}
	err = s.eachQuote(policies, func(tx *db.Tx, q Record) error {
		account := s.account(tx, q)
		switch {
		case account == nil:
		case account.Fault != nil:
			misfits = append(misfits, Misfit{q.Summary, "can be read but not added to: " + account.Fault.Error()})
		case account.Correction() != "":
			misfits = append(misfits, Misfit{q.Summary, account.Correction()})
		case account.Policy.Irregular() != nil:
			entries := strings.Join(account.Policy.Irregular(), " and ")
			misfits = append(misfits, Misfit{q.Summary, "has " + entries + ", which Loadline would now refuse; it stands as it was charged"})
		}
		return nil
	})
	return misfits, err
}
