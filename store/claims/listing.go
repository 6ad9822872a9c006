package claims

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Listing is the claims of many policies, valued as of one day.
type Listing struct {
	// Name is that of its file.
	Name   string
	Valued text.Date
	Rows   []Row
	// stated is the day of valuation that the file gave.
	stated text.Date
}

// ValueAsOf gives the listing its day. With none it keeps the one that its file states, and is refused if there is none.
func (l *Listing) ValueAsOf(day text.Date) error {
	if day == "" && l.Valued == "" {
		return fmt.Errorf("%s does not say as of which day its claims are valued", l.Name)
	}
	l.stated, l.Valued = cmp.Or(l.stated, l.Valued), cmp.Or(day, l.Valued)
	return nil
}

// A Row is one claim of a listing.
type Row struct {
	// Number is the row's in the file, and Policy is as the file has it.
	Number int
	Policy string
	quote.Loss

	// Outcome is Unreadable for a row that could not be read. For any other, the desk decides it.
	Outcome Outcome
	// Why says why it is not entered, and is empty if it is.
	Why string
	// Was is what the claim had incurred, if it is Revalued.
	Was decimal.Decimal
}

// An Outcome is what becomes of a row.
type Outcome string

// The outcomes.
const (
	Added    Outcome = "added"
	Revalued Outcome = "revalued"
	// Earlier is put on record, and a later valuation goes on standing.
	Earlier   Outcome = "earlier"
	Unchanged Outcome = "unchanged"
	// NotCovered is the claim of no policy of this desk.
	NotCovered Outcome = "not_covered"
	Unreadable Outcome = "unreadable"
)

// IsNews reports whether entering the row adds to the desk.
func (r Row) IsNews() bool {
	return r.Outcome == Added || r.Outcome == Revalued || r.Outcome == Earlier
}

// Refuse leaves the row out.
func (r *Row) Refuse(outcome Outcome, why error) { r.Outcome, r.Why = outcome, why.Error() }

// Refusal names a row that is left out, and says why.
func (r Row) Refusal() string {
	if r.Claim == "" {
		return fmt.Sprintf("Row %d is left out: %s.", r.Number, r.Why)
	}
	return fmt.Sprintf("Row %d, claim %s, is left out: %s.", r.Number, text.Cited(r.Claim), r.Why)
}

// InBrief says in a few words what becomes of the row.
func (r Row) InBrief() string {
	switch r.Outcome {
	case Added:
		return "new"
	case Revalued:
		return "was " + text.Money(r.Was)
	case Earlier:
		return "for the record"
	case Unchanged:
		return "already on the desk"
	}
	return "left out"
}

// News counts the rows that add to the desk.
func (l *Listing) News() int { return l.Count(Added) + l.Count(Revalued) + l.Count(Earlier) }

// Refused lists the rows that are not entered.
func (l *Listing) Refused() []Row {
	return slices.DeleteFunc(slices.Clone(l.Rows), func(r Row) bool { return r.Why == "" })
}

// Count counts the rows of one outcome.
func (l *Listing) Count(outcome Outcome) (count int) {
	for i := range l.Rows {
		if l.Rows[i].Outcome == outcome {
			count++
		}
	}
	return count
}

// Incurred adds up the rows that are not refused.
func (l *Listing) Incurred() (sum decimal.Decimal) {
	for i := range l.Rows {
		if l.Rows[i].Why == "" {
			sum = sum.Add(l.Rows[i].Incurred)
		}
	}
	return sum
}

// Summary counts the rows of each outcome, in words.
func (l *Listing) Summary() string {
	var parts []string
	add := func(count int, words string) {
		if count > 0 {
			parts = append(parts, text.Grouped(count)+" "+words)
		}
	}
	add(l.Count(Added), "new")
	add(l.Count(Revalued), "valued again")
	add(l.Count(Earlier), "only for the record, as a later valuation stands")
	add(l.Count(Unchanged), "already on the desk")
	add(l.Count(NotCovered)+l.Count(Unreadable), "left out")
	if len(parts) == 0 {
		return "No claims, as of " + l.Valued.InWords() + "."
	}
	return fmt.Sprintf("%s, valued as of %s: %s.", text.Counted(len(l.Rows), "claim"), l.Valued.InWords(), text.All(parts))
}

// Cautions are what looks like a slip in the day of valuation.
func (l *Listing) Cautions(today text.Date) (cautions []string) {
	if l.stated != "" && l.stated != l.Valued {
		cautions = append(cautions, "The file says that it is valued as of "+l.stated.InWords()+", and not "+l.Valued.InWords()+".")
	}
	if l.Valued > today {
		cautions = append(cautions, "It is valued as of "+l.Valued.InWords()+", which is still to come; check the year.")
	}
	if at := slices.IndexFunc(l.Rows, func(r Row) bool { return r.Why == "" && r.Date > l.Valued }); at >= 0 {
		const format = "Row %d has a loss of %s, which is after the day of valuation; check that day."
		cautions = append(cautions, fmt.Sprintf(format, l.Rows[at].Number, l.Rows[at].Date.InWords()))
	}
	return cautions
}

// Judge gives each of one policy's rows its outcome, and returns the valuations that the policy does not have yet.
func (l *Listing) Judge(term Term, rows []*Row) (news []Valuation) {
	kept, listedOn := map[string]*Claim{}, map[string]int{}
	for i := range term.Claims {
		kept[key(term.Claims[i].Claim)] = &term.Claims[i]
	}
	for _, row := range rows {
		v, err := checked(Valuation{Loss: row.Loss, Valued: l.Valued, Listing: l.Name})
		if first, isRepeat := listedOn[key(v.Claim)]; isRepeat && err == nil {
			err = fmt.Errorf("row %d has the same claim; write its policy and claim numbers alike, and the two are added up", first)
		}
		if err != nil {
			row.Refuse(Unreadable, err)
			continue
		}
		if err := term.checkCover(v.Date); err != nil {
			row.Refuse(NotCovered, err)
			continue
		}
		listedOn[key(v.Claim)], row.Why = row.Number, ""
		claim := kept[key(v.Claim)]
		switch {
		case claim == nil:
			row.Outcome = Added
		case slices.ContainsFunc(claim.History, v.same):
			row.Outcome = Unchanged
			continue
		case claim.Withdrawn:
			row.Outcome = Added
		case claim.replacedBy(v):
			row.Outcome, row.Was = Revalued, claim.Incurred
		default:
			row.Outcome = Earlier
		}
		news = append(news, v)
	}
	return news
}
