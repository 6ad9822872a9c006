package tui

import (
	"testing"

	"loadline/ui/internal/tui/shell"
)

// nineTrucks has a manual premium of $10,000, which the range lets run from $8,980 to $11,020.
const nineTrucks = `{"insured": "Ridge Haulage", "effective": "2027-01-01", "coverages": [
	{"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 90703, "vehicles": 9, "commodity_class": 3}]}`

// withLosses gives nineTrucks a record of nearly five years.
func withLosses(rows string) string {
	return `{"loss_run": {"from": "2022-01-01", "valued": "2026-12-01"}, "losses": [` + rows + `], ` + nineTrucks[1:]
}

const (
	oneLoss = `{"date": "2026-06-01", "description": "Overturn", "incurred": 20000}`
	lossRun = "Losses from 1/1/2022\nValued as of 12/1/2026\nClaim\tDate of loss\tCause\tStatus\tPaid\tReserve\n" +
		"A-1\t6/1/2025\tOverturn\tOpen\t48,000\t15,000\nA-2\t6/1/2024\tTheft\tClosed\t8,000\t0\n"
)

func TestAPastedLossRunGivesTheExperiencePriceAndMovesNoPremium(t *testing.T) {
	u := withQuotes(t, nineTrucks).types("<enter><alt+3>").sees("Add loss").seesNo("Experience").pastes(lossRun)
	u.sees("2 losses, $71,000", "Incurred ← Paid + Reserve", "From Jan 1, 2022 · Valued as of Dec 1, 2026").types("<enter>")
	u.sees("Premium $10,000", "largest $63,000, 1 open", "Incurred $0 $0 $8,000 $63,000 $0 $71,000", "Of premium 0% 0% 80% 630% 0% 144%",
		"Experience × 1.254 on Loadline's starting figures", "◇ suggested $10,000 ● quoted $10,000 ■ experience $12,540",
		"floor $8,980 [━━━━━━━━━━━━◇●━━━━━━━━━━━━] ceiling $11,020 ··················■")
	u.resize(120, 35).sees("Losses 0 0 1 1 0 2", "Premium $10,000 $10,000 $10,000 $10,000 $9,151 $49,151")
	u.types("<ctrl+w>").sees("Credibility 49,180 ÷ (49,180 + 100,000) .330").types("<esc><ctrl+z>").seesNo("Experience", "Overturn")
}

func TestLossesAreTyped(t *testing.T) {
	u := withQuotes(t, nineTrucks).types("<enter><alt+3>6/1/25<enter>Overturn<enter>63k<enter><enter>").sees("› + Add loss")
	u.sees("No experience price: it needs the first day of the loss run").types("<enter>").sees("› Record from")
	u.types("1/1/26<enter>12/1/26").sees("too thin to believe, as it covers less than a year")
	u.types("<up>1/1/25").sees("Experience × 1.", "too thin to believe; on Loadline's starting figures", "Premium $10,000")
}

func TestEnterPassesOverTheLosses(t *testing.T) {
	for _, file := range []string{nineTrucks, withLosses(oneLoss)} {
		u := withQuotes(t, file).types("<enter>").goesTo("Commodity class")
		u.types("<enter>").sees("› Area of operations")
	}
}

func TestOneKeyAimsAtTheExperiencePriceAndDraftsTheReason(t *testing.T) {
	u := withQuotes(t, withLosses(oneLoss)).types("<enter><alt+5>").sees("■ experience $10,700").types("e")
	const reason = "Loss experience: 1 loss in 4.9 years, $20,000 capped and trended, against $14,754 expected"
	u.sees("The experience price is $10,700", "1.225 1.311", "Loss experience: 1 loss in 4.9 years").types("<esc>").sees("Premium $10,000")
	u.types("<f5>y").sees("Premium $10,702", "● quoted $10,702", "Reason Loss experience: 1 loss")
	u.types("<f5>").sees("that is where they are now")
	u.types("<ctrl+e>").reads("$10,702").seesNo("xperience", "$10,700", "Overturn").types("<tab>").reads(reason, "Experience price")
}

