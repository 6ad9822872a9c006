package store

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/quote"
	"loadline/store/authority"
	"loadline/tables/text"
)

// Approved returns a quote that is being worked on with an approval of each of the referrals.
// On a team's desk it takes Approve, by someone else.
func (s *Service) Approved(_ Person, q *quote.Value, approval rating.Approval, referrals ...rating.Finding) (*quote.Value, error) {
	if s.team != nil {
		return nil, refuse("a referral is approved by someone else: save the quote, and it is in the approvers' queue")
	}
	return s.approved(q, approval, referrals)
}

// ErrNoApprover is the refusal of an approval that has no name.
var ErrNoApprover = refuse("approved by: the name of whoever gave the approval is needed")

func (s *Service) approved(q *quote.Value, approval rating.Approval, referrals []rating.Finding) (*quote.Value, error) {
	approval.By, approval.Note = strings.TrimSpace(approval.By), strings.TrimSpace(approval.Note)
	if err := cmp.Or(fitsNote("the approver's name", approval.By), fitsNote("the note", approval.Note)); err != nil {
		return nil, err
	}
	switch {
	case approval.By == "":
		return nil, ErrNoApprover
	case approval.On > s.today():
		return nil, refuse("on: %s is still to come; give today or an earlier day", approval.On.InWords())
	}
	for _, referral := range referrals {
		q = approvals.Approve(q, referral, approval)
	}
	return q, nil
}

// An Approving is what is asked of Approve and SendBack.
type Approving struct {
	// Seen is that of the Waiting which a screen has shown. A command has shown nothing, and gives Any.
	Seen int
	// Stamp is the quote's, as the person read it. On a team's desk an approval needs either this or Seen.
	Stamp string
	// By names someone else who gave the approval, where there is no team.
	By, Note string
}

// Approve saves a revision in which every open referral of a quote is approved, and returns those.
// On a policy it enters what is pending.
func (s *Service) Approve(who Person, number Number, asked Approving) (q Record, open []rating.Finding, err error) {
	if err := cmp.Or(fitsNote("the approver's name", asked.By), fitsNote("the note", asked.Note)); err != nil {
		return q, nil, err
	}
	if s.waitsOnPolicy(number) {
		q, err = s.write(who, number, func(w *writer) (err error) {
			open, err = w.approvePending(asked)
			return err
		})
		return q, open, err
	}
	q, err = s.reworked(who, number, "approved", func(w *writer, latest Version, basis Basis) error {
		v, err := w.toApprove(latest.Quote, basis, asked)
		if err != nil {
			return err
		}
		if err := cmp.Or(w.withinLimits(v.Result), w.sawStamp(asked)); err != nil {
			return err
		}
		open = authority.OpenReferrals(v.Result)
		approval := rating.Approval{By: cmp.Or(asked.By, w.by, "the underwriter"), On: s.today(), Note: asked.Note}
		approved, err := s.approved(v.Quote, approval, open)
		if err != nil {
			return err
		}
		return w.saveVersion(s.Record(approved, basis.Pinned, false), "Approved "+text.Counted(len(open), "referral"), kindApproval, false)
	})
	return q, open, err
}

// ErrUnseen is the refusal to approve a quote that the approver may not have read as it now stands.
var ErrUnseen = errors.New("nothing was approved")

func (w *writer) sawStamp(asked Approving) error {
	given := strings.TrimSpace(asked.Stamp)
	switch {
	case given == "" && asked.Seen == Any && w.team != nil:
		return refuse("%w: on a team's desk an approval takes the stamp of what you have read", ErrUnseen)
	case given != "" && given != Stamp(&w.quote.Summary):
		return refuse("%w: %.60q is not the present stamp of %s, which may have changed since you read it", ErrUnseen, given,
			w.quote.Number)
	}
	return nil
}

