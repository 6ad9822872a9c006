package editor

import (
	"loadline/store"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/shell"
)

// chooseSubmission asks for an e-mail to read into the quote.
func (e *Editor) chooseSubmission() {
	filepicker.ChooseAny(e.App, func(path string) { e.Open.Submission([]string{path}, e) })
}

// Saved is the quote as the desk has it. Its number is 0 until something is typed.
func (e *Editor) Saved() *store.Quote { return e.saved }

// Attach keeps files with the quote. It writes the draft first, since that gives a new quote its number.
func (e *Editor) Attach(files []store.File, then func(added []store.Attachment)) {
	e.edits++
	edit, keep := e.edits, e.draftWriter()
	var number store.Number
	shell.AwaitOr(e.App, func() (_ []store.Attachment, err error) {
		if number, err = keep(); err != nil {
			return nil, err
		}
		return e.Desk.Attach(e.Who, number, files)
	}, func(added []store.Attachment) {
		e.drafted(edit, number, nil)
		then(added)
	}, func(err error) {
		e.scheduleDraft(draftDelay)
		e.Refuse(err)
	})
}
