package schedule

import "loadline/ui/internal/intake/vocabulary"

// A Lien is a lender or lessor that the file names, with its items.
type Lien struct {
	Holder, Address string
	// Rows are the numbers of its items' rows.
	Rows []int
	// Serials are those of its items that have one.
	Serials []string
}

// Liens gathers the items by lienholder, in the order in which the file first names each.
func (r *Reading) Liens() []Lien {
	var liens []Lien
	places := map[string]int{}
	for _, row := range r.Rows {
		holder := row.Cells[KeyLienholder]
		if !namesHolder(holder) {
			continue
		}
		name := squeezed(holder)
		if _, seen := places[name]; !seen {
			places[name] = len(liens)
			liens = append(liens, Lien{Holder: holder})
		}
		lien := &liens[places[name]]
		lien.Rows = append(lien.Rows, row.Number)
		if serial := row.Cells[keySerial]; !isNothing(serial) {
			lien.Serials = append(lien.Serials, serial)
		}
		if address := row.Cells[KeyLienholderAddress]; lien.Address == "" && !isNothing(address) {
			lien.Address = address
		}
	}
	return liens
}

// namesHolder is false for "None", "Owned", "Paid off" and the like.
func namesHolder(text string) bool {
	if isNothing(text) {
		return false
	}
	words := vocabulary.Cells().Read(text)
	return words.Has("unknown", "parties") || !words.Has("unencumbered", "states", "nothing", "yes", "no")
}
