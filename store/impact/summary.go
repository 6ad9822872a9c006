package impact

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/tables/text"
)

// A Summary is the effect of an edition on the saved quotes. Its tags give the form of `impact --json`.
type Summary struct {
	Edition   string    `json:"edition"`
	Effective text.Date `json:"effective,omitempty"`
	// Quotes is all that were read. Only those Compared, which have a premium both before and after, are in the sums.
	Quotes   int `json:"quotes"`
	Compared int `json:"compared"`
	// Policies are those of the Compared that have been bound. Each is rated in its last version, for its whole term.
	Policies int `json:"policies"`
	Shift
	Classes []Class `json:"classes"`
	// States is absent unless some state has an edition of its own. Its last entry is then for all other quotes.
	States    []State `json:"states,omitempty"`
	Histogram []Bar   `json:"histogram"`
	Movers    []Mover `json:"movers"`
	// OutOfRange holds each pick that the edition strands, and Problems whatever else it refuses.
	OutOfRange []Problem `json:"out_of_range"`
	Problems   []Problem `json:"problems"`
	// Unpriced counts the quotes that were saved with no premium.
	Unpriced int      `json:"unpriced"`
	Damaged  []string `json:"damaged"`
}

// A Shift is a premium before and after.
type Shift struct {
	Before int64 `json:"before"`
	After  int64 `json:"after"`
	Change int64 `json:"change"`
	// Percent has one decimal, and is absent when there was no premium before.
	Percent string `json:"percent,omitempty"`
}

// A Class is the premium of all the coverages of one class.
type Class struct {
	ID        string `json:"class"`
	Name      string `json:"name"`
	Coverages int    `json:"coverages"`
	Shift
}

// A State is the premium of the quotes that were rated on one state's own edition or, with no State, on that for all states.
type State struct {
	State   string `json:"state"`
	Edition string `json:"edition"`
	Quotes  int    `json:"quotes"`
	Shift
}

// A Bar counts the quotes whose premium moves by so much.
type Bar struct {
	Label  string `json:"label"`
	Quotes int    `json:"quotes"`
}

// A Mover is one quote's change.
type Mover struct {
	ID      string `json:"id"`
	Insured string `json:"insured"`
	Shift
}

// A Problem is a reason that a quote would lose its premium.
type Problem struct {
	ID      string `json:"id"`
	Insured string `json:"insured"`
	Before  int64  `json:"before"`
	Field   string `json:"field"`
	Message string `json:"message"`
}

const (
	mostMovers = 10
	// minimum stands as a class for what the policy minimum adds, so that the classes sum to the total.
	minimum = "minimum"
	// stranded is how rating words a figure outside its range. A finding has nothing else to tell it by.
	stranded = "outside the allowed range"
)

// The histogram has a bar for no change, and on each side one up to each of these percents and one beyond.
var (
	barEdges  = [...]int64{2, 5, 10, 20}
	barLabels = [2*len(barEdges) + 3]string{
		"down over 20%", "down 10% to 20%", "down 5% to 10%", "down 2% to 5%", "down 2% or less", "no change",
		"up 2% or less", "up 2% to 5%", "up 5% to 10%", "up 10% to 20%", "up over 20%",
	}
)

// NewSummary returns the report on no quotes.
func NewSummary(proposal Proposal) *Summary {
	edition := proposal.Library.For(proposal.On, "")
	r := &Summary{
		Edition: edition.Name, Effective: edition.Effective,
		Movers: []Mover{}, OutOfRange: []Problem{}, Problems: []Problem{}, Damaged: []string{},
	}
	for _, class := range rating.Classes(proposal.Library.From(proposal.On)...) {
		r.Classes = append(r.Classes, Class{ID: class.ID, Name: class.Name})
	}
	r.Classes = append(r.Classes, Class{ID: minimum, Name: "Added by the policy minimum"})
	for _, state := range proposal.Library.States() {
		if own := proposal.Library.For(proposal.On, state); own.State != "" {
			r.States = append(r.States, State{State: state, Edition: own.Name})
		}
	}
	if len(r.States) > 0 {
		r.States = append(r.States, State{Edition: edition.Name})
	}
	for _, label := range barLabels {
		r.Histogram = append(r.Histogram, Bar{Label: label})
	}
	return r
}

