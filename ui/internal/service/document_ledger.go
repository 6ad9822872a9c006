package service

import (
	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

func (s *Service) addLedger(policy *document.Policy, q *Quote) error {
	policy.Expiration = q.Expiration
	for _, line := range q.Account.Lines {
		policy.Entries = append(policy.Entries, document.Entry{
			Line: line.Line, AskedBy: line.AskedBy, Reason: line.Reason, By: line.Whose(), At: line.At, Imported: line.Imported, Written: line.Written,
		})
	}
	policy.Version = func(entries int, day text.Date) (document.Version, error) {
		if q.Account.Policy == nil { // It has at least its last revision, which is all that a format 1 desk showed.
			return document.Version{Quote: q.Version.Quote, Result: q.Version.Result}, nil
		}
		then := q.Account.Policy.AsEntered(entries)
		version := document.Version{Quote: then.Version(day), Periods: then.Periods(day)}
		if version.Result = rating.Rate(version.Quote, then.Request(day, rating.Record)); version.Quote == then.Timeline()[0].Quote {
			// As bound it reads as it was saved, even if an earlier arithmetic rated it.
			_, bound, unread := s.Open(q.Number, q.Ledger[0].Revision)
			if unread != nil {
				return version, unread
			}
			saved := *bound.Result
			saved.Expiration = version.Result.Expiration
			return document.Version{Quote: bound.Quote, Result: &saved, Periods: version.Periods}, nil
		}
		return version, nil
	}
	return nil
}

// DocumentsOn is Documents for a policy as it stands on a day, with the worksheet of that day's version.
func (s *Service) DocumentsOn(q *Quote, day text.Date) (d Documents, err error) {
	d = s.documentsOf(q.Number, q.Latest, q.VersionOn(day))
	d.Note = "The policy as it stands on " + day.Format("Jan 2, 2006") + ", at the rates in force"
	d.Policy, err = s.policyForDocuments(q)
	return d, err
}
