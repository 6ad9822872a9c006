package list

import (
	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/inbox"
	"loadline/ui/internal/tui/input"
)

// Pastes takes a burst whole if it is files that were dropped on the window.
func (l *screen) Pastes(text input.Burst) bool { return filepicker.Dropped(l.App, string(text)) != nil }

func (l *screen) Takes(key tea.KeyMsg) bool {
	return l.searching || key.Paste && l.Pastes(input.Burst(key.Runes))
}

// takeDrop reads dropped files as a new submission, and reports whether the key was that.
func (l *screen) takeDrop(key tea.KeyMsg) bool {
	if !key.Paste {
		return false
	}
	paths := filepicker.Dropped(l.App, string(key.Runes))
	if paths != nil {
		l.searching = false
		inbox.Open(l.App, paths, nil)
	}
	return paths != nil
}
