package store

import (
	"errors"
	"slices"

	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// Which transactions a policy is open to, and how each is made up from what a person asks for.

// Voiding is the transaction that takes an entry as never made.
func Voiding(entry int) Transaction {
	return Transaction{Entry: policy.Entry{Kind: policy.EntryVoid, Voids: entry}}
}

// MayVoid reports whether an entry is a change, a report or an extension that still stands. A cancellation is undone by reinstating.
func (q *Quote) MayVoid(entry int) bool {
	kinds := []policy.EntryKind{policy.EntryChange, policy.EntryReport, policy.EntryExtend}
	return q.Account.Policy != nil && q.Account.Policy.VoidedBy(entry) == 0 && slices.Contains(kinds, q.Account.Lines[entry-1].Kind)
}

// Cancellation is the entry whose voiding would reinstate a policy, or 0.
func (q *Quote) Cancellation() int {
	for _, line := range slices.Backward(q.Account.Lines) {
		if line.Kind == policy.EntryCancel && q.Status == Cancelled {
			return line.Entry
		}
	}
	return 0
}

// MayExtend says why a policy's term cannot be extended, if it cannot.
func (q *Quote) MayExtend() error {
	p, err := q.policy()
	if err != nil {
		return err
	}
	if err := p.MayExtend(); err != nil {
		return refusal{err}
	}
	return nil
}

// InForceOn says why a policy has no version to show for a day, if it has none. One that was cancelled flat has its first day's.
func (q *Quote) InForceOn(day text.Date) error {
	p, err := q.policy()
	if err != nil {
		return err
	}
	effective, _ := p.Term()
	ends, _ := p.Ended()
	if day < effective || day >= ends && day != effective {
		return refuse("the policy is not in force on %s: it runs from %s to %s", day.InWords(), effective.InWords(), ends.InWords())
	}
	return nil
}

// ReportingCoverage is the coverage that a report is for when none is named: the one on a reporting form, or the first if several are.
func (q *Quote) ReportingCoverage() int {
	periods := q.Periods(LastDay)
	if len(periods) == 0 || periods[0].Coverage != periods[len(periods)-1].Coverage {
		return 0
	}
	return periods[0].Coverage
}

// Reporting is the transaction that reports a period's values. The file notes an estimate that is entered for an overdue report.
func Reporting(period policy.ReportPeriod, values *quote.Value) Transaction {
	t := Transaction{Entry: policy.Entry{Kind: policy.EntryReport, Coverage: period.Coverage, Period: period.N + 1, Values: values}}
	if period.Overdue && period.Estimate != nil && values.Equal(period.Estimate) {
		t.Note = "The same as the latest report, offered as an estimate"
	}
	return t
}

// A Clearing is a back-dated change, after the voids of the later changes that cannot be made again on top of it.
type Clearing struct {
	Transactions []Transaction
	// Voided are those later changes' entries, in the order that they were met.
	Voided []int
	Priced Priced
}

// ClearWayFor finds which later changes have to be voided to let a change in. It reports whether any such voiding does.
func (s *Service) ClearWayFor(who Person, q *Quote, change Transaction) (Clearing, bool) {
	c := Clearing{Transactions: []Transaction{change}}
	for {
		var err error
		if c.Priced, err = s.Price(who, q, c.Transactions...); err == nil {
			return c, len(c.Voided) > 0
		}
		refused, _ := errors.AsType[*policy.Refusal](err)
		if refused == nil || refused.Blocking == 0 || slices.Contains(c.Voided, refused.Blocking) {
			return Clearing{}, false
		}
		c.Transactions, c.Voided = slices.Insert(c.Transactions, 0, Voiding(refused.Blocking)), append(c.Voided, refused.Blocking)
	}
}

// MayRestore reports whether an earlier revision's inputs can be taken up again.
func (q *Quote) MayRestore() bool { return q.Status != Cancelled }

// Restoring gives an earlier revision's inputs as they are taken up. A policy has one option, so it takes only the first.
func (q *Quote) Restoring(old Version) *quote.Value {
	if q.IsPolicy() {
		return old.Quote.WithoutOptions()
	}
	return old.Quote
}
