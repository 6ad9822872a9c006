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

var bookGroupings = []string{string(book.ByClass), string(book.ByProducer), string(book.ByUnderwriter), string(book.ByMonth)}

func (a *app) bookCommand() *cobra.Command {
	var (
		from, to dateFlag
		by       string
		asJSON   bool
	)
	command := &cobra.Command{
		Use:   "book",
		Short: "Show hit ratio, written premium, retention, rate change and adequacy",
		Long: `Shows how the book stands. A quote counts by its effective date, and for
retention a policy counts by its expiration. Both days of the range are included.

  hit        bound, of the quotes that have ever been final or bound
  written    what those policies' ledgers have charged
  retention  of the uncancelled policies that expire, those whose renewal is bound
  rate       the renewals' premium against their price at the expiring rates
  adequacy   the bound premium against its price at the suggestions`,
		Example: `  loadline book --from 2027-01-01 --to 2027-03-31
  loadline book --by producer --json`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	command.PreRunE = func(*cobra.Command, []string) error {
		if by = strings.ToLower(by); command.Flags().Changed("by") && !slices.Contains(bookGroupings, by) {
			return usagef("--by is %q; it may be %s", by, strings.Join(bookGroupings, ", "))
		}
		if err := (book.Span{From: from.Date, To: to.Date}).Check(); err != nil {
			return usagef("--from and --to: %w", err)
		}
		return nil
	}
	command.RunE = a.onDesk(func(o *store.Service, _ []string) error {
		return a.book(o, book.Span{From: from.Date, To: to.Date}, book.Grouping(by), asJSON)
	})
	flags := command.Flags()
	flags.Var(&from, "from", "the first day")
	flags.Var(&to, "to", "the last day")
	flags.StringVar(&by, "by", "", "divide it by `WHAT`: "+strings.Join(bookGroupings, ", "))
	flags.BoolVar(&asJSON, "json", false, "write it as one JSON object")
	completeWith(command, "by", bookGroupings...)
	completeWith(command, "from")
	completeWith(command, "to")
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
	Groups     []booked     `json:"groups,omitzero"`
}

func bookedOf(name *string, f *book.Figures) booked {
	return booked{name, f.Quoted, f.Bound, f.Lost, f.Declined, f.Hit(), f.Written, f.Retention(), f.RateChange(), f.Adequacy(), nil}
}

func (a *app) book(o *store.Service, span book.Span, by book.Grouping, asJSON bool) error {
	read, err := o.Book(span)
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
	} else if err = a.print("The book: " + span.String() + "\n\n" + bookTable(all)); total.ToCome > 0 {
		a.sayf("Retention counts as not renewed %s that are still in force; an earlier --to leaves them out.", text.Grouped(total.ToCome)+" of "+text.Grouped(total.Expiring))
	}
	if damaged := read.Damaged(); err == nil && damaged > 0 {
		return errDamagedQuotes(damaged, o)
	}
	return err
}

func bookTable(all booked) string {
	rows := [][]string{{"", "Quoted", "Bound", "Lost", "Declined", "Hit", "Written", "Retention", "Rate", "Adequacy"}}
	add := func(name string, b booked) {
		rows = append(rows, []string{
			clipped(name), text.Grouped(b.Quoted), text.Grouped(b.Bound), text.Grouped(b.Lost), text.Grouped(b.Declined), b.Hit.String(),
			text.Dollars(b.Written), b.Retention.String(), b.RateChange.Signed(), b.Adequacy.String(),
		})
	}
	for _, group := range all.Groups {
		add(cmp.Or(*group.Name, "(not given)"), group)
	}
	add("All", all)
	return columns("lrrrrrrrrr", rows)
}
