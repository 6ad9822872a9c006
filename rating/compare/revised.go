package compare

import (
	"cmp"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// Revised returns an edited quote with a record of what the edit has outdated. A reason whose figure
// has moved keeps the figure that it was given for, until it is reworded; an approval that names no
// insured keeps the one that it was given for. Neither then holds, and no text is lost.
func Revised(before, after *quote.Value) *quote.Value {
	edits := outdatedReasons(nil, "", before, after)
	if was := before.Insured(); engine.LettersOf(was) != engine.LettersOf(after.Insured()) {
		for i, record := range after.Approvals() {
			path := quote.Index("approvals", i)
			if record.Kind() == quote.IsObject && record.Field("insured") == nil && record.Equal(before.At(path)) {
				edits = append(edits, quote.Edit{Path: path + ".insured", Value: quote.Text(was)})
			}
		}
	}
	return after.WithAll(edits)
}

func outdatedReasons(edits []quote.Edit, path string, before, after *quote.Value) []quote.Edit {
	if before == after || before.Kind() != after.Kind() {
		return edits
	}
	if after.Kind() == quote.IsList {
		was, now := before.Items(), after.Items()
		for i := range min(len(was), len(now)) {
			// Rows shift when one comes or goes, but a coverage is known by its class.
			class := now[i].Field("class")
			if was[i] != now[i] && (len(was) == len(now) || class != nil && class.Equal(was[i].Field("class"))) {
				edits = outdatedReasons(edits, quote.Index(path, i), was[i], now[i])
			}
		}
		return edits
	}
	for i, key := range after.Keys() {
		value := after.Items()[i]
		if figure, isReason := strings.CutSuffix(key, quote.ReasonSuffix); isReason {
			was := cmp.Or(before.Field(key+quote.GivenForSuffix), before.Field(figure))
			sameReason := after.Field(key+quote.GivenForSuffix) == nil && value.Equal(before.Field(key))
			figureMoved := was.Figure().Fault == quote.Exact && !was.Equal(after.Field(figure))
			if sameReason && figureMoved {
				edits = append(edits, quote.Edit{Path: quote.Join(path, key+quote.GivenForSuffix), Value: was})
			}
		} else if strings.HasSuffix(key, quote.ReasonSuffix+quote.GivenForSuffix) {
			reason := strings.TrimSuffix(key, quote.GivenForSuffix)
			if !after.Field(reason).Equal(before.Field(reason)) && value.Equal(before.Field(key)) {
				edits = append(edits, quote.Edit{Path: quote.Join(path, key)})
			}
		} else if value.Kind() >= quote.IsObject {
			edits = outdatedReasons(edits, quote.Join(path, key), before.Field(key), value)
		}
	}
	return edits
}
