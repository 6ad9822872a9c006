package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"syscall"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/files"
)

// sayf writes a message to standard error. Every message goes through here, since
// any may echo a file's name or a value that holds control sequences.
func (a *app) sayf(format string, args ...any) {
	fmt.Fprintln(a.Err, text.HarmlessLines(fmt.Sprintf(format, args...)))
}

// warn tells of what looks like a slip, where a screen would ask.
func (a *app) warn(cautions []string) {
	for _, caution := range cautions {
		a.sayf("Warning: %s", caution)
	}
}

// print writes a result for a person to standard output.
func (a *app) print(words string) error {
	_, err := io.WriteString(a.Out, text.HarmlessLines(words))
	return unwritten(err)
}

// write writes a result that is already harmless to standard output.
func (a *app) write(data []byte) error {
	_, err := a.Out.Write(data)
	return unwritten(err)
}

func unwritten(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the results could not be written: %w", files.Cause(err))
}

// printJSON writes each value on a line.
func printJSON[T any](a *app, values ...T) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	for _, value := range values {
		if err := encoder.Encode(value); err != nil {
			return unwritten(err)
		}
	}
	return a.write(escapeControls(out.Bytes()))
}

// escapeControls escapes the characters that JSON allows in a string, but a terminal obeys.
func escapeControls(data []byte) []byte {
	out := make([]byte, 0, len(data))
	for _, r := range string(data) {
		if r >= 0x7f && text.Harmless(string(r)) != string(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}

// columns lines up rows of cells. The layout has an l or an r for each column, for the side that it keeps to.
func columns(layout string, rows [][]string) string {
	widths := make([]int, len(layout))
	for _, row := range rows {
		for i := range row {
			row[i] = text.Harmless(row[i])
			widths[i] = max(widths[i], ansi.StringWidth(row[i]))
		}
	}
	var out strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			gap := strings.Repeat(" ", widths[i]-ansi.StringWidth(cell))
			if layout[i] == 'r' {
				line += gap + cell + "  "
			} else {
				line += cell + gap + "  "
			}
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}

// nameWidth keeps one long name from pushing every row's figures off the screen.
const nameWidth = 32

func clipped(name string) string { return ansi.Truncate(text.Harmless(name), nameWidth, "…") }

// described gives a finding with the field that it is about.
func described(f rating.Finding) string {
	if f.Field == "" {
		return f.Message
	}
	return f.Field + ": " + f.Message
}

// pipeClosed reports whether the reader of the results has had enough, as `head` does.
// On Unix the signal for that ends the program first, unless it is being caught.
func pipeClosed(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE)
}
