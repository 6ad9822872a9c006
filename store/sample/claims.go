package sample

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/claims"
	"loadline/tables/text"
)

// A mishap is a made-up loss, so many days into an account's first term. One past the first year falls on its renewal.
type mishap struct {
	days    int
	dollars int64
	what    string
}

// mishaps are by the account's place in the past.
var mishaps = map[int][]mishap{
	0:  {{140, 2850, "Load shifted on a grade"}, {500, 2400, "Pallets stolen at a truck stop"}},
	1:  {{95, 4200, "Skid steer vandalized"}, {470, 31500, "Excavator rolled into a trench"}},
	2:  {{410, 1900, "Chipper stolen from a trailer"}},
	4:  {{200, 5300, "Sprinkler leak on customers' garments"}},
	5:  {{60, 11200, "Reefer failed overnight"}},
	8:  {{310, 7750, "Engine fire in a loader"}, {420, 2300, "Cab glass broken"}},
	12: {{150, 9100, "Trailer overturned in wind"}},
	15: {{75, 3600, "Roller slid off a lowboy"}},
	19: {{45, 18400, "Load of frozen fish spoiled"}},
	21: {{30, 0, "Cartons wet, under the deductible"}},
	26: {{20, 7200, "Trailer broken into"}},
}

// happen has an account's mishaps reported as their days come. The number is that of its first policy, once it has one.
func (p *past) happen(account int, starts time.Time, number *store.Number) {
	for _, m := range mishaps[account] {
		day := starts.AddDate(0, 0, m.days)
		p.episodes = append(p.episodes, episode{day, func() error {
			policy, err := p.desk.Read(underwriter, *number)
			if err == nil && text.DateOf(day) >= policy.Expiration && policy.RenewedBy != 0 {
				policy, err = p.desk.Read(underwriter, policy.RenewedBy)
			}
			if err == nil && policy.Status == store.Bound {
				p.reported = append(p.reported, claims.Row{Policy: policy.Policy, Loss: quote.Loss{
					Date: text.DateOf(day), Claim: fmt.Sprintf("SAMPLE-%03d", len(p.reported)+1), Description: m.what,
					Incurred: decimal.NewFromInt(m.dollars),
				}})
			}
			return err
		}})
	}
}

// listClaims enters the listing of one day. A claim is open for its first months, with most of it in reserve.
func (p *past) listClaims(valued text.Date) error {
	const daysOpen = 150
	listing := &claims.Listing{Name: "a made-up listing", Valued: valued}
	for _, row := range p.reported {
		row.Paid = row.Incurred
		if row.Date.DaysUntil(valued) < daysOpen && row.Incurred.IsPositive() {
			row.Open, row.Paid = true, row.Incurred.DivRound(decimal.NewFromInt(4), 0)
			row.Reserve = row.Incurred.Sub(row.Paid)
		}
		listing.Rows = append(listing.Rows, row)
	}
	return p.desk.EnterListing(underwriter, listing)
}
