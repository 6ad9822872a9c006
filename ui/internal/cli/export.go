package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/outgoing"
)

// The kinds of export that are no single document.
const asQuoteFile, asPolicyFile, asExaminersFile = "json", "policy", "file"

type exportFlags struct {
	revision, entry      int
	as, interest, output string
	format               string
	on                   dateFlag
	force, all           bool
}

var exportFormats = []string{"text", "pdf", "xlsx", "eml"}

// wants reports whether a format is asked for, by --format or else by the file's name.
func (f *exportFlags) wants(format string) bool {
	return strings.EqualFold(cmp.Or(f.format, strings.TrimPrefix(filepath.Ext(f.output), ".")), format)
}

func exportKinds() (kinds []string) {
	for _, kind := range document.Kinds() {
		kinds = append(kinds, string(kind))
	}
	return append(kinds, asQuoteFile, asPolicyFile, asExaminersFile)
}

func (a *app) exportCommand() *cobra.Command {
	var f exportFlags
	command := &cobra.Command{
		Use:   "export ID|--all",
		Short: "Write a document of a quote or its policy, its quote file, or the whole desk",
		Long: `Writes a document from what was saved: as text, or as PDF if the file's name
ends in .pdf. If it ends in .eml, it is an unsent reply to the broker that carries
the PDF. The kinds for --as are:

  letter        the offer to the broker (the default)
  worksheet     the rating, for the file; with live formulas if it ends in .xlsx
  questions     what the broker must still tell us
  referral      for home office: the risk, the price and each point to approve
  binder        proof of the policy as bound, until it is issued
  declarations  the policy as of a day; for a renewal, the renewal certificate
  cancellation  the notice of a cancellation or a reinstatement; with --interest, its copy
  endorsement   a change, an extension, a report or a void
  invoice       what any entry bills, with the commission
  evidence      for a lender: its own items, limits and clause
  ledger        every entry, with its arithmetic
  loss-run      the claims of the policy, and of those that it renews
  json          the quote file; of a policy its last version, or that of --on
  policy        the policy file, which import reads back
  file          for an examiner, a zip of the attachments, each revision's
                worksheet, the approvals and every paper

With --all it writes the whole desk, a quote on each line, which import takes back
under the same numbers. From a damaged desk it writes all that is sound.`,
		Example: `  loadline export Q-000142
  loadline export 142 -o ridge.pdf
  loadline export 142 --as questions -o reply.eml
  loadline export --all -o everything.jsonl
  loadline export 142 --revision 2 --as worksheet
  loadline export IM-000007 --as endorsement --entry 3 -o change.pdf
  loadline export IM-000007 --as evidence --interest "First Bank"`,
		Args: func(command *cobra.Command, args []string) error {
			if f.all {
				return takesAll(command, args)
			}
			return takes("ID")(command, args)
		},
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	command.PreRunE = func(*cobra.Command, []string) error { return f.check(command.Flags().Changed) }
	command.RunE = a.onDesk(func(desk *store.Service, args []string) error {
		if f.all {
			return a.exportAll(desk, f)
		}
		number, err := desk.Find(args[0])
		if err != nil {
			return err
		}
		return a.export(desk, number, f)
	})
	flags := command.Flags()
	flags.BoolVar(&f.all, "all", false, "write the whole desk, as JSON Lines")
	flags.IntVar(&f.revision, "revision", 0, "export revision `N` and not the latest")
	flags.StringVar(&f.as, "as", string(document.Letter), "the `KIND` of document")
	flags.IntVar(&f.entry, "entry", 0, "of the ledger's entry `N`, and not the latest that has one")
	flags.Var(&f.on, "on", "as of this day, and not today")
	flags.StringVar(&f.interest, "interest", "", "the `NAME` that evidence, or a copy of a cancellation, is for")
	flags.StringVarP(&f.output, "output", "o", "", "write to `FILE`, as PDF if it ends in .pdf and as e-mail if in .eml")
	flags.StringVar(&f.format, "format", "", "the `FORMAT`, where no file's name gives it: text, pdf, xlsx or eml")
	completeWith(command, "format", exportFormats...)
	flags.BoolVar(&f.force, "force", false, "replace the file if it is already there")
	completeWith(command, "as", exportKinds()...)
	for _, flag := range []string{"entry", "on", "interest"} {
		completeWith(command, flag)
	}
	return command
}

// check refuses a flag that the kind would ignore, since the export would then not be what was meant.
func (f *exportFlags) check(given func(flag string) bool) error {
	f.as = strings.ToLower(f.as)
	kind := document.Kind(f.as)
	isDocument := slices.Contains(document.Kinds(), kind)
	switch {
	case !slices.Contains(exportKinds(), f.as):
		return usagef("--as is %q; it may be %s", f.as, strings.Join(exportKinds(), ", "))
	case given("revision") && f.revision < 1:
		return usagef("--revision is %d; revisions count from 1", f.revision)
	case given("revision") && !kind.OfQuote() && f.as != asQuoteFile:
		return usagef("--revision goes with letter, worksheet, questions, referral or json; the %s is not of one revision", f.as)
	case given("entry") && f.entry < 1:
		return usagef("--entry is %d; entries count from 1, which is the binding", f.entry)
	case given("entry") && !kind.OfEntry():
		return usagef("--entry goes with endorsement, cancellation or invoice, and not with %s", f.as)
	case given("on") && !kind.Dated() && f.as != asQuoteFile:
		return usagef("--on goes with declarations, evidence or json, and not with %s", f.as)
	case given("on") && given("revision"):
		return usagef("--on names a version of a policy, and --revision a saved quote; give one of them")
	case given("interest") && kind != document.Evidence && kind != document.Cancellation:
		return usagef("--interest goes with --as evidence or cancellation, and not with %s", f.as)
	case given("format") && !slices.ContainsFunc(exportFormats, f.wants):
		return usagef("--format is %q; it may be %s", f.format, strings.Join(exportFormats, ", "))
	case given("format") && f.wants("xlsx") && kind != document.Worksheet:
		return usagef("--format xlsx goes with --as worksheet, and not with %s", f.as)
	case f.wants("pdf") && !isDocument:
		return usagef("only a document comes as PDF; give the %s a name that does not end in .pdf", f.as)
	case f.wants("eml") && !isDocument:
		return usagef("only a document goes in an e-mail; give the %s a name that does not end in .eml", f.as)
	case f.as == asExaminersFile && given("format"):
		return usagef("--as file is always a zip, and takes no --format")
	case f.as != asExaminersFile && f.wants("zip"):
		return usagef("only the examiner's file comes as a zip; add --as file, or give the %s another name", f.as)
	}
	return nil
}

func (a *app) export(desk *store.Service, number store.Number, f exportFlags) error {
	to := destination{path: f.output, replace: f.force}
	if f.as == asExaminersFile {
		return a.exportExaminersFile(desk, number, to)
	}
	data, err := a.exported(desk, number, f)
	if err != nil {
		return err
	}
	if f.wants("pdf") || f.wants("xlsx") {
		to.binary = strings.ToLower(f.format)
	}
	return a.deliver(desk, to, "Wrote "+f.output+", as "+f.as+".", data)
}

func (a *app) exportExaminersFile(desk *store.Service, number store.Number, to destination) error {
	var lacking []string
	to.binary = "zip"
	news := func() string { return "Wrote " + to.path + ", the examiner's file." }
	err := a.deliverStream(desk, to, news, func(out io.Writer) (err error) {
		lacking, err = outgoing.WriteFile(desk, a.who, number, out)
		return err
	})
	a.warn(lacking)
	if err == nil && len(lacking) > 0 {
		return fmt.Errorf("the file was written, but lacks %s", text.Counted(len(lacking), "part"))
	}
	return err
}

func (a *app) exported(desk *store.Service, number store.Number, f exportFlags) ([]byte, error) {
	if f.as == asQuoteFile {
		inputs, err := desk.StampedFile(a.who, number, f.revision, f.on.Date)
		return quoteLine(inputs), err
	}
	if f.as == asPolicyFile {
		file, err := desk.PolicyFile(a.who, number)
		return append(file, '\n'), err
	}
	source, err := document.OfRevision(desk, a.who, number, f.revision)
	if errors.Is(err, document.ErrNeverSaved) {
		return nil, fmt.Errorf("%w, or add --as json for what has been typed", err)
	} else if err != nil {
		return nil, err
	}
	kind := document.Kind(f.as)
	if kind == document.Worksheet && f.wants("xlsx") {
		file, warning, err := document.Workbook(source.Source)
		a.sayAny(warning)
		return file, err
	}
	made, err := document.Compose(source.Source, document.Request{Kind: kind, Entry: f.entry, On: f.on.Date, Interest: f.interest})
	if err != nil {
		return nil, err
	}
	if kind == document.Letter && index.Closed(source.Status) {
		a.sayf("%s is %s. Its letter reads as it did when revision %d was saved.", number, source.Status, source.Revision)
	}
	if f.wants("eml") {
		reply := outgoing.ReplyWith(desk, a.who, source, made)
		a.warn(reply.Cautions)
		return reply.EML(desk.Now())
	}
	if f.interest == "" {
		for _, each := range source.Copies(made.Request) {
			a.sayf("%s gets its own copy: add --interest %[1]q", each.Interest)
		}
	}
	if f.wants("pdf") {
		a.sayAny(made.PDFWarning())
		return made.PDF()
	}
	if f.wants("xlsx") {
		a.sayf("Only the worksheet comes as a workbook: the %s is plain text, whatever the file is called.", kind)
	}
	return []byte(made.Text()), nil
}

func (a *app) sayAny(warning string) {
	if warning != "" {
		a.sayf("%s", warning)
	}
}

func quoteLine(inputs []byte) []byte { return append(escapeControls(inputs), '\n') }
