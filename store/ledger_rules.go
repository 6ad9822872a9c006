package store

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/authority"
	"loadline/tables/text"
)

// What a desk asks of a transaction beyond its arithmetic.

// readyChange gives a change's quote as it is to be entered, and what it leaves open that the version before it did not.
// So a policy from before a question was asked can be changed without answering it.
func (s *Service) readyChange(who Person, p *policy.Policy, t Transaction, boundHere bool) (
	q *quote.Value, open []rating.Finding, err error,
) {
	standing, request := p.Version(t.On), p.Request(t.On, rating.Form)
	if q, request.Desk, request.Today = t.Quote, s.policyRules(who), s.Now(); q.Kind() != quote.IsObject {
		return q, nil, nil // The policy refuses it.
	}
	q = withNotesOf(standing, q).WithoutOptions()
	if t.FromFile {
		q = arriving(q, standing)
	}
	if q.Field("effective") == nil {
		q = q.With("effective", standing.Field("effective"))
	}
	if s.team != nil {
		q = approvals.LapseUnfingerprinted(standing, q)
	}
	checklist := func(q *quote.Value) []rating.Finding {
		return slices.Concat(rating.Rate(q, request).Checklist(), policy.Undated(q), policy.ListedTwice(q, request.Tables))
	}
	if open = checklist(q); len(open) > 0 {
		open = authority.NewlyOpen(open, slices.DeleteFunc(checklist(standing), authority.IsOverLimit), boundHere)
	}
	referrals := slices.DeleteFunc(slices.Clone(open), func(f rating.Finding) bool { return f.Subject == "" })
	switch {
	case len(referrals) > 0 && t.approval != nil:
		q, err = s.approved(q, *t.approval, referrals)
	case len(referrals) > 0 && t.ApprovedBy != "":
		q, err = s.Approved(who, q, rating.Approval{By: t.ApprovedBy, On: s.today()}, referrals...)
	default:
		return q, open, nil
	}
	return q, slices.DeleteFunc(open, func(f rating.Finding) bool { return f.Subject != "" }), err
}

// boundHere reports whether the policy was bound on a desk, with every referral of its day approved, and not imported.
func (a *Account) boundHere() bool { return len(a.Lines) > 0 && !a.Lines[0].Imported }

// MayReport refuses a report for a period that has not begun.
func (s *Service) MayReport(period policy.Period) error {
	if period.From > s.today() {
		return refuse("period %d, %s, has not begun, so it has no values to report yet", period.N+1, period)
	}
	return nil
}

// notBegun keeps such a report out of the ledger. It can still be priced, to see what it would come to.
func (s *Service) notBegun(policy *policy.Policy, report Transaction) []rating.Finding {
	for _, period := range policy.Periods(text.DateOf(s.Now())) {
		if period.Coverage != report.Coverage || period.N != report.Period-1 {
			continue
		}
		if err := s.MayReport(period.Period); err != nil {
			return []rating.Finding{{Field: "period", Message: "The report's " + err.Error()}}
		}
	}
	return nil
}

// referLongTerm refers an extension that takes the whole term past a year, unless it comes with an approval.
func (s *Service) referLongTerm(extended *policy.Policy, t Transaction, particulars *Particulars) ([]rating.Finding, error) {
	approver := strings.TrimSpace(t.ApprovedBy)
	switch {
	case !extended.LongerThanAYear() || t.approval != nil:
		return nil, nil
	case approver != "" && s.team != nil:
		return nil, refuse("on a team's desk an extension is approved by someone else: refer it, and it is in the approvers' queue")
	case approver != "":
		particulars.ApprovedBy = approver
		return nil, nil
	}
	effective, expiration := extended.Term()
	term := effective.InWords() + " to " + expiration.InWords()
	message := "The term, " + term + ", is longer than the one year that the manual offers"
	return []rating.Finding{{Field: "to", Rule: "1.B.2", Message: message, Subject: "term", Figures: term}}, nil
}

// NotReady is the refusal of a transaction that has something to be answered or approved first.
type NotReady struct{ Open []rating.Finding }

func (n NotReady) Error() string {
	return fmt.Sprintf("it cannot be entered: %s still open. The first: %s", text.Counted(len(n.Open), "point"), n.Open[0].Message)
}

// cautions are what looks like a slip in a transaction on the policy before it.
func (s *Service) cautions(q *Quote, before *policy.Policy, t Transaction, line policy.Line) (cautions []string) {
	switch t.Kind {
	case policy.EntryReport:
		for _, period := range before.Periods(text.DateOf(s.Now())) {
			if period.Coverage != t.Coverage || period.N != t.Period-1 {
				continue
			}
			if line.On > s.today() && s.MayReport(period.Period) == nil {
				cautions = append(cautions, "The period has not ended yet: it runs to "+line.On.InWords()+".")
			}
			if period.Entry > 0 {
				cautions = append(cautions, fmt.Sprintf("This replaces the %s reported in entry %d.", period.Reported, period.Entry))
			}
		}
	case policy.EntryChange:
		if len(line.Items)+len(line.Terms) == 0 {
			cautions = append(cautions, "It alters nothing in the version that stands on that day.")
		}
		if later := laterChanges(before, t.On.AddDays(1)); later > 0 {
			cautions = append(cautions, "It is dated before "+text.Counted(later, "other change")+", made again on top of it.")
		}
	case policy.EntryCancel:
		if later := laterChanges(before, t.On); later > 0 {
			cautions = append(cautions, text.Counted(later, "change")+" dated on or after that day will drop out.")
		}
	case policy.EntryExtend:
		if line.On < s.today() {
			cautions = append(cautions, "The policy expired on "+line.On.InWords()+", so this back-dates cover to that day.")
		}
		if q.RenewedBy != 0 {
			cautions = append(cautions,
				"The policy is renewed as "+q.RenewedBy.String()+". Move that term too, or some days are paid for twice.")
		}
	default:
	}
	if due := before.Correction(); due != 0 && t.Kind != policy.EntryCorrection {
		cautions = append(cautions, "This leaves out the correction of the policy's total that is on offer: "+Due(due)+".")
	}
	if q.RenewedBy != 0 && (t.Kind == policy.EntryChange || t.Kind == policy.EntryCancel) {
		cautions = append(cautions, "The policy is renewed as "+q.RenewedBy.String()+", which this does not alter.")
	}
	return cautions
}

// laterChanges counts the changes that stand from a day on.
func laterChanges(policy *policy.Policy, from text.Date) (n int) {
	for _, stage := range policy.Timeline()[1:] {
		if stage.From >= from {
			n++
		}
	}
	return n
}
