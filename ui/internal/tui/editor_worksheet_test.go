package tui

import (
	"strings"
	"testing"
)

func TestTheWorksheetMarksTheLineThatAFieldFeeds(t *testing.T) {
	u := withQuotes(t, haulage).resize(120, 35).types("<enter>").seesNo("▸")
	for field, step := range map[string]string{
		"power units": "6.A.3 Cargo premium", "limit per": "6.A.3 Cargo premium", "radius": "6.A.1 Loadline's risk points",
		"deductible": "6.B Deductible factor", "security": "6.A.3 Final rate",
	} {
		u.goesTo(field).sees("▸" + step)
	}
	u.goesTo("rates").sees("▸6.A.3 Rate").types("<end>").sees("▸6.A.3 Rate").resize(80, 24).sees("▸6.A.3 Rate")
}

func TestTheWorksheetFollowsTheCursorUnderItsHeadings(t *testing.T) {
	u := withQuotes(t, `{"coverages": [
		{"class": "aais-contractors-equipment", "items": [{"category": "crane", "value": 300000}, {"category": "other", "value": 90000}]},
		{"class": "motor-truck-cargo", "limit": 60000, "vehicles": 7, "commodity_class": 3, "refrigeration": {}}]}`).resize(120, 22)
	u.types("<enter>").sees("The whole quote", "─ Refrigeration ─").seesNo("Cranes load")
	u.types("<alt+2>").sees("─ Equipment ─", "▸2.A Cranes, 1 item").seesNo("The whole quote")
	u.types("<down>").sees("▸2.A Other equipment, 1 item")
	u.bunches(strings.Repeat("\x1b[<65;100;8M", 40)).sees("The whole quote", "› 2")
}
