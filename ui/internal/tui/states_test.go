package tui

import "testing"

const westEdition = "effective = 2026-01-01\nname = 'West'\nstates = ['CA', 'OR']\n[motor-truck-cargo.deductibles]\n500 = 10"

func TestTheStateIsAskedFirstAndChoosesTheRates(t *testing.T) {
	u := withQuotes(t, haulage)
	u.file("tables/west.toml", westEdition)
	u.types("<enter>").goesTo("State").sees("Effective", "$5,040").types("ca<enter>").sees("$4,536")
	u.types("<ctrl+s><enter>").goesTo("State").types("tx<enter>").sees("$5,040")
}

func TestTheRateBookSaysWhichStateItShows(t *testing.T) {
	u := newUser(t).resize(100, 120)
	u.file("tables/west.toml", westEdition)
	u.types("tcargo<enter>").sees("Rate book · All states").seesNo("the manual has")
	u.types("sor<enter>").sees("Rate book · Oregon", "for OR", "500 10 *")
}
