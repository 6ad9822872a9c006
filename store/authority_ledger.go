package store

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/team"
	"loadline/tables/text"
)

// A ledgerCheck holds transactions on a policy to one person's limits.
type ledgerCheck struct {
	*Service
	member        team.Member
	before, after *policy.Policy
	// approvalsCount is set for whoever services the policy. An approval in it never widens an approver's own limits.
	approvalsCount bool
	// extends is set for a later expiration. An approval past a limit was of the term as it stood, and covers no further day.
	extends   bool
	boundHere bool
	found     []rating.Finding
}

// excesses lists how priced transactions go past a person's limits: by their days, by each version that they leave
// from those days on, by the values reported, and by the premium charged.
func (s *Service) excesses(m team.Member, before *policy.Policy, priced Priced, approvalsCount bool) []rating.Finding {
	c := ledgerCheck{Service: s, member: m, before: before, after: priced.After, approvalsCount: approvalsCount, boundHere: priced.boundHere}
	from := LastDay
	for _, line := range priced.Lines {
		// A report is always of the past, and a correction changes no cover.
		if line.Kind == policy.EntryReport || line.VoidsKind == policy.EntryReport || line.Kind == policy.EntryCorrection {
			continue
		}
		c.add(backdated(m, line.On, s.today())...)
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
	request.Today, request.Desk = c.Now(), c.policyRules(Person{c.member.Login})
	return rating.Rate(policy.Version(day), request)
}

func (c *ledgerCheck) unapproved(rated *rating.Result) (open []rating.Finding) {
	for _, referral := range rated.Referrals {
		if isOfAuthority(referral) && (referral.Approval == nil || !c.approvalsCount || c.extends) {
			open = append(open, referral)
		}
	}
	return open
}

// checkVersions looks at the last version and at every other that stands from a day on, since a change carries into them all.
func (c *ledgerCheck) checkVersions(from text.Date) {
	stages := c.after.Timeline()
	for i, stage := range stages {
		stands := stage.To > from && stage.To > stage.From
		if !stands && i < len(stages)-1 {
			continue
		}
		rated := c.rateOn(c.after, stage.From)
		c.add(c.unapproved(rated)...)
		// An earlier change or a void can also alter what a later change had approved under the manuals, such as a crane's rate.
		if open := openUnderManuals(rated); len(open) > 0 && c.approvalsCount {
			c.add(newlyOpen(open, openUnderManuals(c.rateOn(c.before, stage.From)), c.boundHere)...)
		}
	}
}

func openUnderManuals(rated *rating.Result) []rating.Finding {
	return slices.DeleteFunc(openReferrals(rated), isOfAuthority)
}

// checkReports takes each report that has come to stand, by being entered or by a void, as an amount of insurance.
// Where more than the person's limit has been approved for the policy, they may report up to that.
func (c *ledgerCheck) checkReports() {
	if c.member.MaxLimit == nil {
		return
	}
	before, after := c.before.Periods(LastDay), c.after.Periods(LastDay)
	for _, period := range after {
		stood := slices.ContainsFunc(before, func(p policy.ReportPeriod) bool { return p.Entry == period.Entry })
		values := reportedInClass(period, after)
		if period.Entry == 0 || stood || !over(values, c.member.MaxLimit) {
			continue
		}
		rated := c.rateOn(c.after, period.To.AddDays(-1))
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
	charged := c.after.Charged()
	if charged <= c.before.Charged() || !over(decimal.NewFromInt(charged), c.member.MaxPremium) {
		return
	}
	if slices.ContainsFunc(c.found, func(f rating.Finding) bool { return f.Subject == authoritySubject+"max_premium" }) {
		return
	}
	if c.approvalsCount && slices.ContainsFunc(c.after.Timeline(), func(stage policy.Stage) bool { return stage.Premium >= charged }) {
		return
	}
	c.add(excess(c.member, "max_premium", "", "The policy would have charged "+text.Dollars(charged), upTo(c.member.MaxPremium)))
}
