package cli

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/intake/facts"
	"loadline/ui/internal/intake/mail"
	"loadline/ui/internal/intake/submission"
)

func (a *app) intakeCommand() *cobra.Command {
	var (
		class         string
		asJSON, enter bool
	)
	command := &cobra.Command{
		Use:   "intake FILE...",
		Short: "Read a broker's e-mail and its attachments into a quote",
		Long: `Reads an e-mail (.eml or Outlook's .msg), a zip or loose files, and gives each fact
with the words that it came from, each conflict, and what each attachment was
taken for. What is not certain is left empty.

Only --enter saves. It makes a draft, keeps the files with it, and prints its number.`,
		Example: `  loadline intake submission.eml
  loadline intake submission.msg --class contractors-equipment --enter
  loadline intake application.pdf fleet.xlsx losses.pdf --json`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("intake needs a FILE: an e-mail, a zip or an attachment")
			}
			return nil
		},
		RunE: a.runs(func(paths []string) error {
			desk, err := a.service()
			if err != nil {
				return err
			}
			read, err := a.readSubmission(desk, paths, strings.ToLower(class))
			switch {
			case err != nil:
				return err
			case enter:
				return a.enterSubmission(desk, read, asJSON)
			case asJSON:
				err = printJSON(a, read)
			default:
				err = a.print(read.text())
			}
			a.sayWarnings(read)
			return err
		}),
	}
	flags := command.Flags()
	flags.StringVar(&class, "class", "", "the `CLASS` of the quote, in place of the suggested one")
	flags.BoolVar(&asJSON, "json", false, "write the quote, and where each fact came from, as JSON")
	flags.BoolVar(&enter, "enter", false, "save it as a draft, with its files, and print its number")
	return command
}

type (
	submissionRead struct {
		// ID is set once it is entered.
		ID        string           `json:"id,omitempty"`
		Quote     json.RawMessage  `json:"quote"`
		Found     []factFound      `json:"found"`
		Conflicts []factConflict   `json:"conflicts"`
		Files     []fileIdentified `json:"files"`
		Warnings  []string         `json:"warnings"`

		quote *quote.Value
		kept  []store.File
	}
	factFound struct {
		Field  string `json:"field,omitempty"`
		Value  string `json:"value"`
		Source string `json:"source"`

		label, shown string
	}
	factConflict struct {
		Field  string      `json:"field"`
		Values []factFound `json:"values"`
	}
	fileIdentified struct {
		Name string          `json:"name"`
		Kind submission.Kind `json:"kind"`

		holds string
	}
)

func (a *app) readSubmission(desk *store.Service, paths []string, class string) (*submissionRead, error) {
	library, err := a.library()
	if err != nil {
		return nil, err
	}
	classes := rating.Classes(library.From(text.DateOf(a.Now()))...)
	var ids []string
	for _, each := range classes {
		ids = append(ids, each.ID)
	}
	if class != "" && !slices.Contains(ids, class) {
		return nil, usagef("--class is %q; it may be %s", class, text.Either(ids))
	}
	given, err := a.loadSubmission(paths)
	if err != nil {
		return nil, err
	}
	listing, err := desk.List()
	if err != nil {
		return nil, err
	}
	progress := func(doing string) { a.sayf("%s.", doing) }
	s, err := submission.Read(given, submission.Desk{Listing: listing, Classes: classes, Progress: progress})
	if err != nil {
		return nil, err
	}
	company, err := desk.Machines()
	if err != nil {
		return nil, err
	}
	read := &submissionRead{Found: []factFound{}, Conflicts: []factConflict{}, Files: []fileIdentified{}, kept: s.Kept()}
	if class == "" && s.Class != "" {
		class = s.Class
		read.Found = append(read.Found, factFound{"class", class, "suggested by " + s.ClassSource, "Class", class})
	}
	q, unplaced := submission.Start(class, s.Settled(), library, a.Now())
	request := rating.Request{Tables: rating.EditionFor(q, library, a.Now()), Today: a.Now()}
	lists := s.WithLists(q, request, company)
	read.quote, read.Quote = lists.Quote, lists.Quote.JSON()
	read.Warnings = append([]string{}, slices.Concat(s.Warnings, unplaced, lists.Warnings)...)
	for _, row := range s.Like {
		read.Warnings = append(read.Warnings, index.AlreadyHere(row)+".")
	}
	read.addFacts(s.Facts)
	read.addLists(lists)
	for _, file := range s.Files {
		if file.Within != nil || file.Message == nil {
			read.Files = append(read.Files, fileIdentified{file.Name, file.Kind, file.Holds})
		}
	}
	return read, nil
}

