package cli

import (
	"errors"
	"fmt"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
)

// A pricedPolicy is what a transaction is priced on: one on the desk, or one as if just bound on a quote.
type pricedPolicy struct {
	*store.Quote
	desk *store.Service
}

func (a *app) policy(name string, toEnter bool) (p pricedPolicy, err error) {
	var q *quote.Value
	var edition *tables.Edition
	desk, number, saved := a.savedAs(name)
	p.desk = desk
	switch {
	case saved:
		p.Quote, err = desk.Read(a.who, number)
		if err != nil || p.IsPolicy() || toEnter {
			return p, err
		}
		_, version, err := desk.Open(number, p.Revisions)
		if err != nil {
			return p, err
		}
		name, q, edition = number.String(), version.Quote, version.Tables
	case toEnter:
		return p, fmt.Errorf("%s is not a policy on this desk, so nothing can be entered on it; "+
			"give a policy's ID, or leave out --enter to price it", name)
	default:
		library, err := a.library()
		if err != nil {
			return p, err
		}
		if q, err = a.onlyQuote(name); err != nil {
			return p, err
		}
		p.desk, edition = store.New("", a.tablesFolder(), a.Now), rating.EditionFor(q, library, a.Now())
	}
	if result := rating.Rate(q, rating.Request{Tables: edition, Today: a.Now()}); !result.Priced() {
		return p, errNoPremium(name, result.Problems)
	}
	p.Quote, err = store.AsIfBound(q, edition, a.Now())
	return p, err
}

// savedAs tells the ID of a saved quote from the name of a file, which comes first.
func (a *app) savedAs(name string) (desk *store.Service, number store.Number, saved bool) {
	info, err := a.Files.Stat(name)
	if name == standardInput || err == nil && !info.IsDir() {
		return nil, 0, false
	}
	desk, err = a.service()
	if err == nil {
		number, err = desk.Find(name)
	}
	// With the desk missing, a policy's number cannot be looked up, and reading it then says why.
	return desk, number, err == nil || errors.Is(err, store.ErrMissing) && !strings.Contains(name, ".")
}

// quoteNamed reads a quote file, or if there is none of that name a saved quote as it stands on a day.
func (a *app) quoteNamed(name string, on text.Date) (*quote.Value, error) {
	desk, number, saved := a.savedAs(name)
	if !saved {
		return a.onlyQuote(name)
	}
	q, err := desk.Read(a.who, number)
	if err == nil && q.Revisions == 0 {
		_, _, err = desk.Open(number, 0)
	}
	if err != nil {
		return nil, err
	}
	return q.QuoteOn(on), nil
}

func (a *app) transactOn(name string, f transactionFlags) error {
	p, err := a.policy(name, f.enter || f.refer)
	if err != nil {
		return err
	}
	return a.transact(p, f)
}

func (a *app) transact(p pricedPolicy, f transactionFlags) (err error) {
	var priced store.Priced
	if f.enter {
		_, priced, err = p.desk.Enter(a.who, p.Number, store.Any, f.Transaction)
	} else {
		priced, err = p.desk.Price(a.who, p.Quote, f.Transaction)
	}
	if err == nil && f.refer {
		_, err = p.desk.ReferEntry(a.who, p.Number, f.Transaction)
	}
	if err != nil {
		return p.inFull(err)
	}
	a.warn(priced.Cautions)
	if len(priced.Open) > 0 && p.IsPolicy() && !f.refer {
		a.sayf("Warning: %v", p.inFull(store.NotReady{Open: priced.Open}))
	}
	if f.asJSON {
		return printJSON(a, amountDueOf(p.Account.Policy, priced, f))
	}
	line, outcome := priced.Last(), ""
	switch {
	case f.enter:
		outcome = fmt.Sprintf("\nEntered as entry %d of %s, which has now charged %s.\n",
			line.Entry, p.ID(), text.Dollars(line.Charged))
	case f.refer:
		outcome = "\nIt is in the approvers' queue, and is entered when it is approved.\n"
	case p.IsPolicy():
		outcome = "\nNothing was entered; add --enter for that.\n"
	}
	return a.print(line.Name() + " on " + line.On.InWords() + ": " + store.Outcome(line.Line) + "\n\n" + lineText(line) + outcome)
}

// inFull lists all that a refusal names only the first of.
func (p pricedPolicy) inFull(err error) error {
	if refusal, ok := errors.AsType[*policy.Refusal](err); ok && len(refusal.Problems) > 0 && refusal.Blocking == 0 {
		return errNoPremium("the changed quote", refusal.Problems)
	}
	if refusal, ok := errors.AsType[*policy.Refusal](err); ok && refusal.ExtendTo != "" && p.IsPolicy() {
		return fmt.Errorf("%w:\n  loadline extend %s --to %s", err, p.Policy, refusal.ExtendTo)
	}
	notReady, ok := errors.AsType[store.NotReady](err)
	if !ok {
		return err
	}
	var list strings.Builder
	advice := ""
	for _, finding := range notReady.Open[:min(len(notReady.Open), problemsShown)] {
		list.WriteString("\n  " + described(finding))
		if finding.Subject != "" {
			advice = "\nOnce a referral is approved, say so with --approved-by NAME."
		}
	}
	if advice != "" && p.desk.HasTeam() {
		advice = "\nWith --refer in place of --enter, it goes to an approver."
	}
	return fmt.Errorf("it cannot be entered, with %s still open:%s%s", text.Counted(len(notReady.Open), "point"), list.String(), advice)
}

// amountDue is the result of a transaction.
type amountDue struct {
	Due     int64     `json:"due"`
	On      text.Date `json:"on"`
	InForce int64     `json:"premium_in_force"`
	New     *int64    `json:"new_premium,omitempty"`
	// Charged is what had been charged before it.
	Charged   *int64                  `json:"charged,omitempty"`
	Waived    int64                   `json:"waived"`
	Total     string                  `json:"total"`
	Entry     int                     `json:"entry,omitempty"` // if it was entered
	Notices   []string                `json:"notices,omitempty"`
	Interests []policy.InterestChange `json:"interests,omitempty"`
	Steps     []dueStep               `json:"steps"`
}

type dueStep struct {
	Rule    string `json:"rule"`
	Label   string `json:"label"`
	Formula string `json:"formula"`
	Value   string `json:"value"`
}

func amountDueOf(before *policy.Policy, priced store.Priced, f transactionFlags) amountDue {
	line := priced.Last()
	on := line.On
	premium := func(p *policy.Policy) int64 {
		return rating.Rate(p.Version(on), p.Request(on, rating.Premiums)).Premium
	}
	result := amountDue{
		Due: line.Due, On: line.On, InForce: premium(before), Charged: new(line.Charged - line.Due),
		Waived: line.Waived, Total: line.Bill.Total.StringFixed(2),
	}
	result.Interests = line.Interests
	if f.Kind == policy.EntryChange {
		result.New = new(premium(priced.After))
	}
	if f.enter {
		result.Entry = line.Entry
	}
	for _, notice := range line.Notices {
		result.Notices = append(result.Notices, notice.Message)
	}
	for _, step := range line.Steps {
		result.Steps = append(result.Steps, dueStep{step.Rule, step.Label, step.Formula, step.Value})
	}
	return result
}
