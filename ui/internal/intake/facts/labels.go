package facts

import (
	"slices"
	"strings"
)

// A pair is a label and what follows it. A table's row may have a value in each of several columns.
type pair struct {
	label
	written string
	values  []string
}

func (p pair) value() string { return strings.Join(p.values, ", ") }

func (p pair) words() string { return strings.TrimSuffix(p.written, ":") + ": " + p.value() }

// A line is one line of a message, as prose and then any pairs.
type line struct {
	text  string
	prose string
	pairs []pair
	// isListed says that it had a bullet or a number.
	isListed bool
}

func (l line) isBlank() bool { return l.text == "" }

// isPlain reports whether the line has words and no label, known or not.
func (l line) isPlain() bool { return l.text != "" && len(l.pairs) == 0 }

var decoration = strings.NewReplacer("**", "", "*", "", " | ", "\t", "：", ":", "$\t", "$")

func parseLine(written string) line {
	if written == "" {
		return line{}
	}
	bullet := sign("bullet").FindString(written)
	text := written[len(bullet):]
	if strings.Contains(text, "<") { // Plain text shows a link's target after its words.
		text = sign("link").ReplaceAllString(text, "")
	}
	if strings.Contains(text, "...") {
		text = sign("leader").ReplaceAllString(text, "\t")
	}
	l := line{text: strings.Trim(decoration.Replace(text), " \t|"), isListed: bullet != ""}
	cells := strings.Split(l.text, "\t")
	isOpen := false // The last pair takes the cells that follow.
	for i, cell := range cells {
		cell = strings.TrimSpace(strings.TrimPrefix(cell, ":"))
		if cell == "" {
			continue
		}
		prose, pairs := pairsIn(cell)
		meaning := labelOf(cell)
		if len(cells) == 1 && isEndOfSentence(cell) {
			meaning = label{}
		}
		awaitsValue := isOpen && len(l.pairs[len(l.pairs)-1].values) == 0
		switch {
		case len(pairs) > 0 && !(awaitsValue && pairs[0].field == "" && len(pairs[0].values) > 0):
			l.prose, l.pairs = strings.TrimSpace(l.prose+" "+prose), append(l.pairs, pairs...)
			isOpen = len(pairs[len(pairs)-1].values) == 0
		case meaning.field != "" && !(awaitsValue && len(cell) == len("ST")), i == 0 && len(cells) > 1 && len(cell) <= longestLabel:
			l.pairs, isOpen = append(l.pairs, pair{label: meaning, written: cell}), true
		case isOpen:
			last := &l.pairs[len(l.pairs)-1]
			last.values = append(last.values, cell)
		default:
			l.prose = strings.TrimSpace(l.prose + " " + cell)
		}
	}
	return l
}

// isEndOfSentence tells a wrapped sentence's last word, such as "deductible.", from a label.
func isEndOfSentence(text string) bool {
	return text == strings.ToLower(text) && strings.ContainsAny(text[len(text)-1:], ".,?!")
}

// pairsIn finds each "Label: value" in a text, or else one "Label - value". The prose is what comes before the first.
func pairsIn(text string) (prose string, pairs []pair) {
	start := 0 // of the value at hand
	endValue := func(end int) {
		value := strings.Trim(text[start:end], " ,;/–—-")
		if len(pairs) == 0 {
			prose = value
		} else if value != "" {
			pairs[len(pairs)-1].values = []string{value}
		}
	}
	for colon := range len(text) {
		if text[colon] != ':' || isInFigureOrLink(text, colon) {
			continue
		}
		at, meaning := labelEnding(text[start:colon], len(pairs) > 0)
		if at < 0 {
			continue
		}
		endValue(start + at)
		pairs = append(pairs, pair{label: meaning, written: strings.TrimSpace(text[start+at : colon])})
		start = colon + 1
	}
	if len(pairs) > 0 {
		endValue(len(text))
		return prose, pairs
	}
	if at := sign("dash").FindStringIndex(text[:min(len(text), longestLabel)]); at != nil {
		if meaning := labelOf(text[:at[0]]); meaning.field != "" && at[1] < len(text) {
			return "", []pair{{label: meaning, written: text[:at[0]], values: []string{text[at[1]:]}}}
		}
	}
	return text, nil
}

func isInFigureOrLink(text string, colon int) bool {
	isDigit := func(at int) bool { return at >= 0 && at < len(text) && text[at] >= '0' && text[at] <= '9' }
	return isDigit(colon-1) && isDigit(colon+1) || strings.HasPrefix(text[colon:], "://")
}

// labelEnding finds where the label starts that ends a text, or gives -1. The text may start with an earlier label's value.
func labelEnding(text string, followsLabel bool) (at int, meaning label) {
	const mostWords = 5
	unknownAt := -1
	for at := max(0, len(text)-longestLabel); at < len(text); at++ {
		if text[at] == ' ' || at > 0 && text[at-1] != ' ' {
			continue
		}
		before := strings.TrimSpace(text[:at])
		isSetOff := before == "" || sign("sets-label-off").MatchString(before) || followsLabel && strings.HasSuffix(before, ",")
		meaning := labelOf(text[at:])
		// A figure before a label belongs to the value, as the 1 of "Suite 1 State:" does.
		startsWithFigure := text[at] >= '0' && text[at] <= '9' && (before != "" || followsLabel)
		switch {
		case startsWithFigure:
		case meaning.field != "" && (isSetOff || followsLabel && !sign("qualifier").MatchString(before)):
			return at, meaning
		case isSetOff && (before != "") == followsLabel && len(strings.Fields(text[at:])) <= mostWords:
			unknownAt = at
		}
	}
	return unknownAt, label{}
}

// parseLines also turns a row of labels above its values into pairs.
func parseLines(written []string) []line {
	lines := make([]line, len(written))
	for i, text := range written {
		lines[i] = parseLine(text)
	}
	cellsAt := func(i int) []string {
		if i >= len(lines) {
			return nil
		}
		return strings.Split(lines[i].text, "\t")
	}
	for i := range lines {
		headings := cellsAt(i)
		if !isHeadingRow(headings) {
			continue
		}
		lines[i].prose, lines[i].pairs = "", nil
		end := i + 1
		for end-i <= mostValues && len(cellsAt(end)) == len(headings) {
			end++
		}
		// Of tables with several rows, only one of lenders is about a single risk.
		if labelOf(headings[0]).field != Lender && (end != i+2 || !isAboutTheRisk(headings)) {
			continue
		}
		for row := i + 1; row < end; row++ {
			for column, value := range cellsAt(row) {
				lines[i].pairs = append(lines[i].pairs, pair{labelOf(headings[column]), headings[column], []string{value}})
			}
			lines[row] = line{}
		}
	}
	return lines
}

// isHeadingRow reports whether two cells side by side are both labels, as in no row of labels and values.
func isHeadingRow(cells []string) bool {
	for i := 1; i < len(cells); i++ {
		if !strings.Contains(cells[i-1]+cells[i], ":") && labelOf(cells[i-1]).field != "" && labelOf(cells[i]).field != "" {
			return true
		}
	}
	return false
}

// isAboutTheRisk tells a table of the facts from one of losses or jobs, which may have a state or a deductible too.
func isAboutTheRisk(headings []string) bool {
	isUnknown := func(heading string) bool { return labelOf(heading).field == "" }
	isOfRiskAlone := func(heading string) bool {
		return slices.Contains([]Field{Insured, Effective, TargetPremium, Lender}, labelOf(heading).field)
	}
	return !slices.ContainsFunc(headings, isUnknown) || slices.ContainsFunc(headings, isOfRiskAlone)
}
