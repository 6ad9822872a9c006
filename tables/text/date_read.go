package text

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// A year outside these is a slip of the finger, such as 0227 or 2927.
const firstYear, lastYear = 1900, 2199

// The layouts are matched after words has made every separator a space.
var (
	dateLayouts = []string{
		"2006 1 2", "1 2 2006", "1 2 06",
		"Jan 2 2006", "January 2 2006", "Jan 2 06", "January 2 06",
		"2 Jan 2006", "2 January 2006", "2 Jan 06", "2 January 06",
	}
	monthLayouts = []string{"2006 1", "1 2006", "Jan 2006", "January 2006", "2006 Jan", "2006 January", "Jan 06", "January 06"}

	separators = regexp.MustCompile(`[ ,./'-]+`)
	ordinal    = regexp.MustCompile(`([0-9])(st|nd|rd|th)\b`)
)

// ReadDate reads 3/1/27, 2027-03-01, Mar 1 2027, 1 March 2027 and the like, as a person types it.
// The month comes first in figures. Two-digit years run from 1969 to 2068.
func ReadDate(s string) (Date, error) {
	day, err := parse(s, dateLayouts)
	if errors.Is(err, errForm) {
		return day, fmt.Errorf("%s is not a date on the calendar: write it month first, like 3/1/2027 or Mar 1 2027, or as 2027-03-01",
			Cited(s))
	}
	return day, err
}

// ReadMonth reads 2027-01, 1/2027, Jan 2027, Jan-27 or any date, as the first day
// of that month.
func ReadMonth(s string) (Date, error) {
	day, err := parse(s, monthLayouts)
	if errors.Is(err, errForm) {
		day, err = parse(s, dateLayouts)
	}
	switch {
	case errors.Is(err, errForm):
		return day, fmt.Errorf("%s is not a month: write it like 2027-01, 1/2027 or Jan 2027", Cited(s))
	case err != nil:
		return day, err
	}
	return day.FirstOfMonth(), nil
}

var errForm = errors.New("no layout fits")

func parse(s string, layouts []string) (Date, error) {
	text := tidy(s)
	// time.Parse would take "+5" for a two-digit year.
	if len(text) > maxLength || strings.Contains(text, "+") {
		return "", errForm
	}
	text = words(text)
	for _, layout := range layouts {
		day, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		if day.Year() < firstYear || day.Year() > lastYear {
			return "", fmt.Errorf("%s is in the year %d: the year must be from %d to %d",
				Cited(s), day.Year(), firstYear, lastYear)
		}
		return DateOf(day), nil
	}
	return "", errForm
}

func words(text string) string {
	text = separators.ReplaceAllString(ordinal.ReplaceAllString(text, "$1"), " ")
	return strings.Replace(strings.TrimSpace(text), "sept ", "sep ", 1)
}
