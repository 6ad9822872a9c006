package grid

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"
	"iter"
	"strconv"
	"strings"
)

// maxToken bounds one tag with the text before it.
const maxToken = 16 << 20

// An xmlScanner streams XML without allocating, and parses an attribute only
// when asked for it. Names lose their prefixes. encoding/xml takes longer to
// split a sheet into tokens than this package takes to read it, and seconds over
// the empty cells that pad a formatted one: BenchmarkAgainstEncodingXML shows both.
type xmlScanner struct {
	tokens *bufio.Scanner
	// The current tag and the text before it, good until the next is read.
	name, attributes, before []byte
	opens, empty             bool
	depth                    int
	err                      error
}

func newXMLScanner(r io.Reader) *xmlScanner {
	tokens := bufio.NewScanner(fullReader{r})
	tokens.Buffer(make([]byte, 32<<10), maxToken)
	tokens.Split(splitAfterTag)
	return &xmlScanner{tokens: tokens}
}

// A fullReader fills each buffer, so that a long token is searched only as
// often as the buffer doubles.
type fullReader struct{ io.Reader }

func (r fullReader) Read(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = r.Reader.Read(p[n:])
		n += more
	}
	return n, err
}

// splitAfterTag ends each token with an element's tag. Comments, declarations
// and CDATA stay in the text before it.
func splitAfterTag(data []byte, _ bool) (int, []byte, error) {
	for i := 0; ; {
		start := bytes.IndexByte(data[i:], '<')
		i += start
		if start < 0 || i+1 == len(data) {
			return 0, nil, nil
		}
		if data[i+1] == '!' || data[i+1] == '?' {
			_, length := markup(data[i:])
			i += length
			if length == 0 {
				return 0, nil, nil
			}
			continue
		}
		for quote := byte(0); i < len(data); i++ {
			b := data[i]
			switch {
			case b > '>':
			case b == quote:
				quote = 0
			case quote != 0:
			case b == '"', b == '\'':
				quote = b
			case b == '>':
				return i + 1, data[:i+1], nil
			}
		}
		return 0, nil, nil
	}
}

// markup measures the comment, declaration or CDATA that data starts with, and
// returns the text that it holds. The length is 0 if it does not end.
func markup(data []byte) (text []byte, length int) {
	closing := ">"
	inside, isText := bytes.CutPrefix(data, []byte("<![CDATA["))
	if isText {
		closing = "]]>"
	} else if bytes.HasPrefix(data, []byte("<!--")) {
		closing = "-->"
	}
	inside, rest, found := bytes.Cut(inside, []byte(closing))
	if !found {
		return nil, 0
	} else if isText {
		text = inside
	}
	return text, len(data) - len(rest)
}

// fail stops the scan at its first error.
func (x *xmlScanner) fail(err error) {
	if x.err == nil {
		x.err = err
	}
}

// next moves to the next tag. An empty element opens, and then closes.
func (x *xmlScanner) next() bool {
	switch {
	case x.err != nil:
		return false
	case x.empty:
		x.empty, x.opens, x.before = false, false, nil
		x.depth--
		return true
	case !x.tokens.Scan():
		if x.depth != 0 || x.tokens.Err() != nil {
			x.fail(errDamaged)
		}
		return false
	}
	token := x.tokens.Bytes()
	start := 0
	if token[0] != '<' || token[1] == '!' || token[1] == '?' || token[1] == '>' {
		start = bytes.LastIndexByte(token, '<')
	}
	tag := token[start+1 : len(token)-1]
	x.before, x.opens = token[:start], len(tag) > 0 && tag[0] != '/'
	if !x.opens {
		x.depth--
		return true
	}
	x.depth++
	x.empty = tag[len(tag)-1] == '/'
	if x.empty {
		tag = tag[:len(tag)-1]
	}
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' '; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	x.name, x.attributes = tag[from:to], tag[to:]
	return true
}

// elements stops at each element within the current one, at any depth, that
// the loop's body has not itself read.
func (x *xmlScanner) elements() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for depth := x.depth; x.next() && x.depth >= depth; {
			if x.opens && !yield(x.name) {
				return
			}
		}
	}
}

// skip reads to the end of the current element.
func (x *xmlScanner) skip() {
	for depth := x.depth; x.depth >= depth && x.next(); {
		continue
	}
}

// text reads an element that holds only text.
func (x *xmlScanner) text() string {
	depth := x.depth
	if !x.next() {
		return ""
	}
	text := x.textBefore()
	for x.depth >= depth && x.next() {
		continue
	}
	return text
}

// textBefore is the text between the last tag and this one.
func (x *xmlScanner) textBefore() string {
	rest := x.before
	if bytes.IndexByte(rest, '<') < 0 {
		return html.UnescapeString(string(rest))
	}
	var text strings.Builder
	for {
		start := bytes.IndexByte(rest, '<')
		if start < 0 {
			return text.String() + html.UnescapeString(string(rest))
		}
		inside, length := markup(rest[start:])
		text.WriteString(html.UnescapeString(string(rest[:start])))
		text.Write(inside)
		rest = rest[start+max(length, 1):]
	}
}

// raw returns an attribute as it is written, or nil.
func (x *xmlScanner) raw(name string) []byte {
	for rest := x.attributes; ; {
		key, after, found := bytes.Cut(rest, []byte("="))
		after = bytes.TrimSpace(after)
		if !found || len(after) == 0 {
			return nil
		}
		var value []byte
		value, rest, _ = bytes.Cut(after[1:], after[:1])
		key = bytes.TrimSpace(key)
		if string(key[bytes.IndexByte(key, ':')+1:]) == name {
			return value
		}
	}
}

func (x *xmlScanner) attribute(name string) string { return html.UnescapeString(string(x.raw(name))) }

func (x *xmlScanner) whole(name string, otherwise int) int {
	return whole(string(x.raw(name)), otherwise)
}

func (x *xmlScanner) isTrue(name string) bool { return isTrue(string(x.raw(name))) }

// whole reads a count or an index. One too large for 31 bits is the largest
// that fits, so that sums of them cannot overflow.
func whole(text string, otherwise int) int {
	if text == "" {
		return otherwise
	}
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 32)
	if errors.Is(err, strconv.ErrSyntax) {
		return otherwise
	}
	return int(n)
}

func isTrue(text string) bool { return text == "1" || text == "true" }
