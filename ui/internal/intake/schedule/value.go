package schedule

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// moneyColumns lists the columns that hold figures and are named or signed as money.
func (l *layout) moneyColumns() []int {
	return l.where(func(s source) bool { return s.figures > 0 && s.money >= named })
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
	candidates := slices.DeleteFunc(t.free(), func(i int) bool { return points[i] < max(leftover, best-closeCall) })
	// A column of amounts that cannot be read must not hand over to another in silence.
	for _, i := range t.free() {
		s := t.sources[i]
		if s.money < plainValue || t.holdsAmounts(i) || s.money <= best || s.Has("flags") {
			continue
		}
		if best < named && s.filled > 0 && s.Has("value", "amount") {
			t.at[t.main.Key] = i
			return nil
		}
		t.notes.say("The column %s holds no amounts, so it was not used.", quoted(s.Header))
	}
	switch len(candidates) {
	case 0:
		if figures := t.where(func(s source) bool { return s.Has("figures") }); len(figures) > 0 {
			return t.valueQuestion("No column looks like one of amounts, so the list may have no values.", figures)
		}
		return errors.New("no column holds amounts: each value needs a cell of its own, in a workbook or between tabs, commas or semicolons")
	case 1:
		t.at[t.main.Key] = candidates[0]
		if s := t.sources[candidates[0]]; t.header >= 0 && (best < named && !s.Has("counted") || s.Has("former")) {
			t.notes.say("No header plainly names the amount to insure, so %s was taken for %s. Check that it is.", quoted(s.Name()), quoted(t.main.name()))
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
	if each := t.extended(i); each >= 0 && points >= named {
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
