package schedule

import (
	"fmt"
	"strings"

	"loadline/ui/internal/intake/grid"
)

// A sighting is the first cell of some form, for messages.
type sighting struct {
	row  int
	text string
}

func (s *sighting) see(r grid.Row, c grid.Cell) {
	if s.row == 0 {
		*s = sighting{r.Number, c.Text}
	}
}

// styleEvidence is what the amounts in some columns say about their style.
type styleEvidence struct {
	point, comma       sighting // possible in one style only
	onePoint, oneComma sighting // 1.234 and 1,234
}

func (t *table) evidence(columns []int) (e styleEvidence) {
	for _, r := range t.body {
		for _, i := range columns {
			c := r.At(i)
			if c.Is(grid.Numeric) || !strings.ContainsAny(c.Text, ".,") {
				continue
			}
			switch f, ok := figureIn(c); {
			case !ok || f.asPoint && f.asComma && !f.twoWays():
			case !f.asComma:
				e.point.see(r, c)
			case !f.asPoint:
				e.comma.see(r, c)
			case strings.Contains(f.body, "."):
				e.onePoint.see(r, c)
			default:
				e.oneComma.see(r, c)
			}
		}
	}
	return e
}

// settleStyle decides how to read 1.234 and 1,234. Money has two decimals at
// most, so 1,234 is thousands unless something in the file speaks against it.
func (t *table) settleStyle() error {
	var mapped []int
	for _, c := range t.columns {
		if c.Kind == Money {
			mapped = append(mapped, t.at[c.Key])
		}
	}
	e := t.evidence(mapped)
	if e.point.row > 0 && e.comma.row > 0 {
		t.notes.say("The amounts are written in two styles: %s in row %d has a decimal point, and %s in row %d a decimal comma. Check both.",
			quoted(e.point.text), e.point.row, quoted(e.comma.text), e.comma.row)
	}
	if t.style = t.options.Style; t.style != AnyStyle {
		return nil
	}
	if e.onePoint.row > 0 && e.point.row == 0 && e.comma.row == 0 {
		others := t.evidence(t.moneyColumns())
		e.point, e.comma = others.point, others.comma
	}
	// In millions, 1.250 has room for three decimals, and would be a billion without them.
	point, comma := e.point.row > 0 || t.inMillions() && e.comma.row == 0, e.comma.row > 0
	switch {
	case e.oneComma.row > 0 && comma:
		return styleQuestion(e.oneComma)
	case e.onePoint.row > 0 && point == comma:
		return styleQuestion(e.onePoint)
	case comma && !point:
		t.style = DecimalComma
	default:
		t.style = DecimalPoint
	}
	return nil
}

func styleQuestion(s sighting) error {
	f, _ := scanFigure(s.text)
	asPoint, _ := f.value(DecimalPoint)
	asComma, _ := f.value(DecimalComma)
	return &Question{
		Topic:   WhichStyle,
		Message: fmt.Sprintf("Row %d has the amount %s, and the file does not show whether that mark groups thousands or starts the cents. Which is it?", s.row, quoted(s.text)),
		Answers: []string{dollars(asPoint.Abs()) + " (decimal point)", dollars(asComma.Abs()) + " (decimal comma)"},
		settle:  func(i int, o *Options) { o.Style = []Style{DecimalPoint, DecimalComma}[i] },
	}
}
