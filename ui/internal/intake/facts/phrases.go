package facts

import (
	"slices"
	"strings"
)

// valuePieces gives the piece of the vocabulary that stands for a field's {value}.
var valuePieces = map[Field]string{
	Insured: "{name}", Address: "{address}", State: "{name}", Effective: "{date}", TargetPremium: "{amount}", Deductible: "{amount}",
	Lender: "{name}",
}

func phrasePattern(field Field, phrase string) string {
	return strings.Replace(phrase, "{value}", "(?P<value>"+valuePieces[field]+")", 1)
}

// readPhrases finds the usual phrases in a paragraph.
func (r *noteReader) readPhrases(paragraph string) {
	lower := strings.ToLower(paragraph)
	for _, field := range Fields {
		w := known().Facts[field]
		if !slices.ContainsFunc(w.Topic, func(word string) bool { return strings.Contains(lower, word) }) {
			continue
		}
		for _, phrase := range w.Phrases {
			r.readPhrase(paragraph, phrase, "", Finding{Field: field})
		}
		for _, cued := range w.CuedPhrases {
			r.readPhrase(paragraph, cued.Phrase, cued.Cue, Finding{Field: field})
		}
		for _, phrase := range w.WeakPhrases {
			r.readPhrase(paragraph, phrase, "", Finding{Field: field, isWeak: true})
		}
	}
}

// readPhrase completes the finding for each place where a phrase stands, after its cue if it has one.
func (r *noteReader) readPhrase(paragraph, phrase, cue string, finding Finding) {
	compiled := pattern(phrasePattern(finding.Field, phrase))
	group := 2 * compiled.SubexpIndex("value")
	for _, at := range compiled.FindAllStringSubmatchIndex(paragraph, mostValues) {
		m := match{paragraph: paragraph, start: at[0], end: at[1], valueStart: at[group], valueEnd: at[group+1]}
		finding.Value = r.valueOf(finding.Field, m)
		if finding.Value != "" && pattern(cue).MatchString(m.lead()) && m.isMeant(known().Facts[finding.Field]) {
			finding.Place, finding.Words = r.place, cited(m.sentence())
			r.found = append(r.found, finding)
		}
	}
}

// A match is where a phrase and its value stand in a paragraph.
type match struct {
	paragraph                        string
	start, end, valueStart, valueEnd int
}

// sentenceMargin is how many bytes on either side of a phrase are taken for its sentence, at most.
const sentenceMargin = 300

// lead is the sentence up to the phrase.
func (m match) lead() string {
	// The capital stands for the phrase's own first letter, which shows whether a full stop before it ended a sentence.
	all := sentences(strings.ToValidUTF8(m.paragraph[max(0, m.start-sentenceMargin):m.start], "") + "X")
	return strings.TrimSuffix(all[len(all)-1], "X")
}

// restFrom is the sentence from a place on.
func (m match) restFrom(at int) string {
	if at > 0 && m.paragraph[at-1] == '.' && sign("new-sentence").MatchString(m.paragraph[at:]) {
		return ""
	}
	// The digit stands for the words before this place, so that the rest is read as the middle of a sentence.
	return sentences("0" + strings.ToValidUTF8(m.paragraph[at:min(len(m.paragraph), at+sentenceMargin)], ""))[0][1:]
}

func (m match) sentence() string { return m.lead() + m.paragraph[m.start:m.end] + m.restFrom(m.end) }

// isMeant reports whether the rest of the sentence leaves the phrase a plain statement about this submission.
func (m match) isMeant(w *wording) bool {
	lead := m.lead()
	if sign("supposing").MatchString(lead) && !sign("politeness").MatchString(lead) || sign("others-terms").MatchString(lead) {
		return false
	}
	if strings.Contains(m.paragraph[m.start:m.valueStart], ":") && !sign("before-label").MatchString(lead) {
		return false
	}
	if requests := sign("request").FindAllStringIndex(lead, -1); requests != nil && !sign("negated-request").MatchString(lead) {
		lead = lead[requests[len(requests)-1][1]:]
	}
	if pattern(w.NotAfter).MatchString(lead) {
		return false
	}
	return w.NotBefore == "" || !pattern(w.NotBefore).MatchString(m.restFrom(m.end))
}

