package store

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/index"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// On a team's desk a transaction that needs an approval waits beside its policy, one at a time,
// and is entered when it is approved. Until then the policy is as it was.

// A Pending is what has been referred on a policy. Its tags are part of the desk's format.
type Pending struct {
	Login string    `json:"login"`
	By    string    `json:"by"`
	At    time.Time `json:"at"`
	What  string    `json:"what"`
	// Entries is how many the ledger had, and Serial counts the referrals made on the policy.
	Entries      int                  `json:"entries"`
	Serial       int                  `json:"serial"`
	Transactions []pendingTransaction `json:"transactions,omitempty"`
	// Answer is the note with which it was sent back.
	Answer string `json:"answer,omitempty"`
}

type pendingTransaction struct {
	Kind       policy.EntryKind `json:"kind"`
	On         time.Time        `json:"on,omitzero"`
	To         text.Date        `json:"to,omitempty"`
	Quote      json.RawMessage  `json:"quote,omitempty"`
	Coverage   int              `json:"coverage,omitempty"`
	Period     int              `json:"period,omitempty"`
	Values     json.RawMessage  `json:"values,omitempty"`
	Voids      int              `json:"voids,omitempty"`
	AskedBy    string           `json:"asked_by,omitempty"`
	Reason     string           `json:"reason,omitempty"`
	Note       string           `json:"note,omitempty"`
	NoticeSent text.Date        `json:"notice_sent,omitempty"`
}

func pendingOf(tx *db.Tx, number Number) (p Pending) {
	text, _ := tx.LedgerPart(number, db.PartPending, 0) // One that is damaged can still be sent back.
	_ = json.Unmarshal(text, &p)
	return p
}

// transactions are those that were referred, with a change carried over whatever has been entered since.
func (p Pending) transactions(q *Quote) (all []Transaction, err error) {
	bound, err := q.policy()
	if err != nil {
		return nil, err
	}
	moved := p.Entries != len(q.Ledger)
	if len(p.Transactions) == 0 || moved && len(p.Transactions) > 1 {
		return nil, refuse("what was referred on %s no longer fits its ledger; send it back, to be made again", q.ID())
	}
	for _, saved := range p.Transactions {
		t := Transaction{AskedBy: saved.AskedBy, Reason: saved.Reason, Note: saved.Note, NoticeSent: saved.NoticeSent}
		t.Entry = policy.Entry{Kind: saved.Kind, On: text.DateOf(saved.On), To: saved.To, Coverage: saved.Coverage, Period: saved.Period,
			Voids: saved.Voids}
		t.Quote, _ = quote.Parse(string(saved.Quote))                        // Each is absent from the other kinds.
		report, _ := quote.Parse(`{"values": ` + string(saved.Values) + `}`) // Parse reads no bare amount.
		t.Values = report.Field("values")
		if moved && t.Kind == policy.EntryChange {
			t.Quote = policy.Carry(bound.AsEntered(p.Entries).Version(t.On), t.Quote, bound.Version(t.On))
		}
		all = append(all, t)
	}
	return all, nil
}

// Referable reports whether nothing but an approver stands between priced transactions and the ledger.
func (s *Service) Referable(open []rating.Finding) bool {
	return s.team != nil && len(open) > 0 && !slices.ContainsFunc(open, func(f rating.Finding) bool { return f.Subject == "" })
}

// ReferEntry puts transactions in the approvers' queue.
func (s *Service) ReferEntry(who Person, number Number, transactions ...Transaction) (Record, error) {
	return s.referEntry(who, number, Any, "", transactions)
}

// ReferEntry refers the change that a window has typed on a policy, and drops its draft.
func (e *Editing) ReferEntry(edit int, policy *Quote, transactions ...Transaction) (Record, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	q, err := e.service.referEntry(e.who, policy.Number, len(policy.Ledger), e.key, transactions)
	if err == nil {
		e.written = edit
	}
	return q, err
}

func (s *Service) referEntry(who Person, number Number, seen int, draftKey string, transactions []Transaction) (Record, error) {
	return s.write(who, number, func(w *writer) error {
		if err := w.sawEntries(seen); err != nil {
			return err
		}
		was := pendingOf(w.tx, number)
		priced, err := s.Price(who, w.policy(), transactions...)
		switch {
		case err != nil:
			return err
		case s.team == nil:
			return refuse("only a team's desk has approvers to refer it to")
		case w.quote.OpenReferrals > 0:
			return refuse("%s already waits for approval of what %s referred (%s); that is decided or withdrawn first", number, was.By,
				was.What)
		case len(priced.Open) == 0:
			return refuse("it needs no approval, so it can be entered as it is")
		case !s.Referable(priced.Open):
			return refusal{NotReady{priced.Open}}
		}
		line := priced.Last()
		p := Pending{Login: who.Login, By: w.by, At: s.Now(), Entries: len(w.quote.Ledger), Serial: was.Serial + 1}
		p.What = strings.ToLower(line.Name()) + " on " + line.On.InWords()
		if line.Kind == policy.EntryExtend {
			p.What = "term extension to " + transactions[len(transactions)-1].To.InWords()
		}
		for _, t := range priced.ready {
			saved := pendingTransaction{Kind: t.Kind, On: t.On.Time(), To: t.To, Coverage: t.Coverage, Period: t.Period, Voids: t.Voids,
				AskedBy: t.AskedBy, Reason: t.Reason, Note: t.Note, NoticeSent: t.NoticeSent}
			saved.Quote, saved.Values = t.Quote.JSON(), t.Values.JSON()
			p.Transactions = append(p.Transactions, saved)
		}
		if err := w.saveNotes(transactions); err != nil {
			return err
		}
		w.quote.Reviser, w.quote.Authority = who.Login, nil
		return w.setPending(p, len(priced.Open), draftKey)
	})
}

