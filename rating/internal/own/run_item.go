package own

import (
	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
)

// A share is one item's part of a figure. A figure that adds up no items, such as a rate, is not summed and has none.
type share struct {
	formula.Value
	summed bool
}

var noShare = share{Value: formula.Whole(0)}

// itemPremium is one item's part of the charges for a year. It is unknown unless they add up the items' amounts and only scale them.
// It is called after the rating, when the run's scopes are gone.
func (r *run) itemPremium(row int) engine.Num {
	items := r.scope.Find(scheduleKey)
	if items == nil || items.Type != formula.List {
		return engine.Unknown
	}
	sharing := sharing{machine: &r.machine, items: items, row: row, shares: make([]share, len(r.named))}
	premium, work := noShare, 0
	r.machine.Quietly(&work, func() {
		for slot, st := range r.named {
			sharing.shares[slot] = noShare
			if st.role != figure && st.role != charge || st.in != nil || st.held || st.name.Type != formula.Figure {
				continue
			}
			if st.when == nil || r.machine.Eval(st.when, noRow).IsTrue() {
				sharing.shares[slot] = sharing.of(st.formula)
			}
			own := sharing.shares[slot]
			if st.role == charge {
				premium = share{premium.Add(own.Value), premium.summed || own.summed}
			}
		}
	})
	if !premium.summed || !premium.Known() {
		return engine.Unknown
	}
	if main := r.named[items.Slot()].main; main != nil {
		value := r.machine.Get(main.name, row)
		if rate := premium.Mul(formula.Whole(100)).Div(value); rate.Known() && rate.Round(formula.MostPlaces).Cmp(rate) == 0 {
			return engine.ItemPremium(plain(rate, engine.AsRate), plain(value, engine.AsMoney), nil)
		}
	}
	return plain(premium.Round(2), engine.AsMoney)
}

// plain gives the engine a known value that no trace follows.
func plain(value formula.Value, as engine.Unit) engine.Num {
	number, _ := value.Number()
	return engine.Num{Value: number, Known: true}.Plain(as)
}

type sharing struct {
	machine *formula.Machine
	items   *formula.Name
	row     int
	// shares are those of the steps so far, by slot.
	shares []share
}

func (s *sharing) of(n *formula.Node) share {
	switch n.Op {
	case formula.Reference:
		return s.shares[n.Name.Slot()]
	case formula.Sum:
		if n.Name == s.items {
			return share{s.machine.Eval(n.Args[0], s.row), true}
		}
	case formula.Count:
		if n.Name == s.items {
			return share{formula.Whole(1), true}
		}
	case formula.Round:
		return s.of(n.Args[0])
	case formula.Negate:
		a := s.of(n.Args[0])
		return share{a.Neg(), a.summed}
	case formula.If:
		if branch := s.machine.Branch(n, noRow); branch != nil {
			return s.of(branch)
		}
	case formula.Min, formula.Max:
		for _, arg := range n.Args {
			if s.of(arg).summed {
				return share{summed: true}
			}
		}
	case formula.Add, formula.Subtract, formula.Multiply, formula.Divide:
		return s.ofArithmetic(n)
	}
	return noShare
}

func (s *sharing) ofArithmetic(n *formula.Node) share {
	a, b := s.of(n.Args[0]), s.of(n.Args[1])
	switch {
	case !a.summed && !b.summed, n.Op == formula.Divide && a.summed && b.summed: // The quotient of two totals is a rate.
		return noShare
	case n.Op == formula.Add || n.Op == formula.Subtract:
		return share{s.machine.Apply(n, noRow, a.Value, b.Value), true}
	case !b.summed:
		return share{s.machine.Apply(n, noRow, a.Value, s.machine.Eval(n.Args[1], noRow)), true}
	case !a.summed && n.Op == formula.Multiply:
		return share{s.machine.Apply(n, noRow, s.machine.Eval(n.Args[0], noRow), b.Value), true}
	}
	return share{summed: true}
}
