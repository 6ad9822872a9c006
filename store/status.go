package store

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/store/internal/db"
	"loadline/tables/text"
)

// Closed reports whether a quote in this status is neither on offer nor in force.
func Closed(status Status) bool { return status == Declined || status == Lost || status == Cancelled }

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

// ClosingOf is why a declined or lost quote was closed. A desk of format 1 kept only the reason, in its log.
func ClosingOf(q Record) Closing {
	if _, kept := q.Details[q.Status]; !kept {
		for _, event := range slices.Backward(q.Events) {
			if _, note, moved := strings.Cut(event.Text, " to "+string(q.Status)); moved {
				return Closing{Reason: strings.TrimPrefix(note, ": ")}
			}
		}
	}
	return detailOf[Closing](q, q.Status)
}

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
			return refuse("the competitor's price is %s; it must be above 0 and at most %s, or left out", why.Price, text.Dollars(mostPrice))
		}
		if err := w.saw(seen); err != nil {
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
			Number: w.quote.Number, Base: w.quote.Revisions, To: to, By: w.by, Note: note, Detail: string(text), Entry: entry,
		})
	}
	return err
}

// detailOf reads what move kept. A quote from a desk of format 1 has none.
func detailOf[Detail Closing | []Condition](q Record, status Status) (detail Detail) {
	_ = json.Unmarshal([]byte(q.Details[status]), &detail)
	return detail
}

// Reopen takes a declined or lost quote back to where it stood.
func (s *Service) Reopen(who Person, number Number) (Record, error) {
	member, err := s.member(who)
	if err != nil {
		return Record{}, err
	}
	return s.desk.Reopen(number, member.Name)
}

// Archive puts a quote away, or brings it back.
func (s *Service) Archive(who Person, number Number, archived bool) (Record, error) {
	member, err := s.member(who)
	if err != nil {
		return Record{}, err
	}
	return s.desk.SetArchived(number, archived, member.Name)
}
