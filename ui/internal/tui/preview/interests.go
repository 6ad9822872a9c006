package preview

import (
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/intake/schedule"
	"loadline/ui/internal/tui/widget"
)

// offerInterests asks whether the schedule's lienholders are to be named in the quote, and passes on those that are.
func (p *screen) offerInterests(then func([]schedule.Lien)) {
	liens := p.reading.Liens()
	if len(liens) == 0 {
		then(nil)
		return
	}
	words := "The schedule names these lienholders. Each would be a loss payee for its own items."
	answers := []widget.Action{
		widget.Key("y Y", "name them as interests", func() { then(liens) }),
		widget.Key("n N", "take the items without them", func() { then(nil) }),
	}
	if slices.ContainsFunc(liens, func(lien schedule.Lien) bool { return len(lien.Serials) < len(lien.Rows) }) {
		words += " An item with no serial number cannot be tied to one: give it a number, and add that under Interests."
	}
	if !slices.ContainsFunc(liens, func(lien schedule.Lien) bool { return len(lien.Serials) > 0 }) {
		answers = []widget.Action{widget.Key("y enter", "take the items without them", func() { then(nil) })}
	}
	columns := []widget.Column{{Title: "Lienholder"}, {Title: "Items", Figures: true}, {Title: "Serials", Wide: true}}
	p.Ask("Name "+text.Counted(len(liens), "lienholder")+" in the quote?", textAndTable(words, columns, lienCells(liens)), answers...)
}

func lienCells(liens []schedule.Lien) [][]widget.Line {
	const mostShown = 10
	cells := make([][]widget.Line, len(liens))
	for i, lien := range liens {
		serials := widget.Plain.Of(strings.Join(lien.Serials[:min(len(lien.Serials), mostShown)], ", "))
		lacking := len(lien.Rows) - len(lien.Serials)
		if len(lien.Serials) == 0 {
			serials = widget.Warning.Of("none, so it is not added")
		} else if lacking > 0 {
			serials = widget.Join(widget.Warning.Of(strconv.Itoa(lacking)+" without one; "), serials)
		}
		cells[i] = []widget.Line{widget.Plain.Of(lien.Holder), widget.Plain.Of(strconv.Itoa(len(lien.Rows))), serials}
	}
	return cells
}
