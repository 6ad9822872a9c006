package policy

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// The policy file: {"quote": {…}, "transactions": [{"kind": "change", "on": "2027-07-02", "quote": {…}}]}.

// transactionFields are the fields that each kind of transaction takes.
var transactionFields = map[EntryKind][]string{
	EntryChange:     {"on", "quote"},
	EntryReport:     {"coverage", "period", "values"},
	EntryCancel:     {"on"},
	EntryExtend:     {"to"},
	EntryVoid:       {"entry"},
	EntryCorrection: {},
}

// The file and any transaction may have these. The first is what a desk knows beyond the arithmetic, such as who made an entry.
const deskField, inheritedField = "desk", "inherited"

// A FileLedger is a policy file, priced.
type FileLedger struct {
	// Policy is as the last line left it. It is nil if there is none.
	Policy *Policy
	Lines  []Line
	// Problems end the lines. A refused transaction's field starts transactions[i].
	Problems []rating.Finding
}

// IsFile tells a policy file from a quote file.
func IsFile(file *quote.Value) bool {
	return file.Field("quote") != nil || file.Field("transactions") != nil
}

// PriceFile gives the ledger of a policy file.
func PriceFile(file *quote.Value, request rating.Request) (ledger FileLedger) {
	entries, unread := readPolicyFile(file)
	if unread != nil && !strings.HasPrefix(unread.Field, "transactions[") {
		return FileLedger{Problems: []rating.Finding{{Field: unread.Field, Message: unread.Message}}}
	}
	var err error
	if inherited := wholeIn(file.Field(inheritedField)); inherited == nil {
		ledger.Policy, ledger.Lines, err = Ledger(file.Field("quote"), entries, request)
	} else {
		ledger.Policy, ledger.Lines, err = InheritLedger(file.Field("quote"), *inherited, entries, request)
	}
	refusal, refused := errors.AsType[*Refusal](err)
	switch {
	case refused && ledger.Policy == nil && refusal.Problems != nil:
		for _, problem := range refusal.Problems {
			problem.Field = strings.TrimSuffix("quote."+problem.Field, ".")
			ledger.Problems = append(ledger.Problems, problem)
		}
	case refused && ledger.Policy == nil:
		ledger.Problems = []rating.Finding{{Field: refusal.Field, Message: refusal.Message}}
	case refused:
		field := strings.TrimSuffix(quote.Index("transactions", len(ledger.Lines)-1)+"."+refusal.Field, ".")
		ledger.Problems = []rating.Finding{{Field: field, Message: refusal.Message}}
	case unread != nil:
		ledger.Problems = []rating.Finding{{Field: unread.Field, Message: unread.Message}}
	}
	return ledger
}

