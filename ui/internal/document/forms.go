package document

import (
	"slices"

	"loadline/ui/internal/document/layout"
)

const formsTitle = "Schedule of forms"

// scheduleOfForms lists the forms of some coverages, under each one's name if there are several. With no form there is no schedule.
func scheduleOfForms(coverages []offeredCoverage) []layout.Block {
	if !hasForms(coverages) {
		return nil
	}
	blocks := []layout.Block{layout.Heading(formsTitle)}
	for _, c := range coverages {
		if len(coverages) > 1 {
			blocks = append(blocks, layout.Caption(c.title))
		}
		if len(c.Forms) > 0 {
			blocks = append(blocks, layout.NumberedList(c.Forms))
		}
		if !c.NamesItsForm() {
			blocks = append(blocks, layout.Paragraph("The coverage form itself is not listed here."))
		}
	}
	return blocks
}

func hasForms(coverages []offeredCoverage) bool {
	return slices.ContainsFunc(coverages, func(c offeredCoverage) bool { return len(c.Forms) > 0 })
}

func allNameTheirForms(coverages []offeredCoverage) bool {
	return !slices.ContainsFunc(coverages, func(c offeredCoverage) bool { return !c.NamesItsForm() })
}
