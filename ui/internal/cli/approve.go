package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
)

func (a *app) referCommand() *cobra.Command {
	var question string
	command := &cobra.Command{
		Use:               "refer ID",
		Short:             "Send a quote for approval, with a question",
		Long:              "Refers a quote by hand. No question is needed if it has a referral already, or goes past your authority.",
		Example:           `  loadline refer Q-000142 --question "Is the new route acceptable?"`,
		Args:              takes("ID"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onQuote(func(desk *store.Service, number store.Number, _ []string) error {
			return a.printStanding(desk.Refer(a.who, number, question))
		}),
	}
	command.Flags().StringVar(&question, "question", "", "the `TEXT` to ask the approver")
	return command
}

func (a *app) approveCommand() *cobra.Command {
	asked := store.Approving{Seen: store.Any}
	command := &cobra.Command{
		Use:   "approve ID",
		Short: "Approve a quote's open referrals",
		Long: `Records an approval of each open referral, as of today. It lapses if the figures
change. On a team's desk it takes the quote's stamp, so that you approve only what
you have read. Without the stamp it shows the figures, and the line to run.`,
		Example:           `  loadline approve Q-000142 --by "Home office" --note "Within treaty"`,
		Args:              takes("ID"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onQuote(func(desk *store.Service, number store.Number, _ []string) error {
			q, approved, err := desk.Approve(a.who, number, asked)
			if errors.Is(err, store.ErrUnseen) {
				return a.showWhatWaits(desk, number, asked, err)
			}
			if err != nil {
				return err
			}
			for _, referral := range approved {
				a.sayf("Approved: %s", referral.Message)
			}
			return a.printStanding(q, nil)
		}),
	}
	command.Flags().StringVar(&asked.By, "by", "", "the `NAME` of whoever gave the approval, if it is not you (not on a team's desk)")
	command.Flags().StringVar(&asked.Note, "note", "", "the `TEXT` to keep with the approval")
	command.Flags().StringVar(&asked.Stamp, "stamp", "", "the quote's `STAMP` as you read it (needed on a team's desk)")
	return command
}

// showWhatWaits adds to a refusal the figures as they now stand, and the line that approves them.
func (a *app) showWhatWaits(desk *store.Service, number store.Number, asked store.Approving, refusal error) error {
	q, err := desk.Read(a.who, number)
	if err != nil {
		return err
	}
	waiting, err := desk.Waiting(a.who, q)
	if err != nil {
		return err
	}
	figures := number.String() + ", " + q.Insured + ". " + waiting.What
	for _, referral := range waiting.Referrals {
		figures += "\n  " + referral.Message
	}
	for _, line := range waiting.Priced.Lines {
		figures += "\n\n" + line.Name() + ": " + store.Outcome(line.Line) + "\n" + strings.TrimRight(lineText(line), "\n")
	}
	again := ""
	if asked.Note != "" || asked.By != "" {
		again = ", with your other flags"
	}
	return fmt.Errorf("%w.\n\n%s\n\nTo approve that, run this%s:\n  loadline approve %s --stamp %s",
		refusal, figures, again, number, store.Stamp(&q.Summary))
}

func (a *app) sendBackCommand() *cobra.Command {
	asked := store.Approving{Seen: store.Any}
	command := &cobra.Command{
		Use:               "send-back ID --note TEXT",
		Short:             "Return a referred quote to its underwriter, unapproved",
		Args:              takes("ID"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onQuote(func(desk *store.Service, number store.Number, _ []string) error {
			if _, err := desk.SendBack(a.who, number, asked); err != nil {
				return err
			}
			return a.print(number.String() + " is sent back.\n")
		}),
	}
	command.Flags().StringVar(&asked.Note, "note", "", "the `TEXT` that says what to change")
	return command
}
