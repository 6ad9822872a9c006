package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"loadline/store"
	"loadline/store/desktest"
	"loadline/store/sample"
)

// withLargeBook has the demo's quotes over and over, each with its status, ledger and digest, but without a worksheet.
func withLargeBook(b *testing.B) *home {
	demo := store.New(filepath.Join(b.TempDir(), "desk.db"), b.TempDir(), time.Now)
	ok(b, sample.Fill(demo, sample.WithPast))
	h := newHome(b)
	ok(b, desktest.Repeat(demo, h.desk(), largeDesk))
	return h
}

const largeListing = 20_000

// writeLargeListing puts a claim on each of so many of the desk's policies, and returns the file's path.
func writeLargeListing(b *testing.B, h *home) string {
	listing, err := store.New(h.desk(), b.TempDir(), time.Now).List()
	ok(b, err)
	lines := []string{"Policy Number,Claim Number,Date of Loss,Description,Status,Paid,Reserve"}
	for _, row := range listing.Rows {
		if n := len(lines); n <= largeListing && row.Policy != "" && row.Effective.Time().Before(time.Now()) {
			lines = append(lines, fmt.Sprintf("%s,C-%d,%s,A made-up loss,Open,%d.25,%d", row.Policy, n, row.Effective, n%9000, n%7*4000))
		}
	}
	if len(lines) <= largeListing {
		b.Fatalf("the desk has only %d policies", len(lines)-1)
	}
	path := filepath.Join(b.TempDir(), "claims.csv")
	ok(b, os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o600))
	return path
}

// peakMemory is the most resident memory that a process has had so far, in MB. That of its rusage would count this process's too.
func peakMemory(pid int) (mb float64) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if _, rest, found := strings.Cut(string(status), "VmHWM:"); found {
		_, _ = fmt.Sscan(rest, &mb)
	}
	return mb / 1024
}

// timed runs a command, and watches its memory.
func (h *home) timed(args ...string) (took time.Duration, peak float64) {
	command, started, ended := h.command(loadline, args...), time.Now(), make(chan error)
	ok(h.t, command.Start())
	go func() { ended <- command.Wait() }()
	for {
		select {
		case err := <-ended:
			ok(h.t, err)
			return time.Since(started), peak
		case <-time.After(5 * time.Millisecond):
			peak = max(peak, peakMemory(command.Process.Pid))
		}
	}
}

func BenchmarkBookOfALargeDesk(b *testing.B) {
	h := withLargeBook(b)
	entering, peak := h.timed("claims", writeLargeListing(b, h), "--valued", time.Now().Format(time.DateOnly), "--enter")
	b.Logf("entering %d claims took %s and %.0f MB", largeListing, entering, peak)
	b.Run("command", func(b *testing.B) {
		var books, lists []time.Duration
		most := 0.0
		for b.Loop() {
			book, peak := h.timed("book", "--by", "producer", "--json")
			list, _ := h.timed("list", "--json")
			books, lists, most = append(books, book), append(lists, list), max(most, peak)
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(quantile(books, 50), "median-ms")
		b.ReportMetric(quantile(books, 50)/quantile(lists, 50), "x-list")
		b.ReportMetric(most, "peak-MB")
	})
	b.Run("key", func(b *testing.B) {
		screen := h.start(h.command(loadline), 120, 35).sees("100,000 quotes").types("k").sees("Written by").types("<tab>").sees("Agency")
		againstBare(b, screen, "<down>", "<up>")
	})
}
