package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating/policy"
	"loadline/store"
	"loadline/store/claims"
	"loadline/tables/text"
)

// A Policy is what binding, and each transaction since, add to a quote.
type Policy struct {
	// Number is as IM-000001, or "" for a policy that was bound before they had numbers.
	Number string
	// Expiration is a day, as extended.
	Expiration text.Date
	// Company and Address head the documents of a policy that was bound before the settings named a company.
	Company, Address string
	// PayTo is today's, for the invoice of an entry that was made before the settings said where to pay.
	PayTo string
	// Conditions are the quote's conditions to bind, as they stood at binding.
	Conditions []Condition
	// Entries are its ledger, the binding first.
	Entries []Entry
	// Version gives the policy on a day, as the first so many entries left it.
	Version func(entries int, on text.Date) (store.EnteredVersion, error)
	// LossRun reads its claims, and those of the policies that it renews.
	LossRun func() (claims.LossRun, error)
}

// A Condition is a condition to bind. Why one was waived is for the file alone.
type Condition struct {
	Text        string
	Met, Waived bool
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

// extensions names the endorsements by which the term stands extended, or is empty.
func (p *Policy) extensions() string {
	var titles []string
	for i := range p.Entries {
		if e := &p.Entries[i]; e.Kind == policy.EntryExtend && p.voidedBy(e.Entry) == 0 {
			titles = append(titles, p.titleOf(e)+", from "+e.On.InWords())
		}
	}
	return strings.Join(titles, "\n")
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
