package policy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/store"
	"loadline/store/claims"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

const claimsTabName = "Claims"

func (p *screen) claimsTab() policyTab {
	all := p.saved.Claims
	return policyTab{
		name: claimsTabName, rows: len(all), first: len(all) - 1,
		columns: []widget.Column{
			{Title: "Date of loss", Figures: true}, {Title: "Claim"}, {Title: "What happened", Wide: true, Least: 14}, {Title: "Status"},
			{Title: "Paid", Figures: true, Optional: true}, {Title: "Reserve", Figures: true, Optional: true},
			{Title: "Incurred", Figures: true},
		},
		row: func(i int) (cells []widget.Line) {
			claim, ink := all[i], widget.Plain
			if claim.Withdrawn {
				ink = widget.Dim
			}
			paid, reserve := "", ""
			if claim.IsItemised() {
				paid, reserve = text.Money(claim.Paid), text.Money(claim.Reserve)
			}
			for _, cell := range []string{
				claim.Date.InWords(), claim.Claim, claim.Description, claim.Status(), paid, reserve, text.Money(claim.Incurred),
			} {
				cells = append(cells, ink.Of(cell))
			}
			return cells
		},
		detail: func(i, width int) (string, []widget.Line) { return "Claim " + all[i].Claim, valuations(all[i], width) },
		actions: func(i int) []widget.Action {
			claim := all[i]
			actions := []widget.Action{
				widget.Key("enter", "every valuation of this claim", func() {
					p.Ask("Claim "+claim.Claim, shell.SetOnce(func(width int) []widget.Line { return valuations(claim, width) }))
				}),
				widget.Key("=", "give this claim a later valuation, or correct it", func() { p.askClaim(claim.InParts()) }).Foot("revalue"),
			}
			if claim.Withdrawn {
				return actions
			}
			withdraw := widget.Key("u", "withdraw this claim, if it is here by mistake", func() { p.withdraw(claim) })
			return append(actions, withdraw.Foot("withdraw"))
		},
	}
}

// valuations lists all that a claim has had, the last entered first, with who entered each.
func valuations(claim claims.Claim, width int) (lines []widget.Line) {
	if claim.Description != "" {
		lines = widget.Plain.Wrap(claim.Description, width)
	}
	for _, v := range slices.Backward(claim.History) {
		parts := ""
		if v.IsItemised() {
			parts = fmt.Sprintf("; %s paid, %s in reserve, %s recovered",
				text.Money(v.Paid), text.Money(v.Reserve), text.Money(v.Recovered))
		}
		what := fmt.Sprintf("As of %s, %s: %s incurred%s.", v.Valued.InWords(), v.Status(), text.Money(v.Incurred), parts)
		how := "Typed"
		switch {
		case v.Withdrawn:
			what, how = "It no longer counts.", "Withdrawn"
		case v.Listing != "":
			how = "Entered from " + v.Listing
		}
		if v.By != "" {
			how += " by " + v.By
		}
		lines = slices.Concat(lines, widget.Plain.Wrap(what, width),
			widget.Indent(2, widget.Dim.Wrap(how+" on "+text.DateOf(v.At).InWords(), width-2)))
	}
	return lines
}

// claimsInBrief is for the heading, and is empty for a policy that has none.
func (p *screen) claimsInBrief() string {
	standing := claims.Term{Claims: p.saved.Claims}.Standing()
	if len(standing) == 0 {
		return ""
	}
	return text.Counted(len(standing), "claim") + ", " + text.Money(claims.Sum(standing).Incurred) + " incurred"
}

