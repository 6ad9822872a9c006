package rating

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// The terms that a real quote carries beside its rating. None moves the manual's premium.

// PageTerms is the optional page of the form that holds the terms, the quote's and each coverage's.
const PageTerms = "Terms"

// Terms are a quote's terms, for its papers. The tags give the form in which a saved revision keeps them.
type Terms struct {
	// State is two capitals. Terrorism is "accepted", "rejected", or "" while it is on offer.
	State     string       `json:"state,omitempty"`
	Terrorism string       `json:"terrorism,omitempty"`
	FollowUp  text.Date    `json:"follow_up,omitempty"`
	Interests []Interest   `json:"interests,omitempty"`
	Losses    *LossSummary `json:"losses,omitempty"`
}

// CoverageTerms are one coverage's terms: its own, or else the company's usual ones.
type CoverageTerms struct {
	// Valuation is in words, such as "Actual cash value".
	Valuation string `json:"valuation,omitempty"`
	// Coinsurance is a percent, and 0 for none.
	Coinsurance decimal.Decimal `json:"coinsurance,omitzero"`
	Site        string          `json:"site,omitempty"`
	Sublimits   []Sublimit      `json:"sublimits,omitempty"`
}

// A Sublimit is a lower limit for certain property or causes of loss.
type Sublimit struct {
	Description string          `json:"description"`
	Limit       decimal.Decimal `json:"limit"`
}

// wanted reports whether an optional field needs asking. Most quotes of a book have no terms, and rate no slower for them.
func (s *scope) wanted(key string) bool { return s.recording() || s.asked != nil || s.has(key) }

// onTermsPage asks for fields that enter passes over.
func (s *scope) onTermsPage(ask func()) {
	page, rule, minor := s.page, s.rule, s.minor
	s.at(PageTerms, "")
	s.minor = true
	ask()
	s.at(page, rule)
	s.minor = minor
}

// readTerms asks for the quote's own terms.
func (s *scope) readTerms(effective text.Date) (b billing) {
	terms := &s.result.Terms
	s.onTermsPage(func() {
		b = s.readBilling()
		terms.State, terms.Terrorism = b.state, b.terrorism
		if b.terrorism == "accepted" {
			s.checkTerrorismProgram(effective)
		}
		if s.wanted("conditions") {
			s.conditions()
		}
		if s.under("1.A.3"); s.wanted("interests") {
			terms.Interests = s.interests()
		}
		s.note("loss_payees")
		if s.under(""); s.wanted("losses") {
			terms.Losses = s.losses(effective)
		}
		if s.wanted("follow_up") {
			if day, ok := s.date("follow_up", ""); ok {
				terms.FollowUp = day
			}
		}
	})
	return b
}

// readCoverageTerms asks for the terms that a coverage of any class may have.
func (s *scope) readCoverageTerms() {
	terms, usual := &s.coverage.CoverageTerms, &s.Tables.Settings
	s.onTermsPage(func() {
		if s.wanted("valuation") {
			choices := s.choices("valuation")
			if at := s.position("valuation", OneOf, choices, usual.Valuation, false); at >= 0 {
				terms.Valuation = choices[at].Label
			}
		}
		if s.wanted("coinsurance_percent") {
			if percent := s.share("coinsurance_percent", 100, usual.CoinsurancePercent); percent.known && !percent.isZero() {
				terms.Coinsurance = percent.value.Decimal()
			}
		}
		if s.wanted("site") {
			terms.Site = s.line("site")
		}
		if s.wanted("sublimits") {
			terms.Sublimits = s.sublimits()
		}
	})
}

func (s *scope) sublimits() (sublimits []Sublimit) {
	listed := s.termList("sublimits", 200)
	for i := range listed.rows {
		row := &listed.rows[i]
		description, limit := row.line("description"), row.money("limit", required)
		if description == "" {
			row.unfinished("description", "Sublimit %d needs to say what it applies to", i+1)
		}
		if limit.known {
			sublimits = append(sublimits, Sublimit{description, limit.value.Decimal()})
		}
	}
	listed.totals("limit", unknown) // Sublimits do not add up to anything.
	return sublimits
}

// termList opens a list of rows that may be absent or empty.
func (s *scope) termList(key string, most int) listing {
	listed := s.openList(key, optional)
	if len(listed.rows) > most && len(listed.rows) <= quote.MaxRows {
		s.problem(key, "%s: there are %s, and the most is %s", s.label(key), constant(len(listed.rows)), constant(most))
	}
	if listed.table != nil && len(listed.rows) == 0 {
		s.shown().Shown = ""
	}
	for i := range listed.rows {
		listed.rows[i].mustBeObject()
	}
	return listed
}

// line reads a text that a paper will print.
func (s *scope) line(key string) string { return text.Harmless(s.text(key)) }

func equalNames(a, b string) bool {
	return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b))
}

// entries reads a list of texts, or one text with any of the separators between its entries.
func entries(value *quote.Value, separators string) (list []string) {
	if value.Kind() == quote.IsList {
		for _, item := range value.Items() {
			list = append(list, item.String())
		}
	} else {
		list = strings.FieldsFunc(value.String(), func(r rune) bool { return strings.ContainsRune(separators, r) })
	}
	for i := range list {
		list[i] = strings.TrimSpace(text.Harmless(list[i]))
	}
	return slices.DeleteFunc(list, func(entry string) bool { return entry == "" })
}

// texts asks for what entries reads. On the form a list is one text, with the joiner between its entries.
func (s *scope) texts(key, joiner string) {
	value := s.value.Field(key)
	if value.Kind() != quote.IsList {
		s.text(key)
		return
	}
	s.offForm(func() {
		rows := s.openList(key, optional).rows
		for i := range rows {
			if item := rows[i].take(""); item.Kind() != quote.IsText && item.Kind() != quote.IsNumber || len(item.String()) > quote.MaxText {
				s.problem(key, "%s: entry %d, %s, should be a text in double quotes, of at most %s",
					s.label(key), i+1, cited(item), text.Counted(quote.MaxText, "character"))
			}
		}
	})
	if s.showing() {
		field := s.field(key, Text)
		field.Value = strings.Join(entries(value, ""), joiner)
		field.Shown = field.Value
		s.show(field, key)
	}
}
