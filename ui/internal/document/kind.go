package document

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating/policy"
	"loadline/tables/text"
)

// A Kind of document, by the name that export takes.
type Kind string

// The kinds of document.
const (
	Letter       Kind = "letter"
	Worksheet    Kind = "worksheet"
	Questions    Kind = "questions"
	Referral     Kind = "referral"
	Binder       Kind = "binder"
	Declarations Kind = "declarations"
	Endorsement  Kind = "endorsement"
	Cancellation Kind = "cancellation"
	Invoice      Kind = "invoice"
	Evidence     Kind = "evidence"
	Ledger       Kind = "ledger"
	LossRun      Kind = "loss-run"
)

// kindRules say what a kind of document needs, and how it is composed.
type kindRules struct {
	kind    Kind
	compose func(Source, Request) (*Document, error)
	// ofQuote is set if it needs no policy, and dated if it is as of a day.
	ofQuote, dated bool
	// internal is set on a document that is for the company alone, and so is never addressed to the broker.
	internal bool
	// offered says whether a document is worth listing among those that apply. It is nil for one that always is.
	offered func(Source) bool
	// forEntry says which entries of a ledger have this document, and entries names them in words.
	// It is nil for a document of the whole policy.
	forEntry func(*Entry) bool
	entries  string
}

var allKinds = []kindRules{
	{kind: Letter, compose: Source.letter, ofQuote: true},
	{kind: Worksheet, compose: Source.worksheet, ofQuote: true, internal: true},
	{kind: Questions, compose: Source.questions, ofQuote: true, offered: Source.hasQuestions},
	{kind: Referral, compose: Source.referral, ofQuote: true, internal: true, offered: Source.needsApproval},
	{kind: Binder, compose: Source.binder},
	{kind: Declarations, compose: Source.declarations, dated: true},
	{kind: Cancellation, compose: Source.cancellation, entries: "a cancellation or a reinstatement",
		forEntry: func(e *Entry) bool { return e.Kind == policy.EntryCancel || e.reinstates() }},
	{kind: Endorsement, compose: Source.endorsement, entries: "a change, an extension, a report or a void", forEntry: (*Entry).endorses},
	{kind: Invoice, compose: Source.invoice, entries: "any entry", forEntry: func(*Entry) bool { return true }},
	{kind: Evidence, compose: Source.evidence, dated: true},
	{kind: Ledger, compose: Source.ledger, internal: true},
	{kind: LossRun, compose: Source.lossRun},
}

// Kinds lists every kind of document.
func Kinds() []Kind {
	kinds := make([]Kind, len(allKinds))
	for i, d := range allKinds {
		kinds[i] = d.kind
	}
	return kinds
}

func (k Kind) rules() kindRules {
	if at := slices.IndexFunc(allKinds, func(d kindRules) bool { return d.kind == k }); at >= 0 {
		return allKinds[at]
	}
	return kindRules{}
}

// OfQuote reports whether the document is of one revision of a quote, and not of its policy.
func (k Kind) OfQuote() bool { return k.rules().ofQuote }

// Internal reports whether the document is for the company alone, and not for the broker.
func (k Kind) Internal() bool { return k.rules().internal }

// Dated reports whether the document is as of a day.
func (k Kind) Dated() bool { return k.rules().dated }

// OfEntry reports whether the document is of one entry of the ledger.
func (k Kind) OfEntry() bool { return k.rules().forEntry != nil }

// Compose makes a document. The error for one that does not apply says what would.
func Compose(s Source, r Request) (*Document, error) {
	r, err := s.complete(r)
	if err != nil {
		return nil, err
	}
	s.Settings = s.Settings.WithDefaults()
	if !r.Kind.OfQuote() && s.Settings.Company == "" {
		s.Settings.Company, s.Settings.Address = s.Policy.Company, s.Policy.Address
	}
	doc, err := r.Kind.rules().compose(s, r)
	if err != nil {
		return nil, err
	}
	doc.Request, doc.FileName = r, s.fileName(r)
	return doc, nil
}

// ForEntry lists the documents of one entry, the one to send first.
func (p Source) ForEntry(entry int) (requests []Request) {
	if p.Policy == nil || entry < 1 || entry > len(p.Policy.Entries) {
		return nil
	}
	if entry == 1 {
		requests = append(requests, Request{Kind: Binder})
	}
	for _, d := range allKinds {
		if d.forEntry != nil && d.forEntry(p.Policy.entry(entry)) {
			requests = append(requests, Request{Kind: d.kind, Entry: entry})
		}
	}
	return requests
}

// Available lists every document that applies, by kind.
func (p Source) Available() (requests []Request) {
	for _, d := range allKinds {
		switch {
		case p.Policy == nil && !d.ofQuote, d.kind == Evidence && p.refuseIfEnded("") != nil:
		case d.offered != nil && !d.offered(p):
		case d.forEntry != nil:
			for _, entry := range p.entriesWith(d) {
				request := Request{Kind: d.kind, Entry: entry}
				requests = append(append(requests, request), p.Copies(request)...)
			}
		case d.kind == Evidence:
			named, _ := p.namedInterests("") // A policy that cannot be read says so in its other documents.
			for _, each := range named {
				requests = append(requests, Request{Kind: Evidence, Interest: each.name})
			}
		default:
			requests = append(requests, Request{Kind: d.kind})
		}
	}
	return requests
}

func (p Source) entriesWith(d kindRules) (entries []int) {
	for i := range p.Policy.Entries {
		if d.forEntry(&p.Policy.Entries[i]) {
			entries = append(entries, i+1)
		}
	}
	return entries
}

// Describe names a document that applies, and says what sets it apart from others of its kind.
func (p Source) Describe(r Request) (name, detail string) {
	name = text.Capitalized(string(r.Kind))
	if r.Entry > 0 {
		e := p.Policy.entry(r.Entry)
		detail = "entry " + strconv.Itoa(r.Entry) + ", " + strings.ToLower(e.name()) + ", " + e.On.InWords() + ", " + text.Dollars(e.Due)
	}
	switch {
	case r.Kind == Endorsement:
		name += " " + strconv.Itoa(p.Policy.endorsementNumber(r.Entry))
	case r.Kind == Cancellation && r.Interest != "":
		name, detail = p.Policy.entry(r.Entry).name(), "the copy for "+r.Interest+", entry "+strconv.Itoa(r.Entry)
	case r.Kind == Cancellation:
		name = p.Policy.entry(r.Entry).name()
	case r.Kind == LossRun:
		name, detail = "Loss run", "its claims, and those of the policies that it renews"
	case r.Kind == Evidence:
		detail = "for " + r.Interest
	case r.Kind == Declarations && p.Renews != "":
		detail = "the renewal certificate"
	}
	return name, detail
}
