// Package desktest makes desks for the tests and benchmarks of other packages.
package desktest

import (
	"fmt"

	"loadline/store"
	"loadline/store/book"
	"loadline/store/claims"
	"loadline/store/internal/db"
)

// LeaveDraft puts a draft that was never saved on a desk, as a window that was killed leaves one.
func LeaveDraft(deskFile, inputs string) error {
	return db.At(deskFile).Update(func(tx *db.Tx) error {
		_, err := tx.SaveDraft(db.Draft{Key: "window", Inputs: []byte(inputs)})
		return err
	})
}

// Repeat quickly adds many quotes to a desk. They are those of a small desk over and over,
// each with its status, its first ledger line and its figures for the book, but without a worksheet or claims.
func Repeat(small *store.Service, deskFile string, count int) error {
	models, err := recordsOf(small)
	const batch = 1000
	for made := 0; made < count && err == nil; made += batch {
		err = db.At(deskFile).Update(func(tx *db.Tx) (err error) {
			for n := made; n < min(count, made+batch) && err == nil; n++ {
				err = addLike(tx, models[n%len(models)], n)
			}
			return err
		})
	}
	return err
}

func recordsOf(desk *store.Service) (records []store.Record, err error) {
	listing, err := desk.List()
	if err != nil {
		return nil, err
	}
	for _, row := range listing.Rows {
		record, err := db.At(desk.DeskFile()).Quote(row.Number)
		if err != nil {
			return nil, err
		}
		digest, _ := book.ReadDigest(record.Digest)
		digest.TakeClaims(claims.Term{})
		record.Digest = digest.String()
		records = append(records, record)
	}
	return records, nil
}

func addLike(tx *db.Tx, model store.Record, n int) error {
	model.Insured, model.Producer = fmt.Sprint(model.Insured, " ", n), fmt.Sprint(model.Producer, " ", n%100)
	revision := db.Revision{Facts: model.Facts, Final: model.Digest != "", Status: model.Status, Inputs: []byte("{}")}
	q, err := tx.Save(db.Save{Revision: revision})
	move := db.Move{Number: q.Number, To: model.Status}
	if len(model.Ledger) > 0 {
		move.To, move.Entry = db.StatusBound, &db.Entry{Kind: db.EntryBind, On: model.Effective, Due: model.Charged}
	}
	if err == nil && move.Entry != nil {
		_, err = tx.Move(move)
	}
	if err == nil && move.Entry != nil {
		_, err = tx.NumberPolicy(q.Number, "IM")
	}
	if err == nil {
		_, err = tx.SetDigest(q.Number, model.Digest)
	}
	return err
}
