// Package formula reads, checks and works out the formulas of a company's own class, such as
//
//	ROUND(rate * (1 - LOOKUP(credits, deductible) / 100), 3)
//
// A Scope has the names and tables that a formula may use, and turns its text into a checked tree of Nodes.
// A Machine holds the values of those names for one coverage, and works a tree out in exact fractions.
package formula

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"loadline/tables/text"
)

// The limits of a formula.
const (
	mostCharacters = 1000
	mostDepth      = 32
)

// An Op is what a Node does.
type Op uint8

// The operations.
const (
	Constant Op = iota
	Reference
	Negate
	Add
	Subtract
	Multiply
	Divide
	Equal
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	If
	And
	Or
	Not
	Min
	Max
	Round
	Sum
	Count
	Lookup
	Range
)

var spellings = [...]string{
	Negate: "-", Add: "+", Subtract: "-", Multiply: "*", Divide: "/",
	Equal: "=", NotEqual: "<>", Less: "<", LessOrEqual: "<=", Greater: ">", GreaterOrEqual: ">=",
	If: "IF", And: "AND", Or: "OR", Not: "NOT", Min: "MIN", Max: "MAX", Round: "ROUND",
	Sum: "SUM", Count: "COUNT", Lookup: "LOOKUP", Range: "RANGE",
}

// String gives an operator or a function as a formula writes it.
func (op Op) String() string { return spellings[op] }

// Compares reports whether the operation is one of = <> < <= > >=.
func (op Op) Compares() bool { return Equal <= op && op <= GreaterOrEqual }

// operators are listed from the loosest to the tightest, and each before any that it starts with.
var operators = [][]Op{{NotEqual, LessOrEqual, GreaterOrEqual, Equal, Less, Greater}, {Add, Subtract}, {Multiply, Divide}}

// A Node is a formula or a part of one.
type Node struct {
	Op   Op
	Type Type
	Unit Unit
	// Args are the operands or the arguments. Those of a Lookup are its keys alone, and a Count has none.
	Args []*Node
	// Value is a Constant's.
	Value Value
	// Name is what a Reference stands for, or the list of a Sum or a Count.
	Name *Name
	// Table is a Lookup's.
	Table *Table
	// Source is the part of the formula that the node was read from.
	Source string
	// Texts are the numbers of all the texts that a node of that type can give.
	Texts []int

	// ByRow is set if it names a column outside any SUM, and so may differ from row to row.
	ByRow bool

	// kept numbers, from 1, the nodes of a Scope whose values a Machine keeps: those that each row would work out again.
	kept int
}

// Walk visits a node and then, if visit says so, each of its arguments.
func (n *Node) Walk(visit func(*Node) bool) {
	if visit(n) {
		for _, arg := range n.Args {
			arg.Walk(visit)
		}
	}
}

type parser struct {
	text      string
	at, depth int
}

// parse reads a formula's syntax. Its names are not looked up yet.
func parse(formula string) (*Node, error) {
	if length := utf8.RuneCountInString(formula); length > mostCharacters {
		return nil, fmt.Errorf("it has %s, and the most is %s; work part of it out in a figure of its own",
			text.Counted(length, "character"), text.Grouped(mostCharacters))
	}
	p := parser{text: formula}
	p.take("=")
	node, err := p.binary(0)
	if err == nil && p.rest() != "" {
		err = p.expected("an operator such as + or *, or the end")
	}
	return node, err
}

// rest passes over any spaces, and gives what is still to be read.
func (p *parser) rest() string {
	rest := strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace)
	p.at = len(p.text) - len(rest)
	return rest
}

func (p *parser) take(token string) bool {
	found := strings.HasPrefix(p.rest(), token)
	if found {
		p.at += len(token)
	}
	return found
}

func (p *parser) takeWhile(belongs func(rune) bool) string {
	rest := p.text[p.at:]
	taken := rest[:len(rest)-len(strings.TrimLeftFunc(rest, belongs))]
	p.at += len(taken)
	return taken
}

// hints are for what a spreadsheet or a programming language has, and these formulas lack.
var hints = map[rune]string{
	',': "write numbers without commas", '%': "write 5% as 5 / 100", '$': "write dollars without the sign",
	'^': "there are no powers, so multiply instead", '&': "write AND(a, b)", '|': "write OR(a, b)", '!': "write <> or NOT(x)",
	';': "put commas between the parts of a function", '=': "one = is enough", '×': "write * to multiply", '÷': "write / to divide",
	'\'': `put a text in double quotes ("), and the whole formula in single ones`,
	'“':  `use straight quotes (")`, '−': "write - to subtract", '–': "write - to subtract",
	')': "this bracket closes nothing that needs it",
}

