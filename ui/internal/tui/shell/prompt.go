package shell

import (
	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// A Prompt is a box of a few things to type. It stays open until what it is for has been done.
type Prompt struct {
	Base
	title, intro, verb string
	labels             []string
	inputs             []*widget.Input
	// preview, if there is one, shows what the answers so far would come to.
	Preview Body
	Submit  func()
	// Harmless lets the enter of a burst submit it. Leave it unset if submitting enters or decides anything.
	Harmless bool

	At    int
	fault string
}

// NewPrompt opens a prompt. Its fields are added with Field.
func (a *App) NewPrompt(title, intro, verb string) *Prompt {
	p := &Prompt{Base: Base{App: a}, title: title, intro: intro, verb: verb}
	a.Push(p)
	return p
}

// Field adds something to type, and returns its input.
func (p *Prompt) Field(label string, text *widget.Input) *widget.Input {
	p.labels, p.inputs = append(p.labels, label), append(p.inputs, text)
	return text
}

// Fail shows why the answers will not do, and leaves the prompt open.
func (p *Prompt) Fail(err error) { p.fault = Sentence(err) }

// Finish closes the prompt.
func (p *Prompt) Finish() { p.Close(p) }

func (*Prompt) Floats() bool { return true }

func (*Prompt) Typing() bool { return true }

// Pastes keeps the lines of a burst together in the last field, where there is no next one for enter to go to.
func (p *Prompt) Pastes(text input.Burst) bool { return p.At == len(p.inputs)-1 && text.HasLines() }

func (p *Prompt) Actions() []widget.Action {
	move := func(by int) func() { return func() { p.At = max(0, min(len(p.inputs)-1, p.At+by)) } }
	enter := widget.Key("enter", p.verb, p.Submit)
	if p.At < len(p.inputs)-1 {
		enter = widget.Key("enter", "next", move(1))
	} else if !p.Harmless {
		enter = enter.Confirming()
	}
	return []widget.Action{
		enter.Foot(""), widget.Key("up shift+tab", "", move(-1)), widget.Key("down tab", "", move(1)),
		widget.Key("esc", "back", p.Finish).Foot(""),
	}
}

func (p *Prompt) Press(key tea.KeyMsg) {
	if p.inputs[p.At].Press(key) {
		p.fault = ""
	}
}

func (p *Prompt) View(width, height int) []widget.Line {
	inner, labels := BoxWidth(width)-widget.BoxMargin, 0
	for _, label := range p.labels {
		labels = max(labels, widget.Width(label)+2)
	}
	var lines []widget.Line
	if p.intro != "" {
		lines = append(widget.AtMost(widget.Plain.Wrap(p.intro, inner), height/2, inner), nil)
	}
	for i, field := range p.inputs {
		line := widget.Join(widget.Dim.Of(p.labels[i]).Fit(labels), widget.Plain.Of(field.Text()))
		if i == p.At {
			line = widget.Join(widget.Focus.Of(p.labels[i]).Fit(labels), field.View(inner-labels))
		}
		lines = append(lines, line.OnClick(func() { p.At = i }))
	}
	var more []widget.Line
	if p.fault != "" {
		more = widget.Hang(widget.Bad.Of("✗ "), widget.Bad.Wrap(p.fault, inner-2))
	} else if p.Preview != nil {
		more = p.Preview(inner)
	}
	if len(more) > 0 {
		lines = append(append(lines, nil), more...)
	}
	return widget.Box(p.title, widget.AtMost(lines, height-widget.BoxRows, inner), BoxWidth(width))
}

// Fitted abridges a preview to the room that its prompt leaves.
func (p *Prompt) Fitted(lines []widget.Line, width int) []widget.Line {
	room := p.Height - 3 - widget.BoxRows - len(p.inputs)
	if p.intro != "" {
		room -= len(widget.Plain.Wrap(p.intro, width)) + 1
	}
	return Abridged(lines, room, "")
}
