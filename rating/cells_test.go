package rating_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
)

// Every cell of the manuals, at both edges of its band. The expected figures are
// written out here, apart from the tables, and are reached through Rate.

// A grid puts each value of a row for ROW in a coverage, and each of a column for COLUMN.
// A row reads "values: cells", and the values of one band are joined by slashes.
type grid struct {
	coverage string
	columns  string
	// observed is the path of a pick, whose range the cell gives, or the label of a step.
	observed string
	rows     []string
}

var grids = []grid{
	{`"class": "aais-contractors-equipment", "items": [{"category": "ROW", "value": 1000, "load": null}]`, "", "loads.ROW",
		[]string{"crane: .75~2", "asphalt-plant: .75~1.75", "small-tools: 1.5~5", "waterborne: 1~2", "trailer: .75~1.5"}},
	{`"class": "aais-contractors-equipment", "items": [{"category": "other", "value": "ROW"}, {"category": "crane", "value": 3000000}]`,
		"", "loads.other",
		[]string{Small + ".5~1.5", "500000.01/2000000: .4~.75", Large + ".25~.7"}},
	{AAISItem + `, "deductible": ROW`, "", "Deductible factor",
		[]string{"1/500/2499.99: 1", "2500: .85", "5000: .8", "10000: .75", "2500.01/7500/0: problem", "10000.01: refer"}},
	{AAISItem + `, "below_surface_exclusion": true`, "", "Below-ground exclusion", []string{"-: .98"}},
	{`COLUMN, "rental_reimbursement": {"limit": ROW}`, AAISItem + "|" + MobileItem, "rental_reimbursement.charge",
		[]string{"2999.99: none none", "3000/15000: 100~500 100~500", "15000.01: refer refer"}},
	{CompanyItem + `, "rental_reimbursement": {"limit": ROW, "included_limit": COLUMN}`, "0|20000", "rental_reimbursement.charge",
		[]string{"1/15000: 100~500 none", "15000.01/20000: refer none", "20000.01: refer refer"}},
	{`COLUMN, "ROW": {"amount": 1000}`, AAISItem + "|" + CompanyItem + "|" + MobileItem, "ROW.factor",
		[]string{"leased_from_others: 1.5~2 1.5~2 1.5~2", "leased_to_others: 1.5~2 1.5~2 problem"}},

	{`"theft": "ROW", COLUMN`, `"class": "aais-exhibition", "exhibitions": [{"days": 1, "limit": 1}]|` +
		`"class": "aais-sales-representative", "representatives": [{"limit": 1}]|"class": "aais-scheduled-unlocated", "limit": 1`, "load",
		[]string{"low: .06~.14 1.5~2.49 .2~.49", "moderate: .15~.24 2.5~3.49 .5~.79", "high: .25~.375 3.5~4.5 .8~1.25"}},
	{
		`"class": "aais-ROW", ` + Located, "", "load", []string{
			"bailee/scheduled-premises: .05~.2", "patterns-dies/mobile-premises: .05~.35",
		},
	},
	{
		`"class": "aais-mobile-unrestricted", "items": [{"value": "ROW"}]`, "", "load",
		[]string{Small + ".75~1.5", "500000.01/2000000: .5~.74", Large + ".25~.49"},
	},
	{
		`"class": "aais-bailee", "deductible": ROW, ` + Located, "", "Deductible factor",
		[]string{"null/250: 1", "500: .95", "1000: .9", "100/2500: problem"},
	},
	{
		`"class": "aais-bailee", "earthquake": {"mmi": ROW}, ` + Located, "", "earthquake.load",
		[]string{"1/8: .005~.05", "9: .06~.065", "10/12: refer", "0/13: problem"},
	},
	{
		`"class": "aais-bailee", "flood": {"special_hazard_area": ROW}, ` + Located,
		"", "flood.load", []string{"false: .01~.15", "true: refer"},
	},
	{MobileItem + `, "tools": {"limit": 1000}`, "", "tools.load", []string{"-: 1~2.5"}},
	{
		MobileItem + `, "tools": {"limit": 1000, "deductible": ROW}`,
		"", "Tools deductible factor", []string{"100: 1.05", "null/250: 1", "500: .95", "1000: .9"},
	},

	{`"class": "builders-risk", "limit": 1, "construction": "ROW", "protection_class": COLUMN`, "1/4|5/6|7/8|9/10|0/11", "rate", []string{
		"fire-resistive: .09~.14 .11~.16 .13~.18 .23~1 problem", "noncombustible: .11~.15 .12~.17 .14~.19 .24~2 problem",
		"masonry: .13~.18 .15~.2 .17~.22 .27~3 problem", "frame: .18~.23 .2~.25 .22~.27 .32~4 problem"}},
	{`COLUMN, "earthquake": {"zone": ROW}`, Project + "/" + Job, "earthquake.load", []string{"1: .1~2.5", "3: .05~1.15", "2: problem"}},
	{Project + `, "earthquake": {"county": "ROW"}`, "", "earthquake.load", []string{
		"Amador/Butte/Calaveras/Colusa/El Dorado/Fresno/Glenn/Kings/Lassen/Madera/Mariposa/Merced/Modoc/Nevada/Placer/Plumas/Sacramento/" +
			"San Joaquin/Shasta/Sierra/Siskiyou/Stanislaus/Sutter/Tehama/Trinity/Tulare/Tuolumne/Yolo/YUBA: .05~1.15",
		"Alameda/Alpine/Contra Costa/Del Norte/Humboldt/Imperial/Inyo/Kern/" +
			"Lake/los angeles/Marin/Mendocino/Mono/Monterey/Napa/Orange/Riverside/" +
			"San Benito/San Bernardino/San Diego/San Francisco/San Luis Obispo/" +
			"San Mateo/Santa Barbara/Santa Clara/Santa Cruz/Solano/Sonoma/Ventura: .1~2.5",
		"Toulumne/Multnomah: problem"}},
	{`COLUMN, "flood": {"ROW": true}`, Project + "/" + Job, "flood.load", []string{"flood_plain/unusual_exposure: refer"}},
	{`COLUMN, "flood": {}`, Project + "|" + Job, "flood.load", []string{"-: .01~.1 .01~.15"}},
	{Project + `, "ROW": {"limit": 1}`, "", "ROW.factor", []string{"soft_costs/rental_income: 1.05~1.5"}},
	{`COLUMN, "deductible": ROW`, Project + "/" + Job + "|" + Trucks + "|" + OwnTrucks + "|" + Computer, "Deductible factor", []string{
		"null: 1 1 1 1", "250: problem problem problem 1", "500: 1 1 1 .95", "1000: 1 .95 .95 .85", "2500: .9 .9 .9 problem",
		"5000: .85 problem .85 problem", "10000: .75 problem .75 problem"}},
	{`COLUMN, "modifications": {"ROW": 1}`, Project + "/" + Job + "|" + Trucks + "|" + OwnTrucks, "modifications.ROW", []string{
		"management: -10~10 -10~10 -10~10", "security: -20~20 -20~20 problem",
		"public_protection: -10~10 problem problem", "vehicle_protection: problem -10~10 problem"}},
	{
		`COLUMN, "modifications": {"management": ROW10, "security": ROW15.1}`,
		Project + "/" + Job + "/" + Trucks, "Modification factor", []string{": 1.25", "-: .75"},
	},
	{
		Trucks + `, "named_perils": true, "modifications": {"security": ROW}`,
		"", "Modification factor", []string{"0: .9", "20: 1.1", "-15/-20: .75"},
	},

	{`"class": "mini-computer", "locations": [{"limit": COLUMN, "protection_class": ROW, "group1_rate": 0, "group2_rate": 0}]`,
		"1/50000|50000.01/100000|100000.01/250000|250000.01", "Location 1 rate",
		[]string{"1/4: .35 .3 .25 problem", "5/7: .4 .35 .3 problem", "8/10: .45 .4 .35 problem", "11: problem problem problem problem"}},
	{Shaken + `{"zone": 1, "building_class": "ROW", "grade": COLUMN}}]`, "1|2|3|4|5", "Location 1 earthquake rate", []string{
		"1C/2A/1D/2B/3A/4A/3B/4B/5A: 1.19 .285 .143 .095 problem", "3C/4C/4D/5AA: 1.33 .412 .269 .143 problem",
		"5B: 1.43 .81 .57 .285 problem", "5C: 2.38 1.9 1.19 .475 problem"}},
	{Shaken + `{"county": "Yolo", "building_class": "ROW", "grade": COLUMN}}]`, "1|2|3|4", "Location 1 earthquake rate", []string{
		"1C/2A/1D/2B/3A/4A/3B/4B/5A: .59 .149 .072 .049", "3C/4C/4D/5aa: .65 .215 .129 .069",
		"5B: .72 .398 .274 .131", "5C: 1.15 .89 .55 .217"}},

	{`"class": "contractors-equipment", "items": [{"category": "ROW", "value": 1000}]`, "", "rates.ROW", []string{
		"fixed/powered-permanent-site: .6~.8", "powered-sub-site: .8~1",
		"heavy: .9~1.25", "light: 1.1~1.35", "crane: 1.1~5", "mobile: 1.35~1.75",
		"asphalt-plant: 1~5", "small-tools: 4~8", "frame-structure: 5~5", "hazardous: 7.5~7.5"}},

	{`"class": "installation", "job_days": 0, "limit": "ROW", "receipts": COLUMN`,
		"1/3500000|3500000.01/5000000|5000000.01", "rate", []string{
			Small + ".03~.15 .03~.12 .025~.1", "500000.01/1000000: .04~.15 .035~.12 .03~.1", "1000000.01: .06~.15 .04~.12 .035~.1"}},
	{
		`"class": "installation", "limit": 1, "receipts": 1, "job_days": ROW`,
		"", "Job length factor", []string{"0/60: 1", "61/90: 1.1", "91/120: 1.2", "121: refer"},
	},

	{`"class": "motor-truck-cargo", "method": "per-vehicle", "vehicles": 1, "limit": ROW, "commodity_class": COLUMN`, "1/2/3/4/5", "rate",
		[]string{"1/50000: 1.3~1.5", "50000.01/100000: 1.1~1.35", "100000.01: 1.05~1.15"}},
	{`"class": "motor-truck-cargo", "method": "gross-receipts", "vehicles": 20, "gross_receipts": ROW, "commodity_class": COLUMN`,
		"1|2|3|4/5", "rate", []string{
			"249999.99: problem problem problem problem", "250000/500000: .5~.7 .71~.8 .81~.95 .96~1.1",
			"500000.01/2500000: .35~.5 .51~.72 .73~.8 .81~.85",
			"2500000.01/5000000: .3~.42 .43~.62 .63~.75 .76~.85", "5000000.01: .22~.32 .33~.45 .46~.7 .71~.85"}},
	{`"class": "ROW", "method": "per-vehicle", "vehicles": 1, "limit": 1, "commodity_class": 5, "loading": {}`,
		"target|loading", "COLUMN.factor",
		[]string{"motor-truck-cargo/transit: 1.25~2 1.05~1.25"}},
	{Trucks + `, "refrigeration": {}`, "", "refrigeration.charge", []string{"-: 200~350"}},
	{`"class": "motor-truck-cargo", "method": "gross-receipts", "gross_receipts": 600000, "commodity_class": 1, "refrigeration": {}`,
		"", "refrigeration.rate",
		[]string{"-: .1~.15"}},
	{
		Trucks + `, "refrigeration": {"deductible": ROW}`, "", "Breakdown deductible factor",
		[]string{"1/2499.99: 1", "2500/4999.99: .95", "5000/50000: .9"},
	},
	{`"class": "transit", "method": "trip", "vehicles": 1, "limit": 1, "commodity": "ROW"`, "", "Commodity class", []string{
		"canned goods/cement, sand, or gravel/fertilizer/grain, hay, feed/paper and paper products/petroleum products - NOC: 1",
		"beverages (nonalcoholic)/building materials: 2", "computers/drugs (except narcotics): 4",
		"cameras and film/cigarettes and cigars/clothing - ladies' and men's dress apparel/fine arts/furs: 5",
		"lumber/moon rocks: problem"}},

	{`"class": "transit", "method": "volume", "modes": {"ROW": {"values": 3000000}}, "commodity_class": COLUMN`,
		"1|2|3|4/5", "modes.ROW.rate", []string{
			"carrier: .01~.03 .04~.06 .07~.08 .09~.1", "owned: .05~.07 .08~.1 .11~.12 .13~.15",
			"air: .1~.12 .13~.15 .16~.18 .19~.22", "rail: .15~.17 .18~.2 .21~.23 .24~.3"}},
	{`"class": "transit", "method": "per-vehicle", "vehicles": 1, "limit": ROW, "commodity_class": COLUMN`, "1/2/3|4/5", "rate",
		[]string{"1/50000: 1.3~1.5 1.43~1.65", "50000.01/100000: 1.1~1.35 1.21~1.49", "100000.01: 1.05~1.15 1.16~1.27"}},
	{`"class": "transit", "method": "trip", "vehicles": 1, "limit": 1, "commodity_class": 1`, "", "trip.factor", []string{"-: .75~1.25"}},

	{
		`"class": "scheduled-property", "items": [{"hazard": "ROW", "value": 1}]`,
		"", "rates.ROW", []string{"low: .2~.4", "medium: .41~1.25", "high: 1.26~3.5"},
	},
	{LowHazard + `, "deductible": ROW`, "", "deductible_factor", []string{
		"null/500: none", "250/500.01/999.99/10000.01: problem", "1000/2499.99: .8~.98", "2500/4999.99: .75~.95", "5000/10000: .6~.9"}},
}

