package screen

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"loadline/ui/internal/tui/widget"
)

// An Address is where a person's own computer finds the server.
type Address struct{ Host, Port string }

// awkward are the characters that some shell, or sftp itself, would not take as part of a name.
var awkward = regexp.MustCompile(`[^\pL\pN_./-]`)

// Fetching is the command that copies a file from the person's folder to their own computer. No way of quoting
// a name suits sh, PowerShell and sftp alike, so each awkward character is written as sftp's wildcard.
func (s Address) Fetching(name string) string {
	source := s.remote() + awkward.ReplaceAllString(filepath.ToSlash(name), "?")
	if strings.ContainsAny(source, "?[") {
		source = `"` + source + `"`
	}
	return fmt.Sprintf("sftp -P %s %s .", s.Port, source)
}

func (s Address) sending() string {
	return fmt.Sprintf("sftp -P %s %s", s.Port, strings.TrimSuffix(s.remote(), ":"))
}

func (s Address) remote() string {
	if strings.Contains(s.Host, ":") {
		return "[" + s.Host + "]:"
	}
	return s.Host + ":"
}

// wrote says where a file is, and if that is on a server how to get it.
func (a *app) wrote(path string) {
	if !a.files.Confined() {
		a.done("Wrote " + path)
		return
	}
	line := a.remote.Server.Fetching(path)
	a.ask("Wrote it to your folder on the server", saying("To fetch it, run this on your own computer:\n\n"+line),
		widget.Key("c", "copy that line", func() {
			a.clipboard.copy(line)
			a.Say("Sent to your terminal's clipboard: " + line)
		}))
}
