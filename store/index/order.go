package index

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"loadline/store/internal/db"
)

// A Column is something that a list shows of each quote, and can be sorted by. Its value is its title.
type Column string

// The columns.
const (
	NumberColumn    Column = "Number"
	PolicyColumn    Column = "Policy"
	InsuredColumn   Column = "Insured"
	ClassColumn     Column = "Class"
	ProducerColumn  Column = "Producer"
	EffectiveColumn Column = "Effective"
	ExpiresColumn   Column = "Expires"
	PremiumColumn   Column = "Premium"
	StatusColumn    Column = "Status"
	ChangedColumn   Column = "Changed"
	NeedsColumn     Column = "Attention"
)

// Columns are all of them, in the order that they are shown.
var Columns = []Column{
	NumberColumn, PolicyColumn, InsuredColumn, ClassColumn, ProducerColumn, EffectiveColumn, ExpiresColumn,
	PremiumColumn, StatusColumn, ChangedColumn, NeedsColumn,
}

// An Order sorts a list. Quotes with nothing in the column come last either way. The zero value is the last changed first.
type Order struct {
	By         Column
	Descending bool
}

var lifeCycle = []db.Status{db.StatusDraft, db.StatusReferred, db.StatusQuoted, db.StatusBound, db.StatusCancelled, db.StatusDeclined,
	db.StatusLost}

// A ranked row has its column worked out once, as a figure and then a text.
type ranked struct {
	row    *db.Summary
	blank  bool
	figure int64
	text   string
}

func (c Column) rank(q *db.Summary, agenda Agenda) ranked {
	text := func(text string) ranked { return ranked{row: q, text: text, blank: text == ""} }
	name := func(name string) ranked { return text(string(appendLetters(make([]byte, 0, 64), name, false))) }
	switch c {
	case PolicyColumn:
		return text(q.Policy)
	case InsuredColumn:
		return name(q.Insured)
	case ClassColumn:
		return text(strings.Join(q.Classes, ", "))
	case ProducerColumn:
		return name(q.Producer)
	case EffectiveColumn:
		return text(string(q.Effective))
	case ExpiresColumn:
		return text(string(Ends(q)))
	case PremiumColumn:
		if amount := Amount(q); amount != nil {
			return ranked{row: q, figure: *amount}
		}
		return text("")
	case StatusColumn:
		return ranked{row: q, figure: int64(slices.Index(lifeCycle, q.Status))}
	case ChangedColumn:
		return ranked{row: q, figure: q.Changed.UnixMicro()}
	case NeedsColumn:
		if needs := agenda.Needs(q); len(needs) > 0 {
			return text(string(needs[0].Day))
		}
		return text("")
	}
	return ranked{row: q}
}

func (o Order) compare(a, b ranked) int {
	switch {
	case a.blank && !b.blank:
		return 1
	case b.blank && !a.blank:
		return -1
	case o.Descending:
		a, b = b, a
	}
	if by := cmp.Or(cmp.Compare(a.figure, b.figure), strings.Compare(a.text, b.text)); by != 0 {
		return by
	}
	return cmp.Compare(a.row.Number, b.row.Number)
}

// sortings are the orders that anyone has asked for. A listing shares them with those that follow from
// it, so the desk is sorted once, and after that only the quotes that change are put in their places.
type sortings struct {
	mu sync.Mutex
	by map[Order]sorting
}

type sorting struct {
	rows   []*db.Summary
	seq    uint64
	agenda Agenda
}

// sorted returns the rows, which are shared, in an order. They may be of a later listing.
func (l *Listing) sorted(order Order, agenda Agenda) []*db.Summary {
	if order.By == "" {
		return l.Rows
	}
	l.sortings.mu.Lock()
	defer l.sortings.mu.Unlock()
	last, found := l.sortings.by[order]
	if found = found && last.agenda == agenda; found && last.seq >= l.seq {
		return last.rows
	}
	changes, kept := l.Rows, []*db.Summary(nil)
	if found {
		changes = slices.DeleteFunc(slices.Clone(l.Rows), func(row *db.Summary) bool { return row.Seq <= last.seq })
		kept = appendUnchanged(nil, last.rows, changes)
	}
	moved := make([]ranked, len(changes))
	for i, row := range changes {
		moved[i] = order.By.rank(row, agenda)
	}
	slices.SortFunc(moved, order.compare)
	rows := make([]*db.Summary, 0, len(l.Rows))
	for _, m := range moved {
		at, _ := slices.BinarySearchFunc(kept, m,
			func(row *db.Summary, m ranked) int { return order.compare(order.By.rank(row, agenda), m) })
		rows, kept = append(append(rows, kept[:at]...), m.row), kept[at:]
	}
	rows = append(rows, kept...)
	l.sortings.by[order] = sorting{rows, l.seq, agenda}
	return rows
}
