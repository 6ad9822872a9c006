package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/authority"
	"loadline/store/index"
	"loadline/tables"
	"loadline/tables/text"
)

// A Condition is one of a quote's conditions to bind. Its tags are part of the desk's format.
type Condition struct {
	Text string `json:"text"`
	Met  bool   `json:"met,omitempty"`
	// Waived is why the quote was bound without it.
	Waived string `json:"waived,omitempty"`
}

// Open reports whether it still stands in the way of binding.
func (c Condition) Open() bool { return !c.Met && strings.TrimSpace(c.Waived) == "" }

// Conditions lists a quote's conditions to bind: as they stood at binding, or else all still open.
func (q *Quote) Conditions() (conditions []Condition) {
	if q.IsPolicy() {
		return detailOf[[]Condition](q.Record, Bound)
	}
	for _, text := range q.Version.Quote.Conditions() {
		conditions = append(conditions, Condition{Text: text})
	}
	return conditions
}

// MayBind says why a quote cannot be bound, if it cannot.
func (q *Quote) MayBind() error {
	if err := q.mayBindByStatus(); err != nil {
		return err
	}
	return refuseIndication(q)
}

func (q *Quote) mayBindByStatus() error {
	switch {
	case q.IsPolicy():
		return refuse("%s is already bound, as policy %s", q.Number, q.ID())
	case index.Closed(q.Status):
		return refuse("%s is %s, and only a Quoted one can be bound; reopen it first", q.Number, q.Status)
	case q.Status != Quoted:
		return refuse("%s is not final, so it cannot be bound; finalize it first", q.Number)
	}
	return nil
}

// mayBindOption refuses an option that has no premium, or a referral that the rules had not made when it became final.
func (w *writer) mayBindOption(v Version) error {
	number := w.quote.Number
	if v.Result.Premium == 0 {
		return refuse("%s comes to $0, and a policy needs a premium; check its limits and values, or write it outside the package", number)
	}
	rated := rating.Rate(v.Quote, rating.Request{Tables: v.Tables, Today: w.Now(), Detail: rating.Record})
	if open := authority.OpenReferrals(rated); len(open) > 0 {
		return refuse("%s has a referral that it did not have when it was finalized; have it approved, and finalize again:%s",
			number, messages(open))
	}
	return w.mayPutInForce(v)
}

// BindCautions are what looks like a slip in binding a quote today.
func (s *Service) BindCautions(q *Quote, asked Binding) (cautions []string) {
	switch {
	case q.Expiration <= s.today():
		cautions = append(cautions, "Its term has already ended, on "+q.Expiration.InWords()+".")
	case q.Effective < s.today():
		cautions = append(cautions, "Its term has already begun, on "+q.Effective.InWords()+", so cover is back-dated.")
	}
	cautions = append(cautions, untaxed(q.Version)...)
	result := q.Version.Result
	cautions = slices.Concat(cautions, withoutForms(result), withoutProperty(result))
	if cmp.Or(asked.Terrorism, result.Terms.Terrorism) == "" && result.Bill != nil && result.Bill.TerrorismOffered > 0 {
		cautions = append(cautions, "The offer of terrorism coverage has no answer, so it is bound without, and cannot be added later.")
	}
	if len(policy.ReportsIn(q.Version.Quote)) > 0 {
		cautions = append(cautions, "The reports of values in the quote do not count in the ledger; enter them as reports after binding.")
	}
	if q.Unsaved {
		cautions = append(cautions, fmt.Sprintf("The unsaved changes to it are not part of revision %d.", q.Revisions))
	}
	return cautions
}

// untaxed cautions a company that bills taxes against a quote that became final with no state, before one was needed.
// No mid-term change can give it one.
func untaxed(v Version) []string {
	if v.Result.Terms.State != "" || !slices.ContainsFunc(v.Tables.Tables(), func(t *tables.Table) bool { return t.Section == "taxes" }) {
		return nil
	}
	return []string{"It has no state, so no tax is billed. Give it its state before binding."}
}

// withoutProperty cautions against naming a lender for an item that is on no schedule, as a renewal may after a sale.
func withoutProperty(result *rating.Result) (cautions []string) {
	for _, notice := range result.Notices {
		if strings.HasPrefix(notice.Field, "interests[") && strings.HasSuffix(notice.Field, ".serials") {
			cautions = append(cautions, notice.Message+".")
		}
	}
	if len(cautions) > 1 {
		return []string{cautions[0] + " The same goes for " + text.Counted(len(cautions)-1, "other interest") + "."}
	}
	return cautions
}

