package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"loadline/tables/text"
)

// A Fault is one thing that is wrong in a company's tables folder.
type Fault struct {
	// File is the file's name within the folder.
	File string
	// Line is 0 when the fault is in the file as a whole.
	Line    int
	Message string
	// Worksheet has the lines that show how an example of a company's own class came out, if it did not come out right.
	Worksheet []string
}

// String gives the fault on one line, with its place.
func (f Fault) String() string {
	if f.Line == 0 {
		return f.File + ": " + f.Message
	}
	return fmt.Sprintf("%s, line %d: %s", f.File, f.Line, f.Message)
}

// Faults is the error for a folder that cannot be rated on.
type Faults struct {
	// List is in order of file and line, and never empty.
	List []Fault
}

// Error gives each fault a line, with any worksheet set in below it.
func (f *Faults) Error() string {
	lines := make([]string, len(f.List))
	for i, fault := range f.List {
		lines[i] = strings.Join(append([]string{fault.String()}, fault.Worksheet...), "\n    ")
	}
	return strings.Join(lines, "\n")
}

// mostFaults keeps a file that is no edition at all from filling the screen.
const mostFaults = 100

// A faultLog gathers faults, so that one check shows all that needs mending.
type faultLog struct {
	faults []Fault
	// count includes the repeats, and unlisted is how many came past mostFaults.
	count, unlisted int
}

func (r *faultLog) add(at place, format string, args ...any) { r.addWith(nil, at, format, args...) }

func (r *faultLog) addWith(worksheet []string, at place, format string, args ...any) {
	r.count++
	if len(r.faults) == mostFaults {
		r.unlisted++
		return
	}
	fault := Fault{text.OneLine(at.file), at.line, text.OneLine(fmt.Sprintf(format, args...)), worksheet}
	// An edition for several states is read for each, and its faults are listed once.
	same := func(f Fault) bool { return f.Line == fault.Line && f.File == fault.File && f.Message == fault.Message }
	if !slices.ContainsFunc(r.faults, same) {
		r.faults = append(r.faults, fault)
	}
}

func (r *faultLog) err() error {
	if r.count == 0 {
		return nil
	}
	slices.SortStableFunc(r.faults, func(a, b Fault) int {
		return cmp.Or(strings.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	if r.unlisted > 0 {
		r.faults[len(r.faults)-1].Message += fmt.Sprintf(" (and %d more faults)", r.unlisted)
	}
	return &Faults{r.faults}
}
