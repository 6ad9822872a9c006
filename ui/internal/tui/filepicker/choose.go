// Package filepicker has the dialogs that choose a file to read and name a file to write.
package filepicker

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/files"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// CleanPath reads a path as it is typed, or as a terminal writes a file that is dropped on it.
func CleanPath(a *shell.App, text string) string {
	path := files.Unquoted(text)
	if rest, found := strings.CutPrefix(path, "~/"); found && a.Files.Home() != "" {
		return a.Files.Home() + string(filepath.Separator) + rest
	}
	return path
}

// chooser finds a file by typing its path, listing the folder that the path is in so far.
type chooser struct {
	shell.Base
	input  *widget.Input
	folder string
	names  []string
	picker *widget.Picker
	choose func(path string)
	// extensions are those of the files that it lists. With none it lists every file.
	extensions []string
}

var scheduleFiles = []string{".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt", ".pdf", ".htm", ".html", ".xml"}

// Choose asks for a file that may hold a table.
func Choose(a *shell.App, choose func(path string)) { chooseAmong(a, scheduleFiles, choose) }

// ChooseAny asks for a file of any kind.
func ChooseAny(a *shell.App, choose func(path string)) { chooseAmong(a, nil, choose) }

func chooseAmong(a *shell.App, extensions []string, choose func(path string)) {
	c := &chooser{Base: shell.Base{App: a}, input: widget.NewInput(a.LastFolder), choose: choose, extensions: extensions}
	c.list()
	a.Push(c)
}

func (*chooser) Floats() bool { return true }

func (*chooser) Typing() bool { return true }

func (c *chooser) list() {
	folder, name := filepath.Split(CleanPath(c.App, c.input.Text()))
	if c.picker == nil || folder != c.folder {
		entries, _ := c.Files.ReadDir(filepath.Join(folder, ".")) // A folder that is half typed lists nothing.
		var found, folders []string
		for _, entry := range entries {
			name := entry.Name()
			switch {
			case strings.HasPrefix(name, "."):
			case entry.IsDir():
				folders = append(folders, name+string(filepath.Separator))
			case c.extensions == nil || slices.Contains(c.extensions, strings.ToLower(filepath.Ext(name))):
				found = append(found, name)
			}
		}
		if _, err := c.Files.Whole(filepath.Join(folder, "..")); err == nil {
			folders = append(folders, ".."+string(filepath.Separator))
		}
		c.folder, c.names = folder, slices.Concat(found, folders)
		items := make([]widget.Item, len(c.names))
		for i, name := range c.names {
			items[i].Label = name
		}
		c.picker = widget.NewPicker(items)
	}
	c.picker.Find(name)
}

func (c *chooser) take() {
	path := CleanPath(c.App, c.input.Text())
	if info, err := c.Files.Stat(path); err != nil || info.IsDir() {
		if i, found := c.picker.Chosen(); found {
			path = c.folder + c.names[i]
		}
	}
	if info, err := c.Files.Stat(path); errors.Is(err, fs.ErrNotExist) {
		c.Refuse(errors.New("there is no file " + path))
		return
	} else if errors.Is(err, files.ErrOutside) {
		c.Refuse(fmt.Errorf("%s cannot be read: %w", path, err))
		return
	} else if err == nil && info.IsDir() {
		whole, _ := c.Files.Whole(path) // It fails only where Stat would have.
		c.input = widget.NewInput(strings.TrimSuffix(whole, string(filepath.Separator)) + string(filepath.Separator))
		c.list()
		return
	}
	c.LastFolder, _ = filepath.Split(path)
	c.Close(c)
	c.choose(path)
}

func (c *chooser) Actions() []widget.Action {
	return append(shell.PickerActions(c.picker, c.take, func() { c.Close(c) }), widget.Key("tab", "", c.take))
}

func (c *chooser) Press(key tea.KeyMsg) {
	if key.Paste && filepath.IsAbs(CleanPath(c.App, string(key.Runes))) {
		c.input = widget.NewInput("")
	}
	if !c.input.Press(key) {
		return
	}
	// A whole path, typed after the folder that was offered, takes its place.
	rest, found := strings.CutPrefix(c.input.Text(), c.LastFolder)
	if found && c.LastFolder != "" && filepath.IsAbs(CleanPath(c.App, rest)) {
		c.input = widget.NewInput(rest)
	}
	c.list()
}

func (c *chooser) View(width, height int) []widget.Line {
	inner, room := shell.BoxWidth(width)-widget.BoxMargin, min(12, height-widget.BoxRows-2)
	lines := []widget.Line{widget.Join(widget.Dim.Of("File: "), c.input.View(inner-6)), widget.Rule(inner)}
	title := "Read a file: type its name, or drop it here"
	if c.Files.Confined() {
		title = "Read a file from your folder on the server"
		lines = slices.Concat(widget.Dim.Wrap("To put one there, run this on your own computer, and then type put FILE:", inner),
			widget.Plain.Wrap(c.Server.Sending(), inner), []widget.Line{nil}, lines)
		room = min(room, height-widget.BoxRows-len(lines))
	}
	return widget.Box(title, append(lines, widget.Fill(c.picker.View(inner, room, c.take), room)...), shell.BoxWidth(width))
}
