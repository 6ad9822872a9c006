// Package policy is the screen of a bound or cancelled quote: its ledger, timeline and reports, and what is entered in them.
package policy

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating/policy"
	"loadline/store"
	"loadline/store/claims"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/tui/editor"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
	"loadline/ui/internal/tui/workflow"
)

// screen shows a bound or cancelled quote, and services it. Each of its tabs is a table, over what it knows of the chosen row.
type screen struct {
	shell.Base
	saved    *store.Quote
	tabs     []policyTab
	at       int
	cursor   widget.Cursor
	standing standing
	// showClaim is the number of a claim that has just been typed.
	showClaim string
}

// A policyTab is the ledger, the timeline, the reports or the claims.
type policyTab struct {
	name    string
	columns []widget.Column
	rows    int
	// first is the row to start at.
	first int
	row   func(i int) []widget.Line
	// detail says more of a row, under a title.
	detail  func(i, width int) (title string, lines []widget.Line)
	actions func(i int) []widget.Action
}

// Open shows a bound or cancelled quote.
func Open(a *shell.App, s *store.Quote) {
	p := &screen{Base: shell.Base{App: a}}
	p.take(s)
	a.Push(p)
}

func (p *screen) take(s *store.Quote) {
	grown := p.saved == nil || len(s.Ledger) != len(p.saved.Ledger)
	p.saved = s
	p.tabs = []policyTab{p.ledgerTab()}
	if s.Account.Policy != nil {
		p.tabs = append(p.tabs, p.timelineTab())
	}
	if periods := s.Periods(text.DateOf(p.Desk.Now())); len(periods) > 0 {
		p.tabs = append(p.tabs, p.reportsTab(periods))
	}
	if len(s.Claims) > 0 {
		p.tabs = append(p.tabs, p.claimsTab())
	}
	if grown || p.at >= len(p.tabs) {
		p.turnTo(min(p.at, len(p.tabs)-1))
	}
	p.turnToClaim()
}

func (p *screen) turnTo(tab int) { p.at, p.cursor.At = tab, p.tabs[tab].first }

// Showing is the quote that the screen is about.
func (p *screen) Showing() store.Number { return p.saved.Number }

func (p *screen) Shown() { p.Load(p.saved.Number, p.take) }

// Poll follows what another terminal enters.
func (p *screen) Poll() {
	was := p.saved
	shell.Later(p.App, p.Desk.Poll, func(listing *index.Listing, err error) {
		isNewer := func(row *store.Summary) bool { return row.Number == was.Number && row.Seq > was.Seq }
		if err == nil && p.saved == was && p.Top() == p && slices.ContainsFunc(listing.Rows, isNewer) {
			p.Shown()
		}
	})
}

func (p *screen) Actions() []widget.Action {
	s, tab := p.saved, p.tabs[p.at]
	turn := func(by int) func() { return func() { p.turnTo((p.at + by + len(p.tabs)) % len(p.tabs)) } }
	actions := tab.actions(p.cursor.At)
	if s.Account.Policy != nil {
		actions = append(actions, p.transactions()...)
	}
	return slices.Concat(actions, []widget.Action{
		widget.Key("!", "type a claim", func() { p.askClaim(claims.Valuation{}) }).Foot("claim"),
		widget.Key("tab right", "the ledger, the timeline, the reports or the claims", turn(1)),
		widget.Key("shift+tab left", "", turn(-1)), p.Back(p),
	}, workflow.Actions(p.App, &s.Summary)[1:], p.cursor.Actions(tab.rows))
}

func (p *screen) transactions() []widget.Action {
	s := p.saved
	change := widget.Key("m", "make a mid-term change", p.change)
	if s.Status == store.Bound {
		change = change.Foot("change")
	}
	actions := []widget.Action{change}
	if len(s.Periods(text.DateOf(p.Desk.Now()))) > 0 {
		actions = append(actions, widget.Key("v", "enter a report of values", p.report).Foot("report"))
	}
	if s.Status == store.Bound {
		actions = append(actions, widget.Key("x", "cancel the policy, pro rata or flat", p.cancel).Foot("cancel"))
	} else {
		actions = append(actions, widget.Key("i", "reinstate the policy, with no lapse", p.reinstate).Foot("reinstate"))
	}
	extend := widget.Key("+", "extend the term to a later day", func() { p.extend("") })
	if s.MayExtend() == nil {
		extend = extend.Foot("extend")
	}
	actions = append(actions, extend)
	if s.Account.Correction() != "" {
		actions = append(actions, widget.Key("t", "correct the total that an earlier Loadline charged", p.correct))
	}
	return append(actions, widget.Key("d", "the policy as of any day", p.askAsOf).Foot("as of"))
}

