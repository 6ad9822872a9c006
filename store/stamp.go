package store

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"loadline/rating/compare"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// A stamp names a quote as one write left it, so that what was read then cannot be taken for what is there now.
// The desk does not keep it: all of it is in the quote's row.
type stamp struct {
	number    Number
	revisions int
	// changed tells two writes apart even where a restore has turned the counts back, and write where the clock is coarse.
	changed time.Time
	write   uint32
}

// Stamp is a text that changes with every write to a quote.
func Stamp(q *Summary) string {
	// The high bits of Seq change when the desk is restored, which alters no quote.
	return stamp{q.Number, q.Revisions, q.Changed, uint32(q.Seq)}.String()
}

const stampBase = 36

func (s stamp) String() string {
	changed := strconv.FormatUint(uint64(s.changed.UnixNano()), stampBase)
	return fmt.Sprintf("%d-%d-%s-%d", uint64(s.number), s.revisions, changed, s.write)
}

func parseStamp(text string) (s stamp, ok bool) {
	var changed string
	if _, err := fmt.Sscan(strings.ReplaceAll(text, "-", " "), (*uint64)(&s.number), &s.revisions, &changed, &s.write); err != nil {
		return s, false
	}
	nanoseconds, err := strconv.ParseUint(changed, stampBase, 64)
	s.changed = time.Unix(0, int64(nanoseconds))
	return s, err == nil
}

// reached counts the revisions and the entries that a quote had when it bore the stamp.
// After a restore those are the ones that its history still shares with the stamp's.
func (s stamp) reached(q Record) (revisions, entries int) {
	for revisions < min(s.revisions, len(q.History)) && !q.History[revisions].At.After(s.changed) {
		revisions++
	}
	for entries < len(q.Ledger) && !q.Ledger[entries].At.After(s.changed) {
		entries++
	}
	return revisions, entries
}

// StampedFile gives a revision's inputs, or a policy's on a day, with the quote's stamp in them.
func (s *Service) StampedFile(who Person, number Number, revision int, on text.Date) ([]byte, error) {
	// The stamp is read first, so that a write in between leaves it too old and never too new.
	q, unread := s.desk.Quote(number)
	inputs, err := s.quoteFile(who, number, revision, on)
	if err != nil {
		return nil, err
	}
	if file, err := quote.Parse(string(inputs)); err == nil && unread == nil { // A sound revision outlasts damage to the rest.
		inputs = file.With("stamp", quote.Text(Stamp(&q.Summary))).JSON()
	}
	return inputs, nil
}

// withoutStamps takes the stamps out of a policy file that was put together from exported quotes, where they would read as changes.
func withoutStamps(file *quote.Value) *quote.Value {
	var edits []quote.Edit
	if file.At("quote.stamp") != nil {
		edits = append(edits, quote.Edit{Path: "quote.stamp"})
	}
	for i, t := range file.Field("transactions").Items() {
		if t.At("quote.stamp") != nil {
			edits = append(edits, quote.Edit{Path: quote.Index("transactions", i) + ".quote.stamp"})
		}
	}
	return file.WithAll(edits)
}

// Stale is the refusal of a file that would undo what has been saved since it was exported.
type Stale struct {
	Number Number
	// By is who last wrote to the quote, and Undone what would be lost.
	By     string
	Undone []string
}

// mostUndoneShown keeps the refusal of a long schedule readable.
const mostUndoneShown = 10

func (s Stale) Error() string {
	return fmt.Sprintf("%s has changed since this file was exported (last by %s), and the file would undo that:%s\n"+
		"Export it again and make your edits in the new file, or add --force to undo this",
		s.Number, s.By, UndoneInLines(s.Undone, mostUndoneShown))
}

// UndoneInLines puts each of the first things that would be undone on a new line.
func UndoneInLines(undone []string, most int) string {
	text := "\n  " + strings.Join(undone[:min(len(undone), most)], "\n  ")
	if more := len(undone) - most; more > 0 {
		text += fmt.Sprintf("\n  and %d more", more)
	}
	return text
}

// outdatedStamp reads a file's stamp, if it is this quote's and is out of date.
func outdatedStamp(file *quote.Value, q Record) (stamp, bool) {
	text := strings.TrimSpace(file.Field("stamp").String())
	given, ok := parseStamp(text)
	return given, ok && given.number == q.Number && text != Stamp(&q.Summary)
}

func refuseIfUndone(q Record, by string, undone []string) error {
	if len(undone) == 0 {
		return nil
	}
	return refusal{Stale{q.Number, cmp.Or(by, "another terminal"), undone}}
}

// revisionOrNothing reads a revision's quote file. One that is damaged, or number 0, has no fields, so that all else counts as new.
func revisionOrNothing(read func(Number, int) (Revision, error), number Number, n int) *quote.Value {
	if n > 0 {
		if revision, err := read(number, n); err == nil {
			if inputs, err := quote.Parse(string(revision.Inputs)); err == nil {
				return inputs
			}
		}
	}
	return quote.Object()
}

// undoesNoRevision refuses a file that would undo part of the latest revision which it has not seen.
func (w *writer) undoesNoRevision(file, latest *quote.Value) error {
	given, outdated := outdatedStamp(file, w.quote)
	if !outdated || latest == nil {
		return nil
	}
	revisions, _ := given.reached(w.quote)
	base := revisionOrNothing(w.tx.Revision, w.quote.Number, revisions)
	return refuseIfUndone(w.quote, w.quote.History[w.quote.Revisions-1].By, compare.Undone(base, latest, file))
}

// undoesNoEntry refuses a change whose file would undo what has been entered since, in the version of the change's day.
// A change that is dated later is made again on top of this one, so it is not undone.
func (q *Quote) undoesNoEntry(policy *policy.Policy, change Transaction) error {
	given, outdated := outdatedStamp(change.Quote, q.Record)
	if !outdated || change.Force || !q.IsPolicy() {
		return nil
	}
	_, entries := given.reached(q.Record)
	base, standing := policy.AsEntered(max(entries, 1)).Version(change.On), policy.Version(change.On)
	undone := compare.Undone(withNotesOf(standing, base), standing, change.Quote)
	return refuseIfUndone(q.Record, q.Ledger[len(q.Ledger)-1].By, undone)
}

// WouldUndo lists what saving a window's work would undo of the revisions that were saved elsewhere since it began.
func (e *Editing) WouldUndo(edited *quote.Value, theirs *Quote) []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return compare.Undone(revisionOrNothing(e.service.desk.Revision, theirs.Number, e.seen.Revisions), theirs.Version.Quote, edited)
}
