package form

import (
	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/ui/internal/tui/widget"
)

func slides(field *rating.Field) bool {
	return field.Range != nil && field.Range.Low.LessThan(field.Range.High)
}

// fineSteps go from the finest. A slider takes the first that crosses it in mostSteps.
var (
	fineSteps = []decimal.Decimal{decimal.New(1, -3), decimal.New(5, -3), decimal.New(1, -2)}
	mostSteps = decimal.New(20, 0)
)

func sliderOf(field *rating.Field) widget.Slider {
	slider := widget.Slider{Low: field.Range.Low, High: field.Range.High, Suggested: field.Range.Suggested}
	figure := quote.Text(field.Value).Figure()
	switch {
	case field.Value == "":
		slider.Value = decimal.NewNullDecimal(slider.Suggested)
	case figure.Fault == quote.Exact:
		slider.Value = decimal.NewNullDecimal(figure.Amount)
	}
	switch field.Kind {
	case rating.Money:
		slider.Fine = decimal.New(5, 0)
	case rating.Ratio:
		for _, slider.Fine = range fineSteps {
			if !slider.Fine.Mul(mostSteps).LessThan(slider.High.Sub(slider.Low)) {
				break
			}
		}
	default:
		slider.Fine = decimal.New(1, 0)
	}
	return slider
}

func (f *Form) slide(field *rating.Field, to decimal.Decimal) {
	f.input = nil
	f.set(field, quote.Number(to.String()))
}

func (f *Form) sliderActions(field *rating.Field) []widget.Action {
	slider := sliderOf(field)
	to := func(value decimal.Decimal) func() { return func() { f.slide(field, value) } }
	coarse, reset, back, short := slider.Coarse(), "s", "back to the suggestion", "suggested"
	if f.input == nil {
		reset += " backspace delete"
	}
	if !field.Range.Pick {
		back, short = "back to "+field.Kind.Write(slider.Suggested), "reset"
	}
	coarseHelp := "move by " + field.Kind.Write(coarse) + "; < and > too"
	return []widget.Action{
		widget.Key("left", "move by "+field.Kind.Write(slider.Fine), to(slider.Step(slider.Fine.Neg()))).As("←→").Foot("move"),
		widget.Key("right", "", to(slider.Step(slider.Fine))),
		widget.Key("shift+left ctrl+left <", coarseHelp, to(slider.Step(coarse.Neg()))).As("shift+←→"),
		widget.Key("shift+right ctrl+right >", "", to(slider.Step(coarse))),
		widget.Key("home", "to the ends of the range", to(slider.Low)).As("home end"), widget.Key("end", "", to(slider.High)),
		widget.Hint("0-9", "type the figure").Foot("type"),
		widget.Key(reset, back, func() { f.input = nil; f.set(field, nil) }).As("s").Foot(short),
	}
}

const (
	endWidth, valueWidth = 6, 8
	widestTrack          = 41
)

// sliderLines draws a slider in a width, with a second line about the suggestion when it has the cursor.
func (f *Form) sliderLines(s *stop, here bool, width int) []widget.Line {
	field, slider, ink := s.field, sliderOf(s.field), widget.Plain
	write := field.Kind.Write
	value := widget.Strong.Of(field.Shown)
	switch {
	case here && f.input != nil:
		value = f.typedLine(valueWidth)
	case f.hasProblem(s.Place) && slider.Value.Valid:
		value = widget.Bad.Of(write(slider.Value.Decimal))
	case field.Value == "":
		value = widget.Plain.Of(field.Shown)
	}
	if here {
		ink = widget.Accent
	}
	place, path := s.Place, field.Path
	track := slider.Track(max(9, min(widestTrack, width-2*endWidth-valueWidth-1)), ink, func(to decimal.Decimal) {
		if f.place != place {
			f.GoTo(place)
		}
		if field := f.here().field; field != nil && field.Path == path {
			f.slide(field, to)
		}
	})
	lines := []widget.Line{widget.Join(widget.Dim.Of(write(slider.Low)).Right(endWidth-1), widget.Gap(1), track,
		widget.Gap(1), widget.Dim.Of(write(slider.High)).Fit(endWidth-1), value.Right(valueWidth))}
	switch {
	case !here || !field.Range.Pick:
	case field.Value == "":
		lines = append(lines, widget.Join(widget.Gap(endWidth), widget.Dim.Of("◆ follows your answers until you move it")))
	default:
		lines = append(lines, widget.Join(widget.Gap(endWidth), widget.Dim.Of("◇ your answers suggest "+write(slider.Suggested))))
	}
	return lines
}
