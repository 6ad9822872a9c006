package store

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/crashlog"
	"loadline/store/internal/db"
)

// migrations is the one list of what brings an earlier desk to today's format. Nothing outside this file knows an earlier format.
// None of them alters a revision, or the amount of a ledger line.
//
// The release that had format 2 brought a desk of format 1 up to date bit by bit, and could leave that unfinished.
// So the first three, which are for what format 1 stored, run on both.
func (s *Service) migrations() []db.Migration {
	return []db.Migration{
		{To: 3, Run: s.numberPolicies},              // 1
		{To: 3, Run: eachSound(s.keepLedgerInFull)}, // 2
		{To: 3, Run: eachSound(keepWhyClosed)},      // 3
		{To: 3, Run: eachSound(s.numberItems)},      // 4
		{To: 3, Run: eachSound(s.rewriteRow)},       // 5
	}
}

// OnMigrate has tell called before a desk of an earlier format is migrated, with the file that it has been backed up to.
func (s *Service) OnMigrate(tell func(backup string)) { s.desk.OnMigrate = tell }

// eachSound makes a migration of a step for one quote. A damaged quote is passed over, so that the rest still open.
func eachSound(step func(*db.Tx, Record) error) func(*db.Tx, []Number) error {
	return func(tx *db.Tx, numbers []Number) error {
		for _, number := range numbers {
			q, unread := tx.Quote(number)
			if unread != nil {
				continue
			}
			var err error
			_ = crashlog.Guard(func() error { // Nor does a quote that makes the step panic stop the rest.
				err = step(tx, q)
				return nil
			})
			if err != nil {
				return err
			}
		}
		return nil
	}
}

// numberPolicies gives a number, in order of binding, to each policy that has none.
func (s *Service) numberPolicies(tx *db.Tx, numbers []Number) error {
	var unnumbered []Record
	for _, number := range numbers {
		if q, err := tx.Quote(number); err == nil && len(q.Ledger) > 0 && q.Policy == "" {
			unnumbered = append(unnumbered, q)
		}
	}
	slices.SortStableFunc(unnumbered, func(a, b Record) int { return a.Ledger[0].At.Compare(b.Ledger[0].At) })
	settings, _ := s.Settings() // Faulty tables leave the usual prefix.
	for _, q := range unnumbered {
		if _, err := tx.NumberPolicy(q.Number, settings.WithDefaults().PolicyPrefix); err != nil {
			return err
		}
	}
	return nil
}

// numberItems saves a policy's figures afresh, with its items' lasting numbers, so that each reading need not work them out.
func (s *Service) numberItems(tx *db.Tx, q Record) error {
	account := s.account(tx, q)
	if account == nil || account.Policy == nil {
		return nil
	}
	return account.putParts(tx, q.Number)
}

// keepWhyClosed takes the reason that a quote was declined or lost out of its log, where format 1 kept it.
func keepWhyClosed(tx *db.Tx, q Record) error {
	if q.Status != Declined && q.Status != Lost || q.Details[q.Status] != "" {
		return nil
	}
	for _, event := range slices.Backward(q.Events) {
		_, note, moved := strings.Cut(event.Text, " to "+string(q.Status))
		if !moved {
			continue
		}
		closing, err := json.Marshal(Closing{Reason: strings.TrimPrefix(note, ": ")})
		q.Details = map[Status]string{q.Status: string(closing)}
		return cmp.Or(err, tx.RewriteRow(q))
	}
	return nil
}

// Format 1 kept a ledger line as an amount with its arithmetic in text, and saved a revision for each change and report.
const (
	oldChange db.EntryKind = "change"
	oldReport db.EntryKind = "report"
	// oldWithdrawal took back a report that was entered by mistake.
	oldWithdrawal db.EntryKind = "withdrawal"
)

// keepLedgerInFull turns such lines into entries that keep their amounts. Where that cannot be done, it keeps the lines alone,
// and the ledger can then be read but not added to.
func (s *Service) keepLedgerInFull(tx *db.Tx, q Record) error {
	if len(q.Ledger) == 0 || q.Ledger[0].HasParts {
		return nil
	}
	if line, err := tx.LedgerPart(q.Number, db.PartLine, 1); line != nil || err != nil {
		return nil //nolint:nilerr // It is kept in full already, or is damaged.
	}
	account, unpriced := s.inherit(tx, q)
	if unpriced == nil {
		return account.putParts(tx, q.Number)
	}
	for i := range q.Ledger {
		line, err := json.Marshal(oldLine(q.Ledger, i))
		if err := cmp.Or(err, tx.PutLedgerPart(q.Number, db.PartLine, i+1, line)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) inherit(tx *db.Tx, q Record) (*Account, error) {
	bound, err := s.boundVersion(tx, q)
	if err != nil {
		return nil, err
	}
	policy, lines, err := policy.InheritLedger(bound.Quote, q.Ledger[0].Due, nil,
		rating.Request{Tables: bound.Tables, Today: q.Ledger[0].At})
	if err != nil {
		return nil, err
	}
	account := &Account{Policy: policy, Lines: []Line{{lines[0], oldLine(q.Ledger, 0).Particulars}}}
	for i := 1; i < len(q.Ledger); i++ {
		entry, err := oldEntry(tx, q, i)
		if err != nil {
			return nil, err
		}
		line := oldLine(q.Ledger, i)
		if account.Policy, line.Line, err = account.Policy.Enter(entry); err != nil {
			return nil, err
		}
		account.Lines = append(account.Lines, line)
	}
	return account, nil
}

func oldEntry(tx *db.Tx, q Record, i int) (policy.Entry, error) {
	old, line := q.Ledger[i], oldLine(q.Ledger, i)
	entry := policy.Entry{Kind: line.Kind, On: old.On, Voids: line.Voids, Inherited: &old.Due}
	if old.Kind != oldChange && old.Kind != oldReport {
		return entry, nil
	}
	after, err := inputsOf(tx, q.Number, old.Revision)
	if err != nil || old.Kind == oldChange {
		entry.Quote = after
		return entry, err
	}
	before, err := inputsOf(tx, q.Number, old.Revision-1)
	if err != nil {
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

func oldLine(ledger []Entry, i int) Line {
	line := briefLine(ledger, i)
	switch old := ledger[i]; old.Kind {
	case oldChange:
		line.Note, line.Text = old.Text, ""
	case db.EntryCancel:
		line.Reason, line.Text = old.Text, ""
	case oldWithdrawal:
		line.Kind, line.VoidsKind, line.Voids = policy.EntryVoid, policy.EntryReport, withdrawn(ledger[:i])
	}
	return line
}

// withdrawn is the entry that a withdrawal after these took back: the latest report that still stood.
func withdrawn(ledger []Entry) int {
	standing := []int{0}
	for i, e := range ledger {
		if e.Kind == oldReport {
			standing = append(standing, i+1)
		} else if e.Kind == oldWithdrawal && len(standing) > 1 {
			standing = standing[:len(standing)-1]
		}
	}
	return standing[len(standing)-1]
}