// readPolicyFile gives the transactions up to the first that cannot be read.
func readPolicyFile(file *quote.Value) (entries []Entry, unread *Refusal) {
	if file.Field("quote").Kind() != quote.IsObject {
		return nil, refusef("quote", `A policy file needs the bound quote: {"quote": {…}, "transactions": […]}`)
	}
	if unread = strayField(file, "quote", "transactions"); unread != nil {
		return nil, unread
	}
	list := file.Field("transactions")
	if list != nil && list.Kind() != quote.IsList {
		return nil, refusef("transactions", "The transactions should be a list in [ ], and not %s", list.Cited())
	}
	if len(list.Items()) >= maxEntries {
		return nil, refusef("transactions", "A policy may have at most %s entries, and this has %s",
			text.Grouped(maxEntries), text.Grouped(len(list.Items())+1))
	}
	for i, transaction := range list.Items() {
		entry, unread := readTransaction(transaction)
		if unread != nil {
			unread.Field = quote.Index("transactions", i) + "." + unread.Field
			return entries, unread
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

func strayField(object *quote.Value, known ...string) *Refusal {
	if given := object.Field(inheritedField); given != nil && wholeIn(given) == nil {
		return refusef(inheritedField, "Inherited: %s should be a whole number of dollars", given.Cited())
	}
	for _, key := range object.Keys() {
		if key != deskField && key != inheritedField && !slices.Contains(known, key) {
			return refusef(quote.Join("", key), "There is no field %s here; the nearest is %q",
				quote.Text(key).Cited(), text.Nearest(key, known))
		}
	}
	return nil
}

func readTransaction(t *quote.Value) (entry Entry, unread *Refusal) {
	entry = Entry{Kind: EntryKind(t.Field("kind").Normalized()), Quote: t.Field("quote"), Values: t.Field("values")}
	entry.Inherited = wholeIn(t.Field(inheritedField))
	fields := transactionFields[entry.Kind]
	if fields == nil {
		return entry, refusef("kind", "A transaction's kind is change, report, extend, cancel or void, and not %s",
			citedOrNone(t.Field("kind")))
	}
	if unread = strayField(t, append([]string{"kind"}, fields...)...); unread != nil {
		return entry, unread
	}
	counts := map[string]*int{"coverage": &entry.Coverage, "period": &entry.Period, "entry": &entry.Voids}
	days := map[string]*text.Date{"on": &entry.On, "to": &entry.To}
	for _, key := range fields {
		value := t.Field(key)
		figure := value.Numeral()
		switch {
		case value == nil && key == "coverage":
		case value == nil:
			return entry, refusef(key, "A transaction of the kind %s needs the field %q", entry.Kind, key)
		case days[key] != nil:
			day, ok := text.ParseDate(value.String())
			if !ok {
				return entry, refusef(key, "%s: %s is not a date; write a real day such as 2027-03-01", engine.Titled(key), value.Cited())
			}
			*days[key] = day
		case counts[key] == nil:
		case figure.Fault != quote.Exact || figure.Places > 0 || figure.Digits > 6 || figure.Percent:
			return entry, refusef(key, "%s: %s should be a small whole number, such as 2", engine.Titled(key), value.Cited())
		default:
			*counts[key] = int(figure.Units)
		}
	}
	return entry, nil
}

func wholeValue[N int | int64](n N) *quote.Value {
	return quote.Number(strconv.FormatInt(int64(n), 10))
}

func wholeIn(value *quote.Value) *int64 {
	if figure := value.Numeral(); figure.Fault == quote.Exact && figure.Places == 0 {
		return &figure.Units
	}
	return nil
}

// File writes the policy file. Each change has the whole quote, as it stood on its day once it was entered.
// An entry that today's rules would refuse, or price otherwise, has what it was charged.
func (p *Policy) File() *quote.Value {
	var transactions []*quote.Value
	unrated := standing{versions: []*version{p.first}}
	for i := 1; i < len(p.entries); i++ {
		e := p.entries[i]
		last := unrated.versions[len(unrated.versions)-1]
		switch {
		case e.Kind == EntryChange && e.On >= last.on:
			unrated.versions = p.appendEdited(unrated.versions, &e)
		case e.Kind == EntryChange || e.Kind == EntryVoid && p.entries[max(1, e.Voids)-1].Kind == EntryChange:
			unrated.versions = p.unratedVersions(p.entries[:i+1])
		}
		if e.Kind == EntryChange {
			place := unrated.placeOn(e.On)
			e.Quote = unrated.versions[place].asChangeOf(unrated.versions[max(0, place-1)])
		}
		e.Inherited = p.inheritedAmount(&e)
		transactions = append(transactions, e.transaction())
	}
	file := quote.Object().With("quote", p.quote).With("transactions", quote.List(transactions...))
	if inherited := p.inheritedAmount(&p.entries[0]); inherited != nil {
		file = file.With(inheritedField, wholeValue(*inherited))
	}
	return file
}

// asChangeOf gives a version's quote with its coverages in an order that matches each to the one that it was before.
// That is their own order, unless one has taken the description of another.
func (v *version) asChangeOf(before *version) *quote.Value {
	var places []int
	var kept, others []*quote.Value
	for place, coverage := range v.coverages() {
		was := slices.Index(before.ids, v.ids[place])
		places = append(places, was)
		if was >= 0 && quote.SameDescription(before.coverages()[was], coverage) {
			kept = append(kept, coverage)
		} else {
			others = append(others, coverage)
		}
	}
	if slices.Equal(places, quote.MatchCoverages(before.coverages(), v.coverages())) {
		return v.quote
	}
	return v.quote.WithCoverages(append(kept, others...)...)
}

// transaction writes an entry as a policy file has it.
func (e *Entry) transaction() *quote.Value {
	all := map[string]*quote.Value{
		"on": quote.Text(string(e.On)), "to": quote.Text(string(e.To)), "quote": e.Quote, "values": e.Values,
		"coverage": wholeValue(e.Coverage), "period": wholeValue(e.Period), "entry": wholeValue(e.Voids),
	}
	t := quote.Object().With("kind", quote.Text(string(e.Kind)))
	for _, key := range transactionFields[e.Kind] {
		t = t.With(key, all[key])
	}
	if e.Inherited != nil {
		t = t.With(inheritedField, wholeValue(*e.Inherited))
	}
	return t
}

// AppendJSON appends the ledger in its public form, on one line.
func (l *FileLedger) AppendJSON(out []byte) []byte {
	charged := int64(0)
	for i := range l.Lines {
		charged += l.Lines[i].Due
	}
	out = engine.AppendList(engine.AppendWhole(out, `{"charged":`, charged), "problems", l.Problems, engine.AppendFinding)
	return append(engine.AppendList(out, "entries", l.Lines, appendLine), '}')
}

func appendLine(out []byte, line *Line) []byte {
	out = engine.AppendWhole(out, `"entry":`, int64(line.Entry))
	out = engine.AppendText(engine.AppendText(out, `,"kind":`, string(line.Kind)), `,"on":`, string(line.On))
	out = engine.AppendWhole(engine.AppendWhole(out, `,"due":`, line.Due), `,"waived":`, line.Waived)
	out = engine.AppendWhole(out, `,"terrorism":`, line.Bill.Terrorism)
	out = engine.AppendText(out, `,"fees":`, line.Bill.TotalFees().StringFixed(2))
	out = engine.AppendText(out, `,"taxes":`, line.Bill.TotalTaxes().StringFixed(2))
	out = engine.AppendText(out, `,"commission":`, line.Bill.Commission.StringFixed(2))
	out = engine.AppendText(out, `,"total":`, line.Bill.Total.StringFixed(2))
	if line.Text != "" {
		out = engine.AppendText(out, `,"text":`, line.Text)
	}
	if len(line.Notices) > 0 {
		out = engine.AppendList(out, "notices", line.Notices, engine.AppendFinding)
	}
	if len(line.Steps) == 0 {
		return append(out, `,"steps":[]`...)
	}
	return engine.AppendSteps(out, line.Steps)
}

// unratedVersions applies in date order the changes that stand among some entries, whether or not a cancellation drops them.
func (b *binding) unratedVersions(entries []keptEntry) []*version {
	changes := slices.DeleteFunc(standingAmong(entries), func(e *keptEntry) bool { return e.Kind != EntryChange })
	slices.SortStableFunc(changes, func(a, b *keptEntry) int { return cmp.Compare(a.On, b.On) })
	versions := []*version{b.first}
	for _, change := range changes {
		versions = b.appendEdited(versions, change)
	}
	return versions
}

// appendEdited leaves out a change that does not apply, which only one that a cancellation has dropped can be.
func (b *binding) appendEdited(versions []*version, change *keptEntry) []*version {
	if v, refusal := versions[len(versions)-1].edited(change, b.classes, false); refusal == nil {
		return append(versions, v)
	}
	return versions
}
