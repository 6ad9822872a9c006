package engine

import (
	"fmt"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

func (s *Scope) find(list *[]Finding, key, format string, details ...any) *Finding {
	*list = append(*list, Finding{Field: s.Path(key), Rule: s.Rule, Message: fmt.Sprintf(format, details...)})
	return &(*list)[len(*list)-1]
}

func (s *Scope) Problem(key, format string, details ...any) *Finding {
	if s.InForce.excuses(fmt.Sprintf(format, details...)) {
		return s.Notice(key, format, details...)
	}
	return s.find(&s.Result.Problems, key, format, details...)
}

func (s *Scope) Notice(key, format string, details ...any) *Finding {
	return s.find(&s.Result.Notices, key, format, details...)
}

// Refer records a referral. Its message must hold the figures that an approval is to cover.
func (s *Scope) Refer(key, format string, details ...any) *Finding {
	return s.find(&s.Result.Referrals, key, format, details...)
}

// Unfinished records what does not stop a premium, but stops finalizing.
func (s *Scope) Unfinished(key, format string, details ...any) {
	if s.Recording() {
		s.find(&s.Result.Unfinished, key, format, details...).Missing = true
	}
}

// Missing reports a field that is needed and empty. The rest of the sentence says why, or what is allowed.
func (s *Scope) Missing(key, rest string) *Finding {
	finding := s.Problem(key, "%s is needed%s", s.Label(key), rest)
	finding.Missing = true
	return finding
}

// Require reports a field as missing if it is.
func (s *Scope) Require(key, why string) {
	if !s.Has(key) {
		s.Missing(key, why)
	}
}

// wrong reports a value that a field cannot hold.
func (s *Scope) wrong(key string, value *quote.Value, fault string) *Finding {
	return s.Problem(key, "%s: %s %s", s.Label(key), value.Cited(), fault)
}

// SetAside leaves a field out of the rating, and out of the quote when it is tidied.
func (s *Scope) SetAside(key string) {
	if s.Take(key) != nil {
		s.Result.tidying = append(s.Result.tidying, quote.Edit{Path: s.Path(key)})
	}
}

// Assume writes an assumed answer into the quote when it is tidied.
func (s *Scope) Assume(key, text string) {
	s.Result.tidying = append(s.Result.tidying, quote.Edit{Path: s.Path(key), Value: quote.Text(text)})
}

// closeAll checks every object that was opened for fields that nobody asked for.
func (s *worksheet) closeAll() {
	s.Rule = ""
	if s.AlreadyChecked {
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

// allAsked reports whether a small object has been asked for each of its fields.
func (s *Scope) allAsked() bool {
	fields := len(s.Value.Keys())
	return fields <= usedBits && s.used+1 == 1<<fields
}

func (s *Scope) close() {
	if s.allAsked() {
		return
	}
	for i, key := range s.Value.Keys() {
		if s.used&(1<<i) == 0 && !s.usedLater[laterField{s, i}] {
			s.reportUnasked(key)
		}
	}
}

func (s *Scope) reportUnasked(key string) {
	if strings.HasSuffix(key, quote.ReasonSuffix+quote.GivenForSuffix) {
		return // Any reason may have one, and asking for each would slow every rating.
	}
	path := quote.Join(s.Path(""), key)
	base := strings.TrimSuffix(key, "_reason")
	ours := s.Class.Wording(s.Topic+base) != nil
	message := fmt.Sprintf("The field %s does not apply here", quote.Text(key).Cited())
	switch {
	case ours && s.ChoiceMissing:
		return
	case ours && s.Lenient:
		s.SetAside(key)
		return
	case ours:
	case s.classes.anyHas(s.Topic + base):
		message = fmt.Sprintf("The field %s does not apply to %s", quote.Text(key).Cited(), s.Class.Name())
	default:
		s.foundUnknownField = true
		message = "There is no field " + quote.Text(key).Cited()
		if near := text.Nearest(key, s.Asked[s.Class.ID+s.Topic]); near != "" {
			message += fmt.Sprintf("; the nearest is %q", near)
		}
	}
	problem := Finding{Field: path, Message: message, Unasked: true, Fix: FixBySetting("remove it", path, nil)}
	s.Result.Problems = append(s.Result.Problems, problem)
}
