package facts

import (
	"cmp"
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/intake/mail"
)

// A noteReader reads one writer's part of a message, line by line. It keeps track of whom the lines at hand are about,
// so that a lender's or a broker's address is not taken for the insured's.
type noteReader struct {
	lines  []line
	at     int
	place  string
	writer mail.Address
	sent   text.Date

	// owner is whom a plain label such as "Address" speaks of: Insured, Lender, Producer, otherParty, or "" for no one yet.
	owner Field
	// isExpiring is set under a heading such as "Current policy", whose dates and amounts are not those that are asked for.
	isExpiring bool
	// isOtherLine says that such a heading is another line of business, such as "Auto", which has its own target too.
	isOtherLine bool
	// wantedColumn counts from the right of a table that sets what is asked for beside what is expiring, from 1. It is else 0.
	wantedColumn int
	hasAddress   bool

	found []Finding
	// prose has the paragraphs, with their wrapped lines joined.
	prose []string
	// remarks are the labels' values, which may go on to another fact: "3/1/27, with a $1,000 deductible".
	remarks []string
}

func (r *noteReader) read() {
	wrapped := false
	for ; r.at < len(r.lines); r.at++ {
		l := r.lines[r.at]
		if l.isBlank() {
			// In some mail every other line is blank, and so only a heading or prose ends what is expiring.
			r.isExpiring = r.isExpiring && r.isDoubleSpaced()
			wrapped = false
			continue
		}
		if r.readColumnHeadings(l) {
			continue
		}
		prose := l.prose
		if len(l.pairs) > 0 && !slices.ContainsFunc(l.pairs, func(p pair) bool { return slices.Contains(Fields, p.field) }) {
			prose = strings.ReplaceAll(l.text, "\t", ": ")
		}
		if l.isPlain() && !l.isListed {
			r.owner = ""
			r.isExpiring = r.isExpiring && !sign("request").MatchString(l.text)
		}
		continues := wrapped && l.isPlain() && !l.isListed
		switch {
		case prose == "" || r.isExpiring:
		case continues:
			r.prose[len(r.prose)-1] += " " + prose
		default:
			r.prose = append(r.prose, prose)
		}
		wrapped = prose != "" && !r.isExpiring && r.isWrapped()
		r.readPairs(l.pairs)
	}
	for _, paragraph := range slices.Concat(r.prose, r.remarks) {
		r.readPhrases(paragraph)
	}
}

// narrowestWrap is the shortest line that a mail program is taken to have wrapped.
const narrowestWrap = 55

// isWrapped reports whether the line at hand runs on into the next.
func (r *noteReader) isWrapped() bool {
	next := r.peek()
	return next.isPlain() && (len(r.lines[r.at].text) >= narrowestWrap || next.text[0] >= 'a' && next.text[0] <= 'z')
}

func (r *noteReader) isDoubleSpaced() bool {
	isBlank := func(at int) bool { return at < 0 || at >= len(r.lines) || r.lines[at].isBlank() }
	return isBlank(r.at-2) && isBlank(r.at+2)
}

// peek gives the next line, which may be blank.
func (r *noteReader) peek() line {
	if r.at+1 >= len(r.lines) {
		return line{}
	}
	return r.lines[r.at+1]
}

// following gives the next line that is not blank, if it has no label, and a function that passes over it.
func (r *noteReader) following() (next line, take func()) {
	for at := r.at + 1; at < min(r.at+3, len(r.lines)); at++ {
		l := r.lines[at]
		if l.isPlain() {
			return l, func() { r.at = at }
		}
		if !l.isBlank() {
			break
		}
	}
	return line{}, func() {}
}

// readColumnHeadings knows a row such as "Expiring, Requested".
func (r *noteReader) readColumnHeadings(l line) bool {
	cells := strings.Split(l.text, "\t")
	if len(cells) < 2 || strings.ContainsAny(l.text, ":$") || !slices.ContainsFunc(cells, sign("past-column").MatchString) {
		return false
	}
	at := slices.IndexFunc(cells, sign("wanted-column").MatchString)
	if at < 0 {
		return false
	}
	if labelOf(cells[at]).field == TargetPremium && len(wordsOf(cells[at])) != 1 {
		return false // "Target premium" is the label of a value, where "Target" alone heads a column.
	}
	r.wantedColumn = len(cells) - at
	return true
}

