package grid

import (
	"strings"

	"loadline/tables/text"
)

// noSeparator makes every line a single cell.
const noSeparator = '\n'

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

func readDelimited(text string, hints Hints) (*Sheet, error) {
	if strings.Trim(text, ",; \t\r\n") == "" {
		return nil, errEmpty
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	s, err := split(text, separatorOf(text, hints), hints)
	if err == nil && len(s.Rows) == 0 {
		err = errEmpty
	}
	return s, err
}

// split parses delimited text. encoding/csv will not do: strictly it refuses an
// inch mark, and leniently it lets one stray quote swallow the rows below.
func split(text string, separator byte, hints Hints) (*Sheet, error) {
	s := &Sheet{Separator: separator}
	current := Row{Number: 1}
	for more := text != ""; more; {
		field, rest, wasQuoted := nextField(text, separator)
		if wasQuoted && runsOn(field, separator, hints) {
			s.Notes = append(s.Notes, Note{current.Number,
				"a quote mark joins several lines into one cell, so items on those lines may be missing"})
		}
		var err error
		if current.Cells, err = put(current.Cells, current.Fields, TextCell(field)); err != nil {
			return s, err
		}
		current.Fields++
		more = rest != ""
		if !more || rest[0] == '\n' {
			if err := s.add(current); err != nil {
				return s, err
			}
			current = Row{Number: current.Number + 1, Cells: current.Cells[:0]}
		}
		if more {
			text = rest[1:]
		}
	}
	return s, nil
}

// nextField returns the first field of text, and the text from the separator or
// line end that follows. A quote counts only if it is closed at a field's end.
func nextField(text string, separator byte) (field, rest string, wasQuoted bool) {
	// ="0045" is how exports keep Excel from dropping leading zeros.
	opened := strings.TrimPrefix(strings.TrimLeft(text, " "), "=")
	if inside, ok := strings.CutPrefix(opened, `"`); ok {
		if end := closingQuote(inside); end >= 0 {
			rest = strings.TrimLeft(inside[end+1:], " ")
			if rest == "" || rest[0] == separator || rest[0] == '\n' {
				return strings.ReplaceAll(inside[:end], `""`, `"`), rest, true
			}
		}
	}
	end := 0
	for end < len(text) && text[end] != separator && text[end] != '\n' {
		end++
	}
	return text[:end], text[end:], false
}

func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i:], `""`) {
			return i
		}
		i++
	}
	return -1
}

// runsOn reports whether a quoted field of several lines looks like rows: a
// ditto mark or an inch mark can close a quote that was opened by accident.
func runsOn(field string, separator byte, hints Hints) bool {
	line, _, several := strings.Cut(field, "\n")
	if !several {
		return false
	}
	for _, part := range strings.Split(line, string(separator))[1:] {
		if hints.IsFigure(strings.TrimSpace(part)) {
			return true
		}
	}
	return false
}

var (
	separatorLine = text.Pattern(`(?i)^"?sep=([,;|\t])"?\n`)
	numberComma   = text.Pattern(`(?m)[0-9](,[0-9]{3})+\b|^[^,a-zA-Z\n]*[0-9],[0-9]{1,2}\b`)
)

// separatorOf picks the separator that yields a header, or else even rows.
func separatorOf(text string, hints Hints) byte {
	if declared := separatorLine().FindStringSubmatch(text[:min(len(text), 10)]); declared != nil {
		return declared[1][0]
	}
	sample := text[:min(len(text), 16<<10)]
	// Rarer characters come first: a comma is as often part of a cell.
	separators := []byte{'\t', ';', '|', ','}
	if !strings.Contains(numberComma().ReplaceAllString(sample, ""), ",") {
		separators = separators[:3]
	}
	even, most := make([]int, len(separators)), 0
	for i, separator := range separators {
		if !strings.Contains(sample, string(separator)) {
			continue
		}
		// Past a limit, the rows read so far still serve as a sample.
		s, err := split(sample, separator, hints)
		for _, r := range s.Rows[:min(len(s.Rows), 20)] {
			if hints.IsHeader(r) {
				return separator
			}
		}
		_, even[i] = UsualFields(s.Rows)
		if err != nil {
			even[i]++
		}
		most = max(most, even[i])
	}
	for i, separator := range separators {
		if even[i]*2 > most {
			return separator
		}
	}
	return noSeparator
}

// UsualFields finds the commonest count of fields above one, and how many rows have it.
func UsualFields(rows []Row) (fields, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		counts[r.Fields]++
		if r.Fields > 1 && counts[r.Fields] > count {
			fields, count = r.Fields, counts[r.Fields]
		}
	}
	return fields, count
}
