package shell

import (
	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/tui/widget"
)

// A Menu is a box of things to pick from, found by typing.
type Menu struct {
	Base
	title, Intro string
	items        []widget.Item
	input        *widget.Input
	Picker       *widget.Picker
	choose       func(int)
	// explains keeps room to show the whole of the chosen item's detail.
	explains bool
}

// Pick opens a menu, and tells choose the position of the item that is taken.
func (a *App) Pick(title string, items []widget.Item, choose func(int)) *Menu {
	m := &Menu{Base: Base{App: a}, title: title, items: items, input: widget.NewInput(""), Picker: widget.NewPicker(items), choose: choose}
	a.Push(m)
	return m
}

func (*Menu) Floats() bool { return true }

func (*Menu) Typing() bool { return true }

func (m *Menu) take() {
	if i, found := m.Picker.Chosen(); found {
		m.Close(m)
		m.choose(i)
	}
}

func (m *Menu) Actions() []widget.Action {
	return PickerActions(m.Picker, m.take, func() { m.Close(m) })
}

// PickerActions are the keys of a picker that is narrowed by typing.
func PickerActions(picker *widget.Picker, take, cancel func()) []widget.Action {
	actions := picker.Actions(picker.Count())[:4]
	actions[0] = actions[0].Foot("")
	return append(actions, widget.Hint("a-z", "type to find").Foot(""),
		widget.Key("enter", "take it", take).Foot(""), widget.Key("esc", "cancel", cancel).Foot(""))
}

func (m *Menu) Press(key tea.KeyMsg) {
	if m.input.Press(key) {
		m.Picker.Find(m.input.Text())
	}
}

func (m *Menu) View(width, height int) []widget.Line {
	outer := BoxWidth(width)
	if m.explains {
		outer = min(width-2, 116)
	}
	inner := outer - widget.BoxMargin
	var explained []widget.Line
	if m.explains {
		text := ""
		if i, found := m.Picker.Chosen(); found {
			text = m.items[i].Detail
		}
		explained = append([]widget.Line{widget.Rule(inner)}, widget.Fill(widget.Plain.Wrap(text, inner), 2)...)
	}
	var lines []widget.Line
	if m.Intro != "" {
		lines = append(widget.AtMost(widget.Plain.Wrap(m.Intro, inner), height/3, inner), nil)
	}
	// The box keeps its height as the list narrows, so that nothing jumps.
	room := min(height-widget.BoxRows-2-len(lines)-len(explained), m.Picker.Lines())
	found := m.Picker.View(inner, room, m.take)
	if len(found) == 0 {
		found = []widget.Line{widget.Dim.Of("   None has those letters")}
	}
	lines = append(lines, widget.Join(widget.Dim.Of("Find: "), m.input.View(inner-6)), widget.Rule(inner))
	return widget.Box(m.title, append(append(lines, widget.Fill(found, max(1, room))...), explained...), outer)
}
