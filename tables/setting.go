package tables

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// A setting describes one field of Settings: how it is named, explained and checked.
type setting struct {
	key, field, label string
	// comment stands above the setting in the file, and serves those after it that have none.
	comment  string
	unquoted bool
	// optional is set for one that the file shows only as a comment, with its default, until it is set.
	optional bool
	// table and row name the cell of the section "aais" that the setting fills, if any.
	table, row string

	get func(*Settings) string
	// set tidies and checks the text, and changes nothing if it is wrong.
	set func(*Settings, string) error
}

const mostDays = 365

var settingList = slices.Concat([]setting{
	setting{key: "company", field: "Company", label: "Company", comment: "The head of every letter."}.
		text(func(s *Settings) *string { return &s.Company }, atMost(200, text.OneLine)),
	setting{key: "address", field: "Address", label: "Address"}.
		text(func(s *Settings) *string { return &s.Address }, atMost(500, paragraphs)),
	setting{key: "underwriter", field: "Underwriter", label: "Underwriter", comment: "Who signs letters and is recorded on revisions."}.
		text(func(s *Settings) *string { return &s.Underwriter }, atMost(200, text.OneLine)),
	{
		key: "valid_days", field: "ValidDays", label: "Days a quote is valid", comment: "Days that a quote stays open, 1 to 365.",
		unquoted: true,
		get:      func(s *Settings) string { return strconv.Itoa(s.ValidDays) },
		set:      func(s *Settings, written string) error { return setDays(&s.ValidDays, written) },
	},
	setting{
		key: "standing_text", field: "StandingText", label: "Standing text",
		comment: `Closes every letter. Put several lines between """ and """.`,
	}.text(func(s *Settings) *string { return &s.StandingText }, atMost(10_000, paragraphs)),
	setting{key: "theme", field: "Theme", label: "Theme", comment: `"light", "dark", or "" for middle tones that read on either.`}.
		text(func(s *Settings) *string { return &s.Theme }, theme),
	setting{
		key: "loss_cost_multiplier", field: "LossCostMultiplier", label: "Loss cost multiplier",
		comment: "The AAIS guides hold no multiplier or loss costs. Each is above 0, with at most\n" +
			`3 decimals. One left "" counts as 1.000, and the quote is an indication only.` + "\n" +
			"To change one from a date, use [aais.factors] in a dated edition.",
	}.cell("factors", "loss_cost_multiplier", func(s *Settings) *string { return &s.LossCostMultiplier }),
	setting{key: "contractors_equipment_loss_cost", field: "ContractorsEquipmentLossCost", label: "Contractors' equipment loss cost"}.
		cell("factors", "contractors_equipment", func(s *Settings) *string { return &s.ContractorsEquipmentLossCost }),
	setting{key: "income_loss_cost", field: "IncomeLossCost", label: "Income loss cost"}.
		cell("factors", "income", func(s *Settings) *string { return &s.IncomeLossCost }),
	setting{key: "miscellaneous_floaters_loss_cost", field: "MiscellaneousFloatersLossCost", label: "Miscellaneous floaters loss cost"}.
		cell("factors", "miscellaneous_floaters", func(s *Settings) *string { return &s.MiscellaneousFloatersLossCost }),
	setting{
		key: "irpm_cap", field: "IRPMCap", label: "IRPM cap",
		comment: `The greatest IRPM credit or debit, in percent. "" leaves the built-in cap.`,
	}.cell("irpm", "cap", func(s *Settings) *string { return &s.IRPMCap }),
}, termSettings, lossSettings)

func setDays(field *int, written string) error {
	days, err := strconv.Atoi(strings.TrimSpace(written))
	if err != nil || days < 1 || days > mostDays {
		return fmt.Errorf("%s must be a whole number from 1 to %d", text.Cited(written), mostDays)
	}
	*field = days
	return nil
}

func (s setting) text(field func(*Settings) *string, check func(string) (string, error)) setting {
	s.get = func(from *Settings) string { return *field(from) }
	s.set = func(to *Settings, written string) error {
		written, err := check(written)
		if err == nil {
			*field(to) = written
		}
		return err
	}
	return s
}

// cell makes a setting of a figure, checked as it would be in an edition.
func (s setting) cell(table, row string, field func(*Settings) *string) setting {
	s.table, s.row = table, row
	return s.text(field, func(written string) (string, error) {
		manual := Builtin().Table("aais", table)
		written = text.OneLine(written)
		if manual.holds == credits && len(written) > 1 {
			written = strings.TrimSpace(strings.TrimSuffix(written, "%"))
		}
		if written == "" {
			return "", nil
		}
		rule := manual.ruleFor(row, "")
		rule.none = false // A setting is unset by leaving it empty.
		cell, err := parseCell(written)
		if err != nil {
			return "", fmt.Errorf("%s must be %s", text.Cited(written), rule.wanted())
		}
		return written, rule.check(cell)
	})
}

