package db

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"loadline/store/internal/record"
)

// An Outcome is what Merge did with a quote.
type Outcome int

// The outcomes.
const (
	AlreadyThere Outcome = iota
	Added
	CaughtUp
)

// Merged is what became of a quote that Merge took.
type Merged struct {
	Outcome Outcome
	// Notes tell what could not be taken as it was.
	Notes []string
}

// kindStandIn is the Kind of a revision that holds the place of one that was lost to damage.
const kindStandIn = "lost"

// A merge brings a quote from elsewhere, theirs, to the quote of that number on this desk, ours, which may be nil.
type merge struct {
	*txn
	desk         *Desk
	ours, theirs *Whole
	// parts are those that the quote will have, and fresh the ones among them that are to be written.
	parts map[partName]part
	fresh []part
	// stale are the keys of our drafts that they have since saved or discarded.
	stale []string
	// head is the record that the quote will have, and takesHead whether that is theirs.
	head      head
	takesHead bool
	notes     []string
}

// Merge takes in a quote from another desk, under its own numbers. It passes over what this desk has, and adds what
// continues the quote's history. If the error is ErrRefused the quote is unchanged, and the transaction may go on.
// Either way, no number that the other desk had given out is given by this one afterwards.
func (tx *Tx) Merge(theirs *Whole) (Merged, error) {
	return within(tx, func(t *txn) (Merged, error) {
		t.Number, t.Policies = max(t.Number, theirs.about.LastNumber), max(t.Policies, theirs.about.LastPolicy)
		if theirs.about.LastListing.Valued > t.Listing.Valued {
			t.Listing = theirs.about.LastListing
		}
		m := &merge{txn: t, desk: tx.desk, theirs: theirs, parts: map[partName]part{}}
		m.ours, _ = t.whole(theirs.about.Head.Number)
		if m.ours != nil {
			m.parts = m.ours.byName()
		}
		for _, step := range []func() error{m.chooseHead, m.choosePolicyNumber, m.chooseParts, m.fillGaps} {
			if err := step(); err != nil {
				return Merged{}, fail(ErrRefused, "%s was not imported: %v", theirs.Summary().Title(), err)
			}
		}
		return m.write()
	})
}

func diverged(what string) error {
	return fmt.Errorf("its history has gone another way on this desk, where %s is not the same", what)
}

// chooseHead compares the histories, and takes the record of whichever goes further.
func (m *merge) chooseHead() error {
	theirs := m.theirs.about.Head
	if m.ours == nil {
		m.head, m.takesHead = theirs, true
		m.head.RenewalOf, m.head.RenewedBy, m.head.Seq = 0, 0, 0
		return nil
	}
	ours := m.ours.about.Head
	if m.ours.about.HeadLost {
		return errors.New("its record on this desk is damaged; restore a backup first")
	}
	if !m.isSameQuote() {
		return fmt.Errorf("on this desk that number is another quote's, %s", ours.Title())
	}
	if m.theirs.about.HeadLost {
		theirs.Events, theirs.Details, theirs.Ledger = ours.Events, ours.Details, ours.Ledger
		theirs.ClaimRecords = ours.ClaimRecords
	}
	if at := firstDifference(ours.Ledger, theirs.Ledger); at >= 0 {
		return diverged(fmt.Sprintf("entry %d of the ledger", at+1))
	}
	if at := firstDifference(ours.Events, theirs.Events); at >= 0 {
		return diverged(fmt.Sprintf("line %d of the log (%.60s)", at+1, ours.Events[at].Text))
	}
	ahead, behind := theirs.beyond(&ours), ours.beyond(&theirs)
	switch {
	case ahead != "" && behind != "":
		return fmt.Errorf("its history has gone another way: it has %s that this desk lacks, and this desk has %s that it lacks",
			ahead, behind)
	case ahead != "" && m.theirs.about.HeadLost && len(ours.Ledger) > 0:
		return errors.New("its status and ledger were lost to damage")
	}
	m.head = ours
	if ahead != "" || behind == "" && m.theirStateIsNewer() {
		m.head, m.takesHead = theirs, true
		m.head.RenewalOf, m.head.RenewedBy, m.head.Seq = ours.RenewalOf, ours.RenewedBy, ours.Seq
	}
	return nil
}

