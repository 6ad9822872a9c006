package facts

import (
	"strings"

	"loadline/ui/internal/intake/mail"
)

// classWords point to any of some classes that write the same thing.
type classWords struct {
	IDs   []string
	Words []string
	// Machines says that a schedule of machines points to them too.
	Machines bool
}

// A Suggestion is the classes that a submission may be for, the likeliest first, and why.
type Suggestion struct {
	IDs    []string
	Source string
}

// SuggestClass goes by the subject, then the text, and by whether a schedule lists machines. It gives none where two are as likely.
// Names has the name of each class that a company wrote itself, by its ID.
func SuggestClass(messages []*mail.Message, machinesIn string, names map[string]string) (best Suggestion) {
	const subjectPoints, machinePoints, textPoints = 6, 3, 2
	var subject, body strings.Builder
	for _, m := range messages {
		subject.WriteString(m.Subject + " x ")
		for _, note := range m.Notes() {
			if body.Len() < maxText {
				body.WriteString(ownWords(note) + " x ")
			}
		}
	}
	spaced := func(text string) string { return " " + strings.Join(wordsOf(text), " ") + " " }
	places := []struct {
		name, words string
		points      int
	}{{"the subject", spaced(subject.String()), subjectPoints}, {"the message", spaced(body.String()), textPoints}}

	candidates := append([]classWords{}, known().Classes...)
	for id, name := range names {
		candidates = append(candidates, classWords{IDs: []string{id}, Words: []string{strings.TrimSpace(spaced(name))}})
	}
	most := 0
	for _, class := range candidates {
		points, source := 0, ""
		for _, place := range places {
			for _, phrase := range class.Words {
				if strings.Contains(place.words, " "+phrase+" ") {
					if points == 0 {
						source = Finding{Place: place.name, Words: strings.ReplaceAll(phrase, " s ", "'s ")}.Source()
					}
					points += place.points
					break
				}
			}
		}
		if class.Machines && machinesIn != "" {
			if points == 0 {
				source = "the machines in " + machinesIn
			}
			points += machinePoints
		}
		if points > most {
			best, most = Suggestion{class.IDs, source}, points
		} else if points == most {
			best = Suggestion{}
		}
	}
	return best
}

// ownWords is the start of a note, down to where its writer signs. A signature may list every class that an agency writes.
func ownWords(note mail.Note) string {
	const mostLines = 60
	var words []string
	for i, text := range note.Lines[:min(len(note.Lines), mostLines)] {
		if i > 0 && (text == "--" || namesWriter(line{text: text}, note.From)) {
			break
		}
		words = append(words, text[:min(len(text), maxText/mostLines)])
	}
	return strings.Join(words, " ")
}
