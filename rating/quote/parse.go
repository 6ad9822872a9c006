package quote

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// The limits of one quote. Past them Parse refuses it at once.
const (
	MaxBytes  = 50 << 20
	MaxRows   = 100_000 // in one list
	MaxText   = 10_000  // characters in one text
	MaxFields = 64      // in one object
	maxDepth  = 16
	maxNumber = 100       // characters in one number
	maxValues = 5_000_000 // in all, which bounds the memory that a file can claim
)

// A SyntaxError says where a quote file stops making sense.
type SyntaxError struct {
	Line, Column int
	Reason       string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
}

// Parse reads one quote from UTF-8 JSON. Any error is a *SyntaxError.
//
// The standard decoder would lose the order of fields and accept a field given
// twice, and its token reader takes longer than rating the quote does.
func Parse(text string) (*Value, error) {
	p := parser{text: strings.TrimPrefix(text, "\ufeff")}
	if len(text) > MaxBytes {
		return nil, p.fail("a quote may be at most %d MB", MaxBytes>>20)
	}
	if p.peek() != '{' {
		return nil, p.expected(`a quote, which starts with "{"`)
	}
	value, err := p.value(0)
	if p.peek(); err == nil && p.at < len(p.text) {
		return nil, p.fail("there is more after the end of the quote; a file of several quotes has each on a line of its own")
	}
	return value, err
}

type parser struct {
	text   string
	at     int
	values int
	slab   []Value // allocated many at a time
}

func (p *parser) fail(format string, details ...any) error {
	before := p.text[:p.at]
	return &SyntaxError{
		Line:   strings.Count(before, "\n") + 1,
		Column: utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1,
		Reason: fmt.Sprintf(format, details...),
	}
}

func (p *parser) expected(what string) error {
	if p.at >= len(p.text) {
		return p.fail("the text ends where it should have %s", what)
	}
	found, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return p.fail("found %q where there should be %s", found, what)
}

// peek skips white space and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.at < len(p.text); p.at++ {
		if c := p.text[p.at]; c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			return c
		}
	}
	return 0
}

func (p *parser) take(c byte) bool {
	found := p.peek() == c
	if found {
		p.at++
	}
	return found
}

func (p *parser) make(value Value) *Value {
	if len(p.slab) == 0 {
		p.slab = make([]Value, min(256, 2+(len(p.text)-p.at)/16))
	}
	made := &p.slab[0]
	*made, p.slab = value, p.slab[1:]
	return made
}

func (p *parser) value(depth int) (*Value, error) {
	first := p.peek()
	if p.values++; p.values > maxValues {
		return nil, p.fail("a quote may hold at most 5,000,000 values")
	}
	switch first {
	case '{', '[':
		if depth == maxDepth {
			return nil, p.fail("a quote may be nested at most %d deep", maxDepth)
		}
		p.at++
		if first == '{' {
			return p.object(depth + 1)
		}
		return p.list(depth + 1)
	case '"':
		text, err := p.quoted()
		return p.make(Value{kind: IsText, text: text, figure: readFigure(text)}), err
	}
	start := p.at
	if end := numberEnd(p.text, start); end > start {
		if end-start > maxNumber {
			return nil, p.fail("a number may have at most %d digits", maxNumber)
		}
		p.at = end
		return p.make(Value{kind: IsNumber, text: p.text[start:end], figure: readFigure(p.text[start:end])}), nil
	}
	for _, word := range [...]string{"true", "false", "null"} {
		if strings.HasPrefix(p.text[start:], word) {
			if p.at += len(word); word == "null" {
				return nil, nil
			}
			return p.make(Value{kind: IsFlag, text: word}), nil
		}
	}
	return nil, p.expected("a value: a number such as 0.9, a text in double quotes, true or false")
}

func (p *parser) object(depth int) (*Value, error) {
	object := p.make(Value{kind: IsObject})
	if p.take('}') {
		return object, nil
	}
	object.keys, object.items = make([]string, 0, 8), make([]*Value, 0, 8)
	for {
		if p.peek() != '"' {
			return nil, p.expected("a field's name in double quotes")
		}
		start := p.at
		key, err := p.quoted()
		switch {
		case err != nil:
			return nil, err
		case slices.Contains(object.keys, key):
			p.at = start
			return nil, p.fail("the field %q is given twice", key)
		case len(object.keys) == MaxFields:
			return nil, p.fail("an object may have at most %d fields", MaxFields)
		case !p.take(':'):
			return nil, p.expected(`":"`)
		}
		item, err := p.value(depth)
		if err != nil {
			return nil, err
		}
		if item != nil {
			object.keys, object.items = append(object.keys, key), append(object.items, item)
		}
		if p.take('}') {
			return object, nil
		} else if !p.take(',') {
			return nil, p.expected(`"," or "}"`)
		}
	}
}

func (p *parser) list(depth int) (*Value, error) {
	list := p.make(Value{kind: IsList})
	if p.take(']') {
		return list, nil
	}
	for {
		if len(list.items) == MaxRows {
			return nil, p.fail("a list may have at most 100,000 rows")
		}
		item, err := p.value(depth)
		if err != nil {
			return nil, err
		}
		if item == nil {
			item = Object() // A null row is an empty one, so that rating names what it lacks.
		}
		if list.items = append(list.items, item); p.take(']') {
			return list, nil
		} else if !p.take(',') {
			return nil, p.expected(`"," or "]"`)
		}
	}
}

func (p *parser) quoted() (string, error) {
	plain := true
	for end := p.at + 1; end < len(p.text) && p.text[end] != '\n'; end++ {
		switch c := p.text[end]; {
		case c == '\\':
			plain = false
			end++
		case c < ' ':
			p.at = end
			return "", p.fail(`a text holds a raw control character; write a tab as \t, and others as \u001b and the like`)
		case c == '"':
			text := p.text[p.at+1 : end]
			if !plain || !utf8.ValidString(text) {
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
	if at = end + 1; at < len(text) && text[end]|0x20 == 'e' {
		if text[at] == '+' || text[at] == '-' {
			at++
		}
		if digitsEnd(text, at) > at {
			end = digitsEnd(text, at)
		}
	}
	return end
}
