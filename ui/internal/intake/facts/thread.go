package facts

import (
	"slices"
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/intake/mail"
)

// maxText is how many bytes of a message's text are searched for facts. Facts come at the top, and a pattern is slow.
const maxText = 100 << 10

// A statement is what one writer said.
type statement struct {
	found []Finding
	// isReply says that it overrules those after it, and doubts are what it seems to change besides.
	isReply bool
	doubts  []Finding
	// corrects says that it has words such as "wrong" or "the rest stands".
	corrects bool
}

// InMessages finds the facts in messages that came together, and in those attached to them.
func InMessages(messages []*mail.Message) (found []Finding) {
	for _, thread := range threads(messages) {
		found = slices.Concat(found, inThread(thread, ""), sender(thread[0].Original()))
	}
	return found
}

// threads puts each message with those that it answers, the newest first.
func threads(messages []*mail.Message) (all [][]*mail.Message) {
	messages = slices.Clone(messages)
	slices.SortStableFunc(messages, func(a, b *mail.Message) int { return b.Date.Compare(a.Date) })
	for _, m := range messages {
		if at := slices.IndexFunc(all, func(thread []*mail.Message) bool { return thread[0].Answers(m.Header) }); at >= 0 {
			all[at] = append(all[at], m)
		} else {
			all = append(all, []*mail.Message{m})
		}
	}
	return all
}

// inThread reads messages as if each quoted the next.
func inThread(thread []*mail.Message, kind string) []Finding {
	var statements []statement
	for _, m := range thread {
		statements = append(statements, statementsOf(m, kind)...)
	}
	return overruled(statements)
}

// sender gives the producer's contact and address.
func sender(header mail.Header) (found []Finding) {
	from := header.From
	words := strings.TrimSpace(from.Name + " <" + from.Email + ">")
	if from.Email != "" && from.Name != "" {
		found = append(found, Finding{Field: ProducerContact, Value: from.Name, Place: "the sender", Words: words})
	}
	if from.Email != "" {
		found = append(found, Finding{Field: ProducerEmail, Value: from.Email, Place: "the sender", Words: words})
	}
	return found
}

// statementsOf reads a message's own words, then each that it quotes, its subject, and those attached to it.
// Kind is "" or "attached ".
func statementsOf(m *mail.Message, kind string) (statements []statement) {
	sent := text.DateOf(m.Date)
	room := maxText
	subjects := map[string]bool{}
	for _, attached := range m.Attached {
		subjects[mail.Topic(attached.Subject)] = true // It is read with that message, which may overrule it.
	}
	var fromSubjects []Finding
	isBelowOutsider := false
	for i, note := range m.Notes() {
		place := "the " + kind + "message"
		if i > 0 {
			place = "the earlier message"
		}
		if topic := mail.Topic(note.Subject); !subjects[topic] {
			subjects[topic] = true
			fromSubjects = append(fromSubjects, inSubject(topic, note.From, sent)...)
		}
		// What our own side asked or offered, and the broker quotes, is not the broker's word.
		isOurs := m.IsOurs(note.From) && !mail.IsPublic(note.From.Domain())
		if isOurs && isBelowOutsider {
			continue
		}
		isBelowOutsider = isBelowOutsider || !isOurs
		lines := note.Lines
		for at, text := range lines {
			room -= len(text) + 1
			if room < 0 {
				lines = lines[:at]
				break
			}
		}
		r := &noteReader{lines: withoutSignature(parseLines(lines), note.From), place: place, writer: note.From, sent: sent}
		r.read()
		said := statement{found: r.found, isReply: note.IsReply}
		if note.IsReply {
			said.doubts = r.corrections()
			said.corrects = slices.ContainsFunc(r.lines, func(l line) bool {
				return sign("apology").MatchString(l.text) || sign("correction").MatchString(l.text) ||
					sign("no-correction").MatchString(l.text)
			})
		}
		statements = append(statements, said)
	}
	// A thread keeps the subject that its first message had.
	statements = append(statements, statement{found: fromSubjects})
	for _, thread := range threads(m.Attached) {
		statements = append(statements, statement{found: inThread(thread, "attached ")})
	}
	return statements
}

// inSubject reads each part of a subject. A firm's name that stands alone in it is taken for the insured, if nothing else gives one.
func inSubject(subject string, writer mail.Address, sent text.Date) (found []Finding) {
	r := &noteReader{place: "the subject", sent: sent}
	for _, part := range sign("between-subject-parts").Split(subject, mostValues) {
		if l := parseLine(part); slices.ContainsFunc(l.pairs, func(p pair) bool { return len(p.values) > 0 && p.field != "" }) {
			r.lines = append(r.lines, l, line{})
			continue
		}
		r.prose = append(r.prose, part)
		name := sign("subject-opening").ReplaceAllString(part, "")
		name = sign("starts-with-firm").FindString(name)
		name = strings.TrimRight(name, " ,")
		if name != "" && isOutsideFirm(name, writer) && !sign("no-firm").MatchString(name) {
			found = append(found, Finding{Field: Insured, Value: name, Place: r.place, Words: cited(subject), isWeak: true})
		}
	}
	r.read()
	return append(slices.DeleteFunc(r.found, func(f Finding) bool { return f.Value == "" }), found...)
}

// isOutsideFirm reports whether a name is neither the writer's own nor that of an insurer, a broker or a bank.
func isOutsideFirm(name string, writer mail.Address) bool {
	return !sign("other-firm").MatchString(name) && !isWritersFirm(wordsOf(name), writer)
}

// overruled gives the findings of a thread, the newest first, less those that a later reply contradicts.
func overruled(thread []statement) (standing []Finding) {
	rulings := map[Field][]Finding{}
	var newAccount string
	for _, said := range thread {
		// A broker may start a new account by answering an old one's message.
		insured := insuredIn(said.found)
		if insured != "" && newAccount != "" && !startAlike(insured, newAccount) {
			break
		}
		if said.isReply && !said.corrects && len(rulings[Insured]) == 0 {
			newAccount = insured
		}
		for _, finding := range said.found {
			later := rulings[finding.Field]
			agrees := func(ruling Finding) bool { return Agree(finding.Field, ruling.Value, finding.Value) }
			if len(later) == 0 || slices.ContainsFunc(later, agrees) {
				standing = append(standing, finding)
			}
		}
		if !said.isReply {
			continue
		}
		own := map[Field][]Finding{}
		for _, finding := range slices.Concat(said.found, said.doubts) {
			isAdded := finding.Field == Lender && sign("addition").MatchString(finding.Words)
			if !finding.isWeak && !isAdded && len(own[finding.Field]) < mostValues {
				own[finding.Field] = append(own[finding.Field], finding)
			}
		}
		for _, doubt := range said.doubts {
			if len(rulings[doubt.Field]) == 0 {
				standing = append(standing, doubt)
			}
		}
		for field, findings := range own {
			if len(rulings[field]) == 0 {
				rulings[field] = findings
			}
		}
	}
	return standing
}

func insuredIn(found []Finding) string {
	if at := slices.IndexFunc(found, func(f Finding) bool { return f.Field == Insured && !f.isWeak }); at >= 0 {
		return found[at].Value
	}
	return ""
}

// startAlike tells a name that was spelt anew from another firm's.
func startAlike(a, b string) bool {
	start := func(name string) string {
		letters := strings.Join(keyWords(Insured, name), "")
		return letters[:min(len(letters), 3)]
	}
	return start(a) == start(b)
}
