package policy

import (
	"cmp"
	"fmt"
	"strconv"

	"loadline/tables/text"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

func (p *screen) timelineTab() policyTab {
	s := p.saved
	stages, today, first := s.Account.Policy.Timeline(), text.DateOf(p.Desk.Now()), 0
	for i, stage := range stages {
		if stage.From <= today {
			first = i
		}
	}
	return policyTab{
		name: "Timeline", rows: len(stages), first: first,
		columns: []widget.Column{
			{Title: "From", Figures: true}, {Title: "To", Figures: true}, {Title: "No.", Figures: true},
			{Title: "Version", Wide: true}, {Title: "Full term", Figures: true},
		},
		row: func(i int) []widget.Line {
			stage, line := stages[i], s.Account.Lines[stages[i].Entry-1]
			words := cmp.Or(line.Text, line.Note, "As bound")
			if stage.From <= today && today < stage.To {
				words = "Today: " + words
			}
			return []widget.Line{
				widget.Plain.Of(stage.From.InWords()), widget.Plain.Of(stage.To.InWords()), widget.Dim.Of(strconv.Itoa(stage.Entry)),
				widget.Plain.Of(words), widget.Plain.Of(text.Dollars(stage.Premium)),
			}
		},
		detail: func(i, width int) (string, []widget.Line) {
			var lines []widget.Line
			for _, text := range s.Account.Lines[stages[i].Entry-1].Altered() {
				lines = append(lines, widget.Plain.Wrap(text, width)...)
			}
			text := fmt.Sprintf("For the full term, at the rates in force, this version would cost %s. The ledger has what was charged.",
				text.Dollars(stages[i].Premium))
			return "From " + stages[i].From.InWords(), append(lines, widget.Dim.Wrap(text, width)...)
		},
		actions: func(i int) []widget.Action {
			return []widget.Action{widget.Key("enter", "the policy as it stands from this day", func() {
				documents.OpenAsOf(p.App, p.saved, stages[i].From)
			}).Foot("read")}
		},
	}
}

func (p *screen) askAsOf() {
	asked, day := workflow.AskDay(p.App, p.saved, "The policy as of a day", "", "show it", "Day")
	asked.Harmless = true
	asked.Submit = func() {
		on, err := day()
		if err == nil {
			err = p.saved.InForceOn(on)
		}
		if err != nil {
			asked.Fail(err)
			return
		}
		asked.Finish()
		documents.OpenAsOf(p.App, p.saved, on)
	}
}
