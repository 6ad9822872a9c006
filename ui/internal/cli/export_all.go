package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"loadline/store"
	"loadline/tables/text"
)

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

func (a *app) exportAll(o *store.Service, f exportFlags) (err error) {
	var exported store.Exported
	write := func(out io.Writer) (err error) {
		exported, err = o.ExportAll(a.who, out)
		return err
	}
	switch {
	case f.output == "" || f.output == "-":
		err = write(a.Out)
	case a.Files.Same(f.output, o.DeskFile()):
		return fmt.Errorf("%s is the desk itself; give the export another name", f.output)
	default:
		if err = a.Files.WriteStream(f.output, f.force, o.Track, write); err == nil {
			a.sayf("Wrote %s to %s.", text.Counted(exported.Quotes, "quote"), f.output)
			a.sayHowToFetch(f.output)
		}
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w: choose another name, or add --force to replace it", err)
	}
	for _, sentence := range exported.Damaged {
		a.sayf("%s", sentence)
	}
	if err == nil && len(exported.Damaged) > 0 {
		return fmt.Errorf("all that is sound was exported, but damage has taken part of %s", text.Counted(len(exported.Damaged), "quote"))
	}
	return err
}
