package cli

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"loadline/tables"
	"loadline/tables/category"
	"loadline/tables/text"
)

func (a *app) tablesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "tables",
		Short: "Start, check and compare a company's own tables",
		Long: `A company's tables are a folder of dated editions, each giving only the figures
that differ from the manuals. Quotes are rated on the folder that --tables names.`,
		Example: `  loadline tables init proposed
  loadline tables check proposed
  loadline tables diff proposed
  loadline tables new-class fine-arts proposed`,
	}
	add := func(name, short string, work func(dir string) error) {
		command.AddCommand(&cobra.Command{
			Use: name + " DIR", Short: short, Args: takes("DIR"), ValidArgsFunction: completeFolder,
			RunE: a.runs(func(args []string) error {
				if args[0] == "" {
					return usagef("DIR is empty; give the name of a folder")
				}
				return work(args[0])
			}),
		})
	}
	add("init", "Write a commented starting point, leaving any file that is there", a.tablesInit)
	add("check", "List every fault in a folder, with its file and line", a.tablesCheck)
	add("diff", "List the figures that each edition changes", a.tablesDiff)
	command.AddCommand(&cobra.Command{
		Use: "new-class NAME DIR", Short: "Write a small, commented class of the company's own, to start from",
		Args: takes("NAME", "DIR"), ValidArgsFunction: completeFolder,
		RunE: a.runs(func(args []string) error { return a.tablesNewClass(args[0], args[1]) }),
	})
	return command
}

func (a *app) tablesNewClass(name, dir string) error {
	if dir == "" {
		return usagef("DIR is empty; give the name of a folder")
	}
	if err := tables.CheckClassName(name); err != nil {
		return usagef("%v", err)
	}
	var file string
	err := a.Files.WithSystemPath(dir, true, func(path string) (err error) {
		file, err = tables.NewClass(path, name, text.DateOf(a.Now())) //nolint:forbidigo // WithSystemPath has vetted it.
		return err
	})
	if err != nil {
		return err
	}
	a.sayf("This class works, with made-up figures. Edit it, and check it with: loadline tables check %s", dir)
	a.sayf("To try it, run loadline --tables %s and press n. The form follows each edit that you save.", dir)
	return a.print(filepath.Join(dir, file) + "\n")
}

func (a *app) tablesInit(dir string) error {
	var files []string
	err := a.Files.WithSystemPath(dir, true, func(path string) (err error) {
		files, err = tables.Init(path) //nolint:forbidigo // WithSystemPath has vetted it.
		return err
	})
	for _, file := range files {
		err = cmp.Or(err, a.print(filepath.Join(dir, filepath.Base(file))+"\n"))
	}
	switch {
	case err != nil:
		return err
	case len(files) == 0:
		a.sayf("%s already has its files, and they were left as they are.", dir)
	default:
		a.sayf("These change nothing yet. Edit them, and then run: loadline tables check %s", dir)
	}
	return nil
}

func (a *app) tablesCheck(dir string) error {
	library, err := a.libraryIn(dir)
	if err != nil {
		return err
	}
	err = a.Files.WithSystemPath(dir, false, func(path string) error {
		_, err := category.Load(path) //nolint:forbidigo // WithSystemPath has vetted it.
		return err
	})
	if err != nil {
		return err
	}
	report := "The tables in " + dir + " have no faults, and " + text.Counted(len(library.Names()), "dated edition") + ".\n"
	for _, name := range library.Names() {
		report += "  " + name + "\n"
	}
	return a.print(report)
}

func (a *app) tablesDiff(dir string) error {
	library, err := a.libraryIn(dir)
	if err != nil {
		return err
	}
	var parts []string
	for _, filing := range library.Filings() {
		heading := filing.Name
		switch {
		case filing.Effective == "" && len(filing.Changes) == 0:
			continue
		case filing.Effective == "":
			heading = "On every date, from the settings"
		case len(filing.States) > 0:
			heading += ", for " + text.All(filing.States)
		case len(library.States()) > 0:
			heading += ", for all states"
		}
		parts = append(parts, heading+": "+text.Counted(len(filing.Changes), "change")+"\n"+changesText(filing.Changes, changeCells))
		for _, hidden := range filing.Hidden {
			parts = append(parts, "Of these, hidden in "+text.All(hidden.States)+" by the state's own edition:\n"+
				changesText(hidden.Changes, hiddenCells))
		}
	}
	if len(parts) == 0 {
		return a.print("No figure in " + dir + " differs from the manuals.\n")
	}
	return a.print(strings.Join(parts, "\n"))
}

func changeCells(c tables.Change) []string {
	return []string{cmp.Or(c.Before, "(new)"), "->", cmp.Or(c.After, "(dropped)")}
}

func hiddenCells(c tables.Change) []string {
	return []string{"stays " + cmp.Or(c.After, "absent"), "and elsewhere is", cmp.Or(c.Before, "(dropped)")}
}

// changesText lists the changes under the headings that their tables have in an edition's file.
func changesText(changes []tables.Change, cells func(tables.Change) []string) (text string) {
	for len(changes) > 0 {
		first := changes[0]
		var rows [][]string
		for ; len(changes) > 0 && changes[0].Section == first.Section && changes[0].Table == first.Table; changes = changes[1:] {
			c := changes[0]
			if c.Column != "" {
				c.Row += ", " + c.Column
			}
			rows = append(rows, append([]string{"", c.Row}, cells(c)...))
		}
		heading := "[" + first.Section + "." + first.Table + "] " + strings.TrimSpace(first.Rule+" "+first.Title)
		text += "\n" + heading + "\n" + columns("lllll", rows)
	}
	return text
}
