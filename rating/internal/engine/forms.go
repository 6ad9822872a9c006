package engine

import (
	"slices"
	"strings"

	"loadline/rating/quote"
)

// A coverage's forms are those that the tables list for its class, those that its steps attach, and those that it adds.

// FormsKey is the field of a coverage that adds forms.
const FormsKey = "forms"

// Attach lists on the papers the forms of one row of the class's forms table.
func (s *worksheet) Attach(key string) {
	if s.Recording() {
		s.Coverage.Forms = append(s.Coverage.Forms, s.Words("forms", key)...)
	}
}

// listForms asks for the forms that the coverage adds, and puts all of its forms in order, each once.
func (s *Scope) listForms() {
	s.texts(FormsKey, "; ")
	if !s.Recording() {
		return
	}
	always, added := s.Tables.Forms(s.Class.ID), quote.SplitEntries(s.Value.Field(FormsKey), "\n")
	var forms []string
	seen := map[string]bool{}
	for _, form := range slices.Concat(always, s.Coverage.Forms, added) {
		if key := strings.ToLower(form); !seen[key] {
			seen[key] = true
			forms = append(forms, form)
		}
	}
	s.Coverage.Forms = forms
	s.Coverage.OnlyAttached = len(forms) > 0 && len(always)+len(added) == 0
}

// NamesItsForm reports whether the company has said on which form the coverage is written.
func (c *Coverage) NamesItsForm() bool { return len(c.Forms) > 0 && !c.OnlyAttached }
