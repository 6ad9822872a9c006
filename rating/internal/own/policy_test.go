package own_test

import (
	"slices"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables"
)

func bound(t *testing.T, q *quote.Value, edition *tables.Edition) *policy.Policy {
	t.Helper()
	p, _, err := policy.Bind(q, on(edition, rating.Steps))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// changed gives the line of a change on Jul 2, when 183 of 365 days are left: a share of .501.
func changed(t *testing.T, p *policy.Policy, q *quote.Value) policy.Line {
	t.Helper()
	_, line, err := p.Enter(policy.Entry{Kind: policy.EntryChange, On: "2027-07-02", Quote: q})
	if err != nil {
		t.Fatal(err)
	}
	return line
}

func TestAPolicyKeepsAHeldFigureAndPricesAnAddedItem(t *testing.T) {
	const fixed = `, "credit": 0, "tools": 0`
	line := changed(t, bound(t, yard(t, oneBoat+fixed), editionIn(t, "everything")), yard(t, twoBoats+fixed))
	// The size factor stays 1, so the new boat is .600 × 300 = $180 a year and the first is not rated again.
	itemized := slices.ContainsFunc(line.Steps, func(s rating.Step) bool { return s.Formula == ".600 × 30,000 ÷ 100" })
	if line.Due != 90 || !itemized || len(line.Items) != 1 || line.Items[0].After != "$30,000" {
		t.Errorf("got %+v", line)
	}
	if !HasFinding(line.Notices, "coverages[0].items", "With size at $120,000, a renewal would fall in another band") {
		t.Errorf("the notices are %+v", line.Notices)
	}
}

func TestAHeldFigureIsFixedOnTheFirstDayThatItAppliesAndStaysExact(t *testing.T) {
	edition := editionOf(t, `ask = "n" | kind = "count"`, `figure = "third" | when = "n > 1" | formula = "n / 3" | held = true`,
		`charge = "c" | formula = "1000 + third * 300000000000000"`)
	with := func(n string) *quote.Value { return Covering(t, `"class": "x", "n": `+n) }
	p, _, err := bound(t, with("1"), edition).Enter(policy.Entry{Kind: policy.EntryChange, On: "2027-02-01", Quote: with("2")})
	if err != nil {
		t.Fatal(err)
	}
	if rated := rating.Rate(with("9"), p.Request("2027-07-02", rating.Steps)); rated.Premium != 200_000_000_001_000 {
		t.Errorf("got %s", rated.AppendJSON(nil))
	}
}

func TestAFlagThatIsOnByDefaultCanBeOffOnAPolicy(t *testing.T) {
	edition, unfenced := editionIn(t, "everything"), yard(t, oneBoat+`, "fenced": false`)
	if charged := bound(t, unfenced, edition).Charged(); charged != 654 {
		t.Errorf("bound at %d", charged)
	}
	if line := changed(t, bound(t, yard(t, oneBoat), edition), unfenced); line.Due != 50 { // (654 − 555) × .501
		t.Errorf("got %+v", line)
	}
}

func TestNoNameOfAFieldMakesAnEventOrAReportingForm(t *testing.T) {
	q := yard(t, oneBoat+`, "method": "reporting", "exhibitions": [{"share": 100}]`)
	line := changed(t, bound(t, yard(t, oneBoat), editionIn(t, "everything")), q)
	if line.Due != 25 || policy.Undated(q) != nil { // (544 − 495) × .501
		t.Errorf("got %+v, %v", line, policy.Undated(q))
	}
}

func TestAnExtensionChargesAChargeNamedMinimumButNotTheClassMinimum(t *testing.T) {
	for want, p := range map[int64]*policy.Policy{
		85: bound(t, Covering(t, `"class": "x"`), editionOf(t, `charge = "minimum" | formula = "1000"`)),
		17: bound(t, yard(t, `"items": [{"hull": "fiberglass", "worth": 33333}], "credit": 0, "tools": 0`), editionIn(t, "everything")),
	} {
		// January has a share of .085.
		if _, line, err := p.Enter(policy.Entry{Kind: policy.EntryExtend, To: "2028-02-01"}); err != nil || line.Due != want {
			t.Errorf("got %d, %v; want %d", line.Due, err, want)
		}
	}
}

func TestAChangeListsTheTermsThatFollowFromIt(t *testing.T) {
	edition := editionOf(t, `ask = "limit" | kind = "money" | letter = true`,
		`ask = "transit" | kind = "money" | default = "=limit / 10" | letter = true`,
		`figure = "aggregate" | formula = "2 * limit" | letter = true`, `figure = "hidden" | formula = "3 * limit"`,
		`charge = "c" | formula = "limit / 100"`)
	with := func(limit string) *quote.Value { return Covering(t, `"class": "x", "limit": `+limit) }
	var got []string
	for _, term := range changed(t, bound(t, with("50000"), edition), with("80000")).Terms {
		got = append(got, term.Label+" "+term.Before+" "+term.After)
	}
	if want := []string{"Limit $50,000 $80,000", "Transit $5,000 $8,000", "Aggregate $100,000 $160,000"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
