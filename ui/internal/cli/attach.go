package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/tables/text"
)

func (a *app) attachCommand() *cobra.Command {
	var name string
	command := &cobra.Command{
		Use:   "attach ID FILE...",
		Short: "Keep files with a quote",
		Long: `Keeps files in the desk, with a quote or its policy, so that backups hold them.
A file may have 50 MB, and a quote's files 250 MB. Like a revision, a file that is
kept is never taken away. The command attachments lists them, and saves one out.`,
		Example: `  loadline attach Q-000142 photos.pdf "signed application.pdf"`,
		Args: func(command *cobra.Command, args []string) error {
			return takes("ID", "FILE")(command, args[:min(len(args), 2)])
		},
		RunE: a.onQuote(func(desk *store.Service, number store.Number, paths []string) error {
			if slices.Contains(paths, standardInput) != (name != "") || name != "" && len(paths) > 1 {
				return usagef("standard input is attached alone, and needs a name; write: attach ID - --name NAME")
			}
			var attaching store.Attaching
			for _, path := range paths {
				in, err := a.open(path)
				if err != nil {
					return err
				}
				err = attaching.Read(cmp.Or(name, path), in)
				in.Close()
				if err != nil {
					return err
				}
			}
			added, err := desk.Attach(a.who, number, attaching.Files)
			if err == nil {
				a.sayf("%s.", store.AttachedInWords(number, len(added), len(paths)))
			}
			return err
		}),
	}
	command.Flags().StringVar(&name, "name", "", "the `NAME` to keep standard input under")
	return command
}

// listedAttachment is a file's line in `attachments --json`.
type listedAttachment struct {
	Number int       `json:"number"`
	Name   string    `json:"name"`
	Size   int       `json:"size"`
	By     string    `json:"by"`
	At     time.Time `json:"at"`
	SHA256 string    `json:"sha256"`
}

func (a *app) attachmentsCommand() *cobra.Command {
	var (
		asJSON, force bool
		output        string
	)
	command := &cobra.Command{
		Use:   "attachments ID [NUMBER|NAME]",
		Short: "List the files kept with a quote, or save one out",
		Long: `Lists the files that are kept with a quote, with who added each and when.
Given the number or the name of one, it saves that byte for byte: under its own
name, or as -o says. For all of them at once, see export --as file.`,
		Example: "  loadline attachments Q-000142\n  loadline attachments Q-000142 2 -o fleet.xlsx",
		Args: func(command *cobra.Command, args []string) error {
			if len(args) < 2 && output == "" {
				return takes("ID")(command, args)
			}
			return takes("ID", "the number or name of the file to save")(command, args)
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onQuote(func(desk *store.Service, number store.Number, rest []string) error {
			attachments, err := desk.Attachments(a.who, number)
			switch {
			case err != nil:
				return err
			case len(rest) == 0:
				return a.listAttachments(number, attachments, asJSON)
			}
			attachment, err := chooseAttachment(number, attachments, rest[0])
			if err != nil {
				return err
			}
			data, err := desk.Content(attachment)
			if err != nil {
				return err
			}
			name := text.FileName(attachment.Name)
			format := cmp.Or(strings.TrimPrefix(filepath.Ext(name), "."), "bin")
			to := destination{cmp.Or(output, name), force, format}
			return a.deliver(desk, to, "Wrote "+to.path+", as it was attached.", data)
		}),
	}
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "list them as JSON Lines")
	flags.StringVarP(&output, "output", "o", "", "save it as `FILE`")
	flags.BoolVar(&force, "force", false, "replace the file if it is already there")
	return command
}

func (a *app) listAttachments(number store.Number, attachments []store.Attachment, asJSON bool) error {
	lines := make([]listedAttachment, len(attachments))
	rows := [][]string{{"No.", "File", "Size", "Added", "By"}}
	for i, each := range attachments {
		lines[i] = listedAttachment{i + 1, each.Name, each.Size, each.By, each.At.Truncate(time.Second), each.Content}
		rows = append(rows, []string{
			strconv.Itoa(i + 1), text.Harmless(each.Name), text.Size(each.Size), each.At.Format("2006-01-02 15:04"), clipped(each.By),
		})
	}
	switch {
	case asJSON:
		return printJSON(a, lines...)
	case len(attachments) == 0:
		a.sayf("No file is kept with %s.", number)
		return nil
	}
	return a.print(columns("rlrll", rows))
}

// chooseAttachment finds a file by its number in the list, or by a name that only one has.
func chooseAttachment(number store.Number, attachments []store.Attachment, wanted string) (store.Attachment, error) {
	if n, err := strconv.Atoi(wanted); err == nil && n >= 1 && n <= len(attachments) {
		return attachments[n-1], nil
	}
	named := slices.DeleteFunc(slices.Clone(attachments), func(each store.Attachment) bool { return each.Name != wanted })
	if len(named) == 1 {
		return named[0], nil
	}
	return store.Attachment{}, fmt.Errorf("%s has %s called %s; give a number from the list: loadline attachments %[1]s",
		number, text.Counted(len(named), "file"), text.Cited(wanted))
}
