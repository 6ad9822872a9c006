package own_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/internal/engine"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func chargesIn(rated *rating.Result) string {
	var charges []string
	for _, coverage := range rated.Coverages {
		for _, charge := range coverage.Charges {
			charges = append(charges, fmt.Sprint(charge.ID, " ", charge.Premium))
		}
	}
	return strings.Join(charges, ", ")
}

func TestEveryKindOfStepPrices(t *testing.T) {
	edition := editionIn(t, "everything")
	for fields, want := range map[string]string{
		// .660 × 900 × (1 − .167); the fee is halfway from $30 to $90.
		oneBoat: "boats 495, equipment 60",
		// Unfenced, the credit is 0. With no tools, the fee and its charge are passed over.
		oneBoat + `, "fenced": false, "tools": 0`: "boats 594",
		// A question that is passed over moves nothing: the load is .800 by the one answer, and the fee $90.
		oneBoat + `, "features": {"total": "worse"}, "credit": 0`: "boats 792, equipment 90",
		// Afloat it counts three times: 1.000 + ¼ × 1.000, and × 1.1.
		oneBoat + `, "method": "AFLOAT", "features": {"total": "worse", "moorings": "better"}, "credit": 0`: "boats 1238, equipment 90",
		// A cell of one figure is taken with all its decimals: .9125 × 1.1 = 1.00375. A pick for a hull that no row has is ignored.
		`"items": [{"hull": "wood, old", "worth": 90000}], "credit": 0, "loads": {"fiberglass": 99}`: "boats 904, equipment 60",
		// (.446 × 900 + .405 × 300) × 1.25 × 1.05, with a pick kept under another letter case.
		twoBoats + `, "loads": {"FIBERGLASS": 0.6}, "upkeep": -10, "staff": -15, "year": 0, "credit": 0, "fee": 40.25,
			"method": "reporting", "exhibitions": [{"share": 20}, {"share": "30%"}]`: "boats 686, equipment 40",
		`"items": [{"hull": "fiberglass", "worth": 30000}]`: "boats 150, equipment 20, minimum 130",
	} {
		rated := rating.Rate(yard(t, fields), on(edition, rating.Premiums))
		if got := chargesIn(rated); got != want || !rated.Priced() {
			t.Errorf("%s\ngot %s %+v, want %s", fields, got, rated.Problems, want)
		}
	}
}

func TestProblemsNameTheirFieldAndWhatIsAllowed(t *testing.T) {
	edition := editionIn(t, "everything")
	for _, c := range []struct{ fields, field, words string }{
		{`"items": []`, "items", "At least one item"},
		{`"items": [{"hull": "steel", "worth": 1}]`, "items[0].hull", "choose fiberglass or Wood, old"},
		{`"items": [{"hull": "fiberglass", "worth": 0}]`, "items[0].worth", "must be above 0"},
		{`"items": [{"hull": "fiberglass", "worth": 100, "survey": true}]`, "items[0].survey", "does not apply"},
		{`"items": [{"hull": "fiberglass", "worth": 500000.01}]`, "items", `no row for $500,000.01 in the table sizes, which has "up to`},
		{`"items": [{"hull": "wood, old", "worth": 100}], "loads": {"wood, old": 0.913}`, "loads.wood, old", "outside the allowed range"},
		{`"items": [{"hull": "wood, old", "worth": 100}], "method": "afloat"`, "loads.Wood, old", "the figure that the company gave"},
		{oneBoat + `, "loads": {"fibreglass": 0.5}`, "loads.fibreglass", `the nearest is "fiberglass"`},
		{oneBoat + `, "features": {"moorings": "worse"}`, "features.moorings", "does not apply"},
		{oneBoat + `, "method": "afloat", "features": {"moorings": "average"}`, "features.moorings", "choose better or worse"},
		{oneBoat + `, "tools": 90000.01`, "tools", "$0 to $90,000"},
		{oneBoat + `, "tools": 0, "fee": 10`, "fee", "does not apply"},
		{oneBoat + `, "year": 8`, "year", `"0", "7" and "30"`},
		{oneBoat + `, "credit": 0.334`, "credit", ".000 to .333"},
		{oneBoat + `, "staff": 5.1`, "staff", "-15% to +5%"},
		{oneBoat + `, "exhibitions": [{"share": 1}]`, "exhibitions", "does not apply"},
		{oneBoat + `, "method": "reporting", "exhibitions": [{"share": 60}, {"share": 41}]`, "exhibitions", "The shares pass 100%"},
		{oneBoat + `, "method": "reporting", "exhibitions": [{"share": 1, "serial": "A"}]`, "exhibitions[0].serial", "no field"},
	} {
		rated := rating.Rate(yard(t, c.fields), on(edition, rating.Premiums))
		if len(rated.Problems) != 1 || !HasFinding(rated.Problems, "coverages[0]."+c.field, c.words) {
			t.Errorf("%s\ngot %+v, want only %q at %s", c.fields, rated.Problems, c.words, c.field)
		}
	}
}