// isSameQuote tells the quote from another that was given its number.
func (m *merge) isSameQuote() bool {
	ours, theirs := m.ours.about.Head, m.theirs.about.Head
	switch {
	case !ours.Begun.IsZero() && !theirs.Begun.IsZero():
		return ours.Begun.Equal(theirs.Begun)
	case ours.Revisions > 0 && theirs.Revisions > 0:
		return true // Their revisions are compared.
	}
	// An earlier Loadline did not record when a draft was begun. The name may have been half typed.
	sharesDraft := slices.ContainsFunc(m.theirs.parts, func(p part) bool { return p.kind == draftKind && m.parts[p.name()].kind != nil })
	return sharesDraft || strings.HasPrefix(ours.Insured, theirs.Insured) || strings.HasPrefix(theirs.Insured, ours.Insured)
}

// theirStateIsNewer decides between equal histories, which may still differ in what waits for approval.
func (m *merge) theirStateIsNewer() bool {
	if m.theirs.about.HeadLost {
		return false
	}
	return m.theirs.about.Head.Changed.After(m.ours.about.Head.Changed) || slices.ContainsFunc(m.theirs.parts, func(p part) bool {
		return p.kind.changes && p.kind != draftKind && m.parts[p.name()].kind == nil
	})
}

// firstDifference is the first place at which both lists have a line and those differ, or -1.
func firstDifference[Line Entry | Event](ours, theirs []Line) int {
	for i := range min(len(ours), len(theirs)) {
		if !sameJSON(ours[i], theirs[i]) {
			return i
		}
	}
	return -1
}

func sameJSON[T Entry | Event | head](a, b T) bool {
	first, errFirst := json.Marshal(a)
	second, errSecond := json.Marshal(b)
	return errFirst == nil && errSecond == nil && string(first) == string(second)
}

// beyond says in words what a quote's history has past the end of another's, or is empty.
func (h *head) beyond(other *head) string {
	var more []string
	add := func(one, several string, last, otherLast int) {
		if last == otherLast+1 {
			more = append(more, fmt.Sprintf("%s %d", one, last))
		} else if last > otherLast {
			more = append(more, fmt.Sprintf("%s %d to %d", several, otherLast+1, last))
		}
	}
	add("revision", "revisions", h.Revisions, other.Revisions)
	add("ledger entry", "ledger entries", len(h.Ledger), len(other.Ledger))
	add("record of claims", "records of claims", h.ClaimRecords, other.ClaimRecords)
	if len(h.Events) > len(other.Events) {
		more = append(more, fmt.Sprintf(`"%.60s"`, h.Events[len(h.Events)-1].Text))
	}
	return strings.Join(more, ", ")
}

// choosePolicyNumber keeps the number that was given first. There are two if each desk numbered it in a migration.
func (m *merge) choosePolicyNumber() error {
	ours, theirs := "", m.theirs.about.Head.Policy
	if m.ours != nil {
		ours = m.ours.about.Head.Policy
	}
	if theirs == "" || ours != "" && policyCount(ours) <= policyCount(theirs) {
		m.head.Policy = ours
		return nil
	}
	if holder, err := getJSON[Number](m.txn, metaBucket, policyKey(theirs)); err == nil && holder != m.head.Number {
		return fmt.Errorf("on this desk %s is the number of another policy, %s", theirs, holder)
	}
	if len(m.head.Ledger) > 0 {
		m.head.Policy = theirs
	}
	return nil
}

func (m *merge) take(p part) {
	m.parts[p.name()] = p
	m.fresh = append(m.fresh, p)
}

func (m *merge) chooseParts() error {
	for _, p := range m.theirs.parts {
		ours, have := m.parts[p.name()]
		n, _ := strconv.Atoi(p.key)
		switch {
		case p.kind.shared, have && p.sameAs(ours):
		case p.kind == draftKind:
			m.chooseDraft(p, ours)
		case p.kind.changes:
			if m.takesHead && !m.theirs.about.HeadLost {
				m.take(p)
			}
		case (p.kind == revisionKind || p.kind == bodyKind) && (n < 1 || n > m.head.Revisions):
		case (p.kind == entryKind || p.kind == lineKind) && n > len(m.head.Ledger), p.kind == claimsKind && n > m.head.ClaimRecords:
			return errors.New("its status and its ledger's summary were lost to damage; restore a backup that has them")
		case !have:
			m.take(p)
		case p.kind != revisionKind && p.kind != bodyKind || !m.ours.standsIn(p.key) && !m.theirs.standsIn(p.key):
			return diverged(p.kind.describe(p.key))
		}
	}
	m.findStaleDrafts()
	return nil
}

// standsIn reports whether a revision only holds the place of one that was lost.
func (w *Whole) standsIn(key string) bool {
	return slices.ContainsFunc(w.parts, func(p part) bool {
		if p.kind != revisionKind || p.key != key {
			return false
		}
		r, _ := decodePart[revisionRecord](p)
		return r.Kind == kindStandIn
	})
}

