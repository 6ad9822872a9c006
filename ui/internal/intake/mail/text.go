package mail

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"loadline/tables/text"
)

func (m *Message) warn(format string, values ...any) {
	m.Warnings = append(m.Warnings, fmt.Sprintf(format, values...))
}

// linesOf decodes a text or a page of HTML. The lines are not yet safe to show.
func (m *Message) linesOf(data []byte, charset string, isHTML bool) []string {
	if len(data) > maxText {
		m.warn("Only the first 2 MB of its text was read.")
		data = data[:max(bytes.LastIndexAny(data[:maxText], "\n>"), 0)]
	}
	decoded := decodeText(data, charset)
	if isHTML {
		return htmlLines(decoded)
	}
	return strings.Split(text.UnixLines(decoded), "\n")
}

// decodeText goes by the stated character set, but knows that mailers call both UTF-8 and Windows-1252 by each other's names.
func decodeText(data []byte, charset string) string {
	encoding, err := htmlindex.Get(charset)
	name, _ := htmlindex.Name(encoding)
	if err != nil || name == "utf-8" || name == "windows-1252" {
		if utf8.Valid(data) {
			return string(data)
		}
		encoding = charmap.Windows1252
	}
	decoded, _ := encoding.NewDecoder().Bytes(data) // What it cannot decode it replaces.
	return string(decoded)
}

// unflow joins the lines that a mailer wrapped, each of which ends in a space (RFC 3676).
func unflow(lines []string, dropsSpace bool) (joined []string) {
	var open strings.Builder
	openMarks := ""
	for _, line := range lines {
		words := strings.TrimLeft(line, ">")
		marks := line[:len(line)-len(words)]
		if open.Len() > 0 && marks != openMarks {
			joined = append(joined, open.String())
			open.Reset()
		}
		if open.Len() > 0 {
			line = strings.TrimPrefix(words, " ")
		}
		flows := strings.HasSuffix(words, " ") && strings.Trim(words, "- ") != ""
		if flows && dropsSpace {
			line = strings.TrimSuffix(line, " ")
		}
		open.WriteString(line)
		openMarks = marks
		if !flows {
			joined = append(joined, open.String())
			open.Reset()
		}
	}
	return append(joined, open.String())
}

// wideGap is what sets one column off from the next in plain text.
var wideGap = text.Pattern(`[ \x{A0}]*\t[ \x{A0}]*|[ \x{A0}]{3,}`)

// tidy makes lines safe to show, with a tab for each wide gap, and drops the blank ones at either end.
func tidy(lines []string) (tidied []string) {
	for _, line := range lines {
		cells := []string{line}
		if strings.Contains(line, "\t") || strings.Contains(line, "  ") || strings.Contains(line, "\u00a0") {
			cells = wideGap().Split(line, -1)
		}
		for i, cell := range cells {
			cells[i] = text.Cleaned(cell)
		}
		line = strings.Trim(strings.Join(cells, "\t"), "\t")
		if line != "" || len(tidied) > 0 && tidied[len(tidied)-1] != "" {
			tidied = append(tidied, line)
		}
	}
	if last := len(tidied) - 1; last >= 0 && tidied[last] == "" {
		return tidied[:last]
	}
	return tidied
}
