package screen

import (
	"errors"
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/store"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/widget"
)

// history sets two versions of a quote side by side.
type history struct {
	base
	saved *store.Quote
	// editor is the one that it was opened from, if any.
	editor *editor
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
	differences   []rating.Difference
	err           error
}

func (a *app) historyOf(s *store.Quote) { a.showHistory(s, nil) }

func (e *editor) history() { e.showHistory(e.saved, e) }

func (a *app) showHistory(s *store.Quote, e *editor) {
	h := &history{base: base{a}, saved: s, editor: e, fixed: -1}
	if e != nil && e.dirty() {
		v := e.record()
		info := store.RevisionInfo{At: a.service.Now(), By: a.service.Name(a.who), Premium: store.Facts(v.Quote, v.Result).Premium}
		h.versions = append(h.versions, pastVersion{RevisionInfo: info, name: "Unsaved", unsaved: &v})
	}
	for _, info := range slices.Backward(s.History) {
		h.versions = append(h.versions, pastVersion{RevisionInfo: info, name: fmt.Sprintf("Revision %d", info.N), number: s.Number})
	}
	if old := s.Expiring; old != nil {
		info := store.RevisionInfo{N: old.Revisions, At: old.Changed, Premium: old.Premium, Note: old.Number.String()}
		h.versions = append(h.versions, pastVersion{RevisionInfo: info, name: "Expiring", number: old.Number})
	}
	if len(h.versions) == 0 {
		a.refuse(errOnlyDraft)
		return
	}
	a.push(h)
	h.compare()
}

// pair gives the positions of the two versions to compare, the earlier first.
func (h *history) pair() [2]int {
	other := h.fixed
	if other < 0 || other == h.cursor.At {
		other = min(h.cursor.At+1, len(h.versions)-1)
	}
	return [2]int{max(other, h.cursor.At), min(other, h.cursor.At)}
}

func (h *history) fetch(v pastVersion) (store.Version, error) {
	if v.unsaved != nil {
		return *v.unsaved, nil
	}
	_, version, err := h.service.Open(v.number, v.N)
	return version, err
}

func (h *history) compare() {
	pair, earlier, latest := h.pair(), h.versions[h.pair()[0]], h.versions[h.pair()[1]]
	if h.compared, h.outcome, h.pager = pair, nil, (widget.Pager{}); pair[0] == pair[1] {
		return
	}
	later(h.app, func() (c comparison, err error) {
		before, err1 := h.fetch(earlier)
		after, err2 := h.fetch(latest)
		if err := errors.Join(err1, err2); err != nil {
			return c, err
		}
		return comparison{before.Result, after.Result, rating.Compare(before.Quote, after.Quote, before.Request(), after.Request()), nil}, nil
	}, func(c comparison, err error) {
		if c.err = err; h.compared == pair {
			h.outcome = &c
		}
	})
}

func (h *history) moveTo(at int) {
	if h.cursor.Move(at-h.cursor.At, len(h.versions)); h.pair() != h.compared {
		h.compare()
	}
}

func (h *history) actions() []widget.Action {
	at, v := h.cursor.At, h.versions[h.cursor.At]
	fix := widget.Key("space", "compare the others with this one", func() { h.fixed = at; h.moveTo(at) }).Foot("compare with this")
	if h.fixed == at {
		fix = widget.Key("space", "compare each with the one before it", func() { h.fixed = -1; h.moveTo(at) }).Foot("let go")
	}
	actions := []widget.Action{
		widget.Key("up", "choose a revision", func() { h.moveTo(at - 1) }).As("↑↓").Foot("choose"), widget.Key("down", "", func() { h.moveTo(at + 1) }), fix,
		widget.Key("home", "", func() { h.moveTo(0) }), widget.Key("end", "", func() { h.moveTo(len(h.versions)) }),
	}
	if v.unsaved == nil {
		actions = append(actions, widget.Key("e enter", "its letter and worksheet", func() { h.documentsOf(v) }).Foot("export"))
	}
	if v.unsaved == nil && v.number == h.saved.Number && h.saved.Status != store.Cancelled {
		actions = append(actions, widget.Key("r", "restore it as a new revision", func() { h.restore(v) }).Foot("restore"))
	}
	return slices.Concat(actions, []widget.Action{h.back(h)}, h.pager.Actions()[2:4])
}

func (h *history) documentsOf(v pastVersion) {
	h.showDocuments(0, func() (document.DeskSource, error) { return document.OfRevision(h.service, h.who, v.number, v.N) })
}

func (h *history) restore(v pastVersion) {
	text := fmt.Sprintf("Its inputs and tables are saved again as revision %d, a draft. No revision is lost.", h.saved.Revisions+1)
	if h.saved.IsPolicy() {
		text = "The quote is bound, so its inputs open as a mid-term change, for you to price and enter."
	}
	if h.versions[0].unsaved != nil || h.editor == nil && h.saved.Draft != nil {
		text += " They take the place of the unsaved changes, which ctrl+z brings back."
	}
	h.confirm(fmt.Sprintf("Restore revision %d", v.N), text, "restore it", func() {
		await(h.app, func() (store.Version, error) { return h.fetch(v) }, func(old store.Version) {
			restore := func(e *editor) { e.restore(v.N, old) }
			if h.close(h); h.editor != nil {
				restore(h.editor)
			} else {
				h.revise(h.saved, restore)
			}
		})
	})
}

func (e *editor) restore(n int, old store.Version) {
	if e.midterm() {
		e.form.Replace(old.Quote.With("options", nil))
		return
	}
	e.rateOn(e.basis.Pin(old.Tables, old.Quote))
	e.restored = true
	e.form.Replace(old.Quote)
	e.save(store.Saving{Note: fmt.Sprintf("Restored revision %d", n)})
}
