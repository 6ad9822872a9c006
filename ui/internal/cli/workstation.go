package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/sample"
	"loadline/ui/internal/files"
)

var errNoTerminal = errors.New("the workstation needs a terminal, and this is a pipe or a file. " +
	"Run it in a terminal window, or see 'loadline --help' for the commands that work in a script")

func (a *app) openWorkstation([]string) error {
	if a.Session != nil && !a.Terminal.In {
		return errors.New("the workstation needs a terminal, and this desk has no shell. " +
			"Run ssh in a terminal window, with -t if need be, or give it a command, such as help")
	}
	if !a.Terminal.In || !a.Terminal.Out {
		return errNoTerminal
	}
	desk, err := a.service()
	if err != nil {
		return err
	}
	if err := desk.FindTables(); err != nil {
		return err
	}
	_, _ = desk.Recent() // A migration says so before the screen is taken over. The list tells of any fault.
	return a.Workstation(desk)
}

func (a *app) demoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "demo",
		Short: "Open the workstation on a throwaway desk of sample quotes",
		Long: `Opens the workstation on made-up quotes, one or more for each class,
with two years of made-up policies, renewals and losses for the book,
and a made-up e-mail from a broker, which the key i opens.
Your own quotes and tables are not touched, and nothing saved in it is kept.`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              a.runs(a.demo),
	}
}

//nolint:forbidigo // No session may open the demo.
func (a *app) demo([]string) error {
	if !a.Terminal.In || !a.Terminal.Out {
		return errNoTerminal
	}
	// The workstation catches signals once it is open. One before that would leave the folder behind.
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	dir, err := os.MkdirTemp("", "loadline-demo-")
	if err != nil {
		return fmt.Errorf("the demo needs a folder in %s: %w", os.TempDir(), files.Cause(err))
	}
	defer func() { _ = os.RemoveAll(dir) }()
	desk := store.New(filepath.Join(dir, "desk.db"), filepath.Join(dir, "tables"), a.Now)
	desk.SampleFolder = filepath.Join(dir, "mail") + string(filepath.Separator)
	if err := os.Mkdir(desk.SampleFolder, 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(desk.SampleFolder+sample.SubmissionName, sample.Submission(a.Now()), 0o600); err != nil {
		return err
	}
	err = sample.Fill(desk, sample.WithPast)
	if err != nil || signalled.Err() != nil {
		return err
	}
	return a.Workstation(desk)
}
