package tables

import (
	"fmt"
	"loadline/tables/text"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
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
		key: "valid_days", field: "ValidDays", label: "Days a quote is valid", comment: "Days that a quote stays open, 1 to 365.", unquoted: true,
		get: func(s *Settings) string { return strconv.Itoa(s.ValidDays) },
		set: func(s *Settings, written string) error { return setDays(&s.ValidDays, written) },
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
		if written = text.OneLine(written); manual.holds == credits && len(written) > 1 {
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
