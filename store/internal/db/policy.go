package db

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// NumberPolicy gives a bound quote its policy number, unless it has one: the prefix, and then a
// count that the desk never gives twice, as in IM-000001. Its row stays where it is in the list.
func (tx *Tx) NumberPolicy(n Number, prefix string) (Quote, error) {
	return tx.ending(func(t *txn) (*head, error) {
		h, err := t.head(n)
		switch {
		case err != nil:
			return nil, err
		case len(h.Ledger) == 0:
			return nil, fail(ErrRefused, "%s is not bound, so it has no policy number", n)
		case h.Policy != "":
			return h, nil
		}
		t.Policies++
		h.Policy = fmt.Sprintf("%s-%06d", prefix, t.Policies)
		return h, cmp.Or(putJSON(t, metaBucket, policyKey(h.Policy), n), t.rewriteHead(h))
	})
}

// Policy finds the quote that has a policy number, in any letter case and with or without its zeros.
func (tx *Tx) Policy(policy string) (Number, error) {
	return within(tx, func(t *txn) (Number, error) {
		if t.bucket(metaBucket).Get(policyKey(policy)) == nil {
			return 0, fail(ErrNotFound, "there is no policy %.40q on this desk", policy)
		}
		n, err := getJSON[Number](t, metaBucket, policyKey(policy))
		if err != nil {
			return 0, damagedPart("the record of policy " + policy)
		}
		return n, nil
	})
}

func policyKey(policy string) []byte {
	prefix := strings.TrimRight(policy, "0123456789")
	return fmt.Appendf(nil, "policy %.100s %d", strings.ToUpper(strings.TrimSuffix(prefix, "-")), policyCount(policy))
}

// policyCount is the count that a policy number ends in. No policy has the count 0.
func policyCount(policy string) uint64 {
	count, _ := strconv.ParseUint(policy[len(strings.TrimRight(policy, "0123456789")):], 10, 64)
	return count
}
