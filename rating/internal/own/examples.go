package own

import (
	"fmt"
	"slices"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Check finds the faults in the steps of a class or, if they have none, in some examples of it.
func Check(edition *tables.Edition, source *tables.Class, examples []*tables.Item) (faults []tables.Fault) {
	c := tables.Compiled(source, read)
	if len(c.faults) > 0 {
		return slices.Clone(c.faults)
	}
	work, counting := 0, c.Definition
	counting.Rate = func(s *engine.Scope) {
		c.rate(s)
		work += s.Quote.Work + s.Quote.Explanation
	}
	catalog := engine.Catalog{engine.NewClass(counting)}
	for i, item := range examples {
		e := example{edition: edition, catalog: catalog}
		e.group = &group{Item: item, title: fmt.Sprintf("example %d of %s", i+1, source.Name), report: func(line int, message string) {
			faults = append(faults, tables.Fault{Line: line, Message: message, Worksheet: e.worksheet})
		}}
		if work > formula.MostWork {
			e.faultAt(item, "the examples up to here take too long to work out; keep fewer, or give them fewer rows")
			break
		}
		e.check()
	}
	return faults
}

// An example is one [[NAME.examples]].
type example struct {
	*group
	edition *tables.Edition
	catalog engine.Catalog
	// worksheet is set once the example has come out wrong.
	worksheet []string
}

func (e *example) check() {
	e.allow("coverage", "premium", "referred", "refused")
	e.require("coverage", "coverage = { limit = 60000, deductible = 500 }")
	coverage := e.of("coverage", tables.GroupItem, "the fields of a coverage in { }, like { limit = 60000, deductible = 500 }")
	premium, priced := e.number("premium")
	referred, refused := e.flag("referred"), e.flag("refused")
	switch {
	case refused && e.has("premium"):
		e.fault("refused", "an example that is refused has no premium; take one of the two out")
		return
	case !refused && !e.has("premium"):
		e.faultAt(e.Item, "it does not say what it comes to; write a line like premium = 750, or refused = true")
		return
	case coverage == nil || !refused && !priced:
		return
	case coverage.Find("class") != nil:
		e.fault("coverage", "an example is of the class that it stands under; take its class out")
		return
	}

	// Any full year will do, since no step sees a date. As part of a package it has no minimum premium but its class's.
	q := quote.Object().With("effective", quote.Text("2027-01-01")).With("package", quote.True()).
		WithCoverages(valueOf(coverage).With("class", quote.Text(e.catalog[0].ID)))
	request := engine.Request{Tables: e.edition}
	result := engine.Rate(q, request, e.catalog)
	at, wrong := e.Find("premium"), ""
	got := text.Dollars(result.Premium)
	switch {
	case refused && result.Priced():
		at, wrong = e.Find("refused"), "it should be refused, and comes to "+got
	case refused:
	case !result.Priced():
		wrong = "it should come to " + engine.Written(premium, engine.AsMoney) + ", and is refused: " + result.Problems[0].Message
	case formula.FromNumber(premium).Cmp(formula.Whole(int(result.Premium))) != 0:
		wrong = "it comes to " + got + ", not " + engine.Written(premium, engine.AsMoney)
	case referred && len(result.Referrals) == 0:
		at, wrong = e.Find("referred"), "it should be referred, and is not"
	case !referred && len(result.Referrals) > 0:
		wrong = "it is referred, and does not say referred = true: " + result.Referrals[0].Message
	}
	if wrong != "" {
		request.Detail = engine.Steps
		e.worksheet = worksheetOf(engine.Rate(q, request, e.catalog))
		e.faultAt(at, "%s", wrong)
	}
}

// mostLines keeps the worksheet of a long example to its end, where the charges are.
const mostLines = 100

func worksheetOf(result *engine.Result) (lines []string) {
	for _, coverage := range result.Coverages {
		for _, step := range coverage.Steps {
			lines = append(lines, step.String())
		}
	}
	for _, referral := range result.Referrals {
		lines = append(lines, "Referral: "+referral.Message)
	}
	for _, problem := range result.Problems {
		lines = append(lines, "Problem: "+problem.Message)
	}
	if more := len(lines) - mostLines; more > 0 {
		lines = append([]string{"(after " + text.Counted(more, "more line") + ")"}, lines[more:]...)
	}
	return lines
}

// valueOf gives what a quote file would hold for a value of the tables.
func valueOf(item *tables.Item) *quote.Value {
	switch item.Kind {
	case tables.GroupItem:
		object := quote.Object()
		for _, field := range item.Items[:min(len(item.Items), quote.MaxFields)] {
			object = object.With(quote.Join("", field.Key), valueOf(field))
		}
		return object
	case tables.ListItem:
		rows := make([]*quote.Value, len(item.Items))
		for i, row := range item.Items {
			rows[i] = valueOf(row)
		}
		return quote.List(rows...)
	case tables.NumberItem:
		return quote.Number(item.Text)
	case tables.FlagItem:
		return quote.Flag(item.Text == "true")
	}
	return quote.Text(item.Text)
}
