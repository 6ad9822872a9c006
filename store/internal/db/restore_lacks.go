package db

import "errors"

// A Lack is a quote of which one desk has less than another.
type Lack struct {
	Summary
	// What is lacking, in words.
	What string
}

// Lacks lists what another desk has and this one has not, in order of number. It compares only the quotes' own records.
func (d *Desk) Lacks(other *Desk) (lacks []Lack, err error) {
	read := func(t *txn, n Number) (listedHead, bool) {
		h, err := t.head(n)
		return listedHead{n, h}, !errors.Is(err, ErrNotFound)
	}
	err = inBatches(other, read, func(batch []listedHead) error {
		return d.view(nil, func(t *txn) error {
			for _, theirs := range batch {
				ours, _ := t.head(theirs.number) // It is nil if it is not there.
				if lack := lackOf(ours, theirs); lack.What != "" {
					lacks = append(lacks, lack)
				}
			}
			return nil
		})
	})
	return lacks, err
}

// A listedHead has no head if that is damaged.
type listedHead struct {
	number Number
	head   *head
}

func (listedHead) size() int { return 0 }

func lackOf(ours *head, listed listedHead) Lack {
	theirs := listed.head
	switch {
	case theirs == nil:
		return Lack{Summary{Number: listed.number}, "whatever is sound of it"}
	case ours == nil:
		return Lack{theirs.Summary, "all of it"}
	case theirs.beyond(ours) != "":
		return Lack{theirs.Summary, theirs.beyond(ours)}
	case theirs.Policy != "" && ours.Policy == "":
		return Lack{theirs.Summary, "its policy number"}
	case theirs.RenewedBy != ours.RenewedBy, !theirs.Changed.After(ours.Changed): // A renewal is listed by itself.
		return Lack{}
	case theirs.OpenReferrals != ours.OpenReferrals:
		return Lack{theirs.Summary, "a referral"}
	case theirs.Unsaved:
		return Lack{theirs.Summary, "unsaved work"}
	}
	return Lack{theirs.Summary, "its latest changes"}
}
