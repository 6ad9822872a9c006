package widget

import (
	"cmp"
	"slices"
)

// A Mark is an amount on a Scale, and what is drawn there.
type Mark struct {
	Amount int64
	Sign   Line
}

// Scale draws a range as a solid bar between two marks, with others on it. The line is dotted out to any that is beyond the range.
// No mark hides another: each has columns of its own, in the order of their amounts, and the rest are shared out by amount.
func Scale(low, high Mark, others []Mark, width int) (line Line) {
	marks := []*Mark{&low}
	for i := range others {
		marks = append(marks, &others[i])
	}
	marks = append(marks, &high)
	slices.SortStableFunc(marks, func(a, b *Mark) int { return cmp.Compare(a.Amount, b.Amount) })
	room := width
	for _, mark := range marks {
		room -= mark.Sign.Width()
	}
	least, most := marks[0].Amount, marks[len(marks)-1].Amount
	drawn, track := 0, "·"
	for _, mark := range marks {
		upTo := 0
		if mark.Amount > least && room > 0 {
			upTo = scaled(mark.Amount-least, most-least, room)
		}
		line, drawn = Join(line, Faint.Times(track, upTo-drawn), mark.Sign), upTo
		switch mark {
		case &low:
			track = "━"
		case &high:
			track = "·"
		}
	}
	return line.Clip(width)
}
