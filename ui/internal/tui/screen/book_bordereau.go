package screen

import (
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/document"
	"loadline/ui/internal/tui/widget"
)

// askBordereau offers the month at the cursor, or else the last one that is closed.
func (b *bookScreen) askBordereau() {
	now := b.service.Now()
	offered := now.AddDate(0, 0, -now.Day()).Format(isoMonth)
	if groups, at := b.chart().groups, b.cursor.At; divisions[b.division].by == store.ByMonth && at > 0 && at < len(groups) {
		offered = groups[at].Name
	}
	p := b.newPrompt("Bordereau", "Every policy's ledger lines of one month, with terrorism, fees, taxes and commission.", "next")
	typing := p.field("Month", widget.Offer(monthInWords(offered)))
	p.harmless, p.submit = true, func() {
		month, err := text.ReadMonth(typing.Text())
		if err != nil {
			p.fail(err)
			return
		}
		awaitOr(b.app, func() (store.Bordereau, error) { return b.service.Bordereau(month) }, func(lines store.Bordereau) {
			p.finish()
			b.saveBordereau(lines)
		}, p.fail)
	}
}

func (b *bookScreen) saveBordereau(lines store.Bordereau) {
	title := "Bordereau for " + lines.Month.Format("January 2006")
	summary := text.Counted(len(lines.Lines), "line") + ", with premium of " + text.Dollars(lines.Premium()) + "."
	as := func(extension string) func() {
		return func() {
			b.askWhere(title, summary, "bordereau-"+lines.Month.Format(isoMonth)+extension,
				func() ([]byte, error) { return document.BordereauFile(lines, extension == ".xlsx") }, func(string) {})
		}
	}
	b.ask(title, saying(summary), widget.Key("x", "save it for Excel", as(".xlsx")), widget.Key("c", "save it as CSV", as(".csv")))
}
