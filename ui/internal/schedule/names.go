package schedule

import (
	"regexp"
	"slices"
	"strings"
)

const quantityNames = "quantity, qty, qnty, quan, count, units, no of units, number of units, no of items, number of items, pcs, pieces"

// usualNames are whole headers for each key, the most telling first.
var usualNames = map[string]string{
	keyDescription: "description, desc, descr, item description, equipment description, description of equipment, " +
		"equipment, equipment name, item name, year make model, machine, item, items, asset, property, name, " +
		"equipment type, type of equipment, type, details, exhibition, event, show, representative, rep, project, " +
		"location, address, premises, site, unit",
	keyYear:   "model year, year, yr, model yr, year built, yr built, year made, mfg year, mfg yr, year of manufacture, yom",
	keyMake:   "make, manufacturer, mfr, mfg, manuf, brand, make model, make and model, manufacturer model",
	keyModel:  "model, model no, model number, model name",
	keySerial: "serial number, serial no, serial, s n, ser no, vin, vin no, pin, id no, id number, identification number",
	keyCount:  quantityNames,
	Quantity:  quantityNames,
}

// tellingWords name a key wherever they stand in a header.
var tellingWords = map[string]string{
	keyDescription: "description, desc",
	keyMake:        "make, manufacturer",
	keySerial:      "serial, vin, s n",
	keyCount:       "qty, quantity",
	Quantity:       "qty, quantity",
}

// A namer knows the headers by which a set of columns may go.
type namer struct {
	fields    []fieldNames
	mainNames wordSet
}

type fieldNames struct {
	Column
	whole []string   // squeezed
	parts [][]string // runs of words
}

func newNamer(columns []Column) *namer {
	n := &namer{mainNames: wordSet{}}
	for _, c := range append(slices.Clone(columns), Column{Key: Quantity, Kind: Count}) {
		own := append(slices.Clone(c.Headers), c.name(), c.Key)
		if c.Main {
			for _, name := range own {
				n.mainNames[squeezed(name)] = true
			}
			delete(n.mainNames, "") // a bare list has no key, and a blank header names nothing
			continue
		}
		f := fieldNames{Column: c}
		for _, name := range slices.Concat([]string{c.Key}, own, commaList(usualNames[c.Key])) {
			f.whole = append(f.whole, squeezed(name))
		}
		// "Year" or "model" inside a longer header is too often something else.
		if _, usual := usualNames[c.Key]; usual {
			own = commaList(tellingWords[c.Key])
		}
		for _, name := range own {
			if words := headerWords(name); len(words) > 0 {
				f.parts = append(f.parts, words)
			}
		}
		n.fields = append(n.fields, f)
	}
	return n
}

func commaList(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(text, ", ")
}

// partial is the least rank of a header that only contains a field's name.
const partial = 1000

// rank says how well a header names the field: 0 is best, and -1 not at all.
func (f fieldNames) rank(words []string) int {
	if len(words) == 0 {
		return -1
	}
	if i := slices.Index(f.whole, strings.Join(words, "")); i >= 0 {
		return i
	}
	for _, part := range f.parts {
		if indexOfRun(words, part) >= 0 {
			return partial + len(words) - len(part)
		}
	}
	return -1
}

// A standing is how strong a claim a header has to be the Main column.
type standing int

const (
	notMoney     standing = iota // an hour meter, a premium
	unnamed                      // says nothing either way
	someMoney                    // cost new, replacement value
	plainValue                   // value, current value
	insuredValue                 // amount of insurance, limit
)

// A moneyName is what a header says about the amounts under it.
type moneyName struct {
	standing
	unit, total bool
	// bare is set for "Total" or "Amount", which say nothing of what is valued.
	bare bool
	// rival is set for "Building limit": perhaps the insured amount, perhaps not.
	rival bool
}

var (
	unitWords    = setOf("unit each ea per apiece")
	totalWords   = setOf("total totals extended ext extension line")
	fillerWords  = setOf("of the in to be for us usd dollars eur gbp cad equipment item s thousands millions k")
	insuredWords = setOf("insured insurance insurable ins scheduled limit limits tiv coverage")
	valueWords   = setOf("value values val valuation amount amt sum current requested")
	moneyWords   = setOf("value values val valuation amount amt cost price acv rcv fmv worth replacement appraised appraisal purchase msrp book")
	agreedWords  = setOf("agreed stated declared")
	formerWords  = setOf("prior previous expiring old last original")
	otherWords   = setOf("year yr date no number id serial vin code zip phone tag license model hours hrs miles mileage odometer " +
		"weight lbs tons capacity length age days qty quantity count rate percent premium deductible ded rent payment loan " +
		"tax depreciation type method basis name policy")
	// runTogether catches INSUREDVALUE and inservicecost, which have no word breaks.
	runTogether = regexp.MustCompile(`^(insured|scheduled|current|total|unit|[a-z]{3,}?)(value|cost|price|amount|limit)$`)
	inThousands = regexp.MustCompile(`(?i)\bthousands\b|(^|[($a-z] ?)['’]?000'?s?($|[) ])|\$ ?k\b|\(k\)|(\b[x]|[×*]) ?\$? ?1[,.]?000($|[) ])`)
	// M is a thousand to an underwriter and a million to most others.
	inEither   = regexp.MustCompile(`(?i)\(mm?\)`)
	inMillions = regexp.MustCompile(`(?i)\bmillions\b|\$ ?mm?\b`)
)

func (n *namer) money(header string) moneyName {
	all := headerWords(header)
	if len(all) == 1 {
		if parts := runTogether.FindStringSubmatch(all[0]); parts != nil {
			all = parts[1:]
		}
	}
	m := moneyName{standing: unnamed, unit: unitWords.hasAny(all), total: totalWords.hasAny(all)}
	words := slices.DeleteFunc(totalWords.without(unitWords.without(fillerWords.without(all))), allDigits)
	rest := strings.Join(words, " ")
	insured, former := insuredWords.hasAny(words), formerWords.hasAny(words)
	m.bare = rest == "amount" || rest == "amt" || rest == "" && (m.total || strings.Contains(header, "$") || slices.Contains(all, "usd"))
	switch {
	case insured && len(valueWords.without(insuredWords.without(words))) == 0:
		m.standing = insuredValue
	case rest == "value", rest == "values", rest == "current value", n.mainNames[strings.Join(all, "")]:
		m.standing = plainValue
	case otherWords.hasAny(words) && !isDatedValue(words):
		m.standing = notMoney
	case m.bare || insured || moneyWords.hasAny(words):
		m.standing, m.rival = someMoney, (insured || agreedWords.hasAny(words)) && !former
	}
	return m
}

// isDatedValue tells "Current year value" from "Replacement year".
func isDatedValue(words []string) bool {
	rest := set("year", "yr", "date", "policy").without(words)
	return !otherWords.hasAny(rest) && set("value", "limit", "cost").hasAny(rest)
}

// knows reports whether text is a header of any sort, and whether of money.
func (n *namer) knows(text string) (known, money bool) {
	if text == "" || len(text) > 80 {
		return false, false
	}
	if n.money(text).standing >= someMoney {
		return true, true
	}
	words := headerWords(text)
	return slices.ContainsFunc(n.fields, func(f fieldNames) bool { return f.rank(words) >= 0 }), false
}
