package facts

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/shopspring/decimal"

	"loadline/tables"
	"loadline/tables/text"
)

// Agree reports whether two values of a field say the same. A name or an address agrees with a longer one that it begins.
func Agree(field Field, a, b string) bool {
	switch field {
	case State, Effective, TargetPremium, Deductible, ProducerEmail:
		return strings.EqualFold(a, b)
	}
	short, long := keyWords(field, a), keyWords(field, b)
	if len(short) > len(long) {
		short, long = long, short
	}
	if field == ProducerContact { // Quill, Pat is Pat Quill.
		return len(short) > 0 && !slices.ContainsFunc(short, func(word string) bool { return !slices.Contains(long, word) })
	}
	return len(short) > 0 && slices.Equal(short, long[:len(short)])
}

// IsFuller reports whether a value says more than another that it agrees with.
func IsFuller(field Field, a, b string) bool {
	return len(keyWords(field, a)) > len(keyWords(field, b))
}

// keyWords gives the words of a name or an address, each in one spelling.
func keyWords(field Field, value string) (words []string) {
	if field == Address {
		if start, state, zip := splitAddress(value); state != "" {
			value = start + " " + state + " " + zip
		}
	}
	for _, word := range wordsOf(unpunctuated.Replace(value)) {
		if short, found := known().Spellings[word]; found {
			word = short
		}
		if word != "the" && word != "and" {
			words = append(words, word)
		}
	}
	return words
}

// unpunctuated makes one word of L.L.C. and of O'Neil.
var unpunctuated = strings.NewReplacer(". ", " ", ".", "", "'", "", "’", "")

// states gives the two letters of each state, by those and by its name, in lower case.
var states = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for _, choice := range tables.Word("quote", "state").Choices {
		codes[strings.ToLower(choice[0])], codes[strings.Join(wordsOf(choice[1]), " ")] = choice[0], choice[0]
	}
	return codes
})

func stateNamed(name string) string {
	return states()[strings.Join(wordsOf(unpunctuated.Replace(name)), " ")]
}

// readState reads OH, Ohio or Ohio (OH). It gives "" for several states.
func readState(written string) string {
	first, rest := written, ""
	if at := sign("after-state").FindStringIndex(written); at != nil {
		first, rest = written[:at[0]], written[at[1]:]
	}
	if sign("hedge").MatchString(rest) {
		return ""
	}
	return stateNamed(first)
}

// splitAddress finds the state and the ZIP code at the end of an address. The state is "" if it has none.
func splitAddress(address string) (start, state, zip string) {
	if ends := sign("address-end").FindAllStringSubmatchIndex(address, -1); ends != nil {
		if end := ends[len(ends)-1]; strings.Trim(address[end[1]:], ". ") == "" {
			address, zip = address[:end[0]], address[end[2]:end[3]]
		}
	}
	words := strings.Fields(address)
	const mostWordsInState = 3
	for count := min(mostWordsInState, len(words)-1); count > 0; count-- {
		at := len(words) - count
		name := strings.Join(words[at:], " ")
		// With no ZIP code, "12 Elm Ct" is not in Connecticut, nor "4 Mill Rd, Washington" in that state.
		isCode := len(name) == 2 && name == strings.ToUpper(name) && name != "CT" && name != "NE" && strings.Contains(address, ",")
		followsCity := strings.HasSuffix(words[at-1], ",") && strings.Count(address, ",") > 1
		if state := stateNamed(name); state != "" && (zip != "" || isCode || followsCity) {
			return strings.Join(words[:at], " "), state, zip
		}
	}
	return address, "", zip
}

func stateIn(address string) string {
	_, state, _ := splitAddress(address)
	return state
}

// readAddress gives an address on one line, without any words after its ZIP code, or "".
func readAddress(written string) string {
	const longestAddress = 160
	address := sign("between-address-lines").ReplaceAllString(written, ", ")
	for _, end := range sign("address-end").FindAllStringIndex(address, -1) {
		if stateIn(address[:end[1]]) != "" {
			if sign("hedge").MatchString(address[end[1]:]) || sign("aside").MatchString(address[end[1]:]) {
				return ""
			}
			address = address[:end[1]]
			break
		}
	}
	address = strings.Trim(address, " ,.")
	isWhole := stateIn(address) != "" && strings.ContainsAny(address, "0123456789")
	if len(address) > longestAddress || strings.ContainsAny(address, "@:?") {
		return ""
	}
	if !isWhole && (!sign("street").MatchString(address) || sign("no-name").MatchString(address)) {
		return ""
	}
	return address
}

// cutAddress parts a name from any address that follows it.
func cutAddress(written string) (name, address string) {
	if at := sign("address-start").FindStringSubmatchIndex(written); at != nil {
		if address := readAddress(written[at[2]:]); stateIn(address) != "" {
			return written[:at[0]], address
		}
	}
	return written, ""
}

