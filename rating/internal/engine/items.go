package engine

import (
	"strconv"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// DescribeItem reads the particulars of a piece of equipment, none of which is rated.
func (s *Scope) DescribeItem() {
	for _, key := range [...]string{"year", "make", "model", "serial", "unit"} {
		s.note(key)
	}
}

// mostUnsureNamed keeps the notice to a line or two.
const mostUnsureNamed = 12

// NoteUnsure gives one notice for the rows whose answer to a field is marked unsure.
func (s *Scope) NoteUnsure(items Listing, field string) {
	if s.AlreadyChecked {
		return
	}
	var first *Scope
	var named []string
	count := 0
	for i := range items.Rows {
		row, unsure := &items.Rows[i], false
		if row.Take(quote.UnsureKey) != nil {
			row.OffForm(func() { unsure = row.Flag(quote.UnsureKey) })
		}
		if !unsure {
			continue
		}
		count++
		if first == nil {
			first = row
		}
		if count <= mostUnsureNamed {
			named = append(named, strconv.Itoa(row.RowNumber()))
		}
		row.clearedBy(field)
	}
	if count > len(named) {
		named = append(named, "and "+strconv.Itoa(count-len(named))+" more")
	}
	if first != nil {
		first.Notice(field, "The %s of %s is a guess that nobody has confirmed: no. %s",
			strings.ToLower(first.Wording(field).Label), text.Counted(count, "item"), strings.Join(named, ", "))
	}
}

// clearedBy has a new answer to the field take the row's mark away.
func (s *Scope) clearedBy(field string) {
	if s.Within == nil {
		return
	}
	row := s.Within.row
	for i := range row.Fields {
		if row.Fields[i].Path == s.Path(field) {
			row.Fields[i].Clears = s.Path(quote.UnsureKey)
		}
	}
}

var AmountKeys = []string{"value", "limit", "amount", "incurred"}

func AmountOfRow(row *quote.Value) string {
	for _, key := range AmountKeys {
		if amount := AmountIn(row.Field(key)); amount.Known {
			return amount.Shown()
		}
	}
	return ""
}

// AmountOfRow is the function of that name for a row of one of a class's lists, whose wording may say which field is the amount.
func (c *Class) AmountOfRow(list string, row *quote.Value) string {
	words := c.Words[list]
	if words == nil {
		return AmountOfRow(row)
	}
	if amount := AmountIn(row.Field(words.Amount)); amount.Known {
		return amount.Shown()
	}
	return ""
}

// ItemPremium is the arithmetic of one item. Its factors are shown as one, so that the broker reads no IRPM in it.
func ItemPremium(rate, value Num, factors []Num) Num {
	rate = rate.Times(factors...).Plain(AsRate)
	rate.Untraced, value.Untraced = false, false
	return rate.Times(value.Per100())
}

// ItemRate gives the papers the rate that ItemPremium shows for some items.
func (s *worksheet) ItemRate(label string, rate Num, factors []Num) {
	if s.Detail != Record {
		return
	}
	rate = rate.Times(factors...).Plain(AsRate)
	if rate.Known {
		s.Coverage.ItemRates = append(s.Coverage.ItemRates, Term{label, rate.Shown()})
	}
}
