package store

import (
	"slices"
)

// each visits every quote's part in each group that it belongs to. The part is good only during the visit.
func (b *Book) each(by Grouping, visit func(row *Summary, group string, part *Figures)) {
	var g digest
	var part Figures
	for _, row := range b.Listing.Rows {
		starts, expires := b.holds(row.Effective), row.Status == Bound && b.holds(row.Expiration)
		if !starts && !expires {
			continue
		}
		g.read(row.Digest)
		starts = starts && (g.quoted || Closed(row.Status))
		share := func(group string, classes []classFigures, starts, expires bool) {
			if part = (Figures{}); starts {
				part.ofQuote(row, &g, classes)
			}
			if expires {
				b.ofExpiry(&part, row)
			}
			if starts || expires {
				visit(row, group, &part)
			}
		}
		switch by {
		case Undivided:
			share("", g.classes, starts, expires)
		case ByProducer:
			share(row.Producer, g.classes, starts, expires)
		case ByUnderwriter:
			share(g.underwriter, g.classes, starts, expires)
		case ByReason:
			share(g.reason, nil, starts && row.Status == Lost, false)
		case ByCompetitor:
			share(g.competitor, nil, starts && row.Status == Lost, false)
		case ByMonth:
			begins, ends := row.Effective.Month(), row.Expiration.Month()
			share(begins, g.classes, starts, expires && begins == ends)
			share(ends, nil, false, expires && begins != ends)
		case ByClass:
			// A policy's digest has each class that it ever had, and its row those that it has at its end.
			for i, class := range g.classes {
				share(class.name, g.classes[i:i+1], starts, expires && slices.Contains(row.Classes, class.name))
			}
			if len(g.classes) > 0 {
				continue
			}
			for _, class := range row.Classes {
				share(class, nil, starts, expires)
			}
			share("", nil, starts && len(row.Classes) == 0, false)
		}
	}
}

// ofQuote takes a quote's figures, with the dollars of some of its classes.
func (f *Figures) ofQuote(row *Summary, g *digest, classes []classFigures) {
	if g.quoted {
		f.Quoted = 1
	}
	switch row.Status {
	case Bound, Cancelled:
		f.Bound = 1
	case Declined:
		f.Declined = 1
	case Lost:
		if f.Lost = 1; row.Premium != nil {
			f.LostPremium = *row.Premium
		}
		if g.price > 0 && f.LostPremium > 0 {
			f.Beaten = Ratio{g.price, f.LostPremium}
		}
	default:
	}
	for _, class := range classes {
		f.Written += class.written
		if f.Priced.add(Ratio{class.bound, class.suggested}); g.renewal && class.atExpiring > 0 {
			f.Renewals = 1
			f.Renewing.add(Ratio{class.bound, class.atExpiring})
		}
	}
}

func (b *Book) ofExpiry(f *Figures, row *Summary) {
	switch f.Expiring = 1; {
	case b.standing[row.RenewedBy]:
		f.Renewed = 1
	case row.Expiration > b.today:
		f.ToCome = 1
	}
}
