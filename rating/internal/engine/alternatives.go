package engine

import (
	"fmt"
	"slices"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Some notices give what the quote would cost if it were a little different. A class only notes the alternative,
// and the quote is rated again for it once it is priced. A rating without steps notes none, so a book stays quick.
// Nor does a version of a policy, whose bands are held in force and whose term is settled.

// An alternative prices another way to write a quote. Its notice has no message when there is nothing to tell.
type alternative func(q *quote.Value, request Request, classes Catalog, premium int64) Finding

func (s *worksheet) WeighsAlternatives() bool { return s.Explaining() && s.InForce == nil }

// noteAlternatives adds the notice of each alternative to a priced result.
func noteAlternatives(q *quote.Value, request Request, classes Catalog, result *Result, alternatives []alternative) {
	if !result.Priced() {
		return
	}
	request.Detail, request.Desk, request.ListPicks, request.AlreadyChecked = Premiums, nil, false, true
	for _, price := range alternatives {
		notice := price(q, request, classes, result.Premium)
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
	class       *Class
	field, path string // what gives the size, in its coverage and in the quote
	from, to    Num
}

// rowBySize finds the row for a size, such as a limit or a schedule's total, and notes any edge of its band that is near.
// A notice calls the size by the words in what.
func (s *Scope) rowBySize(table, field, what string, size Num) *tables.Row {
	row := s.Band(table, field, s.sizeToLookUp(field, size))
	if row != nil {
		s.noteEdges(&row.Band, field, what, size)
	}
	return row
}

// columnBySize is the same for a column.
func (s *Scope) columnBySize(table, field, what string, size Num) int {
	column := s.Column(table, field, s.sizeToLookUp(field, size))
	if column >= 0 {
		s.noteEdges(&s.Table(table).Columns[column], field, what, size)
	}
	return column
}

func (s *Scope) sizeToLookUp(field string, size Num) Num {
	// A size that several coverages share, as the mini-computer total is, crosses for all of them.
	if c := s.across; c != nil && c.class == s.Class && c.field == field && size.Known && !size.DiffersFrom(c.from) {
		return c.to
	}
	return size
}

// noteEdges notes the far side of each edge of a band that a size is near.
func (s *Scope) noteEdges(band *tables.Band, field, what string, size Num) {
	if !s.WeighsAlternatives() {
		return
	}
	from, to, fromExcluded, toExcluded := band.Edges()
	if from.Valid {
		s.noteEdge(field, what, size, s.Number(from.Decimal, AsMoney), fromExcluded, -1)
	}
	if to.Valid {
		s.noteEdge(field, what, size, s.Number(to.Decimal, AsMoney), toExcluded, +1)
	}
}

// noteEdge is for one edge. The first whole dollar beyond it is the edge itself if the band leaves that out, and otherwise
// a dollar outward.
func (s *Scope) noteEdge(field, what string, size, edge Num, excluded bool, outward int64) {
	distance := size.Value.Sub(edge.Value).Abs()
	if distance.Mul(Hundred.Value).Cmp(edge.Value.Mul(dec.New(nearEdgePercent, 0))) > 0 {
		return
	}
	beyond := edge
	if !excluded {
		beyond = s.Exactly(edge.Value.Add(dec.New(outward, 0)), AsMoney)
	}
	across := &crossing{class: s.Class, field: field, path: s.Path(field), from: size, to: beyond}
	notice := Finding{Field: across.path, Rule: s.Rule}
	s.Alternatives = append(s.Alternatives, func(q *quote.Value, request Request, classes Catalog, premium int64) Finding {
		other, how := across.price(q, request, classes)
		if !other.Priced() || other.Premium == premium {
			return notice
		}
		if other.movedPick {
			how += ", with the nearest pick allowed there,"
		}
		notice.Message = fmt.Sprintf("With %s at %s, the band's edge at %s is near. %s the premium would be %s instead of %s",
			what, size.Plain(AsMoney).Shown(), edge.Shown(), how, text.Dollars(other.Premium), text.Dollars(premium))
		return notice
	})
}

// price rates a quote across the edge, and says how. A size that is one field is moved there. A total of rows, or
// a size that cannot move alone, stays as it is and takes the other band's rates.
func (c *crossing) price(q *quote.Value, request Request, classes Catalog) (other *Result, how string) {
	request.nearestPicks = true
	if q.At(c.path).Kind() != quote.IsList {
		moved := Rate(q.With(c.path, quote.Number(c.to.Value.String())), request, classes)
		if moved.Priced() {
			return moved, "At " + c.to.Shown()
		}
	}
	request.across = c
	return Rate(q, request, classes), "In the band of " + c.to.Shown()
}
