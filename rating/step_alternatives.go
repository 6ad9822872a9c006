package rating

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Some notices give what the quote would cost if it were a little different. A class only notes the alternative,
// and the quote is rated again for it once it is priced. A rating without steps notes none, so a book stays quick.
// Nor does a version of a policy, whose bands are held in force and whose term is settled.

// An alternative prices another way to write a quote. Its notice has no message when there is nothing to tell.
type alternative func(q *quote.Value, request Request, premium int64) Finding

func (s *worksheet) weighsAlternatives() bool { return s.explaining() && s.inForce == nil }

// noteAlternatives adds the notice of each alternative to a priced result.
func noteAlternatives(q *quote.Value, request Request, result *Result, alternatives []alternative) {
	if !result.Priced() {
		return
	}
	request.Detail, request.Desk, request.listPicks, request.checked = Premiums, nil, false, true
	for _, price := range alternatives {
		notice := price(q, request, result.Premium)
		told := slices.ContainsFunc(result.Notices, func(f Finding) bool { return f.Message == notice.Message })
		if notice.Message != "" && !told {
			result.Notices = append(result.Notices, notice)
		}
	}
}

// nearEdgePercent is how near the edge of its band a size must be, for a notice.
const nearEdgePercent = 5

// A crossing has a rating look up one size as if it were across the edge of its band.
type crossing struct {
	class       *class
	field, path string // what gives the size, in its coverage and in the quote
	from, to    num
}

// rowBySize is band for a size, such as a limit or a schedule's total. The words in what name the size for a notice.
func (s *scope) rowBySize(table, field, what string, size num) *tables.Row {
	row := s.band(table, field, s.sizeToLookUp(field, size))
	if row != nil {
		s.noteEdges(&row.Band, field, what, size)
	}
	return row
}

// columnBySize is the same for a column.
func (s *scope) columnBySize(table, field, what string, size num) int {
	column := s.column(table, field, s.sizeToLookUp(field, size))
	if column >= 0 {
		s.noteEdges(&s.table(table).Columns[column], field, what, size)
	}
	return column
}

func (s *scope) sizeToLookUp(field string, size num) num {
	// A size that several coverages share, as the mini-computer total is, crosses for all of them.
	if c := s.across; c != nil && c.class == s.class && c.field == field && size.known && !size.differsFrom(c.from) {
		return c.to
	}
	return size
}

// noteEdges notes the far side of each edge of a band that a size is near.
func (s *scope) noteEdges(band *tables.Band, field, what string, size num) {
	if !s.weighsAlternatives() {
		return
	}
	least, most := band.Ends()
	dollar := decimal.NewFromInt(1)
	if least.Valid {
		s.noteEdge(field, what, size, least.Decimal.Round(0), least.Decimal.Ceil().Sub(dollar))
	}
	if most.Valid {
		s.noteEdge(field, what, size, most.Decimal.Round(0), most.Decimal.Floor().Add(dollar))
	}
}

// noteEdge is for one edge, and the first whole dollar beyond it.
func (s *scope) noteEdge(field, what string, size num, edgeAt, beyond decimal.Decimal) {
	edge := s.number(edgeAt, asMoney)
	distance := size.value.Sub(edge.value).Abs()
	if distance.Mul(hundred.value).Cmp(edge.value.Mul(dec.New(nearEdgePercent, 0))) > 0 {
		return
	}
	across := &crossing{class: s.class, field: field, path: s.path(field), from: size, to: s.number(beyond, asMoney)}
	notice := Finding{Field: across.path, Rule: s.rule}
	s.alternatives = append(s.alternatives, func(q *quote.Value, request Request, premium int64) Finding {
		other, how := across.price(q, request)
		if !other.Priced() || other.Premium == premium {
			return notice
		}
		if other.movedPick {
			how += ", with the nearest pick allowed there,"
		}
		notice.Message = fmt.Sprintf("With %s at %s, the band's edge at %s is near. %s the premium would be %s instead of %s",
			what, size.plain(asMoney).shown(), edge.shown(), how, text.Dollars(other.Premium), text.Dollars(premium))
		return notice
	})
}

// price rates a quote across the edge, and says how. A size that is one field is moved there. A total of rows, or
// a size that cannot move alone, stays as it is and takes the other band's rates.
func (c *crossing) price(q *quote.Value, request Request) (other *Result, how string) {
	request.nearestPicks = true
	if q.At(c.path).Kind() != quote.IsList {
		moved := Rate(q.With(c.path, quote.Number(c.to.value.String())), request)
		if moved.Priced() {
			return moved, "At " + c.to.shown()
		}
	}
	request.across = c
	return Rate(q, request), "In the band of " + c.to.shown()
}

// fewDays is the longest term for which per-vehicle transit is likely to be one trip.
const fewDays = 30

// noteAsTrip gives the price as a trip of per-vehicle transit that is written for a few days, and so is prorated to little.
func (s *scope) noteAsTrip() {
	days := s.terms.days
	if !s.weighsAlternatives() || days == 0 || days > fewDays {
		return
	}
	method, shipped := s.path("method"), s.path("annual_values")
	asTrip := func(q *quote.Value) *quote.Value { return q.With(method, quote.Text(oneTrip)).With(shipped, nil) }
	s.alternatives = append(s.alternatives, func(q *quote.Value, request Request, premium int64) Finding {
		trip := Rate(asTrip(q), request)
		if !trip.Priced() {
			return Finding{}
		}
		message := fmt.Sprintf("Per-vehicle transit is prorated here to %s. If this is one trip, the premium would be %s instead of %s",
			text.Counted(days, "day"), text.Dollars(trip.Premium), text.Dollars(premium))
		return Finding{Field: method, Rule: "7.C", Message: message, Mend: &Mend{"rate it as a trip", asTrip}}
	})
}
