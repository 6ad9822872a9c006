package engine

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Result is a quote, rated. The tags give the form in which a saved revision
// keeps it, so none may be renamed; AppendJSON writes the shorter public form.
type Result struct {
	// Premium is the quote's premium only when Priced; until then it is what could be priced.
	Premium   int64      `json:"premium"`
	Problems  []Finding  `json:"problems,omitempty"`
	Referrals []Finding  `json:"referrals,omitempty"`
	Notices   []Finding  `json:"notices,omitempty"`
	Coverages []Coverage `json:"coverages,omitempty"`
	// Steps lead from the coverages' premiums to the quote's.
	Steps []Step `json:"steps,omitempty"`

	// Effective and Expiration are "" while one is wrong.
	Effective  text.Date `json:"effective"`
	Expiration text.Date `json:"expiration"`
	// Indication is set when the premium rests on an AAIS factor that the company has not given.
	Indication bool   `json:"indication,omitempty"`
	Edition    string `json:"edition"`

	Terms Terms `json:"terms,omitzero"`
	// Experience is nil unless the quote is Priced and has a year or more of loss record.
	Experience *Experience `json:"experience,omitempty"`
	// Bill is what the premium comes to at binding, for a Record or a Form that is Priced.
	// A revision saved before there were bills has none.
	Bill *Bill `json:"bill,omitempty"`

	// Fields are the quote's own, for a Record or a Form.
	Fields []Field `json:"fields,omitempty"`
	// Unfinished lists the answers and reasons that finalizing still needs.
	Unfinished []Finding `json:"unfinished,omitempty"`
	// Options are the quote's other options, for a Record. Name is an option's own.
	Options []Result `json:"options,omitempty"`
	Name    string   `json:"name,omitempty"`

	// CheckedLosses are for the next Request.
	CheckedLosses *CheckedLosses `json:"-"`

	tidying []quote.Edit
	// Picks and figures are listed for the compare package, when it asks.
	Picks   []Field        `json:"-"`
	Figures []ChosenFigure `json:"-"`
	// movedPick is set when nearestPicks has moved one.
	movedPick bool
}

// Priced reports whether the premium is valid: no problem stands.
func (r *Result) Priced() bool { return len(r.Problems) == 0 }

// A Coverage is one coverage of a quote, rated.
type Coverage struct {
	Class       string       `json:"class"`
	Name        string       `json:"name"`
	Path        string       `json:"path,omitempty"`
	Premium     int64        `json:"premium"`
	Priced      bool         `json:"priced"`
	ByEvent     bool         `json:"by_event,omitempty"` // an exhibition or a trip, never prorated
	Charges     []Charge     `json:"charges,omitempty"`
	Adjustments []Adjustment `json:"adjustments,omitempty"`
	Steps       []Step       `json:"steps,omitempty"`
	Fields      []Field      `json:"fields,omitempty"`
	// Terms and Forms are for the letter, beside the fields marked for it.
	Terms []Term   `json:"terms,omitempty"`
	Forms []string `json:"forms,omitempty"`
	// OnlyAttached is set when the Forms are only those that its steps attach, such as an exclusion.
	OnlyAttached bool `json:"only_attached,omitempty"`
	// ItemRates are the rates at which a change charges for each kind of item, where the Terms have only their average.
	ItemRates []Term `json:"item_rates,omitempty"`
	// NotInManual says, for the worksheet of a Record, what is Loadline's own or the company's and no manual's.
	NotInManual []string `json:"not_in_manual,omitempty"`

	Measures `json:"-"`

	CoverageTerms
}

// A Charge is one separately rounded premium.
type Charge struct {
	ID      string `json:"id"`
	Label   string `json:"label"`
	Annual  int64  `json:"annual"`
	Premium int64  `json:"premium"`
}

// An Adjustment settles one period of a reporting form.
type Adjustment struct {
	Earned  int64  `json:"earned"`
	Deposit int64  `json:"deposit"`
	Due     int64  `json:"due"`
	Steps   []Step `json:"-"`
}

// A Term is a line of the letter that is computed, such as a final rate.
type Term struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

// A Step is one line of the worksheet.
type Step struct {
	Rule    string `json:"rule"`
	Label   string `json:"label"`
	Formula string `json:"formula"`
	// Value is plain digits, and Shown the same figure for a person.
	Value string `json:"value"`
	Shown string `json:"shown"`
}

