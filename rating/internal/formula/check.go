package formula

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"loadline/rating/internal/dec"
	"loadline/tables/text"
)

// A Place says which columns a formula may name outside SUM. The zero Place allows none.
type Place struct {
	// List allows all of its columns, in a step that goes row by row.
	List *Name
	// Column allows one alone, in the range of a pick for each of its choices.
	Column *Name
}

// errReported ends the check of a formula that names a faulty step, whose fault is reported with that step.
var errReported = errors.New("a step that it names has a fault")

// Compile reads and checks a formula. It gives neither a node nor an error for one that names a step of AnyValue.
func (s *Scope) Compile(formula string, want Type, place Place) (*Node, error) {
	node, err := parse(formula)
	if err == nil {
		c := checker{Scope: s, place: place}
		err = c.want(node, want)
	}
	switch {
	case errors.Is(err, errReported):
		return nil, nil
	case err != nil:
		return nil, err
	}
	s.markKept(node)
	if place.List != nil {
		s.keep(node)
	}
	return node, nil
}

// markKept sets ByRow, and has each SUM kept, and each part that is the same in every row of a formula that is not.
func (s *Scope) markKept(n *Node) {
	n.ByRow = n.Op == Reference && n.Name.List != nil
	for _, arg := range n.Args {
		s.markKept(arg)
		n.ByRow = n.ByRow || arg.ByRow && n.Op != Sum
	}
	if n.Op == Sum {
		s.keep(n)
	}
	if n.ByRow {
		for _, arg := range n.Args {
			s.keep(arg)
		}
	}
}

func (s *Scope) keep(n *Node) {
	if !n.ByRow && len(n.Args) > 0 && n.kept == 0 {
		s.kept++
		n.kept = s.kept
	}
}

type checker struct {
	*Scope
	place Place
	// summing is the innermost SUM that the check is in.
	summing *Node
}

// want checks a node, and that it is of a type.
func (c *checker) want(n *Node, want Type) error {
	if want == Allowed {
		return c.allowed(n)
	}
	if err := c.check(n); err != nil {
		return err
	}
	if want != AnyValue && n.Type != want {
		return fmt.Errorf("%s, where %s belongs%s", n.described(), want, advice(n.Type, want))
	}
	return nil
}

// described says what a node is, and for a name where it comes from.
func (n *Node) described() string {
	source := text.Cited(n.Source)
	if n.Op == Constant && n.Type == Text {
		source = text.Cited(n.literal())
	}
	if n.Op == Reference && n.Name.Line > 0 {
		source += fmt.Sprintf(", of line %d,", n.Name.Line)
	}
	return source + " is " + n.Type.String()
}

func advice(has, want Type) string {
	switch {
	case has == Flag && want == Figure:
		return "; write IF(test, 1, 0) to count it"
	case has == Figure && want == Flag:
		return "; compare it, like value > 0"
	case has == Text && want == Flag:
		return `; compare it, like work = "fragile"`
	case has == Text && want == Figure:
		return "; look its figure up in a table"
	}
	return ""
}

func (c *checker) all(nodes []*Node, want Type) error {
	for _, n := range nodes {
		if err := c.want(n, want); err != nil {
			return err
		}
	}
	return nil
}

// shapes say how each function is written, and how many parts it takes at least and at most.
var shapes = map[Op]struct {
	written     string
	least, most int
}{
	If: {"IF(test, a, b)", 3, 3}, And: {"AND(a, b)", 1, mostCharacters}, Or: {"OR(a, b)", 1, mostCharacters}, Not: {"NOT(x)", 1, 1},
	Min: {"MIN(a, b)", 2, mostCharacters}, Max: {"MAX(a, b)", 2, mostCharacters}, Round: {"ROUND(x, places)", 2, 2},
	Sum: {"SUM(x)", 1, 1}, Count: {"COUNT(list)", 1, 1}, Range: {"RANGE(low, high)", 2, 2},
	Lookup: {"LOOKUP(table, row) or LOOKUP(table, row, column)", 2, 3},
}

