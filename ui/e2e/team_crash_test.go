//go:build unix

package e2e

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

func TestADraftOutlivesItsConnection(t *testing.T) {
	s := newHome(t).imports(haulage("Ridge")).serveTeam()
	junior := s.as("junior")
	junior.open().sees("Ridge").types("<enter><alt+2>8").sees("Premium $5,760")
	ok(t, junior.Close())
	s.logs("closed")
	s.as("junior").open().sees("Ridge").types("<enter>").sees("with unsaved changes", "Premium $5,760")
}

func TestStoppingTheServerKeepsEveryDraft(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	s := h.serveTeam()
	juniors, managers := s.as("junior").open(), s.as("manager").open()
	juniors.sees("Ridge").types("<enter><alt+2>")
	managers.sees("Ridge").types("<enter><alt+2>")
	waiting, err := s.as("junior").NewSession() // A command that waits for its input must not hold the server up.
	ok(t, err)
	_, err = waiting.StdinPipe()
	ok(t, err)
	ok(t, waiting.Start("import -"))
	s.logs("import")

	juniors.types("8")
	managers.types("9").sees("Premium $6,480")
	juniors.sees("Premium $5,760")
	ok(t, s.program.Process.Signal(syscall.SIGTERM))
	juniors.closes(1, "the server is stopping")
	ok(t, s.program.Wait())

	s = h.serveTeam()
	s.as("junior").open().sees("Ridge").types("<enter>").sees("Premium $5,760")
	s.as("manager").open().sees("Ridge").types("<enter>").sees("Premium $6,480")
}

func TestAPanicEndsOneSessionAndKeepsItsDraft(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge")).team(junior + manager + authorities)
	self, err := os.Executable()
	ok(t, err)
	program, trigger := h.command(self), filepath.Join(h.folder, "trigger")
	program.Env = append(program.Env, panicOn+"="+trigger)
	s := h.serve(program).backedUp()
	bystander, editor := s.as("manager").sftp(), s.as("junior").open() // The bystander never reads the clock.
	editor.sees("Ridge").types("<enter><alt+2>8").sees("Premium $5,760", "draft kept")
	ok(t, os.WriteFile(trigger, nil, 0o600))

	editor.types("<ctrl+e>")
	editor.closes(1, "a fault in Loadline itself")
	if strings.Contains(editor.raw.String(), "goroutine") {
		t.Errorf("a stack trace was shown: %q", editor.raw.String())
	}
	holds(t, string(h.read(regexp.MustCompile(`/\S+\.log`).FindString(s.logs("a fault in Loadline itself")))), "the clock broke")
	ok(t, put(bystander, "still", "here", 0))
	s.as("junior").open().sees("Ridge").types("<enter>").sees("Premium $5,760")
}

func TestThirtyKillsOfTheServerLoseNoSaveThatWasAcknowledged(t *testing.T) {
	h, random := newHome(t).imports(book("Revised", 2)), rand.New(rand.NewPCG(3, 4))
	var mu sync.Mutex
	imported, revised := map[string]string{}, map[string]string{}
	for round := range 30 {
		s, saving := h.serveTeam(), make(chan struct{})
		var all sync.WaitGroup
		var first sync.Once
		for writer, login := range []string{"junior", "manager", "junior", "manager"} {
			p, command := s.as(login), "import -"
			if writer < 2 {
				command = fmt.Sprint("revise ", writer+1, " -")
			}
			all.Go(func() {
				defer first.Do(func() { close(saving) })
				for n := 0; ; n++ {
					name := fmt.Sprintf("Round %d writer %d save %d.", round, writer, n)
					out, said, code := p.try(haulage(name), command)
					if code > 0 {
						t.Errorf("%s: %s", command, said)
					}
					mu.Lock()
					acknowledged := strings.TrimSpace(out)
					if acknowledged != "" && writer < 2 {
						revision := regexp.MustCompile(`revision (\d+)`).FindStringSubmatch(out)[1]
						promise(t, revised, fmt.Sprint(writer+1, " ", revision), name)
					} else if acknowledged != "" {
						promise(t, imported, acknowledged, name)
					}
					mu.Unlock()
					if code != 0 {
						return
					}
					first.Do(func() { close(saving) })
				}
			})
		}
		<-saving
		time.Sleep(time.Duration(random.IntN(60_000)) * time.Microsecond)
		s.kill()
		all.Wait()
	}
	h.keeps(imported)
	reader := h.serveTeam().as("manager")
	for which, name := range revised {
		holds(t, reader.run("export --as json "+strings.Replace(which, " ", " --revision ", 1)), name)
	}
	t.Logf("%d new quotes and %d revisions were acknowledged", len(imported), len(revised))
}