// askClaim asks for a new claim or, given one, for its next valuation.
func (p *screen) askClaim(was claims.Valuation) {
	today := text.DateOf(p.Desk.Now())
	title := "A claim on " + show.Name(p.saved)
	if was.Claim != "" {
		title = "Claim " + was.Claim
	}
	asked := p.NewPrompt(title, "", "keep it")
	number := widget.NewInput(was.Claim)
	if was.Claim == "" {
		asked.Field("Claim number", number)
	}
	var unread error
	day := func(label string, offered text.Date) func() text.Date {
		typing := asked.Field(label, widget.Offer(offered.Format(show.DayInFigures)))
		return func() text.Date {
			day, err := text.ReadDate(typing.Text())
			unread = cmp.Or(unread, labelled(label, err))
			return day
		}
	}
	amount := func(label string, offered decimal.Decimal) func() decimal.Decimal {
		typing := asked.Field(label, widget.Offer(strings.TrimPrefix(text.Money(offered), "$")))
		return func() decimal.Decimal {
			amount, err := text.ReadNumber(cmp.Or(strings.TrimSpace(typing.Text()), "0"))
			unread = cmp.Or(unread, labelled(label, err))
			return amount
		}
	}
	date := day("Date of loss", was.Date)
	description := asked.Field("What happened", widget.Offer(was.Description))
	paid, reserve, recovered := amount("Paid", was.Paid), amount("Reserve", was.Reserve), amount("Recovered", was.Recovered)
	valued := day("Valued as of", today)
	typedIn := func() (v claims.Valuation, err error) {
		unread = nil
		v.Claim, v.Date, v.Description = number.Text(), date(), description.Text()
		v.Paid, v.Reserve, v.Recovered, v.Valued = paid(), reserve(), recovered(), valued()
		return v, unread
	}
	asked.Preview = func(width int) []widget.Line {
		typed, err := typedIn()
		if err != nil {
			return nil
		}
		return widget.Plain.Wrap(p.outcomeOf(typed.FromParts(), was), width)
	}
	asked.Submit = func() {
		typed, err := typedIn()
		if err != nil {
			asked.Fail(err)
			return
		}
		shell.AwaitOr(p.App, func() (store.Record, error) { return p.Desk.EnterClaim(p.Who, p.saved.Number, typed) }, func(q store.Record) {
			p.showClaim = typed.Claim
			asked.Finish()
			p.Changed(q, "has the claim: "+text.Money(typed.FromParts().Incurred)+" incurred")
		}, asked.Fail)
	}
}

// outcomeOf says what a typed valuation comes to, and which it would take the place of.
func (p *screen) outcomeOf(typed, was claims.Valuation) string {
	words := text.Money(typed.Incurred) + " incurred, and " + typed.Status() + ". A claim is open while it has a reserve."
	if kept := (claims.Term{Claims: p.saved.Claims}).Find(typed.Claim); kept != nil {
		was = kept.Valuation
	}
	if was.Claim != "" && !was.Withdrawn {
		words += " This takes the place of " + text.Money(was.Incurred) + " as of " + was.Valued.InWords() + ", which stays on record."
	}
	return words
}

func labelled(label string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", label, err)
	}
	return nil
}

func (p *screen) withdraw(claim claims.Claim) {
	const about = "It will no longer count in the book, on a loss run or in a renewal. " +
		"It stays on record, and a new valuation brings it back."
	p.Confirm("Withdraw claim "+claim.Claim, about, "withdraw it", func() {
		withdraw := func() (store.Record, error) { return p.Desk.WithdrawClaim(p.Who, p.saved.Number, claim.Claim) }
		shell.Await(p.App, withdraw, func(q store.Record) { p.Changed(q, "has claim "+claim.Claim+" withdrawn") })
	})
}

// turnToClaim puts the cursor on the claim that has just been typed, once the policy has been read with it.
func (p *screen) turnToClaim() {
	claim := claims.Term{Claims: p.saved.Claims}.Find(p.showClaim)
	if p.showClaim == "" || claim == nil {
		return
	}
	p.at = slices.IndexFunc(p.tabs, func(tab policyTab) bool { return tab.name == claimsTabName })
	p.cursor.At = slices.IndexFunc(p.saved.Claims, func(c claims.Claim) bool { return c.Claim == claim.Claim })
	p.showClaim = ""
}
