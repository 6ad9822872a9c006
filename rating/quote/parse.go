package quote

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The limits of one quote. Past them Parse refuses it at once.
const (
	MaxBytes  = 50 << 20
	MaxRows   = 100_000 // in one list
	MaxText   = 10_000  // characters in one text
	MaxFields = 320     // in one object, which is room for every step of a company's own class
	maxDepth  = 16
	maxNumber = 100       // characters in one number
	maxValues = 5_000_000 // in all, which bounds the memory that a file can claim
)

// Parse reads one quote from UTF-8 JSON, which may be inside a Markdown fence. Any error is a *SyntaxError.
//
// The standard decoder would lose the order of fields and accept a field given
// twice, and its token reader takes longer than rating the quote does.
func Parse(text string) (*Value, error) { return new(parser).quote(text) }

func (p *parser) quote(text string) (*Value, error) {
	p.text, p.slabSize = strings.TrimPrefix(text, "\ufeff"), slabSize(text)
	if len(text) >= sharingFrom {
		limit := MaxBytesOf(text)
		if len(text) > limit {
			return nil, p.fail("%s", PastLimit(limit))
		}
		if limit == maxPolicyBytes {
			p.rows = map[string]*Value{}
		}
	}
	fenced := p.skipFence()
	if p.peek() != '{' {
		return nil, p.expected(`a quote, which starts with "{"`)
	}
	value, err := p.value(0)
	if fenced {
		p.skipFence()
	}
	p.peek()
	if err == nil && p.at < len(p.text) {
		return nil, p.fail("there is more after the end of the quote; a file of several quotes has each on a line of its own")
	}
	return value, err
}

type parser struct {
	text   string
	at     int
	values int
	// Values and their parts are allocated many at a time.
	slabSize int
	slab     []Value
	parts    []parts
	items    []*Value
	keys     []string
	recent   *[256]*Value // in a long text, scalars that the next rows may repeat
	// lastKeys are those of the object before, which the rows of a list mostly share.
	lastKeys []string
	// rows are those of a long policy file, by their text, and sharedRows counts how often one came again.
	rows       map[string]*Value
	sharedRows int
}

// noBreakSpace is how a web page or a mail indents.
const noBreakSpace = "\u00a0"

// peek skips white space and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.at < len(p.text); p.at++ {
		c := p.text[p.at]
		switch {
		case c == ' ' || c == '\n' || c == '\r' || c == '\t':
		case c == noBreakSpace[0] && p.at+1 < len(p.text) && p.text[p.at+1] == noBreakSpace[1]:
			p.at++
		default:
			return c
		}
	}
	return 0
}

func (p *parser) take(c byte) bool {
	if p.at < len(p.text) && p.text[p.at] == c {
		p.at++
		return true
	}
	found := p.peek() == c
	if found {
		p.at++
	}
	return found
}

func (p *parser) value(depth int) (*Value, error) {
	first := p.peek()
	p.values++
	if p.values > maxValues {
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
		return p.scalar(IsText, text), err
	}
	start := p.at
	if end := numberEnd(p.text, start); end > start {
		if end-start > maxNumber {
			return nil, p.fail("a number may have at most %d digits", maxNumber)
		}
		p.at = end
		return p.scalar(IsNumber, p.text[start:end]), nil
	}
	for _, word := range [...]string{"true", "false", "null"} {
		if strings.HasPrefix(p.text[start:], word) {
			p.at += len(word)
			if word == "null" {
				return nil, nil
			}
			return p.scalar(IsFlag, word), nil
		}
	}
	return nil, p.expected("a value: a number such as 0.9, a text in double quotes, true or false")
}

func (p *parser) object(depth int) (*Value, error) {
	object := p.container(IsObject)
	if p.take('}') {
		return object, nil
	}
	keys, items := make([]string, 0, 16), make([]*Value, 0, 16) // On the stack, until their number is known.
	for {
		if p.peek() != '"' {
			return nil, p.expected("a field's name in double quotes")
		}
		start := p.at
		key, err := p.quoted()
		switch {
		case err != nil:
			return nil, err
		case slices.Contains(keys, key):
			p.at = start
			return nil, p.fail("the field %q is given twice", key)
		case len(keys) == MaxFields:
			return nil, p.fail("an object may have at most %d fields", MaxFields)
		case !p.take(':'):
			return nil, p.expected(`":"`)
		}
		item, err := p.value(depth)
		if err != nil {
			return nil, err
		}
		if item != nil {
			keys, items = append(keys, key), append(items, item)
		}
		if p.take(',') {
			continue
		}
		if p.take('}') {
			if !slices.Equal(keys, p.lastKeys) {
				p.lastKeys = carve(&p.keys, len(keys), min(p.slabSize, 16))
				copy(p.lastKeys, keys)
			}
			object.parts.keys, object.parts.items = p.lastKeys, carve(&p.items, len(items), p.slabSize)
			copy(object.parts.items, items)
			return object, nil
		}
		return nil, p.expected(`"," or "}"`)
	}
}

func (p *parser) list(depth int) (*Value, error) {
	list := p.container(IsList)
	if p.take(']') {
		return list, nil
	}
	for {
		if len(list.parts.items) == MaxRows {
			return nil, p.fail("a list may have at most 100,000 rows")
		}
		item, err := p.row(depth)
		if err != nil {
			return nil, err
		}
		if item == nil {
			item = Object() // A null row is an empty one, so that rating names what it lacks.
		}
		list.parts.items = append(list.parts.items, item)
		if p.take(']') {
			return list, nil
		} else if !p.take(',') {
			return nil, p.expected(`"," or "]"`)
		}
	}
}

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
		c := p.text[end]
		switch {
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

// A SyntaxError says where a quote file stops making sense.
type SyntaxError struct {
	Line, Column int
	Reason       string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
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
	return p.fail("found %q where there should be %s%s", found, what, p.slip(found))
}

// slip names the usual causes of a character that JSON does not expect.
func (p *parser) slip(found rune) string {
	before := strings.TrimSpace(p.text[:p.at])
	switch {
	case (found == '}' || found == ']') && strings.HasSuffix(before, ","):
		return "; remove the comma before it"
	case found == '/' || found == '#':
		return "; JSON has no comments"
	case strings.ContainsRune("'‘’“”", found):
		return `; use straight double quotes, "`
	case found == '[' && before == "":
		return "; a file of several quotes has each on a line of its own, with no [ ] around them"
	}
	return ""
}
