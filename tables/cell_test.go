package tables

import "testing"

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]string{".85": "0.85", " +10 ": "10", "-1.250": "-1.25", "2,500,000": "2500000",
		"999999999999.999": "999999999999.999"} {
		if got, err := parseNumber(text); err != nil || got.String() != want {
			t.Errorf("%q gives %v, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"", ".", "1.", "-", "+-1", "-+1", "1e3", "1_000", "0x10", "1,25", "0,850", ",500", "1000,000", "1.2.3",
		".1234", "1.0,0", "1000000000000"} {
		if got, err := parseNumber(text); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}
