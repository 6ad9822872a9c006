package cli

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"loadline/rating/quote"
)

type result struct {
	Premium  *int64
	Problems []struct{ Message string }
}

func TestFilesThatHoldNoQuote(t *testing.T) {
	s := newShell(t)
	s.refuses("rate", s.file("empty.json", " \r\n")).says("holds no quote")
	broken := s.file("broken.json", "{\r\n  \"insured\": \"Ridge\",\r\n  \"coverages\": [}\r\n}")
	s.refuses("rate", broken).says("broken.json", "line 3, column 17")
	s.refuses("rate", s.file("deep.json", strings.Repeat("[", 100_000))).says("line 1")
}

func TestABookKeepsItsOrderAndGoesOnPastBadLines(t *testing.T) {
	const quotes = 3000 // Several batches.
	var book strings.Builder
	for n := 1; n <= quotes; n++ {
		if n%1000 == 1 {
			book.WriteString(`{"insured": }` + "\n\n")
		} else {
			book.WriteString(haulageWith(`"vehicles": 7`, fmt.Sprintf(`"vehicles": %d`, n%7+1)) + "\n")
		}
	}
	o := newShell(t).given(book.String()).refuses("rate", "-", "--json").says("no premium for 3 quotes of 3,000", "first is on line 1")
	results := decoded[result](o)
	if len(results) != quotes {
		t.Fatalf("%d results", len(results))
	}
	for i, r := range results {
		if n := i + 1; n%1000 == 1 {
			holds(t, r.Problems[0].Message, fmt.Sprintf("line %d, column 13", n+n/1000))
		} else if r.Premium == nil || *r.Premium != int64(720*(n%7+1)) {
			t.Fatalf("result %d is %+v", n, r)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	s := newShell(t)
	clean := haulageWith("Ridge", "Peña") + "\n" + haulageWith(": 7", ": 8") + "\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(clean, "\n", "\r\n"))
		return text
	}
	want := s.done("rate", s.file("clean.jsonl", clean), "--json").out
	for name, text := range map[string]string{
		"mark":         "\ufeff" + clean,
		"joined marks": "\ufeff" + strings.Replace(clean, "\n", "\n\ufeff", 1) + "\x1a",
		"CRLF":         strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(clean, "\n", "\r"),
		"blank lines":  "\n \n" + strings.ReplaceAll(clean, "\n", "\n\n"),
		"no last end":  strings.TrimSpace(clean),
		"UTF-16 LE":    utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE":    utf16(unicode.BigEndian, unicode.UseBOM),
		"Windows-1252": strings.ReplaceAll(clean, "ñ", "\xf1"),
		"commas":       strings.ReplaceAll(clean, "60000", `"60,000"`),
		"dollars":      strings.ReplaceAll(clean, "60000", `"$60,000"`),
	} {
		t.Run(name, func(*testing.T) {
			s.done("rate", s.file("saved.jsonl", text), "--json").printsOnly(want)
			s.given(text).done("rate", "-", "--json").printsOnly(want)
			s.given(text).done("rate", "-").prints("Peña Haulage")
		})
	}
}

func TestALinePastTheLimitIsRefusedAndTheRestGoOn(t *testing.T) {
	long := haulage + "\n" + `{"notes": "` + strings.Repeat("x", quote.MaxBytes+1<<20) + "\"}\n" + haulage
	newShell(t).given(long).refuses("rate", "-").prints("1 $5,040", "2 no premium", "at most 50 MB", "3 $5,040")
}

func TestAPipeIsAnsweredLineByLine(t *testing.T) {
	in, ask := io.Pipe()
	answers, out := io.Pipe()
	world, code := newShell(t).pipes(in).world, make(chan int)
	world.Out, world.Err = out, io.Discard
	go func() { code <- Run([]string{"rate", "-", "--json"}, world) }()
	lines := bufio.NewScanner(answers)
	for range 3 {
		fmt.Fprintln(ask, haulage)
		lines.Scan()
		holds(t, lines.Text(), `"premium":5040`)
	}
	go func() { _, _ = io.Copy(io.Discard, answers) }()
	_ = ask.Close()
	if <-code != 0 {
		t.Error("it failed")
	}
}

func BenchmarkBook(b *testing.B) {
	const quotes = 50_000
	s := newShell(b)
	var book strings.Builder
	for n := range quotes {
		fmt.Fprintf(&book, `{"effective": "2027-01-01", "coverages": [{"class": "motor-truck-cargo", "method": "per-vehicle", `+
			`"commodity_class": 3, "modifications": {"security": %d}, "limit": %d, "rate": 1.%d, "deductible": %d, "vehicles": %d}]}`+"\n",
			n%41-20, 105_000+n%29*5000, 10+n%5, []int{500, 1000, 2500}[n%3], 1+n%9)
	}
	s.file("book.jsonl", book.String())
	s.world.Out, s.world.Err = io.Discard, io.Discard
	for name, flag := range map[string]string{"premiums": "--no-steps", "steps": "--no-steps=false"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if Run([]string{"rate", "book.jsonl", "--json", flag}, s.world) != 0 {
					b.Fatal("the book was refused")
				}
			}
			b.ReportMetric(float64(quotes*b.N)/b.Elapsed().Seconds(), "quotes/s")
		})
	}
}

// BenchmarkOwnClass is BenchmarkBook, for premiums alone, on the class that tables new-class writes.
func BenchmarkOwnClass(b *testing.B) {
	const quotes = 50_000
	s := newShell(b)
	var book strings.Builder
	for n := range quotes {
		fmt.Fprintf(&book, `{"effective": "2099-01-01", "coverages": [{"class": "kilns", "hazard": "low", `+
			`"limit": %d, "rate": 0.%d, "deductible": %d}]}`+"\n", 105_000+n%29*5000, 20+n%20, []int{500, 1000, 2500}[n%3])
	}
	s.file("book.jsonl", book.String())
	s.world.Out, s.world.Err = io.Discard, io.Discard
	Run([]string{"tables", "new-class", "kilns", "own"}, s.world)
	for b.Loop() {
		if Run([]string{"rate", "book.jsonl", "--json", "--no-steps", "--tables", "own"}, s.world) != 0 {
			b.Fatal("the book was refused")
		}
	}
	b.ReportMetric(float64(quotes*b.N)/b.Elapsed().Seconds(), "quotes/s")
}
