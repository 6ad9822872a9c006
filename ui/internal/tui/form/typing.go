package form

import (
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

const monthLayout = "2006-01"

// Typing reports whether a question mark would be part of some text.
func (f *Form) Typing() bool {
	field := f.here().field
	return f.input != nil && field != nil && field.Kind == rating.Text
}

// Editing reports whether a field is open for typing.
func (f *Form) Editing() bool { return f.input != nil }

// Takes reports whether Press has a use for a character or a paste.
func (f *Form) Takes(key tea.KeyMsg) bool {
	s := f.here()
	switch {
	case f.resting:
		return false
	case f.watchesDigit(key) || f.run != nil && f.run.held:
		return true
	case s.field == nil:
		return s.onAdd() || s.onRow() && !f.Marking()
	case slides(s.field):
		return f.input != nil || startsFigure(key)
	default:
		return s.field.Kind != rating.Flag && s.field.Kind != rating.Part && s.field.Kind != rating.Question
	}
}

func startsFigure(key tea.KeyMsg) bool {
	return strings.ContainsAny(string(key.Runes), "0123456789.+-$")
}

// Press takes a key that no action has: typing, mostly.
func (f *Form) Press(key tea.KeyMsg) {
	switch {
	case f.resting:
		f.host.Say(f.here().field.Label + " is as it was; → opens it to change, and ↑↓ go to another field")
		return
	case f.watchesDigit(key):
		f.pressDigit(key)
		return
	case f.run != nil && f.run.held && widget.Types(key):
		f.advance() // No amount goes on like this, so the key is for the next field.
	}
	f.run = nil
	if s := f.here(); (s.onAdd() || s.onRow() && !f.Marking()) && widget.Types(key) {
		f.addRow(s.list)
	}
	field := f.here().field
	switch {
	case field == nil || field.Kind == rating.Flag || field.Kind == rating.Part || field.Kind == rating.Question:
	case field.Kind == rating.Lookup || field.Kind == rating.OneOf || ticksSeveral(field):
		f.find(field, key)
	default:
		f.typeInto(field, key)
	}
}

func (f *Form) typeInto(field *rating.Field, key tea.KeyMsg) {
	if f.input == nil && !f.startTyping(field, key) {
		return
	}
	if f.input.Press(key) {
		f.enterText(field, f.input.Text())
	}
}

// wake lets the field at the cursor be changed.
func (f *Form) wake() { f.resting = false }

var editingKeys = []tea.KeyType{tea.KeyBackspace, tea.KeyCtrlH, tea.KeyLeft, tea.KeyRight, tea.KeyHome, tea.KeyEnd, tea.KeyCtrlU}

// startTyping opens the field if the key is one to type with. A figure or a date is typed afresh; text is added to.
func (f *Form) startTyping(field *rating.Field, key tea.KeyMsg) bool {
	switch {
	case slides(field) && !startsFigure(key):
	case widget.Types(key) && field.Kind != rating.Text:
		if key.Type != tea.KeySpace {
			f.input = widget.NewInput("")
		}
	case !widget.Types(key) && !slices.Contains(editingKeys, key.Type):
	case field.Lines:
		f.input = widget.NewTextArea(f.linesOf(field))
	default:
		f.input = widget.NewInput(editable(field))
	}
	return f.input != nil
}

func editable(field *rating.Field) string {
	if day, err := time.Parse(time.DateOnly, field.Value); err == nil && field.Kind == rating.Date {
		return day.Format("1/2/2006")
	}
	return field.Value
}

func (f *Form) enterText(field *rating.Field, text string) {
	value, _ := read(field.Kind, strings.TrimRight(text, "\n"))
	if value == nil && strings.HasSuffix(field.Path, "]") {
		value = quote.Text("") // With no value at all, the row would go.
	}
	f.set(field, value)
}

// read turns typed text into a field's value. What cannot be read is kept as it was typed.
func read(kind rating.Kind, typed string) (*quote.Value, error) {
	var day text.Date
	var err error
	switch {
	case strings.TrimSpace(typed) == "":
		return nil, nil
	case kind.Numeric():
		number, fault := text.ReadNumber(typed)
		if err = fault; err == nil && (kind == rating.Percent || !strings.Contains(typed, "%")) {
			return quote.Number(number.String()), nil
		}
	case kind == rating.Date:
		if day, err = text.ReadDate(typed); err == nil {
			return quote.Text(string(day)), nil
		}
	case kind == rating.Month:
		if day, err = text.ReadMonth(typed); err == nil {
			return quote.Text(day.Format(monthLayout)), nil
		}
	}
	return quote.Text(typed), err
}

func (f *Form) typedActions(field *rating.Field) []widget.Action {
	if area, open := f.input.(*widget.TextArea); open {
		return f.textAreaActions(area)
	} else if f.input != nil {
		return f.completionActions(field)
	}
	actions := []widget.Action{f.clearing(field, "delete")}
	if len(field.Choices) > 0 {
		actions = append(actions, f.cycling(field)...)
		actions = append(actions, widget.Hint("0-9", "type an amount").Foot("type"))
	}
	return actions
}

func (f *Form) clearing(field *rating.Field, keys string) widget.Action {
	return widget.Key(keys, "clear this field", func() { f.enterText(field, "") }).As("delete")
}

// A text of several lines, such as the notes, shows this many lines while the cursor is on it, and this many otherwise.
const openLines, closedLines = 6, 3

// linesOf gives a field's text with its line breaks.
func (f *Form) linesOf(field *rating.Field) string {
	if value := f.quote.At(field.Path); value.Kind() == quote.IsText {
		return value.String()
	}
	return field.Value
}

// textAreaActions keep enter for a new line, until it is pressed on a blank one.
func (f *Form) textAreaActions(area *widget.TextArea) []widget.Action {
	actions := area.Actions()
	if !area.OnBlankLastLine() {
		newLine := func() { f.Press(tea.KeyMsg{Type: tea.KeyEnter}) }
		actions = append(actions, widget.Key("enter", "a new line; on a blank one, go on", newLine).As("enter").Foot("new line"),
			widget.Hint("tab", "on to the next field").Foot("done"))
	}
	return actions
}

func (f *Form) textLines(s *stop, here bool, width int) []widget.Line {
	text := f.linesOf(s.field)
	switch {
	case here && f.input != nil:
		return f.input.Lines(width, openLines)
	case strings.TrimSpace(text) == "":
		return []widget.Line{f.valueLine(s, here, width)}
	case here:
		return widget.NewTextArea(text).Lines(width, openLines)
	default:
		return widget.AtMost(widget.Plain.Wrap(text, width), closedLines, width)
	}
}
