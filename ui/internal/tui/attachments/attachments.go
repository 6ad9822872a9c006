// Package attachments is the screen of the files that are kept with a quote: it lists them, adds others, and saves them out.
package attachments

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/files"
	"loadline/ui/internal/outgoing"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

type screen struct {
	shell.Base
	quote  store.Summary
	kept   []store.Attachment
	cursor widget.Cursor
}

// Open shows the files of a quote that is on the desk.
func Open(a *shell.App, q *store.Quote) {
	s := &screen{Base: shell.Base{App: a}, quote: q.Summary}
	s.read(func() { a.Push(s) })
}

func (s *screen) read(then func()) {
	list := func() ([]store.Attachment, error) { return s.Desk.Attachments(s.Who, s.quote.Number) }
	shell.Await(s.App, list, func(kept []store.Attachment) {
		s.kept = kept
		then()
	})
}

func (s *screen) Actions() (actions []widget.Action) {
	if len(s.kept) > 0 {
		actions = append(actions, widget.Key("enter s", "save a copy of this file, byte for byte", s.saveCopy).Foot("save a copy"))
	}
	actions = append(actions,
		widget.Key("a ctrl+o", "attach a file", func() { filepicker.ChooseAny(s.App, s.attach) }).Foot("attach"),
		widget.Key("z", "save the examiner's file: a zip of these, every worksheet, the approvals and every paper", s.saveZip).
			Foot("examiner's zip"),
		s.Back(s))
	return append(actions, s.cursor.Actions(len(s.kept))...)
}

// Pastes takes a burst whole, since that is how a terminal types a file that is dropped on it.
func (s *screen) Pastes(burst input.Burst) bool { return files.IsWhole(files.Unquoted(string(burst))) }

func (s *screen) Takes(key tea.KeyMsg) bool { return key.Paste && s.Pastes(input.Burst(key.Runes)) }

func (s *screen) Press(key tea.KeyMsg) {
	if s.Takes(key) {
		s.attach(filepicker.CleanPath(s.App, string(key.Runes)))
	}
}

func (s *screen) attach(path string) {
	shell.Await(s.App, func() ([]store.Attachment, error) {
		file, err := s.Files.Open(path)
		if err != nil {
			return nil, fmt.Errorf("%s cannot be read: %w", path, files.Cause(err))
		}
		defer file.Close()
		var attaching store.Attaching
		if err := attaching.Read(path, file); err != nil {
			return nil, err
		}
		return s.Desk.Attach(s.Who, s.quote.Number, attaching.Files)
	}, func(added []store.Attachment) {
		s.read(func() {
			s.cursor.Move(len(added)*len(s.kept), len(s.kept))
			s.Done(store.AttachedInWords(s.quote.Number, len(added), 1))
		})
	})
}

func (s *screen) saveCopy() {
	attachment := s.kept[s.cursor.At]
	contents := func() ([]byte, error) { return s.Desk.Content(attachment) }
	filepicker.Save(s.App, "Save a copy", "", text.FileName(attachment.Name), contents, func(string) {})
}

func (s *screen) saveZip() {
	var lacking []string
	write := func(out io.Writer) (err error) {
		lacking, err = outgoing.WriteFile(s.Desk, s.Who, s.quote.Number, out)
		return err
	}
	const caution = "It holds the worksheets and the notes for the file, so it is not for the broker."
	filepicker.SaveStream(s.App, "Save the examiner's file", caution, outgoing.FileName(&s.quote), write, func(path string) {
		if len(lacking) > 0 {
			s.Ask("Wrote "+path+", but not all of it", shell.Saying(strings.Join(lacking, "\n")))
		}
	})
}

var columns = []widget.Column{{Title: "File", Wide: true}, {Title: "Size", Figures: true}, {Title: "Added"}, {Title: "By", Wide: true}}

func (s *screen) View(width, height int) []widget.Line {
	name := widget.Join(widget.Strong.Of("Files of "+cmp.Or(s.quote.Policy, s.quote.Number.String())),
		widget.Plain.Of(" · "+show.Insured(s.quote.Insured)))
	top := []widget.Line{shell.Titled(name, widget.Dim.Of(text.Counted(len(s.kept), "file")), width), widget.Rule(width)}
	room := height - len(top) - 1
	body := widget.Indent(2, widget.Dim.Wrap("\nNo file is kept with this quote yet. Press a to attach one, or drop one here.", width-4))
	if len(s.kept) > 0 {
		from, to := s.cursor.Window(len(s.kept), room-1)
		var cells [][]widget.Line
		for _, each := range s.kept[from:to] {
			cells = append(cells, []widget.Line{
				widget.Plain.Of(each.Name), widget.Plain.Of(text.Size(each.Size)),
				widget.Plain.Of(s.When(each.At)), widget.Plain.Of(each.By),
			})
		}
		choose := func(row int) { s.cursor.At = row }
		body = widget.Choosable(columns, cells, width, from, s.cursor.At, func(int) bool { return false }, choose)
	}
	return slices.Concat(top, widget.Fill(body, room), []widget.Line{widget.Rule(width)})
}
