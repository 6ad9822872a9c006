package experience_test

import (
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"loadline/rating/experience"
	"loadline/tables"
	"loadline/tables/text"
)

func TestMain(m *testing.M) {
	// The same draws on every run, unless the command line asks for others.
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "1000")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

func recordOf(from, valued text.Date, losses ...experience.Loss) *experience.Record {
	return &experience.Record{Effective: "2027-01-01", From: from, Valued: valued, SizePercent: decimal.New(100, 0), Losses: losses}
}

func loss(day text.Date, dollars int64) experience.Loss {
	return experience.Loss{Date: day, Cents: 100 * dollars}
}

// figuresOf writes the years, subject, capped, expected, credibility, modification and price for a manual premium of $10,000.
func figuresOf(record *experience.Record, settings tables.Settings) string {
	p, ok := experience.PriceOf(record, 10_000, settings.LossFigures())
	if !ok {
		return "none"
	}
	return fmt.Sprint(p.Years, p.Subject, p.Capped, p.Expected, p.Credibility, p.Modification, p.Annual)
}

func TestThePriceOfARecord(t *testing.T) {
	const from, valued = "2022-01-01", "2026-12-01"
	halfTheSize := recordOf(from, valued)
	halfTheSize.SizePercent = decimal.New(50, 0)
	for name, c := range map[string]struct {
		record *experience.Record
		want   string
	}{
		"two losses": {
			recordOf(from, valued, loss("2025-06-01", 63_000), loss("2024-06-01", 8000)), "4.918 49180 33653 14754 0.33 1.254 12540",
		},
		"no losses":                 {recordOf(from, valued), "4.918 49180 0 14754 0.33 0.802 8020"},
		"half the size":             {halfTheSize, "4.918 24590 0 7377 0.197 0.882 8820"},
		"at most five years":        {recordOf("2010-01-01", "2027-06-01"), "5.003 50030 0 15009 0.333 0.8 8000"},
		"just a year":               {recordOf("2025-12-01", valued), "1 10000 0 3000 0.091 0.945 9450"},
		"a day short of a year":     {recordOf("2025-12-02", valued), "none"},
		"no first day":              {recordOf("", valued), "none"},
		"no valuation":              {recordOf(from, ""), "none"},
		"dates the wrong way round": {recordOf(valued, from), "none"},
	} {
		if got := figuresOf(c.record, tables.Settings{}); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestWhatALossCountsFor(t *testing.T) {
	for each, want := range map[experience.Loss]int64{
		loss("2021-12-31", 1000):   0,
		loss("2022-01-01", 1000):   1217,
		loss("2022-01-02", 1000):   1170,
		loss("2026-01-01", 1000):   1040,
		loss("2026-01-02", 1000):   1000,
		loss("2026-12-01", 1000):   1000,
		loss("2026-12-02", 1000):   0,
		loss("2025-06-01", 24_000): 24_960,
		loss("2024-06-01", 24_000): 25_000, // The trend comes before the cap.
	} {
		price, _ := experience.PriceOf(recordOf("2022-01-01", "2026-12-01", each), 10_000, tables.Settings{}.LossFigures())
		if price.Capped != want {
			t.Errorf("%+v counts for %d, want %d", each, price.Capped, want)
		}
	}
}

func TestACompanysOwnFigures(t *testing.T) {
	own := tables.Settings{ExpectedLossRatio: "60", LossTrend: "0", LossCap: "50000", ExcessLossPercent: "25", CredibilityPremium: "49180"}
	record := recordOf("2022-01-01", "2026-12-01", loss("2025-06-01", 63_000), loss("2024-06-01", 8000))
	// 1 + .5 × (58,000 − 22,131) ÷ 29,508
	if got, want := figuresOf(record, own), "4.918 49180 58000 22131 0.5 1.608 16080"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestALargerLossNeverLowersThePrice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		figure := func(least, most int) string { return fmt.Sprint(rapid.IntRange(least, most).Draw(t, "figure")) }
		day := func(least, most int) text.Date {
			return text.Date("2027-01-01").AddDays(rapid.IntRange(least, most).Draw(t, "day"))
		}
		cents := rapid.Int64Range(0, 1e13)
		figures := tables.Settings{
			ExpectedLossRatio: figure(1, 100), LossTrend: figure(-50, 50), LossCap: figure(1, 1e8),
			ExcessLossPercent: figure(0, 100), CredibilityPremium: figure(1, 1e8),
		}.LossFigures()
		record, manual := recordOf(day(-3000, -600), day(-200, 100)), rapid.Int64Range(100, 1e15).Draw(t, "manual")
		record.SizePercent = decimal.RequireFromString(figure(1, 10_000))
		before, _ := experience.PriceOf(record, manual, figures)
		for range 8 { // A loss is added, or one grows.
			at := rapid.IntRange(0, len(record.Losses)).Draw(t, "which")
			if at == len(record.Losses) {
				record.Losses = append(record.Losses, experience.Loss{Date: day(-2200, 100)})
			}
			record.Losses[at].Cents += cents.Draw(t, "more")
			after, ok := experience.PriceOf(record, manual, figures)
			if !ok || after.Annual < before.Annual || before.Annual < 0 {
				t.Fatalf("%+v gives %+v, after %+v", record, after, before)
			}
			before = after
		}
	})
}

func TestLossesByYear(t *testing.T) {
	record := recordOf("2024-07-02", "2026-12-01",
		loss("2021-12-31", 9), loss("2022-03-01", 500), loss("2025-01-01", 2000), loss("2025-12-31", 500), loss("2027-01-05", 915))
	years, got := record.ByYear(10_000), ""
	for _, year := range append(years, experience.Total(years)) {
		got += fmt.Sprintln(year.Start, year.Count, year.Incurred, year.Premium, year.LossRatio())
	}
	const want = "2022-01-01 1 500 0 \n2024-01-01 0 0 5000 0%\n2025-01-01 2 2500 10000 25%\n2026-01-01 1 915 9151 10%\n 4 3915 24151 16%\n"
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestALeapDaysLossIsAYearOldOnTheLastOfFebruary(t *testing.T) {
	for effective, want := range map[text.Date]int64{"2027-02-27": 1082, "2027-02-28": 1125, "2028-02-28": 1125, "2028-02-29": 1170} {
		record := recordOf("2023-01-01", "2027-01-01", loss("2024-02-29", 1000))
		record.Effective = effective
		price, _ := experience.PriceOf(record, 10_000, tables.Settings{}.LossFigures())
		if price.Capped != want {
			t.Errorf("on %s it counts for %d, want %d", effective, price.Capped, want)
		}
	}
}
