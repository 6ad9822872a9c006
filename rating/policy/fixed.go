package policy

import (
	"cmp"
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/internal/classes"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// What no change can move. To spell out a default moves nothing.

var (
	termFields  = []string{"effective", "expiration"}
	fixedFields = []string{"package", "factors", "state", "terrorism", "fees", "commission_percent"}
)

func (p *Policy) checkTermKept(q *quote.Value) *Refusal {
	kept := fmt.Sprintf("A change keeps the term as bound, %s to %s", p.effective.InWords(), p.expirationAsBound.InWords())
	effective, _ := text.ParseDate(cmp.Or(q.Field("effective").String(), string(p.effective)))
	if effective != p.effective {
		return refusef("quote.effective", "%s. To start on another day, cancel the policy flat and write another", kept)
	}
	expiration, _ := text.ParseDate(cmp.Or(q.Field("expiration").String(), string(p.effective.AddMonths(engine.MonthsInYear))))
	switch {
	case expiration == p.expirationAsBound:
		return nil
	case expiration > p.expiration:
		refusal := refusef("quote.expiration", "%s. To run to %s, extend the policy", kept, expiration.InWords())
		refusal.ExtendTo = expiration
		return refusal
	case expiration > p.expirationAsBound:
		return refusef("quote.expiration", "%s. The policy is already extended to %s, so put the expiration back",
			kept, p.expiration.InWords())
	}
	return refusef("quote.expiration", "%s. To end it sooner, cancel the policy", kept)
}

func (b *binding) checkFixedFieldsKept(standing, q *quote.Value) *Refusal {
	for _, key := range fixedFields {
		if !b.sameFixedField(key, standing.Field(key), q.Field(key)) {
			const format = "%q is fixed at binding, and a change cannot move it. Put it back, or cancel the policy and write another"
			return refusef("quote."+key, format, b.worksheet(rating.Premiums).Label(key))
		}
	}
	return nil
}

func (b *binding) sameFixedField(key string, was, now *quote.Value) bool {
	switch key {
	case "commission_percent":
		usual := quote.Number(cmp.Or(b.request.Tables.Settings.CommissionPercent, "0"))
		return quote.SameTerm(cmp.Or(was, usual), cmp.Or(now, usual))
	case "factors":
		isObject := now == nil || now.Kind() == quote.IsObject
		return isObject && !slices.ContainsFunc(quote.KeysOfBoth(was, now), func(factor string) bool {
			usual := b.usualFactor(factor)
			return !quote.SameTerm(cmp.Or(was.Field(factor), usual), cmp.Or(now.Field(factor), usual))
		})
	}
	return quote.SameTerm(was, now)
}

// usualFactor is what an AAIS factor counts as when the quote does not give it. It is nil for a name that is no factor's.
func (b *binding) usualFactor(key string) *quote.Value {
	table := b.request.Tables.Table("aais", "factors")
	if table == nil || table.Row(key) == nil {
		return nil
	}
	if company := b.worksheet(rating.Premiums).FigureIn(engine.CellAt(table.Row(key), 0), engine.AsRate); company.Known {
		return quote.Number(company.Value.String())
	}
	return quote.Number("1")
}

// onReportingForm is false for a company's own class, whatever it calls its fields.
func onReportingForm(coverage *quote.Value) bool {
	reports := coverage.Field("reporting") != nil || quote.SameTerm(coverage.Field("method"), quote.Text("reporting"))
	return reports && classes.Builtin.Named(coverage.Class()) != nil
}

// checkReportingKept refuses a change that would move a deposit or the way that it is settled.
// A coverage that is added or removed is nil on one side.
func (e *keptEntry) checkReportingKept(was, now *quote.Value, field string) *Refusal {
	before, after := onReportingForm(was), onReportingForm(now)
	switch {
	case e.fit != strictly || !before && !after:
		return nil
	case !before:
		return refusef(field, "A change cannot add a reporting form, "+
			"since its deposit is fixed at binding. Write it as a policy of its own")
	case !after:
		return refusef(field, "A change cannot remove a reporting form, since its deposit is fixed at binding. "+
			"Report values of 0, or cancel the policy")
	}
	if e.Inherited != nil {
		// An earlier release let a change restate these, which only ever moved the deposit.
		was = was.With("reports", now.Field("reports"))
		if was.Field("reporting") != nil {
			was = was.With("reporting.initial_values", now.At("reporting.initial_values"))
		}
	}
	was, now = withAdjustmentSpeltOut(was), withAdjustmentSpeltOut(now)
	for _, key := range [...]string{"reporting", "method", "adjustment", "reports"} {
		a, b := was.Field(key), now.Field(key)
		if !quote.SameTerm(a, b) && len(appendEdits(nil, edit{}, a, b)) > 0 {
			const format = "A change cannot alter a reporting form's terms or its reports (%s). Put that back, and enter values as a report"
			return refusef(field+"."+key, format, key)
		}
	}
	return nil
}

func withAdjustmentSpeltOut(coverage *quote.Value) *quote.Value {
	path := "adjustment"
	if coverage.Field("reporting") != nil {
		path = "reporting.adjustment"
	}
	return coverage.With(path, cmp.Or(coverage.At(path), quote.Text("annual")))
}
