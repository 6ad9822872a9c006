package own

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/tables"
)

// wordingKeys move no premium.
var wordingKeys = []string{"label", "help", "rule", "page", "letter", "levels"}

// Outline gives each step of a class on a line, as it is written, for the rate book.
func Outline(source *tables.Class) (steps []engine.Step) {
	c := tables.Compiled(source, read)
	if len(c.faults) > 0 {
		return nil
	}
	for i, st := range c.steps {
		parts := []string{string(st.role) + " " + st.key}
		if st.role == figure || st.role == charge {
			parts[0] = st.key + " = " + strings.TrimPrefix(source.Steps[i].Find("formula").String(), "=")
		}
		for _, item := range source.Steps[i].Items {
			if item.Key != string(st.role) && item.Key != "formula" && !slices.Contains(wordingKeys, item.Key) {
				parts = append(parts, item.Key+": "+item.String())
			}
		}
		label := cmp.Or(st.words.Label, engine.Titled(string(st.role)))
		if st.role == charge {
			label = chargeLabel(st)
		}
		steps = append(steps, engine.Step{Rule: st.rule, Label: label, Formula: strings.Join(parts, "; ")})
	}
	if c.minimum.Sign() > 0 {
		steps = append(steps, engine.Step{Label: "Minimum premium", Formula: engine.Written(c.minimum, engine.AsMoney)})
	}
	return append(steps, engine.Step{Label: amountStep.words.Label, Formula: source.About.Find("amount").String()})
}
