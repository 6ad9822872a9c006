package tables_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"loadline/tables"
)

func TestSettingsComeBackAsSaved(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	if got := must(tables.ReadSettings(dir)); got != (tables.Settings{ValidDays: 30}) {
		t.Errorf("with no folder: %+v", got)
	}
	want := tables.Settings{
		Company: `Société "A\B"`, Address: "1 Quay\nPort", Underwriter: "Desk 2", ValidDays: 45, Theme: "light",
		StandingText:       "One\\\n\n\"\"\"two\"",
		LossCostMultiplier: "1.400", ContractorsEquipmentLossCost: ".82", IncomeLossCost: "0.9", MiscellaneousFloatersLossCost: "1",
		IRPMCap: "40",
	}
	typed := want
	typed.Theme, typed.IRPMCap, typed.Address = " Light", "40%", "1\tQuay\r\nPort\n"
	typed.Underwriter, want.Underwriter = "Desk\n2\x1b\u202e", "Desk 2\ufffd\ufffd"
	if err := tables.SaveSettings(dir, typed); err != nil {
		t.Fatal(err)
	}
	if got := load(t, dir).Settings(); got != want {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	if left := must(os.ReadDir(dir)); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestWrongSettingsAreNamedAndNotSaved(t *testing.T) {
	for _, c := range []struct {
		field, says string
		settings    tables.Settings
	}{
		{"ValidDays", `"366" must be a whole number from 1 to 365`, tables.Settings{ValidDays: 366}},
		{"Theme", `"blue" must be "light"`, tables.Settings{ValidDays: 1, Theme: "blue"}},
		{"Company", "201 characters", tables.Settings{ValidDays: 1, Company: strings.Repeat("é", 201)}},
		{"LossCostMultiplier", `Loss cost multiplier: "0" must be a figure above 0`,
			tables.Settings{ValidDays: 1, LossCostMultiplier: "0"}},
		{"LossCostMultiplier", `"1,400" must be`, tables.Settings{ValidDays: 1, LossCostMultiplier: "1,400"}},
		{"IncomeLossCost", "at most 3 decimals", tables.Settings{ValidDays: 1, IncomeLossCost: "1.2345"}},
		{"IncomeLossCost", `"none" must be`, tables.Settings{ValidDays: 1, IncomeLossCost: "none"}},
		{"IRPMCap", "from 0 to under 100", tables.Settings{ValidDays: 1, IRPMCap: "100"}},
	} {
		dir := t.TempDir()
		wrong, ok := errors.AsType[*tables.SettingError](tables.SaveSettings(dir, c.settings))
		if !ok || wrong.Field != c.field || !strings.Contains(wrong.Message, c.says) || len(must(os.ReadDir(dir))) > 0 {
			t.Errorf("%s: got %v, want %q and no file", c.field, wrong, c.says)
		}
	}
	notAFolder := filepath.Join(files{"file": ""}.folder(t), "file")
	err := tables.SaveSettings(notAFolder, tables.Settings{ValidDays: 1})
	if err == nil || !strings.Contains(err.Error(), "cannot be written") {
		t.Errorf("saving into a file: %v", err)
	}
}

func TestReadSettingsGivesWhatItCan(t *testing.T) {
	got, err := tables.ReadSettings(files{"a.toml": "broken", "settings.toml": "company = 'A'\nvalid_day = 9\nirpm_cap = -1"}.folder(t))
	faults, ok := errors.AsType[*tables.Faults](err)
	if got != (tables.Settings{Company: "A", ValidDays: 30}) || !ok || len(faults.List) != 2 ||
		!strings.Contains(faults.List[0].Message, `nearest is "valid_days"`) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSettingsRateUntilAnEditionOverridesThem(t *testing.T) {
	library := load(t, files{
		"settings.toml": "loss_cost_multiplier = 1.4\ncontractors_equipment_loss_cost = '.5'\nirpm_cap = 40",
		"a.toml":        dated + "[aais.factors]\nloss_cost_multiplier = 2",
	}.folder(t))
	risk := crane(`, "irpm": -40`)
	wantPremium(t, library.On(day("2026-12-31")), risk, 420)
	wantPremium(t, library.On(day("2027-01-01")), risk, 600)
	if rate(library.Editions()[0], risk).Indication || !rate(tables.Builtin(), crane("")).Indication {
		t.Error("only a quote without the factors is an indication")
	}
	other := library.Editions()[0].WithSettings(tables.Settings{Company: "B"})
	wantPremium(t, other, risk, 420)
	if must(tables.Restore(other.Snapshot())).Settings.Company != "B" {
		t.Error("WithSettings lost the particulars")
	}
}

func TestSettleCommodity(t *testing.T) {
	const file = "settled-commodities.toml"
	dir := files{file: "# Agreed in March\r\nFURNITURE = 5"}.folder(t)
	for _, name := range []string{" furniture", `12" pipe`} {
		if err := tables.SettleCommodity(dir, name, 2); err != nil {
			t.Fatal(err)
		}
	}
	const want = "# Agreed in March\n\"Furniture\" = 2\n\"12\\\" pipe\" = 2\n"
	wantPremium(t, load(t, dir).Editions()[0], cargo(`"commodity": "Furniture"`), 5145)
	for name, class := range map[string]int{"Furs": 6, "Shoes": 0, " ": 1, "columns": 1} {
		if tables.SettleCommodity(dir, name, class) == nil {
			t.Errorf("%q was settled as class %d", name, class)
		}
	}
	if got := read(dir, file); got != want {
		t.Errorf("the file holds %q", got)
	}
	if err := tables.SettleCommodity(files{file: "Furs ="}.write(t, dir), "Furs", 1); err == nil || read(dir, file) != "Furs =" {
		t.Errorf("a broken file was written over: %v", err)
	}
}

func TestCommoditiesSettledAtOnceAreAllKept(t *testing.T) {
	dir := t.TempDir()
	var all sync.WaitGroup
	for i := range 4 {
		all.Go(func() {
			if err := tables.SettleCommodity(dir, fmt.Sprint("Goods ", i), 1); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
	if rows := load(t, dir).Editions()[0].Table("commodities", "settled").Rows; len(rows) != 4 {
		t.Errorf("%d were kept", len(rows))
	}
}

func TestSavingSettingsAltersOnlyTheValuesThatChanged(t *testing.T) {
	const before = `# Ours, from the filing.
loss_cost_multiplier   = 1.400 # approved in March
address = """
1 Quay
# not a comment"""   # the head office

  company='Made-up Mutual'
binder_days = 10 # for now
theme = "blue"
# policy_prefix = "IM"
# The end.`
	dir := files{"settings.toml": before}.folder(t)
	settings, _ := tables.ReadSettings(dir)
	settings.LossCostMultiplier, settings.Address, settings.BinderDays = "1.5", "2 Dock", 0
	settings.PolicyPrefix, settings.ValidDays = "MM", 45
	want := strings.NewReplacer(
		"1.400", `"1.5"`, "\"\"\"\n1 Quay\n# not a comment\"\"\"", `"2 Dock"`, "= 10", `= ""`, `"blue"`, `""`,
		"# policy_prefix", "policy_prefix = \"MM\"\n# policy_prefix",
	).Replace(before) + "\n\n# Days that a quote stays open, 1 to 365.\nvalid_days = 45\n"
	for range 2 {
		if err := tables.SaveSettings(dir, settings); err != nil {
			t.Fatal(err)
		}
		if got := string(must(os.ReadFile(filepath.Join(dir, "settings.toml")))); got != want {
			t.Fatalf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestSavingOverFaultySettingsKeepsTheirTextAsComments(t *testing.T) {
	dir := files{"settings.toml": "# Ours\ncompany = Made-up Mutual\n"}.folder(t)
	if err := tables.SaveSettings(dir, tables.Settings{Company: "Other", ValidDays: 30}); err != nil {
		t.Fatal(err)
	}
	got := string(must(os.ReadFile(filepath.Join(dir, "settings.toml"))))
	if load(t, dir).Settings().Company != "Other" || !strings.HasSuffix(got, "# # Ours\n# company = Made-up Mutual\n") {
		t.Errorf("got\n%s", got)
	}
}
