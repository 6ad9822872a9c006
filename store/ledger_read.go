package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/internal/db"
)

// accounts are the policies that were last read or written, so that working on one does not read it again and again.
type accounts struct {
	mu     sync.Mutex
	recent []recentAccount
}

// A recentAccount is good for as long as the desk has the same entries and figures.
type recentAccount struct {
	*Account
	number  Number
	ledger  []Entry
	figures []byte
}

const mostRecentAccounts = 8

func (c *accounts) find(q Record, figures []byte) *Account {
	c.mu.Lock()
	defer c.mu.Unlock()
	same := func(a, b Entry) bool {
		return a.At.Equal(b.At) && a.Kind == b.Kind && a.On == b.On && a.Due == b.Due && a.Text == b.Text
	}
	for _, r := range c.recent {
		if r.number == q.Number && bytes.Equal(r.figures, figures) && slices.EqualFunc(r.ledger, q.Ledger, same) {
			return r.Account
		}
	}
	return nil
}

func (c *accounts) keep(q Record, figures []byte, account *Account) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.recent = slices.DeleteFunc(c.recent, func(r recentAccount) bool { return r.number == q.Number })
	c.recent = append(c.recent[max(0, len(c.recent)+1-mostRecentAccounts):], recentAccount{account, q.Number, q.Ledger, figures})
}

// account reads a policy's ledger. It is nil for a quote that has none.
func (s *Service) account(tx *db.Tx, q Record) *Account {
	if len(q.Ledger) == 0 {
		return nil
	}
	figures, _ := tx.LedgerPart(q.Number, db.PartFigures, 0) // Damaged figures are worked out again.
	account := s.accounts.find(q, figures)
	if account != nil {
		return account
	}
	account = &Account{}
	account.Fault = s.readAccount(account, tx, q, figures)
	if account.Fault == nil {
		s.accounts.keep(q, figures, account)
		return account
	}
	// The quote's own record has each line in brief.
	account.Policy = nil
	for i := len(account.Lines); i < len(q.Ledger); i++ {
		account.Lines = append(account.Lines, briefLine(q.Ledger, i))
	}
	return account
}

// readAccount fills in as many lines as it can before it fails.
func (s *Service) readAccount(a *Account, tx *db.Tx, q Record, figures []byte) error {
	for n := 1; n <= len(q.Ledger); n++ {
		var line Line
		text, err := tx.LedgerPart(q.Number, db.PartLine, n)
		if err != nil || json.Unmarshal(text, &line) != nil {
			return fmt.Errorf("entry %d is damaged; run loadline check", n)
		}
		a.Lines = append(a.Lines, line)
	}
	var saved []policy.SavedEntry
	for i := range a.Lines {
		transaction, err := tx.LedgerPart(q.Number, db.PartTransaction, i+1)
		if err != nil {
			return err
		}
		if transaction == nil {
			return fmt.Errorf("only the amount of entry %d is known, so it cannot be priced again", i+1)
		}
		saved = append(saved, policy.SavedEntry{Transaction: transaction, Line: new(a.Lines[i].Line)})
	}
	bound, err := s.boundVersion(tx, q)
	if err != nil {
		return err
	}
	a.Tables, a.kept = bound.Tables, len(saved)
	a.Policy, err = policy.Restore(bound.Quote, rating.Request{Tables: a.Tables, Today: bound.at}, saved, figures)
	return err
}

// A boundVersion is the revision that a policy was bound on, without its worksheet.
type boundVersion struct {
	Version
	at time.Time
}

func (s *Service) boundVersion(tx *db.Tx, q Record) (bound boundVersion, err error) {
	revision, err := tx.Revision(q.Number, q.Ledger[0].Revision)
	if err != nil {
		return bound, err
	}
	bound.at = revision.At
	if bound.Quote, err = quote.Parse(string(revision.Inputs)); err == nil {
		bound.Tables, err = s.editions.restore(revision.Tables)
	}
	return bound, err
}

// briefLine is a line as far as the quote's own record has it.
func briefLine(ledger []Entry, i int) Line {
	entry := ledger[i]
	line := policy.Line{Entry: i + 1, Kind: policy.EntryKind(entry.Kind), On: entry.On, Text: entry.Text, Due: entry.Due}
	line.Charged = Charged(Record{Ledger: ledger[:i+1]})
	line.Bill = rating.Bill{Premium: entry.Due, Total: decimal.NewFromInt(entry.Due)}
	return Line{line, Particulars{By: entry.By, At: entry.At, Written: entry.Steps}}
}

func inputsOf(tx *db.Tx, number Number, n int) (*quote.Value, error) {
	revision, err := tx.Revision(number, n)
	if err != nil {
		return nil, err
	}
	return quote.Parse(string(revision.Inputs))
}
