// Package editor is the screen in which a quote, or a mid-term change to a policy, is typed, saved and finalized.
package editor

import (
	"encoding/json"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/index"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/attachments"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/form"
	"loadline/ui/internal/tui/history"
	"loadline/ui/internal/tui/ratebook"
	"loadline/ui/internal/tui/settings"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// Editor is the screen in which a quote is made: the form, and all that is done with it.
type Editor struct {
	shell.Base
	Form  *form.Form
	saved *store.Quote
	// clean is the form's quote as it was when last the same as the latest revision.
	clean *quote.Value
	basis store.Basis
	// newer is the quote newerOf as the company's tables would rate it, if they have changed.
	newer       *rating.Result
	newerOf     *quote.Value
	tablesFault error
	// savedElsewhere is the quote as someone else has saved it since this work began.
	savedElsewhere *store.Quote
	saving
	change changing
	// recorded is the last full rating, kept while the quote and its tables stay the same.
	recorded   store.Version
	recordedOf *quote.Value
	// unfolded gives the worksheet the screen.
	unfolded bool
	// lastFind is what was last looked for in a list.
	lastFind string
	names    names
	renewing renewing
	// filled are the labels of the fields that the burst in hand has changed.
	filled []string
}

func edit(a *shell.App, s *store.Quote, editing *store.Editing, work store.Work) *Editor {
	e := &Editor{Base: shell.Base{App: a}, saved: s, clean: s.Version.Quote, basis: work.Basis}
	e.editing = editing
	if s.Number == 0 {
		e.untouched = work.Quote
	}
	e.Form = form.New(e, work.Quote, form.Place{})
	if s.Number != 0 {
		var left *form.Place
		_ = json.Unmarshal([]byte(work.Place), &left) // Only a draft has one.
		e.Form.Reopen(left)
	}
	a.Push(e)
	e.lookUpNames()
	return e
}

// midterm reports whether the quote is bound, so that an edit is a mid-term change.
func (e *Editor) midterm() bool { return e.saved.IsPolicy() }

// Dirty reports whether there is anything that the latest revision does not hold.
func (e *Editor) Dirty() bool {
	return e.Form.Quote() != e.clean || e.basis.Pinned == nil || e.restored
}

// Request gives the form the tables and the day to rate on.
func (e *Editor) Request(q *quote.Value) rating.Request {
	return e.basis.Request(q, e.Desk.Rules(e.Who))
}

func (e *Editor) request() rating.Request {
	request := e.Request(e.Form.Quote())
	request.Option = e.Form.Place().Option
	return request
}

// record rates a quote in full, as it would be saved.
func (e *Editor) record() store.Version {
	if q := e.Form.Quote(); q != e.recordedOf || e.basis.For(q) != e.recorded.Tables {
		e.recorded, e.recordedOf = store.RecordAs(q, e.Request(q)), q
	}
	return e.recorded
}

func (e *Editor) Typing() bool { return e.Form.Typing() }

func (e *Editor) Explain() (title, text string) { return e.Form.Help() }

func (e *Editor) Press(key tea.KeyMsg) {
	if !key.Paste || !e.pasteRows(string(key.Runes)) {
		e.Form.Press(key)
	}
}

func (e *Editor) Actions() []widget.Action {
	key := func(keys, description string, do func()) widget.Action {
		return widget.Key(keys, description, e.afterSave(do))
	}
	save := key("ctrl+s", "save a revision", e.askToSave).Foot("save")
	if e.midterm() {
		save = key("ctrl+s", "look this change over, and enter it in the ledger", e.askToSave).Foot("enter it")
	}
	leave := key("esc", "back; unsaved work is kept as a draft", e.leave).As("esc").Foot("back")
	if e.unfolded {
		leave = widget.Key("esc", "fold the worksheet", e.unfold).As("esc").Foot("fold")
	}
	moves := slices.Insert(e.Form.Actions(), 1, save) // So that a narrow footer has room for it.
	return slices.Concat(e.Form.FieldActions(), e.rowActions(), e.tableActions(), e.experienceActions(), moves, []widget.Action{
		leave,
		widget.Key("ctrl+g", "go to any step or field", e.goTo).Foot("go to"),
		widget.Key("ctrl+w", "the worksheet, full width", e.unfold),
		key("ctrl+e", "the letter and worksheet, to read, copy or export", e.Export).Foot("export"),
		widget.Key("ctrl+f", "review, approve referrals and finalize", e.Form.ShowReview).Foot("finalize"),
		key("ctrl+t", "aim at a target premium", e.target),
		key("ctrl+d", "history: compare and restore revisions", e.openHistory),
	}, e.coverageActions(), e.changeActions(), []widget.Action{
		key("", "read another e-mail into it; or drop one here", e.chooseSubmission),
		key("", "its files: the broker's e-mail and others", e.openAttachments),
		key("f2", "settings", e.toSettings), key("f3", "the rate book", e.rateBook),
		key("", "discard the unsaved changes", e.discard), key("", "write the quote to a file", func() { e.rescue(nil) }),
	})
}

func (e *Editor) unfold() { e.unfolded = !e.unfolded }

func (e *Editor) goTo() {
	items, goTo := e.Form.Destinations()
	e.Pick("Go to", items, goTo)
}

// toSettings opens the settings: at the factors, if the quote is an indication for want of them.
func (e *Editor) toSettings() {
	if e.Form.Result().Indication {
		settings.OpenAtFactor(e.App, "loss_cost_multiplier", nil)
	} else {
		settings.Open(e.App)
	}
}

func (e *Editor) rateBook() {
	class := ""
	if coverages := e.Form.Result().Coverages; len(coverages) > 0 {
		class = coverages[e.Form.Coverage()].Class
	}
	ratebook.OpenAt(e.App, e.request().Tables, class)
}

// status is the quote's status as the list has it, and what it would be if it were saved now.
func (e *Editor) status() (now, ifSaved store.Status) {
	if !e.Dirty() {
		return e.saved.Status, e.saved.Status
	}
	q := e.Form.Quote()
	ifSaved = e.saved.StatusIfSaved(q, e.basis.For(q), e.Form.Result())
	if e.saved.Revisions == 0 && !index.Closed(e.saved.Status) {
		return ifSaved, ifSaved
	}
	return e.saved.Status, ifSaved
}

func (e *Editor) Export() {
	number, entries := e.saved.Number, len(e.saved.Ledger)
	if !e.Dirty() && e.saved.Revisions > 0 {
		documents.Show(e.App, entries, func() (document.DeskSource, error) { return document.OfRevision(e.Desk, e.Who, number, 0) })
		return
	}
	v := e.record()
	documents.Show(e.App, 0, func() (document.DeskSource, error) { return document.OfUnsaved(e.Desk, e.Who, number, v), nil })
}

func (e *Editor) openAttachments() {
	if e.saved.Number == 0 {
		e.Say("Save the quote first, with ctrl+s, and files can be kept with it.")
		return
	}
	attachments.Open(e.App, e.saved)
}

func (e *Editor) openHistory() { e.compareWith(e.saved) }

// compareWith shows the history of a saved quote, with any unsaved work at its head.
func (e *Editor) compareWith(s *store.Quote) {
	var unsaved *store.Version
	if e.Dirty() {
		unsaved = new(e.record())
	}
	history.OpenOver(e.App, s, e, unsaved)
}
