package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

const interestsTitle = "Interests"

// interests lists those who are named for payment of a loss (Rule 1.A.3).
func (p Source) interests(title string) []layout.Block {
	return p.interestsTable(title, rating.InterestsOf(p.Quote))
}

func (p Source) interestsTable(title string, interests []rating.Interest) []layout.Block {
	if len(interests) == 0 {
		return nil
	}
	t := layout.Table{Title: title, Columns: []layout.Column{
		{Label: "Name and address", Wide: true}, {Label: "Clause"}, {Label: "Interest in", Wide: true},
	}}
	numbers := p.itemNumbers()
	for _, interest := range interests {
		t.Add(layout.PlainRow, 0, joinFilled("\n", interest.Name, interest.Address), interest.Clause, propertyOf(interest, numbers))
	}
	return []layout.Block{layout.Heading(title), t}
}

// interestsNamed finds an interest. One lender may be named twice, under a clause for each of its loans.
func (p Source) interestsNamed(name string) []rating.Interest {
	return slices.DeleteFunc(rating.InterestsOf(p.Quote), func(i rating.Interest) bool { return !strings.EqualFold(i.Name, name) })
}

// itemNumbers gives the number of each scheduled item that has a serial number, by that in lower case.
func (p Source) itemNumbers() map[string]int {
	numbers := map[string]int{}
	for _, option := range slices.Backward(p.options()) {
		for _, coverage := range option.Coverages {
			for _, field := range coverage.Fields {
				if !isSchedule(field) {
					continue
				}
				column := slices.IndexFunc(field.List.Columns, func(c rating.Column) bool { return c.Key == serialKey })
				for i := 0; column >= 0 && i < len(field.List.Rows); i++ {
					row := &field.List.Rows[i]
					numbers[strings.ToLower(strings.TrimSpace(row.Cell(column)))] = row.Number()
				}
			}
		}
	}
	return numbers
}

func propertyOf(interest rating.Interest, numbers map[string]int) string {
	switch {
	case interest.NameOnly:
		return "As its interest may appear"
	case len(interest.Serials) == 0:
		return "All covered property"
	}
	var items []string
	for _, serial := range interest.Serials {
		if number, scheduled := numbers[strings.ToLower(serial)]; scheduled {
			items = append(items, "Item "+strconv.Itoa(number)+", serial "+serial)
		} else {
			items = append(items, "Serial "+serial+" is not on the schedule")
		}
	}
	return strings.Join(items, "\n")
}

// interestsTouched says what an entry does to each lender, lessor or seller.
func interestsTouched(e *Entry) []layout.Block {
	var touched layout.Facts
	for _, interest := range e.Interests {
		if len(interest.Effects) > 0 {
			touched.Add(interest.Name, effectsOn(interest))
		}
	}
	return layout.UnderHeading("Interests that this touches", touched, len(touched))
}

func effectsOn(interest policy.InterestChange) string {
	return rating.ForCustomer(strings.Join(interest.Effects, ".\n")) + "."
}

func isInterest(item policy.ItemChange) bool { return item.Noun == "interest" }

// A namedInterest is an interest, and a day on which the policy names it.
type namedInterest struct {
	name string
	on   text.Date
}

// namedInterests lists the interests on a day. With no day it lists today's, and those that a change still to come will add.
func (p Source) namedInterests(on text.Date) ([]namedInterest, error) {
	if on != "" {
		return p.namedOn(len(p.Policy.Entries), on)
	}
	days := []text.Date{p.today()}
	for _, e := range p.Policy.Entries {
		if e.Kind == policy.EntryChange && e.On > days[0] && slices.ContainsFunc(e.Items, isInterest) {
			days = append(days, e.On)
		}
	}
	slices.Sort(days)
	return p.namedOn(len(p.Policy.Entries), slices.Compact(days)...)
}

// namedOn lists, each once, the interests that so many entries left on any of some days.
func (p Source) namedOn(entries int, days ...text.Date) (named []namedInterest, err error) {
	for _, day := range days {
		version, err := p.Policy.Version(entries, day)
		if err != nil {
			return nil, err
		}
		for _, interest := range rating.InterestsOf(version.Quote) {
			if !slices.ContainsFunc(named, func(each namedInterest) bool { return strings.EqualFold(each.name, interest.Name) }) {
				named = append(named, namedInterest{interest.Name, day})
			}
		}
	}
	return named, nil
}

// findInterest takes a name, or enough of one, for the document that a request asks for.
func (p Source) findInterest(named []namedInterest, r Request) (namedInterest, error) {
	wanted := strings.ToLower(layout.OneLine(r.Interest))
	var names []string
	var matching []namedInterest
	for _, each := range named {
		if strings.ToLower(each.name) == wanted {
			return each, nil
		}
		names = append(names, strconv.Quote(each.name))
		if strings.Contains(strings.ToLower(each.name), wanted) {
			matching = append(matching, each)
		}
	}
	day := prefixed(" on ", r.On.InWords())
	var err error
	switch {
	case len(matching) == 1:
		return matching[0], nil
	case len(named) == 0 && r.Kind == Cancellation:
		err = fmt.Errorf("%s names no interest, so its notice has no copies", p.name())
	case len(named) == 0:
		err = fmt.Errorf("%s names no interest%s, so there is nobody to give evidence to; add one under interests, by a change",
			p.name(), day)
	case wanted == "" || len(matching) > 1:
		err = fmt.Errorf("say which interest of %s the %s is for; it has %s", p.name(), r.Kind, shortList(names))
	default:
		err = fmt.Errorf("%s has no interest %.60q%s; it has %s", p.name(), r.Interest, day, shortList(names))
	}
	return namedInterest{}, err
}
