package book

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"loadline/store"
	"loadline/store/book"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// bookQuotes lists the quotes behind a figure of the book, each with its part in it.
type bookQuotes struct {
	shell.Base
	title   string
	measure *measure
	span    book.Span
	on      text.Date
	by      book.Grouping
	group   string

	shares []book.Share
	total  book.Figures
	read   bool
	cursor widget.Cursor
}

func (b *screen) showBehind() {
	groups, at := b.chart().groups, b.cursor.At
	if at >= len(groups) {
		return
	}
	if b.dividedBy() == largestRisks && at > 0 {
		b.Open.Quote(b.summed.largest[at-1].Row.Number)
		return
	}
	q := &bookQuotes{Base: b.Base, measure: &measures[b.measure], span: b.summed.Span, on: b.summed.on}
	q.title = q.measure.name
	if at > 0 {
		q.title, q.by, q.group = q.title+" · "+b.groupName(at), b.dividedBy().by, groups[at].Name
	}
	b.Push(q)
	q.Shown()
}

func (q *bookQuotes) Shown() {
	var total book.Figures
	shell.Later(q.App, func() ([]book.Share, error) {
		read, err := q.Desk.Book(q.span, q.on)
		if err != nil {
			return nil, err
		}
		shares := read.Behind(q.by, q.group, q.measure.counts)
		if rank := q.measure.rank; rank != nil && !q.measure.ofLost {
			slices.SortStableFunc(shares, func(x, y book.Share) int { return cmp.Compare(rank(&y.Figures), rank(&x.Figures)) })
		}
		for i := range shares {
			total.Add(&shares[i].Figures)
		}
		return shares, nil
	}, func(shares []book.Share, err error) {
		if err != nil {
			q.Refuse(err)
			return
		}
		q.shares, q.total, q.read = shares, total, true
		q.cursor.Move(0, len(shares))
	})
}

func (q *bookQuotes) Actions() []widget.Action {
	actions := append([]widget.Action{q.Back(q)}, q.cursor.Actions(len(q.shares))...)
	if len(q.shares) == 0 {
		return actions
	}
	open := func() { q.Open.Quote(q.shares[q.cursor.At].Row.Number) }
	return slices.Insert(actions, 0, widget.Key("enter", "open this quote", open).Foot("open"),
		widget.Key("l", "take these to the list, to search, sort or renew them", q.toList).Foot("search and sort"))
}

func (q *bookQuotes) toList() {
	shares := q.shares
	numbers := sync.OnceValue(func() map[store.Number]bool { // Not here, where a key would wait for it.
		numbers := make(map[store.Number]bool, len(shares))
		for i := range shares {
			numbers[shares[i].Row.Number] = true
		}
		return numbers
	})
	q.Open.List(q.title, func(row *store.Summary) bool { return numbers()[row.Number] })
}

func (q *bookQuotes) View(width, height int) []widget.Line {
	m := q.measure
	lines := []widget.Line{shell.Titled(widget.Strong.Of(q.title), widget.Dim.Of(text.Counted(len(q.shares), "quote")), width)}
	switch {
	case !q.read:
		return []widget.Line{
			shell.Titled(widget.Strong.Of(q.title), nil, width), widget.Rule(width), nil, widget.Dim.Of("   Reading the book…"),
		}
	case len(q.shares) == 0:
		return append(lines, widget.Rule(width), nil, widget.Dim.Of("   No quote counts here."))
	}
	total := widget.Join(widget.Strong.Of(" "+m.shown(&q.total)), widget.Dim.Of(" · "+m.detail(&q.total)+" · "+q.span.String()))
	lines = append(lines, total, widget.Rule(width))
	room := height - len(lines) - 3
	from, to := q.cursor.Window(len(q.shares), room-1)
	columns := []widget.Column{
		{Title: "Number"}, {Title: "Insured", Wide: true, Least: 14},
		{Title: "Effective", Figures: true}, {Title: "Premium", Figures: true},
		{Title: "Status"}, {Title: m.name, Figures: true},
	}
	if m.ofLost {
		columns[len(columns)-1] = widget.Column{Title: "Why"}
	}
	if m.ofClaims {
		columns[3], columns[4] = widget.Column{Title: "Earned", Figures: true}, widget.Column{Title: "Incurred", Figures: true}
	}
	columns = append(columns, widget.Column{Title: "Producer", Optional: true})
	var cells [][]widget.Line
	for _, share := range q.shares[from:to] {
		row, effective := share.Row, share.Row.Effective.Format("1/2/06")
		premium, status := show.Premium(row.Premium), show.Status(row.Status)
		if m.ofClaims {
			premium, status = widget.Plain.Of(text.Dollars(share.Earned)), widget.Plain.Of(text.Dollars(share.Losses.Incurred()))
		}
		cells = append(cells, []widget.Line{
			widget.Dim.Of(row.ID()), widget.Plain.Of(show.Insured(row.Insured)), widget.Plain.Of(effective),
			premium, status, widget.Plain.Of(m.part(share)), widget.Dim.Of(row.Producer),
		})
	}
	lines = append(lines, widget.Fill(widget.Choosable(columns, cells, width, from, q.cursor.At, nil, func(at int) {
		if at == q.cursor.At {
			q.Open.Quote(q.shares[at].Row.Number)
		}
		q.cursor.At = at
	}), room)...)
	share := q.shares[q.cursor.At]
	return append(lines, widget.Rule(width),
		widget.Join(widget.Strong.Of(" "+show.Insured(share.Row.Insured)), widget.Plain.Of(" · "+strings.Join(share.Row.Classes, ", "))),
		widget.Dim.Of(" "+text.Capitalized(strings.Join(storyOf(share), " · "))))
}

// storyOf says of a quote what its row has no room for.
func storyOf(share book.Share) (parts []string) {
	add := func(applies bool, text string) {
		if applies {
			parts = append(parts, text)
		}
	}
	row := share.Row
	reason, competitor, price := share.Why()
	if share.Lost+share.Declined > 0 {
		add(reason != "", reason)
		add(competitor != "", "lost to "+competitor)
		add(price > 0, "won at "+text.Dollars(price))
	}
	add(share.Losses.Claims > 0, text.Counted(share.Losses.Claims, "claim"))
	add(row.Status == store.Bound, "expires "+row.Expiration.InWords())
	add(row.Ended != "", "ended "+row.Ended.InWords())
	add(row.RenewedBy != 0, "its renewal is "+row.RenewedBy.String())
	add(row.Producer != "", row.Producer)
	return parts
}
