package book

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/store/book"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// A measure is one of the book's figures, as the screen shows it.
type measure struct {
	name, meaning string
	// shown is the figure, plotted its size for a bar or a trend, and detail what it comes from.
	shown, detail func(*book.Figures) string
	plotted       func(*book.Figures) widget.Point
	// counts reports whether a quote has a part in it, and part says what that is.
	counts func(*book.Figures) bool
	part   func(book.Share) string
	// full is what fills a bar, or 0 for the largest. A balanced one runs both ways from a middle line.
	full     int64
	balanced bool
	// more are the divisions that it has beyond the usual ones.
	more []division
	// rank, unless it is nil, puts the largest first among its groups and the quotes behind them.
	rank func(*book.Figures) int64
	// startsRow is set if its tile starts the second row, in a window too narrow for one.
	startsRow bool
	// ofLost is set for the measure of lost quotes, and ofClaims for that of claims.
	ofLost, ofClaims bool
}

// whole is 100%, in the tenths of a book.Percent.
const whole = 1000

func pointOf(p book.Percent) widget.Point { return widget.Point{Value: p.Tenths, Known: p.Known} }

func figure(n int) string { return rating.Count.Write(decimal.NewFromInt(int64(n))) }

func versus(r book.Ratio) string {
	return text.Dollars(r.Amount) + " against " + text.Dollars(r.Against)
}

