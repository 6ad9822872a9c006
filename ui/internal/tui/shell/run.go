package shell

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"loadline/store"
	"loadline/store/crashlog"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// framesASecond is the most that Bubble Tea draws, which halves the wait for a key to show.
const framesASecond = 120

// Run opens the workstation on the terminal, and returns when it is closed.
// However it ends, short of being killed, the work on screen is written down first.
func Run(desk *store.Service, open func(*App) Screens) error {
	theme := widget.NewTheme(lipgloss.NewRenderer(os.Stdout), os.Getenv("TERM") == "dumb")
	a, err := New(desk, store.Person{}, theme, systemClipboard{terminalClipboard{os.Stdout}}, open)
	if err != nil {
		return err
	}
	a.InVSCode = os.Getenv("TERM_PROGRAM") == "vscode"
	a.typingPause.interrupt() // The first frame comes first.
	desk.GiveWay(a.typingPause.await)
	keys, reading, restore, err := input.Open(os.Stdin)
	if err != nil {
		return fmt.Errorf("the terminal could not be used: %w", err)
	}
	defer restore()
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	return a.run(signalled, keys, nil, reading)
}

// run shows the screens on one terminal until its user quits, its input ends or the context is done.
// Sizes is nil for the process's own terminal, which Bubble Tea measures.
func (a *App) run(ctx context.Context, keys *input.Reader, sizes <-chan tea.WindowSizeMsg, terminal ...tea.ProgramOption) error {
	spareThreads()
	// Bubble Tea's own handlers would let a hang-up kill the program, and print a panic's stack.
	program := tea.NewProgram(a, append(terminal, tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(framesASecond),
		tea.WithoutSignalHandler(), tea.WithoutCatchPanics())...)
	defer context.AfterFunc(ctx, program.Quit)()
	a.input = keys
	defer keys.Close()
	go func() {
		crash := crashlog.Guard(func() error {
			keys.Listen(func(events input.Events) { program.Send(events) })
			return nil
		})
		if crash != nil {
			program.Send(Call(func() { a.Crash = crash }))
		}
		program.Quit()
	}()
	if sizes != nil {
		go func() {
			for size := range sizes {
				program.Send(size)
			}
		}()
	}

	_, err := program.Run()
	if ctx.Err() != nil {
		err = nil // The terminal may be gone, which is no news.
	} else if err != nil {
		err = fmt.Errorf("the terminal could not be used: %w", err)
	}
	return errors.Join(a.Crash, err, a.Finish())
}

// Finish waits for the writes in hand, and has every screen write down what it holds.
func (a *App) Finish() (err error) {
	a.writes.Wait()
	for _, s := range a.Stack {
		err = errors.Join(err, crashlog.Guard(s.Closing))
		s.Closed()
	}
	return err
}
