// Package own runs a class that a company has written in its tables, on the same engine as the classes of the manuals.
//
// Of reads the steps of a class once, checking each, and gives an engine.Class. Rating a coverage then takes the steps in
// order: it asks the engine's Scope for each field and pick, as a class in Go would, and has a formula.Machine do the arithmetic.
// The files named read*.go check a class, run*.go rate a coverage, and write*.go set its arithmetic out for the worksheet.
// docs/own-classes.md describes the format.
package own

import (
	"sync"

	"loadline/rating/internal/dec"
	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/tables"
)

// Manual stands where a built-in class has the title of its manual.
const Manual = "The company's own classes"

// Of gives the class that the engine runs for one of a company's own.
func Of(source *tables.Class) *engine.Class { return tables.Compiled(source, read).Class }

// A class is one that has been read and checked. It never changes afterwards.
type class struct {
	*engine.Class
	scope *formula.Scope
	steps []*step
	// named has the step of each of the scope's names, by slot.
	named []*step

	amount *formula.Node
	// minimum is 0 for a class that has none.
	minimum dec.Number
	// lastModification is where the reason for any of them is asked.
	lastModification *step

	// formRows is how many rows of a list have their steps in the live worksheet.
	formRows int

	faults []tables.Fault
	// runs holds the memory of finished ratings, for later ones to use again.
	runs sync.Pool
}

// A role is the key that makes a step what it is.
type role string

const (
	ask      role = "ask"
	question role = "question"
	pick     role = "pick"
	figure   role = "figure"
	charge   role = "charge"
	refer    role = "refer"
	refuse   role = "refuse"
	notice   role = "notice"
)

func (r role) isFinding() bool { return r == refer || r == refuse || r == notice }

// A kind is what an ask or a pick holds.
type kind string

const (
	money        kind = "money"
	count        kind = "count"
	rate         kind = "rate"
	percent      kind = "percent"
	modification kind = "modification"
	flag         kind = "flag"
	choice       kind = "choice"
	list         kind = "list"
)

// scheduleKey names the list that is a schedule.
const scheduleKey = "items"

// A step is one [[NAME.steps]].
type step struct {
	role role
	// key is the step's name, or the message of a finding.
	key   string
	place int
	// name is nil for a step that has no value.
	name       *formula.Name
	words      *tables.Wording
	page, rule string
	// in is the list of a step that goes row by row.
	in              *step
	when, otherwise *formula.Node
	// formula is a figure's or a charge's, or the range of a pick.
	formula *formula.Node
	// field is the ask or the pick at which the form shows what the step finds: itself, or the last that it rests on. It may be nil.
	field *step

	kind kind
	unit engine.Unit
	// places is how many decimals its field takes.
	places int
	asked
	listed
	picked

	// weight is a question's.
	weight dec.Number
	// held marks a figure that a policy keeps, and bands are the rows or columns of tables that it chooses among.
	held  bool
	bands []*formula.Axis
}

// asked is what an ask may have.
type asked struct {
	fallback, least, most *formula.Node
	// offered has the only amounts that it takes.
	offered *formula.Table
	// choices are those amounts, or the answers of a choice. texts has the number of each answer.
	choices []engine.Choice
	texts   []int
}

// listed is what a list has.
type listed struct {
	// main is the column that is totalled, sorted the one that puts a row in a category, and lastAsked the last ask. Each may be nil.
	main, sorted, lastAsked *step
}

// picked is what a pick has.
type picked struct {
	questions []*step
	// each is the column for whose every choice there is a slider.
	each *step
	// lowers is set if the premium falls as the pick rises.
	lowers bool
}

// fieldOf finds the last ask or pick that a formula rests on, or gives nil.
func (c *class) fieldOf(node *formula.Node) (last *step) {
	if node == nil {
		return nil
	}
	node.Walk(func(n *formula.Node) bool {
		if n.Op == formula.Reference || n.Op == formula.Count {
			if field := c.named[n.Name.Slot()].field; field != nil && (last == nil || field.place > last.place) {
				last = field
			}
		}
		return true
	})
	return last
}

// An effect says which ways the premium may go as a figure rises, if every figure is above 0.
type effect uint8

const (
	raises effect = 1 << iota
	lowers
)

func (e effect) reversed() effect {
	switch e {
	case raises:
		return lowers
	case lowers:
		return raises
	}
	return e // It has neither, or both.
}

// findCredits marks the picks that can only lower the premium, so that a target moves them the other way.
func (c *class) findCredits() {
	effects := make([]effect, len(c.named))
	var pass func(n *formula.Node, e effect)
	pass = func(n *formula.Node, e effect) {
		switch n.Op {
		case formula.Reference:
			effects[n.Name.Slot()] |= e
		case formula.Negate:
			pass(n.Args[0], e.reversed())
		case formula.Subtract, formula.Divide:
			pass(n.Args[0], e)
			pass(n.Args[1], e.reversed())
		case formula.If:
			pass(n.Args[1], e)
			pass(n.Args[2], e)
		case formula.Add, formula.Multiply, formula.Min, formula.Max, formula.Round, formula.Sum:
			for _, arg := range n.Args {
				pass(arg, e)
			}
		}
	}
	for slot := len(c.named) - 1; slot >= 0; slot-- {
		switch st := c.named[slot]; st.role {
		case charge:
			pass(st.formula, effects[slot]|raises)
		case figure:
			pass(st.formula, effects[slot])
		case pick:
			st.lowers = effects[slot] == lowers
		}
	}
}

// findBands gives each held figure the bands that it is looked up in.
func (c *class) findBands() {
	note := func(n *formula.Node) bool {
		for axis, key := range n.Args {
			if n.Op == formula.Lookup && key.Op == formula.Reference && c.named[key.Name.Slot()].held {
				held := c.named[key.Name.Slot()]
				held.bands = append(held.bands, &n.Table.Axes[axis])
			}
		}
		return true
	}
	for _, st := range c.steps {
		if st.formula != nil {
			st.formula.Walk(note)
		}
	}
}

// countFormRows gives the live worksheet fewer rows the more lines each takes, so that it stays short and quick to draw.
func (c *class) countFormRows() {
	const mostLines, fewestRows = 25, 8
	lines := 0
	for _, st := range c.steps {
		if st.formula == nil {
			continue
		}
		if st.in != nil {
			lines++
		}
		st.formula.Walk(func(n *formula.Node) bool {
			if n.Op == formula.Sum && n.Args[0].Op != formula.Reference {
				lines++
			}
			return true
		})
	}
	c.formRows = max(fewestRows, mostLines/max(1, lines))
}
