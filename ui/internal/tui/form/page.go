package form

import (
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/ui/internal/tui/widget"
)

const (
	pageReview = "Review"
	// wholeQuote is the coverage of the first page and the last.
	wholeQuote = -1
)

// A page is one step of the form.
type page struct {
	coverage int
	title    string
	fields   []*rating.Field
	// headings stand above some of its fields.
	headings map[*rating.Field]string
	// wrong counts its problems, and missing what is yet to be filled in.
	wrong, missing int
}

// A note is a finding, to be shown at its field.
type note struct {
	*rating.Finding
	kind noteKind
}

type noteKind uint8

const (
	problem noteKind = iota
	referral
	notice
	unfinished
)

// paginate sorts the result's fields into pages, and its findings among the fields.
func (f *Form) paginate() {
	f.pages, f.anchors, f.notes = nil, map[string]Place{}, map[Place][]note{}
	f.addPages(wholeQuote, f.result.Fields)
	for i := range f.result.Coverages {
		f.addPages(i, f.result.Coverages[i].Fields)
	}
	f.addLossesPage()
	f.addTermsPage()
	for i := range f.pages {
		f.pages[i].creditLevels()
	}
	f.pages = append(f.pages, page{coverage: wholeQuote, title: pageReview})
	for kind, findings := range [...][]rating.Finding{
		problem: f.result.Problems, referral: f.result.Referrals, notice: f.result.Notices, unfinished: f.result.Unfinished,
	} {
		for i := range findings {
			f.attach(note{&findings[i], noteKind(kind)})
		}
	}
}

// creditLevels says once, above the first such question, that the descriptions of the answers are not the manual's.
func (p *page) creditLevels() {
	at := slices.IndexFunc(p.fields, func(field *rating.Field) bool { return field.OwnLevels })
	if at >= 0 && p.headings == nil {
		p.headings = map[*rating.Field]string{p.fields[at]: "The manual names these features; Loadline describes the answers"}
	}
}

func (f *Form) pageAt(place Place) int {
	return slices.IndexFunc(f.pages, func(p page) bool { return p.coverage == place.Coverage && p.title == place.Page })
}

// addPages keeps a page's fields together, though the arithmetic may come back to it.
func (f *Form) addPages(coverage int, fields []rating.Field) {
	for i := range fields {
		field := &fields[i]
		if field.Page == rating.PageTerms || coverage == wholeQuote && field.Page == rating.PageLosses {
			continue
		}
		place := f.placeOf(coverage, field)
		at := f.pageAt(place)
		if at < 0 {
			at, f.pages = len(f.pages), append(f.pages, page{coverage: coverage, title: field.Page})
		}
		f.pages[at].fields = append(f.pages[at].fields, field)
		f.anchors[field.Path] = place
		for outer := parent(field.Path); outer != ""; outer = parent(outer) {
			if _, taken := f.anchors[outer]; taken {
				break
			}
			f.anchors[outer] = place
		}
	}
}

func (f *Form) placeOf(coverage int, field *rating.Field) Place {
	place := Place{Option: f.place.Option, Coverage: coverage, Page: field.Page, Path: field.Path}
	if field.List != nil {
		place.Path, place.List, place.Row = "", field.Path, addRow
	}
	return place
}

func parent(path string) string { return path[:max(0, strings.LastIndexAny(path, ".["))] }

// locate finds the place of a path, or of the nearest thing that holds it.
func (f *Form) locate(path string) (Place, bool) {
	for outer := path; outer != ""; outer = parent(outer) {
		place, found := f.anchors[outer]
		if !found {
			continue
		}
		if rest, inRow := strings.CutPrefix(path, place.List+"["); inRow && place.List == outer {
			digits, _, _ := strings.Cut(rest, "]")
			place.Path = path
			place.Row, _ = strconv.Atoi(digits)
		}
		return place, true
	}
	return Place{}, false
}

func (f *Form) attach(n note) {
	place, found := f.locate(n.Field)
	// The host speaks of unset factors, since the settings are where they belong.
	if !found || n.kind == notice && strings.HasPrefix(n.Field, "factors.") {
		return
	}
	f.notes[place] = append(f.notes[place], n)
	if place.List != "" && place.Path != "" {
		place.Path = ""
		f.notes[place] = append(f.notes[place], n)
	}
	p := &f.pages[f.pageAt(place)]
	switch {
	case n.kind == referral || n.kind == notice:
	case n.Missing:
		p.missing++
	default:
		p.wrong++
	}
}

// Coverage is the position of the coverage at hand: on the first page the first, and on the last the last.
func (f *Form) Coverage() int {
	switch {
	case f.place.Coverage != wholeQuote:
		return f.place.Coverage
	case f.page == 0:
		return 0
	}
	return len(f.result.Coverages) - 1
}

// Destinations lists every step and field, and gives the way to each.
func (f *Form) Destinations() (items []widget.Item, goTo func(int)) {
	var places []Place
	for _, p := range f.pages {
		item := widget.Item{Label: p.title, Group: "Steps"}
		if p.coverage != wholeQuote {
			item.Detail = f.result.Coverages[p.coverage].Name
		}
		items, places = append(items, item), append(places, Place{Option: f.place.Option, Coverage: p.coverage, Page: p.title})
	}
	for _, p := range f.pages {
		for _, field := range p.fields {
			items = append(items, widget.Item{Label: field.Label, Detail: p.title + "  " + field.Shown, Group: "Fields"})
			places = append(places, f.placeOf(p.coverage, field))
		}
	}
	return items, func(i int) { f.GoTo(places[i]) }
}

// addTermsPage gathers the quote's terms and every coverage's into one optional step, before the review.
func (f *Form) addTermsPage() {
	terms := page{coverage: wholeQuote, title: rating.PageTerms, headings: map[*rating.Field]string{}}
	add := func(heading string, fields []rating.Field) {
		for i := range fields {
			if field := &fields[i]; field.Page == rating.PageTerms {
				terms.fields, f.anchors[field.Path] = append(terms.fields, field), f.placeOf(wholeQuote, field)
				terms.headings[field], heading = heading, ""
			}
		}
	}
	add("", f.result.Fields)
	for _, coverage := range f.result.Coverages {
		add(coverage.Name, coverage.Fields)
	}
	f.pages = append(f.pages, terms)
}

// tickLines draws one of the usual conditions. It is a sentence, so its box comes first.
func (f *Form) tickLines(s *stop, here bool, width int) []widget.Line {
	field, place, box, ink := s.field, s.Place, widget.Dim.Of("[ ] "), widget.Dim
	if field.Value != "" {
		box, ink = widget.Accent.Of("[✓] "), widget.Plain
	}
	if here {
		ink = widget.Focus
	}
	box = box.OnClick(func() { f.GoTo(place); f.turn(field, field.Value == "") })
	lead := widget.Join(widget.Pointer(here), widget.Gap(indentOf(s)), box)
	return widget.Hang(lead, ink.Wrap(field.Label, width-lead.Width()-1))
}
