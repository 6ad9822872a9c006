package tables

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// harmless replaces whatever could drive a terminal or reorder a line. It keeps line breaks.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || !unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return utf8.RuneError
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

func oneLine(text string) string {
	return strings.TrimSpace(strings.ReplaceAll(harmless(text), "\n", " "))
}

func clipped(text string) string {
	const most = 70
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

// cited quotes what someone wrote, for a message.
func cited(text string) string { return `"` + clipped(oneLine(text)) + `"` }

func listed(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = cited(text)
	}
	return strings.Join(quoted, ", ")
}

// nearest finds the name that a mistyped one most likely means. There must be at least one.
func nearest(typed string, names []string) string {
	typed = strings.ToLower(clipped(typed))
	distance := func(name string) int { return levenshtein.ComputeDistance(typed, strings.ToLower(name)) }
	return slices.MinFunc(names, func(a, b string) int { return distance(a) - distance(b) })
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// tomlText writes harmless text as a TOML string.
func tomlText(text string) string {
	if strings.Contains(text, "\n") {
		return `"""` + "\n" + escapes.Replace(text) + `"""`
	}
	return `"` + escapes.Replace(text) + `"`
}

var bareKey = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]*$`)

func tomlKey(key string) string {
	if bareKey.MatchString(key) {
		return key
	}
	return tomlText(key)
}
