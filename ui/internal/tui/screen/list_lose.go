package screen

import (
	"fmt"
	"strconv"
	"strings"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// usualReasons are a digit away, so that the book can add up like with like.
var usualReasons = []string{"Price", "Terms or coverage", "Stayed with the present carrier", "No answer"}

// lose asks why a quote was lost, to whom and at what price. Each may be left out.
func (a *app) lose(s *store.Quote) {
	intro := "It can be reopened later, and any answer may be left out. Say why in your own words, or by number:"
	for i, reason := range usualReasons {
		intro += fmt.Sprintf("\n  %d  %s", i+1, reason)
	}
	p := a.newPrompt("Mark "+nameOf(s)+" as lost", intro, "mark it lost")
	reason, competitor, price := p.field("Why", widget.NewInput("")), p.field("To whom", widget.NewInput("")), p.field("At what price", widget.NewInput(""))
	answers := func() (why store.Closing, err error) {
		why = store.Closing{Reason: strings.TrimSpace(reason.Text()), Competitor: competitor.Text()}
		if n, _ := strconv.Atoi(why.Reason); n >= 1 && n <= len(usualReasons) {
			why.Reason = usualReasons[n-1]
		}
		if strings.TrimSpace(price.Text()) != "" {
			if why.Price, err = text.ReadNumber(price.Text()); err != nil {
				err = fmt.Errorf("the price: %w", err)
			}
		}
		return why, err
	}
	p.preview = func(width int) []widget.Line {
		var said []string
		why, _ := answers() // A price that is half typed is no fault yet.
		if why.Reason != strings.TrimSpace(reason.Text()) {
			said = append(said, why.Reason+".")
		}
		if theirs := why.WholePrice(); theirs > 0 && s.Premium != nil {
			gap := store.Ratio{Amount: theirs, Against: *s.Premium}.Change()
			said = append(said, text.Dollars(theirs)+" is "+gap.Signed()+" against our "+text.Dollars(*s.Premium)+".")
		}
		return widget.Dim.Wrap(strings.Join(said, " "), width)
	}
	p.submit = func() {
		if why, err := answers(); err != nil {
			p.fail(err)
		} else {
			a.closeQuote(p, s, store.Lost, why)
		}
	}
}
