package policy

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/internal/dec"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// How a desk keeps a policy: each entry with its line, which never change, and the figures that follow from them.
// The figures only spare rating every version again, so that one more entry costs a rating or two however many there are.

// rulesVersion must rise with any change to how a ledger is priced or its rows are numbered. Figures that were saved under another
// are worked out again, which finds what each stored line charged beyond today's amount, and so the correction to offer.
const rulesVersion = 4

// A SavedEntry is an entry as a desk keeps it.
type SavedEntry struct {
	// Transaction is what SavedTransaction wrote.
	Transaction []byte
	Line        *Line
}

// SavedTransaction writes an entry as it is kept, a change as its edits.
func (p *Policy) SavedTransaction(entry int) []byte {
	e := &p.entries[entry-1]
	saved := e.transaction().With("on", quote.Text(string(e.On)))
	if e.fit != strictly {
		saved = saved.With("fit", wholeValue(int(e.fit)))
	}
	edits := make([]*quote.Value, len(e.edits))
	for i := range e.edits {
		edits[i] = e.edits[i].saved()
	}
	return saved.With("edits", quote.List(edits...)).JSON()
}

func (e *edit) saved() *quote.Value {
	rows := func(edited []editedRow) *quote.Value {
		list := make([]*quote.Value, len(edited))
		for i, each := range edited {
			list[i] = quote.List(each.row, wholeValue(each.at), wholeValue(each.twins))
			if each.last {
				list[i] = list[i].With("[3]", quote.True())
			}
		}
		return quote.List(list...)
	}
	at := quote.List(
		wholeValue(int(e.kind)), wholeValue(e.coverage.Entry), wholeValue(e.coverage.Place),
		quote.Text(e.holder), quote.Text(e.key), wholeValue(e.twins),
	)
	saved := quote.Object().With("at", at).With("was", e.was).With("now", e.now)
	if e.kind == editRows {
		saved = saved.With("removed", rows(e.removed)).With("added", rows(e.added))
	}
	return saved
}

func intIn(value *quote.Value) int { return int(value.Numeral().Units) }

func restoreEntry(number int, stored SavedEntry) (keptEntry, error) {
	saved, err := quote.Parse(string(stored.Transaction))
	if err != nil {
		return keptEntry{}, err
	}
	e := keptEntry{number: number, due: stored.Line.Due, fit: fit(intIn(saved.Field("fit")))}
	e.Entry = Entry{
		Kind:      EntryKind(saved.Field("kind").String()),
		Coverage:  intIn(saved.Field("coverage")),
		Period:    intIn(saved.Field("period")),
		Values:    saved.Field("values"),
		Voids:     intIn(saved.Field("entry")),
		Inherited: wholeIn(saved.Field(inheritedField)),
	}
	e.On, e.To = saved.Field("on").Date(), saved.Field("to").Date()
	for _, each := range saved.Field("edits").Items() {
		at := each.Field("at").Items()
		if len(at) != 6 {
			return e, errors.New("an edit is incomplete")
		}
		e.edits = append(e.edits, edit{
			kind: editKind(intIn(at[0])), coverage: engine.CoverageID{
				Entry: intIn(at[1]), Place: intIn(at[2]),
			}, holder: at[3].String(), key: at[4].String(),
			was: each.Field("was"), now: each.Field("now"),
			removed: restoreRows(each.Field("removed")), added: restoreRows(each.Field("added")),
		})
	}
	return e, nil
}

func restoreRows(list *quote.Value) (rows []editedRow) {
	for _, each := range list.Items() {
		rows = append(rows, editedRow{row: each.At("[0]"), at: intIn(each.At("[1]")), last: each.At("[3]") != nil})
	}
	return rows
}

