package tables_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
)

// A probe is a priced quote of one coverage, with the charges that the manuals give it.
type probe struct {
	name, class string
	quote       *quote.Value
	charges     []rating.Charge
}

func (p probe) rate(e *tables.Edition, detail rating.Detail) *rating.Result {
	return rating.Rate(p.quote, rating.Request{Tables: e, Today: day("2027-03-01"), Detail: detail})
}

func probes() (all []probe) {
	for line := range strings.Lines(read("../rating/testdata", "generated.jsonl")) {
		var c struct {
			Name  string
			Quote json.RawMessage
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			panic(err)
		}
		p := probe{name: c.Name, quote: must(quote.Parse(string(c.Quote)))}
		if result := p.rate(tables.Builtin(), rating.Premiums); result.Priced() && len(result.Coverages) == 1 {
			p.class, p.charges = result.Coverages[0].Class, result.Coverages[0].Charges
			all = append(all, p)
		}
	}
	return all
}

// misreading says how rating stumbled on a cell that it does not expect: it blames
// the tables, or a charge vanishes from a quote that still looks priced.
func (p probe) misreading(e *tables.Edition) string {
	result := p.rate(e, rating.Premiums)
	for _, problem := range result.Problems {
		if strings.Contains(problem.Message, "rate table") {
			return problem.Message
		}
	}
	for _, was := range p.charges {
		mayBeFree := was.ID == "minimum" || was.ID == "rental_reimbursement" || strings.HasPrefix(was.ID, "excess_")
		kept := func(c rating.Charge) bool { return c.ID == was.ID && c.Premium >= 0 }
		if result.Priced() && !mayBeFree && !slices.ContainsFunc(result.Coverages[0].Charges, kept) {
			return "the charge " + was.ID + " is lost"
		}
	}
	return ""
}

func TestRatingReadsEveryCellThatPassesTheChecks(t *testing.T) {
	all, passed := probes(), 0
	for _, table := range tables.Builtin().Tables() {
		var reached []probe
		for i, p := range all {
			shared := table.Section == "general" || table.Section == "commodities" || table.Section == "aais" ||
				table.Section == "aais-floaters"
			if strings.HasPrefix(p.class, table.Section) && !shared || shared && i%8 == 0 {
				reached = append(reached, p)
			}
		}
		for i, row := range table.Rows {
			if i > 1 && i < len(table.Rows)-1 {
				continue // The rows between are read as these are.
			}
			for _, cell := range []string{"refer", "none", "below 1", "drop", "0", "1", "-1", "1 to 2", "-99.9 to 99.9", "100000000000"} {
				cells := strings.Repeat(fmt.Sprintf("%q,", cell), max(1, len(table.Columns)))
				text := fmt.Sprintf("[%s.%s]\n%q = [%s]", table.Section, table.Name, row.Key, cells)
				e, err := tables.Overlaid([]byte(dated + text))
				if err != nil {
					continue
				}
				passed++
				for _, p := range reached {
					if how := p.misreading(e); how != "" {
						t.Fatalf("%s\npasses the checks, but in %s: %s", text, p.name, how)
					}
				}
			}
		}
	}
	if passed < 500 {
		t.Errorf("only %d editions passed the checks, too few to show anything", passed)
	}
}

func FuzzEdition(f *testing.F) {
	for _, seed := range []string{
		"name = 'x'\n[transit.modifications]\nsafety = '-5 to +5'\nmanagement = 'drop'",
		"[transit.per-vehicle]\ncolumns = ['1', '2 to 5']\n'up to 9' = [1, 2]\n'over 9' = ['refer', '1 to 2']",
		"[scheduled-property.deductibles]\n'1,000 to 1,999' = 'none'\n'2,000 to under 2,500' = 'below .9'",
		"[mini-computer.figures]\ntransit-percent = 0\n[commodities.settled]\n'A b' = 5",
		"[contractors-equipment.keywords]\ncrane = ['?a + b if feet > 5', '*']",
		"[aais.factors]\nincome = \"\"\"\n1\"\"\"\n[[x]]\ny = {z = [[",
	} {
		f.Add([]byte(dated + seed))
	}
	all := probes()
	f.Fuzz(func(t *testing.T, data []byte) {
		e, err := tables.Overlaid(data)
		if err != nil {
			if strings.ContainsAny(err.Error(), "\x1b\r\x00") {
				t.Fatalf("%q can drive a terminal", err)
			}
			return
		}
		restored := must(tables.Restore(e.Snapshot()))
		if changes := tables.Diff(e, restored); len(changes) > 0 {
			t.Fatalf("the snapshot loses %v", changes)
		}
		for i := len(data) % 10; i < len(all); i += 10 {
			if a, b := all[i].rate(e, rating.Form), all[i].rate(restored, rating.Premiums); a.Priced() && a.Premium != b.Premium {
				t.Fatalf("%s rates %d, and %d once restored", all[i].name, a.Premium, b.Premium)
			}
		}
	})
}
