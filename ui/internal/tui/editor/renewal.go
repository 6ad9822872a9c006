package editor

import (
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/book"
	"loadline/tables"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
)

// renewing is how a renewal's premium differs from the expiring one, as the quote was when last priced.
type renewing struct {
	// rates are nil until they are read, or if the expiring policy cannot be priced.
	rates          *compare.ExpiringRates
	asked, pricing bool
	of             renewalTerms
	split          store.Split
	// removals are the items that left the expiring policy in mid-term.
	removals policy.Removals
}

// renewalTerms are all that a split rests on.
type renewalTerms struct {
	quote  *quote.Value
	tables *tables.Edition
	option int
}

// quickItems can be priced twice more in well under a millisecond.
const quickItems = 100

// renewalSplit is the latest split. That of a long schedule is worked out in the background, once the keys pause.
func (e *Editor) renewalSplit() store.Split {
	r, q, desk := &e.renewing, e.Form.Quote(), e.Desk
	expiring := e.saved.Expiring.Number
	if !r.asked {
		r.asked = true
		shell.Later(e.App, func() (*compare.ExpiringRates, error) { return desk.ExpiringRates(expiring) },
			func(rates *compare.ExpiringRates, _ error) { r.rates = rates }) // Without them the banner has the premium alone.
		shell.Later(e.App, func() (policy.Removals, error) { return desk.Removals(expiring) },
			func(removals policy.Removals, _ error) { r.removals = removals; e.Form.Refresh() })
	}
	terms := renewalTerms{q, e.basis.For(q), e.Form.Place().Option}
	if r.rates == nil || r.pricing || terms == r.of {
		return r.split
	}
	rates, request := r.rates, e.request()
	if rowsIn(q.At(quote.CoveragesPath(terms.option))) <= quickItems {
		r.of, r.split = terms, store.SplitOf(rates, q, request)
		return r.split
	}
	r.pricing = true
	e.After(namesPause, func() {
		r.pricing = e.Form.Quote() == q
		if r.pricing {
			shell.Later(e.App, func() (store.Split, error) { return store.SplitOf(rates, q, request), nil },
				func(split store.Split, _ error) { r.of, r.split, r.pricing = terms, split, false })
		}
	})
	return r.split
}

// rowsIn counts the rows of all the coverages' lists.
func rowsIn(coverages *quote.Value) (rows int) {
	for _, coverage := range coverages.Items() {
		for _, field := range coverage.Items() {
			if field.Kind() == quote.IsList {
				rows += len(field.Items())
			}
		}
	}
	return rows
}

// renewalBanner says how much of a renewal's change is exposure and terms, and how much is rate.
func (e *Editor) renewalBanner(expiring int64) string {
	result, split := e.Form.Result(), e.renewalSplit()
	if !result.Priced() {
		return "The change from the expiring premium shows once there is a premium."
	}
	percent := func(p book.Percent) string { return strings.Replace(p.Signed(), ".0%", "%", 1) }
	text := "Now " + show.Signed(result.Premium-expiring)
	if result.Premium == expiring {
		text = "Now the same"
	}
	text += ": premium " + percent(book.Ratio{Amount: result.Premium, Against: expiring}.Change())
	switch {
	case split.Exposure.Known && split.Premium == result.Premium:
		text += ", exposure and terms " + percent(split.Exposure) + ", rate " + percent(split.Rate)
	case e.renewing.pricing:
		text += ", exposure and terms …"
	}
	return text
}

// broughtBack finds the items of a renewal that were taken off the expiring policy.
func (e *Editor) broughtBack() []rating.Finding {
	return e.renewing.removals.BroughtBack(e.Form.Quote())
}
