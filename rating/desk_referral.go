package rating

import (
	"cmp"
	"strconv"
	"strings"

	"loadline/rating/quote"
)

// Referrals that come from the desk and not from a manual.

// DeskRules are what a desk asks of a quote beyond the manuals.
type DeskRules struct {
	// OwnApprovalsOnly makes an imported approval clear nothing.
	OwnApprovalsOnly bool
	// Refer, if set, is given each option once it is rated, and returns more referrals, such as for a limit of authority.
	// Each needs a Message and a Subject that names its kind. Its approval lapses when the terms or its Figures change,
	// which are its Message unless given. Its Field, if any, is where the form shows it.
	Refer func(q *quote.Value, rated *Result) []Finding
}

// Refer refers a quote by hand, with a question. An approval answers it, and lapses when a coverage changes size.
func Refer(q *quote.Value, question, by string) *quote.Value {
	record := quote.Object().With("question", quote.Text(question))
	if by != "" {
		record = record.With("by", quote.Text(by))
	}
	return q.With(quote.Index("referrals", len(q.Field("referrals").Items())), record)
}

func (s *scope) readQuestions() {
	if !s.wanted("referrals") {
		return
	}
	s.offForm(func() {
		listed := s.termList("referrals", 100)
		for i := range listed.rows {
			row := &listed.rows[i]
			question, by := row.line("question"), row.line("by")
			if question == "" {
				row.missing("question", "")
			}
			message := "Referred by " + cmp.Or(by, "the underwriter") + ": " + strings.TrimSuffix(question, ".")
			s.terms.questions = append(s.terms.questions, Finding{Field: row.path(""), Message: message, Subject: "question", Figures: message})
		}
	})
}

// referForDesk adds the desk's referrals to the manuals', and matches all with their approvals.
func (s *scope) referForDesk() {
	ofManuals := len(s.result.Referrals)
	s.result.Referrals = append(s.result.Referrals, s.terms.questions...)
	if s.Desk != nil && s.Desk.Refer != nil && s.lean == 0 {
		for _, referral := range s.Desk.Refer(s.value, s.result) {
			referral.Subject, referral.Figures = cmp.Or(referral.Subject, "desk"), cmp.Or(referral.Figures, referral.Message)
			s.result.Referrals = append(s.result.Referrals, referral)
		}
	}
	if s.Desk != nil {
		s.describeTerms(ofManuals)
	}
	s.matchApprovals()
}

// describeTerms says which terms each referral's approval is for. One of the manuals', which come first,
// rests on its own coverage. A question or a limit of authority rests on them all.
func (s *scope) describeTerms(ofManuals int) {
	if len(s.result.Referrals) == 0 {
		return
	}
	coverages := s.terms.coverages
	terms := map[string]*approvedTerms{"": newApprovedTerms(s.value, coverages)}
	for i := range s.result.Referrals {
		referral, coverage := &s.result.Referrals[i], ""
		if i < ofManuals {
			coverage = coverageOf(referral)
		}
		if place, err := strconv.Atoi(coverage); err == nil && terms[coverage] == nil {
			terms[coverage] = newApprovedTerms(s.value, coverages[place:place+1])
		}
		referral.terms = terms[coverage]
	}
}
