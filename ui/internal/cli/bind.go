package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
)

func (a *app) bindCommand() *cobra.Command {
	var (
		option    int
		met       bool
		waived    string
		terrorism string
	)
	command := &cobra.Command{
		Use:   "bind ID",
		Short: "Bind a final quote, and print its policy number",
		Long: `Binds a Quoted quote, enters its premium in the ledger, and prints its policy
number. Any conditions to bind must be met, or waived with a reason.
An indication, which was rated with an AAIS factor unset, cannot be bound.`,
		Example:           "  loadline bind Q-000142 --option 2 --conditions-met",
		Args:              takes("ID"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	command.RunE = a.onQuote(func(desk *store.Service, number store.Number, _ []string) error {
		q, err := desk.Read(a.who, number)
		if err != nil {
			return err
		}
		asked := store.Binding{Seen: q.Revisions, Option: option - 1, Conditions: q.Conditions(), Terrorism: strings.ToLower(terrorism)}
		for i := range asked.Conditions {
			asked.Conditions[i].Met, asked.Conditions[i].Waived = met, waived
		}
		bound, err := desk.Bind(a.who, number, asked)
		switch {
		case errors.Is(err, store.ErrConditions):
			return fmt.Errorf("%w\nAdd --conditions-met, or --waive-conditions with the reason", err)
		case errors.Is(err, store.ErrIndication):
			return fmt.Errorf("%w\nSet the company's factors: press , in the workstation, or edit %s\n"+
				"Then 'loadline finalize %s' rates it on them, and it can be bound",
				err, filepath.Join(desk.TablesDir, "settings.toml"), number)
		case err != nil:
			return err
		}
		offered := q.Version.Quote.OptionCount()
		if offered > 1 && !command.Flags().Changed("option") {
			a.sayf("Warning: %s offered %d options, and the first was bound.", number, offered)
		}
		a.warn(desk.BindCautions(q, asked))
		return a.print(bound.Policy + "\n")
	})
	flags := command.Flags()
	flags.IntVar(&option, "option", 1, "bind option `N`")
	flags.BoolVar(&met, "conditions-met", false, "record that every condition to bind is met")
	flags.StringVar(&waived, "waive-conditions", "", "bind with the conditions still open, for this `REASON`")
	flags.StringVar(&terrorism, "terrorism", "", "the insured's `ANSWER` to the offer of terrorism coverage: accepted or rejected")
	completeWith(command, "terrorism", store.TerrorismAccepted, store.TerrorismRejected)
	command.MarkFlagsMutuallyExclusive("conditions-met", "waive-conditions")
	return command
}

func (a *app) renewCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "renew ID",
		Short:             "Start a policy's renewal, and print its number",
		Long:              "Saves a new quote that starts at the policy's expiration, on the tables in force that day.",
		Args:              takes("ID"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onQuote(func(desk *store.Service, number store.Number, _ []string) error {
			q, err := desk.Read(a.who, number)
			if err != nil {
				return err
			}
			renewal, err := desk.Renew(a.who, number, false)
			if err != nil {
				return err
			}
			a.warn(q.RenewCautions())
			return a.print(renewal.String() + "\n")
		}),
	}
}
