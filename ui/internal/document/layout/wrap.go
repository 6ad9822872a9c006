package layout

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"loadline/tables/text"
)

// A ruler measures text: in columns of a terminal, or in fractions of a point.
type ruler func(string) int

func isPlain(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// Width is how many columns a text takes in a terminal.
func Width(text string) int {
	if isPlain(text) {
		return len(text)
	}
	return ansi.StringWidth(text)
}

// OneLine makes text harmless, and so a single line.
func OneLine(words string) string {
	if !isPlain(words) {
		words = text.Harmless(words)
	}
	return strings.TrimSpace(words)
}

// wrap breaks text into harmless lines that fit the room. There is always at least one.
func (measure ruler) wrap(text string, room int) []string {
	var lines []string
	for given := range strings.SplitSeq(strings.TrimSpace(text), "\n") {
		given = OneLine(given)
		if measure(given) <= room {
			lines = append(lines, given)
		} else {
			lines = measure.fill(lines, given, room)
		}
	}
	return lines
}

func (measure ruler) fill(lines []string, text string, room int) []string {
	line := ""
	for word := range strings.SplitSeq(text, " ") {
		switch {
		case word == "":
			continue
		case line == "":
		case measure(line+" "+word) <= room:
			line += " " + word
			continue
		default:
			lines = append(lines, line)
		}
		for line = word; ; {
			head := measure.head(line, room)
			if head == line {
				break
			}
			lines, line = append(lines, head), line[len(head):]
		}
	}
	return append(lines, line)
}

// head is as much of a word as fits, and at least one character with its accents.
func (measure ruler) head(word string, room int) string {
	end, used := 0, 0
	for end < len(word) {
		character, _ := ansi.FirstGraphemeCluster(word[end:], ansi.GraphemeWidth)
		used += measure(character)
		if used > room && end > 0 {
			break
		}
		end += max(1, len(character))
	}
	return word[:end]
}

func (measure ruler) longestWord(text string) (longest int) {
	for word := range strings.SplitSeq(text, " ") {
		longest = max(longest, measure(word))
	}
	return longest
}
