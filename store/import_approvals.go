package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"

	"loadline/rating/quote"
	"loadline/store/internal/db"
)

// distrust makes a quote from a file fit for a team's desk, where nobody may gain an approval by writing one in a file.
// Each approval that the desk's own copy lacks is marked as imported. That copy may be nil.
func distrust(arriving, own *db.Whole, importer Person) error {
	held := map[string]bool{}
	if own != nil {
		err := own.EditQuotes(func(text []byte) []byte {
			for _, found := range approvalsIn(text) {
				held[string(text[found.start:found.end])] = true
			}
			return text
		})
		if err != nil {
			return err
		}
	}
	// The file also says who last revised it, so whoever imports what may yet need approval counts as having referred it.
	if row := arriving.Summary(); !everBound(&row) || row.OpenReferrals > 0 {
		arriving.AddAuthority(importer.Login)
	}
	strict := true
	err := arriving.EditQuotes(func(text []byte) []byte {
		strict = strict && (len(text) == 0 || json.Valid(text)) // A quote file may be looser, and could then hide an approval.
		return withApprovalsMarked(text, held)
	})
	if err == nil && !strict {
		return errors.New("it holds a quote file that no desk wrote")
	}
	return err
}

func withApprovalsMarked(text []byte, held map[string]bool) []byte {
	var marked []byte
	copied := 0
	for _, found := range approvalsIn(text) {
		written := text[found.start:found.end]
		if found.start < copied || held[string(written)] {
			continue
		}
		approval, err := quote.Parse(string(written))
		if err != nil {
			continue // What cannot be read approves nothing.
		}
		marked = append(append(marked, text[copied:found.start]...), approval.With("imported", quote.True()).JSON()...)
		copied = found.end
	}
	if copied == 0 {
		return text
	}
	return append(marked, text[copied:]...)
}

// A span is a stretch of a text.
type span struct{ start, end int }

// approvalsIn finds the approvals in JSON by their fields, wherever they are: a change keeps them among its edits.
func approvalsIn(text []byte) (found []span) {
	if !bytes.Contains(text, []byte(`"figures"`)) && !bytes.Contains(text, []byte(`\u00`)) {
		return nil
	}
	type container struct {
		start             int
		isObject          bool
		values            int
		referral, figures bool
	}
	open := []container{{}}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	for {
		token, err := decoder.Token()
		if err != nil {
			break
		}
		offset, inner := int(decoder.InputOffset()), &open[len(open)-1]
		switch token {
		case json.Delim('}'), json.Delim(']'):
			if inner.referral && inner.figures {
				found = append(found, span{inner.start, offset})
			}
			open = open[:len(open)-1]
		case json.Delim('{'), json.Delim('['):
			inner.values++
			open = append(open, container{start: offset - 1, isObject: token == json.Delim('{')})
		default:
			isKey := inner.isObject && inner.values%2 == 0
			inner.referral = inner.referral || isKey && token == "referral"
			inner.figures = inner.figures || isKey && token == "figures"
			inner.values++
		}
	}
	slices.SortFunc(found, func(a, b span) int { return a.start - b.start })
	return found
}
