// Package documents is the screen that shows the papers of a quote or a policy, and saves or copies them.
package documents

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/outgoing"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// screen previews a quote's documents and its policy's, a tab for each kind, and exports them.
type screen struct {
	shell.Base
	source document.DeskSource
	// all are the documents that apply. Each tab shows one of those of its kind.
	all  []document.Request
	tabs []documentTab
	at   int
}

// A documentTab is composed when it is first turned to.
type documentTab struct {
	request document.Request
	made    *document.Document
	lines   []string
	pager   widget.Pager
}

const documentWidth = 80

// Open opens on a quote's letter, or on the document of a policy's newest entry.
func Open(a *shell.App, s *store.Quote) { OpenAtEntry(a, s, len(s.Ledger)) }

// OpenAtEntry opens on the document that goes with an entry of the ledger.
func OpenAtEntry(a *shell.App, s *store.Quote, entry int) {
	if s.Revisions == 0 {
		a.Open.Editor(s, shell.Editor.Export)
		return
	}
	revision := 0
	if s.Latest.N < s.Revisions {
		revision = s.Latest.N // The later ones are damaged.
	}
	Show(a, entry, func() (document.DeskSource, error) { return document.OfRevision(a.Desk, a.Who, s.Number, revision) })
	if s.Unsaved {
		a.Say(fmt.Sprintf("This is revision %d. The quote also has unsaved changes, which are not in it.", s.Latest.N))
	} else if index.Closed(s.Status) && !s.IsPolicy() {
		a.Say(fmt.Sprintf("This quote is %s. Its letter reads as it did when revision %d was saved.", s.Status, s.Latest.N))
	}
}

// Hint ends the remark on a new entry, whose document the key e now opens on.
func Hint(kind document.Kind) string {
	if kind == document.Cancellation {
		return "; e: its notice"
	}
	return "; e: its " + string(kind)
}

// Show opens on an entry's document, or with entry 0 on the letter.
func Show(a *shell.App, entry int, read func() (document.DeskSource, error)) {
	shell.Await(a, func() (*screen, error) {
		source, err := read()
		if err != nil {
			return nil, err
		}
		p := &screen{Base: shell.Base{App: a}, source: source, all: source.Available()}
		// A tab starts on the entry's own document, or else on the last of its kind.
		own := source.ForEntry(entry)
		for _, request := range slices.Concat(p.all, own) {
			if at := p.tabOf(request.Kind); at < 0 {
				p.tabs = append(p.tabs, documentTab{request: request})
			} else if request.Entry > 0 && request.Interest == "" {
				p.tabs[at].request = request
			}
		}
		if len(own) > 0 {
			p.at = p.tabOf(own[0].Kind)
		}
		p.tabs[p.at], err = p.compose(p.tabs[p.at].request)
		return p, err
	}, func(p *screen) { a.Push(p) })
}

func (p *screen) tabOf(kind document.Kind) int {
	return slices.IndexFunc(p.tabs, func(t documentTab) bool { return t.request.Kind == kind })
}

func (p *screen) compose(request document.Request) (documentTab, error) {
	made, err := document.Compose(p.source.Source, request)
	if err != nil {
		return documentTab{}, err
	}
	return documentTab{request: made.Request, made: made, lines: strings.Split(strings.TrimSuffix(made.Text(), "\n"), "\n")}, nil
}

func (p *screen) show(request document.Request, shown func(), failed func(error)) {
	shell.AwaitOr(p.App, func() (documentTab, error) { return p.compose(request) }, func(tab documentTab) {
		p.at = p.tabOf(request.Kind)
		p.tabs[p.at] = tab
		shown()
	}, failed)
}

func (p *screen) turnTo(at int) {
	if p.tabs[at].made != nil {
		p.at = at
		return
	}
	// The turn is made even to one that fails, so that those beyond it can be reached.
	p.show(p.tabs[at].request, func() {}, func(err error) { p.at = at; p.Refuse(err) })
}

func (p *screen) Actions() []widget.Action {
	tab, count := &p.tabs[p.at], len(p.tabs)
	name, next := string(tab.request.Kind), (p.at+1)%count
	actions := []widget.Action{
		widget.Key("tab right", "the next document", func() { p.turnTo(next) }).Foot(string(p.tabs[next].request.Kind)),
		widget.Key("shift+tab left", "", func() { p.turnTo((p.at + count - 1) % count) }),
	}
	if tab.made != nil {
		actions = append(actions,
			widget.Key("m", "save an e-mail that carries the "+name+", ready to send", p.saveReply).Foot("e-mail"),
			widget.Key("p", "save the "+name+" as a PDF", p.savePDF).Foot("PDF"),
			widget.Key("s ctrl+s", "save the "+name+" as text", p.saveText).Foot("save text"),
			widget.Key("c", "copy the "+name+" to the clipboard", p.copy).Foot("copy"))
	}
	if tab.request.Kind == document.Worksheet {
		actions = append(actions, widget.Key("x", "save the worksheet for Excel, with live formulas", p.saveWorkbook).Foot("Excel"))
	}
	if tab.request.Kind.Dated() {
		actions = append(actions, widget.Key("d", "as of another day", p.askDay).Foot("day"))
	}
	if next, found := p.nextCopy(); found {
		show := func() { p.show(next, func() {}, p.Refuse) }
		actions = append(actions, widget.Key("i", "the next interest's own copy", show).Foot("next copy"))
	}
	if p.source.Policy != nil {
		actions = append(actions, widget.Key("o", "another document: of any entry, or for any interest", p.pickOther).Foot("others"))
	}
	return slices.Concat(actions, []widget.Action{p.Back(p)}, tab.pager.Actions())
}

