// Package authority holds a quote or a policy's transactions to the limits of a member of a team.
//
// Going past a limit is a referral. Its figures are the quote's alone, and not the limit's,
// so that an approval holds whoever takes the quote further.
package authority

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/team"
	"loadline/tables/text"
)

const (
	authoritySubject = "authority."
	backdating       = authoritySubject + "max_backdate_days"
)

// WithoutBackdating gives the rules for a version of a policy, whose own start is no longer back-dating.
func WithoutBackdating(rules *rating.DeskRules) *rating.DeskRules {
	if rules == nil {
		return nil
	}
	return &rating.DeskRules{OwnApprovalsOnly: true, Refer: func(q *quote.Value, rated *rating.Result) []rating.Finding {
		return slices.DeleteFunc(rules.Refer(q, rated), func(f rating.Finding) bool { return f.Subject == backdating })
	}}
}

// Rules refer whatever is beyond the authority of any of the members.
func Rules(today text.Date, members ...team.Member) *rating.DeskRules {
	return &rating.DeskRules{OwnApprovalsOnly: true, Refer: func(_ *quote.Value, rated *rating.Result) (referrals []rating.Finding) {
		for _, member := range members {
			for _, found := range slices.Concat(beyond(member, rated), backdated(member, rated.Effective, today)) {
				isSame := func(f rating.Finding) bool { return f.Field == found.Field && f.Subject == found.Subject }
				if !slices.ContainsFunc(referrals, isSame) {
					referrals = append(referrals, found)
				}
			}
		}
		return referrals
	}}
}

// IsOverLimit tells a referral for a limit of authority from one that a manual calls for.
func IsOverLimit(f rating.Finding) bool { return strings.HasPrefix(f.Subject, authoritySubject) }

func excess(member team.Member, subject, field, figures, allowed string) rating.Finding {
	return rating.Finding{
		Subject: authoritySubject + subject, Field: field, Rule: "Authority", Figures: figures,
		Message: fmt.Sprintf("%s, and the authority of %s is for %s", figures, member.Name, allowed),
	}
}

func over(figure decimal.Decimal, limit *team.Figure) bool {
	return limit != nil && figure.GreaterThan(limit.Decimal)
}

func upTo(limit *team.Figure) string { return "up to " + rating.Money.Write(limit.Decimal) }

// insuredByClass totals the amounts of insurance under each class's name, so that splitting a coverage gains no room.
func insuredByClass(rated *rating.Result) map[string]decimal.Decimal {
	totals := map[string]decimal.Decimal{}
	for _, c := range rated.Coverages {
		totals[c.Name] = totals[c.Name].Add(c.Insured)
	}
	return totals
}

// Excesses lists how a rated quote goes past a person's limits, in any option or by its date.
func Excesses(m team.Member, rated *rating.Result, today text.Date) []rating.Finding {
	found := slices.Concat(beyond(m, rated), backdated(m, rated.Effective, today))
	for i := range rated.Options {
		found = append(found, beyond(m, &rated.Options[i])...)
	}
	return found
}

// beyond lists how a rated option goes past a person's limits, but for its date.
func beyond(m team.Member, rated *rating.Result) (found []rating.Finding) {
	totals := insuredByClass(rated)
	for i, c := range rated.Coverages {
		field := cmp.Or(c.Path, quote.CoveragePath(0, i))
		refer := func(subject, detail, allowed string) {
			finding := excess(m, subject, field, c.Name+" insures "+rating.Money.Write(c.Insured)+detail, allowed)
			finding.FormerFigures = c.Name + " insures " + rating.Money.Write(c.MainLimit) + detail
			found = append(found, finding)
		}
		if m.Classes != nil && !slices.Contains(*m.Classes, c.Class) {
			refer("classes", "", "other classes")
		}
		if over(c.Insured, m.MaxLimit) {
			refer("max_limit", "", upTo(m.MaxLimit))
			delete(totals, c.Name) // This referral's approval is for all the coverages, so their total needs no other.
		}
		if over(c.Credit, m.MaxCredit) {
			refer("max_credit", " with a credit of "+c.Credit.String()+"%", "credits up to "+m.MaxCredit.String()+"%")
		}
	}
	for i, c := range rated.Coverages {
		if over(totals[c.Name], m.MaxLimit) {
			figures := c.Name + " insures " + rating.Money.Write(totals[c.Name]) + " in all its coverages"
			found = append(found, excess(m, "max_limit", cmp.Or(c.Path, quote.CoveragePath(0, i)), figures, upTo(m.MaxLimit)))
			delete(totals, c.Name)
		}
	}
	if over(decimal.NewFromInt(rated.Premium), m.MaxPremium) {
		found = append(found, excess(m, "max_premium", "", "The premium is "+text.Dollars(rated.Premium), upTo(m.MaxPremium)))
	}
	return found
}

// backdated refers what takes effect longer ago than a person may go back.
func backdated(m team.Member, on, today text.Date) []rating.Finding {
	if on == "" || m.MaxBackdateDays == nil || on.AddDays(int(*m.MaxBackdateDays)) >= today {
		return nil
	}
	allowed := "today or later"
	if days := int(*m.MaxBackdateDays); days > 0 {
		allowed = "up to " + text.Counted(days, "day") + " back"
	}
	return []rating.Finding{excess(m, "max_backdate_days", "effective", "It is back-dated to "+on.InWords(), allowed)}
}

// Room says how much further a person may take a rated option without a referral, or is empty if they have no such limit.
func Room(m team.Member, rated *rating.Result) string {
	var insured, credit decimal.Decimal
	totals := insuredByClass(rated)
	for _, c := range rated.Coverages {
		insured, credit = decimal.Max(insured, totals[c.Name]), decimal.Max(credit, c.Credit)
	}
	var room []string
	add := func(what string, used decimal.Decimal, limit *team.Figure, write func(decimal.Decimal) string) {
		if over(used, limit) {
			room = append(room, what+" "+write(used.Sub(limit.Decimal))+" over")
		} else if limit != nil {
			room = append(room, what+" "+write(limit.Sub(used))+" left")
		}
	}
	add("limit", insured, m.MaxLimit, rating.Money.Write)
	add("premium", decimal.NewFromInt(rated.Premium), m.MaxPremium, rating.Money.Write)
	add("credit", credit, m.MaxCredit, func(d decimal.Decimal) string { return d.String() + "%" })
	return strings.Join(room, " · ")
}

// OpenReferrals are those that no approval covers, in every option.
func OpenReferrals(rated *rating.Result) []rating.Finding {
	return slices.DeleteFunc(rated.Checklist(), func(f rating.Finding) bool { return f.Subject == "" })
}
