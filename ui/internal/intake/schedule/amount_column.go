package schedule

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// moneyColumns lists the columns that hold figures and are named or signed as money.
func (l *layout) moneyColumns() []int {
	return l.where(func(s source) bool { return s.figures > 0 && s.money >= namedPoints })
}

// chooseMain picks the column of insured amounts, or asks.
func (t *table) chooseMain() error {
	points, best := map[int]int{}, 0
	for _, i := range t.free() {
		if t.holdsAmounts(i) {
			points[i] = t.valuePoints(i)
			best = max(best, points[i])
		}
	}
	candidates := slices.DeleteFunc(t.free(), func(i int) bool { return points[i] < max(leftoverPoints, best-closeCall) })
	// If the column that is named as the value cannot be read, another must not be taken without a warning.
	for _, i := range t.free() {
		s := t.sources[i]
		if s.money < plainValuePoints || t.holdsAmounts(i) || s.money <= best || s.Has("flags") {
			continue
		}
		if best < namedPoints && s.filled > 0 && s.Has("value", "amount") {
			t.at[t.main.Key] = i
			return nil
		}
		t.notes.say("The column %s holds no amounts, so it was not used.", text.Cited(s.Header))
	}
	switch len(candidates) {
	case 0:
		if figures := t.where(func(s source) bool { return s.Has("figures") }); len(figures) > 0 {
			return t.valueQuestion("No column looks like one of amounts, so the list may have no values.", figures)
		}
		return errors.New("no column holds amounts: " +
			"each value needs a cell of its own, in a workbook or between tabs, commas or semicolons")
	case 1:
		t.at[t.main.Key] = candidates[0]
		s := t.sources[candidates[0]]
		if t.header >= 0 && (best < namedPoints && !s.Has("counted") || s.Has("former")) {
			t.notes.say("No header plainly names the amount to insure, so %s was taken for %s. Check that it is.", text.Cited(s.Name()),
				text.Cited(t.main.name()))
		}
		return nil
	}
	return t.valueQuestion("More than one column holds amounts.", candidates)
}

func (t *table) holdsAmounts(i int) bool {
	s := t.sources[i]
	return s.figures > s.zeros || s.figures > 0 && t.main.AllowZero
}

// valuePoints weighs a column with what its arithmetic shows: a row's total
// beats the amount for each that it extends, but not once tax is added.
func (t *table) valuePoints(i int) int {
	s := t.sources[i]
	s.Note("quantified", t.source(Quantity) >= 0)
	s.Note("adds-tax", s.Has("total") && t.addsTax(i))
	s.Note("sums-others", s.Has("total") && t.sumsOthers(i))
	points := t.main.points(s.heading)
	if each := t.eachColumnOf(i); each >= 0 && points >= namedPoints {
		points = max(points, t.sources[each].money+closeCall+1)
	}
	return points
}

func (t *table) valueQuestion(why string, candidates []int) error {
	key := t.main.Key
	return &Question{
		Topic:   WhichValueColumn,
		Message: fmt.Sprintf("%s Which is the %s to use?", why, strings.ToLower(t.main.name())),
		Answers: t.describe(candidates),
		settle: func(i int, o *Options) {
			mapping := map[string]int{}
			maps.Copy(mapping, o.Mapping)
			mapping[key] = candidates[i]
			o.Mapping = mapping
		},
	}
}

// mostCompared bounds the columns of money whose arithmetic is tried against each other.
const mostCompared = 12

var one = decimal.New(1, 0)

// number reads a cell as it stands, and is false unless it is above zero.
func (l *layout) number(r grid.Row, source int) (decimal.Decimal, bool) {
	f, ok := figureIn(r.At(source))
	if !ok {
		return decimal.Zero, false
	}
	n, _ := f.value(l.style)
	return n, n.IsPositive()
}

// isProduct allows for an amount for each that was rounded to the dollar.
func isProduct(total, many, each decimal.Decimal) bool {
	return many.Mul(each).Sub(total).Abs().LessThanOrEqual(many)
}

