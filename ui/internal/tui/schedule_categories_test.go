package tui

import (
	"testing"
)

const guessedFile = "Description,Value\nGrove RT760E,400000\nWhatsit,50000\nCAT 336,200000\nGizmo,25000\n2019 whatsit,9000\n"

func TestACorrectionIsRememberedForTheCompany(t *testing.T) {
	u := withSchedule(t, "contractors company", guessedFile).sees("Grove RT760E Cranes", "CAT 336 Heavy", "Whatsit ? Heavy", "3 unsure")
	u.types("<down>cmobile<enter>r").sees("Remember 1 item for the company?", "Whatsit Mobile").types("y")
	u.sees("Remembered 1 item", "2019 whatsit Mobile", "1 unsure").types("<esc>")
	u.pastes("Description\tValue\nWHATSIT\t7,000\n").sees("WHATSIT Mobile").seesNo("unsure")
}

func TestAGuessIsConfirmedInThePreview(t *testing.T) {
	u := withSchedule(t, "contractors company", guessedFile).types("!").sees("3 unsure").
		types("!").sees("2 unsure", "Whatsit Heavy", "Gizmo ? Heavy")
	u.types("*!").seesNo("unsure")
}

func TestAGuessKeepsItsMarkUntilItIsConfirmed(t *testing.T) {
	u := withSchedule(t, "contractors company", guessedFile).types("<enter>y").sees("Whatsit ? Heavy", "Gizmo ? Heavy", "CAT 336 Heavy")
	u.pastes("Description\tValue\nCAT 336\t210,000\nWhatsit\t50,000\nGizmo\t25,000\nDoodad\t5,000\n").types("<enter>ry").
		sees("Whatsit ? Heavy", "Doodad ? Heavy")
	u.types("<home>!!").sees("Confirmed the category of 1 item", "Whatsit Heavy", "Gizmo ? Heavy")
	u.pastes("Description\tValue\nWhatsit\t60,000\nGizmo\t25,000\nDoodad\t5,000\n").types("<enter>ry").
		sees("Whatsit Heavy $60,000", "Gizmo ? Heavy")
	u.types("<home><down><enter><down><down>2<esc>").sees("Gizmo Light", "Doodad ? Heavy")
	u.types("*!").seesNo("? Heavy").types("<ctrl+z>").sees("Doodad ? Heavy")
}
