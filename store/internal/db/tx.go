package db

import "loadline/store/internal/boltfile"

// Tx is the desk during one transaction, so that a rule can be checked against the very state that
// is then written. Its methods do what those of Desk with the same names do. It must not outlive
// the work that it was given to, which keeps other terminals waiting and must not use the Desk.
type Tx struct {
	txn  *txn
	desk *Desk
	// browser stands in for txn during Browse.
	browser *browser
}

// View runs work on one consistent state of the desk. A desk that does not exist gives ErrNotFound.
func (d *Desk) View(work func(*Tx) error) error {
	return d.lend(work, func(run func(*txn) error) error {
		return d.view(d.errNoDesk(), run)
	})
}

func (d *Desk) errNoDesk() error { return fail(ErrNotFound, "no quote has been saved in %s", d.path) }

// Update runs work as one transaction. If it returns an error, nothing is changed.
func (d *Desk) Update(work func(*Tx) error) error { return d.lend(work, d.update) }

// lend hands the caller's own error back as it is, where the desk's would be put in words.
func (d *Desk) lend(work func(*Tx) error, transact func(func(*txn) error) error) error {
	var failed error
	err := transact(func(t *txn) error {
		failed = work(&Tx{txn: t, desk: d})
		return failed
	})
	if failed != nil {
		return failed
	}
	return err
}

// within does one step of a transaction, and puts any damage that it meets in words.
func within[T any](tx *Tx, step func(*txn) (T, error)) (result T, err error) {
	run := func(t *txn) (err error) {
		result, err = step(t)
		return err
	}
	if tx.browser != nil {
		err = tx.browser.step(run)
	} else {
		err = boltfile.Guard(func() error { return run(tx.txn) })
	}
	return result, tx.desk.explain(err, "read")
}

// updated is Update for one step, whose result stands only if the transaction commits.
func updated[T any](d *Desk, step func(*Tx) (T, error)) (T, error) {
	var result, none T
	err := d.Update(func(tx *Tx) (err error) {
		result, err = step(tx)
		return err
	})
	if err != nil {
		return none, err
	}
	return result, nil
}
