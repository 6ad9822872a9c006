package screen

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/store/crashlog"
	"loadline/ui/internal/tui/input"
)

// A call is a message that runs on the program's own goroutine, where it may touch the screens.
type call func()

// background is how the screens get slow work done without keeping a key waiting.
type background struct {
	cmds  []tea.Cmd
	timer func(time.Duration, tea.Msg) tea.Cmd
	// While anything holds them, keys wait their turn, so that typing ahead reaches the screen it was meant for.
	holds   int
	waiting input.Events
	// bursting is set while the key in hand is one of a burst.
	bursting    bool
	typingPause typingPause
	// sweeps counts those under way. Polls wait for them, or on a busy server they would pile up.
	sweeps int
}

// A typingPause tells when no key has been pressed for a moment. Checking the backup of a large
// desk waits for one, since it takes seconds of a processor that the keys may need.
type typingPause struct{ from atomic.Pointer[time.Time] }

const typingPauseAfter = 300 * time.Millisecond

func (l *typingPause) interrupt() { l.from.Store(new(time.Now().Add(typingPauseAfter))) }

func (l *typingPause) await() {
	for time.Until(*l.from.Load()) > 0 {
		time.Sleep(typingPauseAfter / 4)
	}
}

// later does work on another goroutine, which must leave the screens alone, and then tells done.
// It starts at once: a command would not be run at all if the program ended first.
func later[T any](a *app, work func() (T, error), done func(T, error)) {
	finished := make(chan call, 1)
	go func() {
		if crash := crashlog.Guard(func() error {
			result, err := work()
			finished <- func() { done(result, err) }
			return nil
		}); crash != nil {
			finished <- func() { a.crash = crash }
		}
	}()
	a.cmds = append(a.cmds, func() tea.Msg { return <-finished })
}

var processors = runtime.GOMAXPROCS(0)

// spareThreads lets a key run while every processor is busy, as when a large desk is read. Go would have
// it wait up to 10 ms for its turn, whereas the system runs a thread that wakes at once.
var spareThreads = sync.OnceFunc(func() { runtime.GOMAXPROCS(processors + 2) })

// sweeping is shared by all the windows of a program, and leaves a processor free for their keys.
var sweeping = make(chan struct{}, max(1, processors-1))

// sweep is later for work that goes through every quote of the listing, and that no key waits for.
func sweep[T any](a *app, work func() (T, error), done func(T, error)) {
	a.sweeps++
	later(a, func() (T, error) {
		sweeping <- struct{}{}
		defer func() { <-sweeping }()
		return work()
	}, func(result T, err error) {
		a.sweeps--
		done(result, err)
	})
}

// write is later for work that the program must not end without.
func write[T any](a *app, work func() (T, error), done func(T, error)) {
	a.writes.Add(1)
	later(a, func() (T, error) {
		defer a.writes.Done()
		return work()
	}, done)
}

// await is for work whose outcome decides what the next key means. A failure is shown, and done is not called.
func await[T any](a *app, work func() (T, error), done func(T)) { awaitOr(a, work, done, a.refuse) }

func awaitOr[T any](a *app, work func() (T, error), done func(T), failed func(error)) {
	a.holds++
	write(a, work, func(result T, err error) {
		if a.holds--; err != nil {
			failed(err)
		} else {
			done(result)
		}
	})
}

func (a *app) after(d time.Duration, do func()) { a.cmds = append(a.cmds, a.timer(d, call(do))) }
