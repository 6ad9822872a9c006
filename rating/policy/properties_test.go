package policy

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// eachHistory gives every policy in the testdata, as far as it was entered, with a seeded source.
func eachHistory(t *testing.T, check func(p *Policy, lines []Line, random *rand.Rand)) {
	all, request := histories(t)
	for i, h := range all {
		if ledger := PriceFile(h.file, request); ledger.Policy != nil {
			check(ledger.Policy, ledger.Lines, rand.New(rand.NewPCG(11, uint64(i))))
		}
	}
}

func anyDay(p *Policy, random *rand.Rand) text.Date {
	return p.effective.AddDays(random.IntN(p.effective.DaysUntil(p.expiration)))
}

// anyEntry may be refused.
func anyEntry(t *testing.T, p *Policy, random *rand.Rand) Entry {
	on := anyDay(p, random)
	periods := p.Periods(on)
	switch {
	case random.IntN(5) == 0:
		return Entry{Kind: EntryCancel, On: on}
	case len(periods) == 0 && random.IntN(6) == 0:
		return Entry{Kind: EntryExtend, To: p.expiration.AddDays(1 + random.IntN(200))}
	case len(periods) > 0 && random.IntN(2) == 0:
		period, values := periods[random.IntN(len(periods))], wholeValue(random.IntN(3_000_000))
		if period.Constructions != nil {
			values = quote.Object().With("frame", values)
		}
		return Entry{Kind: EntryReport, Coverage: period.Coverage, Period: period.N + 1, Values: values}
	}
	q := p.Version(on)
	if rows := q.At("coverages[0].items").Items(); len(rows) > 0 {
		q = q.With(quote.Index("coverages[0].items", len(rows)),
			rows[0].With("value", wholeValue(1+random.IntN([]int{3000, 90_000}[random.IntN(2)]))))
	} else {
		q = q.With("coverages[100]", Parsed(t, "{"+costing(1+random.IntN(900))+"}"))
	}
	return Entry{Kind: EntryChange, On: on, Quote: q}
}

func TestVoidingTheLastEntryRestoresTheTotal(t *testing.T) {
	tried := 0
	eachHistory(t, func(p *Policy, _ []Line, random *rand.Rand) {
		for range 6 {
			next, line, err := p.Enter(anyEntry(t, p, random))
			if err != nil {
				continue
			}
			undone, void, err := next.Enter(Entry{Kind: EntryVoid, Voids: line.Entry})
			tried++
			if err != nil || undone.Charged() != p.Charged() || !void.Bill.Total.Add(line.Bill.Total).IsZero() {
				t.Errorf("%+v is voided by %+v, %v", line, void, err)
			}
			p = next
		}
	})
	atLeastTried(t, tried, 200)
}

func TestAFlatCancellationNetsEveryColumnToZero(t *testing.T) {
	eachHistory(t, func(p *Policy, lines []Line, random *rand.Rand) {
		enter := func(entry Entry) error {
			next, line, err := p.Enter(entry)
			if err == nil {
				p, lines = next, append(lines, line)
			}
			return err
		}
		for range 4 {
			if entry := anyEntry(t, p, random); entry.Kind != EntryCancel {
				_ = enter(entry)
			}
		}
		if p.cancellation > 0 && enter(Entry{Kind: EntryVoid, Voids: p.cancellation}) != nil {
			return
		}
		if err := enter(Entry{Kind: EntryCancel, On: p.effective}); err != nil {
			t.Fatal(err)
		}
		var sum rating.Bill
		for _, line := range lines {
			sum.Premium, sum.Terrorism = sum.Premium+line.Due, sum.Terrorism+line.Bill.Terrorism
			sum.Fees, sum.Taxes = append(sum.Fees, line.Bill.Fees...), append(sum.Taxes, line.Bill.Taxes...)
			sum.Total, sum.Commission = sum.Total.Add(line.Bill.Total), sum.Commission.Add(line.Bill.Commission)
		}
		// The taxes of a state that bills by filing are rounded on each line, or kept.
		byFiling := p.quote.Field("state").String() == "IL" || p.quote.Field("state").String() == "PA"
		taxesNet := byFiling || sum.TotalTaxes().IsZero() && sum.Total.IsZero()
		if sum.Premium != 0 || sum.Terrorism != 0 || !sum.TotalFees().IsZero() || !sum.Commission.IsZero() || !taxesNet {
			t.Errorf("the columns add up to %+v", sum)
		}
	})
}

