package policy

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// lineFigures are what a separate, model-written implementation gave for a line. A nil one is a refusal.
type lineFigures struct {
	Due, Terrorism                 int64
	Fees, Taxes, Commission, Total string
}

type history struct {
	Name   string
	Policy json.RawMessage
	Expect []*lineFigures
	file   *quote.Value
}

// histories are policies with their ledgers, and how to rate them.
func histories(t Failer) (all []history, request rating.Request) {
	t.Helper()
	library, err := tables.Load("testdata/tables")
	files, _ := filepath.Glob("testdata/*.jsonl")
	if err != nil || len(files) == 0 {
		t.Fatal("testdata has no policies", err)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			var h history
			if err := json.Unmarshal([]byte(line), &h); err != nil {
				t.Fatal(err)
			}
			h.file = Parsed(t, string(h.Policy))
			all = append(all, h)
		}
	}
	return all, rating.Request{Tables: library.On(Day("2027-01-01").Time()), Today: Day("2027-01-01").Time()}
}

func TestPoliciesGiveTheirLedgers(t *testing.T) {
	all, request := histories(t)
	for _, h := range all {
		t.Run(h.Name, func(t *testing.T) {
			ledger := PriceFile(h.file, request)
			var got struct{ Entries []*lineFigures }
			if err := json.Unmarshal(ledger.AppendJSON(nil), &got); err != nil {
				t.Fatal(err)
			}
			if len(ledger.Problems) > 0 {
				got.Entries = append(got.Entries, nil)
				field := quote.Index("transactions", len(ledger.Lines)-1)
				if len(ledger.Lines) > 0 && !strings.HasPrefix(ledger.Problems[0].Field, field) {
					t.Errorf("the problem is %+v, and not at %s", ledger.Problems[0], field)
				}
			}
			if !reflect.DeepEqual(got.Entries, h.Expect) {
				t.Errorf("got %s", ledger.AppendJSON(nil))
			}
			for _, line := range ledger.Lines {
				Redo(t, line.Steps)
				if line.Steps[len(line.Steps)-1].Value != strconv.FormatInt(line.Due, 10) {
					t.Errorf("the steps of entry %d do not end in %d: %v", line.Entry, line.Due, line.Steps)
				}
			}
		})
	}
}

func TestAPolicyFileIsWrittenAsItWasRead(t *testing.T) {
	all, request := histories(t)
	for _, h := range all {
		first := PriceFile(h.file, request)
		if first.Policy == nil {
			continue
		}
		again := PriceFile(Parsed(t, string(first.Policy.File().JSON())), request)
		if !reflect.DeepEqual(totalsOf(again.Lines), totalsOf(first.Lines)) {
			t.Errorf("%s: got %s", h.Name, again.AppendJSON(nil))
		}
	}
}

func totalsOf(lines []Line) (figures []string) {
	for _, line := range lines {
		figures = append(figures, string(line.On)+" "+text.Dollars(line.Due)+" "+line.Bill.Total.String())
	}
	return figures
}

// stored is a policy with its lines, as a desk has it.
type stored struct {
	*Policy
	lines []Line
}

func (s stored) restored(t Failer, figures []byte) stored {
	t.Helper()
	var entries []SavedEntry
	for i := range s.lines {
		entries = append(entries, SavedEntry{s.SavedTransaction(i + 1), &s.lines[i]})
	}
	restored, err := Restore(s.quote, s.request, entries, figures)
	if err != nil {
		t.Fatal(err)
	}
	return stored{restored, s.lines}
}

func TestAPolicyThatIsSavedAfterEveryEntryGivesTheSameLines(t *testing.T) {
	all, request := histories(t)
	for _, h := range all {
		want := PriceFile(h.file, request).Lines
		entries, _ := readPolicyFile(h.file)
		p, _, _ := Bind(h.file.Field("quote"), request)
		for i := 1; i < len(want); i++ {
			figures := p.SavedFigures()
			if i%3 == 0 {
				figures = nil
			}
			p = stored{p, want[:i]}.restored(t, figures).Policy
			if asBound, _, _ := bind(p.quote, request, true); asBound.withFigures(p.entries[1:], p.SavedFigures()) == nil {
				t.Fatalf("%s: the figures %s are not used", h.Name, p.SavedFigures())
			}
			var line Line
			p, line, _ = p.Enter(entries[i-1])
			sameBill := line.Bill.Total.Equal(want[i].Bill.Total) && line.Bill.Commission.Equal(want[i].Bill.Commission)
			if !reflect.DeepEqual(line.Steps, want[i].Steps) || line.Due != want[i].Due || !sameBill || p.Correction() != 0 {
				t.Fatalf("%s: got %+v, want %+v", h.Name, line, want[i])
			}
		}
	}
}
