package quote

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"loadline/tables/text"
)

// The fields that the whole program reads. Each is as it was written, and empty if the quote lacks it:
// rating the quote is what checks them. The fields of one class are its own to read.

// Insured is the name of a quote's insured.
func (v *Value) Insured() string { return v.Field("insured").String() }

// Producer is the name of a quote's broker or agent.
func (v *Value) Producer() string { return v.Field("producer").String() }

// ProducerContact is the person at the producer who sent the risk.
func (v *Value) ProducerContact() string { return v.Field("producer_contact").String() }

// ProducerEmail is that person's e-mail address.
func (v *Value) ProducerEmail() string { return v.Field("producer_email").String() }

// Underwriter is the name of a quote's underwriter.
func (v *Value) Underwriter() string { return v.Field("underwriter").String() }

// State is the two letters of the state whose taxes a quote bears.
func (v *Value) State() string { return v.Field("state").String() }

// Approvals are a quote's records of approval.
func (v *Value) Approvals() []*Value { return v.Field("approvals").Items() }

// Interests are the lenders, lessors and sellers that a quote names.
func (v *Value) Interests() []*Value { return v.Field("interests").Items() }

// Losses are the rows of a quote's record of losses.
func (v *Value) Losses() []*Value { return v.Field(LossesKey).Items() }

// Date reads a field that holds a day. It is empty if the field holds anything else.
func (v *Value) Date() text.Date {
	day, _ := text.ParseDate(v.String())
	return day
}

// Effective returns the day whose tables apply to a quote.
func (v *Value) Effective(today time.Time) text.Date {
	if day, ok := text.ParseDate(v.Field("effective").String()); ok {
		return day
	}
	return text.DateOf(today)
}

// AskingForEffective returns a quote whose effective date, if it has none, is asked for. An absent one would become today's.
func (v *Value) AskingForEffective() *Value {
	if v.Field("effective") != nil {
		return v
	}
	return v.With("effective", Text(""))
}

// CoveragesKey is the field of a quote, or of an option, that lists its coverages.
const CoveragesKey = "coverages"

// Coverages are a quote's own coverages, which are its first option.
func (v *Value) Coverages() []*Value { return v.Field(CoveragesKey).Items() }

// CoveragesOf gives the coverages of an option, counting from 0.
func (v *Value) CoveragesOf(option int) []*Value { return v.At(CoveragesPath(option)).Items() }

// WithCoverages returns a quote with other coverages of its own. It keeps the slice.
func (v *Value) WithCoverages(coverages ...*Value) *Value {
	return v.With(CoveragesKey, List(coverages...))
}

// WithoutOptions returns a quote that offers only its own coverages.
func (v *Value) WithoutOptions() *Value { return v.With("options", nil) }

// Class is the ID of a coverage's class.
func (v *Value) Class() string { return v.Field("class").String() }

// Schedule gives a coverage's items.
func (v *Value) Schedule() []*Value { return v.Field("items").Items() }

// Description is that of a coverage or a row.
func (v *Value) Description() string { return v.Field("description").String() }

// Serial is an item's serial number.
func (v *Value) Serial() string { return v.Field("serial").String() }

// UnsureKey marks an item whose category is a guess that nobody has confirmed. It is no part of the form,
// so no document lists it as a column, and no step reads it.
const UnsureKey = "unsure"

// IsUnsure reports whether an item has that mark.
func (v *Value) IsUnsure() bool { return v.Field(UnsureKey).Equal(True()) }

// MaxOptions is how many options a quote may offer, its own coverages being the first.
const MaxOptions = 4

// OptionCount counts a quote's options, the first included.
func (v *Value) OptionCount() int {
	if v.Field("options").Kind() != IsList {
		return 1
	}
	return min(MaxOptions, 1+len(v.Field("options").Items()))
}

// CoveragesPath is where the coverages of an option lie, counting options from 0.
func CoveragesPath(option int) string {
	if option == 0 {
		return CoveragesKey
	}
	return Index("options", option-1) + "." + CoveragesKey
}

// CoveragePath is where one coverage of an option lies, counting both from 0.
func CoveragePath(option, place int) string { return Index(CoveragesPath(option), place) }

// OptionName is what an option, counted from 0, is called.
func OptionName(option int, name string) string {
	if name != "" {
		name = ", " + name
	}
	return "Option " + strconv.Itoa(option+1) + name
}

// ConditionSeparators part the conditions that are given as one text.
const ConditionSeparators = ";\n"

// SerialSeparators part the serial numbers of an interest that are given as one text.
const SerialSeparators = ",;\n"

// Conditions lists a quote's conditions to bind, whether it gives them as a list or as one text.
func (v *Value) Conditions() []string {
	return SplitEntries(v.Field("conditions"), ConditionSeparators)
}

// SplitEntries reads a list of texts, or one text with any of the separators between its entries.
func SplitEntries(value *Value, separators string) (list []string) {
	if value.Kind() == IsList {
		for _, item := range value.Items() {
			list = append(list, item.String())
		}
	} else {
		list = strings.FieldsFunc(value.String(), func(r rune) bool { return strings.ContainsRune(separators, r) })
	}
	for i := range list {
		list[i] = strings.TrimSpace(text.Harmless(list[i]))
	}
	return slices.DeleteFunc(list, func(entry string) bool { return entry == "" })
}

// The fields that go with a figure such as rate.
const (
	// ReasonSuffix makes the name of its reason, rate_reason.
	ReasonSuffix = "_reason"
	// GivenForSuffix makes the name of the figure that the reason was given for, rate_reason_for.
	GivenForSuffix = "_for"
)
