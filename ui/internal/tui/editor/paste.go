package editor

import (
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/intake/submission"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/preview"
)

// Pastes takes a burst whole if it is lines for a field that has several, a dropped
// file, or rows for the list on the page. Any other field that is half typed keeps its keys.
func (e *Editor) Pastes(text input.Burst) bool {
	if field := e.Form.Field(); field != nil && field.Lines {
		return text.HasLines()
	}
	areRows := e.Form.List() != nil && !e.Form.Editing() && (text.HasCells() || text.HasCommaRows())
	return areRows || e.isDrop(string(text))
}

func (e *Editor) isDrop(text string) bool { return filepicker.Dropped(e.App, text) != nil }

func (e *Editor) isFile(path string) bool {
	info, err := e.Files.Stat(path)
	return err == nil && !info.IsDir()
}

// pasteRows takes a paste that is rows, or a file dropped on the window, and reports whether it was.
func (e *Editor) pasteRows(text string) bool {
	list, field := e.Form.List(), e.Form.Field()
	if field != nil && field.Lines {
		return false
	}
	paths := filepicker.Dropped(e.App, text)
	switch {
	case len(paths) > 1 || slices.ContainsFunc(paths, submission.IsMailName):
		e.afterSave(func() { e.Open.Submission(paths, e) })()
	case len(paths) == 1:
		e.afterSave(func() { e.dropFile(paths[0]) })()
	case list == nil:
		return false
	case strings.ContainsAny(strings.TrimSpace(text), "\t\r\n"):
		e.importRows(list, "Pasted rows", func() (*schedule.File, error) { return schedule.Paste(text) })
	case field == nil && e.isFile(filepicker.CleanPath(e.App, text)):
		e.importFile(list, filepicker.CleanPath(e.App, text))
	default:
		return false
	}
	return true
}

// dropFile reads a file into the list on the page or, on a page without one, into the coverage's first.
func (e *Editor) dropFile(path string) {
	coverages := e.Form.Result().Coverages
	at := e.Form.Coverage()
	if e.Form.List() == nil && at >= 0 && at < len(coverages) {
		fields := coverages[at].Fields
		isSchedule := func(field rating.Field) bool { return field.List != nil && field.Page != rating.PageTerms }
		if first := slices.IndexFunc(fields, isSchedule); first >= 0 {
			e.Form.Jump(fields[first].Path)
		}
	}
	if list := e.Form.List(); list != nil {
		e.importFile(list, path)
	} else {
		e.importLossRun(path)
	}
}

// importLossRun is for a file that is dropped on a coverage with no list. It can only be the losses.
func (e *Editor) importLossRun(path string) {
	preview.Open(e.App, e.Form, intake.ForLosses(e.Form.Quote(), e.request()), path, func() (*schedule.File, error) {
		file, err := schedule.Open(e.Files, path, e.Progress)
		if err == nil && !file.IsLossRun() {
			return nil, errors.New("it is no loss run, and this coverage has no list to read it into")
		}
		return file, err
	})
}

func (e *Editor) Takes(key tea.KeyMsg) bool {
	return e.Form.Takes(key) || key.Paste && (e.Form.List() != nil || e.isDrop(string(key.Runes)))
}

// noteBurst remembers the field that a key of a burst has changed.
func (e *Editor) noteBurst() {
	field := e.Form.Field()
	if e.InBurst && field != nil && !slices.Contains(e.filled, field.Label) {
		e.filled = append(e.filled, field.Label)
	}
}

// ReportBurst names the fields that a burst ran through, since it may have been a paste meant for one.
func (e *Editor) ReportBurst() {
	const mostNamed = 3
	if more := len(e.filled) - mostNamed; more > 0 {
		e.filled = append(e.filled[:mostNamed], "and "+text.Counted(more, "other"))
	}
	if len(e.filled) > 1 {
		text := "Keys that came all at once changed " + strings.Join(e.filled, ", ") + ". If that was a paste, ctrl+z takes each back. "
		e.Warn(text + e.Remark())
	}
	e.filled = nil
}

// ReadsRows reports whether a paste would be read as the rows of a list.
func (e *Editor) ReadsRows() bool {
	return e.Form.List() != nil && (e.Form.Field() == nil || !e.Form.Field().Lines)
}
