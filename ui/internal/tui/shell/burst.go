package shell

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// A burst is several characters that arrive at once: a paste, or typing that a slow link held up.
// A screen that has a use for a paste of that shape takes it whole. Otherwise it is pressed key by key,
// and stops at the first key that would confirm something or that means nothing where it lands.

// A Paster is a screen that takes some bursts whole.
type Paster interface{ Pastes(input.Burst) bool }

// A Taker is a screen that knows, better than Typing can say, whether Press has a use for a key.
type Taker interface{ Takes(tea.KeyMsg) bool }

// A BurstReporter is a screen that says what the keys of a burst did, once they are over.
type BurstReporter interface{ ReportBurst() }

// restOfBurst is the rest of a burst that is being taken as keys.
type restOfBurst input.Burst

func (a *App) topTakes(key tea.KeyMsg) bool {
	if s, knows := a.Top().(Taker); knows {
		return s.Takes(key)
	}
	return a.Top().Typing()
}

func (a *App) burst(text input.Burst) {
	if s, may := a.Top().(Paster); may && s.Pastes(text) {
		a.key(input.Paste(string(text)))
	} else {
		a.typeAhead(text)
	}
}

// typeAhead presses the first key of a burst. The rest wait their turn, since that key may open a screen.
func (a *App) typeAhead(text input.Burst) {
	key, rest := text.Next()
	if rest != "" {
		a.waiting = append(input.Events{restOfBurst(rest)}, a.waiting...)
	}
	var doubt string
	action := a.actionFor(key)
	switch {
	case action != nil && action.Confirms:
		doubt = fmt.Sprintf("That came all at once, like a paste, so it confirmed nothing. To %s, press %s by itself.",
			action.Help().Desc, action.Help().Key)
	case action == nil && !a.topTakes(key):
		shown := widget.Plain.Of(strings.Join(strings.Fields(string(text)), " ")).Clip(30)
		doubt = fmt.Sprintf("%q came all at once, like a paste, and was left out: it means nothing here.", shown.String())
	default:
		a.InBurst = true
		a.key(key)
		a.InBurst = false
	}
	if doubt != "" && rest != "" {
		a.waiting = a.waiting[1:]
	}
	if doubt != "" {
		a.Warn(doubt)
	}
	if s, reports := a.Top().(BurstReporter); reports && (rest == "" || doubt != "") {
		s.ReportBurst()
	}
}
