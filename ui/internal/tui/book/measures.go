package book

import (
	"fmt"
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
	// ofLosses offers the reasons and the winners too.
	ofLosses bool
	// unsettled, unless it is nil, reports whether the figure waits on policies that are still in force.
	unsettled func(*book.Figures) bool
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
		name: "Hit ratio", meaning: "Those bound, of the quotes that have ever been final.", full: whole,
		shown:   func(f *book.Figures) string { return f.Hit().String() },
		detail:  func(f *book.Figures) string { return figure(f.Bound) + " of " + figure(f.Quoted) + " quoted" },
		plotted: func(f *book.Figures) widget.Point { return pointOf(f.Hit()) },
		counts:  func(f *book.Figures) bool { return f.Quoted > 0 },
		part:    func(s book.Share) string { return map[int]string{0: "not bound", 1: "bound"}[s.Bound] },
	},
	{
		name: "Retention", meaning: "Those renewed, of the uncancelled policies that expire in the period.", full: whole,
		shown: func(f *book.Figures) string { return f.Retention().String() },
		detail: func(f *book.Figures) string {
			if f.ToCome > 0 {
				return fmt.Sprintf("%s of %s, %s to come", figure(f.Renewed), figure(f.Expiring), figure(f.ToCome))
			}
			return figure(f.Renewed) + " of " + figure(f.Expiring) + " renewed"
		},
		plotted:   func(f *book.Figures) widget.Point { return pointOf(f.Retention()) },
		counts:    func(f *book.Figures) bool { return f.Expiring > 0 },
		unsettled: func(f *book.Figures) bool { return f.ToCome > 0 },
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
		name: "Lost", meaning: "Quotes marked lost, their premium, and the winner's price against it.", ofLosses: true,
		shown: func(f *book.Figures) string { return figure(f.Lost) }, detail: lossDetail,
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

func lossDetail(f *book.Figures) string {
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

// The last two are for a measure of losses.
var divisions = []division{
	{"Class", book.ByClass}, {"Producer", book.ByProducer}, {"Underwriter", book.ByUnderwriter}, {"Month", book.ByMonth},
	{"Reason", book.ByReason}, {"Competitor", book.ByCompetitor},
}

func (m *measure) divisions() []division {
	if m.ofLosses {
		return divisions
	}
	return divisions[:len(divisions)-2]
}
