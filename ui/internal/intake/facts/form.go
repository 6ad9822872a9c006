package facts

import (
	"slices"
	"strings"

	"loadline/tables/text"
)

// InForm finds the facts in the fields of a filled ACORD 125. It finds none in any other form.
func InForm(file string, written map[string]string) (found []Finding) {
	values := map[string]string{}
	for name, value := range written {
		// F[0].P1[0].NamedInsured_FullName_A[0]
		name, _, _ = strings.Cut(name[strings.LastIndex(name, ".")+1:], "[")
		values[name] = max(values[name], strings.TrimSpace(value)) // Of two with one name, the filled one counts.
	}
	// A certificate for the expiring policy has fields of the same names.
	if edition := values["Form_EditionIdentifier_A"]; edition != "" && !strings.Contains(edition, "125") {
		return nil
	}
	add := func(field Field, value, words string) {
		found = append(found, Finding{Field: field, Value: value, Place: file, Words: cited(words), isInForm: true})
	}
	for _, field := range Fields {
		names := known().Facts[field].FormFields
		if field == Address {
			street, second, city, state, zip := values[names[0]], values[names[1]], values[names[2]], values[names[3]], values[names[4]]
			if street+second != "" {
				address := joinAddress(street, second, city, strings.TrimSpace(state+" "+zip))
				add(field, address, "NamedInsured_MailingAddress: "+address)
			}
			continue
		}
		for _, name := range names {
			value := values[name]
			if value == "" || sign("nothing").MatchString(value) && !sign("firm").MatchString(value) {
				continue
			}
			add(field, formValue(field, value), name+": "+value)
		}
	}
	return found
}

// formValue takes a name as it was typed, since a field holds nothing else.
func formValue(field Field, written string) string {
	switch {
	case field == State:
		return stateNamed(written)
	case field == Effective:
		day, _ := text.ReadDate(written) // One that is no date is left empty, and warned of.
		return string(day)
	case field == ProducerEmail && !strings.Contains(written, "@"), slices.Contains([]string{"tbd", "tba"}, strings.ToLower(written)):
		return ""
	}
	return written
}
