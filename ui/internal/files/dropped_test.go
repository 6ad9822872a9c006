package files

import (
	"runtime"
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
