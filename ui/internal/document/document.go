// Package document writes what leaves the desk, from the broker's letter to the
// policy's ledger. Each document is described once, as blocks, and drawn as text or as PDF.
//
// It has no code for any one class, and reads no clock or time zone, so the
// same Source gives the same bytes on any day and on any machine.
package document

import (
	"strconv"
	"strings"
	"time"
	"unicode"
)

// A Document is composed, and ready to draw.
type Document struct {
	// Request is what was asked for, with its defaults filled in.
	Request Request
	// FileName tells it from the other documents of a desk. It has no extension.
	FileName string

	head   masthead
	blocks []block
	// footer marks every page of a PDF, since pages get separated.
	footer string
	made   time.Time
}

// start opens a document. Any marks lead its footer.
func (p Source) start(title, reference string, made time.Time, marks ...string) *Document {
	return &Document{
		head:   masthead{oneLine(p.Settings.Company), p.Settings.Address, title, reference},
		footer: joined(" · ", append(marks, reference, oneLine(p.said("insured")))...),
		made:   made,
	}
}

func (doc *Document) add(blocks ...block) { doc.blocks = append(doc.blocks, blocks...) }

// Text draws the document in lines of at most 80 columns, free of control characters.
func (doc *Document) Text() string {
	page := textPage{fresh: true}
	page.add(doc.head)
	page.add(doc.blocks...)
	return page.String()
}

func (p Source) fileName(r Request) string {
	name := ""
	switch {
	case r.Kind == Endorsement:
		name = p.policyNumber() + " endorsement " + strconv.Itoa(p.Policy.endorsementNumber(r.Entry))
	case r.Kind == Cancellation:
		name = p.policyNumber() + " " + lowered(p.Policy.entry(r.Entry).name()) + " " + strconv.Itoa(r.Entry)
	case r.Entry > 0:
		name = p.policyNumber() + " " + string(r.Kind) + " " + strconv.Itoa(r.Entry)
	case !r.Kind.OfQuote():
		interest := []rune(r.Interest)
		name = joined(" ", p.policyNumber(), string(r.Kind), string(interest[:min(40, len(interest))]), string(r.On))
	case p.Revision > 0:
		name = p.Number + " rev" + strconv.Itoa(p.Revision) + " " + string(r.Kind)
	case p.Number != "":
		name = p.Number + " unsaved " + string(r.Kind)
	default:
		name = "New quote " + string(r.Kind)
	}
	return strings.Join(strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }), "-")
}
