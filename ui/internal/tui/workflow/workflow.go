// Package workflow has the dialogs that move a saved quote on, from whichever screen shows it: binding, renewing,
// copying, referring, approving and closing.
package workflow

import (
	"fmt"
	"slices"

	"loadline/rating/compare"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/attachments"
	"loadline/ui/internal/tui/documents"
	"loadline/ui/internal/tui/history"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

func copyQuote(a *shell.App, s *store.Quote) {
	if s.Revisions == 0 {
		a.Refuse(shell.ErrOnlyDraft)
		return
	}
	a.Confirm("Copy "+show.Name(s), "A new quote starts with the same inputs, without approvals or reported values.", "copy it", func() {
		a.WithTables(func(library *tables.Library) {
			a.Open.NewQuote(compare.Copy(s.QuoteOn(store.LastDay)), library)
			a.Say("This is a new quote, copied from " + s.ID())
		}, a.TellTablesFault)
	})
}

func renew(a *shell.App, s *store.Quote) {
	if err := s.MayRenew(); err != nil {
		a.Refuse(err)
		return
	}
	if s.RenewedBy != 0 {
		a.Confirm("Already renewed", show.Name(s)+" is renewed as "+s.RenewedBy.String()+".",
			"open the renewal", func() { a.Open.Quote(s.RenewedBy) })
		return
	}
	text := fmt.Sprintf("A new quote starts on %s, rated on the tables in force that day, against the expiring %s.",
		s.Expiration.InWords(), show.Premium(s.Premium).String())
	a.Confirm("Renew "+show.Name(s), shell.Paragraphs(text, s.RenewCautions()), "start the renewal", func() {
		shell.Await(a, func() (store.Number, error) { return a.Desk.Renew(a.Who, s.Number, true) }, func(number store.Number) {
			a.Load(number, func(renewal *store.Quote) {
				a.Open.Editor(renewal, func(shell.Editor) { a.Say("This is the renewal of " + s.ID()) })
			})
		})
	})
}

// Actions are what can be done with a saved quote, from the list or from its policy screen.
func Actions(a *shell.App, row *store.Summary) []widget.Action {
	with := func(do func(*shell.App, *store.Quote)) func() {
		return func() { a.Load(row.Number, func(s *store.Quote) { do(a, s) }) }
	}
	bind, renew := widget.Key("b", "bind it", with(Bind)), widget.Key("r", "renew it", with(renew))
	switch row.Status {
	case store.Quoted:
		bind = bind.Foot("bind")
	case store.Bound:
		renew = renew.Foot("renew")
	}
	return slices.Concat([]widget.Action{bind, renew}, referralActions(a, row), []widget.Action{
		widget.Key("e ctrl+e", "its letter and other documents, to read, copy or export", with(documents.Open)).Foot("export"),
		widget.Key("h ctrl+d", "its history: compare and restore revisions", with(history.Open)).Foot("history"),
		widget.Key("p", "its files: the broker's e-mail and others, and the examiner's zip", with(attachments.Open)).Foot("files"),
		widget.Key("s", "its status: declined, lost, archived, or brought back", with(changeStatus)).Foot("status"),
		widget.Key("c", "copy it as a new quote", with(copyQuote)),
	})
}

// AskDay opens a prompt for a day of a policy's cover, which offers the nearest one to today.
func AskDay(a *shell.App, s *store.Quote, title, intro, verb, label string) (*shell.Prompt, func() (text.Date, error)) {
	effective, _ := s.Account.Policy.Term()
	ends, _ := s.Account.Policy.Ended()
	start := a.Desk.Now()
	if s.On != "" {
		start = s.On.Time()
	}
	offered := max(effective, min(ends.AddDays(-1), text.DateOf(start)))
	asked := a.NewPrompt(title, intro, verb)
	date := asked.Field(label, widget.Offer(offered.Format(show.DayInFigures)))
	return asked, func() (text.Date, error) { return text.ReadDate(date.Text()) }
}