func (p *parser) expected(what string) error {
	rest := p.rest()
	if rest == "" {
		return fmt.Errorf("it ends where it needs %s", what)
	}
	first, _ := utf8.DecodeRuneInString(rest)
	if hint := hints[first]; hint != "" {
		what += "; " + hint
	} else if strings.HasPrefix(rest, "to ") {
		what += "; outside a table, write a range as RANGE(low, high)"
	}
	return fmt.Errorf("it has %s where it needs %s", text.Cited(rest), what)
}

func (p *parser) binary(level int) (*Node, error) {
	if level == len(operators) {
		return p.operand()
	}
	start := p.at
	left, err := p.binary(level + 1)
	for err == nil {
		at := slices.IndexFunc(operators[level], func(op Op) bool { return p.take(op.String()) })
		if at < 0 {
			break
		}
		var right *Node
		right, err = p.binary(level + 1)
		left = &Node{Op: operators[level][at], Args: []*Node{left, right}, Source: p.since(start)}
	}
	return left, err
}

func (p *parser) since(start int) string { return strings.TrimSpace(p.text[start:p.at]) }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (p *parser) operand() (*Node, error) {
	first, _ := utf8.DecodeRuneInString(p.rest())
	start := p.at
	switch {
	case p.take("-"):
		operand, err := p.operand()
		return &Node{Op: Negate, Args: []*Node{operand}, Source: p.since(start)}, err
	case p.take("("):
		inside, err := p.bracketed(false)
		if err != nil {
			return nil, err
		}
		return inside[0], nil
	case first == '"':
		return p.quoted()
	case first == '.' || isDigit(first):
		return p.number()
	case unicode.IsLetter(first):
		return p.word()
	}
	return nil, p.expected("a number, a name or a bracket")
}

// bracketed reads up to the closing bracket: one formula, or the arguments of a function.
func (p *parser) bracketed(several bool) (inside []*Node, err error) {
	p.depth++
	if p.depth > mostDepth {
		return nil, fmt.Errorf("its brackets are more than %d deep; work part of it out in a figure of its own", mostDepth)
	}
	for more := !several || !strings.HasPrefix(p.rest(), ")"); more; more = several && p.take(",") {
		node, err := p.binary(0)
		if err != nil {
			return nil, err
		}
		inside = append(inside, node)
	}
	if !p.take(")") {
		return nil, p.expected("a closing bracket")
	}
	p.depth--
	return inside, nil
}

// quoted reads a text, in which "" stands for one quotation mark.
func (p *parser) quoted() (*Node, error) {
	start := p.at
	for strings.HasPrefix(p.text[p.at:], `"`) {
		length := strings.IndexByte(p.text[p.at+1:], '"')
		if length < 0 {
			return nil, errors.New(`a text in it has no closing quotation mark (")`)
		}
		p.at += length + len(`""`)
	}
	return &Node{Op: Constant, Type: Text, Source: p.since(start)}, nil
}

func (p *parser) number() (*Node, error) {
	start := p.at
	digits := p.takeWhile(func(r rune) bool { return r == '.' || isDigit(r) })
	// MAX(1,000, x) would otherwise be read as three figures.
	if rest := p.text[p.at:]; len(rest) >= len(",000") && rest[:2] == ",0" && isDigit(rune(rest[2])) && isDigit(rune(rest[3])) {
		return nil, fmt.Errorf("it has %s; write numbers without commas", text.Cited(p.text[start:p.at+len(",000")]))
	}
	fraction, ok := new(big.Rat).SetString(digits)
	if !ok {
		return nil, fmt.Errorf("%s is not a number", text.Cited(digits))
	}
	value := fromRat(fraction)
	if value.tooLong() {
		return nil, fmt.Errorf("the number %s has more than %d digits", text.Cited(digits), MostDigits)
	}
	node := &Node{Op: Constant, Type: Figure, Source: digits}
	number, _ := value.Number()
	node.Value = FromNumber(number) // A denominator that is a power of ten keeps sums quick.
	return node, nil
}

func (p *parser) word() (*Node, error) {
	start := p.at
	word := p.takeWhile(func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	upper := strings.ToUpper(word)
	if !p.take("(") {
		if upper == "TRUE" || upper == "FALSE" {
			return &Node{Op: Constant, Type: Flag, Value: FlagOf(upper == "TRUE"), Source: word}, nil
		}
		return &Node{Op: Reference, Source: word}, nil
	}
	functions := spellings[If:]
	at := slices.Index(functions, upper)
	if at < 0 {
		return nil, fmt.Errorf("there is no function %s; the nearest is %s, of %s",
			text.Cited(word), text.Nearest(word, functions), text.All(functions))
	}
	args, err := p.bracketed(true)
	return &Node{Op: If + Op(at), Args: args, Source: p.since(start)}, err
}
