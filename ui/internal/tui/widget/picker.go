package widget

import (
	"slices"
	"strings"
)

// An Item is one thing to pick. Its Words find it too, and are not shown.
type Item struct{ Label, Detail, Group, Words string }

// A Picker narrows a list as its user types.
type Picker struct {
	Cursor
	items   []Item
	matches []int
	finding bool
	rows    Cursor // over the lines shown, which include the groups' headings
}

// NewPicker returns a picker that shows every item.
func NewPicker(items []Item) *Picker {
	picker := &Picker{items: items}
	picker.Find("")
	return picker
}

// Find keeps the items that have every word, those whose label starts that way first.
func (p *Picker) Find(text string) {
	words := strings.Fields(strings.ToLower(text))
	var ranked [4][]int
	for i, item := range p.items {
		label := strings.ToLower(item.Label)
		hasAll := func(text, before string) bool {
			return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, before+word) })
		}
		rank := slices.Index([]bool{
			len(words) == 0 || label == strings.Join(words, " ") ||
				strings.EqualFold(item.Detail, words[0]) && len(words) == 1, // LA is Louisiana.
			len(words) > 0 && strings.HasPrefix(label, words[0]) && hasAll(label, ""),
			hasAll(" "+strings.ReplaceAll(label, "(", " "), " "),
			hasAll(label+" "+strings.ToLower(item.Detail+" "+item.Group+" "+item.Words), ""),
		}, true)
		if rank >= 0 {
			ranked[rank] = append(ranked[rank], i)
		}
	}
	p.matches, p.finding, p.At = slices.Concat(ranked[:]...), len(words) > 0, 0
}

// Count is how many items match.
func (p *Picker) Count() int { return len(p.matches) }

// Chosen returns the position, among all the items, of the one at the cursor.
func (p *Picker) Chosen() (int, bool) {
	if p.At >= len(p.matches) {
		return 0, false
	}
	return p.matches[p.At], true
}

// View shows at most so many lines. A click on an item puts the cursor there and calls choose.
func (p *Picker) View(width, height int, choose func()) []Line {
	labels := 0
	for _, item := range p.items {
		labels = max(labels, Width(item.Label))
	}
	labels = min(labels+2, width*2/3)
	var lines []Line
	group := ""
	for n, i := range p.matches {
		item, ink := p.items[i], Plain
		if !p.finding && item.Group != group {
			group = item.Group
			lines = append(lines, Strong.Of(" "+group))
		}
		if n == p.At {
			ink, p.rows.At = Focus, len(lines)
			if n == 0 {
				p.rows.top = 0
			}
		}
		label := ink.Of(item.Label)
		if item.Detail != "" {
			label = Join(label.Clip(labels-2).Fit(labels), Dim.Of(item.Detail))
		}
		lines = append(lines, Join(Pointer(n == p.At), label).Fit(width).OnClick(func() { p.At = n; choose() }))
	}
	from, to := p.rows.Window(len(lines), height)
	p.height = height
	if to < len(lines) && to > from {
		lines[to-1] = Spread(lines[to-1], Dim.Of("↓"), width)
	}
	return lines[from:to]
}

// Lines is how many lines it takes to show every item.
func (p *Picker) Lines() int {
	lines, group := len(p.items), ""
	for _, item := range p.items {
		if item.Group != group {
			lines, group = lines+1, item.Group
		}
	}
	return lines
}