// addsUp reports whether, in most rows, column total is quantity × each plus the
// extras. A quantity of -1 is 1.
func (t *table) addsUp(total, quantity, each int, extras ...int) bool {
	balance := 0
	for _, r := range t.sample() {
		whole, hasWhole := t.number(r, total)
		part, hasPart := t.number(r, each)
		many, counted := t.number(r, quantity)
		if !counted {
			many = one
		}
		rest := whole
		for _, extra := range extras {
			more, _ := t.number(r, extra)
			rest = rest.Sub(more)
		}
		switch {
		case !hasWhole || !hasPart || len(extras) > 0 && rest.Equal(whole):
		case isProduct(rest, many, part):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}

// sumsOthers reports whether a column adds up the other amounts, as of a building and its contents.
func (t *table) sumsOthers(total int) bool {
	others := t.otherMoney(total)
	return len(others) > 1 && t.addsUp(total, -1, others[0], others[1:]...)
}

func (t *table) otherMoney(than int) []int {
	others := slices.DeleteFunc(t.moneyColumns(), func(i int) bool { return i == than })
	if len(others) > mostCompared {
		return nil
	}
	return others
}

// addsTax reports whether a column is another one plus a column of tax.
func (t *table) addsTax(total int) bool {
	taxes := t.where(func(s source) bool { return s.Has("tax") && s.Has("figures") && !s.Has("with", "without") })
	for _, tax := range taxes[:min(len(taxes), 3)] {
		for _, i := range t.otherMoney(total) {
			if t.addsUp(total, -1, i, tax) || t.addsUp(total, t.source(Quantity), i, tax) {
				return true
			}
		}
	}
	return false
}

// eachColumnOf finds the amount for each of which a column is the row's total, by
// their headings or their figures, or returns -1.
func (t *table) eachColumnOf(total int) int {
	s, quantity := t.sources[total], t.source(Quantity)
	if quantity < 0 || s.Has("each", "unit") {
		return -1
	}
	found := -1
	for _, i := range t.otherMoney(total) {
		each := t.sources[i]
		byName := s.Has("total") && each.Has("each", "unit") && (s.money >= each.money || s.Only("total"))
		related := s.Has("total") && !each.Has("total") || each.weigh("each") > s.weigh("each")
		if (byName || related && t.addsUp(total, quantity, i)) && (found < 0 || each.money > t.sources[found].money) {
			found = i
		}
	}
	return found
}

// settleQuantity leaves Quantity placed only where it is to multiply.
func (t *table) settleQuantity() {
	main, quantity := t.at[t.main.Key], t.source(Quantity)
	s, row := t.sources[main], t.sheet.Rows[max(t.header, 0)].Number
	header, forEach := text.Cited(s.Name()), s.weigh("each")
	_, given := t.options.Mapping[Quantity]
	t.quantity, t.each = -1, t.eachColumnOf(main)
	t.at[Quantity] = quantity
	switch {
	case t.wants(keyCount):
		if s.Has("total") && t.anySeveral(t.source(keyCount)) {
			t.notes.say("The column %s may cover the whole count, but it was read as the amount for each.", header)
		}
	case quantity < 0:
		if !given {
			t.checkNoQuantity(s)
		}
	case forEach > 0 && t.each < 0, given && !s.Has("total"):
		if forEach < namedPoints && !given && t.anySeveral(quantity) {
			t.notes.at(row, doubtful+Quantity, "%s was read as the amount for each, and multiplied by %s", header,
				text.Cited(t.sources[quantity].Name()))
		}
	default:
		t.quantity, t.at[Quantity] = quantity, -1
		if given || !s.Has("total") && t.each < 0 && t.anySeveral(quantity) {
			t.notes.at(row, doubtful+Quantity, "%s was read as the amount for the whole row, and not multiplied by %s", header,
				text.Cited(t.sources[quantity].Name()))
		}
	}
}

// checkNoQuantity warns where a quantity may have been missed.
func (t *table) checkNoQuantity(main source) {
	if main.Has("each", "unit") {
		t.notes.say("The column %s is an amount for each, but no quantity was found. Every row was counted once.", text.Cited(main.Name()))
		return
	}
	for _, i := range t.free() {
		s := t.sources[i]
		if (t.header < 0 || main.weigh("each") > 0) && s.weigh("possible-quantity") >= namedPoints {
			t.notes.say("Column %s may be a quantity. The amounts were not multiplied by it.", s.Letter)
		}
	}
}

func (t *table) anySeveral(source int) bool {
	return slices.ContainsFunc(t.body, func(r grid.Row) bool {
		n, ok := count(r.At(source), DecimalPoint)
		return ok && !n.Equal(one) && t.labelOf(r) != plainTotal
	})
}
