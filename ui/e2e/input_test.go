//go:build unix

package e2e

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// sends writes bytes in one write, reading the screen meanwhile so that neither side blocks the other.
func (t *terminal) sends(bytes string) *terminal {
	go func() { _, _ = t.master.Write([]byte(bytes)) }()
	return t
}

func TestAFlickOfATrackpadTypesNothing(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	const wheelUp, shiftUp = "\x1b[<64;20;8M", "\x1b[1;2A"
	for _, flick := range []string{strings.Repeat(wheelUp, 24), strings.Repeat(shiftUp, 43), strings.Repeat(wheelUp+"\x00", 2000)} {
		editor := h.open().sees("Ridge").types("<enter>").sees("› Insured")
		editor.sends(flick + "\x13").sees("Nothing has changed").types("<ctrl+c>").ends(0)
	}
}

func TestAnUnmarkedPasteCancelsNoPolicy(t *testing.T) {
	desk := newHome(t).imports(finishedHaulage).open().sees("Ridge")
	desk.types("<enter><ctrl+f><enter>").sees("finalize it").types("y").sees("is final").types("<esc>").sees("b bind")
	desk.types("by").sees("confirmed nothing").types("y").sees("is bound")
	desk.types("<enter>").sees("x cancel").types("x").sees("Who cancels").types("1").sees("Cover ends").types("<down><down>").sees("Why")
	desk.types("Sold<enter>Yard shut").sees("Sold Yard shut").types("<ctrl+c>").ends(0)
	holds(t, desk.run("list"), "Bound")
}

var finishedHaulage = strings.Replace(haulage("Ridge"), `"rate"`, `"features": {"area": "average", "vehicle_protection": "average", `+
	`"radius": "average", "owner_operators": "average", "fleet": "average", "financial": "average"}, "rate"`, 1)

func (h *home) atAnEmptyList() *terminal {
	return h.open().sees("n new").types("ncontractors aais<enter><alt+2>").sees("Add item")
}

func TestUnmarkedRowsGoToThePreview(t *testing.T) {
	h := newHome(t)
	h.atAnEmptyList().types("Crane<tab>125,000<enter>Dozer<tab>80,000<enter>").sees("Pasted rows", "2 items, $205,000")
	h.atAnEmptyList().sends(strings.Repeat("Dozer\t125,000\r", 1000)).sees("1,000 items, $125,000,000")
}

func pastedRows(rows int) string {
	var text strings.Builder
	for n := range rows {
		fmt.Fprintf(&text, "Excavator\t2019\tX-%d\t125,000\r", n)
	}
	return "\x1b[200~Description\tYear\tSerial\tValue\r" + text.String() + "\x1b[201~"
}

func TestALongPasteArrivesWhole(t *testing.T) {
	newHome(t).atAnEmptyList().sends(pastedRows(40_000)).sees("40,000 items, $5,000,000,000")
}

func TestTheWindowCanBeResized(t *testing.T) {
	desk := newHome(t).open().sees("n new")
	ok(t, pty.Setsize(desk.tty, &pty.Winsize{Cols: 60, Rows: 24}))
	desk.sees("make this window larger")
}

func BenchmarkPaste(b *testing.B) {
	toPreview := func(rows int) time.Duration {
		t, text := newHome(b).atAnEmptyList(), pastedRows(rows)
		defer t.kill()
		sent := time.Now()
		return t.sends(text).sees(fmt.Sprintf("%d,000 items", rows/1000)).painted.Sub(sent)
	}
	var small, large []time.Duration
	for b.Loop() {
		small, large = append(small, toPreview(4000)), append(large, toPreview(40_000))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(large, 50), "40k-ms")
	b.ReportMetric(quantile(large, 50)/quantile(small, 50), "x-4k")
}

// Every name on this desk starts as the one being typed does, which is the most work for completion.
func BenchmarkKeyInAName(b *testing.B) {
	h := newHome(b).imports(book("Made-up Haulage", largeDesk))
	editor := h.start(h.command(loadline), 120, 35).sees("100,000 quotes")
	editor.types("ncargo<enter>Made-up Hauler").sees("Insured Made-up Hauler")
	againstBare(b, editor, "s", "\x7f")
}
