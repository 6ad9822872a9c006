package rating

import (
	"slices"

	"github.com/shopspring/decimal"
)

// A ClassAmount is one class's part of a sum of dollars.
type ClassAmount struct {
	Name   string
	Amount int64
}

type classAmounts []ClassAmount

func (c *classAmounts) add(name string, amount int64) {
	if at := slices.IndexFunc(*c, func(a ClassAmount) bool { return a.Name == name }); at >= 0 {
		(*c)[at].Amount += amount
	} else {
		*c = append(*c, ClassAmount{name, amount})
	}
}

// spread adds an amount in proportion to the coverages' premiums. Rounding the running total keeps the sum exact.
func (c *classAmounts) spread(amount int64, coverages []Coverage) {
	var all, soFar, given int64
	for i := range coverages {
		all += coverages[i].Premium
	}
	for i := range coverages {
		upTo := amount
		if soFar += coverages[i].Premium; all != 0 {
			upTo = decimal.NewFromInt(amount).Mul(decimal.NewFromInt(soFar)).DivRound(decimal.NewFromInt(all), 0).IntPart()
		}
		c.add(coverages[i].Name, upTo-given)
		given = upTo
	}
}

// ByClass shares a premium among a rated quote's classes, in proportion to their coverages' premiums.
func (r *Result) ByClass(premium int64) []ClassAmount {
	var shares classAmounts
	shares.spread(premium, r.Coverages)
	return shares
}
