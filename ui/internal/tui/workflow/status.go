package workflow

import (
	"fmt"
	"strconv"
	"strings"

	"loadline/store"
	"loadline/store/book"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// usualReasons are a digit away, so that the book can add up like with like.
var usualReasons = []string{"Price", "Terms or coverage", "Stayed with the present carrier", "No answer"}

// lose asks why a quote was lost, to whom and at what price. Each may be left out.
func lose(a *shell.App, s *store.Quote) {
	intro := "It can be reopened later, and any answer may be left out. Say why in your own words, or by number:"
	for i, reason := range usualReasons {
		intro += fmt.Sprintf("\n  %d  %s", i+1, reason)
	}
	p := a.NewPrompt("Mark "+show.Name(s)+" as lost", intro, "mark it lost")
	reason := p.Field("Why", widget.NewInput(""))
	competitor := p.Field("To whom", widget.NewInput(""))
	price := p.Field("At what price", widget.NewInput(""))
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
	p.Preview = func(width int) []widget.Line {
		var said []string
		why, _ := answers() // A price that is half typed is no fault yet.
		if why.Reason != strings.TrimSpace(reason.Text()) {
			said = append(said, why.Reason+".")
		}
		if theirs := why.WholePrice(); theirs > 0 && s.Premium != nil {
			gap := book.Ratio{Amount: theirs, Against: *s.Premium}.Change()
			said = append(said, text.Dollars(theirs)+" is "+gap.Signed()+" against our "+text.Dollars(*s.Premium)+".")
		}
		return widget.Dim.Wrap(strings.Join(said, " "), width)
	}
	p.Submit = func() {
		if why, err := answers(); err != nil {
			p.Fail(err)
		} else {
			closeQuote(a, p, s, store.Lost, why)
		}
	}
}

func changeStatus(a *shell.App, s *store.Quote) {
	now := func(outcome string, change func() (store.Record, error)) func() {
		return func() { a.Perform(change, outcome, a.Refuse, func() {}) }
	}
	var answers []widget.Action
	add := func(what string, do func()) {
		answers = append(answers, widget.Key(strconv.Itoa(len(answers)+1), what, do))
	}
	switch {
	case s.IsPolicy():
	case !index.IsOpen(&s.Summary):
		add("reopen it", now("is open again", func() (store.Record, error) { return a.Desk.Reopen(a.Who, s.Number) }))
	default:
		add("declined: we will not write it", func() { decline(a, s) })
		add("lost: the business went elsewhere", func() { lose(a, s) })
	}
	archive := func() (store.Record, error) { return a.Desk.Archive(a.Who, s.Number, !s.Archived) }
	if s.Archived {
		add("bring it back from the archive", now("is back in the list", archive))
	} else {
		add("archive it: out of the list, and kept", now("is archived; the Archived filter has it", archive))
	}
	if s.Draft != nil && s.Status == store.Cancelled {
		add("discard the change that was never entered", now("has no unsaved change", func() (store.Record, error) {
			return a.Desk.DiscardDraft(a.Who, s)
		}))
	}
	text := "It is " + string(s.Status) + "."
	for _, event := range s.Events[max(0, len(s.Events)-5):] {
		text += "\n" + strings.TrimSpace(a.When(event.At)+"  "+event.Text+"  "+event.By)
	}
	a.Ask("Status of "+show.Name(s), shell.Saying(text), answers...)
}

func decline(a *shell.App, s *store.Quote) {
	p := a.NewPrompt("Mark "+show.Name(s)+" as declined", "It can be reopened later.", "mark it declined")
	note := p.Field("Why (optional)", widget.NewInput(""))
	p.Submit = func() { closeQuote(a, p, s, store.Declined, store.Closing{Reason: note.Text()}) }
}

func closeQuote(a *shell.App, p *shell.Prompt, s *store.Quote, to store.Status, why store.Closing) {
	a.Perform(func() (store.Record, error) {
		return a.Desk.Close(a.Who, s.Number, s.Revisions, to, why)
	}, "is marked "+strings.ToLower(string(to)), p.Fail, p.Finish)
}
