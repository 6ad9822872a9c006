package rating

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// text reads free text. A number will do, as for a model or a serial.
func (s *scope) text(key string) string {
	value := s.take(key)
	if kind := value.Kind(); kind != quote.Absent && kind != quote.IsText && kind != quote.IsNumber {
		s.wrong(key, value, "should be text in double quotes")
	} else if words := value.String(); len(words) > quote.MaxText && utf8.RuneCountInString(words) > quote.MaxText {
		s.wrong(key, value, "is too long; the most is "+text.Counted(quote.MaxText, "character"))
	}
	if s.showing() {
		s.show(s.field(key, Text), key)
	}
	return strings.TrimSpace(value.String())
}

// note is text for a field that no step reads. A long schedule has thousands of them.
func (s *scope) note(key string) {
	if s.checked {
		return
	}
	if value := s.take(key); s.showing() || value != nil && (value.Kind() > quote.IsNumber || len(value.String()) > quote.MaxText) {
		s.text(key)
	}
}

// reason reads the text that justifies a departure. It is asked only when there is one to justify.
func (s *scope) reason(key, wording string, needed bool, what string) {
	if !needed || !s.recording() {
		s.offForm(func() { s.note(key) })
		return
	}
	given := ""
	if s.offForm(func() { given = s.text(key) }); given == "" {
		s.unfinished(key, "%s needs a reason", what)
	}
	if s.showing() {
		field, words := s.field(key, Text), s.class.wording(wording)
		field.Label, field.Help = words.Label, words.Help
		field.Minor = field.Minor || s.within != nil
		s.show(field, key)
	}
}

// passOverReason reads a pick's reason where none is needed, without putting it on the form.
func (s *scope) passOverReason(key string) {
	if s.asked != nil || s.has(key+reasonSuffix) { // Asking first spares most picks an allocation.
		s.reason(key+reasonSuffix, "reason", false, "")
	}
}

// offForm reads fields without putting them on the form.
func (s *scope) offForm(read func()) {
	hidden := s.hidden
	s.hidden = true
	read()
	s.hidden = hidden
}

func (s *scope) flag(key string) bool {
	value := s.take(key)
	if value != nil && value.Kind() != quote.IsFlag {
		s.wrong(key, value, "should be true or false, without quotes")
	}
	set := value.Kind() == quote.IsFlag && value.String() == "true"
	if s.showing() {
		field := s.field(key, Flag)
		if field.Value, field.Shown = "", ""; set {
			field.Value, field.Shown = "true", "Yes"
		}
		s.show(field, key)
	}
	return set
}

// choices lists the answers that a field's wording gives.
func (s *scope) choices(key string) []Choice { return s.class.choices(s.topic + key) }

// choice reads one of the answers in a field's wording. With no fallback it is required.
// It gives "" when there is no valid answer.
func (s *scope) choice(key, fallback string) string {
	return s.oneOf(key, OneOf, s.choices(key), fallback, fallback == "")
}

func (s *scope) oneOf(key string, kind Kind, choices []Choice, fallback string, needed bool) string {
	if at := s.position(key, kind, choices, fallback, needed); at >= 0 {
		return choices[at].Value
	}
	return ""
}

// position reads an answer and gives its place among the choices, or -1.
func (s *scope) position(key string, kind Kind, choices []Choice, fallback string, needed bool) int {
	value := s.take(key)
	answer := fallback
	if value != nil {
		answer = value.String()
		if figure := value.Numeral(); figure.Fault == quote.Exact && figure.Places == 0 && !figure.Percent {
			answer = strconv.FormatInt(figure.Units, 10)
		}
	}
	at := indexOf(choices, answer)
	switch {
	case at >= 0:
	case value != nil:
		s.wrong(key, value, "is not offered"+offer(kind, choices, answer))
	case needed:
		s.missing(key, offer(kind, choices, ""))
	}
	if s.showing() {
		field := s.field(key, kind)
		if field.Choices, field.Default = choices, fallback; at >= 0 {
			if field.Shown = choices[at].Label; value != nil {
				field.Value = choices[at].Value
			}
		}
		s.show(field, key)
	}
	return at
}

func indexOf(choices []Choice, answer string) int {
	answer = strings.TrimSpace(answer)
	for i := range choices {
		if value := choices[i].Value; len(value) == len(answer) && (value == answer || strings.EqualFold(value, answer)) {
			return i
		}
	}
	return -1
}

// offer ends a message with what is allowed: all of a short list, or the nearest of a long one.
func offer(kind Kind, choices []Choice, given string) string {
	values := make([]string, len(choices))
	for i, choice := range choices {
		values[i] = choice.Value
	}
	switch {
	case kind != Lookup || len(values) <= 16:
		return "; choose " + text.Either(values)
	case given == "":
		return ""
	}
	return `; the nearest name is "` + text.Nearest(given, values) + `"`
}
