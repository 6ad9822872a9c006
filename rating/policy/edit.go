package policy

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating/internal/classes"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// A change is kept as its edits against the version that stood on its day, so
// that it can be made again on top of a change that is dated before it.

type editKind uint8

// The values are part of the desk's format.
const (
	setField editKind = iota
	editRows
	addCoverage
	removeCoverage
)

type edit struct {
	kind editKind
	// coverage is zero for the quote's own fields.
	coverage engine.CoverageID
	// holder is the path, within that, of the object that has the field named key.
	holder, key string
	// was and now are a field's values. now is also a coverage that is added.
	was, now *quote.Value
	// twins counts the coverages that were already the same as one that is added.
	twins          int
	removed, added []editedRow
	// numbers are those of the rows that it adds, or of all the rows of a coverage that it adds. An altered row has 0.
	numbers []int
}

func (e *edit) path() string { return quote.Join(e.holder, e.key) }

// isGrouping tells an object that only groups fields, and is no part of the cover. One that is absent is one that is empty.
func isGrouping(path string) bool {
	key := path[strings.LastIndexByte(path, '.')+1:]
	return slices.Contains([]string{"loads", "rates", "features", "modifications"}, key)
}

// editsOf finds the edits that turn the version standing on a change's day into the quote that it gives.
func (p *Policy) editsOf(q *quote.Value, change keptEntry) ([]edit, *Refusal) {
	if q.Kind() != quote.IsObject || q.Field(quote.CoveragesKey).Kind() != quote.IsList {
		return nil, refusef("quote", "A change needs the whole quote as it should stand from that day, with its list of coverages")
	}
	base := p.versions[p.placeOn(change.On)]
	q = withoutFalse(q, p.classes)
	if change.Inherited != nil {
		q = withReportsOf(base, q)
	}
	unmoved := slices.Concat([]string{quote.CoveragesKey, "options"}, termFields)
	if change.fit == strictly {
		if refusal := cmp.Or(p.checkTermKept(q), p.checkFixedFieldsKept(base.quote, q)); refusal != nil {
			return nil, refusal
		}
		unmoved = append(unmoved, fixedFields...)
	}
	var edits []edit
	for _, key := range quote.KeysOfBoth(base.quote, q) {
		if !slices.Contains(unmoved, key) {
			edits = appendEdits(edits, edit{key: key}, base.quote.Field(key), q.Field(key))
		}
	}
	return appendCoverageEdits(edits, base, q.Coverages(), change)
}

func appendCoverageEdits(edits []edit, base *version, after []*quote.Value, change keptEntry) ([]edit, *Refusal) {
	if len(after) > engine.MostCoverages {
		return nil, refusef("quote.coverages", "A policy may have at most %d coverages, and this has %d", engine.MostCoverages, len(after))
	}
	before := base.coverages()
	matched := quote.MatchCoverages(before, after)
	for was, coverage := range before {
		if slices.Contains(matched, was) {
			continue
		}
		if refusal := change.checkReportingKept(coverage, nil, "quote.coverages"); refusal != nil {
			return nil, refusal
		}
		edits = append(edits, edit{kind: removeCoverage, coverage: base.ids[was]})
	}
	for now, coverage := range after {
		var old *quote.Value
		if was := matched[now]; was < 0 {
			id := engine.CoverageID{Entry: change.number, Place: now}
			edits = append(edits, edit{kind: addCoverage, coverage: id, now: coverage, twins: countTwins(before, coverage)})
		} else {
			old = before[was]
			edits = appendFieldEdits(edits, edit{coverage: base.ids[was]}, old, coverage)
		}
		if refusal := change.checkReportingKept(old, coverage, quote.Index("quote.coverages", now)); refusal != nil {
			return nil, refusal
		}
	}
	return edits, nil
}

// countTwins counts the coverages that have the class and the description of one, however those are spelt.
func countTwins(coverages []*quote.Value, coverage *quote.Value) (n int) {
	for _, other := range coverages {
		sameClass := sameText(other.Class(), coverage.Class())
		if sameClass && sameText(other.Description(), coverage.Description()) {
			n++
		}
	}
	return n
}

// appendFieldEdits adds the edits between two objects, which are at the holder of e.
func appendFieldEdits(edits []edit, e edit, was, now *quote.Value) []edit {
	for _, key := range quote.KeysOfBoth(was, now) {
		e.key = key
		edits = appendEdits(edits, e, was.Field(key), now.Field(key))
	}
	return edits
}