// SendBack takes a referred quote out of the queue, with a note of what its underwriter is to do.
func (s *Service) SendBack(who Person, number Number, asked Approving) (Record, error) {
	if err := fitsNote("the note", asked.Note); err != nil {
		return Record{}, err
	}
	if s.waitsOnPolicy(number) {
		return s.write(who, number, func(w *writer) error { return w.sendPendingBack(asked) })
	}
	return s.reworked(who, number, "sent back", func(w *writer, latest Version, basis Basis) error {
		v, err := w.toApprove(latest.Quote, basis, asked)
		if err != nil {
			return err
		}
		if strings.TrimSpace(asked.Note) == "" {
			return errNoNote
		}
		return w.saveVersion(v, "Sent back: "+strings.TrimSpace(asked.Note), kindSentBack, false)
	})
}

// waitsOnPolicy only chooses the operation, each of which checks again as it writes.
func (s *Service) waitsOnPolicy(number Number) bool {
	q, err := s.desk.Quote(number)
	return err == nil && len(q.Ledger) > 0
}

var errNoNote = refuse("it is sent back with a note that says what to change, and the note is empty")

// toApprove rates a quote as it was referred, if the person may decide on its referrals.
func (w *writer) toApprove(q *quote.Value, basis Basis, asked Approving) (Version, error) {
	if err := cmp.Or(w.mayDecide(w.who, &w.quote.Summary, asked.By), w.saw(asked.Seen)); err != nil {
		return Version{}, err
	}
	v := RecordAs(q, rating.Request{Tables: basis.Pinned, Today: w.Now(), Desk: w.rulesFor(w.quote.Authority)})
	if v.Result.OpenReferrals() == 0 {
		return v, refuse("%s has no open referral", w.quote.Number)
	}
	return v, nil
}

// Refer sends a quote for approval, with a question. None is needed if the quote has a referral without it.
func (s *Service) Refer(who Person, number Number, question string) (Record, error) {
	if err := fitsNote("the question", question); err != nil {
		return Record{}, err
	}
	return s.reworked(who, number, "referred", func(w *writer, latest Version, basis Basis) error {
		q := latest.Quote
		if question = strings.TrimSpace(question); question != "" {
			q = approvals.Refer(q, question, w.by)
		}
		err := w.saveVersion(s.Record(q, basis.Pinned, false), "Referred", kindReferral, false)
		if err != nil || w.quote.OpenReferrals > 0 {
			return err
		}
		return refuse("%s has nothing that needs approval, so referring it takes a question", number)
	})
}

// Waiting is what an approver is asked to decide.
type Waiting struct {
	What      string
	Referrals []rating.Finding
	// Priced is what a policy's pending transactions would come to.
	Priced Priced
	// Seen is for Approving.
	Seen int
}

// Waiting says what a quote asks of an approver, or why this person cannot decide on it.
func (s *Service) Waiting(who Person, q *Quote) (Waiting, error) {
	if err := s.MayApprove(who, &q.Summary); err != nil {
		return Waiting{}, err
	}
	if q.IsPolicy() && q.OpenReferrals > 0 {
		return s.waitingOn(q)
	}
	if q.Status != Referred || q.Revisions == 0 {
		return Waiting{}, refuse("%s is %s, and has no open referral", q.Number, q.Status)
	}
	what := fmt.Sprintf("Revision %d, saved by %s: %s", q.Revisions, q.Latest.By, strings.Join(q.Classes, ", "))
	what += " from " + q.Effective.InWords() + " to " + q.Expiration.InWords()
	if q.Premium != nil {
		what += ", at " + text.Dollars(*q.Premium)
	}
	// It is rated as Approve will rate it, since the team file may have changed since it was saved.
	request := rating.Request{Tables: q.Version.Tables, Today: s.Now(), Detail: rating.Record, Desk: s.rulesFor(q.Authority)}
	rated := rating.Rate(q.Version.Quote, request)
	for i, option := range rated.Options {
		if option.Priced() {
			what += "; " + quote.OptionName(i+1, option.Name) + " at " + text.Dollars(option.Premium)
		}
	}
	return Waiting{What: what + ".", Referrals: authority.OpenReferrals(rated), Seen: q.Revisions}, nil
}
