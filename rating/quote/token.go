package quote

import (
	"encoding/json"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Finding the end of a text or a number.

// ordinary marks the bytes that stand for themselves in a JSON text.
var ordinary = func() (marks [256]bool) {
	for c := ' '; c <= '~'; c++ {
		marks[c] = c != '"' && c != '\\'
	}
	return marks
}()

// ordinaryBytes counts those that a text starts with.
func ordinaryBytes(text string) int {
	for i := range len(text) {
		if !ordinary[text[i]] {
			return i
		}
	}
	return len(text)
}

// skipFence passes a line such as ```json, which comes along when a quote is copied from a chat or a wiki.
func (p *parser) skipFence() bool {
	mark := p.peek()
	if mark != '`' && mark != '~' || !strings.HasPrefix(p.text[p.at:], strings.Repeat(string(mark), 3)) {
		return false
	}
	language := strings.TrimLeft(p.text[p.at:], string(mark)+" ")
	p.at = len(p.text) - len(strings.TrimLeftFunc(language, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }))
	return true
}

func (p *parser) quoted() (string, error) {
	rest := p.text[p.at+1:]
	if n := ordinaryBytes(rest); n < len(rest) && rest[n] == '"' && n <= MaxText {
		p.at += n + 2
		return rest[:n], nil
	}
	return p.unusual()
}

// unusual reads a text that has an escape, a letter outside ASCII or a fault.
func (p *parser) unusual() (string, error) {
	plain, ascii := true, true
	for end := p.at + 1; end < len(p.text) && p.text[end] != '\n'; end++ {
		switch c := p.text[end]; {
		case ordinary[c]:
		case c >= utf8.RuneSelf:
			ascii = false
		case c == '\\':
			plain = false
			end++
		case c < ' ':
			p.at = end
			return "", p.fail(`a text holds a raw control character; write a tab as \t, and others as \u001b and the like`)
		case c == '"':
			text := p.text[p.at+1 : end]
			if !plain || !ascii && !utf8.ValidString(text) {
				var unescaped string
				if json.Unmarshal([]byte(p.text[p.at:end+1]), &unescaped) != nil {
					return "", p.fail(`this text has a backslash that JSON does not allow; write a backslash as \\`)
				}
				text = unescaped
			}
			if len(text) > MaxText && utf8.RuneCountInString(text) > MaxText {
				return "", p.fail("a text may have at most 10,000 characters")
			}
			p.at = end + 1
			return text, nil
		}
	}
	return "", p.fail("this text has no closing double quote")
}

// numberEnd returns where the JSON number that starts at the offset ends, or the offset if there is none.
func numberEnd(text string, start int) int {
	at := start
	if strings.HasPrefix(text[at:], "-") {
		at++
	}
	end := digitsEnd(text, at)
	if end == at || text[at] == '0' && end > at+1 {
		return start
	}
	if strings.HasPrefix(text[end:], ".") && digitsEnd(text, end+1) > end+1 {
		end = digitsEnd(text, end+1)
	}
	at = end + 1
	if at < len(text) && text[end]|0x20 == 'e' {
		if text[at] == '+' || text[at] == '-' {
			at++
		}
		if digitsEnd(text, at) > at {
			end = digitsEnd(text, at)
		}
	}
	return end
}