// appendEdits adds the edits between two values of the field that e names.
func appendEdits(edits []edit, e edit, was, now *quote.Value) []edit {
	isRows := func(v *quote.Value) bool { return v == nil || v.Kind() == quote.IsList }
	hasFields := func(v *quote.Value) bool { return v.Kind() == quote.IsObject || v == nil && isGrouping(e.key) }
	switch {
	case was == now:
	case hasFields(was) && hasFields(now):
		e.holder = e.path()
		return appendFieldEdits(edits, e, was, now)
	case isRows(was) && isRows(now):
		e.kind = editRows
		e.removed, e.added = rowEdits(was.Items(), now.Items())
		if len(e.removed)+len(e.added) > 0 {
			return append(edits, e)
		}
	case !was.Equal(now):
		e.was, e.now = was, now
		return append(edits, e)
	}
	return edits
}

// edited gives the version that a change's edits make of this one, not yet rated. An edit applies only where it finds what
// it was made on. Looking for what has since been added is slow, and is left out unless asked for.
func (v *version) edited(change *keptEntry, known engine.Catalog, refuseTwins bool) (*version, *Refusal) {
	next := &version{entry: change.number, on: change.On, quote: v.quote, excused: v.excused}
	next.ids, next.cameOn = slices.Clone(v.ids), slices.Clone(v.cameOn)
	if change.fit != onOwnSize {
		next.fixed = v.fixedOn(change.On)
	}
	coverages := slices.Clone(v.coverages())
	for i := range change.edits {
		e := &change.edits[i]
		place := slices.Index(next.ids, e.coverage)
		why := ""
		switch {
		case e.kind == addCoverage && refuseTwins && countTwins(v.coverages(), e.now) > e.twins:
			why = "adds a coverage, " + known.Of(e.now).Name() + ", that is already there (if they differ, give each its own description)"
		case e.kind == addCoverage:
			coverages = append(coverages, e.now)
			next.ids = append(next.ids, e.coverage)
			next.cameOn = append(next.cameOn, change.On)
		case e.coverage == engine.CoverageID{}:
			next.quote, why = e.appliedTo(next.quote, engine.WholeQuote, refuseTwins)
		case place < 0:
			why = "changes a coverage that is not there"
		case e.kind == removeCoverage:
			coverages = slices.Delete(coverages, place, place+1)
			next.ids = slices.Delete(next.ids, place, place+1)
			next.cameOn = slices.Delete(next.cameOn, place, place+1)
		default:
			coverages[place], why = e.appliedTo(coverages[place], known.Of(coverages[place]), refuseTwins)
		}
		if why != "" {
			return nil, refusef("quote", "Entry %d %s", change.number, why)
		}
	}
	next.quote = next.quote.WithCoverages(coverages...)
	next.numbers = v.renumbered(change.edits)
	return next, nil
}

// countTwinsIn notes, for all that a change adds, how many twins it had in the version on which the change was made.
func (e *keptEntry) countTwinsIn(base *version) {
	for i := range e.edits {
		each := &e.edits[i]
		holder := base.quote
		if place := slices.Index(base.ids, each.coverage); place >= 0 {
			holder = base.coverages()[place]
		}
		switch each.kind {
		case addCoverage:
			each.twins = countTwins(base.coverages(), each.now)
		case editRows:
			noteTwins(holder.At(each.path()).Items(), each.added)
		}
	}
}

// appliedTo edits a quote or a coverage, or says what the edit does that no longer fits.
func (e *edit) appliedTo(object *quote.Value, words *engine.Class, refuseTwins bool) (edited *quote.Value, why string) {
	holder := object.At(e.holder)
	if holder == nil && isGrouping(e.holder) {
		holder = object.At(e.holder[:max(0, strings.LastIndexByte(e.holder, '.'))])
	}
	if holder.Kind() != quote.IsObject {
		return nil, "edits " + e.holder + ", which is not there"
	}
	if e.kind == setField {
		return e.fieldSetIn(object)
	}
	return e.rowsEditedIn(object, words, refuseTwins)
}

func (e *edit) fieldSetIn(object *quote.Value) (edited *quote.Value, why string) {
	held := object.At(e.path())
	removesObject := e.now == nil && e.was.Kind() == quote.IsObject && held.Kind() == quote.IsObject
	if !removesObject && !held.Equal(e.was) {
		return nil, "changes " + e.path() + " from " + citedOrNone(e.was) + ", and it is now " + citedOrNone(held)
	}
	object = object.With(e.path(), e.now)
	if isGrouping(e.holder) && len(object.At(e.holder).Keys()) == 0 {
		object = object.With(e.holder, nil)
	}
	return object, ""
}