// String writes the step on one line.
func (s Step) String() string {
	return strings.TrimSpace(s.Rule + " " + s.Label + ": " + s.Formula + " = " + s.Shown)
}

// A Finding is a problem, a referral, a notice or something unfinished.
type Finding struct {
	Field   string `json:"field"`
	Rule    string `json:"rule"`
	Message string `json:"message"`
	// Missing tells a field that is yet to be filled in from one that is wrong.
	Missing bool `json:"missing,omitempty"`
	// Unasked marks a field that the class does not have, or that does not apply.
	Unasked bool `json:"-"`
	// Fix is the obvious cure, where there is one.
	Fix *Fix `json:"-"`

	// Subject and Figures are what an approval of a referral covers.
	Subject  string    `json:"subject,omitempty"`
	Figures  string    `json:"figures,omitempty"`
	Approval *Approval `json:"approval,omitempty"`
	// Lapsed is an approval that does not hold. LapsedBecause is "" when it was given for other figures.
	Lapsed        *Approval `json:"lapsed,omitempty"`
	LapsedBecause string    `json:"lapsed_because,omitempty"`
	// FormerFigures, if set, are the Figures in an approval that has no fingerprint of the terms, which an earlier Loadline wrote.
	FormerFigures string `json:"-"`

	terms *approvedTerms // nil on a desk without rules
}

// A Fix is an edit that cures a finding.
type Fix struct {
	Label string
	Apply func(*quote.Value) *quote.Value
}

func FixBySetting(label, path string, value *quote.Value) *Fix {
	return &Fix{label, func(q *quote.Value) *quote.Value { return q.With(path, value) }}
}

// Tidy returns the quote that was rated in a form that rates the same on any
// day: it writes in what was assumed, and drops what a Lenient rating set aside.
func (r *Result) Tidy(q *quote.Value) *quote.Value {
	q = q.WithAll(r.tidying)
	for i := range r.Options {
		q = r.Options[i].Tidy(q)
	}
	return q
}

// OpenReferrals counts the approvals that the quote still needs, in every option.
func (r *Result) OpenReferrals() (count int) {
	for _, open := range r.openReferrals() {
		count += len(open)
	}
	return count
}

// Checklist lists all that stands between a Record and finalizing it, in every option.
// Those with a Subject are the referrals, each needing an approval of its own.
func (r *Result) Checklist() []Finding {
	var list []Finding
	seen, referrals := map[string]bool{}, r.openReferrals()
	for n, option := range append([]Result{*r}, r.Options...) {
		for _, finding := range slices.Concat(option.Problems, referrals[n], option.Unfinished) {
			// What an option merely shares with the one before it is listed once.
			_, field, _ := strings.Cut(finding.Field, quote.CoveragesKey)
			if key := field + finding.Message; !seen[key] || finding.Subject != "" {
				seen[key] = true
				if n > 0 {
					finding.Message = quote.OptionName(n, option.Name) + ": " + finding.Message
				}
				list = append(list, finding)
			}
		}
	}
	return list
}

// A ClassAmount is one class's part of a sum of dollars.
type ClassAmount struct {
	Name   string
	Amount int64
}

type ClassAmounts []ClassAmount

func (c *ClassAmounts) Add(name string, amount int64) {
	if at := slices.IndexFunc(*c, func(a ClassAmount) bool { return a.Name == name }); at >= 0 {
		(*c)[at].Amount += amount
	} else {
		*c = append(*c, ClassAmount{name, amount})
	}
}

// Spread adds an amount in proportion to the coverages' premiums. Rounding the running total keeps the sum exact.
func (c *ClassAmounts) Spread(amount int64, coverages []Coverage) {
	var all, soFar, given int64
	for i := range coverages {
		all += coverages[i].Premium
	}
	for i := range coverages {
		upTo := amount
		soFar += coverages[i].Premium
		if all != 0 {
			upTo = decimal.NewFromInt(amount).Mul(decimal.NewFromInt(soFar)).DivRound(decimal.NewFromInt(all), 0).IntPart()
		}
		c.Add(coverages[i].Name, upTo-given)
		given = upTo
	}
}

// ByClass shares a premium among a rated quote's classes, in proportion to their coverages' premiums.
func (r *Result) ByClass(premium int64) []ClassAmount {
	var shares ClassAmounts
	shares.Spread(premium, r.Coverages)
	return shares
}
