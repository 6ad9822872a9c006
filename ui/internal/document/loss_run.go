package document

import (
	"slices"

	"loadline/rating/quote"
	"loadline/store/claims"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// lossRun lists the claims of a policy and of those that it renews, the latest term first. It has nothing of how they are priced.
func (p Source) lossRun(Request) (*Document, error) {
	run, err := p.Policy.LossRun()
	if err != nil {
		return nil, err
	}
	if now, err := p.asOf(len(p.Policy.Entries), p.today()); err == nil {
		p = now // A change may have renamed the insured.
	}
	var all []claims.Claim
	for _, each := range run.Terms {
		all = append(all, each.Standing()...)
	}
	valued := run.Valued()
	var figures layout.Facts
	figures.Add("Losses from", run.Terms[0].From.InWords())
	figures.Add("Valued as of", valued.InWords())
	figures.Add("Printed", p.Today.InWords())
	if valued != "" {
		figures.Add("Claims", text.Grouped(len(all)))
		figures = append(figures, layout.Fact{Label: "Incurred", Value: cents(claims.Sum(all).Incurred), Strong: true})
	}

	table := claimLines(run, all)
	d := p.start("Loss run", "Policy "+p.policyNumber(), p.Today.Time(), "Loss run")
	if valued == "" {
		d.Add(layout.Banner("NOT VALUED. No claims have been recorded for these dates yet, which is not to say that there were none."))
	}
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures}, layout.Heading(table.Title), table,
		layout.SmallPrint("Paid includes expenses. Incurred is net of recoveries. "+
			"A reserve is an estimate that may change, and admits no liability or coverage."))
	return d, nil
}

func claimLines(run claims.LossRun, all []claims.Claim) layout.Table {
	valued := run.Valued()
	t := layout.Table{Title: "Claims" + prefixed(", valued as of ", valued.InWords()), Columns: []layout.Column{
		{Label: "Loss date"}, {Label: "Claim"}, {Label: "Description", Wide: true, Fold: 2}, {Label: "Status"},
		{Label: "Paid", Right: true}, {Label: "Reserve", Right: true}, {Label: "Recovered", Right: true, Fold: 1, Prefix: "Recovered "},
		{Label: "Incurred", Right: true},
	}}
	add := func(style layout.RowStyle, loss quote.Loss, words ...string) {
		paid, reserve, recovered := "", "", ""
		if loss.IsItemised() {
			paid, reserve = cents(loss.Paid), cents(loss.Reserve)
		}
		if !loss.Recovered.IsZero() {
			recovered = cents(loss.Recovered)
		}
		t.Add(style, 0, append(words, paid, reserve, recovered, cents(loss.Incurred))...)
	}
	for _, each := range slices.Backward(run.Terms) {
		standing := each.Standing()
		t.Add(layout.GroupRow, 0, termTitle(each, valued))
		for _, claim := range standing {
			description := claim.Description
			if claim.Valued != valued {
				description = joinFilled(" ", description, "(as of "+claim.Valued.InWords()+")")
			}
			add(layout.PlainRow, claim.Loss, claim.Date.Format("01/02/2006"), claim.Claim, description, claim.Status())
		}
		if len(standing) > 1 && len(standing) < len(all) {
			add(layout.SubtotalRow, claims.Sum(standing), "Subtotal", "", "", "")
		}
	}
	if len(all) > 0 {
		add(layout.TotalRow, claims.Sum(all), "Total", "", "", "")
	}
	return t
}

func termTitle(t claims.Term, valued text.Date) string {
	title := "Policy " + t.Policy + ", " + term(t.From, t.To)
	if t.Cancelled {
		title += ", cancelled"
	}
	switch {
	case len(t.Standing()) > 0:
		return title
	case valued < t.From:
		return title + ": not valued yet"
	}
	return title + ": no losses"
}
