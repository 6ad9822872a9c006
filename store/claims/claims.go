// Package claims has the rules for the claims on a desk's own policies. It is no claims system: it keeps what the
// company's claims department says that each claim has come to, so that the book and a renewal can count it.
package claims

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Valuation is what one claim came to as of one day. It never changes. Its tags are part of the desk's format.
type Valuation struct {
	quote.Loss
	Valued text.Date `json:"valued"`
	// Withdrawn takes the claim off the policy, where it was put by mistake.
	Withdrawn bool      `json:"withdrawn,omitempty"`
	By        string    `json:"by,omitempty"`
	At        time.Time `json:"at,omitzero"`
	// Listing names the file that it came in. It is empty for one that was typed.
	Listing string `json:"listing,omitempty"`
}

// Status is open, closed or withdrawn.
func (v Valuation) Status() string {
	switch {
	case v.Withdrawn:
		return "withdrawn"
	case v.Open:
		return "open"
	}
	return "closed"
}

// same leaves aside who entered the two, and how.
func (v Valuation) same(other Valuation) bool {
	return v.Valued == other.Valued && v.Withdrawn == other.Withdrawn && v.Date == other.Date && v.Open == other.Open &&
		v.Description == other.Description && slices.EqualFunc(v.amounts(), other.amounts(), decimal.Decimal.Equal)
}

var amountLabels = []string{"paid", "reserve", "recovered", "incurred"}

func (v Valuation) amounts() []decimal.Decimal {
	return []decimal.Decimal{v.Paid, v.Reserve, v.Recovered, v.Incurred}
}

// A Claim is the valuation that stands, with all that the claim has had, in the order in which they were entered.
type Claim struct {
	Valuation
	History []Valuation
}

// replacedBy reports whether a valuation that is entered now takes the place of the one that stands.
func (c *Claim) replacedBy(v Valuation) bool { return c.Withdrawn || v.Valued >= c.Valued }

// Of sorts a policy's valuations, given in the order of entry, into its claims, by date of loss.
func Of(valuations []Valuation) (claims []Claim) {
	places := map[string]int{}
	for _, v := range valuations {
		at, known := places[key(v.Claim)]
		if !known {
			at = len(claims)
			places[key(v.Claim)] = at
			claims = append(claims, Claim{})
		}
		claim := &claims[at]
		if claim.replacedBy(v) {
			claim.Valuation = v
		}
		claim.History = append(claim.History, v)
	}
	slices.SortStableFunc(claims, func(a, b Claim) int { return cmp.Compare(a.Date, b.Date) })
	return claims
}

// key makes one claim number of those that differ in case, in spaces, or in the zeros that a spreadsheet drops.
func key(number string) string {
	return strings.TrimLeft(strings.ToLower(strings.Join(strings.Fields(number), "")), "0")
}

// A Term is one policy's days of cover, with its claims.
type Term struct {
	// Policy is its number.
	Policy string
	// From is the first day of cover, and To the day after the last.
	From, To  text.Date
	Cancelled bool
	// Claims includes those that are withdrawn.
	Claims []Claim
}

// Standing leaves out the claims that are withdrawn.
func (t Term) Standing() []Claim {
	return slices.DeleteFunc(slices.Clone(t.Claims), func(c Claim) bool { return c.Withdrawn })
}

// Find gives the claim that has a number, or nil.
func (t Term) Find(number string) *Claim {
	wanted := key(number)
	if at := slices.IndexFunc(t.Claims, func(c Claim) bool { return key(c.Claim) == wanted }); at >= 0 {
		return &t.Claims[at]
	}
	return nil
}

func (t Term) covers(day text.Date) bool { return t.From <= day && day < t.To }

// checkCover refuses a loss on a day that the policy did not cover.
func (t Term) checkCover(day text.Date) error {
	switch {
	case t.covers(day):
		return nil
	case t.From == t.To:
		return fmt.Errorf("the loss of %s is outside the cover of %s, which was cancelled flat", day.InWords(), t.Policy)
	}
	return fmt.Errorf("the loss of %s is outside the cover of %s, whose first day is %s and whose last is %s",
		day.InWords(), t.Policy, t.From.InWords(), t.To.AddDays(-1).InWords())
}

