package shell

import (
	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/tui/widget"
)

const widestBox = 78

// BoxWidth is the width of a dialog in a window.
func BoxWidth(width int) int { return min(widestBox, width-4) }

// A Body is the contents of a box, set to a width.
type Body func(width int) []widget.Line

// Saying is a body of plain text.
func Saying(text string) Body {
	return func(width int) []widget.Line { return widget.Plain.Wrap(text, width) }
}

// SetOnce keeps a long body's lines for as long as the width stays the same.
func SetOnce(set Body) Body {
	var lines []widget.Line
	setTo := -1
	return func(width int) []widget.Line {
		if width != setTo {
			lines, setTo = set(width), width
		}
		return lines
	}
}

// A question is a box to read, with a key for each answer. Any other letter closes it, so
// that a word typed in the wrong place cannot run on into a yes. No paste or burst answers it.
type question struct {
	Base
	title   string
	body    Body
	answers []widget.Action
	pager   widget.Pager
}

// Ask opens a box to read, with a key for each answer. The box closes before an answer runs.
func (a *App) Ask(title string, text Body, answers ...widget.Action) {
	q := &question{Base: Base{App: a}, title: title, body: text}
	for _, answer := range answers {
		do := answer.Do
		answer.Do = func() { a.Close(q); do() }
		q.answers = append(q.answers, answer.Confirming())
	}
	a.Push(q)
}

// Confirm asks for a y before something is done.
func (a *App) Confirm(title, text, verb string, do func()) {
	a.Ask(title, Saying(text), widget.Key("y Y", verb, do))
}

// Tell shows an error in a box.
func (a *App) Tell(title string, err error) { a.Ask(title, Saying(Sentence(err))) }

func (*question) Floats() bool { return true }

func (q *question) Actions() []widget.Action {
	var actions []widget.Action
	if len(q.answers) == 1 {
		actions = append(actions, q.answers[0].Foot(""))
	} else {
		actions = append(actions, q.answers...)
	}
	leave := widget.Key("esc", "back", func() { q.Close(q) })
	if len(q.answers) == 0 {
		leave = widget.Key("esc enter", "close", leave.Do)
	}
	return append(append(actions, q.pager.Actions()...), leave.Foot(""))
}

func (q *question) Press(key tea.KeyMsg) {
	if widget.Types(key) {
		q.Close(q)
	}
}

func (q *question) View(width, height int) []widget.Line {
	inner := BoxWidth(width) - widget.BoxMargin
	lines := q.body(inner)
	var answers []widget.Line
	for _, answer := range q.answers {
		answers = append(answers,
			widget.Join(widget.Focus.Of(answer.Help().Key+"  "), widget.Plain.Of(answer.Help().Desc)).OnClick(answer.Do))
	}
	room := height - widget.BoxRows - len(answers) - 1
	scrolls := len(lines) > room
	lines = q.pager.View(lines, min(room, len(lines)))
	switch {
	case scrolls:
		lines = append(lines, q.pager.Rule(inner))
	case len(answers) > 0 && len(lines) > 0:
		lines = append(lines, nil)
	}
	return widget.Box(q.title, append(lines, answers...), BoxWidth(width))
}
