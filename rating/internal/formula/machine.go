package formula

import (
	"slices"

	"loadline/rating/internal/dec"
	"loadline/tables"
)

// MostWork bounds the work on one quote, and so its time and its memory. A small operation counts 1, and takes some 10 nanoseconds.
const MostWork = 40_000_000

// What else counts toward MostWork.
const (
	// wideWork is for an operation on long fractions, for each 64 bits of its result.
	wideWork = 60
	// rowCredit is how much of that each row of a list brings with it, so that a long schedule may have a few such operations a row.
	rowCredit = 2500
	// cellWork is for keeping one row's value of a column, which takes 24 bytes.
	cellWork = 10
	// FindingWork is for a failure, a referral or a notice, which the result keeps.
	FindingWork = 200
)

// A Cause is why a formula has no value, when all that it names has one.
type Cause uint8

// The causes.
const (
	DividesByZero Cause = iota
	TooLong
	// BadPlaces is a ROUND to places that are not whole, or too far from the point.
	BadPlaces
	// Miss is a key that a table lacks.
	Miss
	UpsideDown
)

// A Failure is the part of a formula that could not be worked out.
type Failure struct {
	Cause Cause
	Node  *Node
	// Row is the row that it was for, which means nothing outside a list. List is that list, if it is a SUM's.
	Row  int
	List *Name
	// Axis is the rows (0) or the columns (1) of a Miss.
	Axis int
}

// A Machine has the values of a Scope's names for one coverage. It can be used again after Reset.
type Machine struct {
	// Work counts toward MostWork, past which nothing more is worked out.
	Work int
	// Failures gathers what went wrong, for the caller to report and clear.
	Failures []Failure

	// credit pays for work on long fractions before Work does.
	credit int

	// values are by slot. A list's is its number of rows.
	values  []Value
	columns [][]Value
	// kept has what no row changes, once it has been worked out. A SUM is such, so one inside another stays linear.
	kept []keptValue
}

type keptValue struct {
	Value
	isSet bool
}

// Reset makes every name unknown.
func (m *Machine) Reset(s *Scope) {
	m.values = blank(m.values, len(s.names))
	m.columns = slices.Grow(m.columns[:0], len(s.names))[:len(s.names)]
	for slot := range m.columns {
		m.columns[slot] = m.columns[slot][:0]
	}
	m.kept = blank(m.kept, s.kept)
	m.Failures, m.credit = m.Failures[:0], 0
}

func blank[T any](list []T, length int) []T {
	list = slices.Grow(list[:0], length)[:length]
	clear(list)
	return list
}

// Exhausted reports whether the work has passed MostWork.
func (m *Machine) Exhausted() bool { return m.Work > MostWork }

// Set gives a value to a name that is no column. That of a list is its number of rows.
func (m *Machine) Set(name *Name, value Value) {
	m.values[name.slot] = value
	if name.Type == List {
		m.credit += rowCredit * m.Rows(name)
	}
}

// Rows is how many rows a list has, or 0 while that is unknown.
func (m *Machine) Rows(list *Name) int { return int(m.values[list.slot].numerator) }

// NewColumn makes room for a column's values, which the caller fills in. It gives none once the machine is Exhausted.
func (m *Machine) NewColumn(name *Name) []Value {
	m.Work += cellWork * m.Rows(name.List)
	if !m.Exhausted() {
		m.columns[name.slot] = blank(m.columns[name.slot], m.Rows(name.List))
	}
	return m.columns[name.slot]
}

// NoRow stands for the row of a formula that is no column's. A column's value there is the one that Set gave it.
const NoRow = -1

// Get gives a name's value, in a row if it is a column.
func (m *Machine) Get(name *Name, row int) Value {
	if name.List == nil || row == NoRow {
		return m.values[name.slot]
	}
	if column := m.columns[name.slot]; row < len(column) {
		return column[row]
	}
	return Value{}
}

func (m *Machine) fail(cause Cause, n *Node, row, axis int) Value {
	m.Work += FindingWork
	m.Failures = append(m.Failures, Failure{Cause: cause, Node: n, Row: row, Axis: axis})
	return Value{}
}

// Eval works a formula out, for one row of a list or for NoRow.
func (m *Machine) Eval(n *Node, row int) Value {
	m.Work++
	switch {
	case n.Op == Constant:
		return n.Value
	case n.Op == Reference:
		return m.Get(n.Name, row)
	case m.Exhausted():
		return Value{}
	case n.kept == 0:
		return m.compute(n, row)
	}
	kept := &m.kept[n.kept-1]
	if !kept.isSet {
		*kept = keptValue{m.compute(n, row), true}
	}
	return kept.Value
}

func (m *Machine) compute(n *Node, row int) Value {
	switch n.Op {
	case Negate:
		return m.Eval(n.Args[0], row).Neg()
	case Not:
		return True.Sub(m.Eval(n.Args[0], row))
	case If:
		if branch := m.Branch(n, row); branch != nil {
			return m.Eval(branch, row)
		}
		return Value{}
	case Sum:
		return m.sum(n)
	case Count:
		return m.values[n.Name.slot]
	case Lookup:
		return m.lookup(n, row).Low
	}
	value := m.Eval(n.Args[0], row)
	for _, arg := range n.Args[1:] {
		value = m.Apply(n, row, value, m.Eval(arg, row))
	}
	return value
}

