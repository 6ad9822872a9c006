package engine

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// need says whether a field must be given, and whether 0 will do.
type need uint8

const (
	Optional need = 0
	Required need = 1
	OrZero   need = 2
	Signed   need = 4
)

// LargestAmount is the limit of any figure that a quote gives.
var LargestAmount = dec.New(100_000_000_000, 0)

var units = [...]struct {
	kind    Kind
	places  int8
	example string
}{
	AsCount:   {Count, 0, "7"},
	AsMoney:   {Money, 2, "60,000"},
	AsRate:    {Ratio, 3, "1.20"},
	AsPercent: {Percent, 1, "-10"},
	AsShare:   {Percent, 1, "10"},
	AsCharge:  {Money, 2, "250"},
}

// Read checks a number that the quote gives, without adding it to the form.
func (s *Scope) Read(key string, value *quote.Value, as Unit, needs need) Num {
	figure, fault := value.Numeral(), ""
	amount := dec.New(figure.Units, int(figure.Places))
	switch {
	case figure.Fault == quote.NotANumber || figure.Percent && units[as].kind != Percent:
		fault = "is not a number; enter one such as " + units[as].example
	case figure.Fault == quote.TooLarge || figure.Digits > 11 && amount.Abs().Cmp(LargestAmount) > 0:
		fault = "is too large; the most is 100 billion"
	case as == AsCount && (figure.Fault == quote.TooFine || figure.Places > 0):
		fault = "must be a whole number"
	case figure.Fault == quote.TooFine || figure.Places > units[as].places:
		fault = fmt.Sprintf("has too many decimals; the most is %d", units[as].places)
	case needs&(Signed|OrZero) == 0 && figure.Units <= 0:
		fault = "must be above 0"
	case needs&Signed == 0 && figure.Units < 0:
		fault = "must be 0 or more"
	case s.trace != nil:
		return s.input(key, s.Exactly(amount, as))
	default:
		return s.Exactly(amount, as)
	}
	s.wrong(key, value, fault)
	return Unknown
}

// Ask reads a number. It gives the fallback when the field is absent.
func (s *Scope) Ask(key string, as Unit, needs need, fallback Num) Num {
	answer := fallback
	value := s.Take(key)
	if value != nil && (key != "" || value.Kind() != quote.IsObject) {
		answer = s.Read(key, value, as, needs)
	} else if needs&Required != 0 {
		s.Missing(key, "")
	}
	if s.Showing() {
		field := s.field(key, units[as].kind)
		if answer.Known {
			field.Shown = answer.Shown()
		}
		if fallback.Known {
			field.Default = fallback.Value.String()
		}
		s.show(field, key)
		if s.Within != nil {
			column := s.Within.column(s, key)
			column.Needed, column.AllowZero = needs&Required != 0, needs&OrZero != 0
		}
	}
	return answer
}

func (s *Scope) Money(key string, needs need) Num { return s.Ask(key, AsMoney, needs, Unknown) }

func (s *Scope) Count(key string, needs need) Num { return s.Ask(key, AsCount, needs, Unknown) }

// Text reads free text. A number will do, as for a model or a serial.
func (s *Scope) Text(key string) string {
	value := s.Take(key)
	if kind := value.Kind(); kind != quote.Absent && kind != quote.IsText && kind != quote.IsNumber {
		s.wrong(key, value, "should be text in double quotes")
	} else if words := value.String(); len(words) > quote.MaxText && utf8.RuneCountInString(words) > quote.MaxText {
		s.wrong(key, value, "is too long; the most is "+text.Counted(quote.MaxText, "character"))
	}
	if s.Showing() {
		s.show(s.field(key, Text), key)
	}
	return strings.TrimSpace(value.String())
}

// note is Text for a field that no step reads. It does less, since a long schedule has thousands of them.
func (s *Scope) note(key string) {
	if s.AlreadyChecked {
		return
	}
	if value := s.Take(key); s.Showing() || value != nil && (value.Kind() > quote.IsNumber || len(value.String()) > quote.MaxText) {
		s.Text(key)
	}
}

// Reason reads the text that justifies a departure. It is asked only when there is one to justify.
func (s *Scope) Reason(key, wording string, needed bool, what string) {
	if !needed || !s.Recording() {
		s.OffForm(func() { s.note(key) })
		return
	}
	given := ""
	s.OffForm(func() { given = s.Text(key) })
	if given == "" {
		s.Unfinished(key, "%s needs a reason", what)
	}
	if s.Showing() {
		field, words := s.field(key, Text), s.Class.Wording(wording)
		field.Label, field.Help = words.Label, words.Help
		field.Minor = field.Minor || s.Within != nil
		s.show(field, key)
	}
}

// passOverReason reads a pick's reason where none is needed, without putting it on the form.
func (s *Scope) passOverReason(key string) {
	if s.Asked != nil || s.Has(key+quote.ReasonSuffix) { // Asking first spares most picks an allocation.
		s.Reason(key+quote.ReasonSuffix, "reason", false, "")
	}
}

// OffForm reads fields without putting them on the form.
func (s *Scope) OffForm(read func()) {
	hidden := s.hidden
	s.hidden = true
	read()
	s.hidden = hidden
}

func (s *Scope) Flag(key string) bool { return s.FlagOr(key, false) }

// FlagOr reads a flag that is the fallback when it is absent.
func (s *Scope) FlagOr(key string, fallback bool) bool {
	value := s.Take(key)
	if value != nil && value.Kind() != quote.IsFlag {
		s.wrong(key, value, "should be true or false, without quotes")
	}
	set := value.Kind() == quote.IsFlag && value.String() == "true" || value == nil && fallback
	if s.Showing() {
		field := s.field(key, Flag)
		field.Value, field.Shown = "", ""
		if s.Wording(key).MayDefaultToYes {
			field.Default, field.Shown = strconv.FormatBool(fallback), "No"
		}
		if set {
			field.Value, field.Shown = "true", "Yes"
		}
		s.show(field, key)
	}
	return set
}

