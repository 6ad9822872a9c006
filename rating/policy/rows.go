package policy

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"loadline/rating"
	"loadline/rating/internal/classes"
	"loadline/rating/quote"
	"loadline/tables"
)

// Rows have no identity but what they say: an altered row is one removed and one added.

// An editedRow is a row that a change removes or adds.
type editedRow struct {
	row *quote.Value
	// at is its place in the list that it left or joined.
	at int
	// last is whether an added row was put after all those kept.
	last bool
	// twins counts the rows that were already the same as an added one.
	twins int
}

func rowEdits(was, now []*quote.Value) (removed, added []editedRow) {
	head, tail := quote.CommonEnds(was, now)
	unmatched := &rowCounts{likeness: asEqual}
	for _, row := range was[head : len(was)-tail] {
		unmatched.add(row).n++
	}
	for at := head; at < len(now)-tail; at++ {
		if !unmatched.take(now[at]) {
			added = append(added, editedRow{row: now[at], at: at})
		}
	}
	for at := head; at < len(was)-tail; at++ {
		if unmatched.take(was[at]) {
			removed = append(removed, editedRow{row: was[at], at: at})
		}
	}
	for i := range added {
		added[i].last = len(now)-added[i].at == len(added)-i
	}
	noteTwins(was, added)
	return removed, added
}

// noteTwins gives each added row the count of its twins among some rows.
func noteTwins(rows []*quote.Value, added []editedRow) {
	twins := countAmong(rows, added, asTwins)
	for i := range added {
		added[i].twins = twins.find(added[i].row).n
	}
}

// areTwins reports whether two rows are one thing written twice: they have one serial number or,
// with none, say the same. Letter case and spaces do not count.
func areTwins(a, b *quote.Value) bool {
	serialA, serialB := serialOf(a), serialOf(b)
	if serialA != "" || serialB != "" {
		return sameText(serialA, serialB)
	}
	return sameButForSpelling(a, b)
}

// ListedTwice finds each serial number that a schedule has more than once, and each described coverage that a quote does.
// They rate, but a desk takes no change that adds one, since it would be billed twice.
func ListedTwice(q *quote.Value, edition *tables.Edition) (twice []rating.Finding) {
	known := classes.In(edition)
	coverages := q.Coverages()
	for place, coverage := range coverages {
		path := quote.CoveragePath(0, place)
		description := coverage.Field("description").Short()
		earlier := slices.DeleteFunc(slices.Clone(coverages[:place]), func(other *quote.Value) bool {
			return !quote.SameTerm(other.Field("starts"), coverage.Field("starts"))
		})
		if description != "" && countTwins(earlier, coverage) > 0 {
			const format = "%s, %q, is already on the policy. Change that one or, if this is another, give it its own description"
			twice = append(twice, rating.Finding{
				Field: path + ".description", Message: fmt.Sprintf(format, known.Of(coverage).Name(), description),
			})
		}
		seen := map[string]bool{}
		for row, item := range coverage.Schedule() {
			serial := folded(serialOf(item))
			if seen[serial] {
				const format = "The serial number %q is already on the schedule. Change that item, or correct the number"
				field := quote.Index(path+".items", row) + ".serial"
				twice = append(twice, rating.Finding{Field: field, Message: fmt.Sprintf(format, item.Field("serial").Short())})
			}
			// A serial number with no digit, such as N/A, stands for one that is not known.
			seen[serial] = strings.ContainsFunc(serial, unicode.IsDigit)
		}
	}
	return twice
}

// folded is a text without its letter case and spaces.
func folded(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "")) }

func serialOf(row *quote.Value) string { return strings.TrimSpace(row.Serial()) }

func sameButForSpelling(a, b *quote.Value) bool {
	switch {
	case a.Kind() == quote.IsText && b.Kind() == quote.IsText:
		return sameText(a.String(), b.String())
	case a.Kind() != quote.IsObject || b.Kind() != quote.IsObject:
		return a.Equal(b)
	case len(a.Keys()) != len(b.Keys()):
		return false
	}
	for i, key := range a.Keys() {
		if !sameButForSpelling(a.Items()[i], b.Field(key)) {
			return false
		}
	}
	return true
}

// sameText compares without letter case or spaces. It allocates nothing, since a back-dated change compares every row many times.
func sameText(a, b string) bool {
	for {
		x, sizeX := utf8.DecodeRuneInString(a)
		y, sizeY := utf8.DecodeRuneInString(b)
		switch {
		case unicode.IsSpace(x):
			a = a[sizeX:]
		case unicode.IsSpace(y):
			b = b[sizeY:]
		case a == "" || b == "":
			return a == b
		case x != y && unicode.ToLower(x) != unicode.ToLower(y):
			return false
		default:
			a, b = a[sizeX:], b[sizeY:]
		}
	}
}

