package outgoing

import (
	"slices"
	"strings"
	"time"

	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// An approvalList is every approval that a quote has ever had, with where it first appears.
type approvalList []recordedApproval

type recordedApproval struct {
	by, on, figures, note string
	imported              bool
	first                 string
}

// note adds the approvals of one version that no earlier version had.
func (list *approvalList) note(version *quote.Value, where string) {
	for _, record := range version.Approvals() {
		field := func(key string) string { return record.Field(key).String() }
		approval := recordedApproval{field("by"), field("on"), field("figures"), field("note"), record.Field("imported") != nil, where}
		isKnown := slices.ContainsFunc(*list, func(known recordedApproval) bool {
			known.first = where
			return known == approval
		})
		if !isKnown {
			*list = append(*list, approval)
		}
	}
}

func whenAndBy(at time.Time, by string) string {
	return strings.TrimSuffix(text.DayAndTime(at)+" by "+by, " by ")
}

func (f *examinersFile) page(title string) *layout.Document {
	page := &layout.Document{Masthead: layout.Masthead{Title: title, Reference: f.quote.Title()}}
	if settings, err := f.desk.Settings(); err == nil {
		page.Masthead.Company = settings.Company
	}
	return page
}

func (f *examinersFile) approvalsPage() *layout.Document {
	page := f.page("Approvals")
	if len(f.approvals) == 0 {
		page.Add(layout.Paragraph("No approval is recorded."))
		return page
	}
	page.Add(layout.Paragraph("This is every approval that was recorded, with the figures that it covers. " +
		"Each worksheet says which of them held for its revision, and which had lapsed."))
	for _, approval := range f.approvals {
		var facts layout.Facts
		facts.Add("For", approval.figures)
		facts.Add("Note", approval.note)
		facts.Add("First recorded in", approval.first)
		if approval.imported {
			facts.Add("Imported", "It came in a file, and was not given on this desk")
		}
		page.Add(layout.Heading("Approved by "+approval.by+" on "+text.Date(approval.on).InWords()), facts)
	}
	return page
}

func (f *examinersFile) contentsPage() *layout.Document {
	page := f.page("Underwriting file")
	var facts layout.Facts
	facts.Add("Insured", f.quote.Insured)
	facts.Add("Producer", f.quote.Producer)
	facts.Add("Status", string(f.quote.Status))
	facts.Add("Made", whenAndBy(f.desk.Now(), f.desk.Name(f.who)))
	page.Add(facts)
	page.Add(layout.UnderHeading("Missing from this file", layout.NumberedList(f.lacking), len(f.lacking))...)
	page.Add(layout.UnderHeading("Attachments, byte for byte as they were given", f.attachments, len(f.attachments.Rows))...)
	f.papers.Columns = []layout.Column{{Label: "File", Wide: true}, {Label: "About", Fold: 1}}
	page.Add(layout.UnderHeading("Worksheets and papers", f.papers, len(f.papers.Rows))...)

	var log layout.Facts
	for _, event := range f.quote.Events {
		log.Add(whenAndBy(event.At, event.By), event.Text)
	}
	page.Add(layout.UnderHeading("Log", log, len(log))...)
	return page
}
