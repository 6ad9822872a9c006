package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/index"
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
		RunE: a.onDesk(func(desk *store.Service, words []string) error {
			return a.list(desk, strings.Join(words, " "), f)
		}),
	}
	flags := command.Flags()
	flags.BoolVar(&f.asJSON, "json", false, "write each quote as JSON, on one line")
	flags.BoolVar(&f.all, "all", false, "include archived quotes")
	flags.StringVar(&f.filter, "filter", "", "list only those in the filter `NAME`, such as today")
	flags.StringVar(&f.sort, "sort", "", "sort by a `COLUMN`, such as insured or premium")
	flags.BoolVar(&f.descending, "descending", false, "put the largest, the latest or Z first")
	completeWith(command, "filter", flagWords(index.UsualFilters, filterName)...)
	completeWith(command, "sort", flagWords(index.Columns, columnName)...)
	return command
}

func filterName(filter index.Filter) string { return filter.Name }
func columnName(column index.Column) string { return string(column) }

func (f listFlags) search(desk *store.Service, who store.Person, words string) (index.Search, error) {
	filter, badFilter := chosen("filter", f.filter, desk.Filters(who), filterName)
	column, badColumn := chosen("sort", f.sort, index.Columns, columnName)
	if f.sort == "" {
		column = cmp.Or(filter.Order.By, index.NumberColumn)
	}
	search := index.Search{Login: who.Login, Words: words, Order: index.Order{By: column, Descending: f.descending}, Agenda: desk.Agenda()}
	if filter.Name != index.UsualFilters[0].Name { // All leaves the archived to --all.
		search.Passes = filter.On(search.Agenda)
	}
	return search, cmp.Or(badFilter, badColumn)
}

func (a *app) list(desk *store.Service, words string, f listFlags) error {
	search, err := f.search(desk, a.who, words)
	if err != nil {
		return err
	}
	listing, err := desk.List()
	if err != nil {
		return err
	}
	var rows []listed
	archived, damaged := 0, listing.Find(index.Search{Login: a.who.Login, Passes: func(q *store.Summary) bool { return q.Damaged }}).Count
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
		err = a.print(listTable(rows))
		if a.Terminal.Out {
			a.sayf("%s, %s in all.", text.Counted(len(rows), "quote"), text.Dollars(totalOf(rows)))
		}
	case len(listing.Rows) == 0:
		a.sayf("No quote has been saved in %s. Run 'loadline' to start one.", desk.DeskFile())
	case words == "" && search.Passes != nil:
		a.sayf("No quote is in the filter %s.", f.filter)
	case archived == 0:
		a.sayf("No quote matches %q.", words)
	}
	if archived > 0 && !f.asJSON {
		a.sayf("Add --all for %s.", text.Counted(archived, "archived quote"))
	}
	if err == nil && damaged > 0 {
		return errDamagedQuotes(damaged, desk)
	}
	return err
}

func errDamagedQuotes(count int, desk *store.Service) error {
	return fmt.Errorf("%s is damaged: %s cannot be read in full. "+
		"'loadline check' says more, and 'loadline restore FILE' goes back to a backup",
		desk.DeskFile(), text.Counted(count, "quote"))
}

// listed is a quote's line in `list --json`.
type listed struct {
	ID            string       `json:"id"`
	Insured       string       `json:"insured"`
	Premium       *int64       `json:"premium"`
	Status        string       `json:"status"`
	Producer      string       `json:"producer"`
	Classes       []string     `json:"classes"`
	Effective     text.Date    `json:"effective"`
	Expiration    text.Date    `json:"expiration"`
	OpenReferrals int          `json:"open_referrals"`
	Revisions     int          `json:"revisions"`
	Stamp         string       `json:"stamp"`
	Changed       time.Time    `json:"changed,omitzero"`
	Unsaved       bool         `json:"unsaved,omitempty"`
	Archived      bool         `json:"archived,omitempty"`
	Damaged       bool         `json:"damaged,omitempty"`
	Policy        string       `json:"policy,omitempty"`
	SentBack      bool         `json:"sent_back,omitempty"`
	Ended         text.Date    `json:"ended,omitempty"`
	Earned        *int64       `json:"earned,omitempty"`
	ReportOverdue bool         `json:"report_overdue,omitempty"`
	FollowUp      text.Date    `json:"follow_up,omitempty"`
	OfferedUntil  text.Date    `json:"offered_until,omitempty"`
	Attention     []index.Need `json:"attention,omitempty"`
}

func listedOf(q *store.Summary, agenda index.Agenda) listed {
	return listed{
		ID: q.Number.String(), Insured: q.Insured, Premium: q.Premium, Status: string(q.Status), Producer: q.Producer,
		Classes: append([]string{}, q.Classes...), Effective: q.Effective, Expiration: q.Expiration,
		OpenReferrals: q.OpenReferrals, Revisions: q.Revisions, Stamp: store.Stamp(q), Changed: q.Changed.Truncate(time.Second),
		Unsaved: q.Unsaved, Archived: q.Archived, Damaged: q.Damaged, Policy: q.Policy, SentBack: q.SentBack,
		Ended: q.Ended, Earned: index.Earned(q), ReportOverdue: agenda.ReportOverdue(q),
		FollowUp: q.FollowUp, OfferedUntil: index.Lapses(q), Attention: agenda.Needs(q),
	}
}

func (q listed) amount() *int64 { return cmp.Or(q.Earned, q.Premium) }

func totalOf(quotes []listed) (total int64) {
	for _, q := range quotes {
		if amount := q.amount(); amount != nil {
			total += *amount
		}
	}
	return total
}

// listTable has the columns for policy numbers and for what needs attention only if they hold something.
func listTable(quotes []listed) string {
	rows := [][]string{{"Number", "Insured", "Effective", "Premium", "Status", "Classes", "Policy", "Attention"}}
	for _, q := range quotes {
		premium, status := "-", strings.TrimSpace(q.Status+" "+string(q.Ended))
		if amount := q.amount(); amount != nil {
			premium = text.Dollars(*amount)
		}
		if q.Damaged {
			status = "Damaged"
		} else if q.Archived {
			status += ", archived"
		}
		var needs []string
		for _, need := range q.Attention {
			needs = append(needs, need.What+" "+string(need.Day))
		}
		rows = append(rows, []string{
			q.ID, clipped(q.Insured), string(q.Effective), premium, status,
			strings.Join(q.Classes, ", "), q.Policy, strings.Join(needs, ", "),
		})
	}
	const always = "lllrll"
	for column := len(rows[0]) - 1; column >= len(always); column-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	return columns((always + "ll")[:len(rows[0])], rows)
}
