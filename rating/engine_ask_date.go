package rating

import (
	"strings"
	"time"

	"loadline/tables/text"
)

// date reads an ISO date, and reports whether there is a valid one.
func (s *scope) date(key string, fallback text.Date) (text.Date, bool) {
	value := s.take(key)
	day, ok := fallback, fallback != ""
	if value != nil {
		if day, ok = text.ParseDate(value.String()); !ok {
			s.wrong(key, value, "is not a date; write a real day such as 2027-03-01")
		}
	}
	if s.showing() {
		field := s.field(key, Date)
		if ok {
			field.Shown = day.Format("Mon, Jan 2, 2006")
		}
		s.show(field, key)
	}
	return day, ok
}

const monthLayout = "2006-01"

// month reads a required month such as 2027-01. It gives "" when there is no valid one.
func (s *scope) month(key string) string {
	value := s.take(key)
	month, err := time.Parse(monthLayout, strings.TrimSpace(value.String()))
	if value == nil {
		s.missing(key, "")
	} else if err != nil {
		s.wrong(key, value, "is not a month; write one such as 2027-01")
	}
	if s.showing() {
		field := s.field(key, Month)
		if err == nil {
			field.Shown = month.Format("Jan 2006")
		}
		s.show(field, key)
	}
	if err != nil {
		return ""
	}
	return month.Format(monthLayout)
}
