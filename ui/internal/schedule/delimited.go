package schedule

import (
	"regexp"
	"strings"
)

// noSeparator makes every line a single cell.
const noSeparator = '\n'

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

func readDelimited(text string) (*sheet, error) {
	if strings.Trim(text, ",; \t\r\n") == "" {
		return nil, errEmpty
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	s, err := split(text, separatorOf(text))
	if err == nil && len(s.rows) == 0 {
		err = errEmpty
	}
	return s, err
}

// split parses delimited text. encoding/csv will not do: strictly it refuses an
// inch mark, and leniently it lets one stray quote swallow the rows below.
func split(text string, separator byte) (*sheet, error) {
	s := &sheet{separator: separator}
	current := row{number: 1}
	for more := text != ""; more; {
		field, rest, wasQuoted := nextField(text, separator)
		if wasQuoted && runsOn(field, separator) {
			s.runOn = append(s.runOn, current.number)
		}
		var err error
		if current.cells, err = put(current.cells, current.fields, textCell(field)); err != nil {
			return s, err
		}
		current.fields++
		if more = rest != ""; !more || rest[0] == '\n' {
			if err := s.add(current); err != nil {
				return s, err
			}
			current = row{number: current.number + 1, cells: current.cells[:0]}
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
func runsOn(field string, separator byte) bool {
	line, _, several := strings.Cut(field, "\n")
	if !several {
		return false
	}
	for _, part := range strings.Split(line, string(separator))[1:] {
		if _, ok := scanFigure(strings.TrimSpace(part)); ok {
			return true
		}
	}
	return false
}

var (
	separatorLine = regexp.MustCompile(`(?i)^"?sep=([,;|\t])"?\n`)
	numberComma   = regexp.MustCompile(`(?m)[0-9](,[0-9]{3})+\b|^[^,a-zA-Z\n]*[0-9],[0-9]{1,2}\b`)
)

// separatorOf picks the separator that yields a header, or else even rows.
func separatorOf(text string) byte {
	if declared := separatorLine.FindStringSubmatch(text[:min(len(text), 10)]); declared != nil {
		return declared[1][0]
	}
	sample := text[:min(len(text), 16<<10)]
	// Rarer characters come first: a comma is as often part of a cell.
	separators := []byte{'\t', ';', '|', ','}
	if !strings.Contains(numberComma.ReplaceAllString(sample, ""), ",") {
		separators = separators[:3]
	}
	names := newNamer(Equipment())
	even, most := make([]int, len(separators)), 0
	for i, separator := range separators {
		if !strings.Contains(sample, string(separator)) {
			continue
		}
		// Past a limit, the rows read so far still serve as a sample.
		s, err := split(sample, separator)
		for _, r := range s.rows[:min(len(s.rows), 20)] {
			if names.judge(r).known >= 2 {
				return separator
			}
		}
		if _, even[i] = usualFields(s.rows); err != nil {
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

// usualFields finds the commonest count of fields above one, and how many rows have it.
func usualFields(rows []row) (fields, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		if counts[r.fields]++; r.fields > 1 && counts[r.fields] > count {
			fields, count = r.fields, counts[r.fields]
		}
	}
	return fields, count
}
