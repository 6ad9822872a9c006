package engine

import (
	"cmp"
	"slices"

	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Rates stay in force: buying one more loader must not re-rate the fleet. A class passes
// what goes by size through Held, which does nothing to a quote that is not yet a policy.

// A CoverageID follows a coverage through a policy's versions: the entry that added it, and its place in that entry's quote.
type CoverageID struct{ Entry, Place int }

// A FixedFigure is a figure that a coverage keeps from the first day on which it used it.
type FixedFigure struct {
	Coverage CoverageID
	Name     string
	Value    dec.Number
	Since    text.Date
}

// InForce is what a policy tells the rating of one of its versions.
type InForce struct {
	Fixed []FixedFigure
	// Expiration is the policy's, as extended. It is zero while the quote is being bound.
	Expiration text.Date
	// Excused are the messages of problems that are only notices on this policy.
	Excused []string
	// IDs are the coverages', if they are known. Otherwise the coverages are matched with those of the version that stands.
	IDs         []CoverageID
	Standing    []*quote.Value
	StandingIDs []CoverageID
	// Deposits are those of the reporting forms, as bound.
	Deposits map[CoverageID]int64
	// Numbers gives the lasting numbers of the rows that a coverage has in one of its lists. Nil means that they count from 1.
	Numbers func(id CoverageID, coverage *quote.Value, list string) []int
	// Facts, if not nil, are filled in for each coverage.
	Facts []CoverageFacts
}

// CoverageFacts are what a ledger needs to know of a coverage beyond its charges.
type CoverageFacts struct {
	// FirstUsed are the figures that were not fixed yet.
	FirstUsed []FixedFigure
	// Outgrown are the notices that its size has left a band in force.
	Outgrown []Finding

	Form ReportingForm
	// HasMinimum tells a charge that raises the coverage to a minimum from one that a company has merely named so.
	HasMinimum bool

	Events []Event
	// CompletedValue is that of a job or a building, on all of which the premium is charged from the first day.
	CompletedValue Num

	// Annual gives the arithmetic of one row's premium for a year, in a class that rates row by row.
	Annual func(row int) Num
}

// A ReportingForm is the terms on which a deposit is settled. It is zero for any other coverage.
type ReportingForm struct {
	Periods, Adjustments int
	// Charge is the ID of the charge that is the deposit.
	Charge string
	// Rates has one rate, or one for each of the constructions.
	Rates         []Num
	Constructions []Choice
}

// excuses reports whether a problem is one that a stored policy already had. The receiver may be nil.
func (f *InForce) excuses(message string) bool {
	return f != nil && slices.Contains(f.Excused, message)
}

// OnCompletedValue tells the ledger the value of a job or a building.
func (s *Scope) OnCompletedValue(value Num) {
	if facts := s.LedgerFacts(); facts != nil {
		facts.CompletedValue = value
	}
}

// CoveragePlace is the position of the coverage that a scope is in.
func (s *Scope) CoveragePlace() int {
	for s.key != quote.CoveragesKey {
		s = s.parent
	}
	return s.Index
}

// LedgerFacts is where to tell the ledger about the coverage at hand. It is nil when no ledger is asking.
func (s *Scope) LedgerFacts() *CoverageFacts {
	if s.InForce == nil || s.InForce.Facts == nil {
		return nil
	}
	return &s.InForce.Facts[s.CoveragePlace()]
}

func (f *InForce) idOf(place int, coverages []*quote.Value) CoverageID {
	if f.IDs != nil {
		return f.IDs[place]
	}
	if was := quote.MatchCoverages(f.Standing, coverages)[place]; was >= 0 {
		return f.StandingIDs[was]
	}
	return CoverageID{}
}

// numberRows gives the rows of a coverage's list the numbers that they keep on a policy.
func (s *Scope) numberRows(key string, rows []Scope) {
	if s.InForce == nil || s.InForce.Numbers == nil || s.key != quote.CoveragesKey || len(rows) == 0 {
		return
	}
	numbers := s.InForce.Numbers(s.InForce.idOf(s.Index, s.Quote.Coverages), s.Value, key)
	for i := range rows {
		if place := rows[i].Index; place < len(numbers) { // A long schedule opens only some of its rows.
			rows[i].number = int32(numbers[place])
		}
	}
}

// RowNumber is what a row is called by: its place in its list or, on a policy, the number that it keeps.
func (s *Scope) RowNumber() int { return cmp.Or(int(s.number), s.Index+1) }

// Held gives the figure that is in force under a name and the day it was fixed, or else the version's own.
func (s *Scope) Held(name string, own Num) (Num, text.Date) {
	if s.InForce == nil || !own.Known {
		return own, ""
	}
	id := s.InForce.idOf(s.CoveragePlace(), s.Quote.Coverages)
	if at := slices.IndexFunc(s.InForce.Fixed, func(f FixedFigure) bool { return f.Coverage == id && f.Name == name }); at >= 0 {
		return s.Exactly(s.InForce.Fixed[at].Value, own.unit), s.InForce.Fixed[at].Since
	}
	if facts := s.LedgerFacts(); facts != nil {
		facts.FirstUsed = append(facts.FirstUsed, FixedFigure{Coverage: id, Name: name, Value: own.Value})
	}
	return own, ""
}

// NoteDepositKept keeps a version's own figure from being taken for the deposit, which no change moves.
func (s *Scope) NoteDepositKept(own Num) {
	if s.InForce == nil || len(s.InForce.Deposits) == 0 {
		return
	}
	asBound, isForm := s.InForce.Deposits[s.InForce.idOf(s.CoveragePlace(), s.Quote.Coverages)]
	if deposit := s.Dollars(asBound); isForm && own.DiffersFrom(deposit) {
		s.Step("Deposit in force", "as bound", deposit)
		s.Notice("", "The deposit stays at %s, as bound. The %s here is only what it would be on this version; "+
			"the reports settle what is due", deposit.Shown(), own.Shown())
	}
}

// RateInForce gives the rate that a policy holds in force, with a step where that differs from the version's own.
func (s *Scope) RateInForce(name, label string, own Num) Num {
	rate, since := s.Held(name, own)
	if rate.DiffersFrom(own) {
		s.Step(label+" in force", "fixed on "+since.InWords(), rate)
	}
	return rate
}

// BandInForce finds the row for a size, which on a policy is the size that it holds in force.
// Whether the size is offered at all goes by the version's own.
func (s *Scope) BandInForce(table, field, what string, size Num) *tables.Row {
	own := s.rowBySize(table, field, what, size)
	then, since := s.Held(table+" row", size)
	if own == nil || since == "" {
		return own
	}
	row := s.Band(table, field, then)
	if row != own {
		s.outgrown(field, what, size, then, since)
	}
	return row
}

// ColumnInForce is the same for a column.
func (s *Scope) ColumnInForce(table, field, what string, size Num) int {
	own := s.columnBySize(table, field, what, size)
	then, since := s.Held(table+" column", size)
	if own < 0 || since == "" {
		return own
	}
	column := s.Column(table, field, then)
	if column != own {
		s.outgrown(field, what, size, then, since)
	}
	return column
}

func (s *Scope) outgrown(field, what string, size, then Num, since text.Date) {
	s.Step("Band in force", "by "+what+" on "+since.InWords(), then)
	s.NoteOutgrown(field, "With %s at %s, a renewal would fall in another band. This term keeps the band of %s, as on %s",
		what, size.Shown(), then.Shown(), since.InWords())
}

// NoteOutgrown gives a notice that a renewal would be rated otherwise, which lets the ledger offer to rate the coverage anew.
func (s *Scope) NoteOutgrown(field, format string, details ...any) {
	notice := s.Notice(field, format, details...)
	if facts := s.LedgerFacts(); facts != nil {
		facts.Outgrown = append(facts.Outgrown, *notice)
	}
}

var TimesAYear = map[string]int{"monthly": 12, "quarterly": 4, "annual": 1}

const MonthsInYear = 12
