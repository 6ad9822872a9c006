package form

import (
	"slices"

	"loadline/rating"
)

// addLossesPage makes an optional step of the quote's losses. It follows the first coverage's first step, which says what is insured.
// So there is usually a premium to set them against, and they come before the judgement of the risk and its rates.
func (f *Form) addLossesPage() {
	losses, at := page{coverage: wholeQuote, title: rating.PageLosses}, len(f.pages)
	if first := slices.IndexFunc(f.pages, func(p page) bool { return p.coverage == 0 }); first >= 0 {
		losses.coverage, at = 0, first+1
	}
	// A company's own class may have a step of the same name, which then holds both.
	if own := f.pageAt(Place{Coverage: losses.coverage, Page: losses.title}); own >= 0 {
		at = own
	} else {
		f.pages = slices.Insert(f.pages, at, losses)
	}
	for i := range f.result.Fields {
		if field := &f.result.Fields[i]; field.Page == rating.PageLosses {
			f.pages[at].fields = append(f.pages[at].fields, field)
			f.anchors[field.Path] = f.placeOf(losses.coverage, field)
		}
	}
}

// ShowLosses turns to the losses: to the first date that their record lacks, or else to the line under them.
func (f *Form) ShowLosses() {
	for _, path := range [...]string{"loss_run.from", "loss_run.valued"} {
		if f.quote.At(path) == nil && f.Jump(path) {
			return
		}
	}
	f.Jump("losses")
}
