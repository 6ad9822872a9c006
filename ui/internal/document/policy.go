package document

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"loadline/rating/policy"
	"loadline/store"
	"loadline/tables/text"
)

// A Policy is what binding, and each transaction since, add to a quote.
type Policy struct {
	// Number is as IM-000001, or "" for a policy that was bound before they had numbers.
	Number string
	// Expiration is a day, as extended.
	Expiration text.Date
	// Renews is the number of the expiring policy, for a renewal.
	Renews string
	// Company and Address head the documents of a policy that was bound before the settings named a company.
	Company, Address string
	// Conditions are the quote's conditions to bind, as they stood at binding.
	Conditions []Condition
	// Entries are its ledger, the binding first.
	Entries []Entry
	// Version gives the policy on a day, as the first so many entries left it.
	Version func(entries int, on text.Date) (store.EnteredVersion, error)
}

// A Condition is a condition to bind. Why one was waived is for the file alone.
type Condition struct {
	Text        string
	Met, Waived bool
}

// An Entry is a line of a policy's ledger, with who made it and why.
type Entry struct {
	policy.Line
	// AskedBy and Reason are a cancellation's, and are printed on its notice.
	AskedBy, Reason string
	By              string
	At              time.Time
	Imported        bool
	// Written is the arithmetic of a line that was kept as text, before lines had Steps.
	Written []string
}

func (e *Entry) reinstates() bool {
	return e.Kind == policy.EntryVoid && e.VoidsKind == policy.EntryCancel
}

func (e *Entry) endorses() bool { return e.Kind != policy.EntryBind && e.Kind != policy.EntryCancel }

// name says what kind of entry it is.
func (e *Entry) name() string {
	switch {
	case e.Kind == policy.EntryBind:
		return "Binding"
	case e.Kind == policy.EntryChange:
		return "Mid-term change"
	case e.Kind == policy.EntryReport:
		return "Report of values"
	case e.Kind == policy.EntryCancel:
		return "Cancellation"
	case e.Kind == policy.EntryExtend:
		return "Extension"
	case e.reinstates():
		return "Reinstatement"
	case e.VoidsKind == policy.EntryReport:
		return "Report withdrawn"
	case e.Kind == policy.EntryVoid:
		return "Void of entry " + strconv.Itoa(e.Voids)
	}
	return "Correction"
}

// dueLabel names an entry's premium, which is then given without its sign.
func (e *Entry) dueLabel() string {
	switch {
	case e.Kind == policy.EntryBind:
		return "Premium"
	case e.Due > 0:
		return "Additional premium"
	case e.Due < 0:
		return "Return premium"
	}
	return "Premium due"
}

func (e *Entry) due() fact {
	value := text.Dollars(max(e.Due, -e.Due))
	if e.Due == 0 {
		value = "None"
	}
	if e.Waived != 0 {
		value += "; " + text.Dollars(e.Waived) + " is waived"
	}
	return fact{label: e.dueLabel(), value: value, strong: true}
}

// entry counts from 1.
func (p *Policy) entry(n int) *Entry { return &p.Entries[n-1] }

// voidedBy is the entry that undoes entry n, or 0.
func (p *Policy) voidedBy(n int) int {
	return 1 + slices.IndexFunc(p.Entries, func(e Entry) bool { return e.Voids == n })
}

// cancellation is the one that stands, or nil.
func (p *Policy) cancellation() *Entry {
	for i := range p.Entries {
		if e := &p.Entries[i]; e.Kind == policy.EntryCancel && p.voidedBy(e.Entry) == 0 {
			return e
		}
	}
	return nil
}

// endorsementNumber counts the endorsements up to and including an entry.
func (p *Policy) endorsementNumber(n int) (number int) {
	for i := range p.Entries[:n] {
		if p.Entries[i].endorses() {
			number++
		}
	}
	return number
}

// titleOf is what the insured knows an entry as.
func (p *Policy) titleOf(e *Entry) string {
	if !e.endorses() || e.reinstates() {
		return e.name()
	}
	return "Endorsement " + strconv.Itoa(p.endorsementNumber(e.Entry))
}

func (p Source) policyNumber() string { return cmp.Or(p.Policy.Number, p.Number) }

// asOf is the source with the policy as it stood on a day, after so many entries, in place of the quote.
func (p Source) asOf(entries int, on text.Date) (Source, error) {
	version, err := p.Policy.Version(entries, on)
	p.Quote, p.Result, p.periods = version.Quote, version.Result, version.Periods
	return p, err
}

// today is the day of the term that is nearest to today.
func (p Source) today() text.Date {
	end := p.Policy.Expiration
	if cancelled := p.Policy.cancellation(); cancelled != nil {
		end = cancelled.On
	}
	return max(p.Result.Effective, min(p.Today, end.AddDays(-1)))
}