func (p *screen) View(width, height int) []widget.Line {
	names := make([]string, len(p.tabs))
	for i := range p.tabs {
		names[i] = p.tabs[i].name
	}
	tabs := widget.Named(names, p.at, width, p.turnTo)
	lines := slices.Concat(p.heading(width), []widget.Line{
		widget.Join(tabs, widget.Dim.Of(p.claimsInBrief()).Right(width-tabs.Width()-1)), widget.Rule(width),
	}, p.banners(width))
	room := height - len(lines)
	if side := show.PaneWidth(width); side > 0 {
		return append(lines, show.WithPane(p.tabLines(width-side-1, room), p.paneLines(side-2, room), width, room)...)
	}
	return append(lines, p.tabLines(width, room)...)
}

// tabLines draws the table of the tab at hand, over what it knows of the chosen row.
func (p *screen) tabLines(width, room int) (lines []widget.Line) {
	tab := p.tabs[p.at]
	title, detail := tab.detail(p.cursor.At, width-2)
	listed := min(tab.rows, max(3, room/2-2, room-len(detail)-2))
	from, to := p.cursor.Window(tab.rows, listed)
	cells := make([][]widget.Line, to-from)
	for i := range cells {
		cells[i] = tab.row(from + i)
	}
	lines = append(lines, widget.Choosable(tab.columns, cells, width, from, p.cursor.At, nil, func(at int) { p.cursor.At = at })...)
	lines = append(lines, widget.TitledRule(title, width))
	return append(lines, widget.Indent(1, shell.Abridged(detail, room-len(lines), "enter shows them all"))...)
}

func (p *screen) heading(width int) []widget.Line {
	s := p.saved
	amount, term := "charged ", s.Effective.InWords()+" to "+s.Expiration.InWords()
	if s.Status == store.Cancelled {
		ended := s.Ended
		if s.Account.Policy != nil {
			ended, _ = s.Account.Policy.Ended()
		}
		amount, term = "earned ", s.Effective.InWords()+", ended "+ended.InWords()
	}
	right := widget.Join(widget.Dim.Of(amount), widget.Strong.Of(text.Dollars(store.Charged(s.Record))))
	name := widget.Strong.Of(s.ID() + " " + show.Insured(s.Insured)).Clip(width - right.Width() - 28)
	return []widget.Line{
		shell.Titled(widget.Join(name, widget.Dim.Of(" · "), show.Status(s.Status)), right, width),
		widget.Dim.Of(" " + term + " · " + strings.Join(s.Classes, ", ") + " · quoted as " + s.Number.String()).Clip(width),
	}
}

func (p *screen) banners(width int) (lines []widget.Line) {
	add := func(text string, do func()) {
		for _, line := range widget.Indent(1, widget.AtMost(widget.Warning.Wrap(text, width-2), 3, width-2)) {
			lines = append(lines, line.OnClick(do))
		}
	}
	s := p.saved
	if s.Account.Fault != nil {
		add("This ledger can be read but not added to: "+s.Account.Fault.Error(), nil)
	}
	if s.ClaimsFault != nil {
		add(shell.Sentence(s.ClaimsFault), nil)
	}
	if correction := s.Account.Correction(); correction != "" {
		add("It "+correction+". t shows the correcting line.", p.correct)
	}
	overdue := slices.DeleteFunc(s.Periods(text.DateOf(p.Desk.Now())), func(period policy.ReportPeriod) bool { return !period.Overdue })
	if len(overdue) == 1 {
		add("The report for "+overdue[0].String()+" is overdue; v enters it.", p.report)
	} else if len(overdue) > 1 {
		add(text.Counted(len(overdue), "report")+" are overdue, from "+overdue[0].String()+"; v enters one.", p.report)
	}
	pending := s.Pending
	if s.OpenReferrals > 0 {
		add(fmt.Sprintf("A %s, referred by %s, waits for approval.", pending.What, pending.By), nil)
	} else if s.SentBack {
		add(fmt.Sprintf("The %s was sent back. %s", pending.What, pending.Answer), nil)
	}
	if s.Draft != nil {
		add("A change has been typed but not entered; m goes back to it.", p.change)
	}
	return lines
}

func (p *screen) change() { editor.OpenChange(p.App, p.saved.Number) }