func (w *writer) policy() *Quote { return &Quote{Record: w.quote, Account: w.account(w.tx, w.quote)} }

func (w *writer) setPending(p Pending, openReferrals int, draftKey string) error {
	text, err := json.Marshal(p)
	if err == nil {
		err = w.tx.PutLedgerPart(w.quote.Number, db.PartPending, 0, text)
	}
	if err != nil {
		return err
	}
	q := w.quote
	q.OpenReferrals, q.SentBack = openReferrals, p.Answer != ""
	w.quote, err = w.tx.Post(db.Posting{Number: q.Number, Status: q.Status, Facts: q.Facts, ReportDue: q.ReportDue, DraftKey: draftKey})
	return err
}

// waitingOn prices what is pending, as the policy now stands.
func (s *Service) waitingOn(q *Quote) (Waiting, error) {
	p := q.Pending
	waiting := Waiting{What: fmt.Sprintf("%s asks for a %s.", p.By, p.What), Seen: p.Serial + len(q.Ledger)}
	transactions, err := p.transactions(q)
	if err == nil {
		waiting.Priced, err = s.Price(Person{p.Login}, q, transactions...)
	}
	waiting.Referrals = waiting.Priced.Open
	if err != nil {
		waiting.What += " It cannot be entered now: " + err.Error()
	}
	return waiting, nil
}

// pendingToDecide reads what is pending, if it is as the person was shown it.
func (w *writer) pendingToDecide(asked Approving) (Pending, error) {
	p := pendingOf(w.tx, w.quote.Number)
	switch {
	case w.quote.OpenReferrals == 0:
		return p, refuse("%s is a policy, and nothing on it waits for approval", w.quote.ID())
	case asked.Seen != Any && asked.Seen != p.Serial+len(w.quote.Ledger):
		return p, refuse("%w since you were shown it; look at it again", ErrLedgerMoved)
	}
	return p, nil
}

// approvePending enters what is pending, in the name of whoever referred it, with this person's approval.
func (w *writer) approvePending(asked Approving) (open []rating.Finding, err error) {
	p, err := w.pendingToDecide(asked)
	if err = cmp.Or(err, w.mayDecide(w.who, &w.quote.Summary, asked.By)); err != nil {
		return nil, err
	}
	if err := w.sawStamp(asked); err != nil {
		return nil, err
	}
	q := w.policy()
	transactions, err := p.transactions(q)
	if err != nil {
		return nil, err
	}
	unapproved, err := w.Price(Person{p.Login}, q, transactions...)
	if err != nil {
		return nil, err
	}
	for i := range transactions {
		transactions[i].approval = &rating.Approval{By: cmp.Or(asked.By, w.by), On: w.today(), Note: asked.Note}
	}
	priced, err := w.Price(Person{p.Login}, q, transactions...)
	if err != nil {
		return nil, err
	}
	if found := priced.forAuthority(q.Account.Policy).ExcessesToApprove(w.who, w.Now()); len(found) > 0 {
		return nil, refuse("this is beyond what %s may approve:%s", w.by, messages(found))
	}
	if err := w.setPending(Pending{Serial: p.Serial}, 0, ""); err != nil {
		return nil, err
	}
	_, err = w.postPriced(q.Account, priced, p.By, "")
	return unapproved.Open, err
}

// sendPendingBack takes it out of the queue, as whoever referred it may do too. A change becomes their draft again.
// MayWithdraw reports whether a policy has a transaction in the approvers' queue that this person referred.
func (s *Service) MayWithdraw(who Person, q *Summary) bool {
	return index.Queued(q) && !index.IsOpen(q) && q.Reviser == who.Login
}

// Withdraw takes a person's own transaction out of the approvers' queue. A change is kept as their draft.
func (s *Service) Withdraw(who Person, number Number) (Record, error) {
	return s.write(who, number, func(w *writer) error {
		if !s.MayWithdraw(who, &w.quote.Summary) {
			return refuse("nothing that you referred waits for approval on %s", w.quote.ID())
		}
		return w.sendPendingBack(Approving{Seen: Any})
	})
}

func (w *writer) sendPendingBack(asked Approving) error {
	p, err := w.pendingToDecide(asked)
	if err != nil {
		return err
	}
	answered := Pending{Login: p.Login, By: p.By, What: p.What, Serial: p.Serial}
	note := strings.TrimSpace(asked.Note)
	if p.Login != w.who.Login && w.team != nil {
		if err := w.mayDecide(w.who, &w.quote.Summary, ""); err != nil {
			return err
		} else if note == "" {
			return errNoNote
		}
		answered.Answer = w.by + ": " + note
	}
	if n := len(p.Transactions); n > 0 && p.Transactions[n-1].Kind == policy.EntryChange {
		change := p.Transactions[n-1]
		draft := db.Draft{
			Number: w.quote.Number, Key: rand.Text(), Base: w.quote.Revisions, Inputs: change.Quote, By: p.By,
			On: text.DateOf(change.On), Entries: p.Entries, Facts: db.Facts{Reviser: p.Login},
		}
		if _, err := w.tx.SaveDraft(draft); err != nil {
			return err
		}
	}
	return w.setPending(answered, 0, "")
}
