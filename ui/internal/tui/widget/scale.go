package widget

import (
	"cmp"
	"slices"
)

// A Mark is an amount on a Scale, and the one character that stands for it.
type Mark struct {
	Amount int64
	Sign   string
	Ink    Ink
}

// Scale draws a range of amounts as a solid bar between brackets, with marks on it. The line is dotted out to any mark beyond the range.
// No mark hides another: those that would are set side by side, in the order of their amounts.
func Scale(low, high int64, marks []Mark, width int) (line Line) {
	all := append([]Mark{{low, "[", Dim}}, marks...)
	all = append(all, Mark{high, "]", Dim})
	slices.SortStableFunc(all, func(a, b Mark) int { return cmp.Compare(a.Amount, b.Amount) })
	least, most := all[0].Amount, all[len(all)-1].Amount
	room := max(0, width-len(all)) // Each mark has a column of its own, and the rest are shared out by amount.
	drawn, isInside := 0, false
	for _, mark := range all {
		upTo := 0
		if mark.Amount > least {
			upTo = min(room, scaled(mark.Amount-least, most-least, room))
		}
		track := Faint.Times("·", upTo-drawn)
		if isInside {
			track = Faint.Times("━", upTo-drawn)
		}
		line, drawn = Join(line, track, mark.Ink.Of(mark.Sign)), upTo
		isInside = mark.Sign == "[" || isInside && mark.Sign != "]"
	}
	return line
}
