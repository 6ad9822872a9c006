package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// errNothingNew ends the write of a policy that the desk has already, so that nothing is written.
var errNothingNew = errors.New("the policy is already on the desk")

// Policy saves a policy file as a bound policy, with a new number, and marks its entries as imported.
// It needs no approvals or reasons, since the policy is already in force. A policy that the desk has already is
// never saved again: it gains the entries that continue its ledger, and is refused if that has gone another way.
func (im *Import) Policy(file *quote.Value) (imported Imported, err error) {
	s, who := im.service, Person{im.who.Login}
	if err := s.MayAdminister(who, "import policies"); err != nil {
		return imported, err
	}
	priced := PricePolicyFile(withApprovalsImported(file, s.Now()), im.library, s.Now())
	if err := priced.refusal(); err != nil {
		return imported, err
	}
	im.markImported(priced.Lines)
	note := "Imported as a policy"
	if priced.desk.Policy != "" {
		note = fmt.Sprintf("Imported; it was policy %.40s", text.Harmless(priced.desk.Policy))
	}
	request := rating.Request{Tables: priced.tables, Detail: rating.Record}
	first, err := prepare(Version{priced.bound, rating.Rate(priced.bound, request), priced.tables}, note, "", true)
	if err != nil {
		return imported, err
	}
	q, err := s.write(who, 0, func(w *writer) (err error) {
		im.policies.catchUp(w.tx)
		for _, held := range im.policies.boundOn(w.tx, priced.bound, first.Revision.Effective) {
			if same, err := im.continuePolicy(w, held, priced); same {
				imported = Imported{Number: held.Number, Priced: true, Held: held.Title(), Gained: len(w.quote.Ledger) - len(held.Ledger)}
				return err
			}
		}
		first.Revision.By, first.Revision.OpenReferrals, first.Revision.Status = w.by, 0, Quoted
		if w.quote, err = w.tx.Save(first.Save); err != nil {
			return err
		}
		account := &Account{Policy: priced.Policy, Lines: priced.Lines, Tables: priced.tables}
		return w.putInForce(account, priced.desk.Conditions, im.library.Settings())
	})
	switch {
	case errors.Is(err, errNothingNew):
		return imported, nil
	case imported.Held != "":
		return imported, err
	}
	return Imported{Number: q.Number, Priced: true, Like: im.known[likeness(q.Facts)]}, err
}

func (p PolicyFile) refusal() error {
	if len(p.Problems) == 0 {
		return nil
	}
	return refuse("%s: %s", cmp.Or(p.Problems[0].Field, "the policy"), p.Problems[0].Message)
}

func (im *Import) markImported(lines []Line) {
	for i := range lines {
		line := &lines[i]
		line.Imported = true
		if line.At.IsZero() {
			line.By, line.At = cmp.Or(line.By, im.who.Name), im.service.Now()
		}
	}
}

// continuePolicy enters what a file has beyond a policy that was bound on the same terms, unless it is another policy.
func (im *Import) continuePolicy(w *writer, held foundPolicy, file PolicyFile) (same bool, err error) {
	if !file.desk.At.IsZero() && !file.desk.At.Equal(held.boundAt) && held.Status == Cancelled {
		return false, nil // It was cancelled and written again.
	}
	account := w.account(w.tx, held.Record)
	if account.Policy == nil {
		return true, refuse("it is already on the desk as %s, whose ledger cannot be added to: %w", held.Title(), account.Fault)
	}
	own := account.Policy.File()
	ours, theirs := own.Field("transactions").Items(), file.Policy.File().Field("transactions").Items()
	shared := 0
	for shared < min(len(ours), len(theirs)) && sameTransaction(ours[shared], theirs[shared]) {
		shared++
	}
	// With no name and no time of binding, only the whole ledger tells one policy from another.
	identified := held.Insured != "" || file.desk.At.Equal(held.boundAt)
	if !identified && shared < max(len(ours), len(theirs)) {
		return false, nil
	}
	w.quote = held.Record
	switch {
	case shared == len(theirs):
		return true, errNothingNew
	case shared < len(ours):
		return true, refuse("it is already on the desk as %s, and its ledger has gone another way: entry %d is not the same",
			held.Title(), shared+2)
	}
	// The new entries are priced on the desk's own ledger, whose approvals and lines stay as they are.
	continued := own.With("transactions", quote.List(slices.Concat(ours, theirs[shared:])...))
	ledger := policy.PriceFile(continued, rating.Request{Tables: account.Tables, Today: w.Now()})
	if err := (PolicyFile{FileLedger: ledger}).refusal(); err != nil {
		return true, err
	}
	var lines []Line
	for i := len(account.Lines); i < len(ledger.Lines); i++ {
		lines = append(lines, Line{ledger.Lines[i], file.Lines[i].Particulars})
	}
	_, err = w.post(account.with(ledger.Policy, lines), "")
	return true, err
}

func sameTransaction(a, b *quote.Value) bool {
	rest := func(t *quote.Value) *quote.Value { return t.With("quote", nil).With("inherited", nil) }
	return rest(a).Equal(rest(b)) && termsOnly(a.Field("quote")).Equal(termsOnly(b.Field("quote")))
}

// withApprovalsImported marks every approval in a policy file, and writes in an effective date that is left to today.
func withApprovalsImported(file *quote.Value, today time.Time) *quote.Value {
	if bound := file.Field("quote"); bound.Kind() == quote.IsObject && bound.Field("effective") == nil {
		file = file.With("quote.effective", quote.Text(string(text.DateOf(today))))
	}
	edits := []quote.Edit{{Path: "quote", Value: approvals.MarkImported(file.Field("quote").WithoutOptions(), nil)}}
	for i, t := range file.Field("transactions").Items() {
		if t.At("quote.approvals") != nil {
			edits = append(edits, quote.Edit{Path: quote.Index("transactions", i) + ".quote",
				Value: approvals.MarkImported(t.Field("quote"), nil)})
		}
	}
	return file.WithAll(edits)
}