// countAmong counts how many of the rows are the same as each of those sought.
func countAmong(rows []*quote.Value, sought []editedRow, by likeness) *rowCounts {
	counts := &rowCounts{likeness: by}
	if len(sought) == 0 {
		return counts
	}
	for _, each := range sought {
		counts.add(each.row)
	}
	for _, row := range rows {
		if count := counts.find(row); count != nil {
			count.n++
		}
	}
	return counts
}

// placesOf finds where in a list each row to remove is, or else gives one that is not there.
func placesOf(rows []*quote.Value, removed []editedRow) (places []int, gone *quote.Value) {
	places = make([]int, len(removed))
	taken := map[int]bool{}
	moved := &rowCounts{likeness: asEqual}
	waiting := map[*rowCount][]int{}
	for i, each := range removed {
		if each.at < len(rows) && rows[each.at].Equal(each.row) {
			places[i], taken[each.at] = each.at, true
			continue
		}
		count := moved.add(each.row)
		waiting[count] = append(waiting[count], i)
	}
	for at := 0; at < len(rows) && len(moved.all) > 0; at++ {
		if count := moved.find(rows[at]); len(waiting[count]) > 0 && !taken[at] {
			places[waiting[count][0]], waiting[count] = at, waiting[count][1:]
		}
	}
	for _, count := range moved.all {
		if len(waiting[count]) > 0 {
			return nil, count.row
		}
	}
	return places, nil
}

// withoutRows removes rows from a copy of a list that has room for more, or else gives one that is not there.
func withoutRows(rows []*quote.Value, removed []editedRow, room int) (kept []*quote.Value, gone *quote.Value) {
	places, gone := placesOf(rows, removed)
	if gone != nil {
		return nil, gone
	}
	kept = append(make([]*quote.Value, 0, len(rows)+room), rows...)
	for _, at := range places {
		kept[at] = nil
	}
	return slices.DeleteFunc(kept, func(row *quote.Value) bool { return row == nil }), nil
}

// withRows adds rows where they were put, so that an altered row keeps its place.
func withRows(rows []*quote.Value, added []editedRow) []*quote.Value {
	for _, each := range added {
		rows = slices.Insert(rows, each.placeAmong(len(rows)), each.row)
	}
	return rows
}

// placeAmong is where an added row goes in a list of so many.
func (e editedRow) placeAmong(rows int) int {
	if e.last {
		return rows
	}
	return min(e.at, rows)
}

// rowCounts keeps a count for each distinct row. Comparing with a few rows is quicker than hashing one.
type rowCounts struct {
	likeness
	all    []*rowCount
	byHash map[uint64][]*rowCount
}

type rowCount struct {
	row *quote.Value
	n   int
}

const fewRows = 8

func (c *rowCounts) find(row *quote.Value) *rowCount {
	candidates := c.all
	if c.byHash != nil {
		candidates = c.byHash[c.hash(row)]
	}
	for _, count := range candidates {
		if c.same(count.row, row) {
			return count
		}
	}
	return nil
}

// take lowers a row's count, and reports whether it was above 0.
func (c *rowCounts) take(row *quote.Value) bool {
	count := c.find(row)
	if count == nil || count.n == 0 {
		return false
	}
	count.n--
	return true
}

// add finds a row's count, or starts one at 0.
func (c *rowCounts) add(row *quote.Value) *rowCount {
	if count := c.find(row); count != nil {
		return count
	}
	added := &rowCount{row: row}
	c.all = append(c.all, added)
	switch {
	case len(c.all) == fewRows:
		c.byHash = map[uint64][]*rowCount{}
		for _, count := range c.all {
			c.index(count)
		}
	case len(c.all) > fewRows:
		c.index(added)
	}
	return added
}

func (c *rowCounts) index(count *rowCount) {
	hash := c.hash(count.row)
	c.byHash[hash] = append(c.byHash[hash], count)
}

var rowSeed = maphash.MakeSeed()

// A likeness says when two rows count as one. Its hash is the same for those that do.
type likeness struct {
	same func(a, b *quote.Value) bool
	hash func(row *quote.Value) uint64
}

var (
	asEqual = likeness{(*quote.Value).Equal, hashOf}
	asTwins = likeness{areTwins, hashOfTwin}
)

func hashOfTwin(row *quote.Value) uint64 {
	if serialOf(row) != "" {
		return hashOf(row.Field("serial"))
	}
	return hashOf(row)
}

// hashOf goes by neither the order of fields nor the spelling of texts and numbers.
func hashOf(v *quote.Value) uint64 {
	text := folded(v.String())
	if text != v.String() {
		v = quote.Text(text)
	}
	if figure := v.Numeral(); figure.Fault == quote.Exact {
		return maphash.Comparable(rowSeed, [2]int64{figure.Units, int64(figure.Places)})
	}
	hash := maphash.String(rowSeed, text)
	for i, key := range v.Keys() {
		hash += (maphash.String(rowSeed, key) | 1) * hashOf(v.Items()[i])
	}
	return hash
}