// Restore reads back a policy from its bound quote and each of its entries, from the binding on.
// Without the SavedFigures of just those entries it enters them all again, which is slower and gives the same.
func Restore(q *quote.Value, request rating.Request, entries []SavedEntry, figures []byte) (*Policy, error) {
	if len(entries) == 0 {
		return nil, errors.New("the binding is missing")
	}
	kept := make([]keptEntry, len(entries))
	var bill rating.Bill
	for i, entry := range entries {
		var err error
		if kept[i], err = restoreEntry(i+1, entry); err != nil {
			return nil, fmt.Errorf("entry %d cannot be read: %w", i+1, err)
		}
		bill = entry.Line.Bill.Plus(1, &bill)
	}
	bound, _, refusal := bind(q, request, true)
	if refusal != nil {
		return nil, fmt.Errorf("its quote no longer rates as it was bound. %w", refusal)
	}
	bound.entries[0].due, bound.entries[0].Inherited = kept[0].due, kept[0].Inherited
	if kept[0].Inherited != nil {
		bound.countReportsInQuote()
	}
	p := bound.withFigures(kept[1:], figures)
	if p == nil {
		p = bound.withEntriesAsCharged(kept[1:])
	}
	p.bill = bill
	return p, nil
}

// withEntriesAsCharged enters stored entries again under today's rules. Each keeps the amount of its line.
func (p *Policy) withEntriesAsCharged(entries []keptEntry) *Policy {
	charged := p.entries[0].due
	p.keepTotal(charged)
	for _, e := range entries {
		e.countTwinsIn(p.versions[p.placeOn(e.On)])
		p = p.with(e)
		p.applyAnyway(p.lastEntry())
		charged += e.due
		p.keepTotal(charged)
	}
	return p
}

// The tags of these types are part of the desk's format.
type (
	savedFigures struct {
		Rules   int   `json:"rules"`
		Entries int   `json:"entries"`
		Charged int64 `json:"charged"`
		Gap     int64 `json:"gap,omitempty"`
		// Standing has the versions in date order, the binding's first.
		Standing []savedVersion `json:"standing"`
		// Found has, by entry, what entering it found. Most entries have nothing.
		Found       map[int]savedFindings `json:"found,omitempty"`
		LastNumbers lastNumbers           `json:"last_numbers"`
	}
	savedVersion struct {
		Entry   int    `json:"entry"`
		Premium int64  `json:"premium"`
		Amount  int64  `json:"amount"`
		Cover   *cover `json:"cover,omitempty"`
		// These three are given only where they add to, or differ from, those of the version before.
		Fixed   []savedFixedFigure `json:"fixed,omitempty"`
		Excused []string           `json:"excused,omitempty"`
		Rates   [][]string         `json:"rates,omitempty"`
	}
	savedFixedFigure struct {
		Coverage [2]int `json:"coverage"`
		Name     string `json:"name"`
		Value    string `json:"value"`
	}
	savedFindings struct {
		Fit    fit   `json:"fit,omitempty"`
		Excess int64 `json:"excess,omitempty"`
		Twins  []int `json:"twins,omitempty"`
		// Numbers has an element for each of its edits, if any adds a row.
		Numbers [][]int `json:"numbers,omitempty"`
	}
)

// twinCounts points at the count of twins of each coverage and row that a change adds.
func (e *keptEntry) twinCounts() (counts []*int) {
	for i := range e.edits {
		each := &e.edits[i]
		if each.kind == addCoverage {
			counts = append(counts, &each.twins)
		}
		for row := range each.added {
			counts = append(counts, &each.added[row].twins)
		}
	}
	return counts
}

// SavedFigures writes what the entries and the versions' ratings came to.
func (p *Policy) SavedFigures() []byte {
	saved := savedFigures{Rules: rulesVersion, Entries: len(p.entries), Charged: p.charged, Gap: p.gap, Found: map[int]savedFindings{}}
	for i := range p.entries {
		e := &p.entries[i]
		found := savedFindings{Fit: e.fit, Excess: e.excess}
		if counts := e.twinCounts(); slices.ContainsFunc(counts, func(count *int) bool { return *count > 0 }) {
			for _, count := range counts {
				found.Twins = append(found.Twins, *count)
			}
		}
		if slices.ContainsFunc(e.edits, func(each edit) bool { return len(each.numbers) > 0 }) {
			for _, each := range e.edits {
				found.Numbers = append(found.Numbers, each.numbers)
			}
		}
		if found.Fit != strictly || found.Excess != 0 || found.Twins != nil || found.Numbers != nil {
			saved.Found[e.number] = found
		}
	}
	saved.LastNumbers = p.lastNumbers
	saved.Standing = []savedVersion{{Entry: 1, Amount: p.versions[0].amount}}
	for i, v := range p.versions[1:] {
		saved.Standing = append(saved.Standing, v.savedAfter(p.versions[i]))
	}
	text, _ := json.Marshal(saved) // Plain fields cannot fail.
	return text
}

