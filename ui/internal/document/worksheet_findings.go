package document

import (
	"slices"

	"loadline/rating"
	"loadline/tables/text"
)

// findings go under a heading, each followed by what more says of it.
func findings(title string, found []rating.Finding, more func(rating.Finding) string) []block {
	var list cited
	for _, finding := range found {
		text := oneLine(finding.Message)
		if more != nil {
			text += "\n" + more(finding)
		}
		list = append(list, citation{finding.Rule, fact{value: text}})
	}
	return under(title, list, len(list))
}

// cite gives a problem's place in the quote file.
func cite(problem rating.Finding) string { return after("Field: ", oneLine(problem.Field)) }

func approvalOf(referral rating.Finding) string {
	switch {
	case referral.Approval != nil:
		return "Approved " + given(*referral.Approval)
	case referral.Lapsed != nil:
		return "NOT APPROVED. This approval lapsed, because " + referral.WhyLapsed() + ": " + given(*referral.Lapsed)
	}
	return "NOT APPROVED."
}

func given(a rating.Approval) string {
	imported := ""
	if a.Imported {
		imported = " (imported: it came in a file, and was not given on this desk)"
	}
	return oneLine("by " + a.By + " on " + a.On.InWords() + imported + after(": ", a.Note))
}

// oldApprovals lists the approvals that cover nothing now, with the figures that they did cover.
func (p Source) oldApprovals() []block {
	var old points
	for _, record := range p.Quote.Field("approvals").Items() {
		field := func(key string) string { return record.Field(key).String() }
		inForce := slices.ContainsFunc(p.options(), func(option *rating.Result) bool {
			return slices.ContainsFunc(option.Referrals, func(f rating.Finding) bool {
				return f.Subject == field("referral") && f.Figures == field("figures")
			})
		})
		if !inForce {
			old = append(old, "Approved "+given(rating.Approval{By: field("by"), On: text.Date(field("on")), Note: field("note")})+
				after("\nIt was for: ", oneLine(field("figures"))))
		}
	}
	return under("Approvals that have lapsed", old, len(old))
}