func (e *edit) rowsEditedIn(object *quote.Value, words *engine.Class, refuseTwins bool) (edited *quote.Value, why string) {
	path := e.path()
	held := object.At(path).Items()
	if refuseTwins {
		twins := countAmong(held, e.added, asTwins)
		for _, each := range e.added {
			if twins.find(each.row).n > each.twins {
				return nil, "adds " + rowInWords(words, path, each.row) + ", which is already there"
			}
		}
	}
	rows, gone := withoutRows(held, e.removed, len(e.added))
	if gone != nil {
		return nil, "removes or alters " + rowInWords(words, path, gone) + ", which is not there"
	}
	rows = withRows(rows, e.added)
	if len(rows) == 0 {
		return object.With(path, nil), ""
	}
	return object.With(path, quote.List(rows...)), ""
}

func citedOrNone(value *quote.Value) string {
	if value == nil {
		return "none"
	}
	return value.Cited()
}

// withoutFalse drops the flags that are false, which say no more than absent ones.
// It keeps those that a class may take as true by default, and all of a class that is not known.
func withoutFalse(q *quote.Value, known engine.Catalog) *quote.Value {
	cleaned := dropFalse(q, engine.WholeQuote, "")
	for place, coverage := range q.Coverages() {
		if class := known.Named(coverage.Class()); class == nil {
			cleaned = cleaned.With(quote.CoveragePath(0, place), coverage)
		} else if class.Words != nil {
			cleaned = cleaned.With(quote.CoveragePath(0, place), dropFalse(coverage, class, ""))
		}
	}
	return cleaned
}

// dropFalse is withoutFalse for a value whose fields a class words under a topic.
func dropFalse(v *quote.Value, class *engine.Class, topic string) *quote.Value {
	var rows []*quote.Value
	object := v
	for i, item := range v.Items() {
		cleaned := item
		switch item.Kind() {
		case quote.IsObject, quote.IsList:
			inner := topic
			if class.Words != nil && v.Kind() == quote.IsObject {
				inner += v.Keys()[i] + "."
			}
			cleaned = dropFalse(item, class, inner)
		case quote.IsFlag:
			if item.String() != "false" || v.Kind() != quote.IsObject {
				break
			}
			if words := class.Words[topic+v.Keys()[i]]; words == nil || !words.MayDefaultToYes {
				cleaned = nil
			}
		}
		switch {
		case cleaned == item:
		case v.Kind() == quote.IsObject:
			object = object.With(quote.Join("", v.Keys()[i]), cleaned)
		default:
			if rows == nil {
				rows = slices.Clone(v.Items())
			}
			rows[i] = cleaned
		}
	}
	if rows != nil {
		return quote.List(rows...)
	}
	return object
}

// Carry makes on a third quote the edits that lead from one to another, for an underwriter to look over.
// A field takes its new value whatever it holds. What is already done, or was made on something that is gone, is left out.
func Carry(from, to, onto *quote.Value) *quote.Value {
	from, to, onto = withoutFalse(from, classes.Builtin), withoutFalse(to, classes.Builtin), withoutFalse(onto, classes.Builtin)
	onto = carryFields(from.With(quote.CoveragesKey, nil), to.With(quote.CoveragesKey, nil), onto)
	before, after, target := from.Coverages(), to.Coverages(), onto.Coverages()
	edited := quote.MatchCoverages(before, after)
	var coverages []*quote.Value
	for place, was := range quote.MatchCoverages(before, target) {
		if was < 0 {
			coverages = append(coverages, target[place])
		} else if now := slices.Index(edited, was); now >= 0 {
			coverages = append(coverages, carryFields(before[was], after[now], target[place]))
		}
	}
	for now, coverage := range after {
		if edited[now] < 0 && countCopies(target, coverage) <= countCopies(before, coverage) {
			coverages = append(coverages, coverage)
		}
	}
	return onto.WithCoverages(coverages...)
}

// countCopies counts the coverages that are no edit away from one, so their rows may be in any order.
func countCopies(coverages []*quote.Value, coverage *quote.Value) (n int) {
	for _, other := range coverages {
		if len(appendFieldEdits(nil, edit{}, other, coverage)) == 0 {
			n++
		}
	}
	return n
}

func carryFields(from, to, onto *quote.Value) *quote.Value {
	for _, e := range appendFieldEdits(nil, edit{}, from, to) {
		held := onto.At(e.path())
		removable := countAmong(held.Items(), e.removed, asEqual)
		e.removed = slices.DeleteFunc(e.removed, func(each editedRow) bool { return !removable.take(each.row) })
		had := countAmong(from.At(e.path()).Items(), e.added, asEqual)
		has := countAmong(held.Items(), e.added, asEqual)
		e.added = slices.DeleteFunc(e.added, func(each editedRow) bool { return has.find(each.row).n > had.find(each.row).n })
		e.was = held
		if edited, why := e.appliedTo(onto, engine.WholeQuote, false); why == "" {
			onto = edited
		}
	}
	return onto
}
