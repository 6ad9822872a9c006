package store

import (
	"strings"
	"time"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// An Account is a policy with its ledger. It never changes.
type Account struct {
	// Policy is nil if the ledger cannot be priced, and Fault then says why. Its lines can still be read.
	Policy *policy.Policy
	Fault  error
	Lines  []Line
	// Tables are those that it was bound on.
	Tables *tables.Edition
	// kept counts the entries that the desk holds. Any others have only been priced.
	kept int
}

// A Line is a line of a ledger, with who made it and why. Its tags are part of the desk's format, and of the policy file.
type Line struct {
	policy.Line
	Particulars
}

// Particulars are what a desk knows of an entry beyond its arithmetic.
type Particulars struct {
	By string    `json:"by,omitempty"`
	At time.Time `json:"at,omitzero"`
	// ApprovedBy is the approver of an entry that was referred.
	ApprovedBy string `json:"approved_by,omitempty"`
	// Imported is set on an entry that came in a policy file. By and At are then the file's.
	Imported bool `json:"imported,omitempty"`
	// AskedBy and Reason are a cancellation's, for its notice. Note is any entry's, for the file.
	AskedBy string `json:"asked_by,omitempty"`
	Reason  string `json:"reason,omitempty"`
	Note    string `json:"note,omitempty"`
	// NoticeSent is the day on which the company gave notice of its own cancellation.
	NoticeSent text.Date `json:"notice_sent,omitempty"`
	// InvoiceDays and PayTo are the settings of the day on which it was entered, for its invoice.
	InvoiceDays int    `json:"invoice_days,omitempty"`
	PayTo       string `json:"pay_to,omitempty"`
	// Written is the arithmetic of a line that has it as text, and so has no Steps.
	Written []string `json:"written,omitempty"`
}

// Whose says who made an entry and who approved it, as far as either is known: "by Ann, approved by Bob".
func (p Particulars) Whose() string {
	var parts []string
	if p.By != "" {
		parts = append(parts, "by "+p.By)
	}
	if p.ApprovedBy != "" {
		parts = append(parts, "approved by "+p.ApprovedBy)
	}
	return strings.Join(parts, ", ")
}

// Charged is the sum of a quote's ledger.
func Charged(q Record) (sum int64) {
	for _, entry := range q.Ledger {
		sum += entry.Due
	}
	return sum
}

// Due says in words what an amount due is.
func Due(amount int64) string {
	switch {
	case amount > 0:
		return "additional premium " + text.Dollars(amount)
	case amount < 0:
		return "return premium " + text.Dollars(-amount)
	}
	return "nothing is due"
}

// Outcome says in words what a line makes due.
func Outcome(line policy.Line) string {
	if line.Waived > 0 {
		return "nothing is due; " + text.Dollars(line.Waived) + " is waived"
	}
	return Due(line.Due)
}

// Correction says how the rules would now total a ledger that an earlier Loadline began, or is empty if they agree.
func (a *Account) Correction() string {
	if a.Policy == nil || a.Policy.Correction() == 0 {
		return ""
	}
	charged, due := a.Policy.Charged(), a.Policy.Correction()
	return "has charged " + text.Dollars(charged) + ", in part by an earlier Loadline's arithmetic, and its entries now give " +
		text.Dollars(charged+due) + ": " + Due(due)
}

// LastDay stands for the end of the term, where a version is asked for by its day.
const LastDay = text.LastDate

// QuoteOn is the quote file of a policy's version on a day. A quote that is no policy has only its latest revision.
func (q *Quote) QuoteOn(day text.Date) *quote.Value {
	if q.Account == nil || q.Account.Policy == nil {
		return q.Version.Quote
	}
	return q.withLatestNotes(q.Account.Policy.Version(day))
}

// withLatestNotes gives a version the notes for the file, which are saved as revisions and are no part of any change.
func (q *Quote) withLatestNotes(version *quote.Value) *quote.Value {
	if q.Latest.Kind != kindNote {
		return version
	}
	return withNotesOf(q.Version.Quote, version)
}

func withNotesOf(source, q *quote.Value) *quote.Value {
	for _, field := range forTheFile {
		if !q.Field(field).Equal(source.Field(field)) {
			q = q.With(field, source.Field(field))
		}
	}
	return q
}

// VersionOn is QuoteOn, rated in full at the rates in force.
func (q *Quote) VersionOn(day text.Date) Version {
	if q.Account == nil || q.Account.Policy == nil {
		return q.Version
	}
	version := q.QuoteOn(day)
	return Version{version, rating.Rate(version, q.Account.Policy.Request(day, rating.Record)), q.Account.Tables}
}

// Periods lists a policy's reporting periods, with what is owed on a day.
func (q *Quote) Periods(today text.Date) []policy.ReportPeriod {
	if q.Account == nil || q.Account.Policy == nil {
		return nil
	}
	return q.Account.Policy.Periods(today)
}

// policy is what a transaction is priced on.
func (q *Quote) policy() (*policy.Policy, error) {
	switch {
	case q.Account == nil:
		return nil, refuse("%s is %s, and only a bound quote has a ledger; bind it first", q.Number, q.Status)
	case q.Account.Policy == nil:
		return nil, refuse("the ledger of %s can be read but not added to: %w", q.ID(), q.Account.Fault)
	}
	return q.Account.Policy, nil
}

// Remarks says who entered it, when and why.
func (p *Particulars) Remarks() (lines []string) {
	add := func(label, text string) {
		if text != "" {
			lines = append(lines, label+text)
		}
	}
	askedBy := p.AskedBy
	if askedBy == ByTheInsured || askedBy == ByTheCompany {
		askedBy = strings.ToLower(askedBy)
	}
	add("Asked for by ", askedBy)
	add("Reason: ", p.Reason)
	add("Notice sent on ", p.NoticeSent.InWords())
	add("Note: ", p.Note)
	if !p.At.IsZero() {
		entered := strings.TrimSpace("Entered " + p.At.Format("Jan 2, 2006 15:04") + " " + p.Whose())
		if p.Imported {
			entered += "; imported from a file"
		}
		lines = append(lines, entered)
	}
	return lines
}
