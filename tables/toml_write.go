package tables

import (
	"regexp"
	"strings"
)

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