func TestArithmeticThatCannotBeDoneIsAProblemThatNamesItsStep(t *testing.T) {
	const n = `ask = "n" | kind = "count" | min = 0`
	for _, c := range []struct{ step, words string }{
		{`figure = "each" | formula = "100 / n"`, `The step "each" divides by 0`},
		{`figure = "each" | formula = "ROUND(1, n + 10)"`, "cannot ROUND to 10 places"},
		{`pick = "p" | range = "RANGE(1, n)"`, "upside down, from 1 to 0"},
		{`charge = "back" | formula = "n - 0.5"`, "comes to -$1"},
		{`figure = "long" | formula = "(n + 7)` + strings.Repeat(" * 1234567891", 12) + `"`, "passes 100 digits"},
		{`charge = "vast" | formula = "(n + 1) * 10000000000000000"`, "more than can be quoted"},
	} {
		edition := editionOf(t, n, c.step, `charge = "c" | formula = "n - 0.4"`)
		rated := rating.Rate(Covering(t, `"class": "x", "n": 0`), on(edition, rating.Steps))
		if len(rated.Problems) != 1 || !strings.Contains(rated.Problems[0].Message, c.words) {
			t.Errorf("%s: got %+v, want %q", c.step, rated.Problems, c.words)
		}
	}
}

