package shell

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
func (a *App) receive(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.Width, a.Height = msg.Width, msg.Height
	case Call:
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
	for a.resume(); len(a.waiting) > 0 && a.holds == 0; a.resume() {
		event := a.waiting[0]
		a.waiting = a.waiting[1:]
		a.working.handled++
		a.handle(event)
	}
	if a.input != nil {
		_, asking := a.Top().(*question)
		a.input.ExpectPaste(asking)
	}
}

func (a *App) handle(event tea.Msg) {
	switch event := event.(type) {
	case tea.KeyMsg:
		a.key(event)
	case tea.MouseMsg:
		a.mouse(event)
	case input.Burst:
		a.burst(event)
	case restOfBurst:
		a.typeAhead(input.Burst(event))
	case input.LongPaste:
		a.Refuse(fmt.Errorf("that paste is over %d MB, and none of it was taken; read the rows from their file", input.MaxPaste>>20))
	}
}

func (a *App) key(key tea.KeyMsg) {
	a.remark = remark{}
	action := a.actionFor(key)
	switch {
	case key.Type == tea.KeyCtrlC:
		a.Quit()
	case a.tooSmall() && a.Width > 0:
	case action != nil:
		action.Do()
	case key.Paste && !a.topTakes(key):
		a.Say("Nothing here takes a paste, so it was left out")
	case len(key.Runes) > quote.MaxText && !a.topReadsRows():
		a.Refuse(fmt.Errorf("that paste has %s, and was left out: a field holds at most %s",
			text.Counted(len(key.Runes), "character"), text.Counted(quote.MaxText, "character")))
	default:
		a.Top().Press(key)
	}
}

// A RowReader is a screen that may read a paste as the rows of a list, which can be longer than any field.
type RowReader interface{ ReadsRows() bool }

func (a *App) topReadsRows() bool {
	s, may := a.Top().(RowReader)
	return may && s.ReadsRows()
}

func (a *App) actionFor(key tea.KeyMsg) *widget.Action {
	if key.Paste {
		return nil
	}
	return widget.ActionFor(slices.Concat(a.Top().Actions(), a.everywhere()), key)
}

// NamingKeys makes a text name only keys that reach the program.
func (a *App) NamingKeys(text string) string {
	if a.InVSCode {
		return widget.WithSecondKeys(text)
	}
	return text
}

// everywhere are the keys of every full screen.
func (a *App) everywhere() []widget.Action {
	if a.Top().Floats() {
		return nil
	}
	return append(a.helpKey(), widget.Key("ctrl+k", "every action, by name", a.showActions))
}

func (a *App) helpKey() []widget.Action {
	top := a.Top()
	switch {
	case top.Floats():
		return nil
	case top.Typing():
		return []widget.Action{widget.Key("f1", "help", a.showHelp).Foot("")}
	}
	return []widget.Action{widget.Key("? f1", "help", a.showHelp).Foot("")}
}

func (a *App) mouse(event tea.MouseMsg) {
	switch {
	case event.Button == tea.MouseButtonWheelUp:
		a.wheel(event.X, -1, tea.KeyUp)
	case event.Button == tea.MouseButtonWheelDown:
		a.wheel(event.X, 1, tea.KeyDown)
	case event.Action == tea.MouseActionRelease:
		a.dragging = nil
	case event.Action == tea.MouseActionMotion && a.dragging != nil:
		a.dragging(event.X)
	case event.Action == tea.MouseActionPress && event.Button == tea.MouseButtonLeft && event.Y >= 0 && event.Y < len(a.Frame):
		a.remark = remark{}
		a.dragging = a.Frame[event.Y].Press(event.X)
	}
}

// A Scroller is a screen on which the arrows do more than scroll. It is told the column of the mouse.
type Scroller interface{ Scroll(x, by int) }

func (a *App) wheel(x, by int, arrow tea.KeyType) {
	if s, scrolls := a.Top().(Scroller); scrolls {
		s.Scroll(x, by)
	} else {
		a.key(tea.KeyMsg{Type: arrow})
	}
}

// Quit ends the program. Run then writes down the work on screen, elsewhere if the desk will not take it.
func (a *App) Quit() {
	a.waiting = nil
	a.cmds = append(a.cmds, tea.Quit)
}