// chooseDraft takes a draft, unless it has been overtaken on this desk.
func (m *merge) chooseDraft(theirs, ours part) {
	draft, _ := decodePart[draftRecord](theirs)
	if ours.kind != nil {
		if held, _ := decodePart[draftRecord](ours); draft.At.After(held.At) && !m.desk.DraftLocked(theirs.key) {
			m.take(theirs)
		}
		return
	}
	if m.takesHead || m.head.beyond(&m.theirs.about.Head) == "" {
		m.take(theirs)
	}
}

// findStaleDrafts finds the drafts that came back with a backup, and that the desk which it replaced no longer had.
func (m *merge) findStaleDrafts() {
	about := m.theirs.about
	if m.ours == nil || !m.takesHead || about.DraftsWithheld || len(about.Lost) > 0 {
		return
	}
	theirs := m.theirs.byName()
	for _, p := range m.ours.parts {
		if p.kind != draftKind || theirs[p.name()].kind != nil {
			continue
		}
		draft, _ := decodePart[draftRecord](p)
		if draft.Stamp <= m.Restored && !draft.At.After(about.Head.Changed) && !m.desk.DraftLocked(p.key) {
			m.stale = append(m.stale, p.key)
			delete(m.parts, p.name())
		}
	}
}

// fillGaps sees that the quote will be sound, whatever damage its own desk had.
func (m *merge) fillGaps() error {
	if len(m.fresh) == 0 && !m.takesHead {
		return nil
	}
	if err := m.takeShared(); err != nil {
		return err
	}
	for _, name := range (&Whole{about: wholeRecord{Head: m.head}}).lacking(m.parts) {
		if name.kind == claimsKind {
			m.standInForClaims(name)
			continue
		}
		n, _ := strconv.Atoi(name.key)
		ledgerRestsOnIt := slices.ContainsFunc(m.head.Ledger, func(e Entry) bool { return e.Revision == n })
		if name.kind != revisionKind && name.kind != bodyKind || ledgerRestsOnIt {
			lost := name.kind.describe(name.key)
			return fmt.Errorf("its ledger cannot do without %s, which was lost to damage; restore a backup that has it", lost)
		}
		if err := m.standIn(n); err != nil {
			return err
		}
	}
	hasDraft := false
	for name := range m.parts {
		hasDraft = hasDraft || name.kind == draftKind
	}
	if m.head.Revisions == 0 && !hasDraft {
		return errors.New("it was never saved, and its draft was lost to damage")
	}
	if m.theirs.about.HeadLost && m.takesHead {
		m.notes = append(m.notes, "Its status and log were lost to damage, so it is marked "+string(m.head.Status)+".")
	}
	return nil
}

// takeShared adds the shared records that the fresh parts use.
func (m *merge) takeShared() error {
	theirs := m.theirs.byName()
	for _, p := range slices.Clone(m.fresh) {
		name := partName{p.kind.uses, p.used()}
		if name.key == "" || m.parts[name].kind != nil {
			continue
		}
		if _, err := m.getPart(0, name.kind, name.key); err == nil {
			continue
		}
		if theirs[name].kind == nil && p.kind == attachmentKind {
			m.leaveOutAttachment(p)
			continue
		}
		if theirs[name].kind == nil {
			return fmt.Errorf("%s that it uses was lost to damage; restore a backup that has it", name.kind.describe(name.key))
		}
		m.take(theirs[name])
	}
	return nil
}

// leaveOutAttachment lets a quote in without a file whose content was lost.
func (m *merge) leaveOutAttachment(p part) {
	attachment, _ := decodePart[Attachment](p)
	m.notes = append(m.notes, fmt.Sprintf("Its file %.80q was lost to damage.", attachment.Name))
	m.fresh = slices.DeleteFunc(m.fresh, func(fresh part) bool { return fresh.name() == p.name() })
	delete(m.parts, p.name())
}

