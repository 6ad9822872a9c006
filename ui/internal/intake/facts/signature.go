package facts

import (
	"slices"
	"strings"

	"loadline/ui/internal/intake/mail"
)

// withoutSignature blanks a writer's signature and small print. A postscript, or a block of facts below them, is kept.
func withoutSignature(lines []line, writer mail.Address) []line {
	kept := make([]line, len(lines))
	isSigned, hasBegun := false, false
	for i, l := range lines {
		switch {
		case l.isBlank():
			continue
		case sign("postscript").MatchString(l.text):
			l, isSigned = parseLine(sign("postscript").ReplaceAllString(l.text, "")), false
		case startsFacts(lines[i:]):
			isSigned = false
		case isSigned:
		case l.givesRiskFact():
		case hasBegun && namesWriter(l, writer), sign("small-print").MatchString(l.text):
			isSigned = true
		case sign("sign-off").MatchString(l.text):
			// "Thanks, Lee." may also open a reply, or stand in the middle of one.
			next := nonBlank(lines[i+1:], 1)
			isSigned = hasBegun && (len(next) == 0 || !next[0].givesRiskFact() && !isSentence(next[0].text))
		}
		if !isSigned {
			kept[i] = l
		}
		hasBegun = hasBegun || !sign("greeting").MatchString(l.text)
	}
	return kept
}

// nonBlank gives the first few lines that have words.
func nonBlank(lines []line, most int) (found []line) {
	for _, l := range lines {
		if len(found) == most {
			break
		}
		if !l.isBlank() {
			found = append(found, l)
		}
	}
	return found
}

func isSentence(text string) bool {
	const fewestWords = 5
	words := strings.Fields(text)
	lower := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word[0] < 'a' || word[0] > 'z' })
	return len(words) >= fewestWords && len(lower)*2 >= len(words)
}

var ofTheRisk = []Field{Insured, Address, Effective, TargetPremium, Deductible, Lender}

// riskFacts lists the line's labels that no letterhead has.
func (l line) riskFacts() (fields []Field) {
	for _, p := range l.pairs {
		isNoName := p.field == Insured && len(p.values) > 0 && sign("no-name").MatchString(p.value()) && readName(p.value()) == ""
		if !isNoName && !p.isPlain && !p.isWeak && slices.Contains(ofTheRisk, p.field) {
			fields = append(fields, p.field)
		}
	}
	return fields
}

func (l line) givesRiskFact() bool { return len(l.riskFacts()) > 0 }

// startsFacts reports whether the first line has a label of the risk, and another such follows closely.
func startsFacts(lines []line) bool {
	const closely = 5
	if !lines[0].givesRiskFact() {
		return false
	}
	var fields []Field
	for _, l := range nonBlank(lines, closely) {
		fields = append(fields, l.riskFacts()...)
	}
	return len(slices.Compact(fields)) > 1
}

// namesWriter reports whether a line starts with the writer's name, or with the firm that their address names.
func namesWriter(l line, writer mail.Address) bool {
	start, _, _ := strings.Cut(l.text, "\t")
	words, name := wordsOf(start), wordsOf(writer.Name)
	if len(words) == 0 || isSentence(start) || len(l.pairs) > 0 && l.pairs[0].field != "" {
		return false
	}
	if family, given, isReversed := strings.Cut(writer.Name, ","); isReversed && len(wordsOf(family)) == 1 {
		name = append(wordsOf(given), wordsOf(family)...)
	}
	if len(name) > 0 && words[0] == name[0] && (len(words) == 1 || len(name) > 1 && slices.Contains(words, name[1])) {
		return true
	}
	return isWritersFirm(words, writer)
}

// isWritersFirm reports whether some words start as the writer's domain does.
func isWritersFirm(words []string, writer mail.Address) bool {
	const shortestFirm = 5
	firm, _, _ := strings.Cut(strings.ReplaceAll(writer.Domain(), "-", ""), ".")
	return len(firm) >= shortestFirm && !mail.IsPublic(writer.Domain()) && strings.HasPrefix(strings.Join(words, ""), firm)
}
