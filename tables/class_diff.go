package tables

import (
	"cmp"
	"slices"
	"strconv"
)

// diffClasses lists what differs in the company's own classes apart from their tables.
func diffClasses(before, after *Edition) (changes []Change) {
	for _, class := range after.classes {
		changes = append(changes, diffClass(before.Class(class.Name), class)...)
	}
	for _, class := range before.classes {
		if after.Class(class.Name) == nil {
			changes = append(changes, Change{Section: class.Name, Table: aboutHeading, Row: "the class", Before: class.summary()})
		}
	}
	return changes
}

func (c *Class) summary() string {
	return cmp.Or(c.About.Find("label"), &Item{Text: c.Name}).String() + ", in " + strconv.Itoa(len(c.Steps)) + " steps"
}

func diffClass(before, after *Class) (changes []Change) {
	switch {
	case before == nil:
		return []Change{{Section: after.Name, Table: aboutHeading, Row: "the class", After: after.summary()}}
	case before.About == after.About:
		return nil
	}
	changes = diffKeys(Change{Section: after.Name, Table: aboutHeading, Row: "the class"}, before.About, after.About)
	was, is := stepTitles(before), stepTitles(after)
	step := func(title string) Change { return Change{Section: after.Name, Table: stepsHeading, Row: title} }
	for _, title := range without(was, is) {
		change := step(title)
		change.Before = "a step"
		changes = append(changes, change)
	}
	stayed, reached := without(was, without(was, is)), 0
	for i, title := range is {
		change, at := step(title), slices.Index(was, title)
		if at < 0 {
			changes = append(changes, diffKeys(change, &Item{}, after.Steps[i])...)
			continue
		}
		changes = append(changes, diffKeys(change, before.Steps[at], after.Steps[i])...)
		if reached >= len(stayed) || stayed[reached] != title {
			change.Column, change.Before, change.After = "place", strconv.Itoa(at+1), strconv.Itoa(i+1)
			changes = append(changes, change)
		}
		reached++
	}
	return changes
}

// StepKinds are the keys of which a step has exactly one.
var StepKinds = []string{"ask", "question", "pick", "figure", "charge", "refer", "refuse", "notice"}

// stepTitles names each step, such as `ask limit`. Two findings with one message are told apart by a number.
func stepTitles(class *Class) []string {
	titles, seen := make([]string, len(class.Steps)), map[string]int{}
	for i, step := range class.Steps {
		for _, item := range step.Items {
			if slices.Contains(StepKinds, item.Key) {
				titles[i] = item.Key + " " + item.String()
			}
		}
		seen[titles[i]]++
		if n := seen[titles[i]]; n > 1 {
			titles[i] += " (" + strconv.Itoa(n) + ")"
		}
	}
	return titles
}

// diffKeys gives a copy of a change for each key whose value differs between two groups.
func diffKeys(change Change, before, after *Item) (changes []Change) {
	note := func(key, was, is string) {
		change.Column, change.Before, change.After = key, was, is
		changes = append(changes, change)
	}
	for _, item := range before.Items {
		if after.Find(item.Key) == nil {
			note(item.Key, item.String(), "")
		}
	}
	for _, item := range after.Items {
		was := before.Find(item.Key)
		switch {
		case was == nil:
			note(item.Key, "", item.String())
		case was.String() != item.String():
			note(item.Key, was.String(), item.String())
		}
	}
	return changes
}
