package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/impact"
)

func (a *app) impactCommand() *cobra.Command {
	var (
		on     dateFlag
		asJSON bool
	)
	command := &cobra.Command{
		Use:   "impact DIR",
		Short: "Show what a folder of tables would do to the saved quotes",
		Long: `Rates the latest revision of every saved quote on the newest edition in DIR for
its state, whatever the quote's own dates, and saves nothing. It gives the premium
before and after, in total, by class and by state, a histogram of the changes, the
biggest movers, and the quotes whose selected rates fall out of range. Archived
quotes are left out.

A policy is rated in its last version, with every mid-term change, for its whole
term, even if it was cancelled. Its ledger's total is not used.`,
		Example: `  loadline impact proposed
  loadline impact proposed --on 2027-07-01 --json`,
		Args:              takes("DIR"),
		ValidArgsFunction: completeFolder,
		RunE:              a.onDesk(func(o *store.Service, args []string) error { return a.impact(o, args[0], on, asJSON) }),
	}
	command.Flags().Var(&on, "on", "use the edition in force on this day, and not the newest")
	command.Flags().BoolVar(&asJSON, "json", false, "write the report as JSON")
	completeWith(command, "on")
	return command
}

func (a *app) impact(o *store.Service, dir string, on dateFlag, asJSON bool) error {
	library, err := a.libraryIn(dir)
	if err != nil {
		return err
	}
	proposal := impact.Proposal{Library: library, On: cmp.Or(on.Date, store.LastDay)}
	summary, bar := impact.NewSummary(proposal), a.newProgress(o)
	err = pipeline[[]impact.Saved, []impact.Outcome]{
		produce: func(send func([]impact.Saved) bool) error { return o.EachForImpact(send) },
		work:    func(quotes []impact.Saved) ([]impact.Outcome, error) { return impact.Rate(quotes, proposal), nil },
		consume: func(outcomes []impact.Outcome) error {
			summary.Add(outcomes)
			return nil
		},
		tick: func() error {
			bar.show(summary.Quotes)
			return nil
		},
	}.run()
	if bar.clear(); err != nil {
		return err
	}

	if summary.Finish(); asJSON {
		err = printJSON(a, summary)
	} else {
		err = a.print(impactText(summary))
	}
	if err == nil && len(summary.Damaged) > 0 {
		return errDamagedQuotes(len(summary.Damaged), o)
	}
	return err
}
