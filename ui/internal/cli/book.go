package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/book"
	"loadline/tables/text"
)

var bookGroupings = []string{
	string(book.ByClass), string(book.ByProducer), string(book.ByUnderwriter), string(book.ByState), string(book.ByMonth),
}

func (a *app) bookCommand() *cobra.Command {
	var (
		from, to, on dateFlag
		by           string
		asJSON       bool
	)
	command := &cobra.Command{
		Use:   "book",
		Short: "Show premium written and earned, loss ratio, hit ratio, retention and more",
		Long: `Shows how the book stands. A quote counts by its effective date, and for
retention a policy counts by its expiration. Both days of the range are included.

  hit        bound, of the quotes that have ever been final or bound
  written    what those policies' ledgers have charged
  earned     what they would have charged had they been cancelled on the day of --on
  incurred   their claims dated up to that day; the loss ratio is that ÷ earned
  in force   the amounts of insurance of those that cover that day
  retention  of the uncancelled policies that have expired by that day, or whose
             renewal is decided, those whose renewal is bound
  rate       the renewals' premium against their price at the expiring rates
  adequacy   the bound premium against its price at the suggestions`,
		Example: `  loadline book --from 2027-01-01 --to 2027-03-31
  loadline book --by producer --json
  loadline book --by state --on 2027-06-30`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	command.PreRunE = func(*cobra.Command, []string) error {
		by = strings.ToLower(by)
		if command.Flags().Changed("by") && !slices.Contains(bookGroupings, by) {
			return usagef("--by is %q; it may be %s", by, strings.Join(bookGroupings, ", "))
		}
		if err := (book.Span{From: from.Date, To: to.Date}).Check(); err != nil {
			return usagef("--from and --to: %w", err)
		}
		return nil
	}
	command.RunE = a.onDesk(func(desk *store.Service, _ []string) error {
		return a.book(desk, book.Span{From: from.Date, To: to.Date}, on.Date, book.Grouping(by), asJSON)
	})
	flags := command.Flags()
	flags.Var(&from, "from", "the first day")
	flags.Var(&to, "to", "the last day")
	flags.Var(&on, "on", "as of this day, and not today")
	flags.StringVar(&by, "by", "", "divide it by `WHAT`: "+strings.Join(bookGroupings, ", "))
	flags.BoolVar(&asJSON, "json", false, "write it as one JSON object")
	completeWith(command, "by", bookGroupings...)
	completeWith(command, "from")
	completeWith(command, "to")
	completeWith(command, "on")
	return command
}

// booked is `book --json`, and each of its groups.
type booked struct {
	Name       *string      `json:"name,omitempty"`
	Quoted     int          `json:"quoted"`
	Bound      int          `json:"bound"`
	Lost       int          `json:"lost"`
	Declined   int          `json:"declined"`
	Hit        book.Percent `json:"hit_percent"`
	Written    int64        `json:"written"`
	Retention  book.Percent `json:"retention_percent"`
	RateChange book.Percent `json:"rate_change_percent"`
	Adequacy   book.Percent `json:"adequacy_percent"`
	Earned     int64        `json:"earned"`
	Incurred   int64        `json:"incurred"`
	LossRatio  book.Percent `json:"loss_ratio_percent"`
	InForce    int64        `json:"in_force"`
	Groups     []booked     `json:"groups,omitzero"`
}

func bookedOf(name *string, f *book.Figures) booked {
	return booked{
		Name: name, Quoted: f.Quoted, Bound: f.Bound, Lost: f.Lost, Declined: f.Declined, Hit: f.Hit(), Written: f.Written,
		Retention: f.Retention(), RateChange: f.RateChange(), Adequacy: f.Adequacy(),
		Earned: f.Earned, Incurred: f.Losses.Incurred(), LossRatio: f.LossRatio(), InForce: f.InForce,
	}
}

func (a *app) book(desk *store.Service, span book.Span, on text.Date, by book.Grouping, asJSON bool) error {
	read, err := desk.Book(span, on)
	if err != nil {
		return err
	}
	total := read.Total()
	all := bookedOf(nil, &total)
	if by != book.Undivided {
		all.Groups = []booked{}
		for _, group := range read.Groups(by) {
			all.Groups = append(all.Groups, bookedOf(new(group.Name), &group.Figures))
		}
	}
	if asJSON {
		err = printJSON(a, all)
	} else {
		err = a.print("The book: " + span.String() + "\n\n" + quotingTable(all) +
			"\nAs of " + read.On.InWords() + "\n\n" + resultsTable(all))
		if total.ToCome > 0 {
			a.sayf("Retention leaves out %s whose renewal is still to come.", text.Counted(total.ToCome, "policy"))
		}
	}
	damaged := read.Damaged()
	if err == nil && damaged > 0 {
		return errDamagedQuotes(damaged, desk)
	}
	return err
}

func quotingTable(all booked) string {
	titles := []string{"Quoted", "Bound", "Lost", "Declined", "Hit", "Written", "Retention", "Rate", "Adequacy"}
	return bookTable(all, titles, func(b booked) []string {
		return []string{
			text.Grouped(b.Quoted), text.Grouped(b.Bound), text.Grouped(b.Lost), text.Grouped(b.Declined), b.Hit.String(),
			text.Dollars(b.Written), b.Retention.String(), b.RateChange.Signed(), b.Adequacy.String(),
		}
	})
}

func resultsTable(all booked) string {
	return bookTable(all, []string{"Earned", "Incurred", "Loss ratio", "In force"}, func(b booked) []string {
		return []string{text.Dollars(b.Earned), text.Dollars(b.Incurred), b.LossRatio.String(), text.Dollars(b.InForce)}
	})
}

// bookTable has a row for each group, and one for them all.
func bookTable(all booked, titles []string, figures func(booked) []string) string {
	rows := [][]string{append([]string{""}, titles...)}
	for _, group := range all.Groups {
		rows = append(rows, append([]string{clipped(cmp.Or(*group.Name, "(not given)"))}, figures(group)...))
	}
	rows = append(rows, append([]string{"All"}, figures(all)...))
	return columns("l"+strings.Repeat("r", len(titles)), rows)
}
