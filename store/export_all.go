package store

import (
	"io"
	"strings"

	"loadline/store/internal/db"
)

// Exported is what ExportAll wrote.
type Exported struct {
	Quotes int
	// Damaged has a sentence for each quote of which a part could not be read.
	Damaged []string
}

// ExportAll writes the whole desk, a quote on each line, for ImportAll to take back. Of a damaged desk it writes all that is sound.
// On a team's desk it holds nobody else's drafts.
func (s *Service) ExportAll(who Person, out io.Writer) (exported Exported, err error) {
	if _, err := s.member(who); err != nil {
		return exported, err
	}
	file := db.NewWholeWriter(out)
	err = s.desk.EachWhole(func(w *db.Whole) error {
		row := w.Summary()
		if s.team != nil {
			if row.Revisions == 0 && row.Reviser != who.Login {
				return nil
			}
			w.KeepDraftsOf(who.Login)
		}
		err := file.Write(w)
		exported.Quotes++
		if len(w.Lost()) > 0 {
			exported.Damaged = append(exported.Damaged, row.Title()+" is damaged, and lacks "+strings.Join(w.Lost(), ", ")+".")
		}
		return err
	})
	if err != nil {
		return exported, err
	}
	return exported, file.Flush()
}