func checkShape(n *Node) error {
	shape, isFunction := shapes[n.Op]
	given := text.Counted(len(n.Args), "part")
	switch {
	case (n.Op == Min || n.Op == Max) && len(n.Args) == 1:
		return fmt.Errorf("%s has 1 part; write %s. It does not go over a column: a refer or a refuse with in tests every row",
			text.Cited(n.Source), shape.written)
	case isFunction && len(n.Args) < shape.least:
		return fmt.Errorf("%s has %s; write %s", text.Cited(n.Source), given, shape.written)
	case isFunction && len(n.Args) > shape.most:
		return fmt.Errorf("%s has %s; write %s, and numbers without commas", text.Cited(n.Source), given, shape.written)
	}
	return nil
}

func (c *checker) check(n *Node) (err error) {
	if err := checkShape(n); err != nil {
		return err
	}
	switch n.Op {
	case Constant:
		if n.Type == Text {
			number := c.Number(n.literal())
			n.Value, n.Texts = Whole(number), []int{number}
		}
	case Reference:
		err = c.reference(n)
	case Negate, Add, Subtract, Multiply, Divide, Min, Max:
		err = c.all(n.Args, Figure)
		n.Type, n.Unit = Figure, unitOf(n)
	case Less, LessOrEqual, Greater, GreaterOrEqual:
		n.Type, err = Flag, c.all(n.Args, Figure)
	case Equal, NotEqual:
		n.Type, err = Flag, c.equality(n.Args[0], n.Args[1])
	case And, Or, Not:
		n.Type, err = Flag, c.all(n.Args, Flag)
	case If:
		err = c.branches(n)
	case Round:
		err = c.rounding(n)
	case Sum:
		err = c.sum(n)
	case Count:
		err = c.count(n)
	case Lookup:
		err = c.lookup(n, Figure)
	case Range:
		err = errors.New("RANGE belongs only in the range of a pick")
	}
	return err
}

// literal is the text that a constant quotes.
func (n *Node) literal() string { return strings.ReplaceAll(n.Source[1:len(n.Source)-1], `""`, `"`) }

// Resolve finds the step that has a name, or says why a formula or another step cannot use it.
func (s *Scope) Resolve(name string) (*Name, error) {
	if found := s.Find(name); found != nil {
		return found, nil
	}
	if line, later := s.Later[name]; later {
		return nil, fmt.Errorf("%s is used before its step, which is on line %d; a step can use only those above it",
			text.Cited(name), line)
	}
	if slices.Contains(s.Questions, name) {
		return nil, fmt.Errorf("%s is a question, which moves picks and has no value; ask for a choice or a flag instead", text.Cited(name))
	}
	if _, err := s.Table(name); err == nil {
		return nil, fmt.Errorf("%s is a table, and no step; write LOOKUP(%s, row) for one of its figures", text.Cited(name), name)
	}
	if len(s.names) == 0 {
		return nil, fmt.Errorf("there is no step %s, and none with a value comes before this one", text.Cited(name))
	}
	known := make([]string, len(s.names))
	for i, defined := range s.names {
		known[i] = defined.Name
	}
	return nil, fmt.Errorf("there is no step %s; the nearest is %s", text.Cited(name), text.Cited(text.Nearest(name, known)))
}

func (c *checker) reference(n *Node) error {
	name, err := c.Resolve(n.Source)
	if err != nil {
		return err
	}
	n.Name, n.Type, n.Unit, n.Texts = name, name.Type, name.Unit, name.Texts
	switch {
	case name.Type == AnyValue:
		return errReported
	case name.Type == List:
		return fmt.Errorf("%s is a list, which has no value; write COUNT(%s) for its rows, or name one of its columns",
			text.Cited(name.Name), name.Name)
	case name.List == nil:
	case c.summing != nil:
		if summed := c.summing.Name; summed != nil && summed != name.List {
			return fmt.Errorf("%s names columns of both %s and %s; a SUM goes over one list",
				text.Cited(c.summing.Source), summed.Name, name.List.Name)
		}
		c.summing.Name = name.List
	case name.List != c.place.List && name != c.place.Column:
		return fmt.Errorf(`%s is a column of %s, with a value for each row; use it inside SUM(…), or in a step that has in = "%[2]s"`,
			text.Cited(name.Name), name.List.Name)
	}
	return nil
}

