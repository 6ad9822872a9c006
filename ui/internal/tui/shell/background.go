package shell

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/store/crashlog"
	"loadline/ui/internal/tui/input"
)

// A Call is a message that runs on the program's own goroutine, where it may touch the screens.
type Call func()

// background is how the screens get slow work done without keeping a key waiting.
type background struct {
	cmds  []tea.Cmd
	Timer func(time.Duration, tea.Msg) tea.Cmd
	// While anything holds them, keys wait their turn, so that typing ahead reaches the screen it was meant for.
	holds   int
	waiting input.Events
	// InBurst is set while the key in hand is one of a burst.
	InBurst     bool
	typingPause typingPause
	// scans counts those under way. Polls wait for them, or on a busy server they would pile up.
	scans int
	// afterward is what WhenBack was given, until it is done.
	afterward struct {
		screen Screen
		do     func()
	}
}

// A typingPause tells when no key has been pressed for a moment. Checking the backup of a large
// desk waits for one, since it takes seconds of a processor that the keys may need.
type typingPause struct{ from atomic.Pointer[time.Time] }

const typingPauseAfter = 300 * time.Millisecond

func (p *typingPause) interrupt() { p.from.Store(new(time.Now().Add(typingPauseAfter))) }

func (p *typingPause) await() {
	for time.Until(*p.from.Load()) > 0 {
		time.Sleep(typingPauseAfter / 4)
	}
}

// Later does work on another goroutine, which must leave the screens alone, and then tells done.
// It starts at once: a command would not be run at all if the program ended first.
func Later[T any](a *App, work func() (T, error), done func(T, error)) {
	finished := make(chan Call, 1)
	go func() {
		crash := crashlog.Guard(func() error {
			result, err := work()
			finished <- func() { done(result, err) }
			return nil
		})
		if crash != nil {
			finished <- func() { a.Crash = crash }
		}
	}()
	a.cmds = append(a.cmds, func() tea.Msg { return <-finished })
}

var processors = runtime.GOMAXPROCS(0)

// spareThreads lets a key run while every processor is busy, as when a large desk is read. Go would have
// it wait up to 10 ms for its turn, whereas the system runs a thread that wakes at once.
var spareThreads = sync.OnceFunc(func() { runtime.GOMAXPROCS(processors + 2) })

// scanning is shared by all the windows of a program, and leaves a processor free for their keys.
var scanning = make(chan struct{}, max(1, processors-1))

// Scan is Later for work that goes through every quote of the listing, and that no key waits for.
func Scan[T any](a *App, work func() (T, error), done func(T, error)) {
	a.scans++
	Later(a, func() (T, error) {
		scanning <- struct{}{}
		defer func() { <-scanning }()
		return work()
	}, func(result T, err error) {
		a.scans--
		done(result, err)
	})
}

// Write is Later for work that the program must not end without.
func Write[T any](a *App, work func() (T, error), done func(T, error)) {
	a.writes.Add(1)
	Later(a, func() (T, error) {
		defer a.writes.Done()
		return work()
	}, done)
}

// Await is for work whose outcome decides what the next key means. A failure is shown, and done is not called.
func Await[T any](a *App, work func() (T, error), done func(T)) { AwaitOr(a, work, done, a.Refuse) }

// AwaitOr is Await for a caller that deals with a failure itself.
func AwaitOr[T any](a *App, work func() (T, error), done func(T), failed func(error)) {
	a.holds++
	Write(a, work, func(result T, err error) {
		a.holds--
		if err != nil {
			failed(err)
		} else {
			done(result)
		}
	})
}

// After does something on the program's own goroutine once some time has passed.
func (a *App) After(d time.Duration, do func()) { a.cmds = append(a.cmds, a.Timer(d, Call(do))) }

// HoldKeys makes keys wait their turn until ReleaseKeys has been called as often.
func (a *App) HoldKeys() { a.holds++ }

// ReleaseKeys undoes one HoldKeys.
func (a *App) ReleaseKeys() { a.holds-- }

// DropKeys forgets the keys that were typed ahead, when they were not meant for what comes next.
func (a *App) DropKeys() { a.waiting = nil }

// WhenBack does something, before any further key, once a screen is on top and no work is awaited.
// So it follows whatever has been opened over the screen, however that ends.
func (a *App) WhenBack(s Screen, do func()) { a.afterward.screen, a.afterward.do = s, do }

func (a *App) resume() {
	for a.afterward.do != nil && a.holds == 0 && a.Top() == a.afterward.screen {
		do := a.afterward.do
		a.WhenBack(nil, nil)
		do()
	}
}