var measures = []measure{
	{
		name: "Written", meaning: "What the ledgers have charged, for policies that start in the period.",
		shown:   func(f *book.Figures) string { return text.Dollars(f.Written) },
		detail:  func(f *book.Figures) string { return figure(f.Bound) + " bound" },
		plotted: func(f *book.Figures) widget.Point { return widget.Point{Value: f.Written, Known: f.Bound > 0} },
		counts:  func(f *book.Figures) bool { return f.Bound > 0 },
		part:    func(s book.Share) string { return text.Dollars(s.Written) },
	},
	{
		name: "Earned", meaning: "What those policies would have charged, had they been cancelled on the day.",
		shown:   func(f *book.Figures) string { return text.Dollars(f.Earned) },
		detail:  func(f *book.Figures) string { return "of " + text.Dollars(f.Written) + " written" },
		plotted: func(f *book.Figures) widget.Point { return widget.Point{Value: f.Earned, Known: f.Bound > 0} },
		counts:  func(f *book.Figures) bool { return f.Earned != 0 },
		part:    func(s book.Share) string { return text.Dollars(s.Earned) },
	},
	{
		name: "Loss ratio", meaning: "Their claims up to the day, against what they have earned.", full: whole, ofClaims: true,
		shown: func(f *book.Figures) string { return f.LossRatio().String() },
		detail: func(f *book.Figures) string {
			return text.Dollars(f.Losses.Incurred()) + " on " + text.Dollars(f.Earned) + ", " + text.Counted(f.Losses.Claims, "claim")
		},
		plotted: func(f *book.Figures) widget.Point { return pointOf(f.LossRatio()) },
		counts:  func(f *book.Figures) bool { return f.Earned != 0 || f.Losses.Claims > 0 },
		part:    func(s book.Share) string { return s.LossRatio().String() },
		rank:    func(f *book.Figures) int64 { return f.Losses.Incurred() },
	},
	{
		name: "In force", meaning: "Amounts of insurance, of the policies that start in the period and cover the day.",
		more:    []division{largestRisks},
		shown:   func(f *book.Figures) string { return text.Dollars(f.InForce) },
		detail:  func(f *book.Figures) string { return text.Counted(f.Covering, "policy") },
		plotted: func(f *book.Figures) widget.Point { return widget.Point{Value: f.InForce, Known: f.Covering > 0} },
		counts:  func(f *book.Figures) bool { return f.Covering > 0 },
		part:    func(s book.Share) string { return text.Dollars(s.InForce) },
		rank:    func(f *book.Figures) int64 { return f.InForce },
	},
	{
		name: "Hit ratio", meaning: "Those bound, of the quotes that have ever been final.", full: whole, startsRow: true,
		shown:   func(f *book.Figures) string { return f.Hit().String() },
		detail:  func(f *book.Figures) string { return figure(f.Bound) + " of " + figure(f.Quoted) + " quoted" },
		plotted: func(f *book.Figures) widget.Point { return pointOf(f.Hit()) },
		counts:  func(f *book.Figures) bool { return f.Quoted > 0 },
		part:    func(s book.Share) string { return map[int]string{0: "not bound", 1: "bound"}[s.Bound] },
	},
	{
		name: "Retention", meaning: "Those renewed, of the policies that have expired or whose renewal is decided.", full: whole,
		shown: func(f *book.Figures) string { return f.Retention().String() },
		detail: func(f *book.Figures) string {
			if f.Expiring == 0 {
				return figure(f.ToCome) + " to come"
			}
			if f.ToCome > 0 {
				return fmt.Sprintf("%s of %s, %s to come", figure(f.Renewed), figure(f.Expiring), figure(f.ToCome))
			}
			return figure(f.Renewed) + " of " + figure(f.Expiring) + " renewed"
		},
		plotted: func(f *book.Figures) widget.Point { return pointOf(f.Retention()) },
		counts:  func(f *book.Figures) bool { return f.Expiring+f.ToCome > 0 },
		part: func(s book.Share) string {
			switch {
			case s.Renewed > 0:
				return "renewed"
			case s.ToCome > 0:
				return "to come"
			}
			return "not renewed"
		},
	},
	{
		name: "Rate change", meaning: "Bound renewals, against what they would cost at the expiring rates.", balanced: true,
		shown:   func(f *book.Figures) string { return f.RateChange().Signed() },
		detail:  func(f *book.Figures) string { return versus(f.Renewing) },
		plotted: func(f *book.Figures) widget.Point { return pointOf(f.RateChange()) },
		counts:  func(f *book.Figures) bool { return f.Renewals > 0 },
		part:    func(s book.Share) string { return s.RateChange().Signed() },
	},
	{
		name: "Adequacy", meaning: "Bound premium, against suggested picks with no IRPM or modification.", balanced: true,
		shown:   func(f *book.Figures) string { return f.Adequacy().String() },
		detail:  func(f *book.Figures) string { return versus(f.Priced) },
		plotted: func(f *book.Figures) widget.Point { return pointOf(f.Priced.Change()) },
		counts:  func(f *book.Figures) bool { return f.Priced.Against > 0 },
		part:    func(s book.Share) string { return s.Adequacy().String() },
	},
	{
		name: "Lost", meaning: "Quotes marked lost, their premium, and the winner's price against it.", ofLost: true,
		more:  []division{{"Reason", book.ByReason}, {"Competitor", book.ByCompetitor}},
		rank:  func(f *book.Figures) int64 { return int64(f.Lost) },
		shown: func(f *book.Figures) string { return figure(f.Lost) }, detail: lostDetail,
		plotted: func(f *book.Figures) widget.Point {
			return widget.Point{Value: int64(f.Lost), Known: f.Quoted+f.Lost > 0}
		},
		counts: func(f *book.Figures) bool { return f.Lost+f.Declined > 0 },
		part: func(s book.Share) string {
			reason, _, _ := s.Why()
			return reason
		},
	},
}

func lostDetail(f *book.Figures) string {
	var parts []string
	if f.Lost > 0 {
		parts = append(parts, text.Dollars(f.LostPremium))
	}
	if gap := f.Beaten.Change(); gap.Known {
		parts = append(parts, "won at "+gap.Signed())
	}
	if f.Declined > 0 {
		parts = append(parts, figure(f.Declined)+" declined")
	}
	return strings.Join(parts, ", ")
}

// A division is a tab of the book.
type division struct {
	name string
	by   book.Grouping
}

var usualDivisions = []division{
	{"Class", book.ByClass}, {"Producer", book.ByProducer}, {"Underwriter", book.ByUnderwriter}, {"State", book.ByState},
	{"Month", book.ByMonth},
}

// largestRisks has a row for each policy, and not for a group of them.
var largestRisks = division{name: "Largest risks"}

func (m *measure) divisions() []division { return slices.Concat(usualDivisions, m.more) }
