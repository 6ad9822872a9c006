package tables

import (
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"loadline/tables/text"
)

// ItemKind says what an Item holds.
type ItemKind string

// The kinds of item.
const (
	TextItem   ItemKind = "text"
	NumberItem ItemKind = "number"
	FlagItem   ItemKind = "flag"
	ListItem   ItemKind = "list"
	GroupItem  ItemKind = "group" // what stands under a heading, or in { }
)

// An Item is a key and its value in a company's own class. The tags give the form in which a snapshot keeps it.
type Item struct {
	// Key is "" for an entry of a list.
	Key  string   `json:"key,omitempty"`
	Kind ItemKind `json:"kind"`
	// Text is a text, a number's exact digits, or true or false.
	Text  string  `json:"text,omitempty"`
	Items []*Item `json:"items,omitempty"`
	Line  int     `json:"-"`
}

// Find returns the item of a group that has a key, or nil.
func (i *Item) Find(key string) *Item {
	if at := slices.IndexFunc(i.Items, func(item *Item) bool { return item.Key == key }); at >= 0 {
		return i.Items[at]
	}
	return nil
}

// String writes the value on one line, without the quotes around a text.
func (i *Item) String() string {
	if i.Kind != ListItem && i.Kind != GroupItem {
		return text.OneLine(i.Text)
	}
	texts := make([]string, len(i.Items))
	for n, item := range i.Items {
		texts[n] = item.String()
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

// deepestItem is past what any class needs: an example's coverage has a list, whose rows have fields.
const deepestItem = 8

// An itemTree gathers what a file says under the names of the company's own classes.
type itemTree struct {
	file    string
	manuals *Edition
	faults  *faultLog
	lineOf  func(offset int) int

	root Item
	// under is the group of the heading at hand. It is nil under any other heading.
	under *Item
	index map[itemKey]*Item
}

type itemKey struct {
	group *Item
	key   string
}

// changes gives what the file says of each class.
func (t *itemTree) changes() (changes []*classChange) {
	for _, item := range t.root.Items {
		changes = append(changes, &classChange{Item: item, file: t.file})
	}
	return changes
}

// take adds a heading or a line to the tree, if it belongs to a class.
func (t *itemTree) take(node *unstable.Node, path []string, line int) bool {
	if node.Kind == unstable.KeyValue {
		if t.under != nil {
			t.set(t.under, path, node.Value(), line, 0)
		}
		return t.under != nil
	}
	ofAClass := len(path) > 1 && (path[1] == aboutHeading || path[1] == stepsHeading || path[1] == examplesHeading)
	switch {
	case !ofAClass && t.manuals.hasSection(path[0]):
		t.under = nil
	case node.Kind == unstable.ArrayTable:
		t.under = t.addToList(path, line)
	default:
		t.under = t.group(&t.root, path, line)
	}
	return t.under != nil
}

// hasSection reports whether a heading starts as one of the edition's does, or as a state's taxes.
func (e *Edition) hasSection(section string) bool {
	return strings.EqualFold(section, taxSection) || slices.ContainsFunc(e.tables, func(t *Table) bool { return t.Section == section })
}

func (t *itemTree) add(group, item *Item) *Item {
	if t.index == nil {
		t.index = map[itemKey]*Item{}
	}
	t.index[itemKey{group, item.Key}] = item
	group.Items = append(group.Items, item)
	return item
}

func (t *itemTree) twice(earlier *Item, line int) {
	t.faults.add(place{t.file, line}, "%s is given twice, here and on line %d; keep one", text.Cited(earlier.Key), earlier.Line)
}

// group finds or makes the group at a path. After a fault it gives one that is no part of the tree.
func (t *itemTree) group(group *Item, path []string, line int) *Item {
	if len(path) > deepestItem {
		t.faults.add(place{t.file, line}, "this name has %d parts, and the most is %d", len(path), deepestItem)
		return &Item{}
	}
	for _, key := range path {
		next := t.index[itemKey{group, key}]
		switch {
		case next == nil:
			next = t.add(group, &Item{Key: key, Kind: GroupItem, Line: line})
		case next.Kind == ListItem && len(next.Items) > 0 && next.Items[len(next.Items)-1].Kind == GroupItem:
			next = next.Items[len(next.Items)-1]
		case next.Kind != GroupItem:
			t.twice(next, line)
			return &Item{}
		}
		group = next
	}
	return group
}

// addToList starts the group under a heading in double brackets.
func (t *itemTree) addToList(path []string, line int) *Item {
	last := len(path) - 1
	holder, added := t.group(&t.root, path[:last], line), &Item{Kind: GroupItem, Line: line}
	list := t.index[itemKey{holder, path[last]}]
	if list == nil {
		list = t.add(holder, &Item{Key: path[last], Kind: ListItem, Line: line})
	}
	if list.Kind == ListItem {
		list.Items = append(list.Items, added)
	} else {
		t.faults.add(place{t.file, line}, "this heading has double brackets here, and single ones on line %d; write both alike", list.Line)
	}
	return added
}

func (t *itemTree) set(group *Item, path []string, value *unstable.Node, line, depth int) {
	last := len(path) - 1
	group = t.group(group, path[:last], line)
	if earlier := t.index[itemKey{group, path[last]}]; earlier != nil {
		t.twice(earlier, line)
		return
	}
	item := t.read(value, line, depth)
	item.Key = path[last]
	t.add(group, item)
}

func (t *itemTree) read(value *unstable.Node, line, depth int) *Item {
	item := &Item{Kind: TextItem, Line: line}
	if depth == deepestItem {
		t.faults.add(place{t.file, line}, "the brackets here are more than %d deep", deepestItem)
		return item
	}
	switch value.Kind {
	case unstable.Array:
		item.Kind = ListItem
		for children := value.Children(); children.Next(); {
			item.Items = append(item.Items, t.read(children.Node(), line, depth+1))
		}
	case unstable.InlineTable:
		item.Kind = GroupItem
		for children := value.Children(); children.Next(); {
			path, line := keyOf(children.Node(), t.lineOf)
			t.set(item, path, children.Node().Value(), line, depth+1)
		}
	case unstable.Integer, unstable.Float:
		item.Kind, item.Text = NumberItem, strings.TrimPrefix(strings.ReplaceAll(string(value.Data), "_", ""), "+")
	case unstable.Bool:
		item.Kind, item.Text = FlagItem, string(value.Data)
	default:
		item.Text = text.HarmlessLines(string(value.Data))
	}
	return item
}
