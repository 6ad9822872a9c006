package shell

import (
	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/index"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// A Screen is one thing that fills the window or floats over it.
type Screen interface {
	// View draws everything above the footer.
	View(width, height int) []widget.Line
	// Actions are the keys that apply just now.
	Actions() []widget.Action
	// Press takes a key that no action has.
	Press(tea.KeyMsg)
	// Typing reports whether a question mark would be text.
	Typing() bool
	// Floats reports whether View draws a box to lay over the screen below.
	Floats() bool
	// Shown is told when the screen is on top again, or the desk has changed under it.
	Shown()
	// Poll picks up, every few seconds while the screen is on top, what has been done elsewhere.
	Poll()
	// Closing writes down what would be lost, as the program ends.
	Closing() error
	// Closed lets go of whatever the screen holds.
	Closed()
}

// Base gives a screen the app, and does nothing for whatever the screen has no use for.
type Base struct{ *App }

func (Base) Press(tea.KeyMsg) {}
func (Base) Typing() bool     { return false }
func (Base) Floats() bool     { return false }
func (Base) Shown()           {}
func (Base) Poll()            {}
func (Base) Closing() error   { return nil }
func (Base) Closed()          {}

// Screens opens the screens that would import each other if they did that directly.
// Any other screen is opened by a function of its own package.
type Screens interface {
	// Home makes the screen at the bottom of the stack.
	Home() (Home, error)
	// List opens a list of just the quotes that pass a test.
	List(title string, passes index.Test)
	// Quote shows a bound or cancelled quote as a policy, and any other in the editor.
	Quote(store.Number)
	// Editor opens the editor on a saved quote, and passes it to then.
	Editor(s *store.Quote, then func(Editor))
	// NewQuote opens the editor on a quote that is not on the desk yet, and keeps it as a draft.
	NewQuote(q *quote.Value, library *tables.Library)
	// Submission reads an e-mail or other files, and offers what differs from the quote in an editor.
	Submission(paths []string, onto Editor)
	// Extension shows a policy, and offers to extend it to a day.
	Extension(s *store.Quote, to text.Date)
}

// Home is the list of the whole desk, which is under every other screen.
type Home interface {
	Screen
	// Start does what the first frame did not wait for.
	Start()
	// Follow sends the cursor to a quote, once that is in the list.
	Follow(store.Number)
	// Listing is the desk's quotes as they were last read.
	Listing() *index.Listing
	// TablesChecked shows or clears a fault in the company's tables.
	TablesChecked(fault error)
}

// Editor is what other screens may ask of the editor.
type Editor interface {
	Screen
	// Export shows the documents of the quote as it is on screen.
	Export()
	// Restore takes up the inputs and tables of revision n.
	Restore(n int, old store.Version)
	// ReviewOnNewerTables rates the quote on the company's tables as they are now, and shows what is open.
	ReviewOnNewerTables()
}
