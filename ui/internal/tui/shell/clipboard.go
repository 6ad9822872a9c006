package shell

import (
	"errors"
	"io"
	"os"

	system "github.com/atotto/clipboard"
	"github.com/aymanbagabas/go-osc52/v2"
)

type clipboard interface {
	// Copy reports whether the text is known to have arrived.
	Copy(text string) (sure bool)
	Paste() (string, error)
}

// terminalClipboard asks the terminal to copy, and gets no answer. It is all that there is over SSH.
type terminalClipboard struct{ terminal io.Writer }

func (c terminalClipboard) Copy(text string) bool {
	_, _ = osc52.New(text).WriteTo(c.terminal)
	return false
}

func (terminalClipboard) Paste() (string, error) {
	return "", errors.New("the clipboard cannot be read from here; use your terminal's own paste")
}

// systemClipboard is the computer's own, where it has one.
type systemClipboard struct{ fallback terminalClipboard }

func (c systemClipboard) Copy(text string) bool {
	return os.Getenv("SSH_TTY") == "" && system.WriteAll(text) == nil || c.fallback.Copy(text)
}

func (c systemClipboard) Paste() (string, error) {
	if text, err := system.ReadAll(); err == nil {
		return text, nil
	}
	return c.fallback.Paste()
}
