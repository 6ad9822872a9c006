package policy

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/tables/text"
)

// How a line is put to a person, on a screen or by a command.

// Name says what kind of entry it is.
func (l *Line) Name() string {
	switch {
	case l.VoidsKind == EntryCancel:
		return "Reinstatement"
	case l.Kind == EntryBind:
		return "Binding"
	case l.Kind == EntryCancel:
		return "Cancellation"
	case l.Kind == EntryExtend:
		return "Extension"
	case l.Kind == "":
		return "Entry"
	}
	return text.Capitalized(string(l.Kind))
}

// Altered lists what it altered, item by item and term by term.
func (l *Line) Altered() (lines []string) {
	term := func(t TermChange) string {
		return t.Label + ": " + cmp.Or(t.Before, "none") + " → " + cmp.Or(t.After, "none")
	}
	for _, item := range l.Items {
		words := item.Action + " " + cmp.Or(item.Description, item.Noun)
		if item.Number > 0 {
			words += " (no. " + strconv.Itoa(item.Number) + ")"
		}
		if item.Serial != "" {
			words += ", serial " + item.Serial
		}
		if amount := cmp.Or(item.After, item.Before); amount != "" && len(item.Terms) == 0 {
			words += ", " + amount
		}
		for _, t := range item.Terms {
			words += "; " + term(t)
		}
		lines = append(lines, words)
	}
	for _, t := range l.Terms {
		switch {
		case t.Label == "Coverage" && t.After != "":
			lines = append(lines, "Added the coverage "+t.Coverage)
		case t.Label == "Coverage":
			lines = append(lines, "Removed the coverage "+t.Coverage)
		default:
			lines = append(lines, term(t))
		}
	}
	return lines
}

// Touched names each interest that it touches, and then says how. A cancellation's notice goes to them all.
func (l *Line) Touched() []string {
	var names, effects []string
	for _, interest := range l.Interests {
		names = append(names, interest.Name)
		if len(interest.Effects) > 0 {
			effects = append(effects, interest.Name+" has an interest. "+strings.Join(interest.Effects, ". ")+".")
		}
	}
	switch {
	case len(names) > len(effects):
		return []string{"A copy of the notice goes to " + text.All(names) + "."}
	case len(names) > 1:
		return append([]string{"This touches " + text.All(names) + "."}, effects...)
	}
	return effects
}

// Billed lists the parts of its bill beyond the premium, or is empty if it has none.
func (l *Line) Billed() string {
	var parts []string
	if l.Bill.Terrorism != 0 {
		parts = append(parts, "terrorism "+text.Dollars(l.Bill.Terrorism))
	}
	for _, item := range slices.Concat(l.Bill.Fees, l.Bill.Taxes) {
		if !item.Amount.IsZero() {
			parts = append(parts, cmp.Or(item.Name, "fee")+" "+rating.Money.Write(item.Amount))
		}
	}
	words := ""
	if len(parts) > 0 {
		words = fmt.Sprintf("Billed %s, with %s. ", rating.Money.Write(l.Bill.Total), strings.Join(parts, ", "))
	}
	if !l.Bill.Commission.IsZero() {
		words += "Commission " + rating.Money.Write(l.Bill.Commission) + "."
	}
	return strings.TrimSpace(words)
}
