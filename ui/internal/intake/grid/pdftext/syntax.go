package pdftext

import (
	"bytes"
	"strconv"
	"strings"
)

// One object holds at most so many values, nested at most so deep.
const maxValues, maxDepth = 200_000, 32

type kind uint8

const (
	null kind = iota
	number
	literal // a string
	name
	keyword
	array
	dictionary
	reference
)

// A value is any object of a PDF. The zero value is null, and stands for
// whatever is missing.
type value struct {
	kind   kind
	number float64 // also the number of the object referred to
	text   string
	items  []value
	keys   map[string]value
	stream *stream
}

// A lexer reads the syntax that the file, its pages and its character maps share.
type lexer struct {
	data   []byte
	at     int
	values int // read since the outermost value began
}

func isSpace(b byte) bool { return b == ' ' || b == 0 || b >= '\t' && b <= '\r' }
func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func isDelimiter(b byte) bool { return isSpace(b) || strings.IndexByte("()<>[]{}/%", b) >= 0 }

// more passes spaces and comments, and reports whether anything follows them.
func (l *lexer) more() bool {
	for comment := false; l.at < len(l.data); l.at++ {
		switch b := l.data[l.at]; {
		case b == '%':
			comment = true
		case b == '\r', b == '\n':
			comment = false
		case !comment && !isSpace(b):
			return true
		}
	}
	return false
}

func (l *lexer) take(text string) bool {
	found := l.more() && bytes.HasPrefix(l.data[l.at:], []byte(text))
	if found {
		l.at += len(text)
	}
	return found
}

func (l *lexer) word() []byte {
	start := l.at
	for l.at < len(l.data) && !isDelimiter(l.data[l.at]) {
		l.at++
	}
	return l.data[start:l.at]
}

// next reads one value. It always moves on, and gives null for what is malformed.
func (l *lexer) next() value {
	l.values = 0
	return l.value(0)
}

func (l *lexer) value(depth int) value {
	if l.values++; !l.more() {
		return value{}
	}
	first := l.data[l.at]
	if !isDelimiter(first) {
		word := l.word()
		if isDigit(first) || first == '-' || first == '+' || first == '.' {
			n, err := strconv.ParseFloat(string(word[:min(len(word), 40)]), 64)
			if err != nil || !(n > -1e12 && n < 1e12) {
				n = 0
			}
			return value{kind: number, number: n}
		}
		return value{kind: keyword, text: string(word)}
	}
	switch l.at++; {
	case first == '/':
		return value{kind: name, text: string(l.word())}
	case first == '(':
		return value{kind: literal, text: l.inParentheses()}
	case first == '[' && depth < maxDepth:
		return value{kind: array, items: l.until("]", depth)}
	case first != '<':
		return value{}
	case !bytes.HasPrefix(l.data[l.at:], []byte("<")):
		digits, rest, _ := bytes.Cut(l.data[l.at:], []byte(">"))
		l.at = len(l.data) - len(rest)
		return value{kind: literal, text: string(fromHex(digits))}
	case depth < maxDepth:
		l.at++
		items := l.until(">>", depth)
		keys := make(map[string]value, len(items)/2)
		for i := 0; i+1 < len(items); i += 2 {
			keys[items[i].text] = items[i+1]
		}
		return value{kind: dictionary, keys: keys}
	}
	return value{}
}

// until reads the values of an array or a dictionary, where "12 0 R" is one.
func (l *lexer) until(closing string, depth int) (items []value) {
	for !l.take(closing) && l.more() && l.values < maxValues {
		v := l.value(depth + 1)
		if n := len(items); v.kind == keyword && v.text == "R" && n >= 2 {
			items, v = items[:n-2], value{kind: reference, number: items[n-2].number}
		}
		items = append(items, v)
	}
	return items
}

func (l *lexer) inParentheses() string {
	var text []byte
	for depth := 1; l.at < len(l.data); {
		b := l.data[l.at]
		switch l.at++; b {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return string(text)
			}
		case '\\':
			text = l.appendEscape(text)
			continue
		}
		text = append(text, b)
	}
	return ""
}

func (l *lexer) appendEscape(text []byte) []byte {
	start, code := l.at, byte(0)
	for ; l.at < min(start+3, len(l.data)) && l.data[l.at] >= '0' && l.data[l.at] <= '7'; l.at++ {
		code = code<<3 | (l.data[l.at] - '0')
	}
	if l.at > start || l.at == len(l.data) {
		return append(text, code)
	}
	b := l.data[l.at]
	l.at++
	if i := strings.IndexByte("nrtbf", b); i >= 0 {
		return append(text, "\n\r\t\b\f"[i])
	} else if b != '\r' && b != '\n' {
		return append(text, b)
	}
	if b == '\r' && bytes.HasPrefix(l.data[l.at:], []byte("\n")) {
		l.at++
	}
	return text
}

// fromHex passes over whatever is no digit, and pads an odd one.
func fromHex(digits []byte) (data []byte) {
	high := true
	for _, b := range digits {
		n := strings.IndexByte("0123456789abcdef", b|0x20)
		if n < 0 || b < '0' {
			continue
		}
		if high {
			data = append(data, byte(n<<4))
		} else {
			data[len(data)-1] |= byte(n)
		}
		high = !high
	}
	return data
}
