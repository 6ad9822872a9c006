package widget

import (
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"

	"loadline/tables/text"
)

// keyWidth is the columns of the widest keys that an action shows, such as "pgup pgdown".
const keyWidth = 12

// Help lists each action's keys beside what it does.
func Help(actions []Action, width int) []Line {
	var bindings []key.Binding
	for _, action := range Listed(actions) {
		description := wrap(text.Harmless(action.Help().Desc), width-keyWidth-1)
		keys := action.Shown() + strings.Repeat("\n", strings.Count(description, "\n"))
		bindings = append(bindings, key.NewBinding(key.WithKeys(keys), key.WithHelp(keys, description)))
	}
	view := help.Model{Styles: help.Styles{FullKey: Accent.style().Width(keyWidth), FullDesc: Plain.style()}}
	return styled(view.FullHelpView([][]key.Binding{bindings}))
}
