package cli

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/impact"
	"loadline/tables"
	"loadline/tables/text"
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
		RunE:              a.onDesk(func(desk *store.Service, args []string) error { return a.impact(desk, args[0], on, asJSON) }),
	}
	command.Flags().Var(&on, "on", "use the edition in force on this day, and not the newest")
	command.Flags().BoolVar(&asJSON, "json", false, "write the report as JSON")
	completeWith(command, "on")
	return command
}

func (a *app) impact(desk *store.Service, dir string, on dateFlag, asJSON bool) error {
	library, err := a.libraryIn(dir)
	if err != nil {
		return err
	}
	proposal := impact.Proposal{Library: library, On: cmp.Or(on.Date, store.LastDay)}
	summary, bar := impact.NewSummary(proposal), a.newProgress(desk)
	err = pipeline[[]impact.Saved, []impact.Outcome]{
		produce: func(send func([]impact.Saved) bool) error { return desk.EachForImpact(send) },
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
	bar.clear()
	if err != nil {
		return err
	}

	summary.Finish()
	if asJSON {
		err = printJSON(a, summary)
	} else {
		err = a.print(impactText(summary))
	}
	if err == nil && len(summary.Damaged) > 0 {
		return errDamagedQuotes(len(summary.Damaged), desk)
	}
	return err
}

const histogramWidth = 40

func impactText(r *impact.Summary) string {
	heading := "Impact of " + r.Edition + "\n"
	for _, state := range r.States {
		if state.State != "" {
			heading += "  In " + tables.StateName(state.State) + ": " + state.Edition + "\n"
		}
	}
	heading += text.Counted(r.Quotes, "saved quote") + ", of which " + text.Grouped(r.Compared) + " compared. Nothing was saved.\n"
	if r.Policies > 0 {
		heading += "Of those, " + text.Grouped(r.Policies) + " bound or since cancelled: each is rated in its last version, with every\n" +
			"change, for its whole term. Before is at its own rates, not its ledger's total.\n"
	}
	if r.Unpriced > 0 {
		heading += "Left out: " + text.Counted(r.Unpriced, "quote") + " saved with no premium.\n"
	}
	if len(r.Damaged) > 0 {
		heading += "Left out as damaged: " + strings.Join(r.Damaged, ", ") + ".\n"
	}
	parts := []string{heading}
	if r.Compared > 0 {
		parts = append(parts, classesText(r))
		if len(r.States) > 0 {
			parts = append(parts, statesText(r.States))
		}
		parts = append(parts, histogramText(r.Histogram))
	}
	if len(r.Movers) > 0 {
		rows := [][]string{{"Number", "Insured", "Before", "After", "Change", ""}}
		for _, mover := range r.Movers {
			rows = append(rows, shiftRow(mover.ID, clipped(mover.Insured), mover.Shift))
		}
		parts = append(parts, "Biggest movers\n"+columns("llrrrr", rows))
	}
	if len(r.OutOfRange) > 0 {
		parts = append(parts, "Selected rates that fall out of range (these quotes are not in the sums)\n"+problemsText(r.OutOfRange))
	} else if r.Quotes > 0 {
		parts = append(parts, "No selected rate falls out of range.\n")
	}
	if len(r.Problems) > 0 {
		parts = append(parts, "Other problems on these tables (these quotes are not in the sums)\n"+problemsText(r.Problems))
	}
	return strings.Join(parts, "\n")
}

func classesText(r *impact.Summary) string {
	rows := [][]string{{"Class", "Coverages", "Before", "After", "Change", ""}}
	for _, class := range r.Classes {
		count := ""
		if class.Coverages > 0 {
			count = text.Grouped(class.Coverages)
		}
		rows = append(rows, shiftRow(class.Name, count, class.Shift))
	}
	return columns("lrrrrr", append(rows, shiftRow("Total", "", r.Shift)))
}

func statesText(states []impact.State) string {
	rows := [][]string{{"State", "Quotes", "Before", "After", "Change", ""}}
	for _, state := range states {
		rows = append(rows, shiftRow(cmp.Or(tables.StateName(state.State), "Any other, or none"), text.Grouped(state.Quotes), state.Shift))
	}
	return columns("lrrrrr", rows)
}

func shiftRow(first, second string, s impact.Shift) []string {
	change, percent := text.Dollars(s.Change), ""
	if s.Percent != "" {
		percent = s.Percent + "%"
	}
	if s.Change > 0 {
		change = "+" + change
		if percent != "" {
			percent = "+" + percent
		}
	}
	return []string{first, second, text.Dollars(s.Before), text.Dollars(s.After), change, percent}
}

func histogramText(bars []impact.Bar) string {
	most := 1
	for _, bar := range bars {
		most = max(most, bar.Quotes)
	}
	var rows [][]string
	for _, bar := range bars {
		length := (bar.Quotes*histogramWidth + most - 1) / most // Rounded up, so that one quote shows.
		rows = append(rows, []string{bar.Label, text.Grouped(bar.Quotes), strings.Repeat("#", length)})
	}
	return "Quotes by change in premium\n" + columns("lrl", rows)
}

func problemsText(problems []impact.Problem) string {
	var rows [][]string
	for _, p := range problems {
		rows = append(rows, []string{p.ID, clipped(p.Insured), text.Dollars(p.Before), p.Field + ": " + p.Message})
	}
	return columns("llrl", rows)
}