// standIn fills the place of a lost revision with a copy of the nearest, so that the later ones keep their numbers.
func (m *merge) standIn(n int) error {
	revision := func(n int) (stored revisionRecord, body part, sound bool) {
		history, body := m.parts[partName{revisionKind, strconv.Itoa(n)}], m.parts[partName{bodyKind, strconv.Itoa(n)}]
		if history.kind == nil || body.kind == nil {
			return stored, body, false
		}
		stored, sound = decodePart[revisionRecord](history)
		return stored, body, sound
	}
	if _, _, filled := revision(n); filled {
		return nil
	}
	source := n - 1 // Gaps are filled in order, so that one is there.
	stored, body, sound := revision(source)
	for next := n + 1; !sound && next <= m.head.Revisions; next++ {
		source = next
		stored, body, sound = revision(source)
	}
	if !sound {
		return errors.New("all its revisions were lost to damage")
	}
	stored.Kind, stored.Final, stored.Status = kindStandIn, false, StatusDraft
	stored.Note = fmt.Sprintf("Revision %d was lost to damage, and this repeats revision %d", n, source)
	text, err := json.Marshal(stored)
	m.take(part{revisionKind, strconv.Itoa(n), record.Pack(text)})
	m.take(part{bodyKind, strconv.Itoa(n), body.packed})
	m.notes = append(m.notes, stored.Note+".")
	if n == m.head.Revisions && len(m.head.Ledger) == 0 {
		if m.head.Status == StatusQuoted || m.head.Status == StatusReferred {
			m.head.Status = StatusDraft
		}
		m.head.Facts = stored.Facts
	}
	return err
}

func (m *merge) write() (Merged, error) {
	h, n := &m.head, m.head.Number
	if err := m.linkRenewals(); err != nil {
		return Merged{}, err
	}
	merged := Merged{Outcome: CaughtUp, Notes: m.notes}
	if m.ours == nil {
		merged.Outcome = Added
		m.Quotes++
	} else if len(m.fresh)+len(m.stale) == 0 && m.addsNothingToHead() {
		return Merged{}, nil
	}
	for _, p := range m.fresh {
		if err := m.putPart(n, p); err != nil {
			return Merged{}, err
		}
	}
	for _, key := range m.stale {
		if err := m.dropDrafts(n, key, DraftRef{}); err != nil {
			return Merged{}, err
		}
	}
	if h.Policy != "" {
		if err := putJSON(m.txn, metaBucket, policyKey(h.Policy), n); err != nil {
			return Merged{}, err
		}
	}
	m.Seq = max(m.Seq, m.theirs.about.Head.Seq) // Its drafts' stamps stay below any that are still to come.
	return merged, m.putHead(h, h.Changed)
}

// addsNothingToHead leaves aside what says only that the quote was touched.
func (m *merge) addsNothingToHead() bool {
	ours, next := m.ours.about.Head, m.head
	next.Changed, next.Unsaved, next.Authority = ours.Changed, ours.Unsaved, ours.Authority
	return sameJSON(ours, next)
}

// linkRenewals links the quote to the one that it renews and the one that renews it, where this desk has them.
// Whichever of two quotes arrives second makes the link.
func (m *merge) linkRenewals() error {
	h, about := &m.head, m.theirs.about
	linked := func(n Number, firstSaved time.Time) *head {
		other, err := m.txn.head(n)
		if err != nil || n == h.Number || !m.firstSaved(n).Equal(firstSaved) {
			return nil
		}
		return other
	}
	if old := linked(about.Head.RenewalOf, about.RenewalOfSaved); old != nil && cmp.Or(h.RenewalOf, old.Number) == old.Number {
		h.RenewalOf = old.Number
		renewedBy := max(old.RenewedBy, h.Number)
		if h.Archived && h.Revisions == 0 { // It was put away before it was ever saved.
			if renewedBy = old.RenewedBy; renewedBy == h.Number {
				renewedBy = 0
			}
		}
		if renewedBy != old.RenewedBy {
			old.RenewedBy = renewedBy
			if err := m.putHead(old, old.Changed); err != nil {
				return err
			}
		}
	} else if about.Head.RenewalOf != 0 && h.RenewalOf == 0 {
		m.notes = append(m.notes, fmt.Sprintf("It renews %s, which is not on this desk.", about.Head.RenewalOf))
	}
	renewal := linked(about.Head.RenewedBy, about.RenewedBySaved)
	if renewal == nil || renewal.RenewalOf != 0 || renewal.Revisions == 0 {
		return nil
	}
	renewal.RenewalOf, h.RenewedBy = h.Number, max(h.RenewedBy, renewal.Number)
	return m.putHead(renewal, renewal.Changed)
}

// Raise moves quotes to the top of the list, the last of them highest. Their Changed times stay.
func (d *Desk) Raise(numbers []Number) error {
	for batch := range slices.Chunk(numbers, listBatch) {
		err := d.update(func(t *txn) error {
			for _, n := range batch {
				h, err := t.head(n)
				if err == nil {
					err = t.putHead(h, h.Changed)
				}
				if err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Last is the last quote number given out.
func (tx *Tx) Last() Number { return tx.txn.Number }
