package quote

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"loadline/tables/text"
)

// Effective returns the day whose tables apply to a quote.
func (v *Value) Effective(today time.Time) text.Date {
	if day, ok := text.ParseDate(v.Field("effective").String()); ok {
		return day
	}
	return text.DateOf(today)
}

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
		return "coverages"
	}
	return Index("options", option-1) + ".coverages"
}

// OptionName is what an option, counted from 0, is called.
func OptionName(option int, name string) string {
	if name != "" {
		name = ", " + name
	}
	return "Option " + strconv.Itoa(option+1) + name
}

const ConditionSeparators = ";\n"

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

// The field beside a reason, such as rate_reason_for, that holds the figure which the reason was given for.
const ReasonSuffix, GivenForSuffix = "_reason", "_for"
