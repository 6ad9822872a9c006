package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/tables/text"
)

type listFlags struct {
	asJSON, all, descending bool
	filter, sort            string
}

func (a *app) listCommand() *cobra.Command {
	var f listFlags
	command := &cobra.Command{
		Use:   "list [WORDS]",
		Short: "List the saved quotes",
		Long: `Lists the saved quotes in order of number. With words, it lists those whose
number, policy number, insured, producer, classes, status or items' serial
numbers hold every word.

--filter takes the name of one of the workstation's filters. The one named today
has what needs attention, the most overdue first: follow-ups, offers about to
lapse, overdue reports and renewals.`,
		Example: `  loadline list ridge cargo
  loadline list --filter today
  loadline list bound --sort premium --descending --json`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onDesk(func(o *store.Service, words []string) error {
			return a.list(o, strings.Join(words, " "), f)
		}),
	}
	flags := command.Flags()
	flags.BoolVar(&f.asJSON, "json", false, "write each quote as JSON, on one line")
	flags.BoolVar(&f.all, "all", false, "include archived quotes")
	flags.StringVar(&f.filter, "filter", "", "list only those in the filter `NAME`, such as today")
	flags.StringVar(&f.sort, "sort", "", "sort by a `COLUMN`, such as insured or premium")
	flags.BoolVar(&f.descending, "descending", false, "put the largest, the latest or Z first")
	completeWith(command, "filter", flagWords(store.UsualFilters, filterName)...)
	completeWith(command, "sort", flagWords(store.Columns, columnName)...)
	return command
}

func filterName(filter store.Filter) string { return filter.Name }
func columnName(column store.Column) string { return string(column) }

func flagWord(name string) string { return strings.ReplaceAll(strings.ToLower(name), " ", "-") }

func flagWords[T any](choices []T, name func(T) string) (words []string) {
	for _, choice := range choices {
		words = append(words, flagWord(name(choice)))
	}
	return words
}

// chosen is the choice that a flag names, or the first if it was not given.
func chosen[T any](flag, given string, choices []T, name func(T) string) (T, error) {
	words := flagWords(choices, name)
	at := slices.Index(words, flagWord(given))
	if at < 0 && given != "" {
		return choices[0], usagef("--%s is %.40q; it may be %s", flag, given, strings.Join(words, ", "))
	}
	return choices[max(0, at)], nil
}

func (f listFlags) search(o *store.Service, who store.Person, words string) (store.Search, error) {
	filter, badFilter := chosen("filter", f.filter, o.Filters(who), filterName)
	column, badColumn := chosen("sort", f.sort, store.Columns, columnName)
	if f.sort == "" {
		column = cmp.Or(filter.Order.By, store.NumberColumn)
	}
	search := store.Search{Who: who, Words: words, Order: store.Order{By: column, Descending: f.descending}, Agenda: o.Agenda()}
	if filter.Name != store.UsualFilters[0].Name { // All leaves the archived to --all.
		search.Passes = filter.On(search.Agenda)
	}
	return search, cmp.Or(badFilter, badColumn)
}

func (a *app) list(o *store.Service, words string, f listFlags) error {
	search, err := f.search(o, a.who, words)
	if err != nil {
		return err
	}
	listing, err := o.List()
	if err != nil {
		return err
	}
	var rows []listed
	archived, damaged := 0, listing.Find(store.Search{Who: a.who, Passes: func(q *store.Summary) bool { return q.Damaged }}).Count
	for q := range listing.Find(search).From(0) {
		if q.Archived && !f.all && search.Passes == nil {
			archived++
		} else {
			rows = append(rows, listedOf(q, search.Agenda))
		}
	}

	switch {
	case f.asJSON:
		err = printJSON(a, rows...)
	case len(rows) > 0:
		if err = a.print(listTable(rows)); a.Terminal.Out {
			a.sayf("%s, %s in all.", text.Counted(len(rows), "quote"), text.Dollars(totalOf(rows)))
		}
	case len(listing.Rows) == 0:
		a.sayf("No quote has been saved in %s. Run 'loadline' to start one.", o.DeskFile())
	case words == "" && search.Passes != nil:
		a.sayf("No quote is in the filter %s.", f.filter)
	case archived == 0:
		a.sayf("No quote matches %q.", words)
	}
	if archived > 0 && !f.asJSON {
		a.sayf("Add --all for %s.", text.Counted(archived, "archived quote"))
	}
	if err == nil && damaged > 0 {
		return errDamagedQuotes(damaged, o)
	}
	return err
}

func errDamagedQuotes(count int, o *store.Service) error {
	return fmt.Errorf("%s is damaged: %s cannot be read in full. 'loadline check' says more, and 'loadline restore FILE' goes back to a backup",
		o.DeskFile(), text.Counted(count, "quote"))
}