const longestNumber = 100

// largestAmount is beyond any inland marine loss, and small enough that a desk's claims can be added up in cents.
var largestAmount = decimal.New(10, 9)

// checked refuses a valuation that no policy could have, and gives any other as it is kept.
func checked(v Valuation) (Valuation, error) {
	v.Claim, v.Description = strings.TrimSpace(text.Harmless(v.Claim)), strings.TrimSpace(text.Harmless(v.Description))
	v.Paid, v.Reserve, v.Recovered, v.Incurred = v.Paid.Round(2), v.Reserve.Round(2), v.Recovered.Round(2), v.Incurred.Round(2)
	switch {
	case v.Claim == "":
		return v, errors.New("it has no claim number, by which a claim is kept")
	case v.Date == "":
		return v, errors.New("it has no date of loss that can be read; write one such as 2027-03-01")
	case utf8.RuneCountInString(v.Claim) > longestNumber:
		return v, fmt.Errorf("the claim number %s is too long; it may have %d characters", text.Cited(v.Claim), longestNumber)
	case utf8.RuneCountInString(v.Description) > quote.MaxText:
		return v, fmt.Errorf("the description is too long; it may have %s", text.Counted(quote.MaxText, "character"))
	}
	for i, amount := range v.amounts() {
		if amount.Abs().GreaterThan(largestAmount) {
			return v, fmt.Errorf("%s is %s, and may be at most %s", amountLabels[i], text.Money(amount), text.Money(largestAmount))
		}
	}
	return v, nil
}

// FromParts completes a valuation that is typed. It has incurred what is paid and reserved, less what is recovered,
// and is open while it has a reserve.
func (v Valuation) FromParts() Valuation {
	v.Incurred = decimal.Max(decimal.Zero, v.Paid.Add(v.Reserve).Sub(v.Recovered))
	v.Open = v.Reserve.IsPositive()
	return v
}

// InParts gives a valuation parts that come to what it has incurred, where its listing gave only some or none.
// The rest is taken as in reserve while the claim is open, and else as paid.
func (v Valuation) InParts() Valuation {
	rest := v.Incurred.Sub(v.FromParts().Incurred)
	switch {
	case rest.IsPositive() && v.Open:
		v.Reserve = v.Incurred.Add(v.Recovered).Sub(v.Paid)
	case rest.IsPositive():
		v.Paid = v.Incurred.Add(v.Recovered).Sub(v.Reserve)
	}
	return v
}

// Typed checks and completes a valuation that a person has typed, and reports whether it is news.
func (t Term) Typed(typed Valuation) (v Valuation, isNews bool, err error) {
	for i, amount := range typed.amounts() {
		if amount.IsNegative() {
			return v, false, fmt.Errorf("%s is %s, and must be 0 or more", amountLabels[i], text.Money(amount))
		}
	}
	v, err = checked(typed.FromParts())
	if err = cmp.Or(err, t.checkCover(v.Date)); err != nil {
		return v, false, err
	}
	claim := t.Find(v.Claim)
	switch {
	case v.Valued < v.Date:
		return v, false, fmt.Errorf("a loss of %s cannot be valued as of %s, which is before it", v.Date.InWords(), v.Valued.InWords())
	case claim != nil && !claim.replacedBy(v):
		const format = "claim %s is already valued as of %s, which is later than %s. If that day is wrong, withdraw the claim first"
		return v, false, fmt.Errorf(format, claim.Claim, claim.Valued.InWords(), v.Valued.InWords())
	}
	return v, claim == nil || !claim.same(v), nil
}

// Sum adds up some claims' amounts.
func Sum(claims []Claim) (sum quote.Loss) {
	for _, c := range claims {
		sum.Paid, sum.Reserve = sum.Paid.Add(c.Paid), sum.Reserve.Add(c.Reserve)
		sum.Recovered, sum.Incurred = sum.Recovered.Add(c.Recovered), sum.Incurred.Add(c.Incurred)
	}
	return sum
}
