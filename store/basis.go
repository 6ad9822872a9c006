package store

import (
	"slices"
	"strings"
	"time"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store/authority"
	"loadline/tables"
	"loadline/tables/text"
)

// A Basis decides which tables a quote is rated on while it is worked on. One that has been saved
// stays on the tables that it was saved with, until it is asked to leave them.
type Basis struct {
	Library *tables.Library
	// Pinned is nil for a quote that follows the company's tables.
	Pinned *tables.Edition

	now   func() time.Time
	bound bool
	// day and state are those of the quote as it was pinned.
	day   text.Date
	state string
	// changing is the policy of a mid-term change, which has its day.
	changing *Quote
	inForce  rating.Request
	// outdated is how the company's tables for that day differ from the pinned ones.
	outdated []tables.Change
}

// BasisOf returns the basis of a quote's latest revision. A new quote's follows the company's tables.
func (s *Service) BasisOf(q *Quote, library *tables.Library) Basis {
	basis := Basis{Library: library, now: s.Now, bound: q.IsPolicy()}
	if q.On != "" {
		basis.changing, basis.inForce = q, q.Account.Policy.Request(q.On, rating.Premiums)
	}
	return basis.Pin(q.Version.Tables, q.Version.Quote)
}

// Request is how to rate a quote as it is typed: a mid-term change at the rates in force on its day.
func (b Basis) Request(q *quote.Value, rules *rating.DeskRules) rating.Request {
	request := b.inForce
	if b.bound {
		rules = authority.WithoutBackdating(rules)
	}
	request.Tables, request.Today, request.Lenient, request.Desk = b.For(q), b.now(), true, rules
	return request
}

// Pin keeps an edition's figures for a quote, with the company's particulars of today for its letter.
func (b Basis) Pin(edition *tables.Edition, q *quote.Value) Basis {
	b.Pinned, b.day, b.state = edition, q.Effective(b.now()), q.State()
	return b.With(b.Library)
}

// With takes up a change to the company's tables.
func (b Basis) With(library *tables.Library) Basis {
	b.Library, b.outdated = library, nil
	if b.Pinned == nil {
		return b
	}
	b.Pinned = b.Pinned.WithSettings(library.Settings())
	b.Pinned.NeedsState = library.NeedsState() && !b.bound
	if !b.bound {
		b.outdated = figuresChanged(b.Pinned, b.inPlaceOfPinned())
	}
	return b
}

// inPlaceOfPinned is what the company's tables now have for the day and the state that were pinned.
func (b Basis) inPlaceOfPinned() *tables.Edition { return b.Library.For(b.day, b.state) }

// figuresChanged leaves out the keywords, which suggest an item's category and move no premium.
func figuresChanged(before, after *tables.Edition) []tables.Change {
	return slices.DeleteFunc(tables.Diff(before, after), func(c tables.Change) bool {
		return c.Table == "keywords" && after.Class(c.Section) == nil
	})
}

// For lets go of the pinned tables when the effective date or the state is moved into another edition.
func (b Basis) For(q *quote.Value) *tables.Edition {
	inForce := rating.EditionFor(q, b.Library, b.now())
	if b.Pinned == nil {
		return inForce
	}
	forAnotherState := b.Pinned.State != "" && !strings.EqualFold(b.Pinned.State, strings.TrimSpace(q.State()))
	if b.bound || inForce == b.inPlaceOfPinned() && !forAnotherState {
		return b.Pinned
	}
	return inForce
}

// Open lists the editions that a quote could be rated on: its own and, unless it is bound, the company's as they now are.
func (b Basis) Open(q *quote.Value) []*tables.Edition {
	if b.bound {
		return []*tables.Edition{b.For(q)}
	}
	return []*tables.Edition{b.For(q), rating.EditionFor(q, b.Library, b.now())}
}

// NewQuote starts a quote of one class, effective today. If the company offers the class only from a later day, or only
// in some states, the quote starts there, and a sentence says so.
func NewQuote(class rating.Class, library *tables.Library, today text.Date) (q *quote.Value, because string) {
	q = quote.Object().With("effective", quote.Text(string(today)))
	var limits []string
	if edition := library.Offering(class.ID, today); edition != nil {
		if edition.Effective > today {
			q = q.With("effective", quote.Text(string(edition.Effective)))
			limits = append(limits, "from "+edition.Effective.InWords())
		}
		if edition.State != "" {
			q = q.With("state", quote.Text(edition.State))
			states := slices.DeleteFunc(library.States(), func(state string) bool {
				return library.For(q.Effective(today.Time()), state).Class(class.ID) == nil
			})
			limits = append(limits, "in "+text.All(states))
		}
	}
	if limits != nil {
		because = class.Name + " is offered only " + strings.Join(limits, " ") + ", so the quote starts there"
	}
	return q.WithCoverages(quote.Object().With("class", quote.Text(class.ID))), because
}

// Newer returns the company's tables if a class in any of a quote's options uses one that has changed, or else nil.
func (b Basis) Newer(q *quote.Value) *tables.Edition {
	if len(b.outdated) == 0 || b.For(q) != b.Pinned {
		return nil
	}
	edition := b.inPlaceOfPinned()
	for option := range q.OptionCount() {
		for _, coverage := range q.CoveragesOf(option) {
			class := strings.ToLower(strings.TrimSpace(coverage.Class()))
			if edition.Class(class) != nil && slices.ContainsFunc(b.outdated, func(c tables.Change) bool { return c.Section == class }) {
				return edition
			}
			for _, table := range rating.TablesOf(class, edition) {
				if table.Section == "taxes" && !strings.EqualFold(table.Name, strings.TrimSpace(q.State())) {
					continue
				}
				isOfTable := func(c tables.Change) bool { return c.Section == table.Section && c.Table == table.Name }
				if slices.ContainsFunc(b.outdated, isOfTable) {
					return edition
				}
			}
		}
	}
	return nil
}
