package schedule

import (
	"slices"
	"strings"

	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// What a row may call itself, as the vocabulary names it.
const (
	possibleTotal = "possible-total" // "Total north yard", "Small tools total"
	plainTotal    = "total"          // "Subtotal", "Total insured value"
)

// labels are in rising order of weight.
var labels = []string{"", "term", possibleTotal, plainTotal, "footer"}

func labelWords(text string) (e vocabulary.Evidence) {
	if topic := vocabulary.Labels(); topic.Mentions(text) {
		e = topic.Read(withoutFootnotes(text))
		e.Note("colon", strings.HasSuffix(text, ":"))
	}
	return e
}

func labelIn(text string) string {
	if len(text) > 100 || !vocabulary.Labels().Mentions(text) {
		return ""
	}
	return vocabulary.Labels().Best(labelWords(text))
}

// labelOf reads a row's description or, where that is blank, its other cells.
func (l *layout) labelOf(r grid.Row) string {
	described, maker := l.source(keyDescription), l.source(keyMake)
	best, first := 0, true
	for i, c := range r.Cells {
		if c.Text == "" {
			continue
		}
		// Beside a description, only a first cell can be a label, and Total is a make.
		switch label := labelIn(c.Text); {
		case i == described || r.At(described).Text == "" || first && i != maker:
			best = max(best, slices.Index(labels, label))
		case i != maker && label == plainTotal:
			best = max(best, slices.Index(labels, possibleTotal))
		}
		first = false
	}
	return labels[best]
}

// identity reports whether the table has columns that say what a row is, and
// whether this row has a description and any other such detail.
func (t *table) identity(r grid.Row) (possible, described, detailed bool) {
	for _, c := range t.columns {
		isFigure := c.Kind == Money || c.Kind == Rate || c.Kind == Count
		// A subtotal may name its lienholder, or count its units.
		isAside := c.Key == keyUnit || c.Key == KeyLienholder || c.Key == KeyLienholderAddress
		if isFigure || isAside || t.at[c.Key] < 0 || t.sources[t.at[c.Key]].filled == 0 {
			continue
		}
		possible = true
		if text := r.At(t.at[c.Key]).Text; c.Key == keyDescription {
			described = text != ""
		} else {
			detailed = detailed || !isNothing(text) && labelIn(text) != plainTotal
		}
	}
	return possible, described, detailed
}

// fullness counts the cells of a row that say something.
func fullness(r grid.Row) (n int) {
	for _, c := range r.Cells {
		tick(&n, !isNothing(c.Text))
	}
	return n
}