func (r *noteReader) readPairs(pairs []pair) {
	wasExpiring := r.isExpiring
	for i, p := range pairs {
		if r.wantedColumn > 0 && len(p.values) > 1 && len(p.values) >= r.wantedColumn {
			p.values = p.values[len(p.values)-r.wantedColumn:][:1]
		}
		isLast := i == len(pairs)-1
		isHeading := len(pairs) == 1 && len(p.values) == 0
		switch {
		case p.field == expiring:
			r.isExpiring, wasExpiring = true, wasExpiring || isHeading
			r.isOtherLine = sign("other-line").MatchString(p.written)
		case isHeading && (p.field == "" || p.field == Insured):
			r.isExpiring, wasExpiring = false, false
			fallthrough
		default:
			r.readPair(p, isLast)
		}
	}
	r.isExpiring = wasExpiring
}

// readPair reads one label's value. The last of a line may go on in the lines below.
func (r *noteReader) readPair(p pair, isLast bool) {
	if p.field == partName && r.owner != "" && r.isUnderHeading() {
		p.label = label{field: r.owner}
	}
	if p.field == partName && r.owner == "" && r.headsTheFacts(p.value()) {
		p.label = label{field: Insured, isWeak: true}
	}
	if p.isPlain && p.field == Address && r.isUnderOtherPlace() {
		r.owner = otherParty
	}
	if p.isPlain && !r.isAboutInsured() && !(p.field == State && r.isStateOfRisk()) {
		r.readLendersAddress(p, isLast)
		return
	}
	if len(p.values) == 0 && isLast && slices.Contains(Fields, p.field) {
		if next, take := r.following(); r.mayBeValue(p.field, next) {
			p.values = []string{next.text}
			take()
		}
	}
	switch p.field {
	case Insured, Lender, Producer, otherParty:
		r.owner = p.field
	case Effective, TargetPremium, Deductible:
		r.owner = Insured
	}
	if !slices.Contains(Fields, p.field) || sign("nothing").MatchString(p.value()) && !sign("firm").MatchString(p.value()) {
		if p.field == Lender && len(p.values) > 0 {
			r.owner = Insured
		}
		return
	}
	if !r.isExpiring && p.field != Lender && p.field != Producer {
		r.remarks = append(r.remarks, p.value())
	}
	switch p.field {
	case Insured:
		r.readInsured(p, isLast)
	case Address:
		// A second address that stands apart may be in a signature.
		if !p.isPlain || !r.hasAddress || r.at > 0 && len(r.lines[r.at-1].pairs) > 0 {
			p.values = []string{r.wholeAddress(p, isLast)}
			r.add(p, readAddress(p.value()))
			r.hasAddress = r.hasAddress || !p.isWeak
		}
	case State:
		if len(p.values) == 2 && stateNamed(p.values[1]) == "" { // The second cell is a remark.
			p.values = []string{p.values[0] + " (" + p.values[1] + ")"}
		}
		r.add(p, readState(p.value()))
	case Lender:
		r.readLenders(p, isLast)
	case Producer:
		r.readProducer(p)
	case Effective:
		if !r.isExpiring {
			r.add(p, readEffective(p.value(), r.sent))
		}
	default:
		if !r.isExpiring || p.field == TargetPremium && !r.isOtherLine {
			r.add(p, readAmount(p.value()))
		}
	}
}

// mayBeValue reports whether a line belongs to a label that stands alone above it, which may also have been left empty.
func (r *noteReader) mayBeValue(field Field, next line) bool {
	if next.text == "" || isSentence(next.text) {
		return false
	}
	if field != Insured && field != Lender && field != Producer {
		return true
	}
	isFirm := sign("lender-word").MatchString(next.text)
	return isFirm || sign("starts-with-name").MatchString(next.text) && (field != Lender || r.peek().text == next.text)
}

// isStateOfRisk reports whether a state that follows a lender or the producer is no part of their address.
func (r *noteReader) isStateOfRisk() bool {
	above := r.before(1)
	if len(above) == 0 || len(above[0].pairs) == 0 || above[0].pairs[0].field != r.owner {
		return false
	}
	return r.owner == Lender || r.owner == Producer && slices.ContainsFunc(nonBlank(r.lines[r.at:], 3), line.givesRiskFact)
}

