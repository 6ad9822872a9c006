// Package input turns what a terminal sends into keys, mouse events and pastes.
//
// It stands in for Bubble Tea's reader, which cuts a sequence at 256 bytes, searches a
// paste again from its start for each 256 more, and does not tell what arrived together.
package input

import (
	"io"
	"slices"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// Events are what arrived together, in order. Each is a tea.KeyMsg of one key or
// of a whole paste, a tea.MouseMsg, a Burst or a LongPaste.
type Events []tea.Msg

// A LongPaste stands for a paste of more than MaxPaste bytes, of which nothing is kept.
type LongPaste struct{}

// MaxPaste bounds what a terminal can make the program hold.
const MaxPaste = 16 << 20

// How long a silence must last to end each thing. A key by itself waits for none of them.
const (
	burstGap    = 10 * time.Millisecond
	escapeGap   = 30 * time.Millisecond
	pasteGap    = 150 * time.Millisecond
	sequenceGap = time.Second
	bracketGap  = 5 * time.Second
)

// A piece is one read, or one key that Windows' console has already decoded.
type piece struct {
	bytes []byte
	event tea.Msg
	at    time.Time
}

// A Reader is the input of one terminal.
type Reader struct {
	pieces       chan piece
	done         chan struct{}
	expectsPaste atomic.Bool
	// singly is set where even a paste comes a character at a time.
	singly bool
}

// NewReader starts to read from a terminal that is in raw mode, or from anything that stands for one.
func NewReader(terminal io.Reader) *Reader {
	r := &Reader{pieces: make(chan piece, 64), done: make(chan struct{})}
	go func() {
		defer close(r.pieces)
		for buffer := make([]byte, 16<<10); ; {
			n, err := terminal.Read(buffer)
			if n > 0 && !r.offer(piece{bytes: slices.Clone(buffer[:n])}) || err != nil {
				return
			}
		}
	}()
	return r
}

func (r *Reader) offer(p piece) bool {
	p.at = time.Now()
	select {
	case r.pieces <- p:
		return true
	case <-r.done:
		return false
	}
}

// Close ends Listen. The terminal is left open, and what it sends next is dropped.
func (r *Reader) Close() { close(r.done) }

// ExpectPaste has even a single character wait a moment, in case it is the start of a paste.
// It is for while one key would confirm something.
func (r *Reader) ExpectPaste(expectsPaste bool) { r.expectsPaste.Store(expectsPaste) }

// Listen delivers events until the terminal has no more, or the reader is closed.
func (r *Reader) Listen(deliver func(Events)) {
	var d decoder
	var last time.Time
	var wait time.Duration // 0 while nothing is held back
	flush := func() {
		if events := d.flush(); len(events) > 0 {
			deliver(events)
		}
		wait = 0
	}
	for {
		var silence <-chan time.Time
		if wait > 0 && len(r.pieces) == 0 {
			silence = time.After(wait)
		}
		select {
		case <-r.done:
			return
		case <-silence:
			flush()
		case p, open := <-r.pieces:
			// Pieces are judged by when they came, so keys that queued behind slow work stay apart.
			gap := p.at.Sub(last)
			if !open || wait > 0 && gap > wait {
				flush()
			}
			if !open {
				return
			}
			last = p.at
			if p.event != nil {
				d.add(p.event)
			} else {
				d.feed(p.bytes)
			}
			if wait = d.waitForMore(r.singly || r.expectsPaste.Load() || gap < burstGap/2); wait == 0 {
				flush()
			}
		}
	}
}
