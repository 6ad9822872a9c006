package cli

import (
	"fmt"
	"strings"

	"loadline/tables/category"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// version is replaced by the release script.
var version = "0.1.0"

func init() {
	cobra.MousetrapHelpText = "" // A double click in Windows should open the workstation.
	cobra.EnableCommandSorting = false
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "loadline",
		Short: "A quoting workstation for inland marine underwriters",
		Long: `Loadline is a quoting workstation for inland marine underwriters.
With no command it opens the workstation. To look around first, run: loadline demo

Results go to standard output and messages to standard error. In place of a file
to read, - is standard input. The exit code is 0 when done, 1 for a problem with
the input, and 2 for wrong usage.`,
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          a.runs(a.openWorkstation),
	}
	root.SetIn(a.In)
	root.SetOut(a.Out)
	root.SetErr(a.Err)
	root.SetVersionTemplate("loadline {{.Version}}\n")
	flags := root.PersistentFlags()
	flags.StringVar(&a.db, "db", "", "the `FILE` of saved quotes (or set LOADLINE_DB)")
	flags.StringVar(&a.tablesDir, "tables", "", "the `DIR` of the company's tables (or set LOADLINE_TABLES)")
	_ = root.MarkPersistentFlagDirname("tables") // It fails only for a flag that is not there.

	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, command := range commands {
			command.GroupID = title
			root.AddCommand(command)
		}
	}
	group("Quotes:", a.demoCommand(), a.rateCommand(), a.intakeCommand(), a.importCommand(), a.listCommand(), a.exportCommand(),
		a.attachCommand(), a.attachmentsCommand(), a.scheduleCommand(),
		a.lossesCommand(), a.reviseCommand(), a.referCommand(), a.approveCommand(), a.sendBackCommand(),
		a.finalizeCommand(), a.closeCommand(), a.reopenCommand())
	group("Policies:", a.bindCommand(), a.ledgerCommand(), a.changeCommand(), a.reportCommand(), a.extendCommand(),
		a.cancelCommand(), a.voidCommand(), a.correctCommand(), a.renewCommand())
	group("The book:", a.bookCommand(), a.claimsCommand(), a.bordereauCommand())
	group("The company's tables:", a.tablesCommand(), a.impactCommand())
	group("The desk:", a.serveCommand(), a.backupCommand(), a.restoreCommand(), a.checkCommand())

	// Left alone, cobra answers an unknown shell or topic with its help, and exit code 0.
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	for _, command := range root.Commands() {
		if command.HasSubCommands() {
			command.Args, command.RunE = cobra.ArbitraryArgs, needsSubcommand
		} else if command.Name() == "help" {
			command.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		}
	}
	if a.Session == nil { // cobra keeps what is registered for good, which on a server would be every command ever run.
		registerCompletions(root)
	}
	return root
}

func needsSubcommand(command *cobra.Command, args []string) error {
	var names []string
	for _, sub := range command.Commands() {
		names = append(names, sub.Name())
	}
	if len(args) > 0 {
		return fmt.Errorf("%s has no command %q; use one of %s", command.Name(), args[0], strings.Join(names, ", "))
	}
	return fmt.Errorf("%s needs one of %s", command.Name(), strings.Join(names, ", "))
}

// These annotations of a flag say what registerCompletions is to offer for it.
const (
	completions      = "loadline-completions"
	classCompletions = "loadline-class-completions"
)

// completeWith offers a flag's values to the shell.
func completeWith(command *cobra.Command, flag string, values ...string) {
	_ = command.Flags().SetAnnotation(flag, completions, values) // It fails only for a flag that is not there.
}

// completeWithEquipmentClasses offers the classes that sort equipment into categories. The tables are read only if a shell asks.
func completeWithEquipmentClasses(command *cobra.Command, flag string) {
	_ = command.Flags().SetAnnotation(flag, classCompletions, nil)
}

func equipmentClasses(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return category.Classes(), cobra.ShellCompDirectiveNoFileComp
}

func registerCompletions(command *cobra.Command) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if values, offered := flag.Annotations[completions]; offered {
			_ = command.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
		}
		if _, offered := flag.Annotations[classCompletions]; offered {
			_ = command.RegisterFlagCompletionFunc(flag.Name, equipmentClasses)
		}
	})
	for _, sub := range command.Commands() {
		registerCompletions(sub)
	}
}

var completeFolder = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
