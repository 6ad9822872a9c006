//go:build unix

package e2e

import (
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// patience only ends a test that would hang. Nothing is timed against it.
const patience = time.Minute

// A terminal is a pseudo-terminal with a program in it. It answers no question that the program asks.
type terminal struct {
	*home
	program *exec.Cmd
	master  io.ReadWriteCloser
	tty     *os.File
	modes   *term.State
	screen  *vt.Emulator
	output  chan chunk
	// raw is all that has reached the screen, and painted is when the last of it was read.
	raw     strings.Builder
	painted time.Time
	started time.Time
	keys    int
}

type chunk struct {
	text string
	at   time.Time
}

// open starts the workstation at 80 by 24.
func (h *home) open(args ...string) *terminal { return h.start(h.command(loadline, args...), 80, 24) }

func (h *home) start(program *exec.Cmd, width, height int) *terminal {
	h.t.Helper()
	master, tty, err := pty.Open()
	ok(h.t, err)
	ok(h.t, pty.Setsize(tty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
	t := &terminal{
		home: h, program: program, master: interruptible(h, master), tty: tty,
		screen: vt.NewEmulator(width, height), output: make(chan chunk, 4096),
	}
	t.modes, err = term.GetState(tty.Fd())
	ok(h.t, err)
	go func() { _, _ = io.Copy(io.Discard, t.screen) }()
	go t.listen()
	program.Stdin, program.Stdout, program.Stderr = tty, tty, tty
	program.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	t.started = time.Now()
	ok(h.t, program.Start())
	h.t.Cleanup(t.kill)
	return t
}

// interruptible reopens a file so that closing it does not wait for a read, which would keep the terminal from hanging up.
func interruptible(h *home, file *os.File) *os.File {
	defer file.Close()
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	fd, err := syscall.Dup(int(file.Fd()))
	ok(h.t, err)
	syscall.CloseOnExec(fd)
	ok(h.t, syscall.SetNonblock(fd, true))
	return os.NewFile(uintptr(fd), file.Name())
}

func (t *terminal) listen() {
	defer close(t.output)
	for buffer := make([]byte, 64<<10); ; {
		n, err := t.master.Read(buffer)
		if err != nil {
			return
		}
		t.output <- chunk{string(buffer[:n]), time.Now()}
	}
}

func (t *terminal) kill() {
	_ = t.program.Process.Kill()
	_ = t.program.Wait()
	_, _ = t.master.Close(), t.tty.Close()
	_ = t.screen.InputPipe().(io.Closer).Close()
}

// until lets output reach the screen until something is so.
func (t *terminal) until(what string, so func() bool) *terminal {
	t.t.Helper()
	for deadline := time.After(patience); !so(); {
		select {
		case c, more := <-t.output:
			if !more {
				t.t.Fatalf("the terminal closed before %s:\n%s", what, t.screen.String())
			}
			t.raw.WriteString(c.text)
			_, _ = t.screen.WriteString(c.text)
			t.painted = c.at
		case <-deadline:
			t.t.Fatalf("waited in vain for %s:\n%s", what, t.screen.String())
		}
	}
	return t
}

func (t *terminal) sees(texts ...string) *terminal {
	t.t.Helper()
	for _, text := range texts {
		t.until(text, func() bool { return strings.Contains(squeezed(t.screen.String()), text) })
	}
	return t
}

var (
	keyName   = regexp.MustCompile(`<[a-z0-9+]+>|.`)
	sequences = map[string]string{
		"<enter>": "\r", "<esc>": "\x1b", "<tab>": "\t", "<up>": "\x1b[A", "<down>": "\x1b[B", "<right>": "\x1b[C", "<left>": "\x1b[D",
		"<alt+2>": "\x1b2", "<alt+3>": "\x1b3", "<alt+5>": "\x1b5",
		"<ctrl+c>": "\x03", "<ctrl+e>": "\x05", "<ctrl+f>": "\x06", "<ctrl+s>": "\x13", "<ctrl+u>": "\x15", "<ctrl+w>": "\x17",
	}
)

// types sends keys all at once, as fast typing over a slow line does.
func (t *terminal) types(script string) *terminal {
	t.t.Helper()
	_, err := io.WriteString(t.master, keyName.ReplaceAllStringFunc(script, func(key string) string {
		t.keys++
		if sequences[key] != "" {
			return sequences[key]
		}
		return key
	}))
	ok(t.t, err)
	return t
}

// ends waits for the program to end with an exit code, and checks that it left the terminal as it found it.
func (t *terminal) ends(code int) *terminal {
	t.t.Helper()
	t.wait()
	const mark = "[the end]"
	_, err := t.tty.WriteString(mark)
	ok(t.t, err)
	t.until("the end", func() bool { return strings.HasSuffix(t.raw.String(), mark) })
	modes, err := term.GetState(t.tty.Fd())
	ok(t.t, err)
	raw := t.raw.String()
	on := func(mode string) bool { return strings.LastIndex(raw, mode+"h") > strings.LastIndex(raw, mode+"l") }
	switch {
	case t.program.ProcessState.ExitCode() != code:
		t.t.Fatalf("%v, want %d:\n%s", t.program.ProcessState, code, t.screen.String())
	case *modes != *t.modes || t.screen.IsAltScreen() || t.screen.CursorHidden() || on("\x1b[?1002") || on("\x1b[?2004"):
		t.t.Fatalf("the terminal was not restored: %q", raw[max(0, len(raw)-200):])
	}
	return t
}

func (t *terminal) wait() {
	defer time.AfterFunc(patience, func() { _ = t.program.Process.Kill() }).Stop()
	_ = t.program.Wait()
}
