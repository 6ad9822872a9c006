package store

import (
	"cmp"
	"encoding/json"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/store/internal/db"
	"loadline/tables/text"
)

// A quote that is open is Draft, Referred or Quoted, as its latest revision has it. From there it is declined or lost,
// and can be reopened, or from Quoted it is bound. A policy is Bound or Cancelled, as its ledger has it.

// openStatus is the status that a revision or a draft gives an open quote.
func openStatus(final bool, openReferrals int) Status {
	switch {
	case final:
		return Quoted
	case openReferrals > 0:
		return Referred
	}
	return Draft
}

// mayRevise refuses a revision of a policy. Saving a declined or lost quote reopens it.
func mayRevise(q Record) error {
	switch q.Status {
	case Cancelled:
		return refuse("%s is cancelled and cannot be revised: copy it to quote the risk again", q.ID())
	case Bound:
		return refuse("%s is bound, so it can be revised only by a mid-term change or a report of values", q.ID())
	}
	return nil
}

// mayClose refuses to decline or lose a quote that is not open.
func mayClose(q Record, to Status) error {
	switch q.Status {
	case to:
		return refuse("%s is already marked %s", q.Number, to)
	case Bound:
		return refuse("%s cannot be marked %s: it is bound, so cancel it instead", q.ID(), to)
	case Cancelled:
		return refuse("%s cannot be marked %s: it is cancelled", q.ID(), to)
	case Declined, Lost:
		return refuse("%s cannot be marked %s: it is %s, so reopen it first", q.Number, to, strings.ToLower(string(q.Status)))
	}
	return nil
}

func everBound(row *Summary) bool { return row.Status == Bound || row.Status == Cancelled }

// A Closing is why a quote was declined or lost. Its tags are part of the desk's format.
type Closing struct {
	Reason     string `json:"reason,omitempty"`
	Competitor string `json:"competitor,omitempty"`
	// Price is the competitor's, or 0 if it is not known.
	Price decimal.Decimal `json:"price,omitzero"`
}

// mostPrice is beyond any premium, and keeps the book's sums in range.
const mostPrice = 1_000_000_000_000

// WholePrice is the Price to the dollar.
func (c Closing) WholePrice() int64 { return c.Price.Round(0).IntPart() }

// closingOf is why a declined or lost quote was closed.
func closingOf(q Record) Closing { return detailOf[Closing](q, q.Status) }

// Close marks an open quote as declined or lost. Seen is the revision that the person was shown.
func (s *Service) Close(who Person, number Number, seen int, to Status, why Closing) (Record, error) {
	why.Reason, why.Competitor = strings.TrimSpace(why.Reason), strings.TrimSpace(why.Competitor)
	if err := cmp.Or(fitsNote("the reason", why.Reason), fitsNote("the competitor's name", why.Competitor)); err != nil {
		return Record{}, err
	}
	return s.write(who, number, func(w *writer) error {
		if to != Declined && to != Lost {
			return refuse("a quote is closed as declined or lost, not as %s", to)
		}
		if why.Price.IsNegative() || why.Price.GreaterThan(decimal.NewFromInt(mostPrice)) {
			return refuse("the competitor's price is %s; it must be above 0 and at most %s, or left out", why.Price,
				text.Dollars(mostPrice))
		}
		if err := cmp.Or(w.saw(seen), mayClose(w.quote, to)); err != nil {
			return err
		}
		return move(w, to, why.Reason, why, nil)
	})
}

// move sets the status, and keeps the detail of it.
func move[Detail Closing | []Condition](w *writer, to Status, note string, detail Detail, entry *Entry) error {
	text, err := json.Marshal(detail)
	if err == nil {
		w.quote, err = w.tx.Move(db.Move{
			Number: w.quote.Number, To: to, By: w.by, Note: note, Detail: string(text), Entry: entry,
		})
	}
	return err
}

// detailOf reads what move kept.
func detailOf[Detail Closing | []Condition](q Record, status Status) (detail Detail) {
	_ = json.Unmarshal([]byte(q.Details[status]), &detail)
	return detail
}

// Reopen takes a declined or lost quote back to where it stood.
func (s *Service) Reopen(who Person, number Number) (Record, error) {
	return s.write(who, number, func(w *writer) (err error) {
		q := w.quote
		if q.Status != Declined && q.Status != Lost {
			return refuse("%s is marked %s: only a declined or lost quote can be reopened", number, q.Status)
		}
		final := false
		if q.Revisions > 0 {
			latest, err := w.tx.Revision(number, 0)
			if err != nil {
				return err
			}
			final = latest.Final
		}
		w.quote, err = w.tx.Move(db.Move{Number: number, To: openStatus(final, q.OpenReferrals), By: w.by, Note: "reopened"})
		return err
	})
}

// Archive puts a quote away, or brings it back.
func (s *Service) Archive(who Person, number Number, archived bool) (Record, error) {
	member, err := s.member(who)
	if err != nil {
		return Record{}, err
	}
	return s.desk.SetArchived(number, archived, member.Name)
}
