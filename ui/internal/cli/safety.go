package cli

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/files"
)

func (a *app) backupCommand() *cobra.Command {
	var force bool
	command := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the saved quotes to a file",
		Long: `Copies the desk, even while it is open. The copy is synced and checked before it
takes the name. It does not hold the tables folder: copy that too.`,
		Example: "  loadline backup quotes-2027-03-01.db",
		Args:    takes("FILE"),
		RunE: a.onDesk(func(desk *store.Service, args []string) error {
			if args[0] == standardInput {
				return usagef("a backup is read back to check it, so it needs the name of a file and not -")
			}
			if err := desk.Backup(a.who, args[0], force); err != nil {
				return err
			}
			return a.print("Backed up " + desk.DeskFile() + " to " + args[0] + ".\n")
		}),
	}
	command.Flags().BoolVar(&force, "force", false, "replace the file if it is already there")
	return command
}

func (a *app) restoreCommand() *cobra.Command {
	var empty bool
	command := &cobra.Command{
		Use:   "restore FILE",
		Short: "Go back to a backup, keeping the desk that it replaces",
		Long: `Checks a backup and then makes it the desk. What it replaces, damaged or not, is
kept beside it under another name. It lists what the backup lacks, and gives the
line that brings that back.`,
		Example: "  loadline restore quotes-2027-03-01.db",
		Args: func(command *cobra.Command, args []string) error {
			if empty && len(args) > 0 {
				return errors.New("--empty starts anew with no backup; give either it or a FILE")
			} else if empty {
				return nil
			}
			return takes("FILE")(command, args)
		},
		RunE: a.onDesk(func(desk *store.Service, args []string) error {
			if empty {
				return a.startAnew(desk)
			}
			return a.restore(desk, args[0])
		}),
	}
	command.Flags().BoolVar(&empty, "empty", false, "start anew, in place of a desk that is missing")
	return command
}

func (a *app) startAnew(desk *store.Service) error {
	keptAt, err := desk.StartAnew(a.who)
	if err != nil {
		return err
	}
	text := "Started an empty desk in " + desk.DeskFile() + ". Its numbers go on from those of any backup beside it.\n"
	if keptAt != "" {
		text += "The earlier backups are kept in " + keptAt + "\n"
	}
	return a.print(text)
}

func (a *app) restore(desk *store.Service, file string) (err error) {
	var restored store.Restored
	if file == standardInput {
		file = "standard input"
		restored, err = desk.RestoreFrom(a.who, a.In)
	} else {
		restored, err = desk.Restore(a.who, file)
	}
	if err != nil {
		return err
	}
	text := "Restored " + desk.DeskFile() + " from " + file + ".\n" + whatIsLacking(restored)
	if restored.KeptAt != "" {
		text += "What it replaced is kept as " + restored.KeptAt + "\n"
	}
	return a.print(text)
}

// lacksNamed is how many are named of the quotes that a backup lacks.
const lacksNamed = 20

func whatIsLacking(restored store.Restored) string {
	const unknown = "so what was saved after the backup is not known.\n" +
		"Numbers given out since then may be given again: check the last policy number that you issued.\n"
	switch {
	case restored.KeptAt == "":
		return "There was no desk to compare it with, " + unknown
	case restored.Unread:
		return "The desk that it replaced cannot be read, " + unknown
	case len(restored.Lacks) == 0:
		return "The backup lacks nothing that the desk had.\n"
	}
	words := "The backup lacks work on " + text.Counted(len(restored.Lacks), "quote") + ":\n"
	for _, lack := range restored.Lacks[:min(len(restored.Lacks), lacksNamed)] {
		words += "  " + text.Harmless(lack.Title()+": "+lack.What) + "\n"
	}
	if more := len(restored.Lacks) - lacksNamed; more > 0 {
		words += "  and " + text.Grouped(more) + " more\n"
	}
	return words + "To bring that back, run this before anyone works on those quotes:\n  " + restored.CatchUp + "\n"
}

func (a *app) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check",
		Short: "Check the saved quotes for damage",
		Long: `Reads the whole desk: its structure, every checksum and every reference. It names
any record at fault, and changes nothing. It also lists the policies for which an
earlier Loadline charged another total than their entries give now.`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              a.onDesk(a.check),
	}
}

func (a *app) check(desk *store.Service, _ []string) error {
	if err := desk.Missing(); err != nil {
		return err
	}
	if _, err := files.Computer.Stat(desk.DeskFile()); errors.Is(err, fs.ErrNotExist) { //nolint:forbidigo // The desk itself.
		return a.print("There is nothing to check: no quote has been saved in " + desk.DeskFile() + ".\n")
	}
	found, err := desk.Check()
	if err != nil {
		for _, problem := range found.Problems {
			_ = a.print(problem + "\n") // The damage is the news, whether or not this can be written.
		}
		return err
	}
	text := fmt.Sprintf("%s is sound: %s, %s, %s.\n", desk.DeskFile(),
		text.Counted(found.Quotes, "quote"), text.Counted(found.Revisions, "revision"), text.Counted(found.Drafts, "unsaved draft"))
	discrepancies, err := desk.Discrepancies()
	for _, policy := range discrepancies {
		text += fmt.Sprintf("%s %s %s.\n", policy.Number, clipped(policy.Insured), policy.What)
	}
	if len(discrepancies) > 0 {
		text += "No line has been changed. 'loadline correct ID' shows a policy's correcting line, and with --enter enters it.\n"
	}
	return errors.Join(err, a.print(text))
}
