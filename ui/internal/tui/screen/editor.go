package screen

import (
	"encoding/json"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/ui/internal/tui/form"
	"loadline/ui/internal/tui/widget"
)

// editor is the screen in which a quote is made: the form, and all that is done with it.
type editor struct {
	base
	form  *form.Form
	saved *store.Quote
	// clean is the form's quote as it was when last the same as the latest revision.
	clean *quote.Value
	basis store.Basis
	// newer is the quote newerOf as the company's tables would rate it, if they have changed.
	newer       *rating.Result
	newerOf     *quote.Value
	tablesFault error
	// behind is the quote as someone else has saved it since this work began.
	behind *store.Quote
	saving
	change changing
	// recorded is the last full rating, kept while the quote and its tables stay the same.
	recorded   store.Version
	recordedOf *quote.Value
	// unfolded gives the worksheet the screen.
	unfolded bool
	// sought is what was last looked for in a list.
	sought   string
	names    names
	renewing renewing
	// filled are the labels of the fields that the burst in hand has changed.
	filled []string
}

func (a *app) edit(s *store.Quote, editing *store.Editing, work store.Work) *editor {
	e := &editor{base: base{a}, saved: s, clean: s.Version.Quote, basis: work.Basis}
	if e.editing = editing; s.Number == 0 {
		e.untouched = work.Quote
	}
	e.form = form.New(e, work.Quote, form.Place{})
	if place := (form.Place{}); json.Unmarshal([]byte(work.Place), &place) == nil {
		e.form.GoTo(place)
	}
	a.push(e)
	e.lookUpNames()
	return e
}

// midterm reports whether the quote is bound, so that an edit is a mid-term change.
func (e *editor) midterm() bool { return e.saved.IsPolicy() }

// dirty reports whether there is anything that the latest revision does not hold.
func (e *editor) dirty() bool {
	return e.form.Quote() != e.clean || e.basis.Pinned == nil || e.restored
}

// Request gives the form the tables and the day to rate on.
func (e *editor) Request(q *quote.Value) rating.Request {
	return e.basis.Request(q, e.service.Rules(e.who))
}

func (e *editor) request() rating.Request {
	request := e.Request(e.form.Quote())
	request.Option = e.form.Place().Option
	return request
}

// record rates a quote in full, as it would be saved.
func (e *editor) record() store.Version {
	if q := e.form.Quote(); q != e.recordedOf || e.basis.For(q) != e.recorded.Tables {
		e.recorded, e.recordedOf = store.RecordAs(q, e.Request(q)), q
	}
	return e.recorded
}

func (e *editor) typing() bool { return e.form.Typing() }

func (e *editor) explain() (title, text string) { return e.form.Help() }

func (e *editor) press(key tea.KeyMsg) {
	if !key.Paste || !e.pasteRows(string(key.Runes)) {
		e.form.Press(key)
	}
}

func (e *editor) actions() []widget.Action {
	key := func(keys, description string, do func()) widget.Action {
		return widget.Key(keys, description, e.settled(do))
	}
	save := key("ctrl+s", "save a revision", e.askToSave).Foot("save")
	if e.midterm() {
		save = key("ctrl+s", "look this change over, and enter it in the ledger", e.askToSave).Foot("enter it")
	}
	leave := key("esc", "back; unsaved work is kept as a draft", e.leave).As("esc").Foot("back")
	if e.unfolded {
		leave = widget.Key("esc", "fold the worksheet", e.unfold).As("esc").Foot("fold")
	}
	moves := e.form.Actions()
	return slices.Concat(e.form.FieldActions(), e.rowActions(), e.tableActions(), moves[:1], []widget.Action{save}, moves[1:], []widget.Action{
		leave,
		widget.Key("ctrl+g", "go to any step or field", e.goTo).Foot("go to"),
		widget.Key("ctrl+w", "the worksheet, full width", e.unfold),
		key("ctrl+e", "the letter and worksheet, to read, copy or export", e.export).Foot("export"),
		widget.Key("ctrl+f", "review, approve referrals and finalize", e.form.ShowReview).Foot("finalize"),
		key("ctrl+t", "aim at a target premium", e.target),
		key("ctrl+d", "history: compare and restore revisions", e.history),
	}, e.coverageActions(), e.changeActions(), []widget.Action{
		key("f2", "settings", e.showSettings), key("f3", "the rate book", e.rateBook),
		key("", "discard the unsaved changes", e.discard), key("", "write the quote to a file", func() { e.rescue(nil) }),
	})
}

func (e *editor) unfold() { e.unfolded = !e.unfolded }

func (e *editor) goTo() {
	items, goTo := e.form.Destinations()
	e.pick("Go to", items, goTo)
}

func (e *editor) rateBook() {
	class := ""
	if coverages := e.form.Result().Coverages; len(coverages) > 0 {
		class = coverages[e.form.Coverage()].Class
	}
	e.openRateBook([]*tables.Edition{e.request().Tables}, 0, class)
}

// status is the quote's status as the list has it, and what it would be if it were saved now.
func (e *editor) status() (now, ifSaved store.Status) {
	if !e.dirty() {
		return e.saved.Status, e.saved.Status
	}
	q := e.form.Quote()
	if ifSaved = e.saved.StatusIfSaved(q, e.basis.For(q), e.form.Result()); e.saved.Revisions == 0 && !store.Closed(e.saved.Status) {
		return ifSaved, ifSaved
	}
	return e.saved.Status, ifSaved
}

func (a *app) when(at time.Time) string {
	return at.In(a.service.Now().Location()).Format("Jan 2, 2006 15:04")
}
