package editor

import (
	"cmp"
	"errors"
	"fmt"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// afterSave wraps an action that must not start while a revision is being written. Typing never waits for that.
func (e *Editor) afterSave(do func()) func() {
	return func() {
		e.Shown()
		e.Form.AcceptFound()
		if !e.busy {
			do()
			return
		}
		e.HoldKeys()
		e.afterward = append(e.afterward, do)
	}
}

func (e *Editor) askToSave() {
	switch {
	case !e.Dirty() && e.midterm():
		e.Say("Nothing has changed yet")
	case !e.Dirty():
		e.Say(fmt.Sprintf("Nothing has changed since revision %d", e.saved.Revisions))
	case e.midterm():
		e.enterChange()
	default:
		intro := ""
		now, ifSaved := e.status()
		switch {
		case now == ifSaved:
		case now == store.Quoted:
			intro = fmt.Sprintf("Revision %d is final. The new one is a draft until it is finalized in turn.", e.saved.Revisions)
		case index.Closed(now):
			intro = "This quote is " + string(now) + ", and saving reopens it."
		}
		p := e.NewPrompt(fmt.Sprintf("Save revision %d", e.saved.Revisions+1), intro, "save")
		p.Harmless = true
		note := p.Field("Note (optional)", widget.NewInput(""))
		p.Submit = func() {
			p.Finish()
			e.save(store.Saving{Note: note.Text()})
		}
	}
}

// save writes a revision in the background.
func (e *Editor) save(wanted store.Saving) {
	work, edit := *e.work(), e.edits
	e.busy = true
	shell.Write(e.App, func() (*store.Quote, error) { return e.editing.Save(edit, work, wanted) }, func(s *store.Quote, err error) {
		waiting := e.afterward
		e.busy, e.afterward = false, nil
		for range waiting {
			e.ReleaseKeys()
		}
		if err != nil {
			e.DropKeys() // Keys typed ahead were not meant for the question that follows.
			e.saveFailed(wanted, err)
			return
		}
		s.Expiring, e.savedElsewhere = e.saved.Expiring, nil
		e.saved, e.clean, e.restored, e.kept, e.fault = s, work.Quote, false, edit, nil
		e.rateOn(e.basis.Pin(s.Version.Tables, work.Quote))
		e.scheduleDraft(draftDelay)
		e.announce(wanted)
		for _, do := range waiting {
			do()
		}
	})
}

func (e *Editor) announce(wanted store.Saving) {
	name := fmt.Sprintf("%s revision %d", e.saved.Number, e.saved.Revisions)
	if wanted.Final {
		e.Done(name + " is final; ctrl+e has its letter")
	} else {
		e.Done("Saved " + name + "; ctrl+e exports it, and ctrl+f leads to finalizing")
	}
}

func (e *Editor) saveFailed(wanted store.Saving, err error) {
	if errors.As(err, new(store.Unfinished)) {
		e.Refuse(err)
		return
	} else if !errors.Is(err, store.ErrRefused) {
		e.fault = err
		e.rescue(err)
		return
	}
	// Another terminal has saved a revision, or changed the status.
	e.Load(e.saved.Number, func(theirs *store.Quote) {
		if theirs.Status == store.Cancelled {
			e.rescue(err)
			return
		}
		text := fmt.Sprintf("While you worked, the quote was marked %s. Your work is not saved yet, and is kept as a draft.", theirs.Status)
		if theirs.Revisions > e.saved.Revisions || theirs.Status == e.saved.Status {
			text = fmt.Sprintf("While you worked, %s saved revision %d (%s), and the quote is %s. ",
				cmp.Or(theirs.Latest.By, "another terminal"), theirs.Revisions, e.Ago(theirs.Latest.At), theirs.Status)
			text += "Yours is not saved yet, and is kept as a draft. If you save it, theirs stays in the history."
		}
		e.askToOverwrite(theirs, wanted, text)
	})
}

const mostUndoneInABox = 4

// askToOverwrite names what saving would undo of a quote that was changed elsewhere, and asks whether to go on.
func (e *Editor) askToOverwrite(theirs *store.Quote, wanted store.Saving, text string) {
	edited := e.Form.Quote()
	shell.Await(e.App, func() ([]string, error) { return e.editing.WouldUndo(edited, theirs), nil }, func(undone []string) {
		if len(undone) > 0 && !theirs.IsPolicy() {
			text += "\n\nSaving yours would undo this:" + store.UndoneInLines(undone, mostUndoneInABox)
		}
		e.Ask("This quote was changed elsewhere", shell.Saying(text),
			widget.Key("c", "compare yours with theirs", func() { e.compareWith(theirs) }),
			widget.Key("y", fmt.Sprintf("save yours as revision %d", theirs.Revisions+1), func() {
				if theirs.IsPolicy() {
					askChangeDay(e.App, theirs, "It is bound, so yours is a mid-term change", "go on", e.carryChange)
					return
				}
				e.editing.Follow(theirs)
				e.saved, e.clean = theirs, theirs.Version.Quote
				e.save(wanted)
			}))
	})
}

// blocked refuses, and shows the checklist, while anything is open.
func (e *Editor) blocked(what string) bool {
	open := e.record().Result.Checklist()
	if len(open) > 0 {
		e.Form.ShowReview()
		e.Refuse(fmt.Errorf("%s: %s still open. The first: %s", what, text.Counted(len(open), "point"), open[0].Message))
	}
	return len(open) > 0
}

func (e *Editor) finalize() {
	if e.blocked("not finalized") {
		return
	}
	v := e.record()
	text := fmt.Sprintf("Revision %d is saved as final at %s. The quote becomes Quoted, and its letter loses the draft mark.",
		e.saved.Revisions+1, text.Dollars(v.Result.Premium))
	cautions := append(e.basis.FinalCautions(v), store.BroughtBackCautions(e.broughtBack())...)
	e.Confirm("Finalize", shell.Paragraphs(text, cautions), "finalize it", func() { e.save(store.Saving{Final: true}) })
}

// Restore takes up the inputs and tables of revision n.
func (e *Editor) Restore(n int, old store.Version) {
	if e.midterm() {
		e.Form.Replace(e.saved.Restoring(old))
		return
	}
	e.rateOn(e.basis.Pin(old.Tables, old.Quote))
	e.restored = true
	e.Form.Replace(old.Quote)
	e.save(store.Saving{Note: fmt.Sprintf("Restored revision %d", n)})
}