// Add takes more quotes into the report.
func (r *Summary) Add(outcomes []Outcome) {
	for _, o := range outcomes {
		r.Quotes++
		switch {
		case o.damaged:
			r.Damaged = append(r.Damaged, o.number.String())
		case !o.priced:
			r.Unpriced++
		case len(o.problems) > 0:
			r.addProblems(o)
		default:
			r.compare(o)
		}
	}
}

func (r *Summary) addProblems(o Outcome) {
	for _, finding := range o.problems {
		problem := Problem{o.number.String(), o.insured, o.before.Premium, finding.Field, finding.Message}
		if strings.Contains(finding.Message, stranded) {
			r.OutOfRange = append(r.OutOfRange, problem)
		} else {
			r.Problems = append(r.Problems, problem)
		}
	}
}

func (r *Summary) compare(o Outcome) {
	shift := Shift{Before: o.before.Premium, After: o.after.Premium}
	r.Compared, r.Before, r.After = r.Compared+1, r.Before+shift.Before, r.After+shift.After
	r.Histogram[shift.bar()].Quotes++
	if o.policy {
		r.Policies++
	}

	if at := slices.IndexFunc(r.States, func(s State) bool { return s.State == o.state }); at >= 0 {
		state := &r.States[at]
		state.Quotes, state.Before, state.After = state.Quotes+1, state.Before+shift.Before, state.After+shift.After
	}

	added := &r.Classes[len(r.Classes)-1]
	added.Before, added.After = added.Before+shift.Before, added.After+shift.After
	for _, coverage := range o.before.Coverages {
		r.class(coverage.Class).Before += coverage.Premium
		added.Before -= coverage.Premium
	}
	for _, coverage := range o.after.Coverages {
		class := r.class(coverage.Class)
		class.Coverages, class.After = class.Coverages+1, class.After+coverage.Premium
		added.After -= coverage.Premium
	}

	if size := shift.size(); size > 0 && (len(r.Movers) < mostMovers || size > r.Movers[mostMovers-1].size()) {
		r.Movers = append(r.Movers, Mover{o.number.String(), o.insured, shift})
		slices.SortStableFunc(r.Movers, func(a, b Mover) int { return cmp.Compare(b.size(), a.size()) })
		r.Movers = r.Movers[:min(len(r.Movers), mostMovers)]
	}
}

// class finds a class that has just been rated, and so is one of those known.
func (r *Summary) class(id string) *Class {
	return &r.Classes[slices.IndexFunc(r.Classes, func(c Class) bool { return c.ID == id })]
}

// Finish works out the changes, after the last Add.
func (r *Summary) Finish() {
	r.Classes = slices.DeleteFunc(r.Classes, func(c Class) bool { return c.Coverages == 0 && c.Before == 0 && c.After == 0 })
	r.settle()
	for i := range r.Classes {
		r.Classes[i].settle()
	}
	for i := range r.States {
		r.States[i].settle()
	}
	for i := range r.Movers {
		r.Movers[i].settle()
	}
}

func (s *Shift) size() int64 { return max(s.After-s.Before, s.Before-s.After) }

func (s *Shift) settle() {
	s.Change = s.After - s.Before
	if s.Before != 0 {
		s.Percent = decimal.New(s.Change, 2).DivRound(decimal.NewFromInt(s.Before), 1).StringFixed(1)
	}
}

// bar finds the shift's place in the histogram. A bar includes its edge that is farther from no change.
func (s *Shift) bar() int {
	distance := 1
	for _, edge := range barEdges {
		if s.size()*100 > edge*s.Before {
			distance++
		}
	}
	return len(barLabels)/2 + distance*cmp.Compare(s.After, s.Before)
}
