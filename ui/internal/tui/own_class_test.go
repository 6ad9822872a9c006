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

func TestAnOwnListIsReadByItsMoneyOrElseItsCount(t *testing.T) {
	const lifts = `[[kilns.steps]]
ask = "lifts"
kind = "list"
[[kilns.steps]]
ask = "tons"
in = "lifts"
kind = "count"
[[kilns.steps]]
ask = "limit"
default = "=SUM(tons) * 1000"`
	class := strings.Replace(kilnClass, "[[kilns.steps]]\nask = \"limit\"", lifts, 1)
	read := func(class, rows string) *user {
		u := newUser(t)
		u.file("tables/kilns.toml", class)
		return u.starts("kilns").types("<ctrl+o>" + u.file("lifts.csv", rows) + "<enter>")
	}
	const rows = "No.,Description,Qty,Value,Tons\n1,Press,2,\"$90,000\",30\n2,Lathe,3,\"$8,000\",5\n,Total,,\"$98,000\",35\n"
	read(class, rows).sees("2 lifts, 35", "✓ the file's own total is 35", "Tons ← Tons").types("<enter>").sees("Premium $525")
	read(class, "Description,Value\nPress,90000\nLathe,8000\n").sees("Which is the tons to use?")
	stock := strings.NewReplacer("tons", "stock", `"count"`, `"money"`).Replace(class)
	read(stock, "Location,Stock Value,Class\nShop,90000,3\nAnnex,8000,6\n").sees("2 lifts, $98,000", "Stock ← Stock Value")
	read(strings.Replace(class, `"count"`, `"rate"`, 1), rows).sees("no column of money or count")
}