// withoutForms cautions against binding a coverage whose papers can name no policy form.
func withoutForms(result *rating.Result) []string {
	var names, headings []string
	for _, option := range append([]rating.Result{*result}, result.Options...) {
		for _, coverage := range option.Coverages {
			if !coverage.NamesItsForm() && !slices.Contains(names, coverage.Name) {
				names, headings = append(names, coverage.Name), append(headings, "["+coverage.Class+".forms]")
			}
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []string{"No policy form is set for " + text.All(names) + ", so the papers will not name one. " +
		"Add forms under Terms, or list them in the rate tables under " + text.All(headings) + "."}
}

// A Binding is what is asked of Bind.
type Binding struct {
	// Seen is the revision that the person was shown, and Option counts from 0.
	Seen, Option int
	// Conditions must have each of the quote's, as met or waived.
	Conditions []Condition
	// Terrorism is the insured's answer to the offer, if it comes with the order: TerrorismAccepted or TerrorismRejected.
	Terrorism string
}

// The answers to the offer of terrorism coverage.
const TerrorismAccepted, TerrorismRejected = "accepted", "rejected"

// Bind binds one option of a final quote, and gives it its policy number. Where there were
// several, the chosen one is first saved alone, so that the policy's documents show nothing else.
func (s *Service) Bind(who Person, number Number, asked Binding) (Record, error) {
	settings, err := s.Settings()
	if err != nil {
		return Record{}, err
	}
	return s.write(who, number, func(w *writer) (err error) {
		q := &Quote{Record: w.quote}
		if err := cmp.Or(q.mayBindByStatus(), w.saw(asked.Seen)); err != nil {
			return err
		}
		if q.Version, err = w.latest(); err != nil {
			return err
		}
		if err := refuseIndication(q); err != nil {
			return err
		}
		conditions, err := settle(q, asked.Conditions)
		if err != nil {
			return err
		}
		v, err := w.choose(q.Version, asked.Option)
		if err != nil {
			return err
		}
		if v, err = w.answerTerrorism(v, asked.Terrorism); err != nil {
			return err
		}
		if err := w.mayBindOption(v); err != nil {
			return err
		}
		if undated := policy.Undated(v.Quote); len(undated) > 0 {
			return refuse("%s cannot be bound yet. %s. Give it under Starts, and finalize the quote again", number, undated[0].Message)
		}
		policy, line, err := bindAsOffered(v, s.Now())
		if err != nil {
			return refuse("%s cannot be bound. %w", number, err)
		}
		particulars := Particulars{By: w.by, At: s.Now(), InvoiceDays: settings.InvoiceDays, PayTo: settings.PayTo}
		return w.putInForce(&Account{Policy: policy, Lines: []Line{{line, particulars}}, Tables: v.Tables}, conditions, settings)
	})
}

// bindAsOffered keeps the premium of a quote that an earlier arithmetic made final. Its ledger then offers the correction.
func bindAsOffered(v Version, today time.Time) (*policy.Policy, policy.Line, error) {
	request := rating.Request{Tables: v.Tables, Today: today}
	p, line, err := policy.Bind(v.Quote, request)
	if err != nil || line.Due == v.Result.Premium {
		return p, line, err
	}
	p, lines, err := policy.InheritLedger(v.Quote, v.Result.Premium, nil, request)
	if err != nil {
		return nil, line, err
	}
	return p, lines[0], nil
}

// ErrConditions is the refusal to bind over them.
var ErrConditions = errors.New("conditions to bind that are neither met nor waived with a reason")

// settle finds how each of a quote's conditions was dealt with.
func settle(q *Quote, given []Condition) ([]Condition, error) {
	for _, condition := range given {
		if err := fitsNote("the reason for waiving a condition", condition.Waived); err != nil {
			return nil, err
		}
	}
	conditions, open := q.Conditions(), ""
	for i, condition := range conditions {
		at := slices.IndexFunc(given, func(c Condition) bool {
			return c.Text == condition.Text && !c.Open()
		})
		if at < 0 {
			open += "\n  " + condition.Text
		} else {
			conditions[i] = given[at]
		}
	}
	if open != "" {
		return nil, refuse("%s has %w:%s", q.Number, ErrConditions, open)
	}
	return conditions, nil
}

func (w *writer) choose(v Version, option int) (Version, error) {
	offered := v.Quote.OptionCount()
	switch {
	case option < 0 || option >= offered:
		return v, refuse("%s has no option %d: it offers %s", w.quote.Number, option+1, text.Counted(offered, "option"))
	case offered == 1:
		return v, nil
	}
	v = w.Record(v.Quote.WithCoverages(v.Quote.CoveragesOf(option)...).WithoutOptions(), v.Tables, false)
	return v, w.saveVersion(v, quote.OptionName(option, "")+" was chosen", kindOption, true)
}

// answerTerrorism saves, as a revision of its own, an answer that is not the one in the quote.
func (w *writer) answerTerrorism(v Version, answer string) (Version, error) {
	if answer == "" || answer == v.Result.Terms.Terrorism {
		return v, nil
	}
	answered := w.Record(v.Quote.With("terrorism", quote.Text(answer)), v.Tables, false)
	for _, open := range answered.Result.Checklist() {
		if open.Field == "terrorism" {
			return v, refuse("%s cannot be bound with that answer. %s", w.quote.Number, open.Message)
		}
	}
	if answered.Result.Premium != v.Result.Premium {
		return v, refuse("%s was offered at %s and now rates at %s; give the answer under Terms, and finalize it again",
			w.quote.Number, text.Dollars(v.Result.Premium), text.Dollars(answered.Result.Premium))
	}
	return answered, w.saveVersion(answered, "Terrorism "+answer+" with the order to bind", kindOption, true)
}