func (r *noteReader) add(p pair, value string) {
	if value != "" || !p.isWeak {
		r.found = append(r.found, Finding{Field: p.field, Value: value, Place: r.place, Words: cited(p.words()), isWeak: p.isWeak})
	}
}

// cited shortens the words that a fact came from.
func cited(words string) string {
	const longest = 200
	return text.ClippedTo(words, longest)
}

// before gives the lines with words above the one at hand, the nearest first.
func (r *noteReader) before(most int) []line {
	above := slices.Clone(r.lines[max(0, r.at-2*most):r.at])
	slices.Reverse(above)
	return nonBlank(above, most)
}

// isUnderHeading reports whether the line above is a label alone.
func (r *noteReader) isUnderHeading() bool {
	above := r.before(1)
	return len(above) == 1 && len(above[0].pairs) == 1 && len(above[0].pairs[0].values) == 0
}

// isUnderOtherPlace reports whether the line directly above starts as "Garaging location" or "Project owner:" does.
func (r *noteReader) isUnderOtherPlace() bool {
	if r.at == 0 {
		return false
	}
	above := r.lines[r.at-1].text
	return sign("other-place").MatchString(above) && !isSentence(above) && !strings.ContainsAny(above, "$")
}

// headsTheFacts reports whether a bare "Name" or "Company" is a firm outside insurance, with facts of the risk below it.
func (r *noteReader) headsTheFacts(name string) bool {
	const near = 4
	return sign("firm").MatchString(name) && isOutsideFirm(name, r.writer) &&
		slices.ContainsFunc(nonBlank(r.lines[r.at:], near), line.givesRiskFact)
}

// isAboutInsured reports whether a plain label speaks of the insured. Where nothing says whose it is, it must not stand in a letterhead.
func (r *noteReader) isAboutInsured() bool {
	const near = 3
	above, below := r.before(near), nonBlank(r.lines[r.at:], near)
	switch {
	case r.owner != "" && r.owner != Insured:
		return false
	case r.owner == "" && slices.ContainsFunc(above, isLetterhead):
		return false
	case slices.ContainsFunc(below, line.givesRiskFact):
		return true
	case r.owner == Insured:
		// After a gap, lines with a telephone number may be a signature that has no name.
		followsName := len(above) > 0 && slices.Contains(above[0].riskFacts(), Insured)
		isApart := r.at > 0 && r.lines[r.at-1].isBlank() && !followsName
		return !isApart || !slices.ContainsFunc(below, isLetterhead)
	}
	isName := func(l line) bool {
		hasFigure := sign("date").MatchString(l.text) || strings.Contains(l.text, "$")
		return l.isPlain() && !hasFigure && !isSentence(l.text) && !strings.ContainsAny(l.text[len(l.text)-1:], ".,:!?")
	}
	// Below a name that is not known to be the insured's, it may be anyone's.
	if len(above) > 0 && isName(above[0]) && (len(r.found) > 0 || !sign("legal-end").MatchString(above[0].text)) {
		return false
	}
	return !slices.ContainsFunc(below, isLetterhead)
}

func isLetterhead(l line) bool { return !isSentence(l.text) && sign("letterhead").MatchString(l.text) }

func (r *noteReader) readInsured(p pair, isLast bool) {
	written, address := cutAddress(strings.Join(p.values, "; "))
	next, take := r.following()
	if isLast && r.isWrapped() && address == "" && !sign("legal-end").MatchString(written) {
		if sign("legal-end").MatchString(next.text) && !isSentence(next.text) {
			written += " " + next.text
			p.values = []string{written}
			take()
		}
	}
	name := readName(written)
	if p.isWeak && (!sign("only-name").MatchString(name) || strings.ContainsAny(name, "0123456789")) {
		return
	}
	r.add(p, name)
	r.hasAddress = false
	next, take = r.following()
	isApart := r.peek().isBlank() && slices.ContainsFunc(nonBlank(r.lines[r.at+1:], 4), isLetterhead)
	if isLast && address == "" && !isApart && sign("street").MatchString(next.text) && !isSentence(next.text) {
		take()
		p.values = []string{name, r.wholeAddress(pair{values: []string{next.text}}, true)}
		address = readAddress(p.values[1])
	}
	if stateIn(address) != "" {
		p.field = Address
		r.add(p, address)
	}
}

