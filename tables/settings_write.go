package tables

import (
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"loadline/tables/text"
)

// The settings file is the company's to annotate, so saving alters only the values that have changed.

// rewrite gives the text of a settings file that holds these settings, and all that it can of the text before it.
func (s *Settings) rewrite(before string) string {
	if strings.TrimSpace(before) == "" {
		return s.toml()
	}
	content := strings.TrimSuffix(before, "\n") + "\n"
	for _, each := range settingList {
		content = each.writeIn(content, s)
	}
	var r faultLog
	if read := parseSettings([]byte(content), &r); r.count == 0 && read == *s {
		return content
	}
	// A faulty file stops all rating, so it is set aside where its owner can still read it.
	return s.toml() + "\n# The file had a fault when it was last saved from the screen. It read:\n" + commentedOut(before)
}

func commentedOut(content string) string {
	return "# " + strings.ReplaceAll(strings.TrimSuffix(text.HarmlessLines(content), "\n"), "\n", "\n# ") + "\n"
}

// writeIn makes a file's text give this one setting as it is wanted.
func (s setting) writeIn(content string, wanted *Settings) string {
	value := s.get(wanted)
	given, found := findSetting(content, s.key)
	held := defaultSettings
	if found && s.set(&held, given.text()) != nil {
		held = Settings{} // A wrong value is replaced, even by the default.
	} else if s.get(&held) == value {
		return content
	}
	if found {
		written := strings.TrimPrefix(s.line(wanted), s.key+" = ")
		if value == "" {
			written = `""`
		}
		return content[:given.from] + written + content[given.to:]
	}
	// A new line goes above the comment that shows its default, if the file still has that.
	if at := regexp.MustCompile(`(?m)^#\s*` + s.key + `\s*=`).FindStringIndex(content); at != nil {
		return content[:at[0]] + s.line(wanted) + "\n" + content[at[0]:]
	}
	if s.comment != "" {
		content += "\n" + commentedOut(s.comment)
	}
	return content + s.line(wanted) + "\n"
}

// A givenSetting is a setting's value as a file has it, between two offsets.
type givenSetting struct {
	entry
	from, to int
}

func findSetting(content, key string) (given givenSetting, found bool) {
	var parser unstable.Parser
	parser.Reset([]byte(content))
	for parser.NextExpression() && parser.Expression().Kind == unstable.KeyValue {
		node := parser.Expression()
		names := node.Key()
		if !names.Next() || !names.IsLast() || string(names.Node().Data) != key {
			continue
		}
		afterName := int(names.Node().Raw.Offset + names.Node().Raw.Length)
		given.to = int(node.Raw.Offset + node.Raw.Length)
		given.from = given.to - len(strings.TrimLeft(content[afterName:given.to], "= \t"))
		given.read(node.Value())
		return given, true
	}
	return given, false
}

// toml writes a new settings file, with a comment on each setting.
func (s *Settings) toml() string {
	var b strings.Builder
	b.WriteString("# Loadline's settings. Edit them here, or press , in the list of quotes.\n")
	for _, each := range settingList {
		if each.comment != "" {
			b.WriteString("\n" + commentedOut(each.comment))
		}
		if each.optional && each.get(s) == "" {
			b.WriteString(commentedOut(each.line(&termDefaults)))
		} else {
			b.WriteString(each.line(s) + "\n")
		}
	}
	return b.String()
}

func (s setting) line(from *Settings) string {
	if s.unquoted {
		return s.key + " = " + s.get(from)
	}
	return s.key + " = " + tomlText(s.get(from))
}
