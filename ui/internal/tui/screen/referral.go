package screen

import (
	"fmt"
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// Referring a saved quote to someone else, and deciding on one that has been referred.

// referralActions are for a team's desk. Alone, an approval is recorded in the editor.
func (a *app) referralActions(row *store.Summary) []widget.Action {
	switch {
	case !a.service.HasTeam():
	case store.Queued(row) && a.service.MayApprove(a.who, row) == nil:
		return []widget.Action{widget.Key("a", "approve it, or send it back", func() { a.load(row.Number, a.decide) }).Foot("approve")}
	case store.Queued(row) && row.Status != store.Referred && row.Reviser == a.who.Login:
		return []widget.Action{widget.Key("f", "withdraw what you referred", func() {
			a.enact(func() (store.Record, error) {
				return a.service.SendBack(a.who, row.Number, store.Approving{Seen: store.Any})
			}, "is out of the approvers' queue", a.refuse, func() {})
		}).Confirming().Foot("withdraw")}
	case row.Status != store.Bound && !store.Closed(row.Status):
		return []widget.Action{widget.Key("f", "refer it to an approver, with a question", func() { a.load(row.Number, a.refer) })}
	}
	return nil
}

func (a *app) refer(s *store.Quote) {
	p := a.newPrompt("Refer "+nameOf(s), "It cannot be final until that is approved. A quote that has a referral already needs no question.", "refer it")
	question := p.field("Question", widget.NewInput(""))
	p.submit = func() {
		text := question.Text()
		a.enact(func() (store.Record, error) { return a.service.Refer(a.who, s.Number, text) }, "is referred", p.fail, func() { p.finish(); a.leaveEditor() })
	}
}

// decide shows an approver what is asked.
func (a *app) decide(s *store.Quote) {
	waiting, err := a.service.Waiting(a.who, s)
	if err != nil {
		a.refuse(err)
		return
	}
	text := waiting.What + "\n"
	for _, referral := range waiting.Referrals {
		text += "\n⚑ " + referral.Message
	}
	withNote := func(title, label, outcome string, decide func(store.Approving) (store.Record, error)) func() {
		return func() {
			p := a.newPrompt(title+" "+nameOf(s), "", strings.ToLower(title))
			note := p.field(label, widget.NewInput(""))
			p.submit = func() {
				asked := store.Approving{Seen: waiting.Seen, Note: note.Text()}
				a.enact(func() (store.Record, error) { return decide(asked) }, outcome, p.fail, func() { p.finish(); a.leaveEditor() })
			}
		}
	}
	a.ask("Referred: "+nameOf(s), func(width int) []widget.Line {
		lines := widget.Plain.Wrap(text, width)
		if len(waiting.Priced.Lines) > 0 {
			lines = append(append(lines, nil), pricedLines(waiting.Priced, width)...)
		}
		return lines
	},
		widget.Key("y", "approve it", withNote("Approve", "Note (optional)", "is approved",
			func(asked store.Approving) (store.Record, error) {
				q, _, err := a.service.Approve(a.who, s.Number, asked)
				return q, err
			})),
		widget.Key("s", "send it back, with a note", withNote("Send back", "What to change", "is sent back",
			func(asked store.Approving) (store.Record, error) {
				return a.service.SendBack(a.who, s.Number, asked)
			})),
		widget.Key("e", "read its letter and worksheet first", func() { a.export(s) }))
}

// offerReferral asks whether to queue a transaction that needs an approval, and reports whether it is one.
func (a *app) offerReferral(open []rating.Finding, refer func() (store.Record, error), failed func(error), then func()) bool {
	if !a.service.Referable(open) {
		return false
	}
	text := "It is entered when it is approved. Until then the policy stays as it is.\n"
	for _, referral := range open {
		text += "\n⚑ " + referral.Message
	}
	a.confirm("This needs an approval", text, "refer it", func() { a.enact(refer, "is referred", failed, then) })
	return true
}

// leaveEditor goes back from an editor whose quote has moved on without it.
func (a *app) leaveEditor() {
	if e, editing := a.top().(*editor); editing {
		a.close(e)
	}
}

// onSaved does something to the quote as it was saved, so it waits for unsaved changes to be saved.
func (e *editor) onSaved(do func(*store.Quote)) func() {
	return func() {
		if e.dirty() {
			e.save(store.Saving{})
		}
		e.settled(func() { e.load(e.saved.Number, do) })()
	}
}

// seekApproval is what enter does at an open referral on a team's desk.
func (e *editor) seekApproval() {
	switch {
	case e.midterm():
		e.askToSave()
	case !e.dirty() && e.service.MayApprove(e.who, &e.saved.Summary) == nil:
		e.load(e.saved.Number, e.decide)
	case !e.dirty() && store.Queued(&e.saved.Summary):
		e.Say("It is in the approvers' queue. The list shows it as a Draft again once it is approved.")
	default:
		e.onSaved(e.refer)()
	}
}

// teamBanners say what others are doing with the quote, and how much authority is left.
func (e *editor) teamBanners(add func(widget.Ink, string, func())) {
	if !e.service.HasTeam() {
		return
	}
	if others := e.editing.Others(); len(others) > 0 {
		add(widget.Warning, "Also open: "+strings.Join(others, ", "), nil)
	}
	switch s := e.saved; {
	case e.behind != nil:
		add(widget.Warning, fmt.Sprintf("%s has saved revision %d meanwhile, and it is %s.", e.behind.Latest.By, e.behind.Revisions, e.behind.Status), nil)
	case e.midterm():
	case s.SentBack:
		add(widget.Warning, s.Latest.By+". "+s.Latest.Note, nil)
	case store.Queued(&s.Summary) && !e.dirty():
		add(widget.Accent, "Waiting for approval: "+text.Counted(s.OpenReferrals, "referral")+".", e.settled(e.seekApproval))
	}
	if room := e.service.Room(e.who, e.form.Result()); room != "" {
		add(widget.Dim, "Your authority: "+room, nil)
	}
}

// followOthers takes up a revision that someone else has saved, such as an approval, unless there is work here to lose.
func (e *editor) followOthers() {
	if !e.service.HasTeam() || e.saved.Revisions == 0 || e.midterm() {
		return
	}
	was := e.saved
	later(e.app, func() (*store.Quote, error) { return e.service.ReadIfRevised(e.who, was) }, func(theirs *store.Quote, err error) {
		switch {
		case err != nil || theirs == nil || e.saved != was || e.busy:
		case e.dirty() || theirs.IsPolicy():
			e.behind = theirs
		default:
			e.editing.Follow(theirs)
			e.saved, e.clean, e.behind = theirs, theirs.Version.Quote, nil
			e.basis = e.service.BasisOf(theirs, e.basis.Library)
			e.form.Replace(e.clean)
			e.Say(fmt.Sprintf("This is now revision %d, saved by %s. %s", theirs.Revisions, theirs.Latest.By, theirs.Latest.Note))
		}
	})
}