// atLeastTried fails a property test whose random entries were mostly refused.
func atLeastTried(t *testing.T, tried, least int) {
	t.Helper()
	if tried < least {
		t.Errorf("only %d cases were tried", tried)
	}
}

func TestAChangeUndoneOnItsDayNetsToWithinTheWaiver(t *testing.T) {
	tried := 0
	eachHistory(t, func(p *Policy, _ []Line, random *rand.Rand) {
		for range 8 {
			change := anyEntry(t, p, random)
			if change.Kind != EntryChange {
				continue
			}
			changed, first, err := p.Enter(change)
			if err != nil {
				continue
			}
			undone, second, err := changed.Enter(Entry{Kind: EntryChange, On: change.On, Quote: p.Version(change.On)})
			if err != nil {
				t.Fatal(err)
			}
			// All that can be left over is what had been waived before, or is waived now.
			tried++
			net := first.Due + second.Due
			if undone.premium != p.premium || net > p.premium-p.charged || net < -15 {
				t.Errorf("%+v is undone by %+v", first, second)
			}
		}
	})
	atLeastTried(t, tried, 300)
}

func TestNoReturnExceedsWhatWasPaid(t *testing.T) {
	tried := 0
	eachHistory(t, func(p *Policy, lines []Line, random *rand.Rand) {
		for range 8 {
			entry := anyEntry(t, p, random)
			if random.IntN(3) == 0 {
				entry = voiding(1 + random.IntN(p.Entries()))
			}
			if next, line, err := p.Enter(entry); err == nil {
				p, lines = next, append(lines, line)
			}
		}
		paid := int64(0)
		for _, line := range lines {
			tried++
			paid += line.Due
			if paid < 0 || paid != line.Charged {
				t.Errorf("%v leaves %d paid", totalsOf(lines), paid)
			}
		}
		if paid > p.premium {
			t.Errorf("%d is paid for a premium of %d", paid, p.premium)
		}
	})
	atLeastTried(t, tried, 1000)
}

func TestAnEventThatIsOverIsNeverPricedAgain(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(14, seed))
		starts := Day("2027-01-01").AddDays(random.IntN(200))
		days, limit := 1+random.IntN(60), 1_000_000+random.IntN(900_000)
		events := [...]struct{ coverage, field, value string }{
			{Shows(fmt.Sprintf(`{"days": %d, "limit": %d, "starts": %q}`, days, limit, starts)), "irpm", "25"},
			{oneJob(starts, days, limit), "deductible", "10000"},
			{trip(starts), "modifications", `{"management": 10}`},
		}
		event := events[random.IntN(len(events))]
		p := bound(t, event.coverage, costing(1000))
		other := bound(t, costing(1000))
		on := starts.AddDays(days + random.IntN(100))
		for _, entry := range []Entry{
			changing(t, p, on, "coverages[0]."+event.field, event.value),
			changing(t, p, on, "coverages[0]", "null"),
			cancelling(on),
			{Kind: EntryExtend, To: Day("2028-06-01")},
		} {
			// The entry does just what it does to the same policy without the event.
			_, line := entered(t, p, entry)
			if entry.Kind == EntryChange {
				entry.Quote = other.Version(entry.On)
			}
			if _, want := entered(t, other, entry); line.Due != want.Due {
				t.Errorf("seed %d: %+v", seed, line)
			}
		}
	}
}

func TestAReportMovesOnlyItsOwnPeriod(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(15, seed))
		adjustment := []string{"monthly", "quarterly", "annual"}[random.IntN(3)]
		p := bound(t, Fleet+`, "reporting": {"period": "monthly", "adjustment": "`+adjustment+`"}`) // A rate of 1.000 on $490,000.
		cancelledOn, period, values := 2+random.IntN(11), 1+random.IntN(12), int64(random.IntN(90))*12_000
		p, _ = entered(t, p, Entry{Kind: EntryReport, Period: 1 + period%12, Values: wholeValue(240_000 + random.IntN(900_000))})
		reported, _ := entered(t, p, Entry{Kind: EntryReport, Period: period, Values: wholeValue(values)})
		cancel := cancelling(text.Date(fmt.Sprintf("2027-%02d-01", cancelledOn)))
		with, _ := entered(t, reported, cancel)
		without, _ := entered(t, p, cancel)
		// The period's twelfth of the deposit gives way to a twelfth of a year at its values, to within the rounding.
		want := (values/100 - 4900) / 12
		if period >= cancelledOn {
			want = 0
		}
		if got := with.sum - without.sum; got < want-1 || got > want+1 {
			t.Errorf("seed %d: the report moves %d, and not %d", seed, got, want)
		}
	}
}