// valueOf reads a phrase's value, or gives "".
func (r *noteReader) valueOf(field Field, m match) string {
	written, following := m.paragraph[m.valueStart:m.valueEnd], m.restFrom(m.valueEnd)
	isFigure := field == Effective || field.IsAmount()
	if isFigure && sign("alternative").MatchString(following) && !sign("or-less").MatchString(following) {
		return ""
	}
	switch field {
	case Effective:
		// A day long past is that of some other policy.
		const daysBack = 45
		day := readDay(written, r.sent)
		rest, isTerm := afterTerm(day, following)
		if !isTerm || sign("no-plain-figure").MatchString(rest) || day < r.sent.AddDays(-daysBack) {
			return ""
		}
		return string(day)
	case TargetPremium, Deductible:
		if sign("no-plain-figure").MatchString(following) && !sign("next-amount").MatchString(following) {
			return ""
		}
		// In "target $7,000 deductible $1,000" the first amount is not the deductible.
		if m.valueStart == m.start && sign("own-amount").MatchString(m.restFrom(m.end)) {
			return ""
		}
		return dollars(written)
	case Address:
		return readAddress(written)
	case State:
		return readState(written)
	}
	name := readName(written)
	isName := len(wordsOf(name)) > 1 && !sign("part-of-more").MatchString(following) && !sign("no-proper-name").MatchString(name)
	if !isName || stateNamed(name) != "" || len(splitLenders(name)) > 1 {
		return ""
	}
	return name
}

// corrections gives a doubt for each field that a reply seems to change in words that were not understood.
func (r *noteReader) corrections() (doubts []Finding) {
	for _, paragraph := range r.prose {
		for _, sentence := range sentences(paragraph) {
			for _, field := range Fields {
				if r.seemsToChange(field, sentence) && !gives(r.found, field) && !gives(doubts, field) {
					doubts = append(doubts, Finding{Field: field, Place: r.place, Words: cited(sentence)})
				}
			}
		}
	}
	return doubts
}

func (r *noteReader) seemsToChange(field Field, sentence string) bool {
	isChange := sign("correction").MatchString(sentence)
	hasFigure := hasFigureFor(field, sentence)
	// "Make that 3/15" and "go with $5,000 instead" name no field.
	if field == Effective && (hasFigure && isChange || sign("new-day").MatchString(sentence)) && !sign("other-day").MatchString(sentence) {
		return true
	}
	if field.IsAmount() && hasFigure && sign("new-amount").MatchString(sentence) && !sign("other-amount").MatchString(sentence) {
		return true
	}
	w := known().Facts[field]
	if field == Address && sign("new-street").MatchString(sentence) && !pattern(w.NotAfter).MatchString(sentence) {
		return true
	}
	if w.Subject == "" || !pattern(w.Subject).MatchString(sentence) {
		return false
	}
	for _, clause := range sign("between-clauses").Split(sentence, -1) {
		if !pattern(w.Subject).MatchString(clause) {
			continue
		}
		if sign("no-correction").MatchString(clause) {
			return false
		}
		isChange = isChange || hasFigureFor(field, clause) && !sign("aside").MatchString(clause)
	}
	return isChange || hasFigure && !sign("aside").MatchString(sentence)
}

// hasFigureFor reports whether some words hold a figure of the kind that a field has.
func hasFigureFor(field Field, words string) bool {
	kind, found := map[Field]string{Effective: "date", TargetPremium: "amount", Deductible: "amount", Address: "zip"}[field]
	return found && sign(kind).MatchString(words)
}

func gives(findings []Finding, field Field) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Field == field })
}
