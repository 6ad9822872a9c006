package document

import (
	"fmt"
	"strings"

	"loadline/rating"
	"loadline/rating/questions"
	"loadline/ui/internal/document/layout"
)

func (p Source) request() rating.Request { return rating.Request{Tables: p.Tables, Today: p.At} }

func (p Source) openQuestions() []questions.Group {
	return questions.Open(p.Quote, p.request(), p.Renews != "")
}

func (p Source) hasQuestions() bool {
	return p.Policy == nil && len(p.openQuestions()) > 0
}

// questions asks the broker for what the quote still lacks. It shows no premium, and nothing of the underwriting.
func (p Source) questions(Request) (*Document, error) {
	d := p.start("Questions on your submission", p.reference(), p.At)
	var figures layout.Facts
	figures.Add("Date", dayOf(p.At))
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures})

	groups := p.openQuestions()
	opening := "Thank you for your submission. To finish our work on it, we need your answers to these questions."
	if len(groups) == 0 {
		opening = "Thank you for your submission. We have all that we need."
	}
	d.Add(layout.Paragraph(opening))

	// The e-mail repeats the questions, so that the broker can answer between the lines.
	var cover strings.Builder
	cover.WriteString(opening)
	count := 0
	for _, group := range groups {
		var numbered layout.Citations
		subject := rating.ForCustomer(group.Subject)
		fmt.Fprintf(&cover, "\n\n%s", layout.OneLine(subject))
		for _, question := range group.Questions {
			count++
			question = layout.OneLine(question)
			numbered = append(numbered, layout.Citation{Rule: fmt.Sprintf("%d.", count), Fact: layout.Fact{Value: question}})
			fmt.Fprintf(&cover, "\n%d. %s", count, question)
		}
		d.Add(layout.Heading(subject), numbered)
	}
	d.Cover = cover.String()
	d.Add(layout.Paragraph("These questions are no offer of insurance, and nothing is insured until we confirm it in writing."))
	if signature := p.Signature(); signature != "" {
		d.Add(layout.Paragraph("Sincerely,\n" + signature))
	}
	return d, nil
}
