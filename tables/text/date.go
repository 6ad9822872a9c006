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
	year, month, day := moment.Date()
	if year < 0 || year > 9999 {
		return Date(moment.Format(time.DateOnly))
	}
	digit := func(n int) byte { return '0' + byte(n%10) }
	return Date([]byte{
		digit(year / 1000), digit(year / 100), digit(year / 10), digit(year), '-',
		digit(int(month) / 10), digit(int(month)), '-', digit(day / 10), digit(day),
	})
}

// LastDate is the last that a file may have, and so is after any term.
const LastDate Date = "2999-12-31"

// ParseDate reads a date as a file has it, from the year 1900 to 2999. ReadDate reads one as a person types it.
func ParseDate(iso string) (day Date, ok bool) {
	day = Date(strings.TrimSpace(iso))
	if year, _, _ := day.parts(); year < 1900 || year > 2999 {
		return "", false
	}
	return day, true
}

// Time is the start of the day in UTC, or the zero time.
//
// It and DateOf handle the digits themselves, since the time package's layouts are too slow for rating a whole book.
func (d Date) Time() time.Time {
	year, month, day := d.parts()
	if day == 0 {
		return time.Time{}
	}
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// parts are all 0 unless the date is a real day.
func (d Date) parts() (year int, month time.Month, day int) {
	if len(d) != len(time.DateOnly) || d[4] != '-' || d[7] != '-' {
		return 0, 0, 0
	}
	year, month, day = wholeNumber(d[:4]), time.Month(wholeNumber(d[5:7])), wholeNumber(d[8:])
	if year < 0 || month < time.January || month > time.December || day < 1 || day > daysIn(year, month) {
		return 0, 0, 0
	}
	return year, month, day
}

// wholeNumber is -1 unless the text is all digits.
func wholeNumber(digits Date) (n int) {
	for _, digit := range []byte(digits) {
		if digit < '0' || digit > '9' {
			return -1
		}
		n = 10*n + int(digit-'0')
	}
	return n
}

func daysIn(year int, month time.Month) int {
	if month == time.February && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}

// InWords writes Mar 1, 2027.
func (d Date) InWords() string { return d.Format("Jan 2, 2006") }

// InFull writes Monday, March 1, 2027, for a day that someone is about to commit to.
func (d Date) InFull() string { return d.Format("Monday, January 2, 2006") }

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
	year, month, day := d.parts()
	if day == 0 {
		return ""
	}
	year, month, _ = time.Date(year, month+time.Month(months), 1, 0, 0, 0, 0, time.UTC).Date()
	return DateOf(time.Date(year, month, min(day, daysIn(year, month)), 0, 0, 0, 0, time.UTC))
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

// DayAndTime writes a moment as the papers do, by the clock that recorded it: Mar 1, 2027 at 14:05. The zero time is written as "".
// It names no zone, since that is not saved.
func DayAndTime(at time.Time) string {
	if at.IsZero() {
		return ""
	}
	return at.Format("Jan 2, 2006 at 15:04")
}
