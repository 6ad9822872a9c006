package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// A Source is all that a document is made from.
type Source struct {
	Number   string // as Q-000142; "" for a quote that is not saved
	Revision int    // 0 for unsaved work
	Final    bool
	By, Note string
	// At is shown in the zone that it carries. When it is zero the documents bear no date.
	At time.Time
	// Offered is when these terms were first saved, if a later revision only added a note.
	Offered time.Time
	Quote   *quote.Value
	// Result must have been rated with the detail rating.Record.
	Result *rating.Result
	// Tables are those that it was rated on.
	Tables   *tables.Edition
	Settings tables.Settings
	// Renews is the number of the expiring policy, for a renewal.
	Renews string
	// Policy is nil until the quote is bound.
	Policy *Policy
	// Today is a day. It only chooses the day of a document that was asked for without one.
	Today text.Date

	periods []policy.ReportPeriod
}

// reference names the quote and its revision.
func (p Source) reference() string {
	switch {
	case p.Number == "":
		return ""
	case p.Revision == 0:
		return p.Number + ", not yet saved"
	}
	return p.Number + ", revision " + strconv.Itoa(p.Revision)
}

// quoteText is a text of the quote, with its line breaks.
func (p Source) quoteText(path string) string { return strings.TrimSpace(p.Quote.At(path).String()) }

// InsuredOrNumber is what to call the account in a sentence.
func (p Source) InsuredOrNumber() string {
	return cmp.Or(layout.OneLine(p.quoteText("insured")), p.name())
}

func (p Source) underwriter() string {
	return layout.OneLine(cmp.Or(p.quoteText("underwriter"), p.Settings.Underwriter))
}

// Signature is the underwriter and the company, a line each, as far as they are known.
func (p Source) Signature() string {
	return joinFilled("\n", p.underwriter(), layout.OneLine(p.Settings.Company))
}

// options lists every option, the quote's own first.
func (p Source) options() []*rating.Result {
	options := []*rating.Result{p.Result}
	for i := range p.Result.Options {
		options = append(options, &p.Result.Options[i])
	}
	return options
}

func (p Source) indication() bool {
	return slices.ContainsFunc(p.options(), func(option *rating.Result) bool { return option.Indication })
}

func term(effective, expiration text.Date) string {
	if effective == "" || expiration == "" {
		return ""
	}
	return effective.InWords() + " to " + expiration.InWords()
}

func dayOf(at time.Time) string {
	if at.IsZero() {
		return ""
	}
	return text.DateOf(at).InWords()
}

// paragraphs splits a setting's text at its blank lines.
func paragraphs(text string) (blocks []layout.Block) {
	for each := range strings.SplitSeq(strings.ReplaceAll(text, "\r\n", "\n"), "\n\n") {
		if strings.TrimSpace(each) != "" {
			blocks = append(blocks, layout.Paragraph(each))
		}
	}
	return blocks
}

// joinFilled joins those parts that are not empty.
func joinFilled(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}

// prefixed is text with a lead before it, or nothing when there is no text.
func prefixed(lead, text string) string {
	if text == "" {
		return ""
	}
	return lead + text
}
