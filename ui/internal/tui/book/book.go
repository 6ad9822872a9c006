// Package book is the screen of the book: its figures, their trends, and the quotes behind each.
package book

import (
	"cmp"
	"errors"
	"slices"

	"loadline/store"
	"loadline/store/book"
	"loadline/store/index"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// screen shows how the book stands. All its sums are made in the background, so a key only chooses among them.
type screen struct {
	shell.Base
	// period is the one asked for. It is zero until the first reading has chosen one.
	period period
	// on is the day that it is asked for as of, or empty for today.
	on       text.Date
	summed   *summedBook
	fault    error
	readings int
	reading  bool

	measure, division int
	cursor            widget.Cursor
	followed          *book.Group
}

// A summedBook has the rows of each measure under each division, of which the first is the whole book.
type summedBook struct {
	*book.Book
	// listing is no later than the one that it was summed from.
	listing  *index.Listing
	period   period
	on       text.Date
	largest  []book.Share
	settings tables.LossFigures
	total    book.Figures
	months   []book.Group
	charts   [][]chart
	damaged  int
}

// A chart is the groups that have a part in a measure, with the largest size among them.
type chart struct {
	groups []*book.Group
	most   int64
}

func Open(a *shell.App) {
	b := &screen{Base: shell.Base{App: a}}
	a.Push(b)
	b.read()
}

func (b *screen) Shown() { b.Poll() }

func (b *screen) Poll() {
	if !b.reading {
		b.read()
	}
}

func (b *screen) read() {
	b.readings, b.reading = b.readings+1, true
	desk, asked, on, was, reading := b.Desk, b.period, b.on, b.summed, b.readings
	shell.Later(b.App, func() (*summedBook, error) {
		if listing, err := desk.Recent(); err == nil && was != nil && was.period == asked && was.on == on && was.listing == listing {
			return was, nil
		}
		if asked != (period{}) {
			return sumBook(desk, asked, on)
		}
		// A new desk's quotes all lie ahead.
		offered := periodsOn(desk.Now())
		if summed, err := sumBook(desk, offered[0], on); err != nil || summed.total.Quoted+summed.total.Lost > 0 {
			return summed, err
		}
		return sumBook(desk, offered[len(offered)-1], on)
	}, func(summed *summedBook, err error) {
		if reading != b.readings {
			return
		}
		b.reading = false
		if err == nil {
			b.summed, b.period = summed, summed.period
		}
		if !errors.Is(err, store.ErrBusy) {
			b.fault = err
		}
	})
}

func sumBook(desk *store.Service, p period, on text.Date) (*summedBook, error) {
	listing, err := desk.List()
	if err != nil {
		return nil, err
	}
	read, err := desk.Book(p.Span, on)
	if err != nil {
		return nil, err
	}
	settings, _ := desk.Settings() // Faulty tables leave the starting figures.
	s := &summedBook{
		Book: read, listing: listing, period: p, on: on, settings: settings.LossFigures(),
		total: read.Total(), largest: read.Largest(mostRisks), damaged: read.Damaged(), charts: make([][]chart, len(measures)),
	}
	groups := map[division][]book.Group{largestRisks: nil}
	for _, risk := range s.largest {
		groups[largestRisks] = append(groups[largestRisks], book.Group{Name: show.Insured(risk.Row.Insured), Figures: risk.Figures})
	}
	for m := range measures {
		for _, d := range measures[m].divisions() {
			if _, summed := groups[d]; !summed {
				groups[d] = read.Groups(d.by)
			}
			if d.by == book.ByMonth && s.months == nil {
				s.months = everyMonth(groups[d], p.Span)
			}
			s.charts[m] = append(s.charts[m], measures[m].chartOf(&book.Group{Figures: s.total}, groups[d], d.by))
		}
	}
	return s, nil
}

// mostRisks is the length of the list of the largest risks.
const mostRisks = 100

func (m *measure) chartOf(all *book.Group, groups []book.Group, by book.Grouping) chart {
	c := chart{groups: []*book.Group{all}, most: m.full}
	for i := range groups {
		if group := &groups[i]; m.counts(&group.Figures) {
			c.groups = append(c.groups, group)
			size := m.plotted(&group.Figures).Value
			if m.full == 0 {
				c.most = max(c.most, size, -size)
			}
		}
	}
	if m.rank != nil && by != book.ByMonth {
		slices.SortStableFunc(c.groups[1:], func(x, y *book.Group) int { return cmp.Compare(m.rank(&y.Figures), m.rank(&x.Figures)) })
	}
	return c
}

func (b *screen) chart() chart {
	if b.summed == nil {
		return chart{}
	}
	return b.summed.charts[b.measure][b.division]
}

func (b *screen) dividedBy() division { return measures[b.measure].divisions()[b.division] }

// setMeasure keeps the cursor on its group, also past a measure in which the group has no part.
func (b *screen) setMeasure(to int) {
	if was := b.chart().groups; b.cursor.At < len(was) && (b.cursor.At > 0 || slices.Contains(was, b.followed)) {
		b.followed = was[b.cursor.At]
	}
	b.measure = (to + len(measures)) % len(measures)
	if b.division >= len(usualDivisions) {
		b.setDivision(0)
	}
	b.cursor.At = max(0, slices.Index(b.chart().groups, b.followed))
}

func (b *screen) setDivision(to int) {
	count := len(measures[b.measure].divisions())
	b.division, b.cursor.At, b.followed = (to+count)%count, 0, nil
}

func (b *screen) setPeriod(p period) {
	b.period, b.cursor.At = p, 0
	b.read()
}

func (b *screen) Actions() []widget.Action {
	return slices.Concat([]widget.Action{
		widget.Key("right", "another figure", func() { b.setMeasure(b.measure + 1) }).As("←→").Foot("figure"),
		widget.Key("left", "", func() { b.setMeasure(b.measure - 1) }),
		widget.Key("tab", "divide it another way", func() { b.setDivision(b.division + 1) }).Foot("by"),
		widget.Key("shift+tab", "", func() { b.setDivision(b.division - 1) }),
		widget.Key("enter", "list the quotes behind this figure", b.showBehind).Foot("its quotes"),
		widget.Key("p", "another period", b.askPeriod).Foot("period"),
		b.Back(b),
		widget.Key("c", "enter a claims listing", b.chooseListing).Foot("claims"),
		widget.Key("e", "write a month's bordereau", b.askBordereau).Foot("bordereau"),
		widget.Key("d", "the book as of another day", b.askDay),
	}, b.cursor.Actions(len(b.chart().groups)))
}
