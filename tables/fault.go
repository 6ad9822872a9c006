package tables

import (
	"fmt"
	"strings"
)

// A Fault is one thing that is wrong in a company's tables folder.
type Fault struct {
	// File is the file's name within the folder.
	File string
	// Line is 0 when the fault is in the file as a whole.
	Line    int
	Message string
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

// Error gives each fault a line.
func (f *Faults) Error() string {
	lines := make([]string, len(f.List))
	for i, fault := range f.List {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}
