package text

import (
	"slices"
	"testing"
	"time"
)

func TestAFilesDateIsARealDayFrom1900To2999(t *testing.T) {
	for _, written := range []string{"", "2027-3-1", "2027/03/01", "2027-02-29", "+027-03-01", "2027-03-011", "1899-12-31", "3000-01-01"} {
		if day, ok := ParseDate(written); ok {
			t.Errorf("%q reads as %s", written, day)
		}
	}
	if day, ok := ParseDate(" 2028-02-29 "); !ok || day != "2028-02-29" {
		t.Errorf("a leap day reads as %q", day)
	}
}

func TestDatesAreCountedByTheCalendar(t *testing.T) {
	const day Date = "2028-01-31"
	got := []Date{day.AddDays(30), day.AddMonths(1), day.AddMonths(13), day.FirstOfMonth(), Date("").AddDays(1)}
	if want := []Date{"2028-03-01", "2028-02-29", "2029-02-28", "2028-01-01", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if days := day.DaysUntil("2027-01-31"); days != -365 || day.InWords() != "Jan 31, 2028" || day.Month() != "2028-01" {
		t.Errorf("got %d days, %s and %s", days, day.InWords(), day.Month())
	}
}

func TestDatesAgreeWithTheTimePackage(t *testing.T) {
	for start := time.Date(1899, 12, 1, 0, 0, 0, 0, time.UTC); start.Year() <= 2101; start = start.AddDate(0, 0, 1) {
		if day := DateOf(start); string(day) != start.Format(time.DateOnly) || !day.Time().Equal(start) {
			t.Fatalf("%s is %q, which starts at %s", start, day, day.Time())
		}
	}
	for _, day := range []Date{"1900-02-29", "2100-02-29", "2027-04-31", "2027-13-01", "2027-00-10", "2027-01-00", "2027-0x-01"} {
		if !day.Time().IsZero() {
			t.Errorf("%s is taken for a day", day)
		}
	}
}
