package db

import (
	"cmp"
	"fmt"
	"time"

	"loadline/store/internal/boltfile"
	"loadline/tables/text"
)

// Facts are what the list shows of a quote. The caller supplies them with each
// draft and revision.
type Facts struct {
	Insured       string    `json:"insured,omitempty"`
	Producer      string    `json:"producer,omitempty"`
	Classes       []string  `json:"classes,omitempty"` // display names
	Effective     text.Date `json:"effective,omitempty"`
	Expiration    text.Date `json:"expiration,omitempty"`
	Premium       *int64    `json:"premium,omitempty"` // nil while a problem stands
	OpenReferrals int       `json:"open_referrals,omitempty"`
	FollowUp      text.Date `json:"follow_up,omitempty"`
	// ProducerDomain is the part of the producer's e-mail address after the @, in lower case.
	ProducerDomain string `json:"producer_domain,omitempty"`
	// Words are what else a search finds it by. The list alone keeps them, in the form that is searched.
	Words string `json:"words,omitempty"`

	// On a team's desk, Reviser is the login of whoever last altered the terms, and Authority holds
	// those whose limits the referrals were found under. SentBack takes a quote out of the approvers' queue.
	Reviser   string   `json:"reviser,omitempty"`
	Authority []string `json:"authority,omitempty"`
	SentBack  bool     `json:"sent_back,omitempty"`
}

// Summary is a quote's row in the list. Its Facts are those of the latest
// revision, or of the newest draft while there is no revision.
type Summary struct {
	Number    Number `json:"number"`
	Policy    string `json:"policy,omitempty"` // its number once bound
	Facts     `json:"facts"`
	Status    Status    `json:"status"`
	Archived  bool      `json:"archived,omitempty"`
	Unsaved   bool      `json:"unsaved,omitempty"` // a draft exists
	Damaged   bool      `json:"-"`                 // part could not be read; perhaps only Number is known
	Revisions int       `json:"revisions,omitempty"`
	RenewedBy Number    `json:"renewed_by,omitempty"`
	Changed   time.Time `json:"changed"`
	Seq       uint64    `json:"seq"` // greater for a later change; Since takes it

	// Charged is the sum of a policy's ledger, and Ended the day of its cancellation.
	Charged int64     `json:"charged,omitempty"`
	Ended   text.Date `json:"ended,omitempty"`
	// ReportDue is the day from which a report of values that is not in is overdue.
	ReportDue text.Date `json:"report_due,omitempty"`
	// Digest is whatever else is wanted of the quote without opening it, in the caller's own terms.
	Digest string `json:"digest,omitempty"`

	folded string // what Matches searches
}

// ID is what a quote goes by: its policy number once it has one, and until then its own.
func (s Summary) ID() string { return cmp.Or(s.Policy, s.Number.String()) }

// Quote is all that the desk knows of a quote, short of the contents of its
// revisions and drafts. Its lists are oldest first.
type Quote struct {
	Summary
	RenewalOf Number
	Ledger    []Entry
	Events    []Event
	History   []RevisionInfo
	// Details holds the Detail of the last Move to each status.
	Details map[Status]string
	// ClaimRecords counts the calls of AddClaims.
	ClaimRecords int
}

// Event is a line in a quote's log of status changes and archiving.
type Event struct {
	At   time.Time `json:"at"`
	By   string    `json:"by,omitempty"`
	Text string    `json:"text"`
}

// head is the record of a quote that changes. The index holds a copy of its Summary.
type head struct {
	Summary      `json:"summary"`
	RenewalOf    Number            `json:"renewal_of,omitempty"`
	Ledger       []Entry           `json:"ledger,omitempty"`
	Events       []Event           `json:"events,omitempty"`
	Details      map[Status]string `json:"details,omitempty"`
	ClaimRecords int               `json:"claim_records,omitempty"`
	// Begun is when its number was given, which tells it from a quote of that number on another desk. Older quotes lack it.
	Begun time.Time `json:"begun,omitzero"`
}

