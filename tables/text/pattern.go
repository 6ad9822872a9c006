package text

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression on its first use, which spares the start of the program.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
