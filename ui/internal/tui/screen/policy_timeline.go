package screen

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/widget"
)

func (p *policy) timelineTab() policyTab {
	s := p.saved
	stages, today, first := s.Account.Policy.Timeline(), text.DateOf(p.service.Now()), 0
	for i, stage := range stages {
		if stage.From <= today {
			first = i
		}
	}
	return policyTab{
		name: "Timeline", rows: len(stages), first: first,
		columns: []widget.Column{
			{Title: "From", Figures: true}, {Title: "To", Figures: true}, {Title: "No.", Figures: true}, {Title: "Version", Wide: true}, {Title: "Full term", Figures: true},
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
			text := fmt.Sprintf("For the full term, at the rates in force, this version would cost %s. The ledger has what was charged.", text.Dollars(stages[i].Premium))
			return "From " + stages[i].From.InWords(), append(lines, widget.Dim.Wrap(text, width)...)
		},
		actions: func(i int) []widget.Action {
			return []widget.Action{widget.Key("enter", "the policy as it stands from this day", func() { p.showAsOf(stages[i].From) }).Foot("read")}
		},
	}
}

func (p *policy) askAsOf() {
	effective, _ := p.saved.Account.Policy.Term()
	ends, _ := p.saved.Account.Policy.Ended()
	asked, day := p.askDay(p.saved, "The policy as of a day", "", "show it", "Day")
	asked.harmless = true
	asked.submit = func() {
		switch on, err := day(); {
		case err != nil:
			asked.fail(err)
		case on < effective || on >= ends && on != effective:
			asked.fail(fmt.Errorf("the policy is not in force on %s: it runs from %s to %s", on.InWords(), effective.InWords(), ends.InWords()))
		default:
			asked.finish()
			p.showAsOf(on)
		}
	}
}

// policyAsOf shows the version that stands on a day.
type policyAsOf struct {
	base
	title  string
	texts  [2][]string
	pagers [2]widget.Pager
	at     int
}

var asOfKinds = [...]document.Kind{document.Declarations, document.Worksheet}

func (p *policy) showAsOf(day text.Date) {
	s := p.saved
	await(p.app, func() (*policyAsOf, error) {
		shown := &policyAsOf{base: p.base, title: cmp.Or(s.Policy, s.Number.String()) + " as of " + day.InWords()}
		source := document.OfPolicyOn(p.service, s, day)
		for i := range asOfKinds {
			made, unmade := document.Compose(source.Source, document.Request{Kind: asOfKinds[i], On: day})
			if unmade != nil {
				shown.texts[i] = []string{sentence(unmade)}
			} else {
				shown.texts[i] = strings.Split(strings.TrimSuffix(made.Text(), "\n"), "\n")
			}
		}
		return shown, nil
	}, func(shown *policyAsOf) { p.push(shown) })
}

func (p *policyAsOf) actions() []widget.Action {
	turn := widget.Key("tab shift+tab left right", "the declarations or the worksheet", func() { p.at = 1 - p.at }).As("tab").Foot(string(asOfKinds[1-p.at]))
	return append([]widget.Action{turn, p.back(p)}, p.pagers[p.at].Actions()...)
}

func (p *policyAsOf) view(width, height int) []widget.Line {
	pager := &p.pagers[p.at]
	from, to := pager.Window(len(p.texts[p.at]), height-4)
	return slices.Concat(
		[]widget.Line{titled(widget.Strong.Of(p.title), nil, width), widget.Named([]string{"Declarations", "Worksheet"}, p.at, width, func(i int) { p.at = i }), widget.Rule(width)},
		widget.Fill(centred(strings.Join(p.texts[p.at][from:to], "\n"), width), height-4), []widget.Line{pager.Rule(width)})
}
