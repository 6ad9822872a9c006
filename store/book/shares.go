package book

import (
	"slices"

	"github.com/shopspring/decimal"

	"loadline/store/internal/db"
	"loadline/tables/text"
)

// A reading goes through the book's quotes, and works out each one's part in the figures. It reuses its memory from quote to quote.
type reading struct {
	*Book
	visit func(row *db.Summary, group string, part *Figures)

	row    *db.Summary
	digest Digest
	// whole has the figures of a quote that starts in the span, and classes those of each class in its digest.
	whole   Figures
	classes []Figures
	part    Figures

	unpacker   unpacker
	daysPassed map[text.Date]int64
}

// each visits every quote's part in each group that it belongs to. The part is good only during the visit.
func (b *Book) each(by Grouping, visit func(row *db.Summary, group string, part *Figures)) {
	r := &reading{Book: b, visit: visit, daysPassed: map[text.Date]int64{}}
	for _, row := range b.Rows {
		starts, expires := b.holds(row.Effective), row.Status == db.StatusBound && b.holds(row.Expiration)
		if !starts && !expires {
			continue
		}
		r.row = row
		r.digest.Read(row.Digest)
		var whole *Figures
		if starts && (r.digest.Quoted || row.Status == db.StatusDeclined || row.Status == db.StatusLost) {
			whole = r.figures()
		}
		r.divide(by, whole, expires)
	}
}

// divide shares out a quote. Its figures are nil if it only expires in the span.
func (r *reading) divide(by Grouping, whole *Figures, expires bool) {
	row, g := r.row, &r.digest
	switch by {
	case Undivided:
		r.share("", whole, expires)
	case ByProducer:
		r.share(row.Producer, whole, expires)
	case ByUnderwriter:
		r.share(g.Underwriter, whole, expires)
	case ByState:
		r.share(g.State, whole, expires)
	case ByReason:
		if row.Status == db.StatusLost {
			r.share(g.Reason, whole, false)
		}
	case ByCompetitor:
		if row.Status == db.StatusLost {
			r.share(g.Competitor, whole, false)
		}
	case ByMonth:
		begins, ends := row.Effective.Month(), row.Expiration.Month()
		r.share(begins, whole, expires && begins == ends)
		r.share(ends, nil, expires && begins != ends)
	case ByClass:
		r.divideByClass(whole, expires)
	}
}

// divideByClass goes by a policy's digest, which has each class that it ever had. Its row has those that it has at its end.
func (r *reading) divideByClass(whole *Figures, expires bool) {
	for i, class := range r.digest.Classes {
		var part *Figures
		if whole != nil {
			part = &r.classes[i]
		}
		r.share(class.Name, part, expires && slices.Contains(r.row.Classes, class.Name))
	}
	if len(r.digest.Classes) > 0 {
		return
	}
	for _, class := range r.row.Classes {
		r.share(class, whole, expires)
	}
	if len(r.row.Classes) == 0 {
		r.share("", whole, false)
	}
}

func (r *reading) share(group string, figures *Figures, expires bool) {
	switch {
	case figures != nil:
		r.part = *figures
	case expires:
		r.part = Figures{}
	default:
		return
	}
	if expires {
		r.countExpiry(&r.part, r.row)
	}
	r.visit(r.row, group, &r.part)
}

// countExpiry leaves out of retention a policy that has not had its chance to renew.
func (b *Book) countExpiry(f *Figures, row *db.Summary) {
	isRenewed, isDecided := b.decided[row.RenewedBy]
	switch {
	case isRenewed:
		f.Expiring, f.Renewed = 1, 1
	case isDecided || row.Expiration <= b.On:
		f.Expiring = 1
	default:
		f.ToCome = 1
	}
}

// figures works out those of the whole quote, and of each of a policy's classes.
func (r *reading) figures() *Figures {
	g := &r.digest
	r.whole, r.classes = r.counts(), r.classes[:0]
	for _, class := range g.Classes {
		r.classes = append(r.classes, r.whole)
		part := &r.classes[len(r.classes)-1]
		part.Written, part.Priced = class.Written, Ratio{class.Bound, class.Suggested}
		if g.Renewal && class.AtExpiring > 0 {
			part.Renewals, part.Renewing = 1, Ratio{class.Bound, class.AtExpiring}
		}
	}
	if len(g.Classes) > 0 && r.row.Effective <= r.On {
		r.earn()
	}
	for i := range r.classes {
		part := &r.classes[i]
		r.whole.Written += part.Written
		r.whole.InForce += part.InForce
		r.whole.Renewals = max(r.whole.Renewals, part.Renewals)
		r.whole.Priced.add(part.Priced)
		r.whole.Renewing.add(part.Renewing)
	}
	return &r.whole
}

// counts are the figures that a quote has alike in each of its classes.
func (r *reading) counts() (f Figures) {
	if r.digest.Quoted {
		f.Quoted = 1
	}
	switch r.row.Status {
	case db.StatusBound, db.StatusCancelled:
		f.Bound = 1
	case db.StatusDeclined:
		f.Declined = 1
	case db.StatusLost:
		f.Lost = 1
		if r.row.Premium != nil {
			f.LostPremium = *r.row.Premium
		}
		if r.digest.Price > 0 && f.LostPremium > 0 {
			f.Beaten = Ratio{r.digest.Price, f.LostPremium}
		}
	default:
	}
	return f
}

// earn adds the figures that depend on the day, for a policy that has begun.
func (r *reading) earn() {
	row, g := r.row, &r.digest
	days, known := r.daysPassed[row.Effective]
	if !known {
		days = int64(row.Effective.DaysUntil(r.On))
		r.daysPassed[row.Effective] = days
	}
	r.whole.Earned, r.whole.Losses = row.Charged, g.lossesAfter(days, r.capCents, &r.unpacker)
	if r.On < row.Expiration && (row.Ended == "" || r.On < row.Ended) {
		r.whole.Earned, r.whole.Covering = g.earnedAfter(days, row.Charged, &r.unpacker), 1
		g.fillInsured(days, r.classes, &r.unpacker)
	}
	// Neither a claim nor a cancellation is any one class's, so they are shared as the written premium is.
	var written, writtenBefore int64
	for _, class := range g.Classes {
		written += max(0, class.Written)
	}
	for i := range r.classes {
		part := &r.classes[i]
		writtenAfter := writtenBefore + max(0, part.Written)
		share := func(amount int64) int64 {
			if len(r.classes) == 1 || written == 0 && i == 0 {
				return amount
			}
			return portion(amount, writtenAfter, written) - portion(amount, writtenBefore, written)
		}
		losses := r.whole.Losses
		part.Earned, part.Losses = share(r.whole.Earned), Losses{losses.Claims, share(losses.cents), share(losses.centsAboveCap)}
		if part.InForce > 0 {
			part.Covering = 1
		}
		writtenBefore = writtenAfter
	}
}

// portion is amount × part / whole, rounded.
func portion(amount, part, whole int64) int64 {
	if amount == 0 || part == 0 {
		return 0
	}
	return decimal.NewFromInt(amount).Mul(decimal.NewFromInt(part)).DivRound(decimal.NewFromInt(whole), 0).IntPart()
}
