package own

import (
	"fmt"
	"strconv"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/tables/text"
)

// locate gives the object and the key of a step's field, which may be nil. A column is found in a row of the list `in`,
// and outside one its list stands for it.
func (r *run) locate(field, in *step, row int) (*engine.Scope, string) {
	switch {
	case row != noRow && field != nil && field.in == in:
		return &r.listOf(in).Rows[row], field.key
	case field == nil:
		return r.coverage, ""
	case field.in != nil:
		return r.coverage, field.in.key
	}
	return r.coverage, field.key
}

// rowName is such as "item 3".
func rowName(in *step, row int) string { return in.words.Row + " " + strconv.Itoa(row+1) }

// find makes a referral, a problem or a notice.
func (r *run) find(st *step, row int) {
	r.machine.Work += formula.FindingWork + len(st.key)
	s, key := r.locate(st.field, st.in, row)
	message := st.key
	if st.in != nil {
		message += " (" + rowName(st.in, row) + ")"
		if s == r.coverage {
			s, key = &r.listOf(st.in).Rows[row], ""
		}
	}
	switch st.role {
	case refer:
		s.Refer(key, "%s", message).Figures = r.figuresIn(st.when, row)
	case refuse:
		s.Problem(key, "%s", message)
	default:
		s.Notice(key, "%s", message)
	}
	if st.words.Letter {
		label := st.words.Label
		if label == "" {
			label = "Note"
		}
		r.term(label, message)
	}
}

// figuresIn lists the values that a referral's test rests on, so that an approval lapses when one of them changes.
func (r *run) figuresIn(test *formula.Node, row int) (figures string) {
	if test == nil {
		return ""
	}
	seen := map[string]bool{}
	note := func(n *formula.Node) bool {
		if n.Op != formula.Reference && n.Op != formula.Sum && n.Op != formula.Count {
			return true
		}
		if value := r.machine.Eval(n, row); value.Known() && !seen[n.Source] {
			seen[n.Source] = true
			figures += "; " + n.Source + " is " + r.written(value, n.Type, writtenAs[n.Unit])
		}
		return false
	}
	work := r.machine.Work
	r.machine.Quietly(&work, func() { test.Walk(note) }) // A part may fail in a branch that was not taken.
	r.machine.Work = work + len(figures)
	return figures
}

func (r *run) problem(field, in *step, row int, format string, details ...any) {
	s, key := r.locate(field, in, row)
	problem := [2]string{s.Path(key), fmt.Sprintf(format, details...)}
	if r.reported == nil {
		r.reported = map[[2]string]bool{}
	}
	if !r.reported[problem] {
		r.reported[problem] = true
		s.Problem(key, "%s", problem[1])
	}
}

// reportFailures makes a problem of each part of a step's formulas that could not be worked out.
func (r *run) reportFailures(st *step) {
	for _, failure := range r.machine.Failures {
		if r.machine.Exhausted() {
			break
		}
		r.report(st, failure)
	}
	r.machine.Failures = r.machine.Failures[:0]
}

func (r *run) report(st *step, failure formula.Failure) {
	in, row, part := st.in, failure.Row, failure.Node
	if failure.List != nil {
		in = r.named[failure.List.Slot()]
	}
	switch failure.Cause {
	case formula.Miss:
		part = failure.Node.Args[failure.Axis]
	case formula.DividesByZero:
		part = failure.Node.Args[1]
	}
	r.machine.Work += 4 * len(failure.Node.Source)
	field := r.fieldOf(part)
	name := "The step " + text.Cited(st.key)
	if st.words.Label != "" && st.words.Label != engine.Titled(st.key) {
		name += " (" + st.words.Label + ")"
	}
	at := noRow
	if row != noRow && part.ByRow {
		at, name = row, name+", in "+rowName(in, row)+","
	}
	problem := func(format string, details ...any) {
		r.problem(field, in, at, "%s %s", name, fmt.Sprintf(format, details...))
	}
	table := failure.Node.Table
	switch failure.Cause {
	case formula.DividesByZero:
		problem("divides by 0: %s is 0", text.Cited(part.Source))
	case formula.TooLong:
		problem("has a result whose numerator or denominator passes %d digits; ROUND a quotient inside SUM, or a long product",
			formula.MostDigits)
	case formula.BadPlaces:
		problem("cannot ROUND to %s places; they must be whole, from -%d to %[2]d", r.valueOf(part.Args[1], row), formula.MostPlaces)
	case formula.UpsideDown:
		problem("has a range that is upside down, from %s to %s", r.valueOf(part.Args[0], row), r.valueOf(part.Args[1], row))
	case formula.Miss:
		problem("finds no %s for %s in the table %s, which has %s",
			[...]string{"row", "column"}[failure.Axis], r.valueOf(part, row), table.Name, table.Axes[failure.Axis].Listed())
	}
}

// valueOf writes a part of a formula that has been worked out.
func (r *run) valueOf(n *formula.Node, row int) string {
	value := r.machine.Eval(n, row)
	if n.Type == formula.Text {
		return text.Cited(r.scope.Text(value.TextNumber()))
	}
	if !value.Known() {
		return n.Source
	}
	return r.written(value, n.Type, writtenAs[n.Unit])
}