func TestAVoidedExtensionNetsToZero(t *testing.T) {
	tried := 0
	eachHistory(t, func(p *Policy, _ []Line, random *rand.Rand) {
		extended, line, err := p.Enter(Entry{Kind: EntryExtend, To: p.expiration.AddDays(1 + random.IntN(300))})
		if err != nil {
			return
		}
		tried++
		undone, void := entered(t, extended, voiding(line.Entry))
		if line.Due < 0 || line.Due+void.Due != 0 || !void.Bill.Total.Add(line.Bill.Total).IsZero() || undone.expiration != p.expiration {
			t.Errorf("%+v is voided by %+v", line, void)
		}
		Redo(t, slices.Concat(line.Steps, void.Steps))
	})
	atLeastTried(t, tried, 50)
}

// An addition is an item that joins a fleet on a day.
type addition struct {
	on   text.Date
	item *quote.Value
}

// anyFleet is a scheduled form near the edge of a band, with whatever rests on its rate, and some additions after its first day.
func anyFleet(t *testing.T, random *rand.Rand) (*Policy, []addition) {
	const lease = `"leased_from_others": {"amount": 400000}, `
	forms := [...]struct{ fields, item string }{
		{
			`"class": "aais-contractors-equipment", "income": {"limit": 900000}, "rental_reimbursement": {"limit": 9000}, ` + lease,
			`"category": "other", "income": true, `,
		},
		{`"class": "aais-mobile-unrestricted", ` + lease, ``},
		{`"class": "contractors-equipment", ` + lease, `"category": "heavy", `},
	}
	form := forms[random.IntN(len(forms))]
	first := []int{500_000, 2_000_000}[random.IntN(2)] - random.IntN(60_000)
	p, _, err := Bind(Covering(t, fmt.Sprintf(`%s"items": [{%s"value": %d}]`, form.fields, form.item, first)), Asking(rating.Steps))
	if err != nil {
		t.Fatal(err)
	}
	additions := make([]addition, 2+random.IntN(5))
	for i := range additions {
		item := Parsed(t, fmt.Sprintf(`{%s"serial": "S%d", "value": %d}`,
			form.item, i, 1000+random.IntN([]int{4000, 900_000}[random.IntN(2)])))
		if item.Field("category") != nil && random.IntN(3) == 0 {
			item = item.With("category", quote.Text("asphalt-plant"))
		}
		additions[i] = addition{p.effective.AddDays(1 + random.IntN(364)), item}
	}
	return p, additions
}

func added(t *testing.T, p *Policy, additions []addition) (charged, waived int64, lines []Line) {
	for _, each := range additions {
		next, line, err := p.Enter(Entry{
			Kind: EntryChange, On: each.on, Quote: p.Version(each.on).With("coverages[0].items[9999]", each.item),
		})
		if err != nil {
			t.Fatal(err)
		}
		p, waived, lines = next, waived+line.Waived, append(lines, line)
	}
	return p.Charged(), waived, lines
}

// An item of a few dollars is left out: back-dated, it can round a later change down by more than it adds.
func TestAddingEquipmentNeverReturnsPremium(t *testing.T) {
	for seed := range uint64(150) {
		p, additions := anyFleet(t, rand.New(rand.NewPCG(12, seed)))
		if _, _, lines := added(t, p, additions); slices.ContainsFunc(lines, func(line Line) bool { return line.Due < 0 }) {
			t.Errorf("seed %d: %v", seed, totalsOf(lines))
		}
	}
}

func TestTheOrderOfAdditionsMovesTheTotalByNoMoreThanWhatIsWaived(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(13, seed))
		p, additions := anyFleet(t, random)
		one, oneWaived, _ := added(t, p, additions)
		random.Shuffle(len(additions), func(i, j int) { additions[i], additions[j] = additions[j], additions[i] })
		if other, otherWaived, _ := added(t, p, additions); max(one-other, other-one) > oneWaived+otherWaived {
			t.Errorf("seed %d: %d with %d waived, and then %d with %d", seed, one, oneWaived, other, otherWaived)
		}
	}
}
