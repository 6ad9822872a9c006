// Package tui is the workstation. It joins the screens, each of which is a package below this one, to the shell that runs them.
// Its tests drive the whole workstation by keys.
package tui

import (
	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/index"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/editor"
	"loadline/ui/internal/tui/inbox"
	"loadline/ui/internal/tui/list"
	"loadline/ui/internal/tui/policy"
	"loadline/ui/internal/tui/shell"
)

// wiring joins the screens to the shell.
type wiring struct{ app *shell.App }

func newScreens(a *shell.App) shell.Screens { return wiring{a} }

func (w wiring) Home() (shell.Home, error) { return list.NewHome(w.app) }

func (w wiring) List(title string, passes index.Test) { list.Open(w.app, title, passes) }

func (w wiring) Quote(number store.Number) {
	w.app.Load(number, func(s *store.Quote) {
		if s.IsPolicy() {
			policy.Open(w.app, s)
		} else {
			editor.Open(w.app, s, func(*editor.Editor) {})
		}
	})
}

func (w wiring) Editor(s *store.Quote, then func(shell.Editor)) {
	editor.Open(w.app, s, func(e *editor.Editor) { then(e) })
}

func (w wiring) NewQuote(q *quote.Value, library *tables.Library) {
	editor.OpenNew(w.app, library, q).Edited()
}

func (w wiring) Submission(paths []string, onto shell.Editor) {
	e, _ := onto.(*editor.Editor) // There is no other kind.
	inbox.Open(w.app, paths, e)
}

func (w wiring) Extension(s *store.Quote, to text.Date) { policy.Extend(w.app, s, to) }

// Run opens the workstation on the process's own terminal, and returns when it is closed.
func Run(desk *store.Service) error { return shell.Run(desk, newScreens) }

// RunRemote is Run for one session of a server.
func RunRemote(desk *store.Service, r shell.Remote) error {
	return shell.RunRemote(desk, r, newScreens)
}
