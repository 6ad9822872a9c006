package store

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/tables/text"
)

// ErrLedgerMoved is the refusal to act on a ledger that has grown since it was shown.
var ErrLedgerMoved = errors.New("the ledger has moved on")

// A Transaction is an entry that someone asks for.
type Transaction struct {
	policy.Entry
	// AskedBy and Reason are a cancellation's. Note is for the file.
	AskedBy, Reason, Note string
	// NoticeSent is the day on which the company sent notice of its cancellation. The default is today.
	NoticeSent text.Date
	// FromFile is set when a change's quote comes from a file, and not from the editor.
	FromFile bool
	// Force lets a file whose stamp is out of date undo what has been entered since.
	Force bool
	// ApprovedBy names who approved the referrals that a change or an extension brings, where there is no team.
	ApprovedBy string

	// notes is set when a change's quote has new notes for the file.
	notes bool
	// approval is that of an approver on a team's desk.
	approval *rating.Approval
}

// Priced is what transactions come to.
type Priced struct {
	Lines []Line
	// After is the policy with them.
	After *policy.Policy
	// Cautions are what looks like a slip.
	Cautions []string
	// Open is what has to be answered or approved before they can be entered.
	Open []rating.Finding

	// ready are the transactions as they would be entered.
	ready []Transaction

	boundHere bool // as the Account has it
}

// Last is the last transaction's line.
func (p *Priced) Last() Line { return p.Lines[len(p.Lines)-1] }

// Barred is the first thing open that no approval can clear, such as too short a notice, or nil.
func (p *Priced) Barred() error {
	if at := slices.IndexFunc(p.Open, func(f rating.Finding) bool { return f.Subject == "" }); at >= 0 {
		return refuse("%s", p.Open[at].Message)
	}
	return nil
}

// Price works out what transactions would make due, in turn, and enters nothing. A *rating.Refusal may be in its error.
func (s *Service) Price(who Person, q *Quote, transactions ...Transaction) (Priced, error) {
	p, err := q.policy()
	if err != nil {
		return Priced{}, err
	}
	priced := Priced{After: p, boundHere: q.Account.boundHere()}
	for _, t := range transactions {
		if err := cmp.Or(fitsNote("who asked", t.AskedBy), fitsNote("the reason", t.Reason), fitsNote("the note", t.Note)); err != nil {
			return Priced{}, err
		}
		before := priced.After
		if t.Kind == policy.EntryChange {
			if err := q.undoesNoEntry(p, t); err != nil {
				return Priced{}, err
			}
			var open []rating.Finding
			if t.Quote, open, err = s.readyChange(who, before, t, priced.boundHere); err != nil {
				return Priced{}, err
			}
			priced.Open = append(priced.Open, open...)
		}
		var line policy.Line
		if priced.After, line, err = before.Enter(t.Entry); err != nil {
			return Priced{}, refusal{err}
		}
		particulars := Particulars{AskedBy: strings.TrimSpace(t.AskedBy), Reason: strings.TrimSpace(t.Reason),
			Note: strings.TrimSpace(t.Note)}
		if t.approval != nil {
			particulars.ApprovedBy = t.approval.By
		}
		switch t.Kind {
		case policy.EntryReport:
			priced.Open = append(priced.Open, s.notBegun(before, t)...)
		case policy.EntryCancel:
			open, err := s.checkNotice(q, t, &particulars)
			if err != nil {
				return Priced{}, err
			}
			priced.Open = append(priced.Open, open...)
		case policy.EntryExtend:
			open, err := s.referLongTerm(priced.After, t, &particulars)
			if err != nil {
				return Priced{}, err
			}
			priced.Open = append(priced.Open, open...)
		}
		priced.Lines = append(priced.Lines, Line{line, particulars})
		priced.Cautions = append(priced.Cautions, s.cautions(q, before, t, line)...)
		priced.ready = append(priced.ready, t)
	}
	member, _ := s.member(who)
	if s.team != nil && transactions[0].approval == nil {
		for _, found := range priced.forAuthority(p).ExcessesToEnter(member, s.Now()) {
			if !slices.ContainsFunc(priced.Open, func(f rating.Finding) bool { return f.Message == found.Message }) {
				priced.Open = append(priced.Open, found)
			}
		}
	}
	return priced, nil
}

// Enter prices transactions and enters them, all or none. Seen is how many entries the person was shown, or Any.
func (s *Service) Enter(who Person, number Number, seen int, transactions ...Transaction) (Record, Priced, error) {
	return s.enter(who, number, seen, "", transactions)
}

func (s *Service) enter(
	who Person, number Number, seen int, draftKey string, transactions []Transaction,
) (q Record, priced Priced, err error) {
	var written func()
	q, err = s.write(who, number, func(w *writer) error {
		account := s.account(w.tx, w.quote)
		if err := w.sawEntries(seen); err != nil {
			return err
		}
		if priced, err = s.Price(who, &Quote{Record: w.quote, Account: account}, transactions...); err != nil {
			return err
		}
		if err := w.saveNotes(transactions); err != nil {
			return err
		}
		written, err = w.postPriced(account, priced, w.by, draftKey)
		return err
	})
	if err != nil {
		return q, Priced{}, err
	}
	written()
	return q, priced, nil
}

// sawEntries refuses to act on a longer ledger than the person was shown.
func (w *writer) sawEntries(seen int) error {
	entries := len(w.quote.Ledger)
	if seen == Any || seen == entries || entries == 0 {
		return nil
	}
	last := w.quote.Ledger[entries-1]
	return refuse("%w: %s made entry %d (%s), so nothing was entered. Look at it, and try again",
		ErrLedgerMoved, cmp.Or(last.By, "another terminal"), entries, last.Text)
}

// postPriced enters lines in someone's name, unless anything about them is open.
func (w *writer) postPriced(account *Account, priced Priced, by, draftKey string) (written func(), err error) {
	if len(priced.Open) > 0 {
		return nil, refusal{NotReady{priced.Open}}
	}
	settings, _ := w.Settings() // Faulty settings hold up no entry, whose invoice then has the usual terms.
	for i := range priced.Lines {
		line := &priced.Lines[i]
		line.By, line.At = by, w.Now()
		line.InvoiceDays, line.PayTo = settings.InvoiceDays, settings.PayTo
	}
	return w.post(account.with(priced.After, priced.Lines), draftKey)
}

// saveNotes saves as a revision the notes for the file that come with a change.
func (w *writer) saveNotes(transactions []Transaction) error {
	if t := transactions[len(transactions)-1]; t.notes {
		return w.saveNotesOf(t.Quote, "")
	}
	return nil
}
