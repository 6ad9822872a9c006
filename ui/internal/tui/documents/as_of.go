package documents

import (
	"slices"
	"strings"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// policyAsOf shows the version that stands on a day.
type policyAsOf struct {
	shell.Base
	title  string
	texts  [2][]string
	pagers [2]widget.Pager
	at     int
}

var asOfKinds = [...]document.Kind{document.Declarations, document.Worksheet}

// OpenAsOf shows the declarations and the worksheet of a policy as it stands on a day.
func OpenAsOf(a *shell.App, s *store.Quote, day text.Date) {
	shell.Await(a, func() (*policyAsOf, error) {
		shown := &policyAsOf{Base: shell.Base{App: a}, title: s.ID() + " as of " + day.InWords()}
		source := document.OfPolicyOn(a.Desk, s, day)
		for i := range asOfKinds {
			made, unmade := document.Compose(source.Source, document.Request{Kind: asOfKinds[i], On: day})
			if unmade != nil {
				shown.texts[i] = []string{shell.Sentence(unmade)}
			} else {
				shown.texts[i] = strings.Split(strings.TrimSuffix(made.Text(), "\n"), "\n")
			}
		}
		return shown, nil
	}, func(shown *policyAsOf) { a.Push(shown) })
}

func (p *policyAsOf) Actions() []widget.Action {
	turn := widget.Key("tab shift+tab left right", "the declarations or the worksheet", func() { p.at = 1 - p.at })
	turn = turn.As("tab").Foot(string(asOfKinds[1-p.at]))
	return append([]widget.Action{turn, p.Back(p)}, p.pagers[p.at].Actions()...)
}

func (p *policyAsOf) View(width, height int) []widget.Line {
	pager := &p.pagers[p.at]
	from, to := pager.Window(len(p.texts[p.at]), height-4)
	return slices.Concat(
		[]widget.Line{
			shell.Titled(widget.Strong.Of(p.title), nil, width),
			widget.Named([]string{"Declarations", "Worksheet"}, p.at, width, func(i int) { p.at = i }), widget.Rule(width),
		},
		widget.Fill(centred(strings.Join(p.texts[p.at][from:to], "\n"), width), height-4), []widget.Line{pager.Rule(width)})
}
