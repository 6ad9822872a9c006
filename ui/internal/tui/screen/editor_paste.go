package screen

import (
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/files"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// pastes takes a burst whole if it is lines for a field that has several, a dropped
// file, or rows for the list on the page. Any other field that is half typed keeps its keys.
func (e *editor) pastes(text input.Burst) bool {
	if field := e.form.Field(); field != nil && field.Lines {
		return text.HasLines()
	}
	areRows := e.form.List() != nil && !e.form.Editing() && (text.HasCells() || text.HasCommaRows())
	return areRows || e.droppedFile(string(text)) != ""
}

// scheduleExtensions mark a path as a file's even where it cannot be reached, as on a server.
var scheduleExtensions = []string{".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt", ".pdf"}

// droppedFile gives the whole path that a paste or a burst is, or "" if it is other text.
func (e *editor) droppedFile(text string) string {
	path := e.cleanPath(text)
	if strings.ContainsAny(path, "\t\r\n") || !files.IsWhole(path) {
		return ""
	}
	if slices.Contains(scheduleExtensions, strings.ToLower(filepath.Ext(path))) || e.isFile(path) {
		return path
	}
	return ""
}

func (e *editor) isFile(path string) bool {
	info, err := e.files.Stat(path)
	return err == nil && !info.IsDir()
}

// pasteRows takes a paste that is rows, or a file dropped on the window, and reports whether it was.
func (e *editor) pasteRows(text string) bool {
	list, field := e.form.List(), e.form.Field()
	if field != nil && field.Lines {
		return false
	}
	switch path := e.droppedFile(text); {
	case path != "":
		e.settled(func() { e.dropFile(path) })()
	case list == nil:
		return false
	case strings.ContainsAny(strings.TrimSpace(text), "\t\r\n"):
		e.importRows(list, "Pasted rows", func() (*schedule.File, error) { return schedule.Paste(text) })
	case field == nil && e.isFile(e.cleanPath(text)):
		e.importFile(list, e.cleanPath(text))
	default:
		return false
	}
	return true
}

// dropFile reads a file into the list on the page or, on a page without one, into the coverage's first.
func (e *editor) dropFile(path string) {
	coverages := e.form.Result().Coverages
	at := e.form.Coverage()
	if e.form.List() == nil && at >= 0 && at < len(coverages) {
		fields := coverages[at].Fields
		if first := slices.IndexFunc(fields, func(field rating.Field) bool { return field.List != nil }); first >= 0 {
			e.form.Jump(fields[first].Path)
		}
	}
	if list := e.form.List(); list != nil {
		e.importFile(list, path)
	} else {
		e.Say("That file was not read: this coverage has no list to read it into")
	}
}

func (e *editor) takes(key tea.KeyMsg) bool {
	return e.form.Takes(key) || key.Paste && (e.form.List() != nil || e.droppedFile(string(key.Runes)) != "")
}

// noteBurst remembers the field that a key of a burst has changed.
func (e *editor) noteBurst() {
	field := e.form.Field()
	if e.bursting && field != nil && !slices.Contains(e.filled, field.Label) {
		e.filled = append(e.filled, field.Label)
	}
}

// reportBurst names the fields that a burst ran through, since it may have been a paste meant for one.
func (e *editor) reportBurst() {
	const mostNamed = 3
	if more := len(e.filled) - mostNamed; more > 0 {
		e.filled = append(e.filled[:mostNamed], "and "+text.Counted(more, "other"))
	}
	if len(e.filled) > 1 {
		text := "Keys that came all at once changed " + strings.Join(e.filled, ", ") + ". If that was a paste, ctrl+z takes each back. "
		e.remark = remark{text + e.remark.text, widget.Warning}
	}
	e.filled = nil
}
