//go:build unix

package e2e

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

func TestADraftOutlivesTheProgram(t *testing.T) {
	signal := func(s syscall.Signal) func(*terminal) {
		return func(t *terminal) {
			ok(t.t, t.program.Process.Signal(s))
			t.ends(0)
		}
	}
	for name, end := range map[string]func(*terminal){
		"ctrl+c":  func(t *terminal) { t.types("<ctrl+c>").ends(0) },
		"SIGINT":  signal(syscall.SIGINT),
		"SIGTERM": signal(syscall.SIGTERM),
		"SIGHUP":  signal(syscall.SIGHUP),
		"closed terminal": func(t *terminal) {
			_, _ = t.master.Close(), t.tty.Close()
			t.wait()
		},
		"kill -9": func(t *terminal) { t.sees("draft kept").kill() },
	} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t).imports(haulage("Ridge"))
			editor := h.open().sees("Ridge").types("<enter><alt+2>8<ctrl+s><enter>").sees("Saved Q-000001 revision 2")
			end(editor.types("<down>75k").sees("$7,200"))
			h.open().sees("Draft*").types("<enter>").sees("Revision 2, with unsaved changes", "› Limit per vehicle $75,000")
			holds(t, h.run("export", "1"), "$5,760")
			h.run("check")
		})
	}
}

func TestEveryNumberPrintedBeforeAKillIsOnTheDesk(t *testing.T) {
	h, promised, random := newHome(t), map[string]string{}, rand.New(rand.NewPCG(1, 2))
	for round := range 12 {
		name := fmt.Sprint("Round ", round)
		importer := h.command(loadline, "import", "-")
		importer.Stdin = strings.NewReader(book(name, 20_000))
		out, err := importer.StdoutPipe()
		ok(t, err)
		ok(t, importer.Start())
		numbers := bufio.NewReader(out)
		if round%3 > 0 { // The others are killed sooner, the first as it makes the desk.
			_, err = numbers.Peek(1)
			ok(t, err)
		}
		time.Sleep(time.Duration(random.IntN(150)) * time.Millisecond)
		ok(t, importer.Process.Kill())
		printed, _ := io.ReadAll(numbers)
		_ = importer.Wait()
		for n, number := range strings.Fields(string(printed)) {
			promise(t, promised, number, fmt.Sprint(name, " ", n+1))
		}
	}
	h.keeps(promised)
}

func promise(t *testing.T, promised map[string]string, number, insured string) {
	if promised[number] != "" {
		t.Errorf("%s was given twice", number)
	}
	promised[number] = insured
}

func (h *home) keeps(promised map[string]string) {
	h.t.Helper()
	saved := h.insureds()
	for number, insured := range promised {
		if saved[number] != insured {
			h.t.Fatalf("%s is %q, want %q", number, saved[number], insured)
		}
	}
	holds(h.t, h.run("check"), "is sound")
}

func TestFourWritersNeverShareANumber(t *testing.T) {
	const writers, imports, quotes = 4, 10, 5
	h, promised := newHome(t), map[string]string{}
	var all sync.WaitGroup
	var mu sync.Mutex
	for writer := range writers {
		all.Go(func() {
			for i := range imports {
				name := fmt.Sprint("Writer ", writer, " import ", i)
				out, said, code := h.try(book(name, quotes), "import", "-")
				if code != 0 {
					t.Error(said)
				}
				mu.Lock()
				for n, number := range strings.Fields(out) {
					promise(t, promised, number, fmt.Sprint(name, " ", n+1))
				}
				mu.Unlock()
			}
		})
	}
	all.Wait()
	if len(promised) != writers*imports*quotes {
		t.Errorf("%d numbers were given", len(promised))
	}
	h.keeps(promised)
}

func TestAFullDiskKeepsTheWorkAndOffersAnotherPlace(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	// No file can be written past its first few blocks, which leaves room for a quote file but not for the desk.
	full := h.start(h.command("/bin/sh", "-c", `ulimit -f 8; exec "$0"`, loadline), 80, 24)
	full.sees("Ridge").types("<enter><alt+2>8").sees("NOT SAVED", "The disk is full", "Premium $5,760")
	full.types("<ctrl+s><enter>").sees("could not be saved").types("<ctrl+u>rescued.json<enter>").sees("Wrote")
	full.types("<ctrl+u>9").sees("Premium $6,480").types("<ctrl+c>").ends(1).sees("Your unsaved work is in")

	last, _ := filepath.Glob(filepath.Join(h.folder, "Q-000001-*.json"))
	h.imports(string(h.read("rescued.json")) + string(h.read(last[0])))
	holds(t, h.run("list"), "$5,040", "$5,760", "$6,480")
	h.run("check")
}

func TestAHundredRevisionsOfAThousandItems(t *testing.T) {
	const revisions = 100
	h := newHome(t).imports(fleet(1000))
	editor := h.open().sees("Made-up Fleet").types("<enter><alt+5>").sees("› Other equipment load")
	for n := 2; n <= revisions; n++ {
		editor.types([]string{"<left>", "<right>"}[n%2] + "<ctrl+s><enter>").sees(fmt.Sprint("Saved Q-000001 revision ", n))
	}
	editor.types("<ctrl+c>").ends(0)
	if sets := countIn(t, h.desk(), "tables"); sets != 1 {
		t.Errorf("the tables are stored %d times", sets)
	}
	info, err := os.Stat(h.desk())
	ok(t, err)
	t.Logf("the desk is %d KB", info.Size()>>10)
}