func (a *app) loadSubmission(paths []string) ([]mail.File, error) {
	named := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == standardInput })
	given, err := submission.Load(a.Files, named)
	if err != nil || len(named) == len(paths) {
		return given, err
	}
	in, err := a.open(standardInput)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(in, mail.MaxFileSize+1))
	return append(given, mail.File{Name: in.name, Data: data}), err
}

func (r *submissionRead) addFacts(all []facts.Fact) {
	for _, fact := range all {
		field := string(fact.Field)
		if fact.Field == facts.Lender {
			field = submission.Path(fact.Field)
		}
		var values []factFound
		for _, found := range fact.Values {
			values = append(values, factFound{
				"", found.Value, found.Source(), submission.Label(fact.Field), submission.Shown(fact.Field, found.Value),
			})
		}
		if fact.IsConflict() {
			r.Conflicts = append(r.Conflicts, factConflict{field, values})
		} else {
			values[0].Field = field
			r.Found = append(r.Found, values[0])
		}
	}
}

func (r *submissionRead) addLists(lists submission.Taken) {
	rows := func(field, label string, files []*submission.File) (found []factFound) {
		for _, file := range files {
			found = append(found, factFound{field, file.Holds, file.Name, label, file.Holds})
		}
		return found
	}
	r.Found = slices.Concat(r.Found, rows("items", "Items", lists.Items), rows("losses", "Losses", lists.Losses))
	if r.Found == nil {
		r.Found = []factFound{}
	}
	if len(lists.Rivals) > 0 {
		r.Conflicts = append(r.Conflicts, factConflict{"items", rows("", "Items", lists.Rivals)})
	}
}

func (r *submissionRead) text() string {
	table := func(found []factFound) string {
		var rows [][]string
		for _, fact := range found {
			rows = append(rows, []string{fact.label, fact.shown, fact.Source})
		}
		return columns("lll", rows)
	}
	parts := []string{"No fact was found.\n"}
	if len(r.Found) > 0 {
		parts[0] = table(r.Found)
	}
	for _, conflict := range r.Conflicts {
		parts = append(parts, "Left empty, since these disagree:\n"+table(conflict.Values))
	}
	if len(r.Files) > 0 {
		rows := [][]string{{"File", "Taken for", "It holds"}}
		for _, file := range r.Files {
			rows = append(rows, []string{file.Name, string(file.Kind), file.holds})
		}
		parts = append(parts, columns("lll", rows))
	}
	return strings.Join(parts, "\n")
}

func (a *app) sayWarnings(read *submissionRead) {
	for _, warning := range read.Warnings {
		a.sayf("Warning: %s", warning)
	}
}

func (a *app) enterSubmission(desk *store.Service, read *submissionRead, asJSON bool) error {
	if read.quote.Coverages()[0].Class() == "" {
		a.sayWarnings(read)
		return errors.New("nothing in it says which class it is for, so it was not saved: give one with --class")
	}
	saved, err := desk.SaveSubmission(a.who, read.quote, read.kept)
	if err != nil {
		return err
	}
	read.ID = saved.Number.String()
	if asJSON {
		err = printJSON(a, read)
	} else {
		err = a.print(read.ID + "\n")
	}
	a.sayWarnings(read)
	if len(read.Found) > 0 && read.Found[0].Field == "class" {
		a.sayf("Its class is %s, as %s.", read.Found[0].Value, read.Found[0].Source)
	}
	for _, conflict := range read.Conflicts {
		var values []string
		for _, value := range conflict.Values {
			values = append(values, value.shown)
		}
		a.sayf("%s is left empty, since the sources disagree: %s.", conflict.Values[0].label, text.Either(values))
	}
	if read.quote.Field("effective") == nil {
		a.sayf("It has no premium until it is given an effective date.")
	}
	return err
}
