package text

import (
	"strings"
	"time"
)

// A Date is a day of the calendar, with no time or zone, written as 2027-03-01. That is also its form in JSON,
// and dates compare with < and ==. The zero Date, "", is no day, and comes before every other.
type Date string

// DateOf is the day on which a moment falls, in the moment's own zone. The zero time has the zero Date.
func DateOf(moment time.Time) Date {
	if moment.IsZero() {
		return ""
	}
	return Date(moment.Format(time.DateOnly))
}

// ParseDate reads a date as a file has it, from the year 1900 to 2999. ReadDate reads one as a person types it.
func ParseDate(iso string) (day Date, ok bool) {
	day = Date(strings.TrimSpace(iso))
	if day < "1900" || day >= "3000" || day.Time().IsZero() {
		return "", false
	}
	return day, true
}

// Time is the start of the day in UTC, or the zero time.
func (d Date) Time() time.Time {
	start, _ := time.Parse(time.DateOnly, string(d))
	return start
}

// InWords writes Mar 1, 2027.
func (d Date) InWords() string { return d.Format("Jan 2, 2006") }

// Format writes the day in a layout of the time package. The zero Date is written as "".
func (d Date) Format(layout string) string {
	start := d.Time()
	if start.IsZero() {
		return string(d)
	}
	return start.Format(layout)
}

// AddDays is the day so many days later. The zero Date stays zero.
func (d Date) AddDays(days int) Date {
	if d == "" {
		return ""
	}
	return DateOf(d.Time().AddDate(0, 0, days))
}

// AddMonths is the same day so many months later, or the last day of a month too short for it. The zero Date stays zero.
func (d Date) AddMonths(months int) Date {
	if d == "" {
		return ""
	}
	start := d.Time()
	later := start.AddDate(0, months, 0)
	if later.Day() != start.Day() {
		later = later.AddDate(0, 0, -later.Day())
	}
	return DateOf(later)
}

// Month names the day's month, as 2027-03. The zero Date has none.
func (d Date) Month() string { return string(d[:min(len(d), len("2006-01"))]) }

// FirstOfMonth is the first day of the day's month.
func (d Date) FirstOfMonth() Date { return d.AddDays(1 - d.Time().Day()) }

// DaysUntil counts the days from this one up to another. It is negative if that comes first.
func (d Date) DaysUntil(later Date) int {
	const secondsInDay = 24 * 60 * 60
	return int((later.Time().Unix() - d.Time().Unix()) / secondsInDay)
}
