package screen

import (
	"strconv"
	"strings"

	"loadline/store"
	"loadline/ui/internal/tui/widget"
)

// enact changes a quote on the desk, and brings the screen up to date.
func (a *app) enact(change func() (store.Record, error), outcome string, failed func(error), then func()) {
	awaitOr(a, change, func(q store.Record) {
		then()
		a.changed(q, outcome)
	}, failed)
}

func (a *app) changed(q store.Record, outcome string) {
	a.home.follow = q.Number
	a.top().shown()
	a.done(q.Number.String() + " " + outcome)
}

func (a *app) changeStatus(s *store.Quote) {
	now := func(outcome string, change func() (store.Record, error)) func() {
		return func() { a.enact(change, outcome, a.refuse, func() {}) }
	}
	var answers []widget.Action
	add := func(what string, do func()) {
		answers = append(answers, widget.Key(strconv.Itoa(len(answers)+1), what, do))
	}
	switch s.Status {
	case store.Declined, store.Lost:
		add("reopen it", now("is open again", func() (store.Record, error) { return a.service.Reopen(a.who, s.Number) }))
	case store.Bound, store.Cancelled:
	default:
		add("declined: we will not write it", func() { a.decline(s) })
		add("lost: the business went elsewhere", func() { a.lose(s) })
	}
	archive := func() (store.Record, error) { return a.service.Archive(a.who, s.Number, !s.Archived) }
	if s.Archived {
		add("bring it back from the archive", now("is back in the list", archive))
	} else {
		add("archive it: out of the list, and kept", now("is archived; the Archived filter has it", archive))
	}
	if s.Draft != nil && s.Status == store.Cancelled {
		add("discard the change that was never entered", now("has no unsaved change", func() (store.Record, error) {
			return a.service.DiscardDraft(a.who, s)
		}))
	}
	text := "It is " + string(s.Status) + "."
	for _, event := range s.Events[max(0, len(s.Events)-5):] {
		text += "\n" + strings.TrimSpace(a.when(event.At)+"  "+event.Text+"  "+event.By)
	}
	a.ask("Status of "+nameOf(s), saying(text), answers...)
}

func (a *app) decline(s *store.Quote) {
	p := a.newPrompt("Mark "+nameOf(s)+" as declined", "It can be reopened later.", "mark it declined")
	note := p.field("Why (optional)", widget.NewInput(""))
	p.submit = func() { a.closeQuote(p, s, store.Declined, store.Closing{Reason: note.Text()}) }
}

func (a *app) closeQuote(p *prompt, s *store.Quote, to store.Status, why store.Closing) {
	a.enact(func() (store.Record, error) {
		return a.service.Close(a.who, s.Number, s.Revisions, to, why)
	}, "is marked "+strings.ToLower(string(to)), p.fail, p.finish)
}
