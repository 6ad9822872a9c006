package policy

import (
	"slices"

	"loadline/rating"
	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// standing is the policy as it stands today, which a wide window shows beside the tabs.
type standing struct {
	// of is the reading of the policy that was last sent to be rated.
	of     *store.Quote
	result *rating.Result
}

func (p *screen) paneLines(width, height int) []widget.Line {
	s, today := p.saved, text.DateOf(p.Desk.Now())
	if p.standing.of != s {
		p.standing.of = s
		shell.Later(p.App, func() (*rating.Result, error) { return s.VersionOn(today).Result, nil }, func(result *rating.Result, _ error) {
			if p.standing.of == s {
				p.standing.result = result
			}
		})
	}
	title := "In force today"
	switch {
	case today >= index.Ends(&s.Summary):
		title = "As it ended"
	case today < s.Effective:
		title = "As it starts, on " + s.Effective.InWords()
	}
	lines := slices.Concat([]widget.Line{widget.Strong.Of(title)}, show.Fact("Producer", s.Producer, width))
	if s.RenewedBy != 0 {
		lines = append(lines, show.Fact("Renewed as", s.RenewedBy.String(), width)...)
	}
	result := p.standing.result
	if result == nil {
		return lines
	}
	return slices.Concat(lines, show.Fact("State", result.Terms.State, width),
		show.Fact("Terrorism coverage", text.Capitalized(result.Terms.Terrorism), width),
		show.Cover(result, width), show.Schedules(result, width, height))
}
