package document

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
)

// What the documents of a policy have in common.

// startPolicy opens a document that an entry gave rise to, and is dated by it.
func (p Source) startPolicy(title string, e *Entry) *Document {
	return p.start(title, "Policy "+p.policyNumber(), e.At, title)
}

func (p Source) parties() facts {
	var f facts
	f.add("Insured", joined("\n", cmp.Or(oneLine(p.said("insured")), "To be named"), p.said("address")))
	f.add("Producer", oneLine(p.said("producer")))
	return f
}

// timed gives a day with its time, as Rule 1.B.1 wants of the policy's start and end.
func (p Source) timed(days string) string { return days + ", at " + p.Settings.PolicyTime }

func (p Source) term() string { return term(p.Result.Effective, p.Result.Expiration) }

func (p Source) timedTerm() string { return p.term() + ", both at " + p.Settings.PolicyTime }

// cancelledBanner keeps a document of a cancelled policy from passing for proof that it is in force.
func (p Source) cancelledBanner() []block {
	if e := p.Policy.cancellation(); e != nil {
		return []block{banner("CANCELLED. Coverage under this policy ends on " + e.On.InWords() + ".")}
	}
	return nil
}

func (p Source) voidedBanner(e *Entry) []block {
	by := p.Policy.voidedBy(e.Entry)
	switch {
	case by == 0:
		return nil
	case e.Kind == policy.EntryCancel:
		return []block{banner("VOID. The policy has since been reinstated, with no lapse.")}
	}
	return []block{banner("VOID. " + p.Policy.titleOf(p.Policy.entry(by)) + " has since undone this.")}
}

// coverageBlocks sets out each coverage of a policy. The premiums are left to the bill.
func coverageBlocks(coverages []offered) (blocks []block) {
	for _, c := range coverages {
		terms := slices.Clone(c.terms)
		terms.add("Forms", strings.Join(c.Forms, "\n"))
		blocks = append(blocks, heading(c.title), terms)
	}
	return blocks
}

// interests lists those who are named for payment of a loss (Rule 1.A.3), by a clause or by name alone.
func (p Source) interests(title string) []block {
	t := table{title: title, columns: []column{{label: "Name and address", wide: true}, {label: "Clause"}, {label: "Interest in", wide: true}}}
	for _, interest := range p.Result.Terms.Interests {
		t.add(plainRow, 0, joined("\n", interest.Name, interest.Address), interest.Clause, propertyOf(interest))
	}
	payees := listed(p.said("loss_payees"))
	switch {
	case len(t.rows) == 0 && title == interestsTitle:
		return under("Loss payees", payees, len(payees))
	case len(t.rows) == 0:
		return under(title, payees, len(payees))
	case len(payees) == 0:
		return []block{heading(title), t}
	}
	return []block{heading(title), t, caption("Other loss payees"), payees}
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
func arithmetic(e *Entry) []block {
	var blocks []block
	if len(e.Steps) > 0 {
		blocks = append(blocks, steps(e.Steps))
	}
	if len(e.Written) > 0 {
		blocks = append(blocks, paragraph(strings.Join(e.Written, "\n")))
	}
	return blocks
}

// amountDue is what an entry comes to with terrorism, fees and taxes.
func amountDue(e *Entry) []block {
	t := amounts()
	t.addBills(e.dueLabel(), &e.Bill)
	return []block{heading("Amount"), t}
}

// workedOut comes last, since it runs to a line for each item that changed.
func workedOut(e *Entry) []block {
	blocks := arithmetic(e)
	if len(blocks) == 0 {
		return nil
	}
	return append([]block{heading("How the premium is worked out")}, blocks...)
}

// signed closes a document with its last words, and a place for the company to sign.
func signed(closing string) block {
	return together{paragraph(closing), blanks{"Authorized representative", "Date"}}
}

func (e *Entry) issued() string { return dayOf(e.At) }
