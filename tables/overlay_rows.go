package tables

import (
	"slices"
	"strings"

	"loadline/tables/text"
)

// Which rows an edition sets: two of one day must not set the same, and a state's later row takes the place of its earlier.

// A setRow is a row that an edition sets. With no table, it is a class that the edition writes whole.
type setRow struct {
	section, table, key string
	dropped             bool
	place               place
}

func (s setRow) String() string {
	if s.table == "" {
		return "the class " + s.section
	}
	return "[" + s.section + "." + s.table + "] " + text.Cited(s.key)
}

// A rowMatcher finds the rows that are the same as one, however their amounts and capitals are written.
type rowMatcher struct {
	setRow
	band   span
	isBand bool
}

func (s setRow) matcher() rowMatcher {
	band, err := parseBand(s.key)
	return rowMatcher{s, band.written, err == nil}
}

// matches takes bands that overlap for the same row, and a class for the same as each of its rows.
func (m rowMatcher) matches(other rowMatcher) bool {
	switch {
	case m.section != other.section:
		return false
	case m.table == "" || other.table == "":
		return true
	case m.table != other.table:
		return false
	case m.isBand && other.isBand:
		return m.band.overlaps(other.band)
	}
	return strings.EqualFold(m.key, other.key)
}

func (s setRow) setAgainIn(later []*overlay) bool {
	matches := s.matcher().matches
	return slices.ContainsFunc(later, func(o *overlay) bool { return slices.ContainsFunc(o.matchers(), matches) })
}

// alreadyDropped reports whether it drops a row that an edition lacks.
func (s setRow) alreadyDropped(e *Edition) bool {
	table, m := e.Table(s.section, s.table), s.matcher()
	return s.dropped && table != nil && !slices.ContainsFunc(table.Rows, func(row Row) bool {
		return m.matches(setRow{section: s.section, table: s.table, key: row.Key}.matcher())
	})
}

func (o *overlay) matchers() []rowMatcher {
	if o.rowMatchers == nil {
		for _, row := range o.setRows() {
			o.rowMatchers = append(o.rowMatchers, row.matcher())
		}
	}
	return o.rowMatchers
}

func (o *overlay) setRows() (rows []setRow) {
	o.without(func(row setRow) bool {
		rows = append(rows, row)
		return false
	})
	return rows
}

// without gives a copy of the edition that leaves out some rows, and any table or class that is left with none.
func (o *overlay) without(leftOut func(setRow) bool) *overlay {
	kept := &overlay{checkClass: o.checkClass}
	for _, a := range o.amendments {
		describing, rows := a.manual.describing(), 0
		a.entries = slices.DeleteFunc(slices.Clone(a.entries), func(e entry) bool {
			_, describes := describing[e.key]
			if describes {
				return false
			}
			out := leftOut(setRow{a.manual.Section, a.manual.Name, text.OneLine(e.key), strings.EqualFold(e.text(), drop), e.place})
			if !out {
				rows++
			}
			return out
		})
		if rows > 0 {
			kept.amendments = append(kept.amendments, a)
		}
	}
	for _, change := range o.classes {
		if rest := change.without(leftOut); rest != nil {
			kept.classes = append(kept.classes, rest)
		}
	}
	return kept
}

func (c *classChange) without(leftOut func(setRow) bool) *classChange {
	if c.defines() {
		if leftOut(setRow{section: c.Key, place: c.at(c.Find(aboutHeading))}) {
			return nil
		}
		return c
	}
	rest := &Item{Key: c.Key, Kind: c.Kind, Line: c.Line}
	for _, item := range c.Items {
		if item.Kind != GroupItem {
			continue
		}
		table := *item
		isRow := func(line *Item) bool { return !slices.Contains(describingKeys, line.Key) }
		table.Items = slices.DeleteFunc(slices.Clone(item.Items), func(line *Item) bool {
			return isRow(line) && leftOut(setRow{c.Key, item.Key, text.OneLine(line.Key), strings.EqualFold(line.Text, drop), c.at(line)})
		})
		if slices.ContainsFunc(table.Items, isRow) {
			rest.Items = append(rest.Items, &table)
		}
	}
	if len(rest.Items) == 0 {
		return nil
	}
	return &classChange{Item: rest, file: c.file}
}

// parts gives an edition for each table of the manuals that this one changes, and for each class.
func (o *overlay) parts() (parts []*overlay) {
	for i := range o.amendments {
		parts = append(parts, &overlay{amendments: o.amendments[i : i+1]})
	}
	for i := range o.classes {
		parts = append(parts, &overlay{classes: o.classes[i : i+1], checkClass: o.checkClass})
	}
	return parts
}

// checkRivals finds the rows that two editions of one day both set for the same quotes.
func checkRivals(sameDay []*overlay, r *faultLog) {
	for i, o := range sameDay {
		for _, other := range sameDay[:i] {
			shared := slices.DeleteFunc(slices.Clone(o.states), func(state string) bool { return !slices.Contains(other.states, state) })
			switch {
			case o.effective == "":
			case o.forAllStates() && other.forAllStates():
				o.checkRival(other, "", r)
			case len(shared) > 0:
				o.checkRival(other, " for "+text.All(shared), r)
			}
		}
	}
}

func (o *overlay) checkRival(other *overlay, forStates string, r *faultLog) {
	byTable := map[tableName][]rowMatcher{}
	for _, row := range other.matchers() {
		name := tableName{row.section, row.table}
		if len(byTable[name]) < mostRows { // A longer table is a fault of its own.
			byTable[name] = append(byTable[name], row)
		}
	}
	for _, row := range o.matchers() {
		rivals := other.matchers()
		if whole := byTable[tableName{section: row.section}]; len(whole) > 0 {
			rivals = whole
		} else if row.table != "" {
			rivals = byTable[tableName{row.section, row.table}]
		}
		if at := slices.IndexFunc(rivals, row.matches); at >= 0 {
			r.add(row.place, "two editions take effect on %s%s and set %s: this one, and %s on line %d; keep one, or change a date",
				o.effective, forStates, row.setRow, rivals[at].place.file, rivals[at].place.line)
		}
	}
}
