package form

import (
	"cmp"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// The step that a field feeds is the first that would read otherwise if the field were a little different.
// Finding it so takes one more rating as the cursor arrives, and no class has to declare it.

// longList has too many rows to rate again for each that the cursor passes.
const longList = 1000

// fedStepCache is the step that was last found, and what it was found for.
type fedStepCache struct {
	place Place
	steps int
	given bool
	at    int
}

// A stepGroup is the steps of a coverage, of the whole quote, of the bill or of the experience price.
type stepGroup struct {
	name     string
	steps    []rating.Step
	coverage *rating.Coverage
	// caveats stand under its steps.
	caveats []string
}

func stepGroups(result *rating.Result) (groups []stepGroup) {
	for i := range result.Coverages {
		coverage := &result.Coverages[i]
		groups = append(groups, stepGroup{name: coverage.Name, steps: coverage.Steps, coverage: coverage})
	}
	groups = append(groups, stepGroup{name: "The whole quote", steps: result.Steps})
	if result.Bill != nil {
		groups = append(groups, stepGroup{name: "The bill", steps: result.Bill.Steps})
	}
	if price := result.Experience; price != nil {
		groups = append(groups, stepGroup{name: "Experience price, which moves no premium", steps: price.Steps, caveats: price.Caveats()})
	}
	return groups
}

// A groupedStep is a step, with the position of its group.
type groupedStep struct {
	group int
	rating.Step
}

func allSteps(result *rating.Result) (steps []groupedStep) {
	for i, group := range stepGroups(result) {
		for _, step := range group.steps {
			steps = append(steps, groupedStep{i, step})
		}
	}
	return steps
}

// fedStep gives the position, among all the steps, of the one that the cursor's field feeds, or -1.
func (f *Form) fedStep() int {
	now := fedStepCache{place: f.place, given: f.quote.At(f.place.Path) != nil, at: f.fed.at}
	for _, group := range stepGroups(f.result) {
		now.steps += len(group.steps)
	}
	if now == f.fed {
		return now.at
	}
	now.at = -1
	if price := f.result.Experience; price != nil && f.place.List == "losses" {
		now.at = now.steps - len(price.Steps) // They feed its steps alone, and a long loss run is slow to rate again.
	} else if altered := f.altered(); altered != nil {
		kept := map[groupedStep]bool{}
		for _, step := range allSteps(rating.Rate(altered, f.request)) {
			kept[step] = true
		}
		now.at = slices.IndexFunc(allSteps(f.result), func(step groupedStep) bool { return !kept[step] })
	}
	f.fed = now
	return now.at
}

// altered is the quote with the least change to what the cursor is on, or nil if that feeds no step.
func (f *Form) altered() *quote.Value {
	s := f.here()
	if s.field != nil {
		if value, differs := f.otherValue(s.field); differs {
			return f.quote.With(s.field.Path, value)
		}
	}
	// A row, and any text in it, stand for the row's amount. The line under the table stands for the last row.
	if s.list == nil || s.list.List.Count == 0 || s.list.List.Count > longList {
		return nil
	}
	table, path := s.list.List, quote.Index(s.list.Path, s.Row)
	if s.onAdd() {
		path = quote.Index(s.list.Path, table.Count-1)
	}
	if main := slices.IndexFunc(table.Columns, func(c rating.Column) bool { return c.Main }); main >= 0 && !table.Bare {
		path = quote.Join(path, table.Columns[main].Key)
	}
	return f.quote.With(path, nearby(f.quote.At(path).String()))
}

func (f *Form) otherValue(field *rating.Field) (value *quote.Value, differs bool) {
	switch {
	case field.Toggle != nil || field.Kind == rating.Text || field.Kind == rating.Month:
		return nil, false
	case slides(field):
		slider := sliderOf(field)
		if up := slider.Step(slider.Fine); !up.Equal(slider.Value.Decimal) {
			return quote.Number(up.String()), true
		}
		return quote.Number(slider.Step(slider.Fine.Neg()).String()), true
	case field.Kind == rating.Flag && field.Value == "":
		return quote.True(), true
	case field.Kind == rating.Flag || field.Kind == rating.Part:
		return nil, field.Value != ""
	case field.Kind == rating.Date:
		day, err := time.Parse(time.DateOnly, field.Value)
		return quote.Text(string(text.DateOf(day.AddDate(0, 0, 1)))), err == nil
	case len(field.Choices) > 1:
		return quote.Number(field.Choices[(chosen(field)+1)%len(field.Choices)].Value), true
	}
	return nearby(cmp.Or(field.Value, field.Default)), field.Kind.Numeric()
}

// nearby is a figure just under another, since a round one is often the top of its band.
func nearby(figure string) *quote.Value {
	amount, one := quote.Text(figure).Figure().Amount, decimal.New(1, 0)
	switch {
	case !amount.IsInteger():
		amount = amount.Sub(decimal.New(1, amount.Exponent()))
	case amount.GreaterThan(one):
		amount = amount.Sub(one)
	default:
		amount = amount.Add(one)
	}
	return quote.Number(amount.String())
}