func (v *version) savedAfter(before *version) savedVersion {
	saved := savedVersion{Entry: v.entry, Premium: v.premium, Amount: v.amount, Cover: v.cover, Excused: v.excused[len(before.excused):]}
	for _, f := range v.fixedAfter[len(v.fixed):] {
		saved.Fixed = append(saved.Fixed, savedFixedFigure{[2]int{f.Coverage.Entry, f.Coverage.Place}, f.Name, f.Value.String()})
	}
	sameRates := func(a, b []engine.Num) bool {
		return slices.EqualFunc(a, b, func(a, b engine.Num) bool { return a.Known == b.Known && !a.DiffersFrom(b) })
	}
	if slices.EqualFunc(v.rates, before.rates, sameRates) {
		return saved
	}
	for _, rates := range v.rates {
		texts := make([]string, len(rates))
		for kind, rate := range rates {
			if rate.Known {
				texts[kind] = rate.Value.String()
			}
		}
		saved.Rates = append(saved.Rates, texts)
	}
	return saved
}

// withFigures gives a policy that has just been bound its other entries. It is nil unless the figures are of those, under today's rules.
func (p *Policy) withFigures(entries []keptEntry, text []byte) *Policy {
	var saved savedFigures
	if json.Unmarshal(text, &saved) != nil || saved.Rules != rulesVersion || saved.Entries != 1+len(entries) || len(saved.Standing) == 0 {
		return nil
	}
	next := *p
	next.entries = slices.Concat(p.entries, entries)
	for i := range next.entries {
		e := &next.entries[i]
		found := saved.Found[e.number]
		e.fit, e.excess = found.Fit, found.Excess
		for n := range min(len(e.edits), len(found.Numbers)) {
			e.edits[n].numbers = found.Numbers[n]
		}
		if found.Twins == nil {
			continue
		}
		counts := e.twinCounts()
		for n := range min(len(counts), len(found.Twins)) {
			*counts[n] = found.Twins[n]
		}
	}
	for _, e := range standingAmong(next.entries) {
		switch e.Kind {
		case EntryReport:
			next.reports = append(next.reports, *e)
		case EntryExtend:
			next.expiration, next.ends = e.To, e.To
		case EntryCancel:
			next.cancellation, next.ends = e.number, e.On
		}
	}
	first := *p.first
	first.amount = saved.Standing[0].Amount
	next.versions = []*version{&first}
	for _, figures := range saved.Standing[1:] {
		if figures.Entry < 2 || figures.Entry > len(next.entries) {
			return nil
		}
		before := next.versions[len(next.versions)-1]
		v, refusal := before.edited(&next.entries[figures.Entry-1], p.classes, false)
		if refusal != nil {
			return nil
		}
		v.restore(figures, before)
		next.versions = append(next.versions, v)
	}
	var refusal *Refusal
	if next.termPremium, refusal = next.computePremium(); refusal != nil {
		return nil
	}
	next.charged, next.gap, next.lastNumbers = saved.Charged, saved.Gap, saved.LastNumbers
	return &next
}

func (v *version) restore(saved savedVersion, before *version) {
	v.premium, v.amount, v.cover = saved.Premium, saved.Amount, saved.Cover
	v.excused = append(slices.Clip(before.excused), saved.Excused...)
	v.fixedAfter = slices.Clip(v.fixed)
	for _, f := range saved.Fixed {
		value, _ := decimal.NewFromString(f.Value) // The record's checksum has vouched for it.
		coverage := engine.CoverageID{Entry: f.Coverage[0], Place: f.Coverage[1]}
		v.fixedAfter = append(v.fixedAfter, engine.FixedFigure{Coverage: coverage, Name: f.Name, Value: dec.From(value), Since: v.on})
	}
	if saved.Rates == nil {
		v.rates = before.rates
	}
	for _, texts := range saved.Rates {
		rates := make([]engine.Num, len(texts))
		for kind, rate := range texts {
			rates[kind] = engine.AmountIn(quote.Text(rate))
		}
		v.rates = append(v.rates, rates)
	}
}
