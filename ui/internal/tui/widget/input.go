package widget

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// Typed is an Input or a TextArea.
type Typed interface {
	Text() string
	Press(tea.KeyMsg) (changed bool)
	// Lines shows the text around the caret, on at most so many lines.
	Lines(width, most int) []Line
}

// An Input is one line of text being typed.
type Input struct {
	model textinput.Model
	// fresh text is replaced by the first character typed, as in a spreadsheet's cell.
	fresh bool
}

// NewInput returns an input with the caret after the text.
func NewInput(text string) *Input {
	model := textinput.New()
	model.CharLimit = quote.MaxText
	model.Cursor.SetMode(cursor.CursorStatic)
	model.Focus()
	model.SetValue(text)
	return &Input{model: model}
}

// Offer returns an input whose text stands until something else is typed.
func Offer(text string) *Input {
	input := NewInput(text)
	input.fresh = text != ""
	return input
}

// Text returns what has been typed.
func (in *Input) Text() string { return in.model.Value() }

// AtEnd reports whether the caret is after the text.
func (in *Input) AtEnd() bool { return in.model.Position() == utf8.RuneCountInString(in.Text()) }

// Types reports whether a key is a character or a paste.
func Types(key tea.KeyMsg) bool {
	return key.Type == tea.KeyRunes && !key.Alt || key.Type == tea.KeySpace
}

// Press edits the text, and reports whether it changed.
func (in *Input) Press(key tea.KeyMsg) bool {
	before := in.model.Value()
	if in.fresh && Types(key) {
		in.model.SetValue("")
	}
	in.fresh = false
	if key.Paste {
		key.Runes = []rune(strings.Trim(text.UnixLines(string(key.Runes)), "\n\t"))
	}
	in.model, _ = in.model.Update(key)
	return in.model.Value() != before
}

// View shows the text on one line, scrolled to keep the caret in sight.
func (in *Input) View(width int) Line {
	text := []rune(in.model.Value() + " ")
	at := in.model.Position()
	if in.fresh {
		return Caret.Of(in.model.Value()).Clip(width)
	}
	before, caret := Plain.Of(string(text[max(0, at-width):at])), Caret.Of(string(text[at]))
	if over := before.Width() + caret.Width() - width; over > 0 {
		before = Join(Dim.Of("…"), before.cut(over+1, before.Width()))
	}
	after := Plain.Of(strings.TrimSuffix(string(text[at+1:min(len(text), at+1+width)]), " "))
	return Join(before, caret, after.Clip(width-before.Width()-caret.Width()))
}

// Lines is View, which needs only one.
func (in *Input) Lines(width, _ int) []Line { return []Line{in.View(width)} }
