package shell

import (
	"sync/atomic"
	"time"

	"github.com/charmbracelet/bubbles/spinner"

	"loadline/ui/internal/tui/widget"
)

// spinAfter is longer than most work takes, so that the footer does not flicker.
const spinAfter = 250 * time.Millisecond

// working shows, in place of the footer, that keys are waiting for slow work such as a large file.
type working struct {
	spinner *spinner.Model
	watched bool
	// handled counts the events acted on, which stands still while keys are held.
	handled int
	// doing is what the work has said of itself, if anything.
	doing atomic.Pointer[string]
}

// Progress says beside the spinner what slow work is doing. The goroutine that does the work may call it.
func (a *App) Progress(doing string) { a.working.doing.Store(&doing) }

func (a *App) watchWork() {
	if a.holds == 0 {
		a.working.spinner = nil
		a.working.doing.Store(nil)
	}
	if a.holds == 0 || a.working.watched {
		return
	}
	wait, began := spinAfter, a.working.handled
	a.working.watched = true
	if a.working.spinner != nil {
		wait = spinner.Line.FPS
	}
	a.After(wait, func() {
		a.working.watched = false
		switch {
		case a.working.spinner != nil:
			*a.working.spinner, _ = a.working.spinner.Update(a.working.spinner.Tick())
		case a.working.handled == began: // Or else it is later work that holds the keys now.
			a.working.spinner = new(spinner.New(spinner.WithSpinner(spinner.Line)))
		}
	})
}

func (a *App) footer() widget.Line {
	if a.working.spinner != nil {
		doing := "Working; what you type meanwhile is kept"
		if reported := a.working.doing.Load(); reported != nil {
			doing = *reported
		}
		return widget.Join(widget.Accent.Of(" "+a.working.spinner.View()), widget.Dim.Of(" "+doing))
	}
	actions := a.Top().Actions()
	for i := range actions {
		actions[i].SetHelp(a.NamingKeys(actions[i].Help().Key), actions[i].Help().Desc)
	}
	return widget.Footer(actions, a.Width, a.helpKey()...)
}
