package e2e

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

const (
	crowd, typists = 50, 20
	keyEvery       = time.Second / 10
)

// A seat is a workstation that nobody watches, since fifty terminal emulators would take the server's processors.
type seat struct {
	b      *testing.B
	stream io.ReadWriteCloser
	output chan chunk
}

func (p *person) sit(b *testing.B) *seat {
	_, stream := p.shell(120, 35)
	s := &seat{b, stream, make(chan chunk, 4096)}
	go func() {
		for buffer := make([]byte, 64<<10); ; {
			n, err := stream.Read(buffer)
			if err != nil {
				return
			}
			s.output <- chunk{string(buffer[:n]), time.Now()}
		}
	}()
	s.press("", "100,000 quotes")
	return s
}

// press sends keys, and times the first frame after them that draws a text.
func (s *seat) press(keys, text string) time.Duration {
	pressed := time.Now()
	_, _ = io.WriteString(s.stream, keys)
	for deadline := time.After(patience); ; {
		select {
		case c := <-s.output:
			if (keys == "" || c.at.After(pressed)) && strings.Contains(c.text, text) {
				return c.at.Sub(pressed)
			}
		case <-deadline:
			s.b.Errorf("%q never drew %q", keys, text)
			return patience
		}
	}
}

// A chore is what a typist does, over and over. Each key changes the cursor's line, and only changed lines are drawn.
type chore struct {
	start, shows string
	keys         []string
}

var chores = []chore{
	{"\r\x1b[C", "Insured", []string{"a", "b", "c", "\x7f", "\x7f", "\x7f"}},
	{"\r\x1b2", "Power units", []string{"1", "\x7f"}},
	{"\r\x1b5", "Rate", []string{"\x1b[C", "\x1b[D"}},
	{"\x1b[B", "›", []string{"\x1b[B"}},
}

func (s *seat) begin(c chore, row int) *seat {
	s.press(strings.Repeat("\x1b[B", row+1), "›")
	s.press(c.start, c.shows)
	time.Sleep(keyEvery)
	return s
}

func (s *seat) work(c chore, keys int) (times []time.Duration) {
	next := time.Now().Add(rand.N(keyEvery))
	for i := range keys {
		time.Sleep(time.Until(next) + rand.N(keyEvery/5)) // Or each key would meet the frame clock at the same point.
		times, next = append(times, s.press(c.keys[i%len(c.keys)], "›")), next.Add(keyEvery)
	}
	return times
}

func (s *server) megabytes() float64 {
	found := regexp.MustCompile(`RssAnon:\s+(\d+)`).FindSubmatch(s.read(fmt.Sprintf("/proc/%d/status", s.program.Process.Pid)))
	kilobytes, _ := strconv.ParseFloat(string(found[1]), 64)
	return kilobytes / 1024
}

// percentOfCore is the processor time that the server takes during some work. Linux counts it in hundredths of a second.
func (s *server) percentOfCore(during func()) float64 {
	ticks := func() (sum float64) {
		for _, field := range bytes.Fields(s.read(fmt.Sprintf("/proc/%d/stat", s.program.Process.Pid)))[13:15] {
			n, _ := strconv.ParseFloat(string(field), 64)
			sum += n
		}
		return sum
	}
	before, began := ticks(), time.Now()
	during()
	return (ticks() - before) / time.Since(began).Seconds()
}

// Run it once, with -benchtime 1x.
func BenchmarkTeam(b *testing.B) {
	people := authorities
	for n := range crowd {
		people += member(fmt.Sprint("p", n), fmt.Sprint("Underwriter ", n), "trainee")
	}
	h := newHome(b).imports(book("Made-up Haulage", largeDesk)).team(people)
	s := h.serve(h.command(loadline)).backedUp()
	sit := func(n int) *seat { return s.as(fmt.Sprint("p", n)).sit(b) }

	var alone, together []time.Duration
	for n, c := range chores {
		only := sit(crowd-1-n).begin(c, n)
		alone = append(alone, only.work(c, 100)...)
		ok(b, only.stream.Close())
	}
	one := s.megabytes()

	seats := make([]*seat, crowd)
	for n := range seats {
		seats[n] = sit(n)
	}
	for n := range typists {
		seats[n].begin(chores[n%len(chores)], len(chores)+n)
	}
	most := 0.0
	busy := s.percentOfCore(func() {
		var all sync.WaitGroup
		var mu sync.Mutex
		for n := range typists {
			all.Go(func() {
				times := seats[n].work(chores[n%len(chores)], 300)
				mu.Lock()
				defer mu.Unlock()
				together = append(together, times...)
			})
		}
		for range 25 {
			time.Sleep(time.Second)
			most = max(most, s.megabytes())
		}
		all.Wait()
	})
	time.Sleep(3 * time.Second) // The last drafts, and the lists that follow them.
	idle := s.percentOfCore(func() { time.Sleep(20 * time.Second) })

	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(alone, 95), "alone-p95-ms")
	b.ReportMetric(quantile(together, 95), "p95-ms")
	b.ReportMetric(quantile(together, 95)/quantile(alone, 95), "x-alone")
	b.ReportMetric(one, "alone-MB")
	b.ReportMetric((most-one)/(crowd-1), "MB/session")
	b.ReportMetric(busy, "typing-%core")
	b.ReportMetric(idle, "idle-%core")
}
