package editor

import (
	"fmt"
	"strings"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// onSaved does something to the quote as it was saved, so it waits for unsaved changes to be saved.
func (e *Editor) onSaved(do func(*store.Quote)) func() {
	return func() {
		if e.Dirty() {
			e.save(store.Saving{})
		}
		e.afterSave(func() { e.Load(e.saved.Number, do) })()
	}
}

// seekApproval is what enter does at an open referral on a team's desk.
func (e *Editor) seekApproval() {
	switch {
	case e.midterm():
		e.askToSave()
	case !e.Dirty() && e.Desk.MayApprove(e.Who, &e.saved.Summary) == nil:
		e.Load(e.saved.Number, func(s *store.Quote) { workflow.Decide(e.App, s) })
	case !e.Dirty() && index.Queued(&e.saved.Summary):
		e.Say("It is in the approvers' queue. The list shows it as a Draft again once it is approved.")
	default:
		e.onSaved(func(s *store.Quote) { workflow.Refer(e.App, s) })()
	}
}

// teamBanners say what others are doing with the quote, and how much authority is left.
func (e *Editor) teamBanners(add func(widget.Ink, string, func())) {
	if !e.Desk.HasTeam() {
		return
	}
	if others := e.editing.Others(); len(others) > 0 {
		add(widget.Warning, "Also open: "+strings.Join(others, ", "), nil)
	}
	s := e.saved
	switch {
	case e.savedElsewhere != nil:
		add(widget.Warning,
			fmt.Sprintf("%s has saved revision %d meanwhile, and it is %s.",
				e.savedElsewhere.Latest.By, e.savedElsewhere.Revisions, e.savedElsewhere.Status), nil)
	case e.midterm():
	case s.SentBack:
		add(widget.Warning, s.Latest.By+". "+s.Latest.Note, nil)
	case index.Queued(&s.Summary) && !e.Dirty():
		add(widget.Accent, "Waiting for approval: "+text.Counted(s.OpenReferrals, "referral")+".", e.afterSave(e.seekApproval))
	}
	if room := e.Desk.Room(e.Who, e.Form.Result()); room != "" {
		add(widget.Dim, "Your authority: "+room, nil)
	}
}

// followOthers takes up a revision that someone else has saved, such as an approval, unless there is work here to lose.
func (e *Editor) followOthers() {
	if !e.Desk.HasTeam() || e.saved.Revisions == 0 || e.midterm() {
		return
	}
	was := e.saved
	shell.Later(e.App, func() (*store.Quote, error) { return e.Desk.ReadIfRevised(e.Who, was) }, func(theirs *store.Quote, err error) {
		switch {
		case err != nil || theirs == nil || e.saved != was || e.busy:
		case e.Dirty() || theirs.IsPolicy():
			e.savedElsewhere = theirs
		default:
			e.editing.Follow(theirs)
			e.saved, e.clean, e.savedElsewhere = theirs, theirs.Version.Quote, nil
			e.basis = e.Desk.BasisOf(theirs, e.basis.Library)
			e.Form.Replace(e.clean)
			e.Say(fmt.Sprintf("This is now revision %d, saved by %s. %s", theirs.Revisions, theirs.Latest.By, theirs.Latest.Note))
		}
	})
}
