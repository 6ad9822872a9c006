package document

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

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

func (e *Entry) issued() string { return dayOf(e.At) }

// arithmetic is how an entry's premium was reached.
func arithmetic(steps []rating.Step, written []string) []layout.Block {
	var blocks []layout.Block
	if len(steps) > 0 {
		blocks = append(blocks, stepsOf(steps))
	}
	if len(written) > 0 {
		blocks = append(blocks, layout.Paragraph(strings.Join(written, "\n")))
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
	steps := slices.Clone(e.Steps)
	for i := range steps {
		steps[i].Label = rating.ForCustomer(steps[i].Label)
	}
	blocks := arithmetic(steps, e.Written)
	if len(blocks) == 0 || e.billsNothing() {
		return nil
	}
	return append([]layout.Block{layout.Heading("How the premium is worked out")}, blocks...)
}
