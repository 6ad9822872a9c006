package tui

import (
	"testing"
)

func TestTheTermsStepMakesABill(t *testing.T) {
	u := withQuotes(t, haulage)
	u.file("tables/taxes.toml", "effective = 2026-01-01\n[taxes.FL]\n'Surplus lines tax' = '5% of premium and fees'")
	u.types(",").goesToSetting("Terrorism, percent").types("2<ctrl+s><enter>").seesNo("Newer tables").goesTo("State").types("flor<enter>")
	u.goesTo("Terrorism coverage").types("1")
	u.goesTo("Fees").types("Policy fee<enter>250").sees("Total billed $5,391", "Newer tables apply", "$5,660.55")
	u.types("<ctrl+r>").sees("Premium $5,040", "Total billed $5,660.55")
}

func TestUsualConditionsAreTicked(t *testing.T) {
	u := withQuotes(t, haulage).types(",").goesToSetting("Usual conditions").types("Signed application<enter>Loss runs<ctrl+s><enter>")
	u.goesTo("Loss runs").types("<space><up><space>").sees("bind Loss runs Signed application", "[✓] Loss runs").types("<down><space>")
	u.types("<ctrl+e>").reads("Conditions to bind", "Signed application").seesNo("Loss runs")
}

func TestASettingThatIsWrongIsShownAndNotSaved(t *testing.T) {
	u := newUser(t).types(",").goesToSetting("Days a binder lasts").
		types("0<up><up><ctrl+s>").sees("› Days a binder lasts", "whole number of days")
	if saved, err := serviceIn(u.folder).Settings(); err != nil || saved.BinderDays != 0 {
		t.Errorf("got %+v, %v", saved, err)
	}
	u.types("<backspace>45<ctrl+s>").sees("The settings are saved")
	if saved, _ := serviceIn(u.folder).Settings(); saved.BinderDays != 45 || saved.TerrorismOffer != "" {
		t.Errorf("only what was changed should be written: %+v", saved)
	}
}

func (u *user) goesToSetting(label string) *user {
	for range 100 {
		if u.shows("› " + label) {
			break
		}
		u.types("<tab>")
	}
	return u.sees("› " + label)
}

func TestAStateIsFoundByItsTwoLetters(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>").goesTo("State")
	u.types("la<enter>").sees("State Louisiana").types("<up>ma<enter>").sees("State Massachusetts")
}
