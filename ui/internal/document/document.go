// Package document writes what leaves the desk, from the broker's letter to the
// policy's ledger. Each document is described once, as blocks, which package layout draws as text or as PDF.
//
// It has no code for any one class, and reads no clock or time zone, so the
// same Source gives the same bytes on any day and on any machine.
package document

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"loadline/ui/internal/document/layout"
)

// A Document is composed, and ready to draw.
type Document struct {
	// Request is what was asked for, with its defaults filled in.
	Request Request
	// FileName tells it from the other documents of a desk. It has no extension.
	FileName string
	// Cover is the text of an e-mail that carries it, where that has more to say than what is attached.
	Cover string

	layout.Document
}

// start opens a document. Any marks lead its footer.
func (p Source) start(title, reference string, made time.Time, marks ...string) *Document {
	return &Document{Document: layout.Document{
		Masthead: layout.Masthead{
			Company: layout.OneLine(p.Settings.Company), Address: p.Settings.Address, Title: title, Reference: reference,
		},
		Footer: joinFilled(" · ", append(marks, reference, layout.OneLine(p.quoteText("insured")))...),
		Made:   made,
	}}
}

func (p Source) fileName(r Request) string {
	name, interest := "", fmt.Sprintf("%.40s", r.Interest)
	switch {
	case r.Kind == Endorsement:
		name = p.policyNumber() + " endorsement " + strconv.Itoa(p.Policy.endorsementNumber(r.Entry))
	case r.Kind == Cancellation:
		name = p.policyNumber() + " " + strings.ToLower(p.Policy.entry(r.Entry).name()) + " " + strconv.Itoa(r.Entry) + " " + interest
	case r.Entry > 0:
		name = p.policyNumber() + " " + string(r.Kind) + " " + strconv.Itoa(r.Entry)
	case !r.Kind.OfQuote():
		name = joinFilled(" ", p.policyNumber(), string(r.Kind), interest, string(r.On))
	case p.Revision > 0:
		name = p.Number + " rev" + strconv.Itoa(p.Revision) + " " + string(r.Kind)
	case p.Number != "":
		name = p.Number + " unsaved " + string(r.Kind)
	default:
		name = "New quote " + string(r.Kind)
	}
	return strings.Join(strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }), "-")
}
