package engine

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"loadline/tables/text"
)

// An Approval lets a referred quote be finalized.
type Approval struct {
	By   string    `json:"by"`
	On   text.Date `json:"on"`
	Note string    `json:"note,omitempty"`
	// Imported marks one that arrived in a file, so that nobody at this desk vouches for it.
	Imported bool `json:"imported,omitempty"`
}

type recordedApproval struct {
	Approval
	subject, figures string
	terms            string // the fingerprint of the terms that it was given for, if it has one
	coverage         string // the position of the coverage that it was given for, if it says
	void             string // why it holds for no figures at all, if it does not
	spent            bool
}

// CoveragePlaceOf gives the digits of the position of a finding's coverage within its option, or "".
func CoveragePlaceOf(f *Finding) string {
	_, rest, _ := strings.Cut(f.Field, "coverages[")
	digits, _, _ := strings.Cut(rest, "]")
	return digits
}

func (s *Scope) readApprovals() {
	s.OffForm(func() {
		listed := s.OpenList("approvals", Optional)
		for i := range listed.Rows {
			s.Quote.approvals = append(s.Quote.approvals, listed.Rows[i].readApproval(s.Value.Insured()))
		}
	})
}

func (s *Scope) readApproval(insured string) recordedApproval {
	s.mustBeObject()
	for _, key := range [...]string{"referral", "figures", "by", "on"} {
		s.Require(key, "")
	}
	day, _ := s.date("on", "")
	a := recordedApproval{subject: s.Text("referral"), figures: s.Text("figures"), terms: s.Text("terms")}
	a.Approval = Approval{By: s.line("by"), On: day, Note: s.line("note"), Imported: s.Flag("imported")}
	if a.By == "" && s.Has("by") {
		s.Missing("by", "")
	}
	if position := s.Count("coverage", OrZero); position.Known {
		a.coverage = position.Value.String()
	}
	givenFor := s.Text("insured")
	if givenFor == "" && s.Has("insured") && LettersOf(insured) != "" {
		s.Assume("insured", insured) // It was given before the insured had a name, and is for the first that is saved.
	}
	switch {
	case a.Imported && s.Desk != nil && s.Desk.OwnApprovalsOnly:
		a.void = "it came in a file, and only an approval given at this desk counts"
	case !s.Today.IsZero() && day > text.DateOf(s.Today):
		a.void = "it is dated " + a.On.InWords() + ", which is still to come"
	case givenFor != "" && LettersOf(givenFor) != LettersOf(insured):
		a.void = "it was given for " + text.Harmless(givenFor)
	}
	return a
}

// LettersOf is a name without its capitals, spaces and punctuation, so that tidying it lapses nothing.
func LettersOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// describeReferrals says what an approval of each of a coverage's referrals covers:
// its message, any Figures that the class gave beside that, and the coverage's size. It lapses when one of them changes.
func (s *Scope) describeReferrals(referrals []Finding) {
	if len(referrals) == 0 && s.Quote.questions == nil {
		return
	}
	size := ""
	if s.Insured.Known {
		size = "; coverage rated on " + s.Insured.Plain(AsMoney).Shown()
	}
	if s.Receipts.Known {
		size += " and receipts of " + s.Receipts.Shown()
	}
	for i := range referrals {
		referral := &referrals[i]
		referral.Subject = s.Class.ID + strings.TrimPrefix(referral.Field, s.Path(""))
		referral.Figures = referral.Message + referral.Figures + size
	}
	for i := range s.Quote.questions {
		s.Quote.questions[i].Figures += strings.Replace(size, "coverage", s.Coverage.Name, 1)
	}
}