func (c *checker) equality(a, b *Node) error {
	if err := c.check(a); err != nil {
		return err
	}
	if err := c.check(b); err != nil {
		return err
	}
	switch {
	case a.Type != b.Type:
		return fmt.Errorf("%s and %s, so they cannot be compared", a.described(), b.described())
	case a.Type != Text || a.Op == Constant == (b.Op == Constant):
		return nil
	case a.Op == Constant:
		a, b = b, a
	}
	if slices.Contains(a.Texts, b.Value.TextNumber()) {
		return nil
	}
	possible := make([]string, len(a.Texts))
	for i, number := range a.Texts {
		possible[i] = c.Text(number)
	}
	return fmt.Errorf("%s can never be %s; the nearest is %s, of %s",
		text.Cited(a.Source), text.Cited(b.literal()), text.Cited(text.Nearest(b.literal(), possible)), text.AllCited(possible))
}

func (c *checker) branches(n *Node) error {
	test, a, b := n.Args[0], n.Args[1], n.Args[2]
	if err := c.want(test, Flag); err != nil {
		return err
	}
	if err := c.all(n.Args[1:], AnyValue); err != nil {
		return err
	}
	if a.Type != b.Type {
		return fmt.Errorf("%s and %s; both branches of an IF must be of one kind", a.described(), b.described())
	}
	n.Type, n.Unit = a.Type, cmp.Or(a.Unit, b.Unit)
	n.Texts = slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Texts, b.Texts))))
	return nil
}

// MostPlaces is how far from the point, on either side, ROUND may round.
const MostPlaces = 9

// placesIn reads the second argument of a ROUND.
func placesIn(value Value) (places int, ok bool) {
	whole := value.Round(0)
	if !value.Known() || whole.Cmp(value) != 0 || whole.wide != nil || dec.Magnitude(whole.numerator) > MostPlaces {
		return 0, false
	}
	return int(whole.numerator), true
}

// Fixed gives the value of a node that is only a constant, with or without a minus. It is unknown for any other.
func (n *Node) Fixed() Value {
	if n.Op == Negate {
		return n.Args[0].Fixed().Neg()
	}
	return n.Value
}

func (c *checker) rounding(n *Node) error {
	if err := c.all(n.Args, Figure); err != nil {
		return err
	}
	n.Type, n.Unit = Figure, n.Args[0].Unit
	places, ok := placesIn(n.Args[1].Fixed())
	if !ok && n.Args[1].Fixed().Known() {
		return fmt.Errorf("ROUND cannot round to %s places; give a whole number from -%d to %[2]d", n.Args[1].Source, MostPlaces)
	}
	if places == 3 {
		n.Unit = Rate
	}
	return nil
}

func (c *checker) sum(n *Node) error {
	outer := c.summing
	c.summing = n
	err := c.want(n.Args[0], Figure)
	c.summing = outer
	if err == nil && n.Name == nil {
		return fmt.Errorf("%s names no column, so it has no rows to add up; name one, or write COUNT(list)", text.Cited(n.Source))
	}
	n.Type, n.Unit = Figure, n.Args[0].Unit
	return err
}

