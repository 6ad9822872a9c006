package intake

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"loadline/rating/quote"
	"loadline/store/claims"
	"loadline/tables/text"
	"loadline/ui/internal/intake/schedule"
)

// ClaimsListing makes a listing of a loss run that has a column of policy numbers. It is valued as the file says, if it does.
func ClaimsListing(path string, reading *schedule.Reading) (*claims.Listing, error) {
	listing := &claims.Listing{Name: text.Harmless(filepath.Base(path)), Valued: reading.Valued}
	if len(reading.Rows) > 0 && !reading.HasPolicies() {
		return nil, fmt.Errorf("%s has no column of policy numbers, which a claims listing needs; head one \"Policy number\"", listing.Name)
	}
	for _, loss := range reading.Losses() {
		listing.Rows = append(listing.Rows, claims.Row{Number: loss.Row, Policy: loss.Policy, Loss: loss.Loss})
	}
	for _, rejected := range reading.Rejected {
		row := claims.Row{Number: rejected.Row, Policy: rejected.Policy, Loss: quote.Loss{Claim: rejected.Claim}}
		row.Refuse(claims.Unreadable, errors.New(rejected.Reason))
		listing.Rows = append(listing.Rows, row)
	}
	slices.SortStableFunc(listing.Rows, func(a, b claims.Row) int { return cmp.Compare(a.Number, b.Number) })
	return listing, nil
}