// matchApprovals gives each referral of the option at hand its approval. An approval clears one referral:
// that of the coverage it was given for, or else, when the coverages have moved, the first with its figures.
func (s *worksheet) matchApprovals() {
	referrals, approvals := s.Result.Referrals, s.Quote.approvals
	for _, inPlace := range [...]bool{true, false} {
		for i := range referrals {
			referral := &referrals[i]
			for k := len(approvals) - 1; k >= 0 && referral.Approval == nil; k-- {
				a := &approvals[k]
				if !a.spent && a.covers(referral) && (!inPlace || a.coverage == CoveragePlaceOf(referral)) {
					referral.Approval, a.spent = &a.Approval, true
				}
			}
		}
	}
	for i := range referrals {
		for k := range approvals {
			if referral, a := &referrals[i], &approvals[k]; referral.Approval == nil && !a.spent && a.subject == referral.Subject {
				referral.Lapsed, referral.LapsedBecause = &a.Approval, a.void
				if a.void == "" && a.figures == referral.Figures {
					referral.LapsedBecause = "the terms changed"
				}
			}
		}
	}
}

// covers reports whether an approval was given for a referral as it now stands.
func (a *recordedApproval) covers(referral *Finding) bool {
	switch {
	case a.void != "" || a.subject != referral.Subject:
		return false
	case a.terms == "":
		return a.figures == cmp.Or(referral.FormerFigures, referral.Figures)
	}
	return a.figures == referral.Figures && (referral.terms == nil || a.terms == referral.terms.String())
}

// WhyLapsed says why the Lapsed approval does not hold, in words that can follow "as".
func (f Finding) WhyLapsed() string { return cmp.Or(f.LapsedBecause, "the figures changed") }

// openReferrals lists each option's referrals that lack an approval, but for those that one approval
// would clear along with an earlier option's.
func (r *Result) openReferrals() [][]Finding {
	open := make([][]Finding, 1+len(r.Options))
	listed := map[string]bool{}
	for n, option := range append([]Result{*r}, r.Options...) {
		alike := map[string]int{}
		for _, referral := range option.Referrals {
			if referral.Approval != nil {
				continue
			}
			key := referral.Subject + referral.Figures
			if len(r.Options) > 0 {
				key += referral.terms.String()
			}
			alike[key]++
			key += "#" + strconv.Itoa(alike[key])
			if !listed[key] {
				listed[key], open[n] = true, append(open[n], referral)
			}
		}
	}
	return open
}

// Referrals that come from the desk and not from a manual.

func (s *Scope) readQuestions() {
	if !s.wanted("referrals") {
		return
	}
	s.OffForm(func() {
		listed := s.optionalList("referrals", 100)
		for i := range listed.Rows {
			row := &listed.Rows[i]
			question, by := row.line("question"), row.line("by")
			if question == "" {
				row.Missing("question", "")
			}
			message := "Referred by " + cmp.Or(by, "the underwriter") + ": " + strings.TrimSuffix(question, ".")
			s.Quote.questions = append(s.Quote.questions,
				Finding{Field: row.Path(""), Message: message, Subject: "question", Figures: message})
		}
	})
}

// referForDesk adds the desk's referrals to the manuals', and matches all with their approvals.
func (s *Scope) referForDesk() {
	ofManuals := len(s.Result.Referrals)
	s.Result.Referrals = append(s.Result.Referrals, s.Quote.questions...)
	if s.Desk != nil && s.Desk.Refer != nil && s.RangeEnd == 0 {
		for _, referral := range s.Desk.Refer(s.Value, s.Result) {
			referral.Subject, referral.Figures = cmp.Or(referral.Subject, "desk"), cmp.Or(referral.Figures, referral.Message)
			s.Result.Referrals = append(s.Result.Referrals, referral)
		}
	}
	if s.Desk != nil {
		s.describeTerms(ofManuals)
	}
	s.matchApprovals()
}

// describeTerms says which terms each referral's approval is for. One of the manuals', which come first,
// rests on its own coverage. A question or a limit of authority rests on them all.
func (s *Scope) describeTerms(ofManuals int) {
	if len(s.Result.Referrals) == 0 {
		return
	}
	coverages := s.Quote.Coverages
	terms := map[string]*approvedTerms{"": s.termsToApprove(coverages)}
	for i := range s.Result.Referrals {
		referral, coverage := &s.Result.Referrals[i], ""
		if i < ofManuals {
			coverage = CoveragePlaceOf(referral)
		}
		if place, err := strconv.Atoi(coverage); err == nil && terms[coverage] == nil {
			terms[coverage] = s.termsToApprove(coverages[place : place+1])
		}
		referral.terms = terms[coverage]
	}
}