// Quote returns a quote. If a line of its history or one of its drafts cannot
// be read it is still returned, marked Damaged.
func (d *Desk) Quote(n Number) (q Quote, err error) {
	err = d.view(noSuchQuote(n), func(t *txn) (err error) {
		q, err = (&Tx{txn: t, desk: d}).Quote(n)
		return err
	})
	return q, err
}

// Quote returns a quote as it stands in the transaction.
func (tx *Tx) Quote(n Number) (Quote, error) {
	return tx.ending(func(t *txn) (*head, error) { return t.head(n) })
}

func (t *txn) quote(h *head) Quote {
	q := Quote{Summary: h.Summary, RenewalOf: h.RenewalOf, Ledger: h.Ledger, Events: h.Events, Details: h.Details,
		ClaimRecords: h.ClaimRecords}
	q.Seq, q.folded = t.public(h.Seq), q.searchText()
	for n := 1; n <= h.Revisions; n++ {
		info := t.revisionInfo(h.Number, n)
		q.History = append(q.History, info)
		q.Damaged = q.Damaged || info.Damaged
	}
	if h.Unsaved {
		_, damaged := t.drafts(h.Number)
		q.Damaged = q.Damaged || damaged
	}
	return q
}

func (t *txn) head(n Number) (*head, error) {
	h, err := getJSON[head](t, quotesBucket, numberKey(n))
	switch {
	case err == nil:
		return &h, nil
	case t.neverHad(n):
		return nil, noSuchQuote(n)
	}
	return nil, damagedPart(fmt.Sprintf("the record of %s", n))
}

// neverHad reports whether there is certainly no trace of a quote: every quote
// has a revision or a draft.
func (t *txn) neverHad(n Number) (never bool) {
	_ = boltfile.Guard(func() error {
		never = !t.has(historyBucket, n) && !t.has(draftsBucket, n)
		return nil
	})
	return never
}

// headOrNew returns quote n, or gives out the next number if n is 0.
func (t *txn) headOrNew(n, renewalOf Number, at time.Time) (*head, error) {
	if n != 0 {
		return t.head(n)
	}
	t.Number++
	t.Quotes++
	h := &head{Summary: Summary{Number: t.Number, Status: StatusDraft}, RenewalOf: renewalOf, Begun: at}
	return h, t.linkRenewal(h, true, at)
}

// linkRenewal tells the quote that h renews, if any, whether h is under way.
func (t *txn) linkRenewal(h *head, underWay bool, at time.Time) error {
	if h.RenewalOf == 0 {
		return nil
	}
	old, err := t.head(h.RenewalOf)
	switch {
	case err != nil:
		return err
	case underWay:
		old.RenewedBy = h.Number
	case old.RenewedBy == h.Number:
		old.RenewedBy = 0
	default:
		return nil
	}
	return t.putHead(old, at)
}

// putHead stores a quote and moves its row to the top of the list.
func (t *txn) putHead(h *head, at time.Time) error {
	if err := t.bucket(indexBucket).Delete(indexKey(h.Seq, h.Number)); err != nil {
		return err
	}
	t.Seq++
	h.Seq, h.Changed, h.Unsaved = t.Seq, at, t.has(draftsBucket, h.Number)
	return t.rewriteHead(h)
}

// change applies edit to a quote and returns the outcome.
func (tx *Tx) change(n Number, edit func(t *txn, h *head, now time.Time) error) (Quote, error) {
	return tx.ending(func(t *txn) (*head, error) {
		h, err := t.head(n)
		if err != nil {
			return nil, err
		}
		now := tx.desk.Now()
		if err := edit(t, h, now); err != nil {
			return nil, err
		}
		return h, t.putHead(h, now)
	})
}

func (d *Desk) change(n Number, edit func(t *txn, h *head, now time.Time) error) (Quote, error) {
	return updated(d, func(tx *Tx) (Quote, error) { return tx.change(n, edit) })
}

// ending does a step that ends with a quote.
func (tx *Tx) ending(step func(*txn) (*head, error)) (Quote, error) {
	return within(tx, func(t *txn) (Quote, error) {
		h, err := step(t)
		if err != nil {
			return Quote{}, err
		}
		return t.quote(h), nil
	})
}
