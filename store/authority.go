package store

import (
	"cmp"
	"slices"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/policy"
	"loadline/store/authority"
	"loadline/store/team"
)

// Rules are what the desk asks of a person's quotes beyond the manuals, or nil when it has no team.
func (s *Service) Rules(who Person) *rating.DeskRules { return s.rulesFor([]string{who.Login}) }

// policyRules are Rules for a version of a policy, whose own start is no longer back-dating.
func (s *Service) policyRules(who Person) *rating.DeskRules {
	return authority.WithoutBackdating(s.Rules(who))
}

// rulesFor refers whatever is beyond the authority of any of the people.
func (s *Service) rulesFor(logins []string) *rating.DeskRules {
	if s.team == nil {
		return nil
	}
	var members []team.Member
	for _, login := range logins {
		if member, err := s.member(Person{login}); err == nil {
			members = append(members, member)
		}
	}
	return authority.Rules(s.today(), members...)
}

// Room says how much further a person may take a rated option without a referral, or is empty if they have no such limit.
func (s *Service) Room(who Person, rated *rating.Result) string {
	if s.team == nil {
		return ""
	}
	member, _ := s.member(who)
	return authority.Room(member, rated)
}

func messages(findings []rating.Finding) (list string) {
	for _, finding := range findings {
		list += "\n  " + finding.Message
	}
	return list
}

// forAuthority is priced transactions as a check of authority takes them.
func (p *Priced) forAuthority(before *policy.Policy) authority.Transactions {
	transactions := authority.Transactions{Before: before, After: p.After, BoundHere: p.boundHere}
	for _, line := range p.Lines {
		transactions.Lines = append(transactions.Lines, line.Line)
	}
	return transactions
}

// The checks that a team's desk makes as it writes. Without a team each one passes.

// underAuthority rates a revision again, with the referrals that its people's limits call for.
func (w *writer) underAuthority(s *saving) error {
	if w.team == nil {
		return nil
	}
	q, reviser, under := s.Quote, w.quote.Reviser, w.quote.Authority
	me := w.who.Login
	switch s.Revision.Kind {
	case "":
		latest, _ := w.latest() // A new quote has none.
		q, reviser, under = approvals.LapseUnfingerprinted(latest.Quote, arriving(q, latest.Quote)), me, []string{me}
	case kindFinal:
		under = []string{me}
	case kindReferral:
		if !slices.Contains(under, me) {
			under = append(slices.Clip(under), me)
		}
	}
	signed := s.Tables.Settings // Its documents are signed by its own underwriter.
	signed.Underwriter = w.Name(Person{cmp.Or(reviser, w.who.Login)})
	request := rating.Request{Tables: s.Tables.WithSettings(signed), Today: w.Now(), Desk: w.rulesFor(under)}
	again, err := prepare(RecordAs(q, request), s.Revision.Note, s.Revision.Kind, s.Revision.Final)
	s.Version, s.Revision = again.Version, again.Revision
	s.Revision.Reviser, s.Revision.Authority, s.Revision.SentBack = reviser, under, s.Revision.Kind == kindSentBack
	return err
}

// mayPutInForce refuses to bind a version that has a referral for this person which nobody has approved.
func (w *writer) mayPutInForce(v Version) error {
	if w.team == nil {
		return nil
	}
	rated := rating.Rate(v.Quote,
		rating.Request{Tables: v.Tables, Today: w.Now(), Detail: rating.Record, Desk: w.rulesFor([]string{w.who.Login})})
	if open := authority.OpenReferrals(rated); len(open) > 0 {
		return refuse("%s cannot be bound by %s without an approval:%s\nRefer it, or ask someone who has that authority to bind it",
			w.quote.Number, w.by, messages(open))
	}
	return nil
}

// MayApprove says why a person cannot decide on a quote's referrals, if they cannot.
func (s *Service) MayApprove(who Person, q *Summary) error {
	member, err := s.member(who)
	if err != nil {
		return err
	}
	return s.mayDecide(member, q, "")
}

func (s *Service) mayDecide(who team.Member, q *Summary, inNameOf string) error {
	switch {
	case s.team == nil:
	case inNameOf != "":
		return refuse("on a team's desk an approval is always that of whoever gives it, so it cannot be given in the name of %q", inNameOf)
	case !who.Approves:
		return refuse("%s may not approve referrals; that takes an authority with approves = true in the team file", who.Name)
	case q.Reviser == who.Login:
		return refuse("%s last revised or referred %s, so someone else must approve it", who.Name, q.ID())
	case slices.Contains(q.Authority, who.Login):
		return refuse("%s referred %s, so someone else must approve it", who.Name, q.ID())
	}
	return nil
}

// withinLimits refuses to approve what the approver could not do alone, in any option.
func (w *writer) withinLimits(rated *rating.Result) error {
	found := authority.Excesses(w.who, rated, w.today())
	if len(found) > 0 {
		return refuse("%s is beyond what %s may approve:%s", w.quote.ID(), w.by, messages(found))
	}
	return nil
}
