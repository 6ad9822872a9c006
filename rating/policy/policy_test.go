package policy

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// costing is a coverage with the given annual premium.
func costing(premium int) string {
	return fmt.Sprintf(`"class": "scheduled-property", "rates": {"medium": 1}, "items": [{"hazard": "medium", "value": %d}]`, premium*100)
}

func bound(t *testing.T, coverages ...string) *Policy {
	t.Helper()
	p, _, err := Bind(Covering(t, coverages...), Asking(rating.Steps))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// changing is a change that sets paths, given in pairs with their JSON, in the version of its day.
func changing(t *testing.T, p *Policy, on text.Date, pairs ...string) Entry {
	t.Helper()
	q := p.Version(on)
	for pair := range slices.Chunk(pairs, 2) {
		q = q.With(pair[0], Parsed(t, `{"v": `+pair[1]+`}`).Field("v"))
	}
	return Entry{Kind: EntryChange, On: on, Quote: q}
}

func entered(t *testing.T, p *Policy, entry Entry) (*Policy, Line) {
	t.Helper()
	next, line, err := p.Enter(entry)
	if err != nil {
		t.Fatal(err)
	}
	return next, line
}

const loader = `{"description": "Loader", "serial": "L2", "category": "other", "value": 50000}`

func TestAChangeExplainsItselfItemByItem(t *testing.T) {
	p := bound(t, Fleet)
	p, line := entered(t, p, changing(t, p, "2027-07-02", "coverages[0].items[1]", loader))
	want := "1.B.4 Added Loader, serial L2, a year: 1.000 × 50,000 ÷ 100 = $500"
	if line.Due != 251 || line.Text != "Added Loader" || line.Steps[0].String() != want {
		t.Errorf("got %+v", line)
	}
	if len(line.Notices) != 1 || !strings.Contains(line.Notices[0].Message, "comes to $251") ||
		!strings.Contains(line.Notices[0].Message, "come to -$426") {
		t.Errorf("got %+v", line.Notices) // 4,050 × .501 less 4,900 × .501, at the new band's highest load.
	}
	p, line = entered(t, p, changing(t, p, "2027-09-01", "coverages[0].items[0].value",
		"400000", "coverages[0].deductible", "2500", "coverages[0].irpm", "-5"))
	item := ItemChange{
		"Altered", "Contractors' equipment (AAIS)", "item", "Excavator", "E1", "$490,000",
		"$400,000", []TermChange{{"", "Value", "$490,000", "$400,000", true}}, true, 1,
	}
	terms := []TermChange{{item.Coverage, "Deductible", "$500", "$2,500", true}, {item.Coverage, "IRPM", "0%", "-5%", false}}
	if !reflect.DeepEqual(line.Items, []ItemChange{item}) || !reflect.DeepEqual(line.Terms, terms) ||
		strings.Contains(fmt.Sprint(line.Text, line.Steps), "IRPM") {
		t.Errorf("got %+v", line)
	}
	if p.Version(Day("2027-12-01")).At("coverages[0].items[0].serial").String() != "E1" {
		t.Error("the altered item has left its place")
	}
	if _, void := entered(t, p, Entry{Kind: EntryVoid, Voids: 3}); void.Items[0].After != "$490,000" || void.Terms[0].After != "$500" {
		t.Errorf("got %+v", void)
	}
}

func TestAnItemIsPricedAlikeInALongScheduleAndAShortOne(t *testing.T) {
	for _, class := range []string{`"aais-contractors-equipment", "loads": {"other": 1}`, `"aais-mobile-unrestricted"`} {
		for _, items := range []int{2, 300} {
			category := `"category": "other", `
			if strings.Contains(class, "mobile") {
				category = ""
			}
			p := bound(t, `"class": `+class+`, "items": [`+strings.Repeat(`, {`+category+`"value": 1000}`, items)[1:]+`]`)
			added := `{"description": "Roller", ` + category + `"value": 10000}`
			_, line := entered(t, p, changing(t, p, "2027-01-01", "coverages[0].items[9999]", added))
			if !slices.ContainsFunc(line.Steps, func(s rating.Step) bool { return strings.HasSuffix(s.Formula, "× 10,000 ÷ 100") }) {
				t.Errorf("%s with %d items has the steps %v", class, items, line.Steps)
			}
		}
	}
}

func TestRatingAnewComesToWhatTheNoticeSays(t *testing.T) {
	p := bound(t, Fleet)
	for _, entry := range p.RateAnew(changing(t, p, "2027-07-02", "coverages[0].items[1]", loader)) {
		p, _ = entered(t, p, entry)
	}
	if stages := p.Timeline(); p.Charged() != 4900-426 || stages[2].Premium != 4050 {
		t.Errorf("charged %d, with %+v", p.Charged(), stages)
	}
}

func TestARefusalSaysWhyAndWhatIsInTheWay(t *testing.T) {
	p := bound(t, Fleet, ReportedQuarterly)
	p, _ = entered(t, p, changing(t, p, "2027-06-01", "coverages[0].items[1]", loader))
	p, _ = entered(t, p, changing(t, p, "2027-08-01", "coverages[0].items[1]", "null", "coverages[0].loads.other", "1.1"))
	p, _ = entered(t, p, Entry{Kind: EntryCancel, On: Day("2027-10-01")})
	report := func(coverage, period int, values string) Entry {
		return Entry{Kind: EntryReport, Coverage: coverage, Period: period, Values: quote.Text(values)}
	}
	for _, c := range []struct {
		entry    Entry
		words    string
		blocking int
	}{
		{
			changing(t, p, "2027-03-01", "coverages[0].items[1]", loader),
			`Entry 2 adds the item "Loader, serial L2" at $50,000, which is already there. Void entry 2`, 2,
		},
		{changing(t, p, "2027-03-01", "coverages[0].loads.other", "0.9"), "Entry 3 changes loads.other from 1, and it is now 0.9", 3},
		{changing(t, p, "2027-10-01"), "void that entry to reinstate", 4},
		{changing(t, p, "2028-01-01"), "give one from Jan 1, 2027 to Dec 31, 2027", 0},
		{changing(t, p, "2027-09-01", "expiration", `"2027-12-01"`), "To end it sooner, cancel the policy", 0},
		{changing(t, p, "2027-09-01", "expiration", `"2028-02-01"`), "To run to Feb 1, 2028, extend the policy", 0},
		{Entry{Kind: EntryExtend, To: Day("2028-02-01")}, "A reporting form cannot be extended", 0},
		{changing(t, p, "2027-09-01", "package", "true"), "fixed at binding", 0},
		{changing(t, p, "2027-09-01", "coverages[1]", "null"), "cannot remove a reporting form", 0},
		{changing(t, p, "2027-09-01", "coverages[0].loads.other", "9"), "outside the allowed range", 0},
		{Entry{Kind: EntryChange, On: Day("2027-09-01")}, "needs the whole quote", 0},
		{Entry{Kind: EntryCancel, On: Day("2027-02-01")}, "already cancelled", 4},
		{Entry{Kind: EntryVoid, Voids: 2}, "void entry 3 first", 3},
		{Entry{Kind: EntryVoid, Voids: 1}, "cancel the policy flat", 0},
		{Entry{Kind: EntryVoid, Voids: 5}, "ends at entry 4", 0},
		{Entry{Kind: EntryCorrection}, "nothing to correct", 0},
		{report(0, 1, "5"), "choose 1 (Contractors", 0},
		{report(1, 5, "5"), "has 4 periods", 0},
		{report(1, 4, "5"), "had not begun", 4},
		{report(1, 1, "-5"), `Values: "-5" must be 0 or more`, 0},
	} {
		_, _, err := p.Enter(c.entry)
		refusal, _ := errors.AsType[*Refusal](err)
		if refusal == nil || refusal.Blocking != c.blocking || !strings.Contains(refusal.Message, c.words) {
			t.Errorf("got %+v, want %q and entry %d", refusal, c.words, c.blocking)
		}
	}
}

func TestAFlagThatIsFalseIsNoEdit(t *testing.T) {
	p := bound(t, Fleet)
	_, line := entered(t, p, changing(t, p, "2027-03-01", "package", "false", "coverages[0].items[0].income", "false"))
	if line.Text != "Nothing changed" {
		t.Errorf("got %+v", line)
	}
}

func TestAnyConstructionMayBeReportedUnlessItsPickIsWrong(t *testing.T) {
	p := bound(t, `"class": "builders-risk", "method": "reporting", "adjustment": "monthly", "protection_class": 1, "rates": {"masonry": 9},
		"reports": [{"month": "2026-12", "construction": "frame", "value": 1200000}]`) // .205, so a month's share is $205.
	report := func(values string) Entry {
		return Entry{Kind: EntryReport, Period: 1, Values: Parsed(t, values)}
	}
	if _, line := entered(t, p, report(`{"Fire-Resistive": 6000000}`)); line.Due != 575-205 {
		t.Errorf("got %+v", line)
	}
	_, _, err := p.Enter(report(`{"masonry": 5}`))
	WantError(t, err, "has no rate")
	_, _, err = p.Enter(report(`{"straw": 5}`))
	WantError(t, err, `no construction "straw"`)
}

func TestAReportSaysFromWhenAPickMustBeCorrected(t *testing.T) {
	p := bound(t, `"class": "builders-risk", "method": "reporting", "adjustment": "monthly", "protection_class": 3, "rates": {"frame": 0.2},
		"reports": [{"month": "2026-12", "construction": "masonry", "value": 1000000}]`)
	p, _ = entered(t, p, changing(t, p, "2027-02-10", "coverages[0].protection_class", "10"))
	report := Entry{Kind: EntryReport, Period: 2, Values: Parsed(t, `{"frame": 1200000}`)}
	_, _, err := p.Enter(report)
	WantError(t, err, "Frame, reported for period 2, has no rate from Feb 10, 2027")
	p, _ = entered(t, p, changing(t, p, "2027-02-10", "coverages[0].rates.frame", "0.5"))
	entered(t, p, report)
}

func TestPeriodsSayWhatIsOwed(t *testing.T) {
	p, _ := entered(t, bound(t, ReportedQuarterly), Entry{Kind: EntryReport, Period: 1, Values: quote.Number("90000")})
	var got []string
	for _, period := range p.Periods(Day("2027-07-01")) {
		got = append(got, fmt.Sprint(period.Reported, period.Owed, period.Overdue, period.Estimate))
	}
	if want := []string{"$90,000false false ", "true true 90000", "true false 90000", "false false 90000"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAPolicyFileThatCannotBeReadNamesItsField(t *testing.T) {
	q := string(Covering(t, Fleet).JSON())
	for transactions, field := range map[string]string{
		`5`: "transactions", `[{"kind": "undo"}]`: "transactions[0].kind",
		`[{"kind": "cancel"}]`: "transactions[0].on", `[7]`: "transactions[0].kind",
		`[{"kind": "cancel", "on": "2027-02-30"}]`: "transactions[0].on", `[{"kind": "void", "entry": 1.5}]`: "transactions[0].entry",
		`[{"kind": "cancel", "on": "2027-02-01"}, {"kind": "void", "entri": 2}]`: "transactions[1].entri", `[], "quotes": 1`: "quotes",
		`[{"kind": "void", "entry": 7, "inherited": 5}, {"kind": "change", "on": "2027-02-01", "quote": []}]`: "transactions[1].quote",
	} {
		got := PriceFile(Parsed(t, `{"quote": `+q+`, "transactions": `+transactions+`}`), Asking(rating.Steps)).Problems
		if len(got) != 1 || got[0].Field != field {
			t.Errorf("%s: got %+v", transactions, got)
		}
	}
}

// BenchmarkEnter is a change on a policy of 1,000 items with 200 earlier ones, beside one rating of it.
func BenchmarkEnter(b *testing.B) {
	p, _, err := Bind(LongSchedule(b, 800, ""), Asking(rating.Premiums))
	adding := func(n, days int) Entry {
		on := p.effective.AddDays(days)
		item := Parsed(b, fmt.Sprintf(`{"description": "Added %d", "category": "other", "value": %d, "serial": "A%d"}`, n, 20_000+n, n))
		return Entry{Kind: EntryChange, On: on, Quote: p.Version(on).With("coverages[0].items[9999]", item)}
	}
	for n := 1; n <= 200 && err == nil; n++ {
		p, _, err = p.Enter(adding(n, n))
	}
	if err != nil {
		b.Fatal(err)
	}
	b.Run("one rating", func(b *testing.B) {
		for q := p.Version(p.expiration); b.Loop(); {
			rating.Rate(q, Asking(rating.Premiums))
		}
	})
	for name, days := range map[string]int{"in date order": 300, "back-dated": 0} {
		b.Run(name, func(b *testing.B) {
			entry := adding(0, days)
			entry.Quote = Parsed(b, string(entry.Quote.JSON())) // As from a file, it shares no row with the policy.
			for b.Loop() {
				if _, _, err := p.Enter(entry); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
