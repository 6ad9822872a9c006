package db

import (
	"errors"
	"slices"
	"testing"
)

var statuses = []Status{StatusDraft, StatusReferred, StatusQuoted, StatusBound, StatusDeclined, StatusLost, StatusCancelled}

func entryFor(to Status) *Entry {
	switch to {
	case StatusBound:
		return &Entry{Kind: EntryBind, On: "2027-03-01", Due: 365}
	case StatusCancelled:
		return &Entry{Kind: EntryCancel, On: "2027-09-01", Due: -182}
	}
	return nil
}

// quoteIn makes a quote of one revision with the given status.
func quoteIn(t *testing.T, d *Desk, status Status) Number {
	r := revisionFor("Ridge", 365)
	r.Final = status != StatusDraft && status != StatusReferred
	if status == StatusReferred {
		r.OpenReferrals = 1
	}
	q := save(t, d, Save{Revision: r})
	if status == StatusCancelled {
		ok(t, errOf(d.SetStatus(q.Number, 1, StatusBound, "ann", "", entryFor(StatusBound))))
	}
	if status != q.Status {
		ok(t, errOf(d.SetStatus(q.Number, 1, status, "ann", "", entryFor(status))))
	}
	return q.Number
}

func TestEveryMoveBetweenStatuses(t *testing.T) {
	allowed := map[Status][]Status{
		StatusDraft:    {StatusDeclined, StatusLost},
		StatusReferred: {StatusDeclined, StatusLost},
		StatusQuoted:   {StatusDeclined, StatusLost, StatusBound},
		StatusBound:    {StatusCancelled},
	}
	d := newDesk(t)
	for _, from := range statuses {
		for _, to := range statuses {
			before := quoteOf(t, d, quoteIn(t, d, from))
			q, err := d.SetStatus(before.Number, 1, to, "bo", "why", entryFor(to))
			if slices.Contains(allowed[from], to) {
				ok(t, err)
				same(t, q.Status, to)
				same(t, q.Events[len(q.Events)-1], Event{monday, "bo", string(from + " to " + to + ": why")})
			} else {
				fails(t, err, ErrRefused, before.Number.String())
				same(t, quoteOf(t, d, before.Number), before)
			}
		}
	}
}

func TestLedgerOfABoundQuote(t *testing.T) {
	d := newDesk(t)
	n := quoteIn(t, d, StatusQuoted)
	change := Save{Number: n, Base: 1, Revision: revisionFor("Ridge", 730)}
	change.Entry = &Entry{Kind: EntryChange, On: "2027-05-03", Due: 243, Steps: []string{"365 × 243/365"}}
	fails(t, errOf(d.Save(change)), ErrRefused, "not bound")
	fails(t, errOf(d.SetStatus(n, 1, StatusBound, "ann", "", nil)), ErrRefused)
	fails(t, errOf(d.SetStatus(n, 1, StatusBound, "ann", "", &Entry{Kind: EntryBind, On: "3/1/27"})), ErrRefused, "3/1/27")
	ok(t, errOf(d.SetStatus(n, 1, StatusBound, "ann", "", entryFor(StatusBound))))

	fails(t, errOf(d.Save(Save{Number: n, Base: 1})), ErrRefused, "mid-term change")
	fails(t, errOf(d.Save(Save{Number: n, Base: 1, Entry: entryFor(StatusBound)})), ErrRefused)
	same(t, save(t, d, change).Status, StatusBound)

	_, stale := errors.AsType[*ConflictError](errOf(d.SetStatus(n, 1, StatusCancelled, "bo", "", entryFor(StatusCancelled))))
	same(t, stale, true)
	ok(t, errOf(d.SetStatus(n, 2, StatusCancelled, "bo", "", entryFor(StatusCancelled))))
	fails(t, errOf(d.Save(Save{Number: n, Base: 2})), ErrRefused, "cancelled")
	same(t, quoteOf(t, d, n).Ledger, []Entry{
		{Kind: EntryBind, On: "2027-03-01", Revision: 1, Due: 365, By: "ann", At: monday},
		{Kind: EntryChange, On: "2027-05-03", Revision: 2, Due: 243, Steps: change.Entry.Steps, By: "ann", At: monday},
		{Kind: EntryCancel, On: "2027-09-01", Revision: 2, Due: -182, By: "bo", At: monday},
	})
}

func TestReopening(t *testing.T) {
	d := newDesk(t)
	for _, was := range statuses[:3] {
		n := quoteIn(t, d, was)
		fails(t, errOf(d.Reopen(n, "ann")), ErrRefused)
		ok(t, errOf(d.SetStatus(n, 1, StatusLost, "ann", "", nil)))
		q, err := d.Reopen(n, "ann")
		ok(t, err)
		same(t, q.Status, was)
	}
	same(t, save(t, d, Save{Number: quoteIn(t, d, StatusDeclined), Base: 1}).Status, StatusDraft)
}

func TestArchivingIsLoggedAndUndone(t *testing.T) {
	d := newDesk(t)
	n := quoteIn(t, d, StatusDraft)
	for _, archived := range []bool{true, true, false} {
		ok(t, errOf(d.SetArchived(n, archived, "bo")))
		same(t, listOf(t, d)[0].Archived, archived)
	}
	same(t, quoteOf(t, d, n).Events, []Event{{monday, "bo", "Archived"}, {monday, "bo", "Brought back from the archive"}})
}
