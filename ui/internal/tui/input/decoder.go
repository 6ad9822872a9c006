package input

import (
	"bytes"
	"slices"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	esc, del             = 0x1b, 0x7f
	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"
)

// A decoder makes events of bytes, wherever the reads cut them. It has no clock.
type decoder struct {
	events Events
	// text is the run of characters, or the paste, that has not ended yet.
	text []byte
	// pending is the start of a sequence or of a character.
	pending []byte

	bracketed, tooLong bool
	// escaped is set when the last thing delivered was an Esc that had nothing behind it.
	escaped bool
}

func (d *decoder) feed(read []byte) {
	if d.escaped && lateTail(read) {
		d.pending = []byte{esc}
	}
	rest := slices.Concat(d.pending, read)
	for d.escaped = false; len(rest) > 0; {
		used := d.take(rest)
		if used == 0 {
			break
		}
		rest = rest[used:]
	}
	d.pending = bytes.Clone(rest)
}

// take decodes the first thing in some bytes, and gives its length, or 0 if it is not all there.
func (d *decoder) take(b []byte) int {
	switch {
	case d.bracketed:
		return d.takePasted(b)
	case bytes.HasPrefix(b, []byte(pasteStart)):
		d.endText()
		d.bracketed = true
		return len(pasteStart)
	case b[0] == esc:
		event, size := sequence(b)
		if event != nil {
			d.add(event)
		}
		return size
	case !utf8.FullRune(b):
		return 0
	}
	r, size := utf8.DecodeRune(b)
	switch {
	case r == 0 || r == utf8.RuneError:
	case r >= ' ' && r != del, r == '\t', r == '\r', r == '\n', (r == '\v' || r == '\f') && pasted(d.text):
		d.keep(b[:size])
	default:
		d.add(keyOf(r))
	}
	return size
}

func (d *decoder) takePasted(b []byte) int {
	next := bytes.IndexByte(b[1:], esc)
	switch {
	case bytes.HasPrefix(b, []byte(pasteEnd)):
		d.endText()
		return len(pasteEnd)
	case bytes.HasPrefix([]byte(pasteEnd), b):
		return 0
	case next >= 0:
		b = b[:1+next]
	}
	d.keep(b)
	return len(b)
}

func (d *decoder) keep(text []byte) {
	d.tooLong = d.tooLong || len(d.text)+len(text) > MaxPaste
	if !d.tooLong {
		d.text = append(d.text, text...)
	}
}

func (d *decoder) add(event tea.Msg) {
	d.endText()
	d.events = append(d.events, event)
}

func (d *decoder) endText() {
	first, rest := Burst(d.text).Next()
	switch {
	case len(d.text) == 0:
	case d.tooLong:
		d.events = append(d.events, LongPaste{})
	case d.bracketed || pasted(d.text):
		d.events = append(d.events, Paste(string(d.text)))
	case rest != "":
		d.events = append(d.events, Burst(d.text))
	default:
		d.events = append(d.events, first)
	}
	d.text, d.bracketed, d.tooLong = nil, false, false
}

// waitForMore is how long to wait for more before flushing. A single character waits only if it may start a paste.
func (d *decoder) waitForMore(expectsPaste bool) time.Duration {
	switch {
	case d.bracketed:
		return bracketGap
	case d.loneEscape() && len(d.events) == 0:
		return escapeGap
	case d.loneEscape(): // After other sequences it is likelier to be the start of one more.
		return pasteGap
	case len(d.pending) > 0:
		return sequenceGap
	case pasted(d.text) || Burst(d.text).HasCells():
		return pasteGap
	case utf8.RuneCount(d.text) > 1 || len(d.text) > 0 && expectsPaste:
		return burstGap
	}
	return 0
}

func (d *decoder) loneEscape() bool {
	return !d.bracketed && len(d.pending) == 1 && d.pending[0] == esc
}

// flush ends whatever is open. A sequence that never ended is dropped.
func (d *decoder) flush() Events {
	escaped := d.loneEscape()
	d.endText()
	if escaped {
		d.add(keyOf(esc))
	}
	events := d.events
	*d = decoder{escaped: escaped}
	return events
}
