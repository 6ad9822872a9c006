package document

import (
	"cmp"
	"errors"
	"fmt"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/claims"
	"loadline/tables/text"
)

// A DeskSource is what a quote's documents are made from, as the desk has it.
type DeskSource struct {
	Source
	// Version is the revision that the letter and the worksheet are of.
	Version store.Version
	// Status is the quote's now, which a letter does not show.
	Status store.Status
	// Saved is the quote's number, or 0 if it is not on the desk. Current is the quote as it now stands, which says whom to write to.
	Saved   store.Number
	Current *quote.Value
}

// ErrNeverSaved is the refusal of a document of a quote that is only a draft.
var ErrNeverSaved = errors.New("no saved revision, so no documents yet; save it in the workstation")

// OfRevision reads what the documents of revision n are made from, or with n = 0 those of the quote as it stands.
// Only the second has the policy's.
func OfRevision(desk *store.Service, who store.Person, number store.Number, n int) (DeskSource, error) {
	q, unread := desk.Read(who, number)
	if unread == nil && q.Revisions == 0 {
		return DeskSource{}, fmt.Errorf("%s has %w", number, ErrNeverSaved)
	}
	// Read falls back on an older revision when the latest is damaged, which a document must not do unasked.
	revision, version, err := desk.Open(number, n)
	if err != nil {
		return DeskSource{}, err
	}
	source := sourceOf(desk, number, revision, version)
	// A sound revision outlasts damage to the rest.
	if unread == nil && revision.N <= len(q.History) {
		source.Status, source.Offered = q.Status, q.Offered(revision.N).At
		source.Renews = renewedPolicy(q)
		source.Current = q.QuoteOn(store.LastDay)
	}
	if unread == nil && n == 0 && q.IsPolicy() {
		source.Policy = policyOf(desk, q)
	}
	return source, nil
}

// OfUnsaved is what the letter and the worksheet of unsaved work are made from.
func OfUnsaved(desk *store.Service, who store.Person, number store.Number, v store.Version) DeskSource {
	source := sourceOf(desk, number, store.Revision{By: desk.Name(who), At: desk.Now()}, v)
	if q, err := desk.Read(who, number); err == nil { // New work is on no desk yet.
		source.Renews = renewedPolicy(q)
	}
	return source
}

// OfPolicyOn is what the documents of a policy are made from, with the worksheet of one day's version.
func OfPolicyOn(desk *store.Service, q *store.Quote, day text.Date) DeskSource {
	source := sourceOf(desk, q.Number, q.Latest, q.VersionOn(day))
	source.Note = "The policy as it stands on " + day.InWords() + ", at the rates in force"
	source.Policy, source.Current = policyOf(desk, q), q.QuoteOn(store.LastDay)
	source.Renews = renewedPolicy(q)
	return source
}

func sourceOf(desk *store.Service, number store.Number, r store.Revision, v store.Version) DeskSource {
	source := Source{
		Revision: r.N, Final: r.Final, By: r.By, Note: r.Note, At: r.At,
		Quote: v.Quote, Result: v.Result, Tables: v.Tables, Today: text.DateOf(desk.Now()),
	}
	if number != 0 {
		source.Number = number.String()
	}
	if v.Tables != nil {
		source.Settings = v.Tables.Settings
	}
	return DeskSource{Source: source, Version: v, Saved: number, Current: v.Quote}
}

func renewedPolicy(q *store.Quote) string {
	if q.Expiring == nil {
		return ""
	}
	return cmp.Or(q.Expiring.Policy, q.Expiring.Number.String())
}

func policyOf(desk *store.Service, q *store.Quote) *Policy {
	policy := &Policy{Number: q.Policy, Expiration: q.Expiration}
	// Faulty tables hold up no document, which needs them only for a letterhead that it was bound without.
	if settings, err := desk.Settings(); err == nil {
		policy.Company, policy.Address = settings.Company, settings.Address
		policy.PayTo = settings.PayTo
	}
	for _, c := range q.ConditionsAtBinding() {
		policy.Conditions = append(policy.Conditions, Condition{Text: c.Text, Met: c.Met, Waived: c.Waived != ""})
	}
	for _, line := range q.Account.Lines {
		policy.Entries = append(policy.Entries, Entry{line.Line, line.Particulars})
	}
	policy.LossRun = func() (claims.LossRun, error) { return desk.LossRun(q.Record) }
	policy.Version = func(entries int, day text.Date) (store.EnteredVersion, error) { return desk.AsEntered(q, entries, day) }
	return policy
}
