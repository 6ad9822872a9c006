//go:build unix

package e2e

import (
	"cmp"
	"flag"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// recordedQuote is the README's recording: each key, a text that shows once it has been taken, how long that screen
// stays, and a caption. With no caption, the last one stays. After a change, .ci/record makes the recording again.
var recordedQuote = []struct {
	key, shows string
	seconds    float64
	caption    string
}{
	{"", "n new quote", 2, "The demo's desk. A broker's made-up e-mail is waiting"},
	{"i", "Site Works.eml", 1, ""},
	{"<enter>", "Submission", 4, "Each fact is shown beside the words that it came from"},
	{"<enter>", "own total", 2.5, "The attached schedule adds up to its own total"},
	{"<enter>", "Date of loss", 2, "The loss run is read too"},
	{"<enter>", "Risk 0/6", 2, "One key answers each risk question, and the premium follows"},
	{"2", "Risk 1/6", .7, ""},
	{"2", "Risk 2/6", .7, ""},
	{"1", "Risk 3/6", .7, ""},
	{"2", "Risk 4/6", .7, ""},
	{"1", "Risk 5/6", .7, ""},
	{"2", "follows your answers", 2, "A rate slides within the manual's range, and the worksheet explains every dollar"},
	{"<right>", "your answers suggest", 2.5, ""},
	{"<ctrl+f>", "Nothing is open", 1.2, "Finalize it"},
	{"<enter>", "finalize it", 1.5, ""},
	{"y", "is final", 1, ""},
	{"<ctrl+e>", "INLAND MARINE QUOTATION", 2.5, "The letter"},
	{"m", "Loadline sends nothing", 2.5, "The reply to the broker, with the letter as a PDF"},
	{"<enter>", "Wrote", 3.5, "Saved, and ready to send"},
}

var recordTo = flag.String("record", "", "write the recorded quote to this SVG `file`")

// TestTheRecordedQuote runs whether or not it records, so that the README never shows keys that have stopped working.
func TestTheRecordedQuote(t *testing.T) {
	const width, height = 110, 26
	folder, err := os.MkdirTemp("", "quotes") //nolint:usetesting // The screen shows its name, and t.TempDir's is long.
	ok(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	h := &home{t, folder}
	demo, recording, caption := h.start(h.command(loadline, "demo"), width, height), newFilm(width, height), ""
	for _, step := range recordedQuote {
		demo.types(step.key).sees(step.shows)
		if *recordTo != "" {
			demo.settles()
		}
		caption = cmp.Or(step.caption, caption)
		recording.shoot(demo.screen, caption, time.Duration(step.seconds*float64(time.Second)))
	}
	demo.types("<ctrl+c>").ends(0)

	replies, _ := filepath.Glob(filepath.Join(folder, "*.eml"))
	if len(replies) != 1 {
		t.Fatalf("the replies are %q", replies)
	}
	holds(t, string(h.read(replies[0])), "Subject: RE:", "application/pdf")
	if *recordTo != "" {
		ok(t, os.WriteFile(*recordTo, []byte(recording.svg()), 0o644))
	}
}

// settles lets output reach the screen until none has come for a while.
func (t *terminal) settles() {
	for {
		select {
		case c, more := <-t.output:
			if !more {
				return
			}
			t.raw.WriteString(c.text)
			_, _ = t.screen.WriteString(c.text)
		case <-time.After(time.Second):
			return
		}
	}
}
