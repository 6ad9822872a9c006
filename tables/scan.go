package tables

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"loadline/tables/text"
)

// An entry is one "key = value" or [heading] of a TOML file. The usual decoder would
// lose the order of rows, their line numbers and the exact digits of a figure.
type entry struct {
	heading   string // the [heading] above it, "" at the top of the file
	isHeading bool
	key       string
	values    []string
	isList    bool
	place     place
}

// scan lists a file's entries in the order written. A file whose syntax is wrong has none.
func scan(file string, data []byte, r *faultLog) []entry { return scanWithClasses(file, data, nil, r) }

// scanWithClasses is scan for an edition. What belongs to the company's own classes goes to their tree, and is no entry.
func scanWithClasses(file string, data []byte, classes *itemTree, r *faultLog) []entry {
	lineOf := lineFinder(data)
	if classes != nil {
		classes.lineOf = lineOf
	}
	var parser unstable.Parser
	parser.Reset(data)
	entries := make([]entry, 0, lineOf(len(data)))
	heading := ""
	for parser.NextExpression() {
		node := parser.Expression()
		parts, line := keyOf(node, lineOf)
		if classes != nil && classes.take(node, parts, line) {
			continue
		}
		name, at := strings.Join(parts, "."), place{file, line}
		if node.Kind == unstable.ArrayTable {
			r.add(at, "write the heading in single brackets: [%s]", text.Clipped(name))
		}
		if node.Kind != unstable.KeyValue {
			heading = name
			entries = append(entries, entry{heading: heading, isHeading: true, place: at})
		} else if e := (entry{heading: heading, key: name, place: at}); e.read(node.Value()) {
			entries = append(entries, e)
		} else {
			r.add(at, "%s takes a figure, a text in quotes, or one [list] of them", text.Cited(name))
		}
	}
	err := parser.Error()
	if err == nil {
		return entries
	}
	if classes != nil {
		classes.root = Item{}
	}
	at, line := place{file: file}, ""
	if syntax, ok := errors.AsType[*unstable.ParserError](err); ok {
		// The highlight is a slice of data, or nil at the end of the file.
		offset := min(max(cap(data)-cap(syntax.Highlight), 0), len(bytes.TrimRight(data, "\n")))
		at.line = lineOf(offset)
		line = string(bytes.Split(data, []byte("\n"))[at.line-1])
	}
	r.add(at, "%s is not valid TOML (%v); %s", text.Cited(line), err, syntaxHint(line))
	return nil
}

// keyOf gives the parts of a heading or a key, and its line.
func keyOf(node *unstable.Node, lineOf func(offset int) int) (parts []string, line int) {
	parts = make([]string, 0, 2)
	for keys := node.Key(); keys.Next(); {
		parts = append(parts, string(keys.Node().Data))
		line = lineOf(int(keys.Node().Raw.Offset))
	}
	return parts, line
}

func syntaxHint(line string) string {
	key, value, _ := strings.Cut(line, "=")
	matches := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(value) }
	switch {
	case strings.ContainsAny(line, "“”‘’"):
		return `use straight quotes ("), not curly ones`
	case strings.HasPrefix(strings.TrimSpace(line), "effective"):
		return "write the date like 2027-01-01"
	case strings.HasPrefix(strings.TrimSpace(line), "[") && !strings.Contains(line, ","):
		return "write a heading with no spaces, like [fine-arts.class] or [[fine-arts.steps]]"
	case slices.Contains([]string{"when", "formula", "range", "amount"}, strings.TrimSpace(key)):
		return `put a formula in quotes, and one that has a text in single ones, like when = 'work = "fragile"'`
	case matches(`(?i)^\s*(true|false|yes|no)\s*(#|$)`):
		return "write true or false, in small letters"
	case matches(`(^|=)\s*(\$\d|\d+,\d{3}\b|[\d.]+%)`):
		return "write a figure without commas, $ or %, like 2500"
	case matches(`^[^"']*[\s\[,=-]\.\d|^\.\d`):
		return `put a 0 before the point, like 0.85, or the figure in quotes, like ".85"`
	case matches(`^\s*[A-Za-z]`):
		return `put words in quotes, like kind = "money"`
	}
	return `put names, figures and ranges in quotes, like "2,500" = ".85"`
}

func (e *entry) read(value *unstable.Node) bool {
	switch {
	case value.Kind == unstable.InlineTable, value.Kind == unstable.Array && e.isList:
		return false
	case value.Kind == unstable.Array:
		e.isList = true
		for children := value.Children(); children.Next(); {
			if !e.read(children.Node()) {
				return false
			}
		}
	default:
		e.values = append(e.values, string(value.Data))
	}
	return true
}

// text is the entry's value where a single one is expected.
func (e *entry) text() string { return strings.Join(e.values, "\n") }

func lineFinder(data []byte) func(offset int) int {
	var ends []int
	for i, c := range data {
		if c == '\n' {
			ends = append(ends, i)
		}
	}
	return func(offset int) int { return sort.SearchInts(ends, offset) + 1 }
}

// once remembers the line on which each key was given.
type once map[string]int

// first reports whether this is the first entry with the key, and is a fault if not.
func (o once) first(key string, e entry, r *faultLog) bool {
	if line, given := o[key]; given {
		r.add(e.place, "%s is given twice, here and on line %d; keep one", text.Cited(e.key), line)
		return false
	}
	o[key] = e.place.line
	return true
}
