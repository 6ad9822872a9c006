package widget

import (
	"strings"

	"github.com/shopspring/decimal"
)

// A Slider is a choice inside a range.
type Slider struct {
	Low, High, Suggested decimal.Decimal
	// Value is not valid when there is none to show.
	Value decimal.NullDecimal
	// Fine is the smallest step that a key or the mouse takes.
	Fine decimal.Decimal
}

var ten = decimal.New(10, 0)

// Coarse is a whole number of fine steps near a tenth of the range.
func (s Slider) Coarse() decimal.Decimal {
	steps := s.High.Sub(s.Low).DivRound(ten.Mul(s.Fine), 0)
	return decimal.Max(steps, decimal.New(2, 0)).Mul(s.Fine)
}

// Step moves by an amount, landing on a multiple of the fine step so that the figures stay round.
func (s Slider) Step(by decimal.Decimal) decimal.Decimal {
	from := s.Suggested
	if s.Value.Valid {
		from = s.Value.Decimal
	}
	steps := from.Add(by).Div(s.Fine)
	if by.IsPositive() {
		return s.within(steps.Floor().Mul(s.Fine))
	}
	return s.within(steps.Ceil().Mul(s.Fine))
}

func (s Slider) within(value decimal.Decimal) decimal.Decimal {
	return decimal.Max(s.Low, decimal.Min(s.High, value))
}

func (s Slider) column(value decimal.Decimal, width int) int {
	return int(s.within(value).Sub(s.Low).Mul(decimal.NewFromInt(int64(width-1))).DivRound(s.High.Sub(s.Low), 0).IntPart())
}

func (s Slider) valueAt(x, width int) decimal.Decimal {
	switch {
	case x <= 0:
		return s.Low
	case x >= width-1:
		return s.High
	}
	last := decimal.NewFromInt(int64(width - 1))
	scaled := s.High.Sub(s.Low).Mul(decimal.NewFromInt(int64(x))).Add(s.Low.Mul(last))
	return s.within(scaled.DivRound(last.Mul(s.Fine), 0).Mul(s.Fine))
}

// Track draws the range, which must not be a single figure: ◇ is the suggestion, ● the choice,
// ◆ both at once, and an arrow a choice beyond that end. The mouse calls slide.
func (s Slider) Track(width int, ink Ink, slide func(decimal.Decimal)) Line {
	cells := strings.Split(strings.Repeat("─", width), "")
	at, knob := -1, "●"
	if s.Value.Valid {
		at = s.column(s.Value.Decimal, width)
	}
	for x := range max(0, at) {
		cells[x] = "━"
	}
	cells[s.column(s.Suggested, width)] = "◇"
	value := s.Value.Decimal
	switch {
	case at < 0:
	case value.LessThan(s.Low):
		knob, ink = "◀", Bad
	case value.GreaterThan(s.High):
		knob, ink = "▶", Bad
	case value.Equal(s.Suggested):
		knob = "◆"
	}
	if at >= 0 {
		cells[at] = knob
	}
	track := Join(ink.Of(strings.Join(cells[:at+1], "")), Faint.Of(strings.Join(cells[at+1:], "")))
	for i, start := range [...]int{0, at + 1} {
		track[i].drags, track[i].press = true, func(x int) { slide(s.valueAt(start+x, width)) }
	}
	return track
}
