package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/book"
	"loadline/store/internal/db"
	"loadline/tables/text"
)

func bordereauOf(s *Service, month text.Date) []byte {
	return must(json.Marshal(must(s.Bordereau(month))))
}

// sums are amounts by policy and column.
type sums map[string]decimal.Decimal

func (s sums) addBill(policy string, premium int64, bill rating.Bill) {
	for column, amount := range (sums{
		"premium": decimal.NewFromInt(premium), "terrorism": decimal.NewFromInt(bill.Terrorism), "fees": bill.TotalFees(),
		"taxes": bill.TotalTaxes(), "total": bill.Total, "commission": bill.Commission,
	}) {
		s[policy+" "+column] = s[policy+" "+column].Add(amount)
	}
}

// wantOutlinesAsEntered holds each line's outline against the version that entering the ledger again gives.
func wantOutlinesAsEntered(t *testing.T, q *Quote) {
	t.Helper()
	for i, got := range q.Account.Policy.Outlines() {
		version := q.Account.Policy.AsEntered(i + 1).Version(q.Ledger[i].On)
		text := func(key string) string { return version.Field(key).String() }
		want := policy.Outline{Insured: text("insured"), Producer: text("producer"), State: text("state")}
		for _, coverage := range version.Field("coverages").Items() {
			want.Classes = append(want.Classes, coverage.Field("class").String())
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("entry %d of %s has the outline %v, want %v", i+1, q.Policy, got, want)
		}
	}
}

// wantBordereauxToAddUp holds the files of some years against each policy's bill, and against the book.
func wantBordereauxToAddUp(t *testing.T, s *Service) {
	t.Helper()
	got, want, premium, lines := sums{}, sums{}, int64(0), 0
	for month := text.Date("2026-01-01"); month < "2030"; month = month.AddMonths(1) {
		for _, line := range must(s.Bordereau(month)).Lines {
			got.addBill(line.Policy, line.Due, line.Bill)
			premium, lines = premium+line.Due, lines+1
		}
	}
	for _, row := range must(s.List()).Rows {
		if q := must(s.Read(alone, row.Number)); q.IsPolicy() {
			wantOutlinesAsEntered(t, q)
			want.addBill(q.Policy, Charged(q.Record), q.Account.Policy.Bill())
			lines -= len(q.Ledger)
		}
	}
	if !maps.EqualFunc(got, want, decimal.Decimal.Equal) || lines != 0 || len(want) == 0 {
		t.Errorf("the bordereaux have %d lines too many, and give\n%v\nwhere the ledgers give\n%v", lines, got, want)
	}
	whole := bookOf(s, "", "")
	for _, by := range []book.Grouping{book.Undivided, book.ByClass, book.ByProducer, book.ByUnderwriter, book.ByMonth} {
		written := int64(0)
		for _, group := range whole.Groups(by) {
			written += group.Written
		}
		if written != premium {
			t.Errorf("the months give %d, and the book by %q gives %d", premium, by, written)
		}
	}
}

func TestAnyHistorysMonthsAddUpAndNeverChangeOnceClosed(t *testing.T) {
	for seed := range uint64(3) {
		dice, now := rand.New(rand.NewPCG(seed, 0)), startOf("2027-01-10")
		s := emptyDesk(t).Throwaway(func() time.Time { return now })
		ok(t, os.MkdirAll(s.TablesDir, 0o700),
			os.WriteFile(filepath.Join(s.TablesDir, "settings.toml"), []byte(`terrorism_percent = "3"`), 0o600),
			os.WriteFile(filepath.Join(s.TablesDir, "taxes.toml"),
				[]byte("effective = 2020-01-01\nname = \"Taxes\"\n[taxes.FL]\n\"Tax\" = \"4.94% of premium and fees\"\n"), 0o600))
		version := func(effective time.Time) *quote.Value {
			q := haulageWith("2027-03-01", string(text.DateOf(effective)), `"vehicles": 7`, fmt.Sprint(`"vehicles": `, 1+dice.IntN(9)),
				`"insured": "Ridge Haulage"`, fmt.Sprintf(`"insured": "Haulage %d", "state": "FL", "terrorism": "accepted",
"commission_percent": 12.5,
				"fees": [{"description": "Policy fee", "amount": 99.99}]`, dice.IntN(99)))
			if dice.IntN(3) == 0 {
				q = q.With("coverages[1]", q.At("coverages[0]").With("description", quote.Text("Second fleet")))
			}
			return q
		}
		var policies []Record
		closed, kinds := map[time.Time][]byte{}, map[policy.EntryKind]bool{}
		for step := range 40 {
			month := now.AddDate(0, 0, 1-now.Day())
			if now = now.AddDate(0, 0, dice.IntN(20)); now.Month() != month.Month() {
				closed[month] = bordereauOf(s, text.DateOf(month))
			}
			if step%8 == 0 {
				policies = append(policies, must(s.Read(alone, boundBy(t, s, alone, version(now.AddDate(0, 0, dice.IntN(90)-45))))).Record)
			}
			p := policies[dice.IntN(len(policies))]
			on := p.Effective.AddDays(max(0, dice.IntN(400)-40))
			change := changeTo(version(p.Effective.Time()), on)
			asked := []Transaction{change, change, cancelOn(on),
				{Entry: policy.Entry{Kind: policy.EntryVoid, Voids: 2 + dice.IntN(3)}}}[dice.IntN(4)]
			if enterAs(s, alone, p.Number, asked) == nil { // Many are refused.
				kinds[asked.Kind] = true
			}
		}
		wantBordereauxToAddUp(t, reopened(s))
		if len(kinds) != 3 {
			t.Errorf("seed %d entered only %v", seed, kinds)
		}
		for month, was := range closed {
			if is := bordereauOf(s, text.DateOf(month)); !bytes.Equal(is, was) {
				t.Errorf("seed %d: a closed month was\n%s\nand is\n%s", seed, was, is)
			}
		}
	}
}

func TestALineBelongsToTheLaterOfItsDayAndItsEntry(t *testing.T) {
	now := startOf("2027-01-15")
	s := emptyDesk(t).Throwaway(func() time.Time { return now })
	policy := boundBy(t, s, alone, haulageWith())
	now = startOf("2027-08-31")
	ok(t, enterAs(s, alone, policy, cancelOn("2027-06-01")))
	for month, want := range map[string]int{"2027-01-01": 0, "2027-03-01": 1, "2027-06-01": 0, "2027-08-01": 1} {
		if got := len(must(s.Bordereau(text.Date(month))).Lines); got != want {
			t.Errorf("%s has %d lines, want %d", month, got, want)
		}
	}
}

func TestABordereauIsRefusedOverADamagedLine(t *testing.T) {
	s := emptyDesk(t)
	policy := boundBy(t, s, alone, haulageWith())
	ok(t, s.desk.Update(func(tx *db.Tx) error { // An entry whose whole line is not there.
		_, err := tx.Post(db.Posting{Number: policy, Status: Bound,
			Entries: []Entry{{Kind: "change", On: "2027-03-09", Due: 50, HasParts: true}}})
		return err
	}))
	if _, err := reopened(s).Bordereau("2027-03-01"); err == nil || !strings.Contains(err.Error(), "Q-000001 cannot be read in full") {
		t.Errorf("got %v", err)
	}
}
