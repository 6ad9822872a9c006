// Package show draws the things that several screens show alike: a status, a premium, a line of a ledger.
package show

import (
	"cmp"

	"loadline/rating"
	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

func Name(s *store.Quote) string { return s.ID() + " " + Insured(s.Insured) }

func Signed(dollars int64) string {
	if dollars > 0 {
		return "+" + text.Dollars(dollars)
	}
	return text.Dollars(dollars)
}

func Result(result *rating.Result) widget.Line {
	if !result.Priced() {
		return widget.Warning.Of("no premium")
	}
	return widget.Strong.Of(text.Dollars(result.Premium))
}

var statusInks = map[store.Status]widget.Ink{
	store.Referred: widget.Warning, store.Quoted: widget.Accent, store.Bound: widget.Good,
	store.Declined: widget.Dim, store.Lost: widget.Dim, store.Cancelled: widget.Dim,
}

func Status(status store.Status) widget.Line { return statusInks[status].Of(string(status)) }

func Premium(premium *int64) widget.Line {
	if premium == nil {
		return widget.Dim.Of("—")
	}
	return widget.Plain.Of(text.Dollars(*premium))
}

func Insured(name string) string { return cmp.Or(name, "(no name yet)") }

const DayInFigures = "1/2/2006"
