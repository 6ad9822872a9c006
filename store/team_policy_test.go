package store

import (
	"strings"
	"testing"
	"time"

	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
)

func startOf(day text.Date) time.Time { return day.Time() }

func boundBy(t *testing.T, s *Service, who Person, file *quote.Value) Number {
	n := imported(s, who, file)
	ok(t, finalize(s, who, n), bind(s, who, n))
	return n
}

func changeTo(file *quote.Value, on text.Date) Transaction {
	return Transaction{Entry: policy.Entry{Kind: policy.EntryChange, On: on, Quote: file}, FromFile: true}
}

func cancelOn(on text.Date) Transaction {
	return Transaction{Entry: policy.Entry{Kind: policy.EntryCancel, On: on}}
}

func enterAs(s *Service, who Person, n Number, t Transaction) error {
	_, _, err := s.Enter(who, n, Any, t)
	return err
}

func TestEveryTransactionIsHeldToItsPersonsAuthority(t *testing.T) {
	s := teamDesk(t)
	own, large := boundBy(t, s, junior, haulageWith()), boundBy(t, s, manager, haulageWith(": 7", ": 9"))
	s.Now = text.Date("2027-06-01").Time
	refused(t, enterAs(s, junior, own, changeTo(haulageWith(": 7", ": 9"), "2027-06-01")), "insures $540,000")
	refused(t, enterAs(s, junior, own, cancelOn("2027-05-31")), "back-dated to May 31")
	ok(t, enterAs(s, junior, own, changeTo(haulageWith(": 7", ": 8"), "2027-06-01")))

	refused(t, enterAs(s, junior, large, cancelOn("2027-07-01")), "insures $540,000")
	ok(t, enterAs(s, manager, large, changeTo(haulageWith(), "2027-07-01")))
	refused(t, enterAs(s, junior, large, Transaction{Entry: policy.Entry{Kind: policy.EntryVoid, Voids: 2}}), "insures $540,000")
}

func TestAReferredChangeIsEnteredWhenItIsApproved(t *testing.T) {
	s := teamDesk(t)
	n := boundBy(t, s, junior, haulageWith())
	more := changeTo(haulageWith(": 7", ": 11", `"rate"`, `"gross_receipts": 400000, "rate"`), "2027-09-01")
	must(s.ReferEntry(junior, n, more))
	_, err := s.ReferEntry(junior, n, more)
	refused(t, err, "already waits")
	refused(t, approve(s, junior, n), "may not approve")
	refused(t, approve(s, senior, n), "beyond what Senior underwriter may approve")
	shown := must(s.Waiting(manager, must(s.Read(manager, n))))
	if queueOf(s, manager) != 1 || len(shown.Referrals) != 1 || shown.Priced.Last().Due != 1431 {
		t.Fatalf("%+v", shown)
	}

	// Another entry meanwhile is kept, and has the approver look again.
	ok(t, enterAs(s, manager, n, changeTo(haulageWith("Ridge", "Ridgeway"), "2027-04-01")))
	_, _, err = s.Approve(manager, n, Approving{Seen: shown.Seen})
	refused(t, err, "look at it again")
	ok(t, approve(s, manager, n))
	q := must(s.Read(junior, n))
	if line := q.Account.Lines[2]; line.Due != 1431 || line.Whose() != "by Junior underwriter, approved by Manager" ||
		q.Insured != "Ridgeway Haulage" || queueOf(s, manager) != 0 {
		t.Errorf("%s: %+v", q.Insured, line)
	}
	ok(t, enterAs(s, junior, n, cancelOn("2027-12-01"))) // The approval is now in the policy.
}

func TestAnApprovalPastALimitCoversNoExtension(t *testing.T) {
	s := teamDesk(t)
	short := []string{`"effective"`, `"expiration": "2027-04-01", "effective"`}
	extension := Transaction{Entry: policy.Entry{Kind: policy.EntryExtend, To: "2028-03-01"}}
	ok(t, enterAs(s, junior, boundBy(t, s, junior, haulageWith(short...)), extension))

	n := imported(s, junior, haulageWith(append(short, ": 7", ": 9")...))
	ok(t, approve(s, manager, n), finalize(s, junior, n), bind(s, junior, n))
	refused(t, enterAs(s, junior, n, extension), "insures $540,000")
	must(s.ReferEntry(junior, n, extension))
	ok(t, approve(s, manager, n))
	if line := must(s.Read(junior, n)).Account.Lines[1]; line.Whose() != "by Junior underwriter, approved by Manager" {
		t.Errorf("the extension is %s's", line.Whose())
	}
	ok(t, enterAs(s, junior, n, cancelOn("2027-12-01")))
}

func TestAChangeThatIsSentBackIsItsUnderwritersDraftAgain(t *testing.T) {
	s := teamDesk(t)
	n := boundBy(t, s, junior, haulageWith())
	must(s.ReferEntry(junior, n, changeTo(haulageWith(": 7", ": 9"), "2027-09-01")))
	_, err := s.SendBack(manager, n, Approving{Seen: Any})
	refused(t, err, "note")
	must(s.SendBack(manager, n, Approving{Seen: Any, Note: "Eight at most"}))
	q := must(s.Read(junior, n))
	if len(q.Ledger) != 1 || q.Pending.Answer != "Manager: Eight at most" || !strings.Contains(string(q.Draft.Inputs), `"vehicles":9`) ||
		queueOf(s, manager) != 0 {
		t.Errorf("%+v", q)
	}
}

func TestALetterIsSignedByItsOwnUnderwriter(t *testing.T) {
	s := teamDesk(t)
	n := imported(s, junior, haulageWith(": 7", ": 9"))
	ok(t, approve(s, manager, n), finalize(s, junior, n))
	if got := must(s.Read(junior, n)).Version.Tables.Settings.Underwriter; got != "Junior underwriter" {
		t.Errorf("it is signed by %q", got)
	}
}

func TestOnlyWhoeverReferredAChangeWithdrawsIt(t *testing.T) {
	s := teamDesk(t)
	n := boundBy(t, s, junior, haulageWith())
	must(s.ReferEntry(junior, n, changeTo(haulageWith(": 7", ": 9"), "2027-09-01")))
	_, err := s.Withdraw(manager, n)
	refused(t, err, "nothing that you referred waits for approval on IM-000001")
	must(s.Withdraw(junior, n))
	if q := must(s.Read(junior, n)); q.Draft == nil || queueOf(s, manager) != 0 || s.MayWithdraw(junior, &q.Summary) {
		t.Errorf("%+v", q)
	}
}
