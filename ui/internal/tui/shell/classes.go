package shell

import (
	"cmp"
	"slices"

	"loadline/rating"
	"loadline/tables"
	"loadline/ui/internal/tui/widget"
)

// The class picker leads with this many classes, counted over this many of the latest quotes.
const mostUsedClasses, quotesCounted = 6, 500

// PickClass offers the classes of some editions: first those that this desk uses most, and then the others by manual.
func (a *App) PickClass(title string, editions []*tables.Edition, choose func(rating.Class)) {
	a.PickOtherClass(title, editions, rating.Class{}, choose)
}

// PickOtherClass leaves one class out, and starts on the class that another manual has for the same property, if there is one.
func (a *App) PickOtherClass(title string, editions []*tables.Edition, than rating.Class, choose func(rating.Class)) {
	isLeftOut := func(class rating.Class) bool { return class.ID == than.ID }
	used, others := a.byUse(slices.DeleteFunc(slices.Clone(rating.Classes(editions...)), isLeftOut))
	classes := slices.Concat(used, others)
	items := make([]widget.Item, len(classes))
	for i, class := range classes {
		items[i] = widget.Item{Label: class.Name, Detail: class.Purpose, Group: class.Manual}
		if i < len(used) {
			items[i].Group, items[i].Words = "Most used on this desk", class.Manual
		}
	}
	isAlike := func(class rating.Class) bool { return rating.ForCustomer(class.Name) == rating.ForCustomer(than.Name) }
	menu := a.Pick(title, items, func(i int) { choose(classes[i]) })
	menu.explains, menu.Picker.At = true, max(0, slices.IndexFunc(classes, isAlike))
}

// byUse parts the most used classes from the others. Of those, the manual with the fewest classes
// comes first, so that a long one does not push the rest out of a small window.
func (a *App) byUse(classes []rating.Class) (used, others []rating.Class) {
	uses, inManual := map[string]int{}, map[string]int{}
	rows := a.Home.Listing().Rows
	for _, row := range rows[:min(len(rows), quotesCounted)] {
		for _, name := range row.Classes {
			uses[name]++
		}
	}
	used = slices.DeleteFunc(slices.Clone(classes), func(class rating.Class) bool { return uses[class.Name] == 0 })
	slices.SortStableFunc(used, func(x, y rating.Class) int { return cmp.Compare(uses[y.Name], uses[x.Name]) })
	used = used[:min(len(used), mostUsedClasses)]
	for _, class := range classes {
		inManual[class.Manual]++
		if !slices.Contains(used, class) {
			others = append(others, class)
		}
	}
	slices.SortStableFunc(others, func(x, y rating.Class) int { return cmp.Compare(inManual[x.Manual], inManual[y.Manual]) })
	return used, others
}
