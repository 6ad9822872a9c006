package shell

import (
	"slices"

	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// An Explainer is a screen with something to say about where its cursor is.
type Explainer interface{ Explain() (title, text string) }

// showHelp explains the field at hand, and lists the keys that apply.
func (a *App) showHelp() {
	var title, text string
	if s, explains := a.Top().(Explainer); explains {
		title, text = s.Explain()
	}
	actions := slices.Concat(a.Top().Actions(), a.everywhere(),
		[]widget.Action{widget.Hint("ctrl+c", "quit; unsaved work is kept as a draft")})
	a.Ask("Help", func(width int) (lines []widget.Line) {
		if text != "" {
			lines = slices.Concat([]widget.Line{widget.Strong.Of(title)}, widget.Plain.Wrap(text, width), []widget.Line{nil})
		}
		return append(lines, widget.Help(actions, width)...)
	})
}

// showActions offers the screen's actions by name, among them those too rare to have a key.
func (a *App) showActions() {
	actions := slices.DeleteFunc(a.Top().Actions(), func(action widget.Action) bool { return !action.InMenu() })
	items := make([]widget.Item, len(actions))
	for i, action := range actions {
		items[i] = widget.Item{Label: text.Capitalized(action.Help().Desc), Detail: action.Shown()}
	}
	a.Pick("Actions", items, func(i int) { actions[i].Do() })
}
