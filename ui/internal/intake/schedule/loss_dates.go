package schedule

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

const monthName = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`

var (
	anyDate = regexp.MustCompile(`(?i)\b(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|` +
		monthName + ` \d\d?(?:st|nd|rd|th)?,? \d{4}|\d\d?[- ]` + monthName + `[- ,]+(?:\d{4}|\d\d))(?:\b|T)`)
	anyYear    = regexp.MustCompile(`\b(?:19|20)\d\d\b`)
	rangeMark  = regexp.MustCompile(`(?i)^[\s:]*(?:[-–—]+|to|through|thru|until|and)?[\s:]*$`)
	openEnd    = regexp.MustCompile(`(?i)^\s*(?:[-–—]+|to|through|thru)\s*(?:the )?(?:present|date|current|today)\b`)
	dayAndRest = regexp.MustCompile(`^(\d\d?)[-/.](\d\d?)([-/.]\d+)`)
)

// dateOf gives a date as 2027-03-01, or "".
func dateOf(text string) string {
	if !strings.ContainsFunc(text, isDigit) {
		return ""
	}
	date, _ := canonical(Column{Kind: Date}, grid.Cell{Text: text})
	return date
}

func isDate(c grid.Cell) bool { return dateOf(c.Text) != "" }

func swapDayAndMonth(text string) string { return dayAndRest.ReplaceAllString(text, "$2/$1$3") }

// dateIn gives a row's date of loss, or "". In its own column, a date may also be 20270301 or a workbook's count of days.
func (t *lossTable) dateIn(r grid.Row) string {
	written := withoutFootnotes(r.At(t.source(keyDate)).Text)
	switch {
	case len(written) == 8 && grid.AllDigits(written):
		return dateOf(written[:4] + "-" + written[4:6] + "-" + written[6:])
	case len(written) == 5 && grid.AllDigits(written) && written >= "30000" && written < "60000":
		days, _ := strconv.Atoi(written)
		day, _ := excelize.ExcelDateToTime(float64(days), false)
		return string(text.DateOf(day))
	case t.isDayFirst:
		return dateOf(swapDayAndMonth(written))
	}
	return dateOf(written)
}

// settleDayFirst reads the dates day first if some can be read in no other way, and none forbids it.
func (t *lossTable) settleDayFirst() {
	var proof example
	for _, r := range t.body {
		c := r.At(t.source(keyDate))
		parts := dayAndRest.FindStringSubmatch(c.Text)
		if parts == nil {
			continue
		}
		first, _ := strconv.Atoi(parts[1])
		second, _ := strconv.Atoi(parts[2])
		if second > 12 && isDate(c) {
			return
		}
		if first > 12 && dateOf(swapDayAndMonth(c.Text)) != "" {
			proof.keepFirst(r, c)
		}
	}
	if proof.row > 0 {
		t.isDayFirst = true
		t.notes.at(proof.row, "day first", "%s has its day first, so every date was read that way", text.Cited(proof.text))
	}
}

// A period gathers the dates that a loss run states about itself.
type period struct {
	mentions   []mention
	isDayFirst bool
}

// A mention is a date as written, and its role in the vocabulary.
type mention struct{ role, text string }

// labelWordCount is how many of the words before a date say what it is.
const labelWordCount = 6

// mentionsIn finds the dates in a line, each by the words before it.
func mentionsIn(line string) (found []mention) {
	places := anyDate.FindAllStringIndex(line, -1)
	start := 0
	for i := 0; i < len(places); i++ {
		date := strings.TrimSuffix(line[places[i][0]:places[i][1]], "T")
		label := line[start:places[i][0]]
		isPair := i+1 < len(places) && rangeMark.MatchString(line[places[i][1]:places[i+1][0]])
		if role := roleOfDate(label, isPair || openEnd.MatchString(line[places[i][1]:])); role != "" {
			found = append(found, mention{role, date})
		}
		if isPair {
			i++
		}
		start = places[i][1]
	}
	return found
}

// roleOfDate weighs the last cell of a label, since the cells before it may be about something else.
func roleOfDate(label string, isPair bool) string {
	label = strings.TrimRight(label, "\t ")
	words := vocabulary.Words(label[strings.LastIndex(label, "\t")+1:])
	e := vocabulary.LossDates().ReadWords(words[max(len(words)-labelWordCount, 0):])
	e.Note("pair", isPair)
	return vocabulary.LossDates().Best(e)
}

// labelsADate reports whether a row is like "Valued as of", "12/1/2026".
func labelsADate(r grid.Row) bool { return len(mentionsIn(strings.Join(r.Filled(), "\t"))) > 0 }

// readTitles takes the dates from rows that are no losses. A label may stand before its date or above it.
func (p *period) readTitles(rows []grid.Row) {
	for i, r := range rows {
		found := mentionsIn(strings.Join(r.Filled(), "\t"))
		if i > 0 {
			if headed, isTable := mentionsUnder(rows[i-1], r); len(found) == 0 || isTable {
				found = headed
			}
		}
		p.mentions = append(p.mentions, found...)
	}
}

// mentionsUnder finds a row's dates by the labels above them. The two rows are a table if several dates each have a label.
func mentionsUnder(labels, r grid.Row) (found []mention, isTable bool) {
	if anyDate.MatchString(strings.Join(labels.Filled(), "\t")) {
		return nil, false
	}
	if len(labels.Filled()) == len(r.Filled()) { // In a PDF, a label at the left and its date at the right may fall in two columns.
		labels, r = withoutBlanks(labels), withoutBlanks(r)
	}
	dates, labelled := 0, 0
	for column, c := range r.Cells {
		if place := anyDate.FindStringIndex(c.Text); place != nil && place[0] == 0 {
			found = append(found, mentionsIn(labels.At(column).Text+" "+c.Text)...)
			dates++
			countIf(&labelled, vocabulary.LossDates().Mentions(labels.At(column).Text))
		}
	}
	return found, len(found) > 0 && dates > 1 && labelled == dates
}

func withoutBlanks(r grid.Row) grid.Row {
	r.Cells = slices.DeleteFunc(slices.Clone(r.Cells), func(c grid.Cell) bool { return c.Text == "" })
	return r
}

// readColumns takes the dates from a row's own columns for its policy's period and its valuation.
func (p *period) readColumns(r grid.Row, t *lossTable) {
	p.isDayFirst = p.isDayFirst || t.isDayFirst
	for _, key := range []string{keyTerm, keyValued} {
		m := mention{key, strings.TrimSuffix(anyDate.FindString(r.At(t.source(key)).Text), "T")}
		if m.text != "" && !slices.Contains(p.mentions[max(len(p.mentions)-2, 0):], m) {
			p.mentions = append(p.mentions, m)
		}
	}
}

// settle gives a reading its period. A valuation date wins over a print date, and the record's own start over a policy's.
func (p *period) settle(reading *Reading) {
	earliest, latest := map[string]string{}, map[string]string{}
	for _, m := range p.mentions {
		date := dateOf(m.text)
		if p.isDayFirst {
			date = cmp.Or(dateOf(swapDayAndMonth(m.text)), date)
		}
		if date != "" {
			earliest[m.role], latest[m.role] = min(cmp.Or(earliest[m.role], date), date), max(latest[m.role], date)
		}
	}
	reading.From = text.Date(cmp.Or(earliest["from"], earliest[keyTerm]))
	reading.Valued = text.Date(cmp.Or(latest[keyValued], latest["printed"]))
	for _, row := range reading.Rows {
		date := text.Date(row.Cells[keyDate])
		if date != "" && (date < reading.From || reading.Valued != "" && date > reading.Valued) {
			warning := fmt.Sprintf("Row %d: the loss of %s is outside the period that the file states.", row.Number, date.InWords())
			reading.Warnings = append(reading.Warnings, warning)
			return
		}
	}
}
