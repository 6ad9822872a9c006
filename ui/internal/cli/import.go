package cli

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/cli/quotefile"
)

func (a *app) importCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "import FILE",
		Short: "Save each quote in a file as a draft, and print its number",
		Long: `Saves each quote in a .json or .jsonl file as a new draft, unfinished ones too,
and prints its number once it is safely on disk. A line that is not JSON is
reported and the rest go on; the exit code is then 1.

A policy file becomes a bound policy, with its entries marked as imported. One
that is already on the desk only gains the entries that it lacks.

A file from export --all, or the file of another desk, comes back whole and under
the same numbers. What the desk has is passed over, what continues a quote's
history is added, and a quote whose history has gone another way is refused.`,
		Example: "  loadline import renewals.jsonl\n  loadline import everything.jsonl",
		Args:    takes("FILE"),
		RunE:    a.onDesk(func(desk *store.Service, args []string) error { return a.importFile(desk, args[0]) }),
	}
}

// One write to the desk ends at whichever of these it reaches first. Each write waits
// for the disk, and keeps other terminals waiting meanwhile.
const (
	saveQuotes = 1000
	saveBytes  = 16 << 20
)

// repeatsNamed is how many are named of the quotes that seem to be on the desk already.
const repeatsNamed = 5

// An arrival is a quote that is ready to save, or the reason that a line holds none.
type arrival struct {
	store.Arrival
	line int
	err  error
	// policy is a policy file, which is saved by itself.
	policy *quote.Value
}

type importer struct {
	*app
	into *store.Import
	file quoteFile

	waiting                             []arrival
	waitingBytes                        int
	saved, unfinished, broken, repeated int
}

func (a *app) importFile(desk *store.Service, path string) (err error) {
	in, err := a.open(path)
	if err != nil {
		return err
	}
	defer in.Close()
	// Catching the signal lets `import | head` finish, where it would stop halfway in silence.
	closed := make(chan os.Signal, 1)
	signal.Notify(closed, syscall.SIGPIPE)
	defer signal.Stop(closed)

	if isWhole, err := a.importWhole(desk, path, &in); isWhole {
		return err
	}
	im := &importer{app: a, file: in.asQuotes(path)}
	if _, err = a.library(); err != nil {
		return err
	}
	if im.into, err = desk.Import(a.who); err != nil {
		return err
	}
	// The tick saves what has come so far from a slow pipe.
	err = pipeline[quotefile.Batch, []arrival]{produce: im.file.each, work: im.prepare, consume: im.gather, tick: im.save}.run()
	if err = errors.Join(err, im.save()); err != nil {
		return err
	}
	if more := im.repeated - repeatsNamed; more > 0 {
		a.sayf("So do %s more.", text.Grouped(more))
	}
	if im.unfinished > 0 {
		a.sayf("Saved %s, %d of them with no premium yet. The workstation shows what each still needs.",
			text.Counted(im.saved, "quote"), im.unfinished)
	}
	switch {
	case im.broken > 0:
		return fmt.Errorf("%s saved, and %d could not be read", text.Counted(im.saved, "quote"), im.broken)
	case im.saved == 0:
		return im.file.errEmpty()
	}
	return nil
}

func (im *importer) prepare(batch quotefile.Batch) (arrivals []arrival, err error) {
	for entry := range batch.Entries() {
		next := arrival{line: entry.Line, err: entry.Err}
		if policy.IsFile(entry.Quote) {
			next.policy = entry.Quote
		} else if entry.Err == nil {
			next.Arrival, err = im.into.Prepare(entry.Quote)
			if errors.Is(err, store.ErrRefused) {
				next.err = fmt.Errorf("line %d: %w", entry.Line, err)
			} else if err != nil {
				return nil, fmt.Errorf("%s, line %d: %w", im.file.name, entry.Line, err)
			}
		}
		arrivals = append(arrivals, next)
	}
	return arrivals, nil
}

func (im *importer) gather(arrivals []arrival) error {
	for _, next := range arrivals {
		if next.err != nil {
			im.broken++
			im.sayf("loadline: %s: %v", im.file.name, next.err)
			continue
		}
		if next.policy != nil {
			if err := im.savePolicy(next); err != nil {
				return err
			}
			continue
		}
		im.waiting = append(im.waiting, next)
		im.waitingBytes += next.Size()
		if len(im.waiting) >= saveQuotes || im.waitingBytes >= saveBytes {
			if err := im.save(); err != nil {
				return err
			}
		}
	}
	return nil
}

// save writes the waiting quotes, and only then prints their numbers.
func (im *importer) save() error {
	arrivals := im.waiting
	im.waiting, im.waitingBytes = nil, 0
	quotes := make([]store.Arrival, len(arrivals))
	for i, next := range arrivals {
		quotes[i] = next.Arrival
	}
	saved, err := im.into.Save(quotes)
	if err != nil {
		return fmt.Errorf("%w\nNothing from line %d of %s on was saved", err, arrivals[0].line, im.file.name)
	}
	return im.announce(saved, arrivals)
}

// savePolicy keeps to the order of the file, so that the numbers are printed in it.
func (im *importer) savePolicy(next arrival) error {
	if err := im.save(); err != nil {
		return err
	}
	saved, err := im.into.Policy(next.policy)
	if errors.Is(err, store.ErrRefused) {
		im.broken++
		im.sayf("loadline: %s: the policy on line %d was not saved: %v", im.file.name, next.line, err)
		return nil
	} else if err != nil {
		return fmt.Errorf("%w\nNothing from line %d of %s on was saved", err, next.line, im.file.name)
	}
	return im.announce([]store.Imported{saved}, []arrival{next})
}

func (im *importer) announce(saved []store.Imported, arrivals []arrival) error {
	im.saved += len(saved)
	for _, q := range saved {
		// One write for each, so that a kill cannot leave half a number.
		if err := im.print(q.Number.String() + "\n"); err != nil && !pipeClosed(err) {
			return fmt.Errorf("%w\n%s was saved as far as line %d, which is %s",
				err, im.file.name, arrivals[len(arrivals)-1].line, saved[len(saved)-1].Number)
		}
		if q.Gained > 0 {
			im.sayf("%s was already on the desk, and has gained what its ledger lacked: %s.", q.Held, text.Counted(q.Gained, "line"))
		} else if q.Held != "" {
			im.sayf("%s is already on the desk, so it was not imported again.", q.Held)
		}
		if !q.Priced {
			im.unfinished++
		}
		if q.Like != 0 {
			im.repeated++
			if im.repeated <= repeatsNamed {
				im.sayf("Warning: %s looks like %s, which was already on the desk: the same insured, classes, term and premium.",
					q.Number, q.Like)
			}
		}
	}
	return nil
}
