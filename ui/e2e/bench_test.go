//go:build unix

package e2e

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// Each benchmark takes turns with its yardstick, so that both meet the same machine.

const largeDesk = 100_000

func quantile(times []time.Duration, percent int) float64 {
	slices.Sort(times)
	return float64(times[len(times)*percent/100]) / float64(time.Millisecond)
}

func (t *terminal) cursorLine() string {
	_, rest, _ := strings.Cut("\n"+t.screen.String(), "\n › ")
	line, _, _ := strings.Cut(rest, "\n")
	return line
}

// keyToPaint presses a key, at any point between two frames, and times the change at the cursor.
func (t *terminal) keyToPaint(key string) time.Duration {
	time.Sleep(rand.N(time.Second / 60))
	before, pressed := t.cursorLine(), time.Now()
	t.types(key).until("the key to show", func() bool { return t.cursorLine() != before })
	return t.painted.Sub(pressed)
}

// A race is the times of keys in the program, and of as many in the bare one.
type race struct {
	yardstick  *terminal
	ours, bare []time.Duration
}

func (h *home) newRace() *race {
	return &race{yardstick: h.start(h.command(baseline), 120, 35).sees("0 keys")}
}

func (r *race) press(ours *terminal, keys []string) {
	r.ours, r.bare = append(r.ours, ours.keyToPaint(keys[len(r.ours)%len(keys)])), append(r.bare, r.yardstick.keyToPaint("x"))
}

func (r *race) report(b *testing.B) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(r.ours, 95), "p95-ms")
	b.ReportMetric(quantile(r.bare, 95), "bare-p95-ms")
	b.ReportMetric(quantile(r.ours, 95)/quantile(r.bare, 95), "x-bare")
}

func againstBare(b *testing.B, ours *terminal, keys ...string) {
	r := ours.newRace()
	for b.Loop() {
		r.press(ours, keys)
	}
	r.report(b)
}

func BenchmarkKeyInTheList(b *testing.B) {
	h := newHome(b).imports(book("Made-up Haulage", largeDesk))
	againstBare(b, h.start(h.command(loadline), 120, 35).sees("100,000 quotes"), "<down>")
}

// Each round is the first three seconds of the first start of a day, in which the list is read and the day's backup is due.
// The backup waits for a pause in the typing, so it runs beside the keys only where there is one.
func BenchmarkKeyAfterAStart(b *testing.B) {
	h := newHome(b).imports(book("Made-up Haulage", largeDesk))
	for name, pause := range map[string]time.Duration{"at-once": 0, "after-a-pause": 500 * time.Millisecond} {
		b.Run(name, func(b *testing.B) {
			r := h.newRace()
			for b.Loop() {
				ok(b, os.RemoveAll(h.desk()+".backups"))
				ours := h.start(h.command(loadline), 120, 35).sees("› Q-")
				for time.Sleep(pause); time.Since(ours.started) < 3*time.Second; {
					r.press(ours, []string{"<down>"})
				}
				ours.sees("100,000 quotes").kill()
			}
			r.yardstick.kill()
			r.report(b)
		})
	}
}

// BenchmarkImpact times whole processes: impact on a large desk, and rate on the same quotes from a file.
func BenchmarkImpact(b *testing.B) {
	quotes := book("Made-up Haulage", largeDesk)
	h := newHome(b).imports(quotes)
	ok(b, os.WriteFile(filepath.Join(h.folder, "book.jsonl"), []byte(quotes), 0o600))
	h.run("tables", "init", "proposed")
	timed := func(args ...string) time.Duration {
		start := time.Now()
		ok(b, h.command(loadline, args...).Run())
		return time.Since(start)
	}
	var impacts, rates []time.Duration
	for b.Loop() {
		impacts, rates = append(impacts, timed("impact", "proposed")), append(rates, timed("rate", "book.jsonl", "--json", "--no-steps"))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(impacts, 50), "median-ms")
	b.ReportMetric(quantile(rates, 50), "rate-median-ms")
	b.ReportMetric(quantile(impacts, 50)/quantile(rates, 50), "x-rate")
}

func BenchmarkKeyOnASlider(b *testing.B) {
	for _, items := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(items, "-items"), func(b *testing.B) {
			h := newHome(b).imports(fleet(items))
			editor := h.start(h.command(loadline), 120, 35).sees("Made-up Fleet").types("<enter><alt+5>").sees("› Other equipment load")
			againstBare(b, editor, "<left>", "<right>")
		})
	}
}

func BenchmarkFirstFrame(b *testing.B) {
	small, large := newHome(b).imports(book("Made-up Haulage", 10)), newHome(b).imports(book("Made-up Haulage", largeDesk))
	firstFrame := func(h *home, program string) time.Duration {
		t := h.start(h.command(program), 120, 35)
		defer t.kill()
		t.until("the first frame", func() bool { return t.cursorLine() != "" })
		return t.painted.Sub(t.started)
	}
	var baselines, smalls, larges []time.Duration
	for b.Loop() {
		baselines = append(baselines, firstFrame(small, baseline))
		smalls = append(smalls, firstFrame(small, loadline))
		larges = append(larges, firstFrame(large, loadline))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(smalls, 50), "median-ms")
	b.ReportMetric(quantile(baselines, 50), "bare-median-ms")
	b.ReportMetric(quantile(smalls, 50)/quantile(baselines, 50), "x-bare")
	b.ReportMetric(quantile(larges, 50)/quantile(smalls, 50), "large-x-small")
}

// BenchmarkKeyInAnOwnClass is BenchmarkKeyOnASlider for the class that the demo's company has written.
func BenchmarkKeyInAnOwnClass(b *testing.B) {
	for _, rows := range []int{3, 1000, 10_000} {
		b.Run(fmt.Sprint(rows, "-rows"), func(b *testing.B) {
			h := newHome(b)
			class, err := os.ReadFile("../../store/sample/warehouse.toml")
			ok(b, err)
			ok(b, os.Mkdir(filepath.Join(h.folder, "own"), 0o700))
			ok(b, os.WriteFile(filepath.Join(h.folder, "own", "warehouse.toml"), class, 0o600))
			list := strings.Repeat(`{"description": "Shed", "limit": 91250, "goods": "general", "sprinklered": true},`, rows)
			q := `{"insured": "Made-up Stores", "coverages": [{"class": "warehouse-liability", "warehouses": [` +
				list[:len(list)-1] + `]}]}`
			ok(b, os.WriteFile(filepath.Join(h.folder, "quote.json"), []byte(q), 0o600))
			h.run("import", "quote.json", "--tables", "own")
			editor := h.start(h.command(loadline, "--tables", "own"), 120, 35).sees("Made-up Stores")
			againstBare(b, editor.types("<enter>").sees("› Insured").types("<alt+5>").sees("› Rate, general"), "<left>", "<right>")
		})
	}
}