// readName gives the name of a firm or a person without any remark after it, or "".
func readName(written string) string {
	const longestName, mostWords = 120, 14
	name := strings.Trim(sentences(written)[0], ` ,;"“”`)
	// The full stop of Inc. may also end the sentence.
	if at := sign("firm-then-sentence").FindStringSubmatchIndex(name + " "); at != nil && !sign("legal-end").MatchString(name) {
		name = name[:at[3]]
	}
	for _, at := range sign("after-name").FindAllStringIndex(name, -1) {
		rest := name[at[0]:]
		// What goes on to a legal form is still the name, as in Acme (USA) Inc.
		isInside := sign("legal-end").MatchString(rest) && !sign("legal-end").MatchString(name[:at[0]])
		if !isInside && !sign("rest-of-name").MatchString(rest) {
			if sign("hedge").MatchString(rest) {
				return ""
			}
			name = name[:at[0]]
			break
		}
	}
	name = strings.Trim(name, ` ,;"“”!`)
	if !sign("ends-abbreviated").MatchString(name) {
		name = strings.TrimSuffix(name, ".")
	}
	isFirm := sign("firm").MatchString(name)
	if len(name) > longestName || len(strings.Fields(name)) > mostWords || !isFirm && sign("no-name").MatchString(name) {
		return ""
	}
	if len(name) < 2 || !strings.ContainsFunc(name, unicode.IsLetter) || strings.Contains(name, " or ") {
		return ""
	}
	return name
}

// splitLenders parts a list of lenders. "Farmers and Merchants Bank" and "Ridge Bank, N.A." are one each.
func splitLenders(written string) (lenders []string) {
	start := 0
	for _, gap := range sign("between-lenders").FindAllStringIndex(written, mostValues) {
		before := written[start:gap[0]]
		entry, _, _ := strings.Cut(written[gap[1]:], ";")
		name, _, _ := strings.Cut(entry, ",")
		isAddress := stateIn("x "+entry) != "" && !sign("lender-word").MatchString(name)
		if isAddress || sign("rest-of-lender").MatchString(name) {
			continue
		}
		if written[gap[0]] == ';' || sign("lender-word").MatchString(before) && sign("lender-word").MatchString(name) {
			lenders, start = append(lenders, before), gap[1]
		}
	}
	return append(lenders, written[start:])
}

// readDay reads a date. One with no year is taken only if it falls shortly before or in the half year after the message was sent.
func readDay(written string, sent text.Date) text.Date {
	written = strings.NewReplacer("’", "", " of ", " ").Replace(written)
	if day, err := text.ReadDate(written); err == nil {
		return day
	}
	if sent == "" || len(wordsOf(written)) != 2 {
		return ""
	}
	const daysBefore, daysAfter = 30, 183
	for year := sent.Time().Year() - 1; year <= sent.Time().Year()+1; year++ {
		day, err := text.ReadDate(written + " " + strconv.Itoa(year))
		if err == nil && day >= sent.AddDays(-daysBefore) && day <= sent.AddDays(daysAfter) {
			return day
		}
	}
	return ""
}

// readEffective reads the day that a label's value starts with, which may be the first of a term.
func readEffective(written string, sent text.Date) string {
	at := sign("leading-date").FindStringSubmatchIndex(written)
	if at == nil {
		return ""
	}
	day := readDay(written[at[2]:at[3]], sent)
	rest, isTerm := afterTerm(day, written[at[1]:])
	if !isTerm || !standsAlone(rest, "date") {
		return ""
	}
	return string(day)
}

// afterTerm passes over the end of a term that follows its first day. Two days close together are a guess, and no term.
func afterTerm(first text.Date, following string) (rest string, ok bool) {
	const shortestTerm = 45
	end := sign("term-end").FindString(following)
	last := readDay(sign("date").FindString(end), first)
	return following[len(end):], last == "" || last == first || first.DaysUntil(last) >= shortestTerm
}

// readAmount reads the dollars that a label's value starts with.
func readAmount(written string) string {
	at := sign("leading-amount").FindStringSubmatchIndex(written)
	if at == nil {
		return ""
	}
	rest := written[at[1]:]
	ownWords := sign("same-clause").FindString(rest)
	isForOnePeril := sign("aside").MatchString(ownWords) && !sign("amount").MatchString(rest)
	if isForOnePeril || !standsAlone(rest, "amount") {
		return ""
	}
	return dollars(written[at[2]:at[3]])
}

// dollars gives plain digits, or "" for a figure that is too small or too fine to be a premium or a deductible.
func dollars(figure string) string {
	const least = 50
	amount, err := text.ReadNumber(strings.TrimLeft(figure, "USDusd "))
	if err != nil || amount.LessThan(decimal.NewFromInt(least)) || !amount.Equal(amount.Round(2)) {
		return ""
	}
	return amount.String()
}

// standsAlone reports whether the words after a date or an amount leave it certain. Any other of its kind must be marked as an aside.
func standsAlone(following, kind string) bool {
	if following == "" {
		return true
	}
	following = sentences("x0" + following)[0][len("x0"):]
	others := sign(kind).FindAllStringIndex(following, -1)
	asides := sign("aside").FindAllStringIndex(following, -1)
	isPast := sign("is-past").MatchString(following) && !sign("has-own-past").MatchString(following)
	if len(others) > len(asides) || isPast || sign("hedge").MatchString(following) {
		return false
	}
	return !sign("no-plain-figure").MatchString(following) || len(others) > 0 && strings.HasPrefix(strings.TrimSpace(following), "/")
}

// sentences cuts a text at the full stops that are no abbreviation's. It gives at least one.
func sentences(paragraph string) (all []string) {
	start := 0
	if strings.Contains(paragraph, ". ") || strings.ContainsAny(paragraph, "!?") {
		for _, at := range sign("sentence-end").FindAllStringSubmatchIndex(paragraph, -1) {
			stop, end := max(at[2], at[4]), max(at[3], at[5])
			const longestAbbreviation = 12
			if !sign("abbreviation").MatchString(paragraph[max(start, stop-longestAbbreviation):stop]) {
				all, start = append(all, paragraph[start:end]), end+1
			}
		}
	}
	return append(all, paragraph[start:])
}
