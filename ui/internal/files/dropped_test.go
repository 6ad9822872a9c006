package files

import (
	"runtime"
	"strings"
	"testing"
)

func TestWhatTerminalsTypeForADroppedFile(t *testing.T) {
	paths := map[string]string{
		`"C:\Users\Pat\R & D (1).xlsx"`:      `C:\Users\Pat\R & D (1).xlsx`,
		`C:\_new\(old)\fleet.csv`:            `C:\_new\(old)\fleet.csv`,
		`\\share\quotes\fleet.csv`:           `\\share\quotes\fleet.csv`,
		`& 'c:\Pat''s\fleet.csv'`:            `c:\Pat's\fleet.csv`,
		`'/home/pat/Pat'\''s fleet.csv' `:    `/home/pat/Pat's fleet.csv`,
		"file:///home/pat/R%20&%20D.csv\r\n": `/home/pat/R & D.csv`,
		`file:///C:/fleet.csv`:               `C:/fleet.csv`,
		`O'Hare.csv`:                         `O'Hare.csv`,
	}
	if runtime.GOOS != "windows" {
		paths[`/Users/pat/R\ \&\ D\ \(1\)\ \[new\].xlsx `] = `/Users/pat/R & D (1) [new].xlsx`
	}
	for typed, want := range paths {
		if got := Unquoted(typed); got != want {
			t.Errorf("%s gave %s", typed, got)
		}
	}
}

func TestSeveralDroppedFiles(t *testing.T) {
	for typed, want := range map[string]string{
		`'/a/b c.eml' '/a/d.csv' `:           "/a/b c.eml|/a/d.csv",
		`"C:\a\b c.eml" C:\a\d.csv`:          `C:\a\b c.eml|C:\a\d.csv`,
		"file:///a/b%20c.eml\r\nfile:///a/d": "/a/b c.eml|/a/d",
		`& 'C:\a\b c.eml'`:                   `C:\a\b c.eml`,
	} {
		var paths []string
		for _, each := range SplitDropped(typed) {
			paths = append(paths, Unquoted(each))
		}
		if got := strings.Join(paths, "|"); got != want {
			t.Errorf("%s gives %s", typed, got)
		}
	}
}
