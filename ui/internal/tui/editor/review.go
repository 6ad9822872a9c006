package editor

import (
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/form"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// mostListed keeps the review short when every row of a long schedule has the same gap.
const mostListed = 30

// Review gives the form its last page: what is open, what can be done next, and what was noted.
func (e *Editor) Review() []form.Entry {
	if e.Form == nil {
		return nil // A form asks as it is made only if it has no other page.
	}
	result := e.record().Result
	open := result.Checklist()
	if e.midterm() && result.Priced() {
		priced, _ := e.priceChange() // A change answers only for what it brings.
		open = priced.Open
	}
	var entries []form.Entry
	heading := func(text string) {
		if len(entries) > 0 {
			entries = append(entries, form.Entry{})
		}
		entries = append(entries, form.Entry{Ink: widget.Dim, Text: text})
	}
	if len(open) > 0 {
		heading("To do before this can be final")
		for _, finding := range open[:min(mostListed, len(open))] {
			entries = append(entries, e.openEntry(finding))
		}
		if more := len(open) - mostListed; more > 0 {
			entries = append(entries, form.Entry{Ink: widget.Dim, Text: "  and " + text.Counted(more, "other")})
		}
		heading("Next")
	} else {
		heading("Nothing is open")
	}
	entries = append(entries, e.nextEntries()...)

	var noted []form.Entry
	for _, referral := range result.Referrals {
		mark, ink, text := form.ReferralNote(referral)
		if referral.Approval != nil {
			noted = append(noted, form.Entry{Mark: ink.Of(mark), Text: text, Does: "go to it", Do: func() { e.Form.Jump(referral.Field) }})
		}
	}
	for _, text := range e.names.insured.Remarks {
		noted = append(noted, form.Entry{
			Mark: widget.Warning.Of("i "), Text: text, Does: "go to it", Do: func() { e.Form.Jump("insured") },
		})
	}
	back := e.broughtBack()
	for _, notice := range back[:min(mostListed, len(back))] {
		noted = append(noted, form.Entry{
			Mark: widget.Warning.Of("i "), Text: notice.Message, Does: "go to it", Do: func() { e.Form.Jump(notice.Field) },
		})
	}
	for _, notice := range result.Notices {
		entry := form.Entry{Mark: widget.Dim.Of("i "), Text: notice.Message, Does: "go to it", Do: func() { e.Form.Jump(notice.Field) }}
		if strings.HasPrefix(notice.Field, "factors.") {
			entry.Does, entry.Do = "open the settings", e.afterSave(e.toSettings)
		}
		noted = append(noted, entry)
	}
	if len(noted) > 0 {
		heading("Noted")
	}
	return append(entries, noted...)
}

func (e *Editor) openEntry(finding rating.Finding) form.Entry {
	entry := form.Entry{Mark: widget.Bad.Of("✗ "), Text: finding.Message, Fix: finding.Fix, Does: "go to it", Do: func() {
		if !e.Form.Jump(finding.Field) {
			e.Say("No field of the form holds this; ctrl+x or ctrl+k has what can be done about it")
		}
	}}
	switch {
	case finding.Subject != "":
		mark, ink, text := form.ReferralNote(finding)
		entry.Mark, entry.Text, entry.Does, entry.Do = ink.Of(mark), text, "record its approval", func() { e.approve(finding) }
		if e.Desk.HasTeam() {
			entry.Does, entry.Do = "seek approval", e.afterSave(e.seekApproval)
		}
	case finding.Missing:
		entry.Mark = widget.Warning.Of("… ")
	}
	return entry
}

func (e *Editor) nextEntries() (entries []form.Entry) {
	add := func(text, key string, do func()) {
		entries = append(entries, form.Entry{Text: text, Key: e.NamingKeys(key), Does: "do this", Do: e.afterSave(do)})
	}
	final := !e.Dirty() && e.saved.Status == store.Quoted
	switch {
	case e.midterm():
		add("Look this change over, and enter it in the ledger", "ctrl+s", e.askToSave)
	case !final:
		add("Finalize", "", e.finalize)
		add("Save a revision", "ctrl+s", e.askToSave)
	}
	add("Letter and worksheet", "ctrl+e", e.Export)
	if final {
		add("Bind", "", func() { workflow.Bind(e.App, e.saved) })
	}
	if e.Desk.HasTeam() && !e.midterm() {
		add("Refer it, with a question", "", e.onSaved(func(s *store.Quote) { workflow.Refer(e.App, s) }))
	}
	add("Add another coverage", "ctrl+a", e.addCoverage)
	if !e.midterm() {
		add("Offer other deductibles", "ctrl+l", e.compareDeductibles)
		add("Options side by side", "ctrl+p", e.showOptions)
	}
	add("Aim at a target premium", "ctrl+t", e.target)
	return entries
}

func (e *Editor) approve(referral rating.Finding) {
	p := e.NewPrompt("Approve a referral", referral.Figures+".\nThe approval lapses if these figures change.", "record the approval")
	by := p.Field("Approved by", widget.NewInput(""))
	on := p.Field("On", widget.Offer(e.Desk.Now().Format("1/2/2006")))
	note := p.Field("Note (optional)", widget.NewInput(""))
	p.Submit = func() {
		day, err := text.ReadDate(on.Text())
		p.At = 1
		if err != nil {
			p.Fail(err)
			return
		}
		approved, err := e.Desk.Approved(e.Who, e.Form.Quote(), rating.Approval{By: by.Text(), On: day, Note: note.Text()}, referral)
		name := strings.TrimSpace(by.Text())
		if err != nil {
			p.Fail(err)
			if name == "" {
				p.At = 0
			}
			return
		}
		p.Finish()
		e.Form.Apply(approved)
		e.Done("Approved by " + name)
	}
}
