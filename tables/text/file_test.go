package text

import (
	"strings"
	"testing"
)

func TestANameFromOutsideIsNeverAPath(t *testing.T) {
	for given, want := range map[string]string{
		"Fleet 2027.xlsx":                 "Fleet 2027.xlsx",
		"../../.ssh/authorized_keys":      "authorized_keys",
		`C:\Windows\win.ini`:              "win.ini",
		"..":                              "attachment",
		"a:b?.txt. ":                      "a_b_.txt",
		"NUL.txt":                         "_NUL.txt",
		"two\r\nlines.pdf":                "two lines.pdf",
		strings.Repeat("é", 300) + ".pdf": strings.Repeat("é", 100) + ".pdf",
	} {
		if got := FileName(given); got != want || FileName(got) != got {
			t.Errorf("%q became %q, want %q", given, got, want)
		}
	}
}

func TestSizesRoundUp(t *testing.T) {
	for bytes, want := range map[int]string{1: "1 byte", 1025: "2 KB", 50 << 20: "50 MB", 50<<20 + 1: "50.1 MB"} {
		if got := Size(bytes); got != want {
			t.Errorf("%d bytes are %q, want %q", bytes, got, want)
		}
	}
}
