package form

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating/quote"

	"loadline/rating"
	"loadline/ui/internal/tui/widget"
)

// fieldLines draws a field: its label, its value, and under them its findings.
func (f *Form) fieldLines(s *stop, here bool, labels, width, height int) []widget.Line {
	field, ink := s.field, widget.Plain
	switch {
	case here:
		ink = widget.Focus
	case field.Minor && field.Value == "":
		ink = widget.Dim
	}
	lead := widget.Join(widget.Pointer(here), widget.Join(widget.Gap(indentOf(s)), ink.Of(field.Label)).Clip(labels-1).Fit(labels))
	room := width - lead.Width() - 1

	var lines []widget.Line
	switch {
	case slides(field):
		lines = widget.Hang(lead, f.sliderLines(s, here, room))
	case field.Lines:
		lines = widget.Hang(lead, f.textLines(s, here, room))
	case here && f.finder != nil:
		lines = append([]widget.Line{widget.Join(lead, f.typedLine(room))}, f.finderLines(width, height)...)
	case here && (field.Kind == rating.Question || field.Kind == rating.OneOf):
		lines = append(f.choiceLines(field, lead, width), f.runLines(width)...)
	default:
		lines = []widget.Line{widget.Join(lead, f.valueLine(s, here, room))}
	}
	if here && f.finder != nil {
		return lines
	}
	return slices.Concat(lines, f.knownLines(field, lead.Width(), width), f.noteLines(s.Place, field, width))
}

func (f *Form) typedLine(width int) widget.Line { return f.input.Lines(width, 1)[0] }

func (f *Form) valueLine(s *stop, here bool, width int) widget.Line {
	field := s.field
	switch {
	case field.Kind == rating.Flag || field.Kind == rating.Part:
		box, place := widget.Dim.Of("[ ] No"), s.Place
		if field.Value != "" {
			box = widget.Join(widget.Accent.Of("[✓]"), widget.Plain.Of(" Yes"))
		}
		return box.OnClick(func() { f.GoTo(place); f.turn(field, field.Value == "") })
	case here && f.resting:
		return widget.Strong.Of(field.Shown)
	case here && f.input != nil:
		if field.Kind == rating.Text || f.hasProblem(s.Place) || field.Shown == f.input.Text() {
			return f.typedLine(width)
		}
		return widget.Join(f.typedLine(width/2), widget.Dim.Of("  "+field.Shown))
	case here && field.Kind == rating.Text && field.Value != "":
		return widget.NewInput(field.Value).View(width)
	case here && field.Kind.Numeric() && len(field.Choices) > 0:
		return f.amountsLine(field)
	case here && field.Shown == "":
		return widget.Join(widget.Caret.Of(" "), widget.Gap(1), f.placeholder(s))
	case here && field.Range == nil:
		return widget.Caret.Of(field.Shown)
	case field.Shown == "":
		return f.placeholder(s)
	case field.Range != nil:
		return widget.Join(widget.Plain.Of(field.Shown), widget.Dim.Of("  fixed by the manual"))
	case field.Value == "":
		return widget.Dim.Of(field.Shown)
	}
	return widget.Plain.Of(field.Shown)
}

func (f *Form) placeholder(s *stop) widget.Line {
	field := s.field
	switch {
	case field.Proposed != "" && f.missing(s.Place, problem):
		return widget.Warning.Of("confirm the suggestion")
	case f.missing(s.Place, problem):
		return widget.Warning.Of("needed")
	case field.Kind == rating.Question:
		return widget.Dim.Of("not answered")
	case f.missing(s.Place, unfinished):
		return widget.Dim.Of("needed to finalize")
	case field.Kind.Numeric() && field.Because != "":
		return widget.Dim.Of(field.Because)
	case field.Kind == rating.Lookup && s.Place == f.place:
		return widget.Dim.Of("type to find")
	}
	return nil
}

// amountsLine sets the usual amounts in a row, after any other that was typed.
func (f *Form) amountsLine(field *rating.Field) (line widget.Line) {
	at := chosen(field)
	if at < 0 {
		line = widget.Join(widget.Caret.Of(field.Shown), widget.Gap(2))
	}
	for i, choice := range field.Choices {
		ink := widget.Dim
		if i == at {
			ink = widget.Strong
		}
		amount := widget.Join(widget.Radio(i == at), ink.Of(choice.Label), widget.Gap(1))
		line = widget.Join(line, amount.OnClick(func() { f.answer(field, choice.Value) }))
	}
	return line
}

// choiceLines lists the answers beside the label, or under it when they need the room.
func (f *Form) choiceLines(field *rating.Field, lead widget.Line, width int) []widget.Line {
	labels := 0
	for _, choice := range field.Choices {
		labels = max(labels, widget.Width(choice.Label))
	}
	lines := make([]widget.Line, len(field.Choices))
	at := chosen(field)
	for i, choice := range field.Choices {
		digit, ink, mark := " ", widget.Plain, widget.Radio(i == at)
		if i < numbered {
			digit = strconv.Itoa(i + 1)
		}
		if i == at {
			ink = widget.Strong
		} else if choice.Value == field.Proposed {
			mark = widget.Accent.Of("◇ ")
		}
		line := widget.Join(widget.Accent.Of(digit+" "), mark, ink.Of(choice.Label))
		if choice.Detail != "" {
			line = widget.Join(line.Fit(labels+6), widget.Dim.Of(choice.Detail))
		}
		lines[i] = line.OnClick(func() { f.answer(field, choice.Value) })
	}
	if slices.ContainsFunc(lines, func(l widget.Line) bool { return lead.Width()+l.Width() > width }) {
		lines = append([]widget.Line{lead}, widget.Indent(5, lines)...)
	} else {
		lines = widget.Hang(lead, lines)
	}
	if field.Proposed != "" && field.Value != field.Proposed {
		text := "Suggested " + field.Because
		if field.Value == "" {
			text += "; enter confirms it"
		}
		lines = append(lines, widget.Hang(widget.Accent.Of("     ◇ "), widget.Dim.Wrap(text, width-8))...)
	}
	return lines
}

const mostFound = 8

func (f *Form) finderLines(width, height int) []widget.Line {
	switch {
	case f.finder.Count() > 0:
		return widget.Indent(4, f.finder.View(width-5, max(1, min(mostFound, height-2)), f.takeFound))
	case f.finder.field.Several:
		return []widget.Line{widget.Dim.Of("       Not on the schedule; enter takes it as a serial number")}
	case f.finder.field.Open:
		return []widget.Line{widget.Dim.Of("       Not on the list; enter uses the name as typed")}
	}
	return []widget.Line{widget.Warning.Of("       None has those letters")}
}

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
		lapsed := "The approval by " + referral.Lapsed.By + " has lapsed, as " + referral.WhyLapsed()
		return "⚑ ", widget.Warning, "Referral: " + referral.Message + ". " + lapsed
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
