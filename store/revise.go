package store

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/store/internal/db"
	"loadline/tables"
	"loadline/tables/text"
)

// The kinds of revision that alter no term of the one before. Any other has no kind.
const (
	kindNote     = "note"
	kindApproval = "approval"
	kindFinal    = "final"
	kindOption   = "option"
	kindReferral = "referral"
	kindSentBack = "sent back"
)

// A saving is a version on its way to becoming a revision.
type saving struct {
	Version
	db.Save
}

// prepare does the slow part of saving, which need not keep other terminals waiting.
func prepare(v Version, note, kind string, final bool) (*saving, error) {
	revision, err := freeze(v)
	revision.Note, revision.Kind, revision.Final = note, kind, final
	return &saving{v, db.Save{Revision: revision}}, err
}

// save appends a revision. A note for the file leaves a quote where it stood, final or closed.
func (w *writer) save(s *saving) (err error) {
	q := w.quote
	if settled(q.Status) && s.Revision.Kind == "" && !s.Revision.Final {
		if latest, err := w.latest(); err == nil && latest.sameTerms(s.Quote, s.Tables) {
			s.KeepStatus, s.Revision.Kind, s.Revision.Final = true, kindNote, q.History[q.Revisions-1].Final
		}
	}
	if err := mayRevise(q); err != nil {
		return err
	}
	if err := w.underAuthority(s); err != nil {
		return err
	}
	if s.Revision.Final && !s.KeepStatus && s.Revision.Kind != kindOption {
		if open := s.Result.Checklist(); len(open) > 0 {
			return refusal{Unfinished{q.Number, open}}
		}
	}
	s.Number, s.Base, s.Revision.By = q.Number, q.Revisions, w.by
	s.Revision.Status = openStatus(s.Revision.Final, s.Revision.OpenReferrals)
	w.saved = &s.Version
	w.quote, err = w.tx.Save(s.Save)
	return err
}

func (w *writer) saveVersion(v Version, note, kind string, final bool) error {
	s, err := prepare(v, note, kind, final)
	if err != nil {
		return err
	}
	return w.save(s)
}

func settled(status Status) bool { return status == Quoted || status == Declined || status == Lost }

// forTheFile are the fields that are no part of the offer, and that no premium rests on.
var forTheFile = []string{"notes", "follow_up", "producer_contact", "producer_email", "target_premium"}

func (v Version) sameTerms(q *quote.Value, edition *tables.Edition) bool {
	was := v.Quote
	for _, field := range forTheFile {
		was, q = was.With(field, nil), q.With(field, nil)
	}
	return was.Equal(q) && len(figuresChanged(v.Tables, edition)) == 0
}

// StatusIfSaved is the status that saving an edit of the quote, rated on an edition, would give it.
func (q *Quote) StatusIfSaved(edited *quote.Value, edition *tables.Edition, result *rating.Result) Status {
	if q.IsPolicy() || settled(q.Status) && q.Revisions > 0 && q.Version.sameTerms(result.Tidy(edited), edition) {
		return q.Status
	}
	return openStatus(false, result.OpenReferrals())
}

// Offered is the revision that made the offer which revision n repeats: n itself, unless it only adds a note.
func (q *Quote) Offered(n int) RevisionInfo {
	for n > 1 && q.History[n-1].Kind == kindNote {
		n--
	}
	return q.History[n-1]
}

// Unfinished is the refusal to finalize a quote, with all that stands in the way.
type Unfinished struct {
	Number Number
	Open   []rating.Finding
}

func (u Unfinished) Error() string {
	return fmt.Sprintf("it cannot be final: %s still open. The first: %s", text.Counted(len(u.Open), "point"), u.Open[0].Message)
}

// A Revising is what is asked of Revise.
type Revising struct {
	Note string
	// Force lets a file whose stamp is out of date undo what has been saved since.
	Force bool
}

