package policy

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

func standingOf(period policy.ReportPeriod) (string, widget.Ink) {
	switch {
	case period.Entry > 0:
		return "reported in entry " + strconv.Itoa(period.Entry), widget.Plain
	case period.Overdue:
		return "overdue", widget.Warning
	case period.Owed:
		return "owed when it ends", widget.Plain
	}
	return "not begun", widget.Dim
}

func firstUnreported(periods []policy.ReportPeriod) int {
	return max(0, slices.IndexFunc(periods, func(period policy.ReportPeriod) bool { return period.Entry == 0 }))
}

func (p *screen) reportsTab(periods []policy.ReportPeriod) policyTab {
	return policyTab{
		name: "Reports", rows: len(periods), first: firstUnreported(periods),
		columns: []widget.Column{
			{Title: "No.", Figures: true}, {Title: "Period", Least: 22}, {Title: "Values", Figures: true, Least: 10},
			{Title: "Report", Wide: true}, {Title: "Coverage", Optional: true},
		},
		row: func(i int) []widget.Line {
			standing, ink := standingOf(periods[i])
			return []widget.Line{
				widget.Dim.Of(strconv.Itoa(periods[i].N + 1)), widget.Plain.Of(periods[i].String()),
				widget.Plain.Of(periods[i].Reported), ink.Of(standing), widget.Dim.Of(periods[i].Name),
			}
		},
		detail: func(i, width int) (string, []widget.Line) {
			period := periods[i]
			if period.Entry > 1 {
				return period.String(), show.LedgerLine(p.saved.Account.Lines[period.Entry-1], width)
			}
			const about = "Reports may come in any order. " +
				"An adjustment is settled against its share of the deposit once all of its reports are in."
			return period.String(), widget.Dim.Wrap(period.Name+". "+about, width)
		},
		actions: func(i int) []widget.Action {
			verb := "enter"
			if periods[i].Entry > 0 {
				verb = "correct"
			}
			return []widget.Action{widget.Key("enter", verb+" this period's report", func() { p.reportFor(periods[i]) }).Foot(verb + " it")}
		},
	}
}

func (p *screen) report() {
	periods := p.saved.Periods(text.DateOf(p.Desk.Now()))
	items := make([]widget.Item, len(periods))
	for i, period := range periods {
		standing, _ := standingOf(period)
		items[i] = widget.Item{Label: period.String(), Detail: strings.TrimSpace(period.Reported + " " + standing), Group: period.Name}
	}
	p.Pick("Report of values: which period?", items, func(i int) { p.reportFor(periods[i]) }).Picker.At = firstUnreported(periods)
}

func (p *screen) reportFor(period policy.ReportPeriod) {
	if err := p.Desk.MayReport(period.Period); err != nil {
		p.Refuse(err)
		return
	}
	intro, offered, kinds := "", period.Values, period.Constructions
	if kinds == nil {
		kinds = []rating.Choice{{Label: "Values reported"}}
	} else {
		intro = "Give the completed value of the buildings of each construction. "
	}
	if period.Overdue && period.Estimate != nil {
		intro, offered = intro+"This report is overdue. If it never comes, the latest one is offered here as an estimate.", period.Estimate
	}
	asked := p.NewPrompt("Report of values, "+period.String(), strings.TrimSpace(intro), "enter it in the ledger")
	inputs := make([]*widget.Input, len(kinds))
	for i, kind := range kinds {
		inputs[i] = widget.NewInput("")
		if offered.At(kind.Value) != nil {
			inputs[i] = widget.Offer(rating.Count.Write(offered.At(kind.Value).Figure().Amount))
		}
		asked.Field(kind.Label, inputs[i])
	}
	p.transact(asked, func() (_ store.Transaction, err error) {
		var values *quote.Value
		for i, kind := range kinds {
			if typed := strings.TrimSpace(inputs[i].Text()); typed != "" {
				amount, unread := text.ReadNumber(typed)
				values, err = values.With(kind.Value, quote.Number(amount.String())), cmp.Or(err, unread)
			}
		}
		if values == nil {
			err = errors.New("type the values reported, such as 1,250,000")
		}
		return store.Reporting(period, values), err
	}, func(t store.Transaction, priced store.Priced) {
		p.enter(asked, "has the report: "+store.Outcome(priced.Last().Line)+documents.Hint(document.Endorsement), t)
	})
}
