package tui

import (
	"strings"
	"testing"
)

const kilnClass = `effective = 2026-01-01
[kilns.class]
label = "Kilns"
amount = "limit"
[[kilns.steps]]
ask = "limit"
kind = "money"
[[kilns.steps]]
ask = "vented"
kind = "flag"
default = true
[[kilns.steps]]
pick = "rate"
range = "RANGE(1, 2)"
[[kilns.steps]]
charge = "kilns"
formula = "rate * limit / 100 * IF(vented, 1, 2)"
[[kilns.examples]]
coverage = {}
refused = true
`

func TestAnOwnClassIsQuotedAndFollowsItsFile(t *testing.T) {
	u := newUser(t)
	edit := func(old, now string) { u.file("tables/kilns.toml", strings.Replace(kilnClass, old, now, 1)); u.pause() }
	edit("", "")
	u.starts("kilns").types("100k<enter>").sees("Premium $1,500", "› Vented [✓] Yes")
	u.types("n").sees("Premium $3,000", "Vented [ ] No").types("<end>").sees("Premium $4,000")

	edit(`kind = "money"`, "kind = \"money\"\nlabel = \"Value of the kilns\"")
	u.sees("Value of the kilns", "Premium $4,000")
	edit("rate * limit", "rate * limt")
	u.sees("kilns.toml, line 17", "Premium $4,000")

	// Once it is saved it keeps its class, until it is asked to take the newer one.
	edit("", "")
	u.types("<ctrl+s><enter>")
	edit("1, 2)\"\n[[kilns.examples]]", "1, 2.5)\"\n[[kilns.examples]]")
	u.sees("Premium $4,000", "the premium would be $5,000").types("<ctrl+r>").sees("Premium $5,000")
}

func TestAClassOfOneStateOrALaterDayStartsItsQuoteThere(t *testing.T) {
	u := newUser(t)
	u.file("tables/kilns.toml", strings.Replace(kilnClass, "effective = 2026-01-01", "effective = 2029-01-01\nstates = [\"OR\"]", 1))
	u.types("nkilns<enter>").sees("Kilns is offered only from Jan 1, 2029 in OR", "Oregon")
	u = u.leaves().types("tkilns<enter>").sees("Rate book · Oregon · Kilns", "kilns = rate * limit / 100")
	u.types("<left>").sees("does not offer the class")
}

func TestASavedQuoteTakesTheNewerTablesToAddAClassThatOnlyTheyHave(t *testing.T) {
	u := withQuotes(t, haulage)
	u.file("tables/kilns.toml", kilnClass)
	u.types("<enter><ctrl+a>kilns<enter>").sees("› Limit").types("100k").sees("Premium $6,540")
}
