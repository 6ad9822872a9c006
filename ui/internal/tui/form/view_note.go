package form

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/tui/widget"
)

// What is said about a field: its findings and its help.

// noteLines shows the findings at a place. A mere gap is spoken of only when there is something to add.
func (f *Form) noteLines(place Place, field *rating.Field, width int) (lines []widget.Line) {
	here := place == f.place
	for _, n := range f.notes[place] {
		mark, ink, text := "✗ ", widget.Bad, n.Message
		switch {
		case n.kind == unfinished && field != nil:
			continue
		case n.kind == notice:
			mark, ink = "i ", widget.Dim
		case n.kind == referral:
			mark, ink, text = ReferralNote(*n.Finding)
		case n.Missing && field != nil && (!here || strings.HasSuffix(text, " is needed") || len(field.Choices) > 0):
			continue
		case n.Missing && place.Row == addRow && n.Fix == nil:
			continue
		case n.Missing:
			mark, ink = "… ", widget.Warning
		case field != nil && n.Field == field.Path && f.quote.At(field.Path).Kind() == quote.IsText:
			if _, err := read(field.Kind, field.Value); err != nil {
				text = field.Label + ": " + err.Error()
			}
		}
		if here && f.input != nil && n.kind == problem {
			mark, ink = "… ", widget.Dim // It may be only half typed.
		}
		lines = append(lines, widget.Hang(ink.Of("     "+mark), ink.Wrap(text, width-8))...)
	}
	return lines
}

// ReferralNote says how a referral stands.
func ReferralNote(referral rating.Finding) (mark string, ink widget.Ink, text string) {
	switch {
	case referral.Approval != nil:
		return "✓ ", widget.Good, "Approved by " + referral.Approval.By + " on " + referral.Approval.On.InWords() + ": " + referral.Message
	case referral.Lapsed != nil:
		return "⚑ ", widget.Warning, "Referral: " + referral.Message + ". The approval by " + referral.Lapsed.By + " has lapsed, as " + referral.WhyLapsed()
	}
	return "⚑ ", widget.Warning, "Referral: " + referral.Message
}

// Help says what the manual means by the field at hand, with its rule.
func (f *Form) Help() (title, text string) {
	s := f.here()
	field := s.field
	if field == nil {
		field = s.list
	}
	if field == nil {
		return "", ""
	}
	if field.Rule == "" {
		return field.Label, field.Help
	}
	return field.Label + " (" + field.Rule + ")", field.Help
}

// missing reports whether a place is empty, and that is a finding of the given kind.
func (f *Form) missing(place Place, kind noteKind) bool {
	return slices.ContainsFunc(f.notes[place], func(n note) bool { return n.Missing && n.kind == kind })
}
