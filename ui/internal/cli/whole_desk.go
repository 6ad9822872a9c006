package cli

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"

	"loadline/store"
	"loadline/tables/text"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The whole desk goes out by export --all, and comes back by import.

// telltaleBytes is how much of a file's start says what sort of file it is.
const telltaleBytes = 8 << 10

// peek returns the start of an input, and leaves it to be read. Of a pipe it takes what has come, so as not to wait on it.
func (in *input) peek() []byte {
	const shortestQuote = 40
	buffered := bufio.NewReaderSize(in.ReadCloser, telltaleBytes)
	in.ReadCloser = struct {
		io.Reader
		io.Closer
	}{buffered, in.ReadCloser}
	wanted := telltaleBytes
	if in.live {
		wanted = shortestQuote
	}
	_, _ = buffered.Peek(wanted) // Whoever reads it meets any error.
	start, _ := buffered.Peek(buffered.Buffered())
	return start
}

// asText gives the start of a file as UTF-8, as far as it can be read.
func asText(start []byte) []byte {
	readable, _ := io.ReadAll(text.NewReader(bytes.NewReader(start)))
	return readable
}

// importWhole imports a file that export --all wrote, or the file of another desk. It leaves any other file unread.
func (a *app) importWhole(desk *store.Service, path string, in *input) (isWhole bool, err error) {
	var counts [3]int
	refused := 0
	tell := func(t store.Taken) {
		if t.Refused != nil {
			refused++
			a.sayf("loadline: %s: %v", in.name, t.Refused)
			return
		}
		counts[t.Outcome]++
		if t.Outcome != store.AlreadyThere {
			_ = a.print(t.Number.String() + "\n") // The import goes on, whether or not anyone reads this.
		}
		for _, note := range t.Notes {
			a.sayf("%s: %s", t.Title(), note)
		}
	}
	start := in.peek()
	switch {
	case store.IsDesk(start) && in.live:
		return true, fmt.Errorf("%s is a desk, which is read in place: give the name of its file", in.name)
	case store.IsDesk(start):
		err = desk.ImportDesk(a.who, path, tell)
	case store.IsExport(asText(start)):
		err = desk.ImportAll(a.who, text.NewReader(in), tell)
	default:
		return false, nil
	}
	if err == nil || counts != [3]int{} {
		a.sayf("Added %s, caught up %s, and passed over %s that the desk already had.",
			text.Counted(counts[store.Added], "quote"), text.Grouped(counts[store.CaughtUp]), text.Grouped(counts[store.AlreadyThere]))
	}
	if err == nil && refused > 0 {
		err = fmt.Errorf("%s could not be imported, as named above", text.Counted(refused, "quote"))
	}
	return true, err
}

// takesAll accepts the command line of export --all.
func takesAll(command *cobra.Command, args []string) (err error) {
	if len(args) > 0 {
		return fmt.Errorf("--all exports the whole desk, so it takes no ID such as %q; to name the file, write: -o FILE", args[0])
	}
	command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && !slices.Contains([]string{"all", "output", "force"}, flag.Name) {
			err = fmt.Errorf("--%s goes with one quote, and not with --all", flag.Name)
		}
	})
	return err
}

func (a *app) exportAll(desk *store.Service, f exportFlags) (err error) {
	var exported store.Exported
	write := func(out io.Writer) (err error) {
		exported, err = desk.ExportAll(a.who, out)
		return err
	}
	news := func() string { return fmt.Sprintf("Wrote %s to %s.", text.Counted(exported.Quotes, "quote"), f.output) }
	err = a.deliverStream(desk, destination{path: f.output, replace: f.force}, news, write)
	for _, sentence := range exported.Damaged {
		a.sayf("%s", sentence)
	}
	if err == nil && len(exported.Damaged) > 0 {
		return fmt.Errorf("all that is sound was exported, but damage has taken part of %s", text.Counted(len(exported.Damaged), "quote"))
	}
	return err
}
