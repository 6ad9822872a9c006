package cli

import (
	"cmp"
	"strings"

	"loadline/store/impact"
	"loadline/tables"
	"loadline/tables/text"
)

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
		if change = "+" + change; percent != "" {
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