func TestAtTheFloorTheExperiencePriceSaysSo(t *testing.T) {
	u := withQuotes(t, withLosses("")).types("<enter><ctrl+f>").sees("■··", "·· floor $8,980 [", "■ experience $8,020")
	u.types("<f5>").sees("The manual allows no less than $8,980", "no losses in 4.9 years").types("y").sees("Premium $8,980")
}

func TestACompanysFiguresTakeThePlaceOfTheStartingOnes(t *testing.T) {
	u := withQuotes(t, withLosses(oneLoss)).types("<enter><alt+5>").sees("starting figures").types("<f2>")
	u.goesToSetting("Expected loss ratio").sees("starting figure, 50").types("60<tab>4<tab>25,000<tab>40<tab>100000<ctrl+s>")
	u.sees("■ experience $10,260", "Premium $10,000").seesNo("starting figures")
}

func TestASecondLossRunCountsNoClaimTwice(t *testing.T) {
	later := "Losses from 1/1/2025\nValued as of 12/20/2026\nClaim\tDate of loss\tPaid\nA-1\t6/1/2025\t50,000\nB-9\t2/1/2026\t700\n"
	u := withQuotes(t, nineTrucks).types("<enter><alt+3>").pastes(lossRun).types("<enter>").pastes(later).types("<enter>")
	u.sees("Add or replace?", "It has 1 of these").types("a").sees("3 losses $58,700", "Jan 1, 2022", "Dec 20, 2026").seesNo("1 open")
	u.pastes(later).types("<enter>r").sees("2 losses $50,700", "Record from Wed, Jan 1, 2025")
}

func TestALossRunOfNoLossesIsACleanRecord(t *testing.T) {
	u := withQuotes(t, nineTrucks).types("<enter><alt+3>").pastes("Valued as of 12/1/2026\nNo losses\n")
	u.sees("The file lists none", "No first day; type it under Losses").types("<enter>").sees("› Record from")
	u.types("1/1/22").sees("No losses in 5 years", "■ experience $8,020")
}

func TestALossRunWithADoubtfulTotalIsAskedAbout(t *testing.T) {
	u := withQuotes(t, nineTrucks).types("<enter><alt+3>")
	u.pastes(lossRun + "A-3\t7/1/2026\tFire\tOpen\tlots\t0\nTotal\t\t\t\t60,000\t15,000\n")
	u.types("<enter>").sees("The total may be wrong", "the file's own total is $75,000", "1 row").types("y").sees("2 losses $71,000")
}

func TestALossRunFindsItsPlaceFromAnyStep(t *testing.T) {
	u := withQuotes(t, nineTrucks).types("<enter><alt+2>")
	u.pastes(u.file("run.tsv", lossRun)).sees("Preview · run.tsv").types("<enter>").sees("■ experience $12,540")

	u = newUser(t).types("ncontractors aais<enter><alt+2>").pastes(lossRun).sees("This looks like a loss run")
	u.types("y").sees("2 losses, $71,000").types("<enter>").sees("Overturn").types("<alt+2>").sees("none yet")
}

func TestTheLossesFitAnyWindow(t *testing.T) {
	u := withQuotes(t, withLosses(oneLoss+`, {"date": "2023-02-01", "incurred": 99999999999.99}`)).types("<enter>")
	for _, size := range [][2]int{{shell.LeastWidth, shell.LeastHeight}, {80, 20}, {80, 24}, {110, 20}, {200, 60}} {
		for _, keys := range []string{"<alt+3>", "<enter>", "<esc><alt+5>", "<ctrl+f>"} {
			u.resize(size[0], size[1]).types(keys).sees("›")
			if len(u.app.Frame) != size[1] {
				t.Fatalf("%d lines in a window of %v:\n%s", len(u.app.Frame), size, u.screen())
			}
		}
	}
}
