package tables

import (
	"errors"
	"fmt"
	"sort"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// An entry is one "key = value" of a TOML file. The usual decoder would lose
// the order of rows, their line numbers and the exact digits of a figure.
type entry struct {
	heading string // the [heading] above it, "" at the top of the file
	key     string
	values  []string
	isList  bool
	place   place
}

// scan lists a file's entries in the order written.
func scan(file string, data []byte) ([]entry, error) {
	lineOf := lineFinder(data)
	var parser unstable.Parser
	parser.Reset(data)
	var entries []entry
	heading := ""
	for parser.NextExpression() {
		node := parser.Expression()
		var parts []string
		at := place{file: file}
		for keys := node.Key(); keys.Next(); {
			parts = append(parts, string(keys.Node().Data))
			at.line = lineOf(int(keys.Node().Raw.Offset))
		}
		name := strings.Join(parts, ".")
		if node.Kind != unstable.KeyValue {
			heading = name
			continue
		}
		e := entry{heading: heading, key: name, place: at}
		if err := e.read(node.Value()); err != nil {
			return nil, fmt.Errorf("%s: %s: %w", at, name, err)
		}
		entries = append(entries, e)
	}
	var syntax *unstable.ParserError
	if err := parser.Error(); errors.As(err, &syntax) {
		at := place{file, lineOf(int(parser.Range(syntax.Highlight).Offset))}
		return nil, fmt.Errorf("%s: %s", at, syntax.Message)
	}
	return entries, parser.Error()
}

func (e *entry) read(value *unstable.Node) error {
	switch {
	case value.Kind == unstable.InlineTable, value.Kind == unstable.Array && e.isList:
		return errors.New("write a figure, a text in quotes, or one [list] of them")
	case value.Kind == unstable.Array:
		e.isList = true
		for children := value.Children(); children.Next(); {
			if err := e.read(children.Node()); err != nil {
				return err
			}
		}
	default:
		e.values = append(e.values, string(value.Data))
	}
	return nil
}

func lineFinder(data []byte) func(offset int) int {
	var ends []int
	for i, c := range data {
		if c == '\n' {
			ends = append(ends, i)
		}
	}
	return func(offset int) int { return sort.SearchInts(ends, offset) + 1 }
}

func (p place) String() string { return fmt.Sprintf("%s, line %d", p.file, p.line) }
