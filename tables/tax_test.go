package tables_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"loadline/tables"
)

const florida = "[taxes.FL]\n\"Surplus lines tax\" = \"4.94% of premium and fees\"\n\"Service fee\" = \"0.06% of premium and fees\"\n"

func TestEditionsChangeAndDropTaxes(t *testing.T) {
	library := load(t, files{
		"a.toml": dated + florida,
		"b.toml": "effective = 2028-01-01\n[taxes.fl]\n'surplus lines tax' = '4.94 % of  Premium'\n" +
			"'Service fee' = 'drop'\nStamp = '.0375% of premium'",
	}.folder(t))
	for date, want := range map[string]string{
		"2026-12-31": "[]", "2027-01-01": "[{Surplus lines tax 0 4.94 true} {Service fee 0 0.06 true}]",
		"2028-01-01": "[{Surplus lines tax 0 4.94 false} {Stamp 0 0.0375 false}]",
	} {
		if got := fmt.Sprint(must(tables.Restore(library.On(day(date)).Snapshot())).Taxes("FL")); got != want {
			t.Errorf("%s: got %s", date, got)
		}
	}
	changes := tables.Diff(library.Editions()[1], library.Editions()[2])
	if len(changes) != 3 || !slices.ContainsFunc(changes,
		func(c tables.Change) bool { return c.After == "4.94% of premium" && c.Before != "" }) {
		t.Errorf("got %v", changes)
	}
}

func TestATaxMayBeToTheDollarOrASumForEachPolicy(t *testing.T) {
	const illinois = "[taxes.IL]\nTax = '3.5% of Premium and fees to the dollar'\nStamp = '$20.50  a policy'"
	library := load(t, files{"a.toml": dated + illinois}.folder(t))
	taxes := must(tables.Restore(library.On(day("2027-01-01")).Snapshot())).Taxes("IL")
	if taxes[0].Form != tables.TaxToTheDollar || !taxes[0].OnFees || taxes[1].Form != tables.TaxPerPolicy ||
		taxes[1].Figure.String() != "20.5" {
		t.Errorf("got %v", taxes)
	}
}

func TestWrongTaxesAndTermSettingsAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{"a.toml", "[taxes.Florida]", "[taxes.FL]"}, {"a.toml", "[taxes.FK]", `"FK" is no state`},
		{"a.toml", "[tax.FL]", "nearest is [taxes.FL]"},
		{"a.toml", "[taxes.FL]\nTax = 4.94", "must say what is taxed"},
		{"a.toml", "[taxes.FL]\nTax = '4,94% of premium'", `"4,94" must be a percent`},
		{"a.toml", "[taxes.FL]\nTax = '-1% of premium'", "from 0 to under 100"}, {"a.toml", "[taxes.FL]\nTax = 'drop'", "no such row"},
		{"a.toml", "[taxes.FL]\nTax = '1% of premium'\ntax = '2% of premium'", "given twice"},
		{"a.toml", "[taxes.PA]\nFee = '$-20 a policy'", "from $0 to"},
		{"settings.toml", "commission_percent = 51", "from 0 to 50"}, {"settings.toml", "terrorism_percent = 'two'", "from 0 to 100"},
		{"settings.toml", "binder_days = 0", "from 1 to 365"}, {"settings.toml", "policy_prefix = 'q'", "numbers of quotes"},
		{"settings.toml", "policy_prefix = 'I/M'", "letters, digits and hyphens"},
		{"settings.toml", "valuation = 'new'", "replacement-cost"},
	} {
		if c[0] == "a.toml" {
			c[1] = dated + c[1]
		}
		if _, err := tables.Load(files{c[0]: c[1]}.folder(t)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestTermSettingsComeBackAndHaveDefaults(t *testing.T) {
	dir, want := t.TempDir(), tables.Settings{
		ValidDays: 30, TerrorismPercent: "0.25", CommissionPercent: "12.5", Valuation: "agreed-amount", CoinsurancePercent: "80",
		Conditions: "One\nTwo", PolicyPrefix: "CIM-27", BinderDays: 45, PolicyTime: "Noon", TerrorismOffer: "Ours.",
		TerrorismEnds: "2034-12-31", InvoiceDays: 15, PayTo: "Lockbox 9\nPort Averly", NoticeDays: 45, NonPaymentNoticeDays: 15,
	}
	if err := tables.SaveSettings(dir, want); err != nil {
		t.Fatal(err)
	}
	if got := must(tables.Restore(load(t, dir).Editions()[0].Snapshot())).Settings.WithDefaults(); got != want {
		t.Errorf("got %+v", got)
	}
	if d := (tables.Settings{}).WithDefaults(); d.PolicyPrefix != "IM" || d.BinderDays != 30 || !strings.Contains(d.TerrorismOffer, "80%") {
		t.Errorf("got %+v", d)
	}
}

func TestNoBreakSpacesAreReadAsSpaces(t *testing.T) {
	got, want := edition(t, strings.ReplaceAll(florida, " ", "\u00a0")).Snapshot(), edition(t, florida).Snapshot()
	if !bytes.Equal(got, want) {
		t.Error("they give another edition")
	}
}

func TestAFileInAMarkdownFenceIsRead(t *testing.T) {
	if got := load(t, files{"a.toml": "```toml\n" + dated + florida + "```\n"}.folder(t)).Editions()[1].Taxes("FL"); len(got) != 2 {
		t.Errorf("got %v", got)
	}
}

// The fixture stands for revisions already saved. It must never be written afresh.
func TestFormat2IsReadForEver(t *testing.T) {
	saved := []byte(read("testdata", "snapshot-2.json"))
	e := must(tables.Restore(saved))
	if got := fmt.Sprint(e.Taxes("KY")); got != "[{Premium surcharge 0 1.8 false}]" || e.Settings.TerrorismPercent != "2" {
		t.Errorf("got %s and %+v", got, e.Settings)
	}
	wantPremium(t, e, crane(""), 1000)
	if !bytes.Equal(e.WithSettings(e.Settings).Snapshot(), saved) {
		t.Error("the same edition now gives other bytes")
	}
}
