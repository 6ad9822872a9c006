package form

import (
	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

// What the terms put beside the premium. A quote without terms shows none of it.

func (f *Form) billed() widget.Line {
	if bill := f.result.Bill; bill != nil && rating.Money.Write(bill.Total) != text.Dollars(bill.Premium) {
		return widget.Plain.Of("Total billed " + rating.Money.Write(bill.Total))
	}
	return nil
}

// losses sums them up in two short phrases, of which a narrow window has room for the first.
func (f *Form) losses() (count, largest widget.Line) {
	losses := f.result.Terms.Losses
	switch {
	case losses == nil:
		return nil, nil
	case losses.Count == 0:
		return widget.Plain.Of(losses.String()), nil
	}
	return widget.Plain.Of(text.Counted(losses.Count, "loss") + " in 5 years: " + rating.Money.Write(losses.Total)),
		widget.Plain.Of("Largest loss " + rating.Money.Write(losses.Largest))
}
