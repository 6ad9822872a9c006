package db

import (
	"testing"

	"loadline/tables/text"
)

func TestAMoveIsLoggedWithItsLedgerLine(t *testing.T) {
	d := newDesk(t)
	n := save(t, d, Save{Revision: finalFor("Ridge", 365)}).Number
	bind := func(on text.Date) (Quote, error) {
		return updated(d, func(tx *Tx) (Quote, error) {
			return tx.Move(Move{Number: n, To: StatusBound, By: "bo", Note: "why", Entry: &Entry{Kind: EntryBind, On: on, Due: 365}})
		})
	}
	fails(t, errOf(bind("3/1/27")), ErrRefused, "3/1/27")
	q, err := bind("2027-03-01")
	ok(t, err)
	same(t, q.Events[len(q.Events)-1], Event{monday, "bo", "Quoted to Bound: why"})
	same(t, q.Ledger, []Entry{{Kind: EntryBind, On: "2027-03-01", Revision: 1, Due: 365, By: "bo", At: monday}})
}

func TestArchivingIsLoggedAndUndone(t *testing.T) {
	d := newDesk(t)
	n := save(t, d, Save{Revision: revisionFor("Ridge", 365)}).Number
	for _, archived := range []bool{true, true, false} {
		ok(t, errOf(d.SetArchived(n, archived, "bo")))
		same(t, listOf(t, d)[0].Archived, archived)
	}
	same(t, quoteOf(t, d, n).Events, []Event{{monday, "bo", "Archived"}, {monday, "bo", "Brought back from the archive"}})
}
