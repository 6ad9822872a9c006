package editor

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// The draft is written this soon after an edit, and tried again this long after a failure.
const (
	draftDelay = 250 * time.Millisecond
	retryDelay = 3 * time.Second
)

// saving is how far the editor's work has reached the disk.
type saving struct {
	editing *store.Editing
	// edits counts the changes, and kept is the last of them known to be on the disk.
	edits, kept int
	drafting    bool
	fault       error
	// untouched is a new quote before anything is typed, which is not worth a number.
	untouched *quote.Value
	// restored is set when the pinned tables are not the latest revision's.
	restored bool
	// rescued is the last edit that was written to a file.
	rescued int
	// While a revision is being written, busy is set and afterward holds what has to wait for it.
	busy      bool
	afterward []func()
	left      bool
}

// Edited sees to it that the draft is written soon.
func (e *Editor) Edited() {
	e.noteBurst()
	e.lookUpNames()
	e.edits++
	e.scheduleDraft(draftDelay)
}

func (e *Editor) scheduleDraft(delay time.Duration) {
	if e.drafting || e.kept == e.edits {
		return
	}
	e.drafting = true
	e.After(delay, func() {
		if e.left {
			return
		}
		edit := e.edits
		shell.Write(e.App, e.draftWriter(), func(number store.Number, err error) {
			e.drafting = false
			e.drafted(edit, number, err)
			if err != nil {
				e.scheduleDraft(retryDelay)
			} else {
				e.scheduleDraft(draftDelay)
			}
		})
	})
}

func (e *Editor) drafted(edit int, number store.Number, err error) {
	e.fault = err
	if err == nil {
		e.kept, e.saved.Number = max(e.kept, edit), cmp.Or(e.saved.Number, number)
	}
}

func (e *Editor) work() *store.Work {
	place, _ := json.Marshal(e.Form.Place()) // Plain fields cannot fail.
	return &store.Work{Quote: e.Form.Quote(), Basis: e.basis, Place: string(place)}
}

// draftWriter returns the job of writing the draft as it stands now, which is safe to do in the background.
func (e *Editor) draftWriter() func() (store.Number, error) {
	edit, work := e.edits, e.work()
	if !e.Dirty() {
		work = nil
	}
	return func() (store.Number, error) { return e.editing.Keep(edit, work) }
}

// leave goes back once the draft is on the disk.
func (e *Editor) leave() {
	gone := func(number store.Number) {
		e.Home.Follow(number)
		e.Close(e)
	}
	shell.AwaitOr(e.App, e.draftWriter(), gone, func(err error) {
		e.fault = err
		if e.rescued == e.edits {
			gone(0)
		} else {
			e.rescue(err)
		}
	})
}

func (e *Editor) discard() {
	text := fmt.Sprintf("The quote goes back to revision %d, and the changes made since are gone for good.", e.saved.Revisions)
	switch {
	case !e.Dirty():
		e.Say("There are no unsaved changes")
		return
	case e.saved.Revisions == 0:
		text = "This quote has never been saved. It leaves the list, and the Archived filter keeps its draft."
	}
	e.Confirm("Discard the unsaved changes", text, "discard them", func() {
		keep, edit, first := e.draftWriter(), e.edits+1, e.saved.Revisions == 0
		shell.Await(e.App, func() (store.Number, error) {
			if first {
				if _, err := keep(); err != nil {
					return 0, err
				}
			}
			return e.editing.Keep(edit, nil)
		}, func(number store.Number) {
			e.Home.Follow(number)
			e.Close(e)
		})
	})
}

func (e *Editor) rescueName() string {
	name := "quote"
	if e.saved.Number != 0 {
		name = e.saved.Number.String()
	}
	return name + e.Desk.Now().Format("-2006-01-02-150405") + ".json"
}

// rescue offers to write the quote to a file, which is the way out when the desk will not take it.
func (e *Editor) rescue(cause error) {
	title, intro := "Write the quote to a file", "The command loadline import reads such a file back."
	if cause != nil {
		title = "Your work could not be saved"
		const elsewhere = "It is all still on screen. You can write it to a file elsewhere, such as on another drive. "
		intro = shell.Sentence(cause) + "\n\n" + elsewhere + intro
	}
	edit, data := e.edits, append(e.record().Quote.JSON(), '\n')
	filepicker.Save(e.App, title, intro, filepath.Join(e.Files.Home(), e.rescueName()),
		func() ([]byte, error) { return data, nil }, func(string) { e.rescued = edit })
}

// Closing keeps the draft, or else writes it wherever it can be written.
func (e *Editor) Closing() error {
	e.Form.AcceptFound()
	_, err := e.draftWriter()()
	if err == nil || e.rescued == e.edits {
		return nil
	}
	for _, folder := range e.Files.Fallbacks() {
		path := filepath.Join(folder, e.rescueName())
		if e.Files.WriteFile(path, append(e.Form.Quote().JSON(), '\n'), false) == nil {
			return fmt.Errorf("%w\nYour unsaved work is in %s; loadline import reads it back", err, path)
		}
	}
	return errors.Join(err,
		fmt.Errorf("no file could be written either, so here is the quote, to keep for loadline import:\n%s", e.Form.Quote().JSON()))
}

func (e *Editor) Closed() {
	e.left = true
	e.editing.Close()
}

// state says in a word how safe the work is.
func (e *Editor) state() widget.Line {
	switch {
	case e.fault != nil:
		return widget.Bad.Of("NOT SAVED")
	case e.busy || e.kept < e.edits:
		return widget.Dim.Of("saving…")
	case e.Form.Quote() == e.untouched && e.edits == 0:
		return nil
	case e.Dirty():
		return widget.Dim.Of("draft kept ✓")
	}
	return widget.Good.Of("saved ✓")
}
