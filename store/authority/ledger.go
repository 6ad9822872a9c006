package authority

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/team"
	"loadline/tables/text"
)

// Transactions are what someone would enter on a policy, priced.
type Transactions struct {
	Before, After *policy.Policy
	Lines         []policy.Line
	// BoundHere is false for a policy that came in a file.
	BoundHere bool
}

// A ledgerCheck holds transactions on a policy to one person's limits.
type ledgerCheck struct {
	Transactions
	member team.Member
	now    time.Time
	// approvalsCount is set for whoever services the policy. An approval in it never widens an approver's own limits.
	approvalsCount bool
	// extends is set for a later expiration. An approval past a limit was of the term as it stood, and covers no further day.
	extends bool
	found   []rating.Finding
}

// ExcessesToEnter lists what a member must refer before they may enter the transactions.
func (t Transactions) ExcessesToEnter(m team.Member, now time.Time) []rating.Finding {
	return (&ledgerCheck{Transactions: t, member: m, now: now, approvalsCount: true}).excesses()
}

// ExcessesToApprove lists how the transactions go past the limits of someone who would approve them.
func (t Transactions) ExcessesToApprove(m team.Member, now time.Time) []rating.Finding {
	return (&ledgerCheck{Transactions: t, member: m, now: now}).excesses()
}

// excesses lists how the transactions go past the limits: by their days, by each version that they leave
// from those days on, by the values reported, and by the premium charged.
func (c *ledgerCheck) excesses() []rating.Finding {
	from := text.LastDate
	for _, line := range c.Lines {
		// A report is always of the past, and a correction changes no cover.
		if line.Kind == policy.EntryReport || line.VoidsKind == policy.EntryReport || line.Kind == policy.EntryCorrection {
			continue
		}
		c.add(backdated(c.member, line.On, text.DateOf(c.now))...)
		from = min(from, line.On)
		c.extends = c.extends || line.Kind == policy.EntryExtend
	}
	c.checkVersions(from)
	c.checkReports()
	c.checkCharged()
	return c.found
}

func (c *ledgerCheck) add(findings ...rating.Finding) {
	for _, finding := range findings {
		if !slices.ContainsFunc(c.found, func(f rating.Finding) bool { return f.Message == finding.Message }) {
			c.found = append(c.found, finding)
		}
	}
}

func (c *ledgerCheck) rateOn(policy *policy.Policy, day text.Date) *rating.Result {
	request := policy.Request(day, rating.Premiums)
	request.Today, request.Desk = c.now, WithoutBackdating(Rules(text.DateOf(c.now), c.member))
	return rating.Rate(policy.Version(day), request)
}

func (c *ledgerCheck) unapproved(rated *rating.Result) (open []rating.Finding) {
	for _, referral := range rated.Referrals {
		if IsOverLimit(referral) && (referral.Approval == nil || !c.approvalsCount || c.extends) {
			open = append(open, referral)
		}
	}
	return open
}

// checkVersions looks at the last version and at every other that stands from a day on, since a change carries into them all.
func (c *ledgerCheck) checkVersions(from text.Date) {
	stages := c.After.Timeline()
	for i, stage := range stages {
		stands := stage.To > from && stage.To > stage.From
		if !stands && i < len(stages)-1 {
			continue
		}
		rated := c.rateOn(c.After, stage.From)
		c.add(c.unapproved(rated)...)
		// An earlier change or a void can also alter what a later change had approved under the manuals, such as a crane's rate.
		if open := openUnderManuals(rated); len(open) > 0 && c.approvalsCount {
			c.add(NewlyOpen(open, openUnderManuals(c.rateOn(c.Before, stage.From)), c.BoundHere)...)
		}
	}
}

func openUnderManuals(rated *rating.Result) []rating.Finding {
	return slices.DeleteFunc(OpenReferrals(rated), IsOverLimit)
}

// checkReports takes each report that has come to stand, by being entered or by a void, as an amount of insurance.
// Where more than the person's limit has been approved for the policy, they may report up to that.
func (c *ledgerCheck) checkReports() {
	if c.member.MaxLimit == nil {
		return
	}
	before, after := c.Before.Periods(text.LastDate), c.After.Periods(text.LastDate)
	for _, period := range after {
		stood := slices.ContainsFunc(before, func(p policy.ReportPeriod) bool { return p.Entry == period.Entry })
		values := reportedInClass(period, after)
		if period.Entry == 0 || stood || !over(values, c.member.MaxLimit) {
			continue
		}
		rated := c.rateOn(c.After, period.To.AddDays(-1))
		if len(c.unapproved(rated)) == 0 && !values.GreaterThan(insuredByClass(rated)[period.Name]) {
			continue
		}
		figures := fmt.Sprintf("%s has values of %s reported for %s", period.Name, rating.Money.Write(values), period.Period)
		c.add(excess(c.member, "max_limit", "values", figures, upTo(c.member.MaxLimit)))
	}
}

// reportedInClass adds to a period's values the most that each other coverage of its class reports for any of its days.
func reportedInClass(period policy.ReportPeriod, all []policy.ReportPeriod) (sum decimal.Decimal) {
	most := map[int]decimal.Decimal{}
	for _, other := range all {
		if other.Name == period.Name && other.From < period.To && period.From < other.To {
			most[other.Coverage] = decimal.Max(most[other.Coverage], totalOf(other.Values))
		}
	}
	for _, values := range most {
		sum = sum.Add(values)
	}
	return sum
}

// totalOf is a report's one amount, or the sum of its amounts by construction.
func totalOf(values *quote.Value) decimal.Decimal {
	total := values.Figure().Amount
	for _, value := range values.Items() {
		total = total.Add(value.Figure().Amount)
	}
	return total
}

// checkCharged catches a premium that builds up past the limit though no one version's does: by reports, or by one trip
// after another. Up to the premium of a version that stands, that version's own referral speaks for it.
func (c *ledgerCheck) checkCharged() {
	charged := c.After.Charged()
	if charged <= c.Before.Charged() || !over(decimal.NewFromInt(charged), c.member.MaxPremium) {
		return
	}
	if slices.ContainsFunc(c.found, func(f rating.Finding) bool { return f.Subject == authoritySubject+"max_premium" }) {
		return
	}
	if c.approvalsCount && slices.ContainsFunc(c.After.Timeline(), func(stage policy.Stage) bool { return stage.Premium >= charged }) {
		return
	}
	c.add(excess(c.member, "max_premium", "", "The policy would have charged "+text.Dollars(charged), upTo(c.member.MaxPremium)))
}

// NewlyOpen leaves out what was open before. If the policy was bound here, a referral that nobody was ever asked to approve
// comes of a rule that is newer than the policy. It must not hold up a change, whatever its figures become.
func NewlyOpen(now, before []rating.Finding, boundHere bool) []rating.Finding {
	// A finding is known by what it says, since coverages and rows shift.
	key := func(f rating.Finding) string {
		if strings.HasSuffix(f.Field, ".starts") && f.Missing {
			return "starts"
		}
		return f.Message + f.Figures
	}
	had, neverAsked := map[string]int{}, map[string]int{}
	for _, finding := range before {
		if boundHere && finding.Subject != "" && finding.Lapsed == nil {
			neverAsked[finding.Subject]++
		} else {
			had[key(finding)]++
		}
	}
	return slices.DeleteFunc(now, func(f rating.Finding) bool {
		if neverAsked[f.Subject] > 0 {
			neverAsked[f.Subject]--
			return true
		}
		had[key(f)]--
		return had[key(f)] >= 0
	})
}
