package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store"
	"loadline/store/claims"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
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

// An Entry is a line of a policy's ledger, with who made it and why.
type Entry struct {
	policy.Line
	store.Particulars
}

func (e *Entry) reinstates() bool {
	return e.Kind == policy.EntryVoid && e.VoidsKind == policy.EntryCancel
}

func (e *Entry) billsNothing() bool { return e.Due == 0 && e.Bill.Total.IsZero() }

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

func (e *Entry) due() layout.Fact {
	value := text.Dollars(max(e.Due, -e.Due))
	if e.Due == 0 {
		value = "None"
	}
	if e.Waived != 0 {
		value += "; " + text.Dollars(e.Waived) + " is waived"
	}
	return layout.Fact{Label: e.dueLabel(), Value: value, Strong: true}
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

// startPolicy opens a document that an entry gave rise to, and is dated by it.
func (p Source) startPolicy(title string, e *Entry) *Document {
	return p.start(title, "Policy "+p.policyNumber(), e.At, title)
}

func (p Source) parties() layout.Facts {
	var f layout.Facts
	f.Add("Insured", joinFilled("\n", cmp.Or(layout.OneLine(p.quoteText("insured")), "To be named"), p.quoteText("address")))
	f.Add("Producer", layout.OneLine(p.quoteText("producer")))
	return f
}

// partiesFor is parties for a paper that is addressed to an interest.
func (p Source) partiesFor(label string, interest rating.Interest) layout.Facts {
	return append(layout.Facts{{Label: label, Value: joinFilled("\n", interest.Name, interest.Address)}}, p.parties()...)
}

// timed gives a day with its time, as Rule 1.B.1 wants of the policy's start and end.
func (p Source) timed(days string) string { return days + ", at " + p.Settings.PolicyTime }

func (p Source) term() string { return term(p.Result.Effective, p.Result.Expiration) }

func (p Source) timedTerm() string { return p.term() + ", both at " + p.Settings.PolicyTime }

// cancelledBanner keeps a document of a cancelled policy from passing for proof that it is in force.
func (p Source) cancelledBanner() []layout.Block {
	if e := p.Policy.cancellation(); e != nil {
		return []layout.Block{layout.Banner("CANCELLED. Coverage under this policy ends on " + e.On.InWords() + ".")}
	}
	return nil
}

func (p Source) voidedBanner(e *Entry) []layout.Block {
	by := p.Policy.voidedBy(e.Entry)
	switch {
	case by == 0:
		return nil
	case e.Kind == policy.EntryCancel:
		return []layout.Block{layout.Banner("VOID. The policy has since been reinstated, with no lapse.")}
	}
	return []layout.Block{layout.Banner("VOID. " + p.Policy.titleOf(p.Policy.entry(by)) + " has since undone this.")}
}

// coverageBlocks sets out each coverage of a policy. The premiums are left to the bill.
func coverageBlocks(coverages []offeredCoverage) (blocks []layout.Block) {
	for _, c := range coverages {
		terms := slices.Clone(c.terms)
		if len(c.ItemRates) > 0 {
			terms = append(terms, layout.Fact{Label: "Item rates", Value: "A year, per $100, also for items added later"})
		}
		for _, rate := range c.ItemRates {
			terms = append(terms, layout.Fact{Label: rate.Label, Value: rate.Value, Depth: 1})
		}
		blocks = append(blocks, layout.Heading(c.title), terms)
	}
	return blocks
}

// arithmetic is how an entry's premium was reached.
func arithmetic(e *Entry) []layout.Block {
	var blocks []layout.Block
	if len(e.Steps) > 0 {
		blocks = append(blocks, stepsOf(e.Steps))
	}
	if len(e.Written) > 0 {
		blocks = append(blocks, layout.Paragraph(strings.Join(e.Written, "\n")))
	}
	return blocks
}

// amountDue is what an entry comes to with terrorism, fees and taxes.
func amountDue(e *Entry) []layout.Block {
	if e.billsNothing() {
		return nil
	}
	t := amountsTable()
	addBills(&t, e.dueLabel(), &e.Bill)
	return []layout.Block{layout.Heading("Amount"), t}
}

// workedOut comes last, since it runs to a line for each item that changed.
func workedOut(e *Entry) []layout.Block {
	shown := *e
	shown.Steps = slices.Clone(e.Steps)
	for i := range shown.Steps {
		shown.Steps[i].Label = rating.ForCustomer(shown.Steps[i].Label)
	}
	blocks := arithmetic(&shown)
	if len(blocks) == 0 || e.billsNothing() {
		return nil
	}
	return append([]layout.Block{layout.Heading("How the premium is worked out")}, blocks...)
}

// signatureBlock closes a document with its last words, and a place for the company to sign.
func signatureBlock(closing string) layout.Block {
	return layout.Together{layout.Paragraph(closing), layout.Blanks{"Authorized representative", "Date"}}
}

func (e *Entry) issued() string { return dayOf(e.At) }
