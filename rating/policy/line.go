package policy

import (
	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// EntryKind says what an entry of a ledger does.
type EntryKind string

// The kinds of entry.
const (
	EntryBind   EntryKind = "bind"
	EntryChange EntryKind = "change"
	EntryReport EntryKind = "report"
	EntryCancel EntryKind = "cancel"
	EntryExtend EntryKind = "extend"
	EntryVoid   EntryKind = "void"
	// EntryCorrection brings a ledger that an earlier release began to the total that its entries give today.
	EntryCorrection EntryKind = "correction"
)

// An Entry is a transaction as it is given to a policy. Entries count from 1, which is the binding.
type Entry struct {
	Kind EntryKind
	// On is the day of a change or a cancellation.
	On text.Date
	// To is the new expiration of an extension.
	To text.Date
	// Quote is, for a change, the policy as it should stand from that day.
	Quote *quote.Value
	// Coverage is a report's coverage as bound, from 0, and Period its period, from 1.
	Coverage, Period int
	// Values are a report's: an amount, or for builders' risk an object of amounts by construction.
	Values *quote.Value
	// Voids is the entry that a void undoes.
	Voids int
	// Inherited is what an earlier release charged for it, if one did. It is then never refused, and its line keeps that amount.
	Inherited *int64
}

// A Line is what an entry made due, and why. It never changes once it is entered.
// The tags give the form in which a desk keeps it, so none may be renamed.
type Line struct {
	Entry int       `json:"entry"`
	Kind  EntryKind `json:"kind"`
	// On is the day on which it takes effect. For a report that is the end of its period, for an extension
	// the expiration that it moves, and for a void the day of what it undoes.
	On text.Date `json:"on"`
	// Text says in a few words what was done.
	Text string `json:"text,omitempty"`
	// Due is the premium, negative for a return. Waived is what Rule 1.D let go instead.
	Due    int64 `json:"due"`
	Waived int64 `json:"waived,omitempty"`
	// Charged is the total of Due up to and including this line.
	Charged int64 `json:"charged"`
	// Bill is the change in each running figure of the policy's bill. Its steps lead to the running figures.
	Bill  rating.Bill   `json:"bill"`
	Steps []rating.Step `json:"steps,omitempty"`

	// Items and Terms are what a change altered, or the void of one put back. A report's values are Terms.
	Items []ItemChange `json:"items,omitempty"`
	Terms []TermChange `json:"terms,omitempty"`
	// Interests are the lenders, lessors and sellers whose cover it touches.
	Interests []InterestChange `json:"interests,omitempty"`
	// Voids is the entry that a void undoes, and VoidsKind its kind: the void of a cancellation is a reinstatement.
	Voids     int              `json:"voids,omitempty"`
	VoidsKind EntryKind        `json:"voids_kind,omitempty"`
	Notices   []rating.Finding `json:"notices,omitempty"`
}

// An ItemChange is a row of a schedule, or of another list, that was added, removed or altered.
type ItemChange struct {
	// Action is "Added", "Removed" or "Altered".
	Action string `json:"action"`
	// Coverage is the name of its coverage, or "" for one of the quote's own lists.
	Coverage string `json:"coverage,omitempty"`
	// Noun says what kind of row it is, such as item or location, and Description which one.
	Noun        string `json:"noun"`
	Description string `json:"description,omitempty"`
	Serial      string `json:"serial,omitempty"`
	// Before and After are its value or limit, for a person. One is "" for a row that was added or removed.
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
	// Terms are the fields of an altered row that differ.
	Terms []TermChange `json:"terms,omitempty"`
	// Letter is whether the broker may see it.
	Letter bool `json:"letter,omitempty"`
	// Number is the one that a coverage's row keeps for the policy's life.
	Number int `json:"number,omitempty"`
}

// A TermChange is a field, or a whole coverage, before and after a change. An absent one is "".
type TermChange struct {
	Coverage string `json:"coverage,omitempty"`
	Label    string `json:"label"`
	Before   string `json:"before,omitempty"`
	After    string `json:"after,omitempty"`
	// Letter is whether the broker may see it. A pick, a risk answer, an IRPM or a note is not for the broker.
	Letter bool `json:"letter,omitempty"`
}

// An InterestChange is what an entry does to one lender, lessor or seller.
type InterestChange struct {
	Name string `json:"name"`
	// Effects are sentences, without their full stops. A cancellation or a reinstatement, which touches all, has none.
	Effects []string `json:"effects,omitempty"`
}

// A Refusal says why an entry cannot be made, and what to do instead.
type Refusal struct {
	// Field is the transaction's field that is at fault, such as "on" or "quote.state", or "".
	Field   string
	Message string
	// Blocking is the entry that stands in the way, or 0. Voiding it clears the way.
	Blocking int
	// Problems are those of the version that the entry would have left, if that is why.
	Problems []rating.Finding
	// BetterDay is the first day of an event whose past a change would alter. Dated then, the change is priced whole.
	BetterDay text.Date
	// ExtendTo is the later expiration that a change gave, which takes an extension.
	ExtendTo text.Date

	why string // the message without its advice, where that differs
}

func (r *Refusal) Error() string { return r.Message }

// A Stage is a stretch of the term in which one version of a policy stands.
type Stage struct {
	// Entry made the version: 1 for the binding, or a change.
	Entry int
	// From is its first day and To the day after its last. They are equal if it was replaced, or cancelled, on its first day.
	From, To text.Date
	// Premium is what the version would cost for the whole term, at the rates in force.
	Premium int64
	Quote   *quote.Value
}

// A ReportPeriod is a period for which a policy's reporting form wants a report of values.
// Its N counts from 0, and its Reported is "" until a report is in.
type ReportPeriod struct {
	Period
	// Name is its coverage's.
	Name string
	// Entry is the report that stands, or 0, and Values what it gave.
	Entry  int
	Values *quote.Value
	// Constructions are what a builders' risk report gives a completed value for. Other forms take one amount.
	Constructions []rating.Choice
	// Owed is whether the period has begun and has no report. It is Overdue once the period, or the policy, has ended.
	Owed, Overdue bool
	// Estimate is the latest report, to offer for one that never comes. It is nil if there is none.
	Estimate *quote.Value
}
