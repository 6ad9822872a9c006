package screen

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// receive sends a message where it belongs.
func (a *app) receive(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case call:
		msg()
	case input.Events:
		a.typingPause.interrupt()
		for _, event := range msg {
			// A click is aimed at what is shown, so it cannot wait for another screen as a key does.
			if _, isMouse := event.(tea.MouseMsg); !isMouse || a.holds == 0 {
				a.waiting = append(a.waiting, event)
			}
		}
	}
	for len(a.waiting) > 0 && a.holds == 0 {
		event := a.waiting[0]
		a.waiting = a.waiting[1:]
		a.working.handled++
		a.handle(event)
	}
	if a.input != nil {
		_, asking := a.top().(*question)
		a.input.SetWary(asking)
	}
}

func (a *app) handle(event tea.Msg) {
	switch event := event.(type) {
	case tea.KeyMsg:
		a.key(event)
	case tea.MouseMsg:
		a.mouse(event)
	case input.Burst:
		a.burst(event)
	case bunched:
		a.typeAhead(input.Burst(event))
	case input.LongPaste:
		a.refuse(fmt.Errorf("that paste is over %d MB, and none of it was taken; read the rows from their file", input.MaxPaste>>20))
	}
}

func (a *app) key(key tea.KeyMsg) {
	a.remark = remark{}
	switch action := a.actionFor(key); {
	case key.Type == tea.KeyCtrlC:
		a.quit()
	case a.tooSmall() && a.width > 0:
	case action != nil:
		action.Do()
	case key.Paste && !a.topTakes(key):
		a.Say("Nothing here takes a paste, so it was left out")
	case len(key.Runes) > quote.MaxText && !a.readsRows():
		a.refuse(fmt.Errorf("that paste has %s, and was left out: a field holds at most %s",
			text.Counted(len(key.Runes), "character"), text.Counted(quote.MaxText, "character")))
	default:
		a.top().press(key)
	}
}

// readsRows reports whether a paste would be read as the rows of a list.
func (a *app) readsRows() bool {
	e, editing := a.top().(*editor)
	return editing && e.form.List() != nil && (e.form.Field() == nil || !e.form.Field().Lines)
}

func (a *app) actionFor(key tea.KeyMsg) *widget.Action {
	if key.Paste {
		return nil
	}
	return widget.ActionFor(slices.Concat(a.top().actions(), a.everywhere()), key)
}

// naming makes a text name only keys that reach the program.
func (a *app) naming(text string) string {
	if a.inVSCode {
		return widget.WithSecondKeys(text)
	}
	return text
}

// everywhere are the keys of every full screen.
func (a *app) everywhere() []widget.Action {
	if a.top().floats() {
		return nil
	}
	return append(a.helpKey(), widget.Key("ctrl+k", "every action, by name", a.showActions))
}

func (a *app) helpKey() []widget.Action {
	switch top := a.top(); {
	case top.floats():
		return nil
	case top.typing():
		return []widget.Action{widget.Key("f1", "help", a.showHelp).Foot("")}
	}
	return []widget.Action{widget.Key("? f1", "help", a.showHelp).Foot("")}
}

func (a *app) mouse(event tea.MouseMsg) {
	switch {
	case event.Button == tea.MouseButtonWheelUp:
		a.wheel(event.X, -1, tea.KeyUp)
	case event.Button == tea.MouseButtonWheelDown:
		a.wheel(event.X, 1, tea.KeyDown)
	case event.Action == tea.MouseActionRelease:
		a.dragging = nil
	case event.Action == tea.MouseActionMotion && a.dragging != nil:
		a.dragging(event.X)
	case event.Action == tea.MouseActionPress && event.Button == tea.MouseButtonLeft && event.Y >= 0 && event.Y < len(a.frame):
		a.remark = remark{}
		a.dragging = a.frame[event.Y].Press(event.X)
	}
}

// A scroller is a screen on which the arrows do more than scroll. It is told the column of the mouse.
type scroller interface{ scroll(x, by int) }

func (a *app) wheel(x, by int, arrow tea.KeyType) {
	if s, scrolls := a.top().(scroller); scrolls {
		s.scroll(x, by)
	} else {
		a.key(tea.KeyMsg{Type: arrow})
	}
}

// quit ends the program. Run then writes down the work on screen, elsewhere if the desk will not take it.
func (a *app) quit() {
	a.waiting = nil
	a.cmds = append(a.cmds, tea.Quit)
}