func TestTheWorksheetShowsEachFigureInItsFormula(t *testing.T) {
	rated := rating.Rate(yard(t, twoBoats+`, "credit": 0.1, "upkeep": -5`), on(editionIn(t, "everything"), rating.Record))
	var got []string
	for _, step := range rated.Coverages[0].Steps {
		got = append(got, step.String())
	}
	want := []string{
		"Storage: indoors, as method is indoors = Indoors",
		"Total: total of 2 items = $120,000",
		"Size: total = $120,000",
		"Average: 120,000 ÷ 2 = $60,000",
		"Tools by default: ROUND(120,000 ÷ 10, -3) = $12,000",
		"Loads, fiberglass, suggested: .400 + 0.5 × (.800 − .400) = .600",
		"Credit, highest: 1 ÷ 3 = .333333333333",
		"Credit: chosen from .000 to .333 = .100",
		"Fee, lowest: 12,000 ÷ 300 = $40",
		"Fee, highest: 12,000 ÷ 100 = $120",
		"Fee, suggested: 40 + 0.5 × (120 − 40) = $80",
		"Large: 60,000 > 40,000 and 2 < 10 = Yes",
		"Size factor: from the table, at 100,001 to 500,000 = 0.9",
		"Final, item 1: ROUND(.600 × 0.9 × 1.1 × (1 + (-5 + 0) ÷ 100), 3), as large is yes and 90,000 ≥ 60,000 = .564",
		"Final, item 2: ROUND(.600 × 0.9 × 1 × (1 + (-5 + 0) ÷ 100), 3), as large is yes and 30,000 < 60,000 = .513",
		"Boats, item 1: .564 × 90,000 = $50,760",
		"Boats, item 2: .513 × 30,000 = $15,390",
		"Boats, all items: total of 2 items = $66,150",
		"Days: from the table, at 7 = 1",
		"Share, all exhibitions: total of 0 exhibitions = 0%",
		"Boats premium: 66,150 ÷ 100 × 1 × (1 − .100) × (1 + 0 ÷ 1,000) = $595",
		"Equipment premium: MAX(80, MIN(595 ÷ 10, 25)) = $80",
		"1.E.2 Coverage premium: 595 + 80 = $675",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	terms := []rating.Term{{Label: "Storage", Value: "Indoors"}, {Label: "Amount of insurance", Value: "$132,000"}}
	if coverage := rated.Coverages[0]; !slices.Equal(coverage.Terms, terms) || !slices.Equal(coverage.Forms, []string{"BY 1 Boat Yard"}) {
		t.Errorf("the letter has %v and %v", coverage.Terms, coverage.Forms)
	}
}

func TestEachCoverageIsRatedAloneAndReachesItsMinimumAfterProration(t *testing.T) {
	q := yard(t, oneBoat).With("expiration", quote.Text("2027-04-01"))
	rated := rating.Rate(q.With("coverages[1]", q.At("coverages[0]")), on(editionIn(t, "everything"), rating.Steps))
	const each = "boats 122, equipment 15, minimum 163"
	if got := chargesIn(rated); got != each+", "+each || !HasFinding(rated.Notices, "coverages[1]", "rated alone") {
		t.Errorf("got %s, with %+v", got, rated.Notices)
	}
}

func TestModificationsCountAsAnIRPMDoes(t *testing.T) {
	request := on(editionIn(t, "everything"), rating.Record)
	request.Desk = &rating.DeskRules{}
	q := yard(t, oneBoat+`, "upkeep": -10, "staff": -15, "credit": 0.3`)
	rated := rating.Rate(q, request)
	if m := rated.Coverages[0].Measures; m.Credit.String() != "25" || m.Insured.String() != "99000" {
		t.Errorf("an authority sees %+v", m)
	}
	if !HasFinding(rated.Unfinished, "coverages[0].modification_reason", "needs a reason") ||
		!HasFinding(rated.Unfinished, "coverages[0].credit_reason", "far from") {
		t.Errorf("finalizing needs %+v", rated.Unfinished)
	}
	if got := compare.AtSuggestions(q, request).Premium; got != 555 {
		t.Errorf("at the suggestions it is %d", got)
	}
}

func TestAModificationIsNeededWhereItsRangeLeavesOutItsDefault(t *testing.T) {
	edition := editionOf(t, `ask = "debit" | kind = "modification" | min = 5 | max = 10`, `charge = "c" | formula = "200 + debit"`)
	rated := rating.Rate(Parsed(t, `{"coverages": [{"class": "x"}]}`), on(edition, rating.Record))
	if !HasFinding(rated.Problems, "coverages[0].debit", "is needed; enter one from +5% to +10%") {
		t.Errorf("got %+v", rated.Problems)
	}
}

func TestATargetMovesACreditTheOtherWay(t *testing.T) {
	request := on(editionIn(t, "everything"), rating.Premiums)
	for _, target := range []int64{320, 850} {
		aim, err := compare.Target(yard(t, oneBoat), target, request)
		// From .440 × 900 × .667 + $30, which the minimum raises, to .880 × 900 + $90.
		if err != nil || aim.Premium != target || aim.Floor != 300 || aim.Ceiling != 882 {
			t.Errorf("aiming at %d gives %+v, %v", target, aim, err)
		}
	}
}

func TestAnApprovalCoversTheFiguresThatWereReferred(t *testing.T) {
	request := on(editionIn(t, "everything"), rating.Record)
	request.Desk = &rating.DeskRules{}
	q := yard(t, `"items": [{"hull": "fiberglass", "worth": 60000, "survey": false},
		{"hull": "fiberglass", "worth": 70000, "survey": false}]`)
	referrals := rating.Rate(q, request).Referrals
	if len(referrals) != 2 || !HasFinding(referrals, "coverages[0].items[1].survey", "A large boat has no survey (item 2)") {
		t.Fatalf("got %+v", referrals)
	}
	if want := "A large boat has no survey (item 1); survey is No; coverage rated on $143,000"; referrals[0].Figures != want {
		t.Errorf("an approval would cover %q", referrals[0].Figures)
	}
	for path, value := range map[string]*quote.Value{"fenced": quote.Flag(false), "year": quote.Number("30")} {
		edited := rating.Rate(q.With("coverages[0]."+path, value), request).Referrals
		if engine.FingerprintFor(edited[0]) == engine.FingerprintFor(referrals[0]) {
			t.Errorf("an approval would outlast a change of %s", path)
		}
	}
}

func TestAFormKeepsWhatWasTypedWhileAWhenCannotBeTold(t *testing.T) {
	request := on(editionIn(t, "everything"), rating.Form)
	request.Lenient = true
	q := yard(t, `"items": [{"hull": "fiberglass", "survey": false}], "fee": 40`)
	if tidied := rating.Rate(q, request).Tidy(q); !tidied.Equal(q) {
		t.Errorf("got %s", tidied.JSON())
	}
}

func TestEveryStepOfTheLongestClassCanBeAField(t *testing.T) {
	var steps, fields []string
	for i := range 299 {
		steps, fields = append(steps, fmt.Sprintf(`ask = "f%d" | kind = "money"`, i)), append(fields, fmt.Sprintf(`"f%d": %d`, i, i+1))
	}
	request := on(editionOf(t, append(steps, `charge = "c" | formula = "f0 + f298"`)...), rating.Premiums)
	q := Covering(t, `"class": "x", `+strings.Join(fields, ", "))
	if rated := rating.Rate(q, request); !rated.Priced() || rated.Premium != 300 {
		t.Errorf("got %s", rated.AppendJSON(nil))
	}
	rated := rating.Rate(q.With("coverages[0].stray", quote.True()), request)
	if !HasFinding(rated.Problems, "coverages[0].stray", "no field") {
		t.Errorf("got %+v", rated.Problems)
	}
}

// heavySteps has columns that each take some 500 operations for a row.
func heavySteps(columns int) []string {
	steps := []string{`ask = "items" | kind = "list"`, `ask = "v" | in = "items" | kind = "money"`}
	for i := range columns {
		steps = append(steps, fmt.Sprintf(`figure = "c%d" | in = "items" | formula = "v%s"`, i, strings.Repeat("+v", 495)))
	}
	return append(steps, `ask = "later" | kind = "flag"`, `charge = "c" | formula = "SUM(c0)"`)
}

func withRows(t testing.TB, rows int) *quote.Value {
	items := quote.List(slices.Repeat([]*quote.Value{Parsed(t, `{"v": 1}`)}, rows)...)
	return Covering(t, `"class": "x", "later": true`).With("coverages[0].items", items)
}

func TestTooMuchWorkIsOneProblemAndLosesNoField(t *testing.T) {
	request := on(editionOf(t, heavySteps(290)...), rating.Form)
	request.Lenient = true
	q := withRows(t, 2000)
	rated := rating.Rate(q, request)
	if len(rated.Problems) != 1 || !HasFinding(rated.Problems, "coverages[0]", "takes too long") ||
		rated.Tidy(q).At("coverages[0].later") == nil {
		t.Errorf("got %+v", rated.Problems)
	}
}

func TestArithmeticTooLongToWriteOutStillPrices(t *testing.T) {
	rated := rating.RateTraced(withRows(t, 1000), on(editionOf(t, heavySteps(2)...), rating.Record)).Result
	if !rated.Priced() || rated.Premium != 496_000 || !HasFinding(rated.Notices, "coverages[0]", "too long to write out") {
		t.Errorf("got %d, %+v, %+v", rated.Premium, rated.Problems, rated.Notices)
	}
}

func TestTheLongestScheduleHasRoomForLongFractions(t *testing.T) {
	edition := editionOf(t, append(heavySteps(0)[:3], `charge = "c" | formula = "SUM(v * 1.0000000001 * 1.0000000003)"`)...)
	if rated := rating.Rate(withRows(t, quote.MaxRows), on(edition, rating.Premiums)); !rated.Priced() || rated.Premium != 100_000 {
		t.Errorf("got %d, %+v", rated.Premium, rated.Problems)
	}
}

func BenchmarkRate(b *testing.B) {
	edition := editionIn(b, "fine-arts")
	for _, rows := range []int{1, 1000, 10_000} {
		items := slices.Repeat([]*quote.Value{Parsed(b, `{"description": "Study", "work": "painting", "value": 1250.50}`)}, rows)
		q := Covering(b, `"class": "fine-arts", "irpm": -5`).With("coverages[0].items", quote.List(items...))
		for name, detail := range map[string]rating.Detail{"premiums": rating.Premiums, "form": rating.Form} {
			b.Run(fmt.Sprint(name, "-", rows), func(b *testing.B) {
				b.ReportAllocs()
				request := on(edition, detail)
				for b.Loop() {
					rating.Rate(q, request)
				}
			})
		}
	}
}

// BenchmarkTheMostWork is the longest that the formulas of one quote can take.
func BenchmarkTheMostWork(b *testing.B) {
	request, q := on(editionOf(b, heavySteps(290)...), rating.Form), withRows(b, 10_000)
	b.ReportAllocs()
	for b.Loop() {
		rating.Rate(q, request)
	}
}
