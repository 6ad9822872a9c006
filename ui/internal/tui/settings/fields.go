package settings

import (
	"fmt"
	"strconv"

	"loadline/rating"
	"loadline/tables"
	"loadline/tables/text"
)

// A settingField is one line of the settings screen. Its name is that of its field of tables.Settings.
type settingField struct {
	name, label, help string
	kind              settingKind
	// It is held in text, or else in days.
	text    func(*tables.Settings) *string
	days    func(*tables.Settings) *int
	choices []rating.Choice
	// heading stands above the first field of a group.
	heading string
}

type settingKind uint8

const (
	figureSetting settingKind = iota // half of one could misprice a quote, so only ctrl+s saves it
	wordsSetting
	linesSetting
	choiceSetting
)

const (
	themeSetting = "Theme"
	factorHelp   = " The AAIS guides do not give it. Until it is set it counts as 1.000, and a quote that uses it cannot be bound."
)

// factorSettings names the setting for each of a quote's factors.
var factorSettings = map[string]string{
	"loss_cost_multiplier":   "LossCostMultiplier",
	"contractors_equipment":  "ContractorsEquipmentLossCost",
	"income":                 "IncomeLossCost",
	"miscellaneous_floaters": "MiscellaneousFloatersLossCost",
}

func settingFields() []settingField {
	type all = tables.Settings
	field := func(kind settingKind, name, label string, text func(*all) *string, help string) settingField {
		return settingField{name: name, label: label, help: help, kind: kind, text: text}
	}
	starting := tables.Settings{}.LossFigures()
	startsAt := func(figure string) string {
		return " Left empty, it is Loadline's starting figure, " + figure + ", and each experience price says so."
	}
	return []settingField{
		field(wordsSetting, "Company", "Company", func(s *all) *string { return &s.Company }, "The name at the head of each letter."),
		field(wordsSetting, "Address", "Address", func(s *all) *string { return &s.Address }, "The company's address, for the letter."),
		field(wordsSetting, "Underwriter", "Underwriter", func(s *all) *string { return &s.Underwriter },
			"Who signs the letters, and is recorded with each revision."),
		field(figureSetting, "LossCostMultiplier", "Loss cost multiplier", func(s *all) *string { return &s.LossCostMultiplier },
			"The company's filed multiplier."+factorHelp),
		field(figureSetting, "ContractorsEquipmentLossCost", "Equipment loss cost",
			func(s *all) *string { return &s.ContractorsEquipmentLossCost },
			"For contractors' equipment."+factorHelp),
		field(figureSetting, "IncomeLossCost", "Income loss cost", func(s *all) *string { return &s.IncomeLossCost },
			"For the income coverage of contractors' equipment."+factorHelp),
		field(figureSetting, "MiscellaneousFloatersLossCost", "Floaters loss cost",
			func(s *all) *string { return &s.MiscellaneousFloatersLossCost },
			"For the miscellaneous floaters."+factorHelp),
		field(figureSetting, "IRPMCap", "IRPM cap, percent", func(s *all) *string { return &s.IRPMCap },
			"The largest credit or debit that an IRPM may give. The guides set none. "+
				"Left empty, it is Loadline's default, in the rate book."),
		{
			name: "ValidDays", label: "Days a quote is valid", days: func(s *all) *int { return &s.ValidDays },
			help: "The letter's valid-until date is this many days after it is saved.",
		},
		field(choiceSetting, themeSetting, "Theme", func(s *all) *string { return &s.Theme },
			"Colours for a light or a dark terminal. Either uses middle tones that read on both.").
			among([][]string{{"", "Either"}, {"light", "Light"}, {"dark", "Dark"}}),
		field(linesSetting, "StandingText", "Standing text", func(s *all) *string { return &s.StandingText },
			"It closes every letter: payment terms, say. Enter starts a new line."),

		field(figureSetting, "TerrorismPercent", "Terrorism, percent", func(s *all) *string { return &s.TerrorismPercent },
			"The premium for certified acts of terrorism, as a percent of the premium. It is charged only when the insured accepts.").
			under("Terms"),
		field(figureSetting, "CommissionPercent", "Commission, percent", func(s *all) *string { return &s.CommissionPercent },
			"The producer's commission, 0 to 50, unless a quote gives its own. "+
				"Each state's taxes go in a dated edition of the rate tables."),
		field(choiceSetting, "Valuation", "Usual valuation", func(s *all) *string { return &s.Valuation },
			"For every coverage that does not give its own.").
			among(append([][]string{{"", "Not stated"}}, tables.Word("common", "valuation").Choices...)),
		field(figureSetting, "CoinsurancePercent", "Usual coinsurance, %", func(s *all) *string { return &s.CoinsurancePercent },
			"For every coverage that does not give its own."),
		field(linesSetting, "Conditions", "Usual conditions", func(s *all) *string { return &s.Conditions },
			"The company's usual conditions to bind, one a line. Each quote offers them on its Terms step, to tick."),

		field(figureSetting, "ExpectedLossRatio", "Expected loss ratio, %", func(s *all) *string { return &s.ExpectedLossRatio },
			"The percent of premium that is expected to go in losses."+startsAt(starting.LossRatio.String())).under("Experience price"),
		field(figureSetting, "LossTrend", "Loss trend, % a year", func(s *all) *string { return &s.LossTrend },
			"How fast the cost of a loss rises."+startsAt(starting.Trend.String())),
		field(figureSetting, "LossCap", "Loss cap", func(s *all) *string { return &s.LossCap },
			"The most that one loss counts for."+startsAt(text.Money(starting.Cap))),
		field(figureSetting, "ExcessLossPercent", "Share above the cap, %", func(s *all) *string { return &s.ExcessLossPercent },
			"The percent of all losses that lies above the cap."+startsAt(starting.Excess.String())),
		field(figureSetting, "CredibilityPremium", "Credibility premium", func(s *all) *string { return &s.CredibilityPremium },
			"The premium, over all its years, at which a loss record is believed by half."+
				startsAt(text.Money(starting.CredibilityPremium))),

		field(figureSetting, "PolicyPrefix", "Policy prefix", func(s *all) *string { return &s.PolicyPrefix },
			"Starts each new policy number, as in IM-000001.").under("Papers"),
		{
			name: "BinderDays", label: "Days a binder lasts", days: func(s *all) *int { return &s.BinderDays },
			help: "How long a binder is proof of coverage, until the policy is issued.",
		},
		field(wordsSetting, "PolicyTime", "Time of day", func(s *all) *string { return &s.PolicyTime },
			"When in the day a policy starts and ends, for the declarations (Rule 1.B.1). The default is Loadline's."),
		field(linesSetting, "TerrorismOffer", "Terrorism offer", func(s *all) *string { return &s.TerrorismOffer },
			"The letter's offer under the Terrorism Risk Insurance Act. The default is in Loadline's words."),
		field(figureSetting, "TerrorismEnds", "Terrorism program ends", func(s *all) *string { return &s.TerrorismEnds },
			"The federal program's last day. Papers for a term that outlasts it say so. Change it when the program is extended."),
		{
			name: "InvoiceDays", label: "Days to pay", days: func(s *all) *int { return &s.InvoiceDays },
			help: "An invoice is due this many days after it is issued, or after its transaction takes effect if that is later.",
		},
		field(linesSetting, "PayTo", "Where to pay", func(s *all) *string { return &s.PayTo },
			"For invoices: an address, or a bank and an account. Left empty, it is the company at its address."),

		{
			name: "NoticeDays", label: "Days of notice", days: func(s *all) *int { return &s.NoticeDays },
			heading: "When the company cancels",
			help:    "Cover cannot end sooner than this after the notice is sent. Check the figure against each state's law.",
		},
		{
			name: "NonPaymentNoticeDays", label: "Days for non-payment", days: func(s *all) *int { return &s.NonPaymentNoticeDays },
			help: "The notice when the reason is that the premium has not been paid.",
		},
	}
}

func (f settingField) under(heading string) settingField {
	f.heading = heading
	return f
}

func (f settingField) among(choices [][]string) settingField {
	for _, choice := range choices {
		f.choices = append(f.choices, rating.Choice{Value: choice[0], Label: choice[1]})
	}
	return f
}

func (f settingField) get(from tables.Settings) string {
	switch {
	case f.text != nil:
		return *f.text(&from)
	case *f.days(&from) == 0:
		return ""
	}
	return strconv.Itoa(*f.days(&from))
}

// set takes what was typed. The tables check it further when it is saved.
func (f settingField) set(to *tables.Settings, text string) error {
	if f.text != nil {
		*f.text(to) = text
		return nil
	}
	days, err := strconv.Atoi(text)
	if text != "" && (err != nil || days < 1) {
		return &tables.SettingError{Field: f.name, Message: fmt.Sprintf("%s: %q must be a whole number of days, from 1", f.label, text)}
	}
	*f.days(to) = days
	return nil
}
