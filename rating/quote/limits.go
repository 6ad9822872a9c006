package quote

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"loadline/tables/text"
)

// maxPolicyBytes is the limit of a policy file, which holds the whole quote again for each change.
const maxPolicyBytes = 250 << 20

const (
	// sharingFrom is the size of a policy file from which its repeated rows are read only once.
	sharingFrom = 1 << 20
	// maxSharedRows bounds the memory that the repeated rows of a policy file can claim.
	maxSharedRows = 10_000_000
	// maxSharedRow is the length of the longest row that is looked for again.
	maxSharedRow = 2000
)

// MaxBytesOf is the limit of a file that starts with a text: maxPolicyBytes if its first field is a policy file's, and else MaxBytes.
func MaxBytesOf(start string) int {
	const blanks = " \t\r\n\ufeff"
	rest := strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(start, blanks), "{"), blanks)
	if strings.HasPrefix(rest, `"quote"`) || strings.HasPrefix(rest, `"transactions"`) {
		return maxPolicyBytes
	}
	return MaxBytes
}

// PastLimit is the refusal of a file that is past the limit that MaxBytesOf gave.
func PastLimit(limit int) string {
	if limit == maxPolicyBytes {
		return fmt.Sprintf("a policy file may be at most %d MB", limit>>20)
	}
	return fmt.Sprintf("a quote may be at most %d MB", limit>>20)
}

// row reads an item of a list. In a long policy file, a row with the same text as an earlier one is that row again.
func (p *parser) row(depth int) (*Value, error) {
	if p.rows == nil || p.peek() != '{' || p.sharedRows == maxSharedRows || depth >= maxDepth-1 {
		return p.value(depth)
	}
	ahead := p.text[p.at:min(len(p.text), p.at+maxSharedRow)]
	text := ahead[:strings.IndexByte(ahead, '}')+1]
	if row := p.rows[text]; row != nil {
		p.at += len(text)
		p.sharedRows++
		return row, nil
	}
	start := p.at
	row, err := p.value(depth)
	if err == nil && p.at-start == len(text) {
		p.rows[text] = row
	}
	return row, err
}

// ReadableJSON is JSON, unless Parse would refuse that. The error then says which limit it is past.
func (v *Value) ReadableJSON() ([]byte, error) {
	start := ""
	if keys := v.Keys(); len(keys) > 0 {
		start = `{"` + keys[0] + `"`
	}
	limit := MaxBytesOf(start)
	room := roomLeft{bytes: limit, values: maxValues}
	if err := room.take(v, 0); err != nil {
		return nil, err
	}
	if room.bytes < 0 {
		return nil, errors.New(PastLimit(limit))
	}
	text := v.JSON()
	if len(text)+roomForStamp > limit {
		return nil, errors.New(PastLimit(limit))
	}
	if room.values < 0 { // Only reading it tells how many of them are repeated.
		if _, err := Parse(string(text)); err != nil {
			return nil, err
		}
	}
	return text, nil
}

// roomForStamp is left for what an export adds to a quote.
const roomForStamp = 1 << 10

// roomLeft counts down to the limits of a file. Its bytes leave out escapes and punctuation, and only spare writing a huge one.
type roomLeft struct{ bytes, values int }

func (r *roomLeft) take(v *Value, depth int) error {
	words, items := v.String(), v.Items()
	r.values--
	r.bytes -= len(words) + 1
	switch {
	case len(words) > MaxText && utf8.RuneCountInString(words) > MaxText:
		return fmt.Errorf("a text may have at most 10,000 characters, and the one that starts %.30q has more", text.Harmless(words))
	case len(v.Keys()) > MaxFields:
		return fmt.Errorf("an object may have at most %d fields", MaxFields)
	case len(items) > MaxRows:
		return errors.New("a list may have at most 100,000 rows")
	case v.Kind() >= IsObject && depth == maxDepth:
		return fmt.Errorf("a quote may be nested at most %d deep", maxDepth)
	}
	for _, key := range v.Keys() {
		r.bytes -= len(key)
	}
	for _, item := range items {
		if err := r.take(item, depth+1); err != nil || r.bytes < 0 {
			return err
		}
	}
	return nil
}
