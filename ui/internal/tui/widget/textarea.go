package widget

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textarea"
	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A TextArea is text of several lines being typed.
type TextArea struct {
	// model is kept taller than its text. It has a fixed height, and would not scroll back as the text shrinks.
	model textarea.Model
	rows  Cursor
}

// NewTextArea returns a text area with the caret after the text.
func NewTextArea(words string) *TextArea {
	t := &TextArea{model: textarea.New()}
	m := &t.model
	m.Prompt, m.ShowLineNumbers, m.CharLimit, m.MaxHeight = "", false, quote.MaxText, quote.MaxText
	m.FocusedStyle, m.Cursor.Style = textarea.Style{}, Caret.style()
	m.Cursor.SetMode(cursor.CursorStatic)
	m.SetHeight(quote.MaxText)
	m.Focus()
	m.SetValue(text.HarmlessLines(words))
	return t
}

// Text returns what has been typed.
func (t *TextArea) Text() string { return t.model.Value() }

// Press edits the text, and reports whether it changed.
func (t *TextArea) Press(key tea.KeyMsg) bool {
	before := t.Text()
	if key.Paste {
		t.model.InsertString(text.HarmlessLines(string(key.Runes)))
	} else {
		t.model, _ = t.model.Update(key)
	}
	return t.Text() != before
}

// Actions are the arrows that still have a line to move to. At an edge they are left to the form around it.
func (t *TextArea) Actions() (actions []Action) {
	m, row := &t.model, t.model.LineInfo()
	if m.Line() > 0 || row.RowOffset > 0 {
		actions = append(actions, Key("up", "", m.CursorUp))
	}
	if m.Line() < m.LineCount()-1 || row.RowOffset < row.Height-1 {
		actions = append(actions, Key("down", "", m.CursorDown))
	}
	return actions
}

// OnBlankLastLine reports whether the caret is on a last line that has nothing in it.
func (t *TextArea) OnBlankLastLine() bool {
	return t.model.Line() == t.model.LineCount()-1 && strings.HasSuffix("\n"+t.Text(), "\n")
}

// Lines grows with the text up to so many lines, and then scrolls.
func (t *TextArea) Lines(width, most int) []Line {
	// Wrapping fills at least half of any two lines.
	t.model.SetWidth(width)
	t.model.SetHeight(t.model.LineCount() + 1 + 2*t.model.Length()/max(1, width))
	lines := styled(t.model.View())
	t.model.SetHeight(quote.MaxText)

	t.rows.At = slices.IndexFunc(lines, func(line Line) bool {
		return slices.ContainsFunc(line, func(span Span) bool { return span.ink == Caret })
	})
	for len(lines) > max(1, t.rows.At+1) && strings.TrimSpace(lines[len(lines)-1].String()) == "" {
		lines = lines[:len(lines)-1]
	}
	from, to := t.rows.Window(len(lines), most)
	return lines[from:to]
}
