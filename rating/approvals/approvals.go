// Package approvals writes referrals and their approvals into a quote. Rating the quote then tells which still hold.
package approvals

import (
	"slices"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// Approve records an approval of one referral, for the insured and the figures that it has now.
func Approve(q *quote.Value, referral rating.Finding, approval rating.Approval) *quote.Value {
	record := quote.Object().With("referral", quote.Text(referral.Subject)).With("figures", quote.Text(referral.Figures)).
		With("insured", quote.Text(q.Insured())).
		With("by", quote.Text(approval.By)).With("on", quote.Text(string(approval.On)))
	if coverage := engine.CoveragePlaceOf(&referral); coverage != "" {
		record = record.With("coverage", quote.Number(coverage))
	}
	if terms := engine.FingerprintFor(referral); terms != "" {
		record = record.With("terms", quote.Text(terms))
	}
	if approval.Note != "" {
		record = record.With("note", quote.Text(approval.Note))
	}
	if approval.Imported {
		record = record.With("imported", quote.True())
	}
	return q.With(quote.Index("approvals", len(q.Approvals())), record)
}

// Refer refers a quote by hand, with a question. An approval answers it, and lapses when a coverage changes size.
func Refer(q *quote.Value, question, by string) *quote.Value {
	record := quote.Object().With("question", quote.Text(question))
	if by != "" {
		record = record.With("by", quote.Text(by))
	}
	return q.With(quote.Index("referrals", len(q.Field("referrals").Items())), record)
}

// MarkImported marks the approvals of a quote that arrives in a file. Those that the desk
// already holds, in the saved quote that it revises, stay as they are. That quote may be nil.
func MarkImported(q, saved *quote.Value) *quote.Value {
	if q.Field("approvals").Kind() != quote.IsList {
		return q
	}
	held := slices.Clone(saved.Approvals())
	var marks []quote.Edit
	for i, record := range q.Approvals() {
		if at := slices.IndexFunc(held, record.Equal); at >= 0 {
			held = slices.Delete(held, at, at+1) // A second copy is not the desk's.
		} else if record.Kind() == quote.IsObject {
			marks = append(marks, quote.Edit{Path: quote.Index("approvals", i) + ".imported", Value: quote.True()})
		}
	}
	return q.WithAll(marks)
}

// termsChanged takes the place of a fingerprint, and fits no terms.
const termsChanged = "changed"

// LapseUnfingerprinted returns an edited quote in which the approvals that have no fingerprint lapse, if the edit offers
// terms that the quote did not offer before. Those were given by an earlier Loadline, or before the desk had a team.
func LapseUnfingerprinted(before, after *quote.Value) *quote.Value {
	var marks []quote.Edit
	for i, record := range after.Approvals() {
		if record.Kind() == quote.IsObject && record.Field("terms") == nil && record.Field("imported") == nil {
			marks = append(marks, quote.Edit{Path: quote.Index("approvals", i) + ".terms", Value: quote.Text(termsChanged)})
		}
	}
	if len(marks) == 0 {
		return after
	}
	offered := fingerprintsOfOptions(before)
	for _, fingerprint := range fingerprintsOfOptions(after) {
		if !slices.Contains(offered, fingerprint) {
			return after.WithAll(marks)
		}
	}
	return after
}

func fingerprintsOfOptions(q *quote.Value) (fingerprints []string) {
	for option := range q.OptionCount() {
		fingerprints = append(fingerprints, engine.FingerprintOf(q, q.CoveragesOf(option)))
	}
	return fingerprints
}