func paragraphs(written string) string { return strings.TrimSpace(text.HarmlessLines(written)) }

func atMost(most int, tidy func(string) string) func(string) (string, error) {
	return func(written string) (string, error) {
		written = tidy(written)
		if n := utf8.RuneCountInString(written); n > most {
			return "", fmt.Errorf("%s has %d characters, and the most is %d", text.Cited(written), n, most)
		}
		return written, nil
	}
}

func theme(written string) (string, error) {
	name := strings.ToLower(text.OneLine(written))
	if name != "" && name != "light" && name != "dark" {
		return "", fmt.Errorf(`%s must be "light", "dark", or empty for middle tones`, text.Cited(written))
	}
	return name, nil
}

// The settings of a quote's terms, its bill and the policy's papers. Each may be left unset.

var termDefaults = Settings{
	TerrorismPercent: "0", CommissionPercent: "0", PolicyPrefix: "IM", BinderDays: 30,
	PolicyTime: "12:01 a.m. standard time at the insured's mailing address",
	TerrorismOffer: "Under the federal Terrorism Risk Insurance Act, you may buy coverage for losses from acts of terrorism " +
		"that the Secretary of the Treasury certifies. The premium for it is shown on a line of its own, " +
		"and includes nothing for the part of a loss that the government pays.\n\n" +
		"The United States government pays 80% of covered terrorism losses above the deductible that the Act sets for the insurer. " +
		"The Act caps what the government and all insurers together pay at $100 billion in a calendar year. " +
		"If insured losses pass that cap, your coverage may be reduced.",
	TerrorismEnds: "2027-12-31",
	InvoiceDays:   30, NoticeDays: 30, NonPaymentNoticeDays: 10,

	ExpectedLossRatio: "50", LossTrend: "4", LossCap: "25000", ExcessLossPercent: "40", CredibilityPremium: "100000",
}

// WithDefaults returns the settings with Loadline's own in place of those that are unset.
// The figures of the experience price stay unset, since it matters whose they are.
func (s Settings) WithDefaults() Settings {
	d := &termDefaults
	s.TerrorismPercent = cmp.Or(s.TerrorismPercent, d.TerrorismPercent)
	s.CommissionPercent = cmp.Or(s.CommissionPercent, d.CommissionPercent)
	s.PolicyPrefix, s.BinderDays = cmp.Or(s.PolicyPrefix, d.PolicyPrefix), cmp.Or(s.BinderDays, d.BinderDays)
	s.PolicyTime, s.TerrorismOffer = cmp.Or(s.PolicyTime, d.PolicyTime), cmp.Or(s.TerrorismOffer, d.TerrorismOffer)
	s.TerrorismEnds = cmp.Or(s.TerrorismEnds, d.TerrorismEnds)
	s.InvoiceDays = cmp.Or(s.InvoiceDays, d.InvoiceDays)
	s.NoticeDays = cmp.Or(s.NoticeDays, d.NoticeDays)
	s.NonPaymentNoticeDays = cmp.Or(s.NonPaymentNoticeDays, d.NonPaymentNoticeDays)
	return s
}

