package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/tables/text"
)

// The commands that save a quote's next revision.

func (a *app) reviseCommand() *cobra.Command {
	var asked store.Revising
	command := &cobra.Command{
		Use:   "revise ID FILE",
		Short: "Save a quote file as a quote's next revision",
		Long: `Saves the file as the next revision, rated on the tables in force on its effective
date. A final quote becomes a draft again, unless only its notes have changed. A file
that would undo what was saved since it was exported is refused.`,
		Example: "  loadline revise Q-000142 ridge.json",
		Args:    takes("ID", "FILE"),
		RunE: a.onQuote(func(desk *store.Service, number store.Number, rest []string) error {
			file, err := a.onlyQuote(rest[0])
			if err != nil {
				return err
			}
			return a.printStanding(desk.Revise(a.who, number, file, asked))
		}),
	}
	command.Flags().StringVar(&asked.Note, "note", "", "the `TEXT` to keep with the revision")
	command.Flags().BoolVar(&asked.Force, "force", false, "save it even if it undoes what was saved since the file was exported")
	return command
}

func (a *app) finalizeCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "finalize ID",
		Short:             "Save a quote as final, or list what it still needs",
		Args:              takes("ID"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: a.onQuote(func(desk *store.Service, number store.Number, _ []string) error {
			q, cautions, err := desk.Finalize(a.who, number)
			if unfinished, is := errors.AsType[store.Unfinished](err); is {
				list := ""
				for _, finding := range unfinished.Open {
					list += "\n  " + described(finding)
					if finding.Subject != "" {
						list += " (a referral, which needs approval)"
					}
				}
				return fmt.Errorf("%s is not final: %s still open:%s", number, text.Counted(len(unfinished.Open), "point"), list)
			}
			a.warn(cautions)
			return a.printStanding(q, err)
		}),
	}
}

// printStanding says where a quote stands after an operation, unless that failed.
func (a *app) printStanding(q store.Record, err error) error {
	if err != nil {
		return err
	}
	if n := len(q.Ledger); n > 0 {
		return a.print(fmt.Sprintf("%s has entry %d: %s.\n", q.Number, n, store.Due(q.Ledger[n-1].Due)))
	}
	premium := "with no premium yet"
	if q.Premium != nil {
		premium = "at " + text.Dollars(*q.Premium)
	}
	return a.print(fmt.Sprintf("%s revision %d is %s, %s.\n", q.Number, q.Revisions, q.Status, premium))
}
