package text

import (
	"strings"
	"testing"
	"time"
)

func TestNumber(t *testing.T) {
	for text, want := range map[string]string{
		"1,250,000": "1250000", "$1.25m": "1250000", "250K": "250000", "2 MM": "2000000",
		".9": "0.9", "-10%": "-10", "−10 %": "-10", "+5": "5", "5.": "5", " $ 52,500.50 ": "52500.5",
		"-$5": "-5", "$-5": "-5", "0": "0", "007": "7", "1.2345k": "1234.5",
	} {
		if got, err := ReadNumber(text); err != nil || got.String() != want {
			t.Errorf("Number(%q) = %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestNumberRefusesWhatItWouldHaveToGuess(t *testing.T) {
	for _, text := range []string{
		"", ".", "-", "$", "k", "1,5", "0,500", "1,2345", ",500", "1,", "1.250,00", "1.2.3", "1 000",
		"1e5", "--5", "-$-5", "$5%", "5k%", "NaN", "0x10", "five",
	} {
		if got, err := ReadNumber(text); err == nil || !strings.Contains(err.Error(), `"`+text+`"`) {
			t.Errorf("Number(%q) = %s, %v; want an error that names it", text, got, err)
		}
	}
	if _, err := ReadNumber(strings.Repeat("9", 1e6)); err == nil || len(err.Error()) > 200 {
		t.Errorf("a million digits gave %.200v", err)
	}
}

func TestDate(t *testing.T) {
	want := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	for _, text := range []string{
		"3/1/27", "3/1/2027", "03/01/2027", "3-1-27", "2027-03-01", "2027/3/1", "Mar 1 2027",
		"March 1, 2027", "1 Mar 2027", "01-MAR-27", " mar. 1st, 2027 ",
	} {
		if got, err := ReadDate(text); err != nil || got != DateOf(want) {
			t.Errorf("Date(%q) = %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "3/1", "13/1/2027", "2/29/2027", "3/1/227", "3/1/0227", "3/1/+7", "Mar 2027", "soon"} {
		if got, err := ReadDate(text); err == nil || !strings.Contains(err.Error(), `"`+text+`"`) {
			t.Errorf("Date(%q) = %v, %v; want an error that names it", text, got, err)
		}
	}
}

func TestMonth(t *testing.T) {
	want := time.Date(2027, 9, 1, 0, 0, 0, 0, time.UTC)
	for _, text := range []string{"2027-09", "9/2027", "Sep 2027", "Sept 2027", "september 2027", "Sep-27", "9/30/27"} {
		if got, err := ReadMonth(text); err != nil || got != DateOf(want) {
			t.Errorf("Month(%q) = %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "2027", "2027-13", "Sep", "9/27"} {
		if got, err := ReadMonth(text); err == nil {
			t.Errorf("Month(%q) = %v; want an error", text, got)
		}
	}
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"$1,250.5k", "-.9%", "1e999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := ReadNumber(text)
		if err != nil || len(n.String()) > maxLength {
			return
		}
		if again, err := ReadNumber(n.String()); err != nil || !again.Equal(n) {
			t.Errorf("%q read as %s, which reads as %s, %v", text, n, again, err)
		}
	})
}

func FuzzDate(f *testing.F) {
	for _, seed := range []string{"3/1/27", "March 1st, 2027", "2027-01"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		month, monthErr := ReadMonth(text)
		if monthErr == nil && month.Time().Day() != 1 {
			t.Errorf("Month(%q) = %v", text, month)
		}
		day, err := ReadDate(text)
		if err != nil {
			return
		}
		if again, err := ReadDate(day.Format("1/2/2006")); err != nil || again != day {
			t.Errorf("%q read as %v, which reads as %v, %v", text, day, again, err)
		}
		if monthErr != nil || month != day.FirstOfMonth() {
			t.Errorf("%q is the date %v but the month %v, %v", text, day, month, monthErr)
		}
	})
}
