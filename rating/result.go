package rating

import "loadline/rating/internal/engine"

// The premium and its worksheet.
type (
	// A Result is a quote, rated.
	Result = engine.Result
	// A Coverage is one coverage of a quote, rated.
	Coverage = engine.Coverage
	// A Charge is one separately rounded premium.
	Charge = engine.Charge
	// An Adjustment settles one period of a reporting form.
	Adjustment = engine.Adjustment
	// A Step is one line of the worksheet.
	Step = engine.Step
	// A Bill is what a premium comes to with terrorism, fees and taxes.
	Bill = engine.Bill
	// A BillItem is one fee or tax.
	BillItem = engine.BillItem
	// A ClassAmount is one class's part of a sum of dollars.
	ClassAmount = engine.ClassAmount
	// Measures are the figures of a coverage that an authority limits.
	Measures = engine.Measures
	// Experience is what the quote's losses say that it should cost.
	Experience = engine.Experience
	// A Factor is one of the company's AAIS factors.
	Factor = engine.Factor
)

// What stands in the way.
type (
	// A Finding is a problem, a referral, a notice or something unfinished.
	Finding = engine.Finding
	// A Fix is an edit that cures a finding.
	Fix = engine.Fix
	// An Approval lets a referred quote be finalized.
	Approval = engine.Approval
)

// The terms, for the papers.
type (
	// Terms are the quote's own.
	Terms = engine.Terms
	// CoverageTerms are one coverage's.
	CoverageTerms = engine.CoverageTerms
	// A Term is a line of the letter that is computed, such as a final rate.
	Term = engine.Term
	// A Sublimit is a lower limit for certain property or causes of loss.
	Sublimit = engine.Sublimit
	// An Interest is a lender, lessor or seller named for payment of a loss.
	Interest = engine.Interest
	// A LossSummary sums up five years of losses.
	LossSummary = engine.LossSummary
)

// The form.
type (
	// A Field is one input that a class asked for.
	Field = engine.Field
	// Kind says what a field holds, and so how it is asked.
	Kind = engine.Kind
	// A Choice is one answer to a field.
	Choice = engine.Choice
	// A Range makes a field a slider.
	Range = engine.Range
	// A List is the table that a field of rows makes.
	List = engine.List
	// A Column is a field that the rows of a list have.
	Column = engine.Column
	// A Row is one row of a list.
	Row = engine.Row
)

// The kinds of field.
const (
	Text     = engine.Text
	Date     = engine.Date
	Month    = engine.Month
	Money    = engine.Money
	Count    = engine.Count
	Ratio    = engine.Ratio
	Percent  = engine.Percent
	Flag     = engine.Flag
	Part     = engine.Part
	OneOf    = engine.OneOf
	Lookup   = engine.Lookup
	Question = engine.Question
	Rows     = engine.Rows
)

// The pages of the form that every quote has.
const (
	PageInsured = engine.PageInsured
	PageLosses  = engine.PageLosses
	PageTerms   = engine.PageTerms
)

// The arithmetic, for a workbook's formulas.
type (
	// A Trace is a rating together with how each of its figures follows from the inputs.
	Trace = engine.Trace
	// An Expression is a figure of a Trace, and how it was reached.
	Expression = engine.Expression
	// A Premise is the band or range in which a figure must stay for the same figures of the manual to apply.
	Premise = engine.Premise
)
