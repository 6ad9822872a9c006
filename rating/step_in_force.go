package rating

import (
	"slices"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Rates stay in force: buying one more loader must not re-rate the fleet. A class passes
// what goes by size through held, which does nothing to a quote that is not yet a policy.

// A coverageID follows a coverage through a policy's versions: the entry that added it, and its place in that entry's quote.
type coverageID struct{ entry, place int }

// A fixedFigure is a figure that a coverage keeps from the first day on which it used it.
type fixedFigure struct {
	coverage coverageID
	name     string
	value    dec.Number
	since    text.Date
}

// inForce is what a policy tells the rating of one of its versions.
type inForce struct {
	fixed []fixedFigure
	// expiration is the policy's, as extended. It is zero while the quote is being bound.
	expiration text.Date
	// excused are the messages of problems that are only notices on this policy.
	excused []string
	// ids are the coverages', if they are known. Otherwise they are found by matching against standing.
	ids      []coverageID
	standing *version
	forms    []boundForm
	// facts, if not nil, are filled in for each coverage.
	facts []coverageFacts
}

// coverageFacts are what a ledger needs to know of a coverage beyond its charges.
type coverageFacts struct {
	// firstUsed are the figures that were not fixed yet.
	firstUsed []fixedFigure
	// outgrown are the notices that its size has left a band in force.
	outgrown []Finding

	form reportingForm

	events []event
	// completedValue is that of a job or a building, on all of which the premium is charged from the first day.
	completedValue num

	// annual gives the arithmetic of one row's premium for a year, in a class that rates row by row.
	annual func(row int) num
}

// A reportingForm is the terms on which a deposit is settled. It is zero for any other coverage.
type reportingForm struct {
	periods, adjustments int
	// charge is the ID of the charge that is the deposit.
	charge string
	// rates has one rate, or one for each of the constructions.
	rates         []num
	constructions []Choice
}

// excuses reports whether a problem is one that a stored policy already had. The receiver may be nil.
func (f *inForce) excuses(message string) bool {
	return f != nil && slices.Contains(f.excused, message)
}

// onCompletedValue tells the ledger the value of a job or a building.
func (s *scope) onCompletedValue(value num) {
	if facts := s.facts(); facts != nil {
		facts.completedValue = value
	}
}

// coveragePlace is the position of the coverage that a scope is in.
func (s *scope) coveragePlace() int {
	for s.key != "coverages" {
		s = s.parent
	}
	return s.index
}

// facts is where to tell the ledger about the coverage at hand. It is nil when no ledger is asking.
func (s *scope) facts() *coverageFacts {
	if s.inForce == nil || s.inForce.facts == nil {
		return nil
	}
	return &s.inForce.facts[s.coveragePlace()]
}

func (f *inForce) idOf(place int, coverages []*quote.Value) coverageID {
	if f.ids != nil {
		return f.ids[place]
	}
	if was := matchCoverages(f.standing.coverages(), coverages)[place]; was >= 0 {
		return f.standing.ids[was]
	}
	return coverageID{}
}

// held gives the figure that is in force under a name and the day it was fixed, or else the version's own.
func (s *scope) held(name string, own num) (num, text.Date) {
	if s.inForce == nil || !own.known {
		return own, ""
	}
	id := s.inForce.idOf(s.coveragePlace(), s.terms.coverages)
	if at := slices.IndexFunc(s.inForce.fixed, func(f fixedFigure) bool { return f.coverage == id && f.name == name }); at >= 0 {
		return s.exactly(s.inForce.fixed[at].value, own.unit), s.inForce.fixed[at].since
	}
	if facts := s.facts(); facts != nil {
		facts.firstUsed = append(facts.firstUsed, fixedFigure{coverage: id, name: name, value: own.value})
	}
	return own, ""
}

// noteDepositKept keeps a version's own figure from being taken for the deposit, which no change moves.
func (s *scope) noteDepositKept(own num) {
	if s.inForce == nil {
		return
	}
	for _, form := range s.inForce.forms {
		if deposit := s.dollars(form.deposit); own.differsFrom(deposit) && s.inForce.idOf(s.coveragePlace(), s.terms.coverages) == (coverageID{1, form.place}) {
			s.step("Deposit in force", "as bound", deposit)
			s.notice("", "The deposit stays at %s, as bound. The %s here is only what it would be on this version; the reports settle what is due", deposit.shown(), own.shown())
		}
	}
}

// rateInForce is held for a rate, with a step where it differs from the version's own.
func (s *scope) rateInForce(name, label string, own num) num {
	rate, since := s.held(name, own)
	if rate.differsFrom(own) {
		s.step(label+" in force", "fixed on "+since.InWords(), rate)
	}
	return rate
}

// bandInForce is band for a row that goes by size. Whether the size is offered at all goes by the version's own.
func (s *scope) bandInForce(table, field, what string, size num) *tables.Row {
	own := s.rowBySize(table, field, what, size)
	then, since := s.held(table+" row", size)
	if own == nil || since == "" {
		return own
	}
	row := s.band(table, field, then)
	if row != own {
		s.outgrown(field, what, size, then, since)
	}
	return row
}

// columnInForce is the same for a column.
func (s *scope) columnInForce(table, field, what string, size num) int {
	own := s.columnBySize(table, field, what, size)
	then, since := s.held(table+" column", size)
	if own < 0 || since == "" {
		return own
	}
	column := s.column(table, field, then)
	if column != own {
		s.outgrown(field, what, size, then, since)
	}
	return column
}

func (s *scope) outgrown(field, what string, size, then num, since text.Date) {
	s.step("Band in force", "by "+what+" on "+since.InWords(), then)
	notice := s.notice(field, "With %s at %s, a renewal would fall in another band. This term keeps the band of %s, as on %s",
		what, size.shown(), then.shown(), since.InWords())
	if facts := s.facts(); facts != nil {
		facts.outgrown = append(facts.outgrown, *notice)
	}
}