func (c *checker) count(n *Node) (err error) {
	list := n.Args[0]
	if list.Op == Reference {
		n.Name, err = c.Resolve(list.Source)
	}
	switch {
	case err != nil:
		return err
	case n.Name != nil && n.Name.Type == AnyValue:
		return errReported
	case n.Name == nil || n.Name.Type != List:
		return fmt.Errorf("%s is not a list; COUNT takes a list's name, and SUM(IF(test, 1, 0)) counts some of its rows",
			text.Cited(list.Source))
	}
	n.Type, n.Args = Figure, nil
	return nil
}

// lookup checks a LOOKUP that is to give a Figure, or what a pick is Allowed.
func (c *checker) lookup(n *Node, want Type) error {
	name := n.Args[0]
	if name.Op != Reference {
		return fmt.Errorf("%s must start with the name of a table, without quotes", text.Cited(n.Source))
	}
	table, err := c.Table(name.Source)
	if err != nil && c.Find(name.Source) != nil {
		return fmt.Errorf("%s is a step, and the table comes first: LOOKUP(table, row); %w", text.Cited(name.Source), err)
	}
	if err != nil {
		return err
	}
	n.Type, n.Table, n.Args = want, table, n.Args[1:]
	switch {
	case len(n.Args) < len(table.Axes):
		return fmt.Errorf("%s gives 1 key, and the table has columns, so it needs 2: LOOKUP(%s, row, column)",
			text.Cited(n.Source), table.Name)
	case len(n.Args) > len(table.Axes):
		return fmt.Errorf("%s gives 2 keys, and the table has no columns, so it needs 1: LOOKUP(%s, row)", text.Cited(n.Source), table.Name)
	case want == Figure && table.choosable != "":
		return fmt.Errorf("the table %s has %s, which is not one figure; only the range of a pick can look up such a table",
			table.Name, text.Cited(table.choosable))
	}
	for i, key := range n.Args {
		if err := c.key(key, table, i); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) key(key *Node, table *Table, which int) error {
	if err := c.check(key); err != nil {
		return err
	}
	axis, noun := &table.Axes[which], [...]string{"row", "column"}[which]
	want, kind := Figure, "bands"
	if axis.Bands == nil {
		want, kind = Text, "names"
	}
	if axis.Bands == nil && key.Type == Figure {
		kind += `; write a band in whole amounts, like "500", "1 to 4" or "over 50,000"`
	}
	switch {
	case key.Type != want:
		return fmt.Errorf("%s, where %s belongs, since the %ss of %s are %s", key.described(), want, noun, table.Name, kind)
	case key.Op == Constant && want == Text && axis.Find(key.Value) < 0:
		return fmt.Errorf("the table %s has no %s %s; the nearest is %s",
			table.Name, noun, text.Cited(key.literal()), text.Cited(text.Nearest(key.literal(), axis.Labels)))
	}
	return nil
}

// allowed checks the range of a pick.
func (c *checker) allowed(n *Node) error {
	if err := checkShape(n); err != nil {
		return err
	}
	n.Type = Allowed
	switch n.Op {
	case Lookup:
		return c.lookup(n, Allowed)
	case Range:
		return c.all(n.Args, Figure)
	case If:
		if err := c.want(n.Args[0], Flag); err != nil {
			return err
		}
		return c.all(n.Args[1:], Allowed)
	}
	return fmt.Errorf("%s is not a range; write RANGE(low, high), a LOOKUP, or an IF between such", text.Cited(n.Source))
}

// unitOf works out how the result of arithmetic is best written: dollars times a rate are dollars, and dollars over dollars are not.
func unitOf(n *Node) Unit {
	first, last := n.Args[0].Unit, n.Args[len(n.Args)-1].Unit
	switch {
	case n.Op == Multiply && (first == Dollars) != (last == Dollars), n.Op == Divide && first == Dollars && last != Dollars:
		return Dollars
	case (n.Op == Multiply || n.Op == Divide) && (first == Rate || last == Rate):
		return Rate
	case n.Op == Multiply || n.Op == Divide:
		return Plain
	}
	unit := Plain
	for _, arg := range n.Args {
		unit = cmp.Or(unit, arg.Unit)
	}
	return unit
}