// Branch gives the branch that an IF takes, or nil while its test is unknown.
func (m *Machine) Branch(n *Node, row int) *Node {
	test := m.Eval(n.Args[0], row)
	switch {
	case !test.Known():
		return nil
	case test.IsTrue():
		return n.Args[1]
	}
	return n.Args[2]
}

// Apply does a node's operation on two values. A function of more is applied to each in turn.
func (m *Machine) Apply(n *Node, row int, a, b Value) Value {
	if !a.Known() || !b.Known() {
		return Value{}
	}
	var result Value
	switch n.Op {
	case Add, Sum:
		result = a.Add(b)
	case Subtract:
		result = a.Sub(b)
	case Multiply:
		result = a.Mul(b)
	case Divide:
		if b.Sign() == 0 {
			return m.fail(DividesByZero, n, row, 0)
		}
		result = a.Div(b)
	case Round:
		places, ok := placesIn(b)
		if !ok {
			return m.fail(BadPlaces, n, row, 0)
		}
		result = a.Round(places)
	default:
		result = choose(n.Op, a, b)
	}
	if a.isSmall() && b.isSmall() && result.isSmall() {
		return result
	}
	m.pay(a.work() + b.work() + result.work())
	if result.tooLong() {
		return m.fail(TooLong, n, row, 0)
	}
	return result
}

func (m *Machine) pay(work int) {
	credited := min(work, m.credit)
	m.credit -= credited
	m.Work += work - credited
}

// work is what an operation costs for having this value among its operands or as its result.
func (a Value) work() int {
	switch {
	case a.isSmall():
		return 0
	case a.wide == nil:
		return wideWork / 4 // It may have to be brought to its lowest terms.
	}
	return wideWork * (1 + (a.wide.Num().BitLen()+a.wide.Denom().BitLen())/64)
}

// isSmall reports whether a value is far from overflowing.
func (a Value) isSmall() bool {
	return a.wide == nil && a.denominator <= 1<<31 && dec.Magnitude(a.numerator) <= 1<<47
}

// choose does the operations that go by a comparison.
func choose(op Op, a, b Value) Value {
	comparison := a.Cmp(b)
	switch op {
	case Equal:
		return FlagOf(comparison == 0)
	case NotEqual:
		return FlagOf(comparison != 0)
	case Less:
		return FlagOf(comparison < 0)
	case LessOrEqual:
		return FlagOf(comparison <= 0)
	case Greater:
		return FlagOf(comparison > 0)
	case GreaterOrEqual:
		return FlagOf(comparison >= 0)
	default:
		if wantsLess := op == Min || op == And; wantsLess == (comparison <= 0) {
			return a
		}
		return b
	}
}

func (m *Machine) sum(n *Node) Value {
	if !m.values[n.Name.slot].Known() {
		return Value{}
	}
	total, earlier := Whole(0), len(m.Failures)
	for row := range m.Rows(n.Name) {
		total = m.Apply(n, NoRow, total, m.Eval(n.Args[0], row))
		if m.Exhausted() {
			return Value{}
		}
	}
	for i := earlier; i < len(m.Failures); i++ {
		if failure := &m.Failures[i]; failure.List == nil && failure.Row != NoRow {
			failure.List = n.Name
		}
	}
	return total
}

// Locate gives the row and the column of the cell that a LOOKUP finds.
func (m *Machine) Locate(n *Node, row int) (at [2]int, found bool) {
	found = true
	for axis, arg := range n.Args {
		key := m.Eval(arg, row)
		if !key.Known() {
			found = false
			continue
		}
		m.Work += 4
		m.pay(8 * key.work())
		at[axis] = n.Table.Axes[axis].Find(key)
		if at[axis] < 0 {
			m.fail(Miss, n, row, axis)
			found = false
		}
	}
	return at, found
}

func (m *Machine) lookup(n *Node, row int) Cell {
	if at, found := m.Locate(n, row); found {
		return n.Table.cells[at[0]][at[1]]
	}
	return Cell{}
}

// Allowed works out the range of a pick. The cell is Missing while that is unknown. The node is the LOOKUP or the RANGE that gave it.
func (m *Machine) Allowed(n *Node) (Cell, *Node) {
	for n != nil && n.Op == If {
		n = m.Branch(n, NoRow)
	}
	switch {
	case n == nil:
		return Cell{}, nil
	case n.Op == Lookup:
		return m.lookup(n, NoRow), n
	}
	low, high := m.Eval(n.Args[0], NoRow), m.Eval(n.Args[1], NoRow)
	if !low.Known() || !high.Known() {
		return Cell{}, n
	}
	if low.Cmp(high) > 0 {
		m.fail(UpsideDown, n, NoRow, 0)
		return Cell{}, n
	}
	return Cell{tables.Range, low, high}, n
}

// Quietly does what only explains or traces a formula. Its failures are dropped, and it reports whether there were none.
// Its work is counted in spare, so that it can never be what refuses a quote.
func (m *Machine) Quietly(spare *int, do func()) (sound bool) {
	work, credit, failures := m.Work, m.credit, len(m.Failures)
	m.Work, m.credit = *spare, 0
	do()
	sound = len(m.Failures) == failures && !m.Exhausted()
	if !sound {
		// What failed here must fail again where that is reported.
		m.Work += len(m.kept)
		for i := range m.kept {
			m.kept[i].isSet = m.kept[i].Known()
		}
	}
	*spare, m.Work, m.credit, m.Failures = m.Work, work, credit, m.Failures[:failures]
	return sound
}
