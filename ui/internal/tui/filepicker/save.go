package filepicker

import (
	"errors"
	"io"
	"io/fs"
	"path/filepath"

	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// Save asks for a file's name and writes it, asking again before it replaces anything.
func Save(a *shell.App, title, intro, suggested string, contents func() ([]byte, error), written func(path string)) {
	save(a, title, intro, suggested, written, func(path string, replace bool) error {
		data, err := contents()
		if err != nil {
			return err
		}
		return a.Files.WriteFile(path, data, replace)
	})
}

// SaveStream is Save for a file that may be too large to hold in memory.
func SaveStream(a *shell.App, title, intro, suggested string, fill func(io.Writer) error, written func(path string)) {
	save(a, title, intro, suggested, written, func(path string, replace bool) error {
		return a.Files.WriteStream(path, replace, a.Desk.Track, fill)
	})
}

func save(a *shell.App, title, intro, suggested string, written func(path string), write func(path string, replace bool) error) {
	p := a.NewPrompt(title, intro, "write it")
	p.Harmless = true // It asks again before it replaces anything.
	name := p.Field("File", widget.Offer(suggested))
	var attempt func(replace bool)
	attempt = func(replace bool) {
		path := CleanPath(a, name.Text())
		if info, err := a.Files.Stat(path); path == "" || err == nil && info.IsDir() {
			path = filepath.Join(path, filepath.Base(suggested))
		}
		shell.AwaitOr(a, func() (string, error) {
			if err := write(path, replace); err != nil {
				return "", err
			}
			return a.Files.Whole(path)
		}, func(whole string) {
			p.Finish()
			wrote(a, whole)
			written(whole)
		}, func(err error) {
			if errors.Is(err, fs.ErrExist) && !replace {
				a.Confirm("The file is already there", path+" exists.", "replace it", func() { attempt(true) })
			} else {
				p.Fail(err)
			}
		})
	}
	p.Submit = func() { attempt(false) }
}

// wrote says where a file is, and if that is on a server how to get it.
func wrote(a *shell.App, path string) {
	if !a.Files.Confined() {
		a.Done("Wrote " + path)
		return
	}
	line := a.Server.Fetching(path)
	a.Ask("Wrote it to your folder on the server", shell.Saying("To fetch it, run this on your own computer:\n\n"+line),
		widget.Key("c", "copy that line", func() {
			a.Clipboard.Copy(line)
			a.Say("Sent to your terminal's clipboard: " + line)
		}))
}
