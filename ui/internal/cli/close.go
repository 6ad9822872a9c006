package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/tables/text"
)

func (a *app) closeCommand() *cobra.Command {
	var (
		why   store.Closing
		price string
	)
	command := &cobra.Command{
		Use:               "close ID declined|lost",
		Short:             "Mark a quote as declined, or as lost to another insurer",
		Example:           `  loadline close Q-000142 lost --reason Price --competitor "Present carrier" --price 4,200`,
		Args:              takes("ID", "declined or lost"),
		ValidArgsFunction: cobra.FixedCompletions([]string{"declined", "lost"}, cobra.ShellCompDirectiveNoFileComp),
		RunE: a.onQuote(func(desk *store.Service, number store.Number, rest []string) (err error) {
			to, known := map[string]store.Status{"declined": store.Declined, "lost": store.Lost}[strings.ToLower(rest[0])]
			if !known {
				return usagef("a quote is closed as declined or lost, not as %q", rest[0])
			}
			if price != "" {
				if why.Price, err = text.ReadNumber(price); err != nil {
					return usagef("--price: %w", err)
				}
			}
			return a.printStanding(desk.Close(a.who, number, store.Any, to, why))
		}),
	}
	flags := command.Flags()
	flags.StringVar(&why.Reason, "reason", "", "why, as `TEXT`")
	flags.StringVar(&why.Competitor, "competitor", "", "the `NAME` of the insurer that won it")
	flags.StringVar(&price, "price", "", "the `AMOUNT` at which it was won")
	return command
}

func (a *app) reopenCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "reopen ID",
		Short:             "Take a declined or lost quote back to where it stood",
		Args:              takes("ID"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onQuote(func(desk *store.Service, number store.Number, _ []string) error {
			return a.printStanding(desk.Reopen(a.who, number))
		}),
	}
}
