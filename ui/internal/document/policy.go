package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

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
		terms.Add("Forms", strings.Join(c.Forms, "\n"))
		blocks = append(blocks, layout.Heading(c.title), terms)
	}
	return blocks
}

// interests lists those who are named for payment of a loss (Rule 1.A.3), by a clause or by name alone.
func (p Source) interests(title string) []layout.Block {
	t := layout.Table{Title: title, Columns: []layout.Column{
		{Label: "Name and address", Wide: true}, {Label: "Clause"}, {Label: "Interest in", Wide: true},
	}}
	for _, interest := range p.Result.Terms.Interests {
		t.Add(layout.PlainRow, 0, joinFilled("\n", interest.Name, interest.Address), interest.Clause, propertyOf(interest))
	}
	payees := splitList(p.quoteText("loss_payees"))
	switch {
	case len(t.Rows) == 0 && title == interestsTitle:
		return layout.UnderHeading("Loss payees", payees, len(payees))
	case len(t.Rows) == 0:
		return layout.UnderHeading(title, payees, len(payees))
	case len(payees) == 0:
		return []layout.Block{layout.Heading(title), t}
	}
	return []layout.Block{layout.Heading(title), t, layout.Caption("Other loss payees"), payees}
}

const interestsTitle = "Interests"

func propertyOf(interest rating.Interest) string {
	switch len(interest.Serials) {
	case 0:
		return "All covered property"
	case 1:
		return "Serial " + interest.Serials[0]
	}
	return "Serials " + strings.Join(interest.Serials, ", ")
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
	t := amountsTable()
	addBills(&t, e.dueLabel(), &e.Bill)
	return []layout.Block{layout.Heading("Amount"), t}
}

// workedOut comes last, since it runs to a line for each item that changed.
func workedOut(e *Entry) []layout.Block {
	blocks := arithmetic(e)
	if len(blocks) == 0 {
		return nil
	}
	return append([]layout.Block{layout.Heading("How the premium is worked out")}, blocks...)
}

// signatureBlock closes a document with its last words, and a place for the company to sign.
func signatureBlock(closing string) layout.Block {
	return layout.Together{layout.Paragraph(closing), layout.Blanks{"Authorized representative", "Date"}}
}

func (e *Entry) issued() string { return dayOf(e.At) }
