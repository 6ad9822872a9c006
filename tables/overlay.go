package tables

import (
	"cmp"
	"slices"
	"strings"

	"loadline/tables/text"
)

// An overlay is an edition's file: its date, its name, and what it changes.
type overlay struct {
	effective text.Date
	name      string
	dated     place
	// states is nil in an edition for all states.
	states     []string
	amendments []amendment
	// classes are what it says of the company's own, and checkClass, if set, checks their steps and examples.
	classes    []*classChange
	checkClass ClassCheck

	rowMatchers []rowMatcher // made when they are first needed
}

// parseOverlay sorts a file's entries by table. A file of comments and headings alone is no edition.
func parseOverlay(file string, data []byte, r *faultLog) (o overlay, ok bool) {
	o.dated.file = file
	given, faults := once{}, r.count
	classes := itemTree{file: file, manuals: Builtin(), faults: r}
	entries := scanWithClasses(file, data, &classes, r)
	o.classes = classes.changes()
	ok = len(o.classes) > 0
	for _, e := range entries {
		table, err := tableUnder(e.heading)
		ok = ok || !e.isHeading
		switch {
		case e.isHeading && table == nil && err == nil:
			r.add(e.place, "there is no table [%s]; the nearest is [%s]", text.Clipped(e.heading), text.Nearest(e.heading, headings()))
		case e.isHeading && table == nil:
			r.add(e.place, "[%s]: %v", text.Clipped(e.heading), err)
		case e.isHeading:
		case e.heading == "":
			if given.first(e.key, e, r) {
				o.particular(e, r)
			}
		case e.key == "effective" || e.key == "name" || e.key == "states" && e.isList:
			r.add(e.place, "%s belongs at the top of the file, above the first [heading]", text.Cited(e.key))
		case table != nil:
			at := slices.IndexFunc(o.amendments, func(a amendment) bool { return a.manual.heading() == table.heading() })
			if at < 0 {
				at, o.amendments = len(o.amendments), append(o.amendments, amendment{manual: table})
			}
			o.amendments[at].entries = append(o.amendments[at].entries, e)
		}
	}
	// After another fault, such as a mistyped "effective", this one may be no news.
	if ok && o.dated.line == 0 && (r.count == faults || len(given) == 0) {
		r.add(o.dated, "the edition has no date; put a line like effective = 2027-01-01 at the top, without a # before it")
	}
	o.checkTaxedStates(r)
	o.name = cmp.Or(o.name, text.OneLine(file))
	return o, ok
}

// particular reads an entry above the first heading.
func (o *overlay) particular(e entry, r *faultLog) {
	var err error
	switch e.key {
	case "effective":
		o.dated = e.place
		if day, ok := text.ParseDate(e.text()); ok {
			o.effective = day
		} else {
			r.add(e.place, "effective: %s is not a date; write year, month and day, like 2027-01-01", text.Cited(e.text()))
		}
	case "name":
		if o.name, err = atMost(100, text.OneLine)(e.text()); err != nil {
			r.add(e.place, "name: %v", err)
		}
	case "states":
		o.readStates(e, r)
	default:
		r.add(e.place, `%s is under no [heading], where only "effective", "name" and "states" belong`, text.Cited(e.key))
	}
}

// tableUnder finds the table that a heading changes, or gives nil.
func tableUnder(heading string) (*Table, error) {
	section, name, _ := strings.Cut(heading, ".")
	if strings.EqualFold(section, taxSection) {
		return taxTable(name)
	}
	return Builtin().Table(section, name), nil
}

func headings() []string {
	all := []string{taxSection + ".FL"}
	for _, table := range Builtin().tables {
		all = append(all, table.heading())
	}
	return all
}

// layOver returns the edition that some overlays of one day make of the one before them.
func layOver(before *Edition, sameDay []*overlay, r *faultLog) *Edition {
	edition, faults := before.successor(), r.count
	amendments := amendmentsOf(sameDay)
	for _, a := range amendments {
		edition.amend(a, r)
	}
	if r.count == faults {
		edition.checkAgreement(amendments, r)
	}
	for _, o := range sameDay {
		for _, change := range o.classes {
			edition.changeClass(change, o.checkClass, r)
		}
	}
	return edition
}

func amendmentsOf(overlays []*overlay) (all []amendment) {
	for _, o := range overlays {
		all = append(all, o.amendments...)
	}
	return all
}

// nameOf names the edition that some overlays of one day make.
func nameOf(sameDay []*overlay) string {
	names := make([]string, len(sameDay))
	for i, o := range sameDay {
		names[i] = o.name
	}
	return text.All(names) + ", effective " + string(sameDay[0].effective)
}

// byDay gathers overlays that are in date order by their day.
func byDay(overlays []*overlay) (days [][]*overlay) {
	for i, o := range overlays {
		if i == 0 || o.effective != overlays[i-1].effective {
			days = append(days, nil)
		}
		days[len(days)-1] = append(days[len(days)-1], o)
	}
	return days
}
