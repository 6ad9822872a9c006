package screen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/widget"
)

// askDay opens a prompt for a day of a policy's cover, which offers the nearest one to today.
func (a *app) askDay(s *store.Quote, title, intro, verb, label string) (*prompt, func() (text.Date, error)) {
	effective, _ := s.Account.Policy.Term()
	ends, _ := s.Account.Policy.Ended()
	start := a.service.Now()
	if s.On != "" {
		start = s.On.Time()
	}
	offered := max(effective, min(ends.AddDays(-1), text.DateOf(start)))
	asked := a.newPrompt(title, intro, verb)
	date := asked.field(label, widget.Offer(offered.Format(dayInFigures)))
	return asked, func() (text.Date, error) { return text.ReadDate(date.Text()) }
}

// transact has a prompt show on every key what its transaction would make due, and go on with it when it is submitted.
func (p *policy) transact(asked *prompt, typedIn func() (store.Transaction, error), then func(store.Transaction, store.Priced)) {
	price := func() (store.Transaction, store.Priced, error) {
		t, err := typedIn()
		if err != nil {
			return t, store.Priced{}, err
		}
		priced, err := p.service.Price(p.who, p.saved, t)
		return t, priced, err
	}
	asked.preview = func(width int) []widget.Line {
		_, priced, err := price()
		if err != nil {
			return widget.Dim.Wrap(sentence(err), width)
		}
		return asked.fitted(pricedLines(priced, width), width)
	}
	asked.submit = func() {
		if t, priced, err := price(); err != nil {
			asked.fail(err)
		} else {
			then(t, priced)
		}
	}
}

// fitted abridges a preview to the room that its prompt leaves.
func (p *prompt) fitted(lines []widget.Line, width int) []widget.Line {
	room := p.height - 3 - widget.BoxRows - len(p.inputs)
	if p.intro != "" {
		room -= len(widget.Plain.Wrap(p.intro, width)) + 1
	}
	return abridged(lines, room, "")
}

// enter enters transactions, and closes the prompt that they came from, if any.
func (p *policy) enter(asked *prompt, outcome string, transactions ...store.Transaction) {
	s := p.saved
	failed, done := p.refuse, func() {}
	if asked != nil {
		failed, done = asked.fail, asked.finish
	}
	var entered store.Priced
	awaitOr(p.app, func() (q store.Record, err error) {
		q, entered, err = p.service.Enter(p.who, s.Number, len(s.Ledger), transactions...)
		return q, err
	}, func(q store.Record) {
		done()
		p.changed(q, outcome)
		p.offerJobCorrection(entered.After)
	}, func(err error) {
		if errors.Is(err, store.ErrLedgerMoved) {
			p.shown()
		}
		notReady, _ := errors.AsType[store.NotReady](err)
		refer := func() (store.Record, error) { return p.service.ReferEntry(p.who, s.Number, transactions...) }
		if !p.offerReferral(notReady.Open, refer, p.refuse, done) {
			failed(err)
		}
	})
}

func (p *policy) cancel() {
	asked, day := p.askDay(p.saved, "Cancel "+nameOf(p.saved), "", "go on", "Cover ends")
	who, why := asked.field("Asked for by", widget.NewInput("")), asked.field("Why", widget.NewInput(""))
	p.transact(asked, func() (store.Transaction, error) {
		on, err := day()
		return store.Transaction{Entry: rating.Entry{Kind: rating.EntryCancel, On: on}, AskedBy: who.Text(), Reason: why.Text()}, err
	}, func(t store.Transaction, priced store.Priced) {
		due := store.Outcome(priced.Last().Line)
		text := fmt.Sprintf("Cover ends at the start of %s: %s. The policy can be reinstated later.", t.On.Format("Monday, January 2, 2006"), due)
		p.confirm("Cancel "+nameOf(p.saved), text, "cancel the policy", func() { p.enter(asked, "is cancelled: "+due+documentHint(document.Cancellation), t) })
	})
}

func (p *policy) reinstate() {
	for _, line := range slices.Backward(p.saved.Account.Lines) {
		if line.Kind == rating.EntryCancel {
			p.void(line.Entry)
			return
		}
	}
}

func voiding(entry int) store.Transaction {
	return store.Transaction{Entry: rating.Entry{Kind: rating.EntryVoid, Voids: entry}}
}

func (p *policy) void(entry int) {
	priced, err := p.service.Price(p.who, p.saved, voiding(entry))
	if err != nil {
		p.tell(fmt.Sprintf("Entry %d cannot be voided", entry), err)
		return
	}
	title, verb, outcome := fmt.Sprintf("Void entry %d", entry), "void it", fmt.Sprintf("has entry %d voided", entry)
	intro := "It is taken as never entered. Its line stays in the ledger, and the void gets its own."
	if priced.Last().VoidsKind == rating.EntryCancel {
		title, verb, outcome = "Reinstate "+nameOf(p.saved), "reinstate the policy", "is reinstated"
		intro = "The cancellation is taken as never entered, so there is no lapse in cover."
	}
	p.confirmPriced(title, intro, verb, outcome, priced, voiding(entry))
}

func (p *policy) correct() {
	t := store.Transaction{Entry: rating.Entry{Kind: rating.EntryCorrection}}
	priced, err := p.service.Price(p.who, p.saved, t)
	if err != nil {
		p.refuse(err)
		return
	}
	intro := "The policy " + strings.Split(p.saved.Account.Correction(), ": ")[0] + ". No old line changes; one more makes up the difference."
	p.confirmPriced("Correct the total", intro, "enter the correcting line", "has its total corrected", priced, t)
}

func (p *policy) confirmPriced(title, intro, verb, outcome string, priced store.Priced, t store.Transaction) {
	kind := document.Endorsement
	if priced.Last().VoidsKind == rating.EntryCancel {
		kind = document.Cancellation
	}
	p.ask(title, setOnce(func(width int) []widget.Line {
		return slices.Concat(widget.Plain.Wrap(intro, width), []widget.Line{nil}, pricedLines(priced, width))
	}), widget.Key("y Y", verb+": "+store.Outcome(priced.Last().Line), func() { p.enter(nil, outcome+": "+store.Outcome(priced.Last().Line)+documentHint(kind), t) }))
}
