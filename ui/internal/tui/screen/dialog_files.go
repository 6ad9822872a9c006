package screen

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/files"
	"loadline/ui/internal/tui/widget"
)

// cleanPath reads a path as it is typed, or as a terminal writes a file that is dropped on it.
func (a *app) cleanPath(text string) string {
	path := files.Unquoted(text)
	if rest, found := strings.CutPrefix(path, "~/"); found && a.files.Home() != "" {
		return a.files.Home() + string(filepath.Separator) + rest
	}
	return path
}

// askWhere asks for a file's name and writes it, asking again before it replaces anything.
func (a *app) askWhere(title, intro, suggested string, contents func() ([]byte, error), written func(path string)) {
	p := a.newPrompt(title, intro, "write it")
	p.harmless = true // It asks again before it replaces anything.
	name := p.field("File", widget.Offer(suggested))
	var attempt func(replace bool)
	attempt = func(replace bool) {
		path := a.cleanPath(name.Text())
		if info, err := a.files.Stat(path); path == "" || err == nil && info.IsDir() {
			path = filepath.Join(path, filepath.Base(suggested))
		}
		awaitOr(a, func() (string, error) {
			data, err := contents()
			if err == nil {
				err = a.files.WriteFile(path, data, replace)
			}
			if err != nil {
				return "", err
			}
			return a.files.Whole(path)
		}, func(whole string) {
			p.finish()
			a.wrote(whole)
			written(whole)
		}, func(err error) {
			if errors.Is(err, fs.ErrExist) && !replace {
				a.confirm("The file is already there", path+" exists.", "replace it", func() { attempt(true) })
			} else {
				p.fail(err)
			}
		})
	}
	p.submit = func() { attempt(false) }
}

// fileChooser finds a file by typing its path, listing the folder that the path is in so far.
type fileChooser struct {
	base
	input  *widget.Input
	folder string
	names  []string
	picker *widget.Picker
	choose func(path string)
}

var scheduleFiles = []string{".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt", ".pdf", ".htm", ".html", ".xml"}

func (a *app) chooseFile(choose func(path string)) {
	c := &fileChooser{base: base{a}, input: widget.NewInput(a.lastFolder), choose: choose}
	c.list()
	a.push(c)
}

func (*fileChooser) floats() bool { return true }
func (*fileChooser) typing() bool { return true }

func (c *fileChooser) list() {
	folder, name := filepath.Split(c.cleanPath(c.input.Text()))
	if c.picker == nil || folder != c.folder {
		entries, _ := c.files.ReadDir(filepath.Join(folder, ".")) // A folder that is half typed lists nothing.
		var found, folders []string
		for _, entry := range entries {
			switch name := entry.Name(); {
			case strings.HasPrefix(name, "."):
			case entry.IsDir():
				folders = append(folders, name+string(filepath.Separator))
			case slices.Contains(scheduleFiles, strings.ToLower(filepath.Ext(name))):
				found = append(found, name)
			}
		}
		if _, err := c.files.Whole(filepath.Join(folder, "..")); err == nil {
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

func (c *fileChooser) take() {
	path := c.cleanPath(c.input.Text())
	if info, err := c.files.Stat(path); err != nil || info.IsDir() {
		if i, found := c.picker.Chosen(); found {
			path = c.folder + c.names[i]
		}
	}
	if info, err := c.files.Stat(path); errors.Is(err, fs.ErrNotExist) {
		c.refuse(errors.New("there is no file " + path))
		return
	} else if errors.Is(err, files.ErrOutside) {
		c.refuse(fmt.Errorf("%s cannot be read: %w", path, err))
		return
	} else if err == nil && info.IsDir() {
		whole, _ := c.files.Whole(path) // It fails only where Stat would have.
		c.input = widget.NewInput(strings.TrimSuffix(whole, string(filepath.Separator)) + string(filepath.Separator))
		c.list()
		return
	}
	c.lastFolder, _ = filepath.Split(path)
	c.close(c)
	c.choose(path)
}

func (c *fileChooser) actions() []widget.Action {
	return append(finding(c.picker, c.take, func() { c.close(c) }), widget.Key("tab", "", c.take))
}

func (c *fileChooser) press(key tea.KeyMsg) {
	if key.Paste && filepath.IsAbs(c.cleanPath(string(key.Runes))) {
		c.input = widget.NewInput("")
	}
	if !c.input.Press(key) {
		return
	}
	// A whole path, typed after the folder that was offered, takes its place.
	if rest, found := strings.CutPrefix(c.input.Text(), c.lastFolder); found && c.lastFolder != "" && filepath.IsAbs(c.cleanPath(rest)) {
		c.input = widget.NewInput(rest)
	}
	c.list()
}

func (c *fileChooser) view(width, height int) []widget.Line {
	inner, room := boxWidth(width)-widget.BoxMargin, min(12, height-widget.BoxRows-2)
	lines := []widget.Line{widget.Join(widget.Dim.Of("File: "), c.input.View(inner-6)), widget.Rule(inner)}
	title := "Read a file: type its name, or drop it here"
	if c.files.Confined() {
		title = "Read a file from your folder on the server"
		lines = slices.Concat(widget.Dim.Wrap("To put one there, run this on your own computer, and then type put FILE:", inner), widget.Plain.Wrap(c.remote.Server.sending(), inner), []widget.Line{nil}, lines)
		room = min(room, height-widget.BoxRows-len(lines))
	}
	return widget.Box(title, append(lines, widget.Fill(c.picker.View(inner, room, c.take), room)...), boxWidth(width))
}
