package list

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"loadline/store"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// A wide window previews the chosen quote. What its row knows shows at once, and the rest once the cursor has come to rest.

// previewPause is longer than the time between the keys of an arrow that is held down or tapped quickly.
const previewPause = 150 * time.Millisecond

// mostOpenPoints keeps a long checklist from filling the pane.
const mostOpenPoints = 4

// previewed is the last quote that was read for the pane.
type previewed struct {
	row     *store.Summary
	reading bool
	// quote is nil if it could not be read, which opening it will explain.
	quote *store.Quote
}

func (p *previewed) isOf(row *store.Summary) bool {
	return p.row != nil && p.row.Number == row.Number && p.row.Seq == row.Seq
}

func (l *screen) readPreview(row *store.Summary) {
	if l.preview.reading || l.preview.isOf(row) {
		return
	}
	l.preview.reading = true
	desk, who := l.Desk, l.Who
	l.After(previewPause, func() {
		if l.selected() != row || l.Top() != shell.Screen(l) {
			l.preview.reading = false
			return
		}
		shell.Later(l.App, func() (*store.Quote, error) {
			s, err := desk.Read(who, row.Number)
			if err != nil {
				return nil, err
			}
			s.Version = s.VersionOn(text.DateOf(desk.Now()))
			return s, nil
		}, func(s *store.Quote, _ error) { l.preview = previewed{row: row, quote: s} })
	})
}

func (l *screen) paneLines(row *store.Summary, width, height int) []widget.Line {
	if l.Top() == shell.Screen(l) {
		l.readPreview(row)
	}
	lines := l.summaryLines(row, width)
	s := l.preview.quote
	if !l.preview.isOf(row) || s == nil || s.Version.Result == nil {
		return slices.Concat(lines, []widget.Line{nil}, widget.Strong.Wrap(strings.Join(row.Classes, "\n"), width))
	}
	result := s.Version.Result
	return slices.Concat(lines, show.Cover(result, width), show.Section("Still open", openLines(s, width), width),
		show.Section("Ledger", ledgerLines(s, width), width), show.Schedules(result, width, height))
}

func (l *screen) summaryLines(row *store.Summary, width int) []widget.Line {
	lines := widget.AtMost(widget.Strong.Wrap(show.Insured(row.Insured), width), 2, width)
	name := widget.Join(widget.Plain.Of(row.ID()+" · "), show.Status(row.Status))
	lines = append(lines, widget.Spread(name, show.Premium(index.Amount(row)).In(widget.Strong), width))
	for _, need := range l.agenda.Needs(row) {
		lines = append(lines, widget.Warning.Wrap("! "+text.Capitalized(need.String()), width)...)
	}
	if row.Unsaved {
		lines = append(lines, widget.Warning.Of("* Has an unsaved draft"))
	}
	fact := func(applies bool, label, value string) {
		if applies {
			lines = append(lines, show.Fact(label, value, width)...)
		}
	}
	fact(true, "Producer", row.Producer)
	fact(row.Effective != "" && row.Expiration != "", "Term", row.Effective.InWords()+" to "+index.Ends(row).InWords())
	fact(index.Lapses(row) != "", "Offered until", index.Lapses(row).InWords())
	fact(row.Policy != "", "Quoted as", row.Number.String())
	fact(row.RenewedBy != 0, "Renewed as", row.RenewedBy.String())
	fact(row.Revisions > 0, "Revision", strconv.Itoa(row.Revisions))
	fact(true, "Changed", l.Ago(row.Changed))
	return lines
}

func openLines(s *store.Quote, width int) (lines []widget.Line) {
	if !index.IsOpen(&s.Summary) {
		return nil
	}
	open := s.Version.Result.Checklist()
	for _, point := range open[:min(len(open), mostOpenPoints)] {
		lines = append(lines, widget.Hang(widget.Warning.Of("· "), widget.AtMost(widget.Plain.Wrap(point.Message, width-2), 3, width-2))...)
	}
	if more := len(open) - mostOpenPoints; more > 0 {
		lines = append(lines, widget.Dim.Of("  and "+text.Counted(more, "other")))
	}
	return lines
}

// ledgerLines are a policy's last few entries.
func ledgerLines(s *store.Quote, width int) (lines []widget.Line) {
	if s.Account == nil {
		return nil
	}
	for _, line := range s.Account.Lines[max(0, len(s.Account.Lines)-5):] {
		entry := widget.Join(widget.Dim.Of(line.On.Format("1/2/06")).Fit(10), widget.Plain.Of(line.Name()))
		lines = append(lines, widget.Spread(entry, widget.Plain.Of(text.Dollars(line.Due)), width))
	}
	return lines
}
