package filepicker

import (
	"errors"
	"io/fs"
	"path/filepath"

	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// Save asks for a file's name and writes it, asking again before it replaces anything.
func Save(a *shell.App, title, intro, suggested string, contents func() ([]byte, error), written func(path string)) {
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
			data, err := contents()
			if err == nil {
				err = a.Files.WriteFile(path, data, replace)
			}
			if err != nil {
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
