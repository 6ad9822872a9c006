package tables

import (
	"errors"
	"slices"

	"loadline/tables/text"
)

const settingsFile = "settings.toml"

// Settings are a company's own particulars.
type Settings struct {
	Company, Address, Underwriter string
	// ValidDays is how long a quote stays open.
	ValidDays int
	// StandingText closes every letter.
	StandingText string
	// Theme is "light", "dark", or "" for middle tones that read on either.
	Theme string

	// The AAIS factors and the IRPM cap, as typed; "" is unset. They are the undated
	// figures. Those in force on a date are in that edition's tables.
	LossCostMultiplier            string
	ContractorsEquipmentLossCost  string
	IncomeLossCost                string
	MiscellaneousFloatersLossCost string
	IRPMCap                       string

	// Those below may be unset, and WithDefaults then gives Loadline's own.

	// TerrorismPercent and CommissionPercent are percents of the premium, in plain digits.
	TerrorismPercent, CommissionPercent string
	// Valuation and CoinsurancePercent apply to a coverage that gives none.
	Valuation, CoinsurancePercent string
	// Conditions are the company's usual conditions to bind, one a line.
	Conditions string
	// PolicyPrefix starts each policy number.
	PolicyPrefix string
	// BinderDays is how long a binder lasts.
	BinderDays int
	// PolicyTime is when in the day a policy starts and ends (Rule 1.B.1).
	PolicyTime string
	// TerrorismOffer is the letter's offer under the Terrorism Risk Insurance Act.
	TerrorismOffer string
	// TerrorismEnds is the last day of the federal program under that Act, as an ISO date.
	TerrorismEnds string
	// InvoiceDays is how long there is to pay an invoice, and PayTo says where.
	InvoiceDays int
	PayTo       string
	// NoticeDays is the notice that the company gives when it cancels, and NonPaymentNoticeDays that for non-payment.
	NoticeDays, NonPaymentNoticeDays int

	// The figures of the experience price, in plain digits; "" is unset. LossFigures reads them.
	ExpectedLossRatio, LossTrend, LossCap, ExcessLossPercent, CredibilityPremium string
}

var defaultSettings = Settings{ValidDays: 30}

// A SettingError says what is wrong with one setting. SaveSettings joins one
// for each, and errors.As finds the first.
type SettingError struct {
	// Field is the name of the field of Settings, such as "ValidDays".
	Field   string
	Message string
}

func (e *SettingError) Error() string { return e.Message }

// ReadSettings reads a folder's settings alone, so a broken edition does not stop it.
// With faults in the settings themselves it returns those that could be read, and a *Faults.
func ReadSettings(dir string) (Settings, error) {
	var r faultLog
	settings := parseSettings(readText(dir, settingsFile, &r), &r)
	return settings, r.err()
}

func parseSettings(data []byte, r *faultLog) Settings {
	s, given := defaultSettings, once{}
	for _, e := range scan(settingsFile, data, r) {
		at := slices.IndexFunc(settingList, func(each setting) bool { return each.key == e.key })
		switch {
		case e.isHeading:
			r.add(e.place, "the settings have no headings; [%s] belongs in a dated edition, a file of its own", text.Clipped(e.heading))
		case e.heading != "":
		case at < 0:
			var keys []string
			for _, each := range settingList {
				keys = append(keys, each.key)
			}
			r.add(e.place, "there is no setting %s; the nearest is %s", text.Cited(e.key), text.Cited(text.Nearest(e.key, keys)))
		case given.first(e.key, e, r):
			if err := settingList[at].set(&s, e.text()); err != nil {
				r.add(e.place, "%s: %v", e.key, err)
			}
		}
	}
	return s
}

// SaveSettings checks the settings and writes them to the folder, which it creates if need be.
// The file's comments and layout stay as they are.
func SaveSettings(dir string, s Settings) error {
	var checked Settings
	var errs []error
	for _, each := range settingList {
		if err := each.set(&checked, each.get(&s)); err != nil {
			errs = append(errs, &SettingError{each.field, each.label + ": " + err.Error()})
		}
	}
	if len(errs) > 0 {
		return errors.Join(errs...)
	}
	before := readText(dir, settingsFile, &faultLog{})
	return writeText(dir, settingsFile, checked.rewrite(string(before)))
}

// applySettings gives an edition the settings, and puts their figures in its tables.
func (e *Edition) applySettings(s Settings, r *faultLog) {
	e.Settings = s
	for _, each := range settingList {
		if text := each.get(&s); each.table != "" && text != "" {
			at := place{file: settingsFile}
			e.amend(amendment{e.Table("aais", each.table), []entry{{key: each.row, values: []string{text}, place: at}}}, r)
		}
	}
}

// TerrorismLastDay is the last day of the federal program, as set or by default.
func (s Settings) TerrorismLastDay() text.Date { return text.Date(s.WithDefaults().TerrorismEnds) }