// Revise saves a quote file as a quote's next revision, on the tables in force on its effective date.
func (s *Service) Revise(who Person, number Number, file *quote.Value, asked Revising) (Record, error) {
	if err := fitsNote("the note", asked.Note); err != nil {
		return Record{}, err
	}
	library, err := s.Library()
	if err != nil {
		return Record{}, err
	}
	return s.write(who, number, func(w *writer) error {
		if w.quote.Status == Bound {
			return refuse("%s is bound, so it is altered by a mid-term change: loadline change %[1]s FILE --on DATE", number)
		}
		latest, _ := w.latest() // A file can take the place of a revision that is damaged, or was never saved.
		if err := w.undoesNoRevision(file, latest.Quote); err != nil && !asked.Force {
			return err
		}
		// A lenient rating would drop the fields that do not apply, which may be slips for ones that do.
		v := s.Record(arriving(file, latest.Quote), rating.EditionFor(file, library, s.Now()), false)
		return w.saveVersion(v, asked.Note, "", false)
	})
}

// arriving makes a quote from a file ready to follow a saved one or, if that is nil, to be new. The saved one's
// approvals and questions go with it, and nobody at this desk vouches for an approval that only the file has.
func arriving(file, follows *quote.Value) *quote.Value {
	file = file.With("stamp", nil)
	for _, list := range []string{"approvals", "referrals"} {
		if had := follows.Field(list).Items(); len(had) > 0 {
			others := slices.DeleteFunc(slices.Clone(file.Field(list).Items()), func(row *quote.Value) bool {
				// What the desk has since noted on an approval does not make the file's copy a second one.
				unmarked := func(a *quote.Value) *quote.Value {
					return a.With("imported", nil).With("insured", nil).With("terms", nil)
				}
				return slices.ContainsFunc(had, func(held *quote.Value) bool { return unmarked(held).Equal(unmarked(row)) })
			})
			file = file.With(list, quote.List(slices.Concat(had, others)...))
		}
	}
	file = approvals.MarkImported(file, follows)
	if follows == nil {
		return file
	}
	return compare.Revised(follows, file)
}

// reworked saves an edit of a quote's latest revision, on the tables that it was saved with.
func (s *Service) reworked(
	who Person, number Number, verb string, save func(w *writer, latest Version, basis Basis) error,
) (Record, error) {
	library, err := s.Library()
	if err != nil {
		return Record{}, err
	}
	return s.write(who, number, func(w *writer) error {
		switch status := w.quote.Status; status {
		case Declined, Lost:
			return refuse("%s is %s, so it cannot be %s; reopen it first", number, strings.ToLower(string(status)), verb)
		case Bound, Cancelled:
			return refuse("%s is %s, and only a quote that is still open can be %s", number, strings.ToLower(string(status)), verb)
		}
		latest, err := w.latest()
		if err != nil {
			return err
		}
		return save(w, latest, s.BasisOf(&Quote{Record: w.quote, Version: latest}, library))
	})
}

// Finalize saves a quote as final, unless it is so already. The refusal of one that is not ready is Unfinished.
// An indication is rated again first, once the company has set the factors that it lacked.
func (s *Service) Finalize(who Person, number Number) (q Record, cautions []string, err error) {
	var final *quote.Value
	q, err = s.reworked(who, number, "finalized", func(w *writer, latest Version, basis Basis) error {
		final = latest.Quote
		if firm, is := s.firmedUp(latest, basis); is {
			cautions = append([]string{"It was an indication, at " + text.Dollars(latest.Result.Premium) +
				", and is now rated on the company's factors. Send the broker the new letter."}, basis.Pin(nil, nil).FinalCautions(firm)...)
			return w.saveVersion(firm, "Rated on the company's factors", "", true)
		}
		v := s.Record(latest.Quote, basis.Pinned, false)
		cautions = basis.FinalCautions(v)
		if w.quote.Status == Quoted {
			return nil
		}
		return w.saveVersion(v, "", kindFinal, true)
	})
	if err == nil && q.RenewalOf != 0 {
		removals, _ := s.Removals(q.RenewalOf) // It is final by now, whether or not the expiring policy can be read.
		cautions = append(cautions, BroughtBackCautions(removals.BroughtBack(final))...)
	}
	return q, cautions, err
}

// FinalCautions are what someone who finalizes a version should know.
func (b Basis) FinalCautions(v Version) (cautions []string) {
	if v.Result.Indication {
		cautions = append(cautions,
			"An AAIS factor is not set, so the letter will say that it is an indication only, and it cannot be bound.")
	}
	if b.Newer(v.Quote) != nil {
		cautions = append(cautions, "It stays on the tables that it was saved with, though newer ones apply.")
	}
	return append(cautions, unsureCautions(v)...)
}