// nextCopy goes round the documents that differ from the one shown only in whom they are for.
func (p *screen) nextCopy() (next document.Request, found bool) {
	shown := p.tabs[p.at].request
	isOther := func(r document.Request) bool { return r.Kind != shown.Kind || r.Entry != shown.Entry }
	copies := slices.DeleteFunc(slices.Clone(p.all), isOther)
	if len(copies) < 2 {
		return next, false
	}
	at := slices.IndexFunc(copies, func(r document.Request) bool { return r.Interest == shown.Interest })
	return copies[(at+1)%len(copies)], true
}

func (p *screen) pickOther() {
	items := make([]widget.Item, len(p.all))
	for i, request := range p.all {
		items[i].Label, items[i].Detail = p.source.Describe(request)
	}
	shown := p.tabs[p.at].request
	shown.On = ""
	p.Pick("Which document?", items, func(i int) { p.show(p.all[i], func() {}, p.Refuse) }).Picker.At = max(0, slices.Index(p.all, shown))
}

func (p *screen) askDay() {
	request := p.tabs[p.at].request
	asked := p.NewPrompt("The "+string(request.Kind)+" as of another day", "", "show it")
	day := asked.Field("As of", widget.NewInput(""))
	asked.Harmless = true
	asked.Submit = func() {
		on, err := text.ReadDate(day.Text())
		if err != nil {
			asked.Fail(err)
			return
		}
		request.On = on
		p.show(request, asked.Finish, asked.Fail)
	}
}

func (p *screen) title() string {
	source := p.source
	switch {
	case source.Policy != nil && source.Policy.Number != "":
		return source.Policy.Number + " · " + source.Number
	case source.Revision > 0:
		return source.Number + ", revision " + strconv.Itoa(source.Revision)
	case source.Number != "":
		return source.Number + " unsaved"
	}
	return "New quote"
}

func (p *screen) View(width, height int) []widget.Line {
	tab := &p.tabs[p.at]
	names := make([]string, len(p.tabs))
	for i := range p.tabs {
		names[i], _ = p.source.Describe(p.tabs[i].request)
	}
	from, to := tab.pager.Window(len(tab.lines), height-4)
	title := widget.Join(widget.Strong.Of(p.title()), widget.Plain.Of(" · "+show.Insured(p.source.Quote.Insured())))
	return slices.Concat(
		[]widget.Line{shell.Titled(title, nil, width), widget.Named(names, p.at, width, p.turnTo), widget.Rule(width)},
		widget.Fill(centred(strings.Join(tab.lines[from:to], "\n"), width), height-4), []widget.Line{tab.pager.Rule(width)})
}

// centred sets a document's lines in the middle of the window.
func centred(text string, width int) (lines []widget.Line) {
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		lines = append(lines, widget.Join(widget.Gap((width-documentWidth)/2), widget.Plain.Of(line)))
	}
	return lines
}

func (p *screen) current() (made *document.Document, name string) {
	tab := &p.tabs[p.at]
	return tab.made, string(tab.request.Kind)
}

func (p *screen) saveText() {
	made, name := p.current()
	contents := func() ([]byte, error) { return []byte(made.Text()), nil }
	filepicker.Save(p.App, "Save the "+name+" as text", "", made.FileName+".txt", contents, func(string) {})
}

func (p *screen) savePDF() {
	made, name := p.current()
	warning := text.Capitalized(made.PDFWarning())
	filepicker.Save(p.App, "Save the "+name+" as a PDF", warning, made.FileName+".pdf", made.PDF, func(string) {})
}

func (p *screen) saveReply() {
	made, name := p.current()
	address := func() (outgoing.Reply, error) { return outgoing.ReplyWith(p.Desk, p.Who, p.source, made), nil }
	shell.Await(p.App, address, func(reply outgoing.Reply) {
		intro := "Subject: " + reply.Subject + "\n\nOpen the file to send it from your mail program. Loadline sends nothing."
		if reply.To.Email != "" {
			intro = "To: " + strings.TrimSpace(reply.To.Name+" <"+reply.To.Email+">") + "\n" + intro
		}
		contents := func() ([]byte, error) { return reply.EML(p.Desk.Now()) }
		title := "Save an e-mail with the " + name
		filepicker.Save(p.App, title, shell.Paragraphs(intro, reply.Cautions), made.FileName+".eml", contents, func(string) {})
	})
}

func (p *screen) saveWorkbook() {
	made, _ := p.current()
	var warning string
	filepicker.Save(p.App, "Save the worksheet for Excel", "", made.FileName+".xlsx", func() (file []byte, err error) {
		file, warning, err = document.Workbook(p.source.Source)
		return file, err
	}, func(path string) {
		if warning != "" {
			p.Ask("Wrote "+path, shell.Saying(warning))
		}
	})
}

func (p *screen) copy() {
	made, name := p.current()
	shell.Await(p.App, func() (bool, error) { return p.Clipboard.Copy(made.Text()), nil }, func(sure bool) {
		if sure {
			p.Done("The " + name + " is on the clipboard")
		} else {
			p.Say("The " + name + " was sent to your terminal's clipboard. If it does not paste, s saves it as a file.")
		}
	})
}
