package service

import "loadline/store"

// What the desk holds, for those that show it. None of them can reach the desk itself.
type (
	Number       = store.Number
	Status       = store.Status
	Summary      = store.Summary
	Record       = store.Quote
	Revision     = store.Revision
	RevisionInfo = store.RevisionInfo
	Entry        = store.Entry
)

// The statuses.
const (
	Draft     = store.StatusDraft
	Referred  = store.StatusReferred
	Quoted    = store.StatusQuoted
	Bound     = store.StatusBound
	Declined  = store.StatusDeclined
	Lost      = store.StatusLost
	Cancelled = store.StatusCancelled
)

// The kinds of error that a caller tells apart, with errors.Is.
var (
	ErrRefused  = store.ErrRefused
	ErrNotFound = store.ErrNotFound
	ErrMissing  = store.ErrMissing
	ErrBusy     = store.ErrBusy
)