// wholeAddress joins to an address the lines below that complete it, whether they have labels or not.
func (r *noteReader) wholeAddress(p pair, isLast bool) string {
	const mostLines = 3
	address := p.value()
	isWhole := func(address string) bool {
		_, state, zip := splitAddress(readAddress(address))
		return state != "" && zip != ""
	}
	start, longer := r.at, address
	for range mostLines {
		next, take := r.following()
		if !isLast || isWhole(longer) || next.text == "" || isSentence(next.text) {
			break
		}
		gap := ", "
		if len(r.lines[r.at].text) >= narrowestWrap && !strings.HasSuffix(longer, ",") {
			gap = " "
		}
		longer = strings.TrimSuffix(longer, ",") + gap + next.text
		take()
		if stateIn(readAddress(longer)) != "" {
			address, start = longer, r.at
		}
	}
	r.at = start
	if isWhole(address) || stateIn(address) != "" {
		return address
	}
	return r.withLabelledParts(address)
}

// withLabelledParts completes a street with the city, state and ZIP code whose labels follow it.
func (r *noteReader) withLabelledParts(street string) string {
	const mostLines = 5
	parts := map[Field]string{}
	for _, l := range nonBlank(r.lines[r.at:], mostLines) {
		if slices.ContainsFunc(l.pairs, func(p pair) bool { return p.field == Lender || p.field == Producer || p.field == otherParty }) {
			break
		}
		for _, p := range l.pairs {
			parts[p.field] = cmp.Or(parts[p.field], p.value())
		}
	}
	if parts[partCity] == "" {
		return street
	}
	if stateIn(street+", "+parts[partCity]) != "" {
		parts[State] = ""
	}
	return joinAddress(street, parts[partCity], strings.TrimSpace(parts[State]+" "+parts[partZIP]))
}

func joinAddress(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// readLenders reads those after a label, and any that are listed below it.
func (r *noteReader) readLenders(p pair, isLast bool) {
	for written := strings.Join(p.values, "; "); ; {
		if isLast && r.isWrapped() && sign("unfinished-name").MatchString(written) {
			next, take := r.following()
			written += " " + next.text
			p.values = []string{written}
			take()
		}
		for _, lender := range splitLenders(written) {
			name, address := cutAddress(lender)
			r.add(p, readName(name))
			r.found[len(r.found)-1].Address = address
		}
		next, take := r.following()
		if !isLast || next.text == "" {
			return
		}
		isLikeLast := next.isListed && r.lines[r.at].isListed && r.lines[r.at].isPlain()
		isLender := r.peek().text == next.text && sign("lender-word").MatchString(next.text) && !sign("letterhead").MatchString(next.text)
		switch {
		case sign("street").MatchString(next.text) && !isSentence(next.text) && !isLender:
			take()
			r.found[len(r.found)-1].Address = readAddress(r.wholeAddress(pair{values: []string{next.text}}, true))
			return
		case !isLikeLast && (!isLender || isSentence(next.text)):
			return
		}
		take()
		written, p.values = next.text, []string{next.text}
	}
}

func (r *noteReader) readLendersAddress(p pair, isLast bool) {
	last := len(r.found) - 1
	if p.field == Address && r.owner == Lender && last >= 0 && r.found[last].Field == Lender && r.found[last].Address == "" {
		r.found[last].Address = readAddress(r.wholeAddress(p, isLast))
	}
}

// readProducer knows that "Producer" and "Broker" may name a person, where the firm is wanted.
func (r *noteReader) readProducer(p pair) {
	written, _ := cutAddress(strings.Join(p.values, "; "))
	namesFirm := sign("producer-word").MatchString
	if gap := sign("between-person-and-firm").FindStringIndex(written); gap != nil {
		if person, firm := written[:gap[0]], written[gap[1]:]; !namesFirm(person) && namesFirm(firm) && len(wordsOf(firm)) > 1 {
			written = strings.TrimSuffix(firm, ")")
		}
	}
	name := readName(written)
	isFirm := namesFirm(name) || namesFirm(p.written) && !strings.EqualFold(p.written, "broker")
	if !isFirm && (p.isWeak || Agree(ProducerContact, name, r.writer.Name)) {
		return
	}
	p.isWeak = p.isWeak || !isFirm
	r.add(p, name)
}