func TestEveryCellAtItsEdges(t *testing.T) {
	for _, g := range grids {
		for _, row := range g.rows {
			values, cells, _ := strings.Cut(row, ": ")
			for at, columns := range strings.Split(g.columns, "|") {
				for value := range strings.SplitSeq(values, "/") {
					for column := range strings.SplitSeq(columns, "/") {
						fill := strings.NewReplacer("ROW", value, "COLUMN", column).Replace
						rated := rating.Rate(Covering(t, fill(g.coverage)), Asking(rating.Record))
						if got, want := observe(rated, fill(g.observed)), strings.Fields(cells)[at]; got != want {
							t.Errorf("%s of {%s}: got %s, want %s; %v", g.observed, fill(g.coverage), got, want, rated.Problems)
						}
					}
				}
			}
		}
	}
}

func observe(rated *rating.Result, observed string) string {
	short := func(d decimal.Decimal) string { return strings.TrimPrefix(d.String(), "0") }
	coverage := rated.Coverages[0]
	field := slices.IndexFunc(coverage.Fields, func(f rating.Field) bool { return f.Path == "coverages[0]."+observed && f.Range != nil })
	step := slices.IndexFunc(coverage.Steps, func(s rating.Step) bool { return strings.HasPrefix(s.Label, observed) })
	switch {
	case len(rated.Problems) == 1 && rated.Problems[0].Missing && len(rated.Referrals) == 1:
		return "refer"
	case !rated.Priced():
		return "problem"
	case field >= 0:
		return short(coverage.Fields[field].Range.Low) + "~" + short(coverage.Fields[field].Range.High)
	case step >= 0:
		return short(decimal.RequireFromString(coverage.Steps[step].Value))
	}
	return "none"
}
