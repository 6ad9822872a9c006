package schedule

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// sampled is how many of a column's cells are read for their words or their arithmetic.
const sampled = 60

var webAddress = regexp.MustCompile(`(?i)://|^www\.|\.(com|net|org|gov|edu)(/|$)`)

// A profile counts what a column of the file holds.
type profile struct {
	sample  string
	filled  int // cells
	letters int // in all of its cells

	figures  int
	currency int // figures with a currency sign
	marked   int // with grouping or decimals
	small    int // under 100
	priced   int // in whole hundreds, or with cents
	years    int
	padded   int // with a leading zero
	zeros    int
	bits     int // 0 or 1
	counting int // one more than the figure above
	previous int // the last whole number

	numbered      int // texts with a digit
	codes         int // like B4CD11902
	abbreviations int // like HVY
	links         int // web or mail addresses

	// read counts the sampled texts, and the rest count those whose words are of each kind.
	read, flags, states, parties, machines, currencies int
}

func profilesOf(rows []grid.Row, width int) []profile {
	profiles := make([]profile, width)
	for _, r := range rows {
		for i, c := range r.Cells {
			p := &profiles[i]
			f, ok := figureIn(c)
			if !ok && !c.Is(grid.Unsaved) && (c.Text == "" || len(c.Text) < 4 && isNothing(c.Text) && !isDollars(c.Text)) {
				continue
			}
			p.filled++
			if p.sample == "" {
				p.sample = c.Text
			}
			if ok || c.Is(grid.Unsaved) {
				p.countFigure(f)
			} else {
				p.countText(c.Text)
			}
		}
	}
	return profiles
}

func countIf(count *int, holds bool) {
	if holds {
		*count++
	}
}

func (p *profile) countFigure(f figure) {
	p.figures++
	countIf(&p.zeros, f.isZero())
	units := len(f.body)
	if i := strings.IndexAny(f.body, ".,"); i >= 0 {
		p.marked++
		if !f.twoWays() || f.body[i] == '.' {
			units = i
		}
	}
	inHundreds := len(f.body) > 3 && strings.HasSuffix(f.body, "00")
	hasCents := len(f.body) > 5 && strings.LastIndexAny(f.body, ".,") == len(f.body)-3
	countIf(&p.priced, inHundreds || hasCents)
	switch {
	case f.currency:
		p.currency++
	case units <= 2 && f.power == 0 && len(f.body) <= 6:
		p.small++
	case isYear(f.body):
		p.years++
	case f.body[0] == '0':
		p.padded++
	}
	if grid.AllDigits(f.body) {
		n, _ := strconv.Atoi(f.body)
		countIf(&p.bits, n <= 1)
		countIf(&p.counting, n == p.previous+1)
		p.previous = n
	}
}

func (p *profile) countText(written string) {
	letters, lower, numbered := 0, false, false
	for _, r := range written {
		countIf(&letters, unicode.IsLetter(r))
		lower, numbered = lower || unicode.IsLower(r), numbered || isDigit(r)
	}
	p.letters += letters
	oneWord := !strings.Contains(written, " ")
	countIf(&p.numbered, numbered)
	countIf(&p.codes, oneWord && len(written) >= 5 && letters*3 <= len(written)*2)
	countIf(&p.abbreviations, oneWord && len(written) <= 4 && !lower)
	countIf(&p.links, oneWord && strings.ContainsAny(written, ".:") && webAddress.MatchString(written))
	if p.read == sampled {
		return
	}
	p.read++
	words := vocabulary.Cells().Read(text.ClippedTo(written, 100))
	countIf(&p.flags, (words.Only("yes") || words.Only("no")) && !numbered)
	countIf(&p.states, words.Only("states") || words.Only("open") || words.Only("closed") || words.Only("nothing"))
	countIf(&p.parties, words.Has("parties") || strings.HasSuffix(phraseOf(written), " inc"))
	countIf(&p.machines, words.Has("machines"))
	countIf(&p.currencies, len(written) <= 20 && !numbered && (isDollars(written) || vocabulary.Units().Read(written).Only("foreign")))
}

// mostly reports whether count is more than half of the column's cells.
func (p profile) mostly(count int) bool { return count*2 > p.filled }

func (p profile) isProse() bool { return p.letters > 0 && !p.mostly(p.figures+p.codes+p.links) }

// addFacts adds to the evidence what the cells look like.
func (p profile) addFacts(e *vocabulary.Evidence, first bool) {
	figures := p.mostly(p.figures)
	mostRead := func(count int) bool { return !figures && count*2 > p.read }
	e.Note("figures", figures)
	e.Note("dollars", p.mostly(p.currency))
	e.Note("decimals", p.marked > 0)
	e.Note("priced", p.mostly(p.priced))
	e.Note("small", p.mostly(p.small))
	e.Note("years", figures && p.years == p.figures)
	e.Note("padded", p.padded > 0)
	e.Note("counting", (p.figures > 1 || first) && p.counting*2 > p.figures)
	e.Note("codes", p.letters > 0 && p.mostly(p.codes+p.padded))
	e.Note("links", p.mostly(p.links))
	e.Note("prose", p.isProse())
	e.Note("wordy", p.filled > 0 && p.figures+p.numbered == 0)
	e.Note("abbreviations", p.mostly(p.abbreviations))
	e.Note("flags", mostRead(p.flags) || p.bits > 1 && p.bits == p.filled)
	e.Note("states", mostRead(p.states))
	e.Note("parties", mostRead(p.parties))
	e.Note("machines", mostRead(2*p.machines))
	e.Note("currencies", mostRead(p.currencies))
}

func isYear(text string) bool {
	return len(text) == 4 && grid.AllDigits(text) && text >= "1900" && text <= "2100"
}
