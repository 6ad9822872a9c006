package rating

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"loadline/rating/quote"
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

// Approve records an approval of one referral, for the insured and the figures that it has now.
func Approve(q *quote.Value, referral Finding, approval Approval) *quote.Value {
	record := quote.Object().With("referral", quote.Text(referral.Subject)).With("figures", quote.Text(referral.Figures)).
		With("insured", quote.Text(q.Field("insured").String())).With("by", quote.Text(approval.By)).With("on", quote.Text(string(approval.On)))
	if coverage := coverageOf(&referral); coverage != "" {
		record = record.With("coverage", quote.Number(coverage))
	}
	if terms := referral.terms.String(); terms != "" {
		record = record.With("terms", quote.Text(terms))
	}
	if approval.Note != "" {
		record = record.With("note", quote.Text(approval.Note))
	}
	if approval.Imported {
		record = record.With("imported", quote.True())
	}
	return q.With(quote.Index("approvals", len(q.Field("approvals").Items())), record)
}

// coverageOf gives the digits of the position of a finding's coverage within its option, or "".
func coverageOf(f *Finding) string {
	_, rest, _ := strings.Cut(f.Field, "coverages[")
	digits, _, _ := strings.Cut(rest, "]")
	return digits
}

// MarkImported marks the approvals of a quote that arrives in a file. Those that the desk
// already holds, in the saved quote that it revises, stay as they are. That quote may be nil.
func MarkImported(q, saved *quote.Value) *quote.Value {
	if q.Field("approvals").Kind() != quote.IsList {
		return q
	}
	held := slices.Clone(saved.Field("approvals").Items())
	var marks []quote.Edit
	for i, record := range q.Field("approvals").Items() {
		if at := slices.IndexFunc(held, record.Equal); at >= 0 {
			held = slices.Delete(held, at, at+1) // A second copy is not the desk's.
		} else if record.Kind() == quote.IsObject {
			marks = append(marks, quote.Edit{Path: quote.Index("approvals", i) + ".imported", Value: quote.True()})
		}
	}
	return q.WithAll(marks)
}

func (s *scope) readApprovals() {
	s.offForm(func() {
		listed := s.openList("approvals", optional)
		for i := range listed.rows {
			s.terms.approvals = append(s.terms.approvals, listed.rows[i].readApproval(s.value.Field("insured").String()))
		}
	})
}

func (s *scope) readApproval(insured string) recordedApproval {
	s.mustBeObject()
	for _, key := range [...]string{"referral", "figures", "by", "on"} {
		s.require(key, "")
	}
	day, _ := s.date("on", "")
	a := recordedApproval{subject: s.text("referral"), figures: s.text("figures"), terms: s.text("terms")}
	a.Approval = Approval{By: s.line("by"), On: day, Note: s.line("note"), Imported: s.flag("imported")}
	if a.By == "" && s.has("by") {
		s.missing("by", "")
	}
	if position := s.count("coverage", orZero); position.known {
		a.coverage = position.value.String()
	}
	givenFor := s.text("insured")
	if givenFor == "" && s.has("insured") && lettersOf(insured) != "" {
		s.assume("insured", insured) // It was given before the insured had a name, and is for the first that is saved.
	}
	switch {
	case a.Imported && s.Desk != nil && s.Desk.OwnApprovalsOnly:
		a.void = "it came in a file, and only an approval given at this desk counts"
	case !s.Today.IsZero() && day > text.DateOf(s.Today):
		a.void = "it is dated " + a.On.InWords() + ", which is still to come"
	case givenFor != "" && lettersOf(givenFor) != lettersOf(insured):
		a.void = "it was given for " + text.Harmless(givenFor)
	}
	return a
}

// lettersOf is a name without its capitals, spaces and punctuation, so that tidying it lapses nothing.
func lettersOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// describeReferrals says what an approval of each of a coverage's referrals covers:
// the figures in its message and the coverage's size. It lapses when either changes.
func (s *scope) describeReferrals(referrals []Finding) {
	if len(referrals) == 0 && s.terms.questions == nil {
		return
	}
	size := ""
	if s.insured.known {
		size = "; coverage rated on " + s.insured.plain(asMoney).shown()
	}
	if s.receipts.known {
		size += " and receipts of " + s.receipts.shown()
	}
	for i := range referrals {
		referral := &referrals[i]
		referral.Subject, referral.Figures = s.class.id+strings.TrimPrefix(referral.Field, s.path("")), referral.Message+size
	}
	for i := range s.terms.questions {
		s.terms.questions[i].Figures += strings.Replace(size, "coverage", s.coverage.Name, 1)
	}
}

// matchApprovals gives each referral of the option at hand its approval. An approval clears one referral:
// that of the coverage it was given for, or else, when the coverages have moved, the first with its figures.
func (s *worksheet) matchApprovals() {
	referrals, approvals := s.result.Referrals, s.terms.approvals
	for _, inPlace := range [...]bool{true, false} {
		for i := range referrals {
			referral := &referrals[i]
			for k := len(approvals) - 1; k >= 0 && referral.Approval == nil; k-- {
				a := &approvals[k]
				if !a.spent && a.covers(referral) && (!inPlace || a.coverage == coverageOf(referral)) {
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
			if key += "#" + strconv.Itoa(alike[key]); !listed[key] {
				listed[key], open[n] = true, append(open[n], referral)
			}
		}
	}
	return open
}