// Choices lists the answers that a field's wording gives.
func (s *Scope) Choices(key string) []Choice { return s.Class.Choices(s.Topic + key) }

// Choice reads one of the answers in a field's wording. With no fallback it is required.
// It gives "" when there is no valid answer.
func (s *Scope) Choice(key, fallback string) string {
	return s.OneOf(key, OneOf, s.Choices(key), fallback, fallback == "")
}

func (s *Scope) OneOf(key string, kind Kind, choices []Choice, fallback string, needed bool) string {
	if at := s.Position(key, kind, choices, fallback, needed); at >= 0 {
		return choices[at].Value
	}
	return ""
}

// Position reads an answer and gives its place among the choices, or -1.
func (s *Scope) Position(key string, kind Kind, choices []Choice, fallback string, needed bool) int {
	value := s.Take(key)
	answer := fallback
	if value != nil {
		answer = value.String()
	}
	at := ChoiceIndex(choices, answer)
	if figure := value.Numeral(); at < 0 && figure.Fault == quote.Exact && figure.Places == 0 && !figure.Percent {
		at = ChoiceIndex(choices, strconv.FormatInt(figure.Units, 10))
	}
	switch {
	case at >= 0:
	case value != nil:
		s.wrong(key, value, "is not offered"+AllowedChoices(kind, choices, answer))
	case needed:
		s.Missing(key, AllowedChoices(kind, choices, ""))
	}
	if s.Showing() {
		field := s.field(key, kind)
		field.Choices, field.Default = choices, fallback
		if at >= 0 {
			field.Shown = choices[at].Label
			if value != nil {
				field.Value = choices[at].Value
			}
		}
		s.show(field, key)
	}
	return at
}

func ChoiceIndex(choices []Choice, answer string) int {
	answer = strings.TrimSpace(answer)
	for i := range choices {
		if value := choices[i].Value; len(value) == len(answer) && (value == answer || strings.EqualFold(value, answer)) {
			return i
		}
	}
	return -1
}

// AllowedChoices ends a message with what is allowed: all of a short list, or the nearest of a long one.
func AllowedChoices(kind Kind, choices []Choice, given string) string {
	values := make([]string, len(choices))
	for i, choice := range choices {
		values[i] = choice.Value
	}
	switch {
	case len(values) <= 16 || kind != Lookup && len(values) <= 60:
		return "; choose " + text.Either(values)
	case given == "":
		return ""
	}
	return `; the nearest name is "` + text.Nearest(given, values) + `"`
}

// date reads an ISO date, and reports whether there is a valid one. An empty text asks for one in place of the fallback.
func (s *Scope) date(key string, fallback text.Date) (text.Date, bool) {
	value := s.Take(key)
	day, ok := fallback, fallback != ""
	if ok && value.Kind() == quote.IsText && value.String() == "" {
		day, ok = "", false
		s.Missing(key, "")
	} else if value != nil {
		if day, ok = text.ParseDate(value.String()); !ok {
			s.wrong(key, value, "is not a date; write a real day such as 2027-03-01")
		}
	}
	if s.Showing() {
		field := s.field(key, Date)
		if ok {
			field.Shown = day.Format("Mon, Jan 2, 2006")
		}
		s.show(field, key)
	}
	return day, ok
}

const MonthLayout = "2006-01"

// Month reads a required month such as 2027-01. It gives "" when there is no valid one.
func (s *Scope) Month(key string) string {
	value := s.Take(key)
	month, err := time.Parse(MonthLayout, strings.TrimSpace(value.String()))
	if value == nil {
		s.Missing(key, "")
	} else if err != nil {
		s.wrong(key, value, "is not a month; write one such as 2027-01")
	}
	if s.Showing() {
		field := s.field(key, Month)
		if err == nil {
			field.Shown = month.Format("Jan 2006")
		}
		s.show(field, key)
	}
	if err != nil {
		return ""
	}
	return month.Format(MonthLayout)
}

// line reads a text that a paper will print.
func (s *Scope) line(key string) string { return text.Harmless(s.Text(key)) }

// texts asks for a list of texts, which may also be given as one. On the form a list is one text, with the joiner between its entries.
func (s *Scope) texts(key, joiner string) {
	value := s.Value.Field(key)
	if value.Kind() != quote.IsList {
		s.Text(key)
		return
	}
	s.OffForm(func() {
		rows := s.OpenList(key, Optional).Rows
		for i := range rows {
			item := rows[i].Take("")
			if item.Kind() != quote.IsText && item.Kind() != quote.IsNumber || len(item.String()) > quote.MaxText {
				s.Problem(key, "%s: entry %d, %s, should be a text in double quotes, of at most %s",
					s.Label(key), i+1, item.Cited(), text.Counted(quote.MaxText, "character"))
			}
		}
	})
	if s.Showing() {
		field := s.field(key, Text)
		field.Value = strings.Join(quote.SplitEntries(value, ""), joiner)
		field.Shown = field.Value
		s.show(field, key)
	}
}

// share asks for a percent from 0 up to a limit, in place of one of the company's settings.
func (s *Scope) share(key string, most int, usual string) Num {
	fallback := Unknown
	if usual != "" {
		fallback = s.settingPercent(usual)
	}
	percent := s.Ask(key, AsShare, OrZero, fallback)
	if percent.Above(Constant(most)) {
		s.Problem(key, "%s: %s is outside the allowed range, 0%% to %d%%", s.Label(key), percent.Shown(), most)
		return Unknown
	}
	return percent
}
