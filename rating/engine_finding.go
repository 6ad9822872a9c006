package rating

import (
	"fmt"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

func (s *scope) find(list *[]Finding, key, format string, details ...any) *Finding {
	*list = append(*list, Finding{Field: s.path(key), Rule: s.rule, Message: fmt.Sprintf(format, details...)})
	return &(*list)[len(*list)-1]
}

func (s *scope) problem(key, format string, details ...any) *Finding {
	if s.inForce.excuses(fmt.Sprintf(format, details...)) {
		return s.notice(key, format, details...)
	}
	return s.find(&s.result.Problems, key, format, details...)
}

func (s *scope) notice(key, format string, details ...any) *Finding {
	return s.find(&s.result.Notices, key, format, details...)
}

// refer records a referral. Its message must hold the figures that an approval is to cover.
func (s *scope) refer(key, format string, details ...any) *Finding {
	return s.find(&s.result.Referrals, key, format, details...)
}

// unfinished records what does not stop a premium, but stops finalizing.
func (s *scope) unfinished(key, format string, details ...any) {
	if s.recording() {
		s.find(&s.result.Unfinished, key, format, details...).Missing = true
	}
}

// missing reports a field that is needed and empty. The rest of the sentence says why, or what is allowed.
func (s *scope) missing(key, rest string) *Finding {
	finding := s.problem(key, "%s is needed%s", s.label(key), rest)
	finding.Missing = true
	return finding
}

// require reports a field as missing if it is.
func (s *scope) require(key, why string) {
	if !s.has(key) {
		s.missing(key, why)
	}
}

// wrong reports a value that a field cannot hold.
func (s *scope) wrong(key string, value *quote.Value, fault string) *Finding {
	return s.problem(key, "%s: %s %s", s.label(key), cited(value), fault)
}

// cited writes a value for a message, short and harmless.
func cited(value *quote.Value) string {
	text := []rune(text.Harmless(value.String()))
	if len(text) > 40 {
		text = append(text[:39], '…')
	}
	switch value.Kind() {
	case quote.IsObject:
		return "a group of fields"
	case quote.IsList:
		return "a list"
	case quote.IsText:
		return `"` + string(text) + `"`
	}
	return string(text)
}

// setAside leaves a field out of the rating, and out of the quote when it is tidied.
func (s *scope) setAside(key string) {
	if s.take(key) != nil {
		s.result.tidying = append(s.result.tidying, quote.Edit{Path: s.path(key)})
	}
}

// assume writes an assumed answer into the quote when it is tidied.
func (s *scope) assume(key, text string) {
	s.result.tidying = append(s.result.tidying, quote.Edit{Path: s.path(key), Value: quote.Text(text)})
}

// closeAll checks every object that was opened for fields that nobody asked for.
func (s *worksheet) closeAll() {
	s.rule = ""
	if s.checked {
		s.opened, s.lists = nil, nil
	}
	for _, rows := range s.lists {
		for i := range rows {
			rows[i].close()
		}
	}
	for _, opened := range s.opened {
		opened.close()
	}
	s.opened, s.lists = s.opened[:0], s.room.lists[:0]
}

func (s *scope) close() {
	if s.used+1 == 1<<len(s.value.Keys()) {
		return
	}
	for i, key := range s.value.Keys() {
		if s.used&(1<<i) == 0 {
			s.stray(key)
		}
	}
}

func (s *scope) stray(key string) {
	if strings.HasSuffix(key, reasonSuffix+givenForSuffix) {
		return // Any reason may have one, and asking for each would slow every rating.
	}
	path := quote.Join(s.path(""), key)
	base := strings.TrimSuffix(key, "_reason")
	ours := s.class.wording(s.topic+base) != nil
	message := fmt.Sprintf("The field %s does not apply here", cited(quote.Text(key)))
	switch {
	case ours && s.unsure:
		return
	case ours && s.Lenient:
		s.setAside(key)
		return
	case ours:
	case anyClassHas(s.topic + base):
		message = fmt.Sprintf("The field %s does not apply to %s", cited(quote.Text(key)), s.class.name())
	default:
		s.strayed = true
		message = "There is no field " + cited(quote.Text(key))
		if near := text.Nearest(key, s.asked[s.class.id+s.topic]); near != "" {
			message += fmt.Sprintf("; the nearest is %q", near)
		}
	}
	s.result.Problems = append(s.result.Problems, Finding{Field: path, Message: message, Mend: setting("remove it", path, nil)})
}
