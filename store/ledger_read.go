package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"sync"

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
	if account.Fault = account.read(tx, q, figures, &s.editions); account.Fault == nil {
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

func (a *Account) read(tx *db.Tx, q Record, figures []byte, editions *editions) error {
	var saved []policy.SavedEntry
	for i, entry := range q.Ledger {
		text, err := tx.LedgerPart(q.Number, db.PartLine, i+1)
		if err == nil && text == nil && !entry.HasParts {
			break
		}
		var line Line
		if err != nil || json.Unmarshal(text, &line) != nil {
			return fmt.Errorf("entry %d is damaged; run loadline check", i+1)
		}
		a.Lines = append(a.Lines, line)
		if text, err = tx.LedgerPart(q.Number, db.PartTransaction, i+1); err != nil {
			return err
		}
		saved = append(saved, policy.SavedEntry{Transaction: text, Line: &line.Line})
	}
	bound, err := tx.Revision(q.Number, q.Ledger[0].Revision)
	if err != nil {
		return err
	}
	inputs, err := quote.Parse(string(bound.Inputs))
	if err == nil {
		a.Tables, err = editions.restore(bound.Tables)
	}
	if a.kept = len(saved); err == nil && a.kept > 0 {
		a.Policy, err = policy.Restore(inputs, rating.Request{Tables: a.Tables, Today: bound.At}, saved, figures)
	}
	if err == nil && a.kept < len(q.Ledger) {
		err = a.inherit(tx, q, inputs)
	}
	return err
}
