// Package history is the screen that compares the revisions of a quote, and restores one.
package history

import (
	"errors"
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/store"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// screen sets two versions of a quote side by side.
type screen struct {
	shell.Base
	saved *store.Quote
	// editor is the one that it was opened from, if any.
	editor shell.Editor
	// versions are newest first. The one at the cursor is compared with
	// the one that is fixed or, while that is -1, with the one before it.
	versions []pastVersion
	cursor   widget.Cursor
	fixed    int

	compared [2]int
	outcome  *comparison
	pager    widget.Pager
}

// A pastVersion is a revision, the expiring quote of a renewal, or the work in the editor.
type pastVersion struct {
	store.RevisionInfo
	name    string
	number  store.Number
	unsaved *store.Version
}

type comparison struct {
	before, after *rating.Result
	differences   []compare.Difference
	err           error
}

// Open shows the revisions of a saved quote.
func Open(a *shell.App, s *store.Quote) { OpenOver(a, s, nil, nil) }

// OpenOver shows the revisions of a quote over its editor. The editor's unsaved work, if there is any, comes first.
func OpenOver(a *shell.App, s *store.Quote, e shell.Editor, unsaved *store.Version) {
	h := &screen{Base: shell.Base{App: a}, saved: s, editor: e, fixed: -1}
	if v := unsaved; v != nil {
		info := store.RevisionInfo{At: a.Desk.Now(), By: a.Desk.Name(a.Who), Premium: store.Facts(v.Quote, v.Result).Premium}
		h.versions = append(h.versions, pastVersion{RevisionInfo: info, name: "Unsaved", unsaved: v})
	}
	for _, info := range slices.Backward(s.History) {
		h.versions = append(h.versions, pastVersion{RevisionInfo: info, name: fmt.Sprintf("Revision %d", info.N), number: s.Number})
	}
	if old := s.Expiring; old != nil {
		info := store.RevisionInfo{N: old.Revisions, At: old.Changed, Premium: old.Premium, Note: old.ID()}
		h.versions = append(h.versions, pastVersion{RevisionInfo: info, name: "Expiring", number: old.Number})
	}
	if len(h.versions) == 0 {
		a.Refuse(shell.ErrOnlyDraft)
		return
	}
	a.Push(h)
	h.compare()
}

// pair gives the positions of the two versions to compare, the earlier first.
func (h *screen) pair() [2]int {
	other := h.fixed
	if other < 0 || other == h.cursor.At {
		other = min(h.cursor.At+1, len(h.versions)-1)
	}
	return [2]int{max(other, h.cursor.At), min(other, h.cursor.At)}
}

func (h *screen) fetch(v pastVersion) (store.Version, error) {
	if v.unsaved != nil {
		return *v.unsaved, nil
	}
	_, version, err := h.Desk.Open(v.number, v.N)
	return version, err
}

func (h *screen) compare() {
	pair, earlier, latest := h.pair(), h.versions[h.pair()[0]], h.versions[h.pair()[1]]
	h.compared, h.outcome, h.pager = pair, nil, widget.Pager{}
	if pair[0] == pair[1] {
		return
	}
	shell.Later(h.App, func() (c comparison, err error) {
		before, err1 := h.fetch(earlier)
		after, err2 := h.fetch(latest)
		if err := errors.Join(err1, err2); err != nil {
			return c, err
		}
		return comparison{
			before.Result, after.Result, compare.Versions(before.Quote, after.Quote, before.Request(), after.Request()), nil,
		}, nil
	}, func(c comparison, err error) {
		c.err = err
		if h.compared == pair {
			h.outcome = &c
		}
	})
}

func (h *screen) moveTo(at int) {
	h.cursor.Move(at-h.cursor.At, len(h.versions))
	if h.pair() != h.compared {
		h.compare()
	}
}

func (h *screen) Actions() []widget.Action {
	at, v := h.cursor.At, h.versions[h.cursor.At]
	fix := widget.Key("space", "compare the others with this one", func() { h.fixed = at; h.moveTo(at) }).Foot("compare with this")
	if h.fixed == at {
		fix = widget.Key("space", "compare each with the one before it", func() { h.fixed = -1; h.moveTo(at) }).Foot("let go")
	}
	actions := []widget.Action{
		widget.Key("up", "choose a revision", func() { h.moveTo(at - 1) }).As("↑↓").Foot("choose"),
		widget.Key("down", "", func() { h.moveTo(at + 1) }), fix,
		widget.Key("home", "", func() { h.moveTo(0) }), widget.Key("end", "", func() { h.moveTo(len(h.versions)) }),
	}
	if v.unsaved == nil {
		actions = append(actions, widget.Key("e enter", "its letter and worksheet", func() { h.documentsOf(v) }).Foot("export"))
	}
	if v.unsaved == nil && v.number == h.saved.Number && h.saved.MayRestore() {
		actions = append(actions, widget.Key("r", "restore it as a new revision", func() { h.restore(v) }).Foot("restore"))
	}
	return slices.Concat(actions, []widget.Action{h.Back(h)}, h.pager.Actions()[2:4])
}

func (h *screen) documentsOf(v pastVersion) {
	documents.Show(h.App, 0, func() (document.DeskSource, error) { return document.OfRevision(h.Desk, h.Who, v.number, v.N) })
}

func (h *screen) restore(v pastVersion) {
	text := fmt.Sprintf("Its inputs and tables are saved again as revision %d, a draft. No revision is lost.", h.saved.Revisions+1)
	if h.saved.IsPolicy() {
		text = "The quote is bound, so its inputs open as a mid-term change, for you to price and enter."
	}
	if h.versions[0].unsaved != nil || h.editor == nil && h.saved.Draft != nil {
		text += " They take the place of the unsaved changes, which ctrl+z brings back."
	}
	h.Confirm(fmt.Sprintf("Restore revision %d", v.N), text, "restore it", func() {
		shell.Await(h.App, func() (store.Version, error) { return h.fetch(v) }, func(old store.Version) {
			restore := func(e shell.Editor) { e.Restore(v.N, old) }
			h.Close(h)
			if h.editor != nil {
				restore(h.editor)
			} else {
				h.Open.Editor(h.saved, restore)
			}
		})
	})
}

var versionColumns = []widget.Column{
	{Title: "Version"}, {Title: "When"}, {Title: "Who"}, {Title: "Premium", Figures: true}, {Title: "Note", Wide: true},
}

func (h *screen) View(width, height int) []widget.Line {
	title := widget.Strong.Of("History")
	if h.saved.Number != 0 {
		title = widget.Join(title, widget.Plain.Of(" · "+show.Name(h.saved)))
	}
	lines := []widget.Line{shell.Titled(title, nil, width), widget.Rule(width)}
	lines = append(lines, h.versionLines(width, height/4)...)
	lines = append(lines, widget.Rule(width))
	return append(lines, widget.Indent(3, h.differenceLines(min(width, 120)-4, height-len(lines)))...)
}

func (h *screen) versionLines(width, height int) []widget.Line {
	from, to := h.cursor.Window(len(h.versions), height)
	cells := make([][]widget.Line, to-from)
	for i, v := range h.versions[from:to] {
		note := widget.Plain.Of(v.Note)
		switch {
		case v.Damaged:
			note = widget.Bad.Of("Damaged")
		case v.Final:
			note = widget.Join(widget.Good.Of("Final "), note)
		}
		cells[i] = []widget.Line{widget.Plain.Of(v.name), widget.Dim.Of(h.When(v.At)), widget.Dim.Of(v.By), show.Premium(v.Premium), note}
	}
	return widget.Choosable(versionColumns, cells, width, from, h.cursor.At, func(at int) bool { return at == h.fixed }, h.moveTo)
}

func (h *screen) differenceLines(width, height int) []widget.Line {
	c := h.outcome
	switch {
	case h.compared[0] == h.compared[1]:
		return widget.Dim.Wrap("There is nothing before this one to compare it with.", width)
	case c == nil:
		return widget.Dim.Wrap("Comparing…", width)
	case c.err != nil:
		return widget.Bad.Wrap(shell.Sentence(c.err), width)
	}
	priced := c.before.Priced() && c.after.Priced()
	from, to := h.pager.Window(len(c.differences), height-4)
	var cells [][]widget.Line
	for _, d := range c.differences[from:to] {
		moved := widget.Plain.Of(show.Signed(d.Moved))
		switch {
		case !priced:
			moved = nil
		case d.WithNext:
			moved = widget.Dim.Of("with next")
		}
		cells = append(cells, []widget.Line{widget.Plain.Of(d.Label), widget.Dim.Of(d.Before), widget.Plain.Of(d.After), moved})
	}
	if len(cells) == 0 {
		cells = append(cells, []widget.Line{widget.Dim.Of("No input differs")})
	}
	total := []widget.Line{widget.Strong.Of("Premium"), show.Result(c.before), show.Result(c.after)}
	if priced {
		total = append(total, widget.Strong.Of(show.Signed(c.after.Premium-c.before.Premium)))
	}
	titles, rows := widget.Table([]widget.Column{
		{Title: "What changed", Wide: true, Least: 16}, {Title: h.versions[h.compared[0]].name}, {Title: h.versions[h.compared[1]].name},
		{Title: "Moved", Figures: true},
	}, append(cells, total), width)
	return slices.Concat([]widget.Line{titles}, rows[:len(cells)], []widget.Line{h.pager.Rule(width)}, rows[len(cells):])
}
