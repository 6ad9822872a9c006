package index

import (
	"cmp"

	"loadline/store/book"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

// What a quote's row says of where it stands.

// Closed reports whether a quote in this status is neither on offer nor in force.
func Closed(status db.Status) bool {
	return status == db.StatusDeclined || status == db.StatusLost || status == db.StatusCancelled
}

// IsOpen reports whether a quote is still being worked on, so that it can be referred, declined or lost.
func IsOpen(q *db.Summary) bool { return q.Status != db.StatusBound && !Closed(q.Status) }

// Queued reports whether a quote waits for an approver.
func Queued(q *db.Summary) bool {
	return q.OpenReferrals > 0 && q.Revisions > 0 && !q.SentBack && !q.Archived &&
		(q.Status == db.StatusReferred || q.Status == db.StatusBound || q.Status == db.StatusCancelled)
}

// Earned is what a cancelled policy earned, in place of the premium in a list.
func Earned(q *db.Summary) *int64 {
	if q.Ended == "" {
		return nil
	}
	return &q.Charged
}

// Amount is a quote's premium or, for a cancelled policy, what it earned. It is nil while a problem stands.
func Amount(q *db.Summary) *int64 { return cmp.Or(Earned(q), q.Premium) }

// Ends is the day on which a quote's term expires, or was cancelled.
func Ends(q *db.Summary) text.Date { return cmp.Or(q.Ended, q.Expiration) }

// Lapses is the last day on which a Quoted quote's offer holds, or "".
func Lapses(row *db.Summary) text.Date {
	if row.Status != db.StatusQuoted {
		return ""
	}
	g, _ := book.ReadDigest(row.Digest)
	return g.Lapses
}
