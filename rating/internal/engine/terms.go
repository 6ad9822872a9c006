package engine

import (
	"slices"
	"strconv"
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
func (s *Scope) wanted(key string) bool { return s.Recording() || s.Asked != nil || s.Has(key) }

// wantsMore is wanted for all the fields that are still to be asked for.
func (s *Scope) wantsMore() bool { return s.Recording() || s.Asked != nil || !s.allAsked() }

// onOptionalPage asks for fields that enter passes over.
func (s *Scope) onOptionalPage(title string, ask func()) {
	page, rule, minor := s.Page, s.Rule, s.minor
	s.At(title, "")
	s.minor = true
	ask()
	s.At(page, rule)
	s.minor = minor
}

// readTerms asks for the quote's own terms.
func (s *Scope) readTerms(effective text.Date, state string) (b Billing) {
	terms := &s.Result.Terms
	s.onOptionalPage(PageTerms, func() {
		b = s.readBilling(state)
		terms.State, terms.Terrorism = b.state, b.terrorism
		if b.terrorism == "accepted" {
			s.checkTerrorismProgram(effective)
		}
		if s.wanted("conditions") {
			s.conditions()
		}
		s.Under("1.A.3")
		if s.wanted("interests") {
			terms.Interests = s.interests()
		}
		s.lossPayees()
		s.Under("")
		if s.wanted("follow_up") {
			if day, ok := s.date("follow_up", ""); ok {
				terms.FollowUp = day
			}
		}
		s.note("producer_contact")
		s.note("producer_email")
		if s.wanted("target_premium") {
			s.Money("target_premium", Optional)
		}
	})
	return b
}

// readCoverageTerms asks for the terms that a coverage of any class may have.
func (s *Scope) readCoverageTerms() {
	terms, usual := &s.Coverage.CoverageTerms, &s.Tables.Settings
	s.onOptionalPage(PageTerms, func() {
		if s.wanted("valuation") {
			choices := s.Choices("valuation")
			if at := s.Position("valuation", OneOf, choices, usual.Valuation, false); at >= 0 {
				terms.Valuation = choices[at].Label
			}
		}
		if s.wanted("coinsurance_percent") {
			if percent := s.share("coinsurance_percent", 100, usual.CoinsurancePercent); percent.Known && !percent.IsZero() {
				terms.Coinsurance = percent.Value.Decimal()
			}
		}
		if s.wanted("site") {
			terms.Site = s.line("site")
		}
		if s.wanted(FormsKey) {
			s.listForms()
		}
		if s.wanted("sublimits") {
			terms.Sublimits = s.sublimits()
		}
	})
}

// ForOneProject marks a coverage whose term is that of a job at one place. The form then stops at
// the expiration, which it otherwise passes over, and finalizing needs the site.
func (s *Scope) ForOneProject() {
	for i := range s.Result.Fields {
		if field := &s.Result.Fields[i]; field.Path == "expiration" {
			field.Minor = false
		}
	}
	if strings.TrimSpace(s.Value.Field("site").String()) == "" {
		s.Unfinished("site", "The site needs an address, since the policy must say which project it covers")
	}
}

func (s *Scope) sublimits() (sublimits []Sublimit) {
	listed := s.optionalList("sublimits", 200)
	for i := range listed.Rows {
		row := &listed.Rows[i]
		description, limit := row.line("description"), row.Money("limit", Required)
		if description == "" {
			row.Unfinished("description", "Sublimit %d needs to say what it applies to", i+1)
		}
		if limit.Known {
			sublimits = append(sublimits, Sublimit{description, limit.Value.Decimal()})
		}
	}
	listed.Totals("limit", Unknown) // Sublimits do not add up to anything.
	return sublimits
}

func equalNames(a, b string) bool {
	return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b))
}

// conditions asks for the conditions to bind. A Form also offers each of the company's usual ones, to tick.
func (s *Scope) conditions() {
	const key = "conditions"
	s.texts(key, "; ")
	if s.Detail != Form || !s.Showing() {
		return
	}
	given, words := s.Value.Conditions(), s.Wording("usual_condition")
	for i, usual := range quote.SplitEntries(quote.Text(s.Tables.Settings.Conditions), quote.ConditionSeparators) {
		field := Field{
			Path: "usual_condition_" + strconv.Itoa(i+1), Kind: Flag, Page: s.Page, Label: usual, Help: words.Help, Depth: 1, Minor: true,
			Toggle: &Fix{usual, func(q *quote.Value) *quote.Value { return toggleCondition(q, usual) }},
		}
		if slices.ContainsFunc(given, func(each string) bool { return equalNames(each, usual) }) {
			field.Value, field.Shown = "true", "Yes"
		}
		s.show(field, key)
	}
}

// toggleCondition adds a condition that the quote lacks, and takes away one that it has.
func toggleCondition(q *quote.Value, condition string) *quote.Value {
	had := q.Conditions()
	now := slices.DeleteFunc(slices.Clone(had), func(each string) bool { return equalNames(each, condition) })
	if len(now) == len(had) {
		now = append(now, condition)
	}
	if len(now) == 0 {
		return q.With("conditions", nil)
	}
	return q.With("conditions", quote.Text(strings.Join(now, "\n")))
}
