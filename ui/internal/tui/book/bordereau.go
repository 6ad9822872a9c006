package book

import (
	"loadline/store/book"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/filepicker"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// askBordereau offers the month at the cursor, or else the last one that is closed.
func (b *screen) askBordereau() {
	now := b.Desk.Now()
	offered := now.AddDate(0, 0, -now.Day()).Format(isoMonth)
	if groups, at := b.chart().groups, b.cursor.At; b.dividedBy().by == book.ByMonth && at > 0 && at < len(groups) {
		offered = groups[at].Name
	}
	p := b.NewPrompt("Bordereau", "Every policy's ledger lines of one month, with terrorism, fees, taxes and commission.", "next")
	typing := p.Field("Month", widget.Offer(monthInWords(offered)))
	p.Harmless, p.Submit = true, func() {
		month, err := text.ReadMonth(typing.Text())
		if err != nil {
			p.Fail(err)
			return
		}
		shell.AwaitOr(b.App, func() (book.Bordereau, error) { return b.Desk.Bordereau(month) }, func(lines book.Bordereau) {
			p.Finish()
			b.saveBordereau(lines)
		}, p.Fail)
	}
}

func (b *screen) saveBordereau(lines book.Bordereau) {
	title := "Bordereau for " + lines.Month.Format("January 2006")
	summary := text.Counted(len(lines.Lines), "line") + ", with premium of " + text.Dollars(lines.Premium()) + "."
	as := func(extension string) func() {
		return func() {
			filepicker.Save(b.App, title, summary, "bordereau-"+lines.Month.Format(isoMonth)+extension,
				func() ([]byte, error) { return document.BordereauFile(lines, extension == ".xlsx") }, func(string) {})
		}
	}
	b.Ask(title, shell.Saying(summary), widget.Key("x", "save it for Excel", as(".xlsx")), widget.Key("c", "save it as CSV", as(".csv")))
}
