// Package quotefile reads a file of quotes in flat memory: one quote, laid out in any
// way, or a book with a quote on each line.
package quotefile

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

const (
	// batchBytes is a few hundred small quotes: enough that handing them to a core costs nothing.
	batchBytes = 64 << 10
	// hugeBytes is a quote of tens of thousands of rows.
	hugeBytes = 4 << 20
	// telltaleLines is how far a file whose first line is no quote is searched for one that is.
	telltaleLines = 8
)

// A Reader cuts a file into batches that can be parsed on any goroutine.
type Reader struct {
	source io.Reader
	live   bool
	named  bool // the file's name says that it is a book

	pending []byte // read, and not yet in a batch
	line    int    // the number of pending's first line
	err     error  // what ended the source: io.EOF if all is well
}

// NewReader reads text in any encoding that text.Decode does. A live source, such as a pipe,
// has its lines passed on as they come, where a file's are gathered into full batches.
func NewReader(name string, source io.Reader, live bool) *Reader {
	extension := strings.ToLower(filepath.Ext(name))
	return &Reader{
		source: &lineEnds{source: text.NewReader(source)},
		live:   live, named: extension == ".jsonl" || extension == ".ndjson", line: 1,
	}
}

// Alone reports whether the file is one quote and not a book. It may wait for a second line.
func (r *Reader) Alone() bool { return !r.named && (!r.isBook() || len(r.head(2)) < 2 && r.err != nil) }

// isBook tells a book from one quote on several lines. Standard input has no name to go by.
func (r *Reader) isBook() bool {
	if r.named {
		return true
	}
	if first := r.head(1); len(first) == 1 {
		if len(first[0]) > hugeBytes && len(r.head(2)) == 1 {
			return true // One line reads the same either way, and this one is too long to parse twice.
		}
		if _, err := parseLoosely(first[0]); err == nil {
			return true
		}
	}
	// The first line of a book may be broken too. A line inside a quote is indented, or is no whole quote.
	return slices.ContainsFunc(r.head(telltaleLines), func(line []byte) bool {
		q, err := parseLoosely(line)
		return err == nil && line[0] == '{' && (q.Field(quote.CoveragesKey) != nil || q.Field("insured") != nil)
	})
}

// parseLoosely reads a line for its shape alone. A fault in its encoding is reported when it is read in earnest.
func parseLoosely(line []byte) (*quote.Value, error) {
	return quote.Parse(strings.ToValidUTF8(string(line), "?"))
}

// head returns the first lines that are not blank, and leaves them pending.
func (r *Reader) head(count int) (lines [][]byte) {
	for start, searched := 0, 0; len(lines) < count && searched <= r.limit(); {
		end := len(r.pending)
		if at := bytes.IndexByte(r.pending[searched:], '\n'); at >= 0 {
			end = searched + at + 1
		} else if r.err == nil {
			searched = end
			r.fill()
			continue
		} else if start == end {
			break
		}
		if line := r.pending[start:end]; line[0] == '{' || !blank(string(line)) { // A huge quote is not copied.
			lines = append(lines, line) // Only its shape matters here.
		}
		start, searched = end, end
	}
	return lines
}

// limit is the most that the quote or the policy at the start of pending may take.
func (r *Reader) limit() int {
	const start = 100
	return quote.MaxBytesOf(string(r.pending[:min(len(r.pending), start)]))
}

func (r *Reader) fill() {
	if cap(r.pending)-len(r.pending) < batchBytes {
		r.pending = slices.Grow(r.pending, max(2*batchBytes, len(r.pending)))
	}
	n, err := r.source.Read(r.pending[len(r.pending) : len(r.pending)+batchBytes])
	r.pending, r.err = r.pending[:len(r.pending)+n], err
}

// Each passes on the batches in order, until the file ends or send returns false.
// Its error is the source's: whatever is wrong with a quote is in that quote's Entry.
func (r *Reader) Each(send func(Batch) bool) error {
	if r.isBook() {
		r.eachOfBook(send)
	} else {
		r.whole(send)
	}
	if errors.Is(r.err, io.EOF) {
		return nil
	}
	return r.err
}

func (r *Reader) whole(send func(Batch) bool) {
	for r.err == nil && len(r.pending) <= r.limit() {
		r.fill()
	}
	switch {
	case len(r.pending) > r.limit():
		send(Batch{line: 1, pastLimit: r.limit()})
	case errors.Is(r.err, io.EOF):
		batch := r.take(len(r.pending))
		batch.whole = true
		send(batch)
	}
}

func (r *Reader) eachOfBook(send func(Batch) bool) {
	for searched, more := 0, true; more; {
		if r.err == nil && !r.live && len(r.pending) < batchBytes {
			r.fill()
			continue
		}
		at := bytes.LastIndexByte(r.pending[searched:], '\n')
		switch {
		case at >= 0:
			more, searched = send(r.take(searched+at+1)), 0
		case len(r.pending) > r.limit():
			more, searched = send(Batch{line: r.line, pastLimit: r.limit()}), 0
			if more {
				r.skipLine()
			}
		case r.err == nil:
			searched = len(r.pending)
			r.fill()
		default:
			if errors.Is(r.err, io.EOF) { // After a failure the last line is only part of one.
				send(r.take(len(r.pending)))
			}
			return
		}
	}
}

func (r *Reader) take(size int) Batch {
	batch := Batch{line: r.line, text: string(r.pending[:size])}
	r.line += strings.Count(batch.text, "\n")
	if size > hugeBytes {
		r.pending = append([]byte(nil), r.pending[size:]...) // So that the room which it took is given back.
	} else {
		r.pending = append(r.pending[:0], r.pending[size:]...)
	}
	return batch
}

// skipLine drops the rest of a line without holding it.
func (r *Reader) skipLine() {
	for r.pending = nil; r.err == nil; r.pending = r.pending[:0] {
		r.fill()
		if at := bytes.IndexByte(r.pending, '\n'); at >= 0 {
			r.take(at + 1)
			return
		}
	}
}
