package cli

import (
	"fmt"
	"io"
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
	news := func() string { return fmt.Sprintf("Wrote %s to %s.", text.Counted(exported.Quotes, "quote"), f.output) }
	err = a.deliverStream(o, destination{path: f.output, replace: f.force}, news, write)
	for _, sentence := range exported.Damaged {
		a.sayf("%s", sentence)
	}
	if err == nil && len(exported.Damaged) > 0 {
		return fmt.Errorf("all that is sound was exported, but damage has taken part of %s", text.Counted(len(exported.Damaged), "quote"))
	}
	return err
}
