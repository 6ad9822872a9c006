// Package facts finds what a broker's messages and application say of a risk, and only what it can be sure of.
//
//	found := facts.InMessages(messages)
//	found = append(found, facts.InForm("app.pdf", fields)...)
//	settled, doubts := facts.Settle(found)
//
// The labels and phrases that it knows are data, in facts.toml. A message is cut into what each writer wrote (thread.go),
// less the signature (signature.go). Each line is read as labels and their values (labels.go, note.go) or else as prose (phrases.go).
// values.go reads a name, an address, a day or an amount, and says when two agree.
package facts

import (
	"cmp"
	"slices"
)

// A Field is a kind of fact. All but Deductible and Lender are named as in the quote file.
type Field string

// The fields.
const (
	Insured         Field = "insured"
	Address         Field = "address"
	State           Field = "state"
	Effective       Field = "effective"
	TargetPremium   Field = "target_premium"
	Deductible      Field = "deductible"
	Lender          Field = "lender"
	Producer        Field = "producer"
	ProducerContact Field = "producer_contact"
	ProducerEmail   Field = "producer_email"
)

// Fields lists them in the order that they are shown.
var Fields = []Field{Insured, Address, State, Effective, TargetPremium, Deductible, Lender, Producer, ProducerContact, ProducerEmail}

// IsAmount reports whether the field's values are dollars.
func (f Field) IsAmount() bool { return f == TargetPremium || f == Deductible }

// A Finding is what one place says of one field.
type Finding struct {
	Field Field
	// Value is as the quote file has it. It is empty where the words speak of the field and cannot be read with certainty.
	Value string
	// Address is a lender's, if it was given.
	Address string
	// Place is where it was found, such as "the subject", and Words are what stands there.
	Place, Words string

	// isWeak marks one that counts only if nothing else gives the field.
	isWeak   bool
	isInForm bool
}

// Source says where a finding came from, with its words.
func (f Finding) Source() string {
	if f.Words == "" {
		return f.Place
	}
	return f.Place + ": “" + f.Words + "”"
}

// Brief is the source in few words. The name of a form's field would say less than the form's own.
func (f Finding) Brief() string {
	if f.isInForm || f.Words == "" {
		return f.Place
	}
	return f.Words
}

// A Fact is a field with its one value or, where the sources disagree, with each of theirs. Every lender is a fact of its own.
type Fact struct {
	Field  Field
	Values []Finding
}

// IsConflict reports whether someone must choose among the values.
func (f Fact) IsConflict() bool { return len(f.Values) > 1 }

// Settle weighs the findings against each other. The doubts are those that could not be read, of fields that are left empty.
func Settle(findings []Finding) (facts []Fact, doubts []Finding) {
	var addresses []Finding
	for _, field := range Fields {
		var sure, weak, unread []Finding
		for _, finding := range findings {
			switch {
			case finding.Field != field:
			case finding.Value == "":
				unread = append(unread, finding)
			case finding.isWeak:
				weak = append(weak, finding)
			default:
				sure = append(sure, finding)
			}
		}
		if field == State && len(unread) == 0 {
			sure = withStatesOf(addresses, sure, weak)
		}
		values := distinct(sure)
		if len(values) == 0 && len(unread) == 0 && len(distinct(weak)) == 1 {
			values = distinct(weak)
		}
		switch {
		case field == Lender:
			for _, lender := range values {
				facts = append(facts, Fact{field, []Finding{lender}})
			}
			doubts = append(doubts, unread...)
		case len(values) == 0:
			doubts = append(doubts, unread...)
		default:
			facts = append(facts, Fact{field, values})
		}
		if field == Address {
			addresses = values
		}
	}
	return facts, doubts
}

// withStatesOf adds the state of each of the insured's addresses, unless a message gives the state itself.
func withStatesOf(addresses, stated, weak []Finding) []Finding {
	isInMessage := func(f Finding) bool { return !f.isInForm }
	if slices.ContainsFunc(stated, isInMessage) || len(stated) == 0 && len(weak) > 0 {
		return stated
	}
	for _, address := range addresses {
		if state := stateIn(address.Value); state != "" {
			stated = append(stated, Finding{Field: State, Value: state, Place: "the insured's address", Words: address.Value})
		}
	}
	return stated
}

// mostValues bounds the work of comparing, and the length of a conflict or a list of lenders.
const mostValues = 50

// distinct keeps one of each set of findings that agree: the fullest, in the place of the first.
func distinct(findings []Finding) (kept []Finding) {
	for _, finding := range findings {
		at := slices.IndexFunc(kept, func(other Finding) bool { return Agree(finding.Field, finding.Value, other.Value) })
		switch {
		case at < 0 && len(kept) < mostValues:
			kept = append(kept, finding)
		case at < 0:
		case IsFuller(finding.Field, finding.Value, kept[at].Value):
			finding.Address = cmp.Or(finding.Address, kept[at].Address)
			kept[at] = finding
		default:
			kept[at].Address = cmp.Or(kept[at].Address, finding.Address)
		}
	}
	return kept
}