var termSettings = []setting{
	setting{
		key: "terrorism_percent", field: "TerrorismPercent", label: "Terrorism percent", optional: true,
		comment: "The premium for certified acts of terrorism, as a percent of the premium.",
	}.text(func(s *Settings) *string { return &s.TerrorismPercent }, percentBetween(0, 100, 3)),
	setting{
		key: "commission_percent", field: "CommissionPercent", label: "Commission percent", optional: true,
		comment: "The producer's commission, 0 to 50, unless a quote gives its own.",
	}.text(func(s *Settings) *string { return &s.CommissionPercent }, percentBetween(0, 50, 1)),
	setting{
		key: "valuation", field: "Valuation", label: "Usual valuation", optional: true,
		comment: "For a coverage that gives none: \"actual-cash-value\", \"replacement-cost\" or\n" +
			"\"agreed-amount\", and a coinsurance percent.",
	}.text(func(s *Settings) *string { return &s.Valuation }, valuation),
	setting{key: "coinsurance_percent", field: "CoinsurancePercent", label: "Usual coinsurance", optional: true}.
		text(func(s *Settings) *string { return &s.CoinsurancePercent }, percentBetween(0, 100, 1)),
	setting{
		key: "conditions", field: "Conditions", label: "Usual conditions", optional: true,
		comment: `The usual conditions to bind, to tick on a quote: one a line, between """ and """.`,
	}.text(func(s *Settings) *string { return &s.Conditions }, atMost(5_000, paragraphs)),
	setting{
		key: "policy_prefix", field: "PolicyPrefix", label: "Policy prefix", optional: true,
		comment: "Starts each policy number, as in IM-000001.",
	}.text(func(s *Settings) *string { return &s.PolicyPrefix }, policyPrefix),
	setting{key: "binder_days", field: "BinderDays", label: "Days a binder lasts", comment: "Days that a binder lasts, 1 to 365."}.
		days(func(s *Settings) *int { return &s.BinderDays }),
	setting{
		key: "policy_time", field: "PolicyTime", label: "Time of day", optional: true,
		comment: "When in the day a policy starts and ends, for the declarations (Rule 1.B.1).",
	}.text(func(s *Settings) *string { return &s.PolicyTime }, atMost(200, text.OneLine)),
	setting{
		key: "terrorism_offer", field: "TerrorismOffer", label: "Terrorism offer", optional: true,
		comment: "The letter's offer under the Terrorism Risk Insurance Act.",
	}.text(func(s *Settings) *string { return &s.TerrorismOffer }, atMost(10_000, paragraphs)),
	setting{
		key: "terrorism_ends", field: "TerrorismEnds", label: "Terrorism program ends", optional: true,
		comment: "The last day of the federal program under that Act. Change it when the program is extended.",
	}.text(func(s *Settings) *string { return &s.TerrorismEnds }, isoDate),
	setting{key: "invoice_days", field: "InvoiceDays", label: "Days to pay", comment: "Days to pay an invoice, 1 to 365."}.
		days(func(s *Settings) *int { return &s.InvoiceDays }),
	setting{
		key: "pay_to", field: "PayTo", label: "Where to pay", optional: true,
		comment: "Where an invoice is to be paid, if not to the company at its address.",
	}.text(func(s *Settings) *string { return &s.PayTo }, atMost(500, paragraphs)),
	setting{
		key: "notice_days", field: "NoticeDays", label: "Days of notice",
		comment: "Days of notice that the company gives when it cancels, and when that is for non-payment, 1 to 365.",
	}.days(func(s *Settings) *int { return &s.NoticeDays }),
	setting{key: "non_payment_notice_days", field: "NonPaymentNoticeDays", label: "Days for non-payment"}.
		days(func(s *Settings) *int { return &s.NonPaymentNoticeDays }),
}

// days makes a setting of a number of days, which may be left unset.
func (s setting) days(field func(*Settings) *int) setting {
	s.unquoted, s.optional = true, true
	s.get = func(from *Settings) string {
		if *field(from) == 0 {
			return ""
		}
		return strconv.Itoa(*field(from))
	}
	s.set = func(to *Settings, written string) error {
		if strings.TrimSpace(written) == "" {
			return nil
		}
		return setDays(field(to), written)
	}
	return s
}

func isoDate(typed string) (string, error) {
	typed = text.OneLine(typed)
	if typed == "" {
		return "", nil
	}
	day, err := text.ReadDate(typed)
	if err != nil {
		return "", fmt.Errorf("%s must be a date, like 2027-12-31", text.Cited(typed))
	}
	return day.Format(time.DateOnly), nil
}

func percentBetween(least, most int64, places int) func(string) (string, error) {
	return func(written string) (string, error) {
		written = text.OneLine(written)
		if written == "" {
			return "", nil
		}
		percent, err := parseFigure(strings.TrimSuffix(written, "%"), places)
		if err != nil || percent.LessThan(decimal.New(least, 0)) || percent.GreaterThan(decimal.New(most, 0)) {
			return "", fmt.Errorf("%s must be a percent from %d to %d, in steps of %s",
				text.Cited(written), least, most, decimal.New(1, -int32(places)))
		}
		return percent.String(), nil
	}
}

func valuation(written string) (string, error) {
	written = text.OneLine(written)
	if written == "" {
		return "", nil
	}
	var values []string
	for _, choice := range Word("common", "valuation").Choices {
		values = append(values, choice[0])
		if strings.EqualFold(written, choice[0]) || strings.EqualFold(written, choice[1]) {
			return choice[0], nil
		}
	}
	return "", fmt.Errorf("%s must be one of %s, or empty", text.Cited(written), text.AllCited(values))
}

var prefixForm = regexp.MustCompile(`^[A-Z][A-Z0-9]*(-[A-Z0-9]+)*$`)

func policyPrefix(written string) (string, error) {
	prefix := strings.TrimSuffix(strings.ToUpper(text.OneLine(written)), "-")
	switch {
	case prefix == "Q":
		return "", fmt.Errorf("%s starts the numbers of quotes; choose another", text.Cited(written))
	case prefix != "" && (len(prefix) > 12 || !prefixForm.MatchString(prefix)):
		return "", fmt.Errorf("%s must be up to 12 letters, digits and hyphens, starting with a letter, like IM", text.Cited(written))
	default:
		return prefix, nil
	}
}
