package widget

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/viewport"
)

// A Pager scrolls through something to read. Its viewport keeps the place and is given only blank lines,
// so that the real ones keep their clicks, and those of a long document are set only as they come into sight.
type Pager struct{ port viewport.Model }

// Window returns the lines to show, of so many.
func (p *Pager) Window(count, height int) (from, to int) {
	p.port.Height = max(1, height)
	if max(1, count) != p.port.TotalLineCount() {
		p.port.SetContent(strings.Repeat("\n", max(0, count-1)))
	}
	p.Scroll(0)
	return p.port.YOffset, min(count, p.port.YOffset+p.port.Height)
}

// View returns exactly so many of the lines.
func (p *Pager) View(lines []Line, height int) []Line {
	from, to := p.Window(len(lines), height)
	return Fill(lines[from:to], height)
}

// Scroll moves by some lines.
func (p *Pager) Scroll(by int) { p.port.SetYOffset(p.port.YOffset + by) }

// Actions are the keys that scroll.
func (p *Pager) Actions() []Action {
	actions := moves("scroll", max(1, p.port.Height-1), p.port.TotalLineCount(), p.Scroll)
	if p.port.TotalLineCount() > p.port.Height {
		actions[0] = actions[0].Foot("")
	}
	return actions
}

// Rule is a line across that says how much is left to read.
func (p *Pager) Rule(width int) Line {
	if p.port.AtBottom() {
		return Rule(width)
	}
	return NotedRule(fmt.Sprintf("↓ %d more", p.port.TotalLineCount()-p.port.YOffset-p.port.Height), width)
}
