package quotefile

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Batch is a stretch of the file, not yet parsed.
type Batch struct {
	line      int
	text      string
	whole     bool // the text is one quote, whatever its lines
	pastLimit int  // if not 0, it stands for a quote that was past this limit, and has no text
}

// An Entry is a quote, or the reason that there is none where one should be.
type Entry struct {
	Line  int
	Quote *quote.Value
	// Err gives its place in the file.
	Err error
}

// Entries parses the batch. Blank lines yield nothing.
func (b Batch) Entries() iter.Seq[Entry] { return b.entries(quote.Parse) }

// Passing is Entries for a caller that keeps no part of a Quote once it takes the next.
func (b Batch) Passing() iter.Seq[Entry] {
	if len(b.text) > hugeBytes {
		return b.Entries() // A scratch would keep it from being collected.
	}
	return b.entries(new(quote.Scratch).Parse)
}

type parser func(string) (*quote.Value, error)

func (b Batch) entries(parse parser) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		switch {
		case b.pastLimit > 0:
			yield(Entry{Line: b.line, Err: fmt.Errorf("line %d: %s", b.line, quote.PastLimit(b.pastLimit))})
		case b.whole:
			if !blank(b.text) {
				yield(parse.entry(b.text, b.line))
			}
		default:
			line := b.line
			for text := range strings.SplitSeq(b.text, "\n") {
				if !blank(text) && !yield(parse.entry(text, line)) {
					return
				}
				line++
			}
		}
	}
}

// endOfFile is the mark that `copy` in Windows leaves on files that it joins.
const endOfFile = "\x1a"

func (parse parser) entry(saved string, line int) Entry {
	decoded, err := text.Decode(saved)
	if err != nil {
		return Entry{Line: line, Err: fmt.Errorf("line %d: %w", line, err)}
	}
	q, err := parse(strings.TrimSuffix(decoded, endOfFile))
	if syntax, ok := errors.AsType[*quote.SyntaxError](err); ok {
		syntax.Line += line - 1
	}
	return Entry{line, q, err}
}

// blank also holds for the line of a Markdown fence, such as ```json.
func blank(text string) bool {
	if strings.HasPrefix(text, "{") {
		return false
	}
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == rune(endOfFile[0]) })
	fence := strings.HasPrefix(text, "```") || strings.HasPrefix(text, "~~~")
	return text == "" || fence && !strings.ContainsAny(text, "{\n")
}
