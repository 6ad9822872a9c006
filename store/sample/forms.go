package sample

import (
	"fmt"
	"path/filepath"

	"loadline/rating"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/safefile"
)

// listForms gives the made-up company a made-up coverage form for each class whose manual names none.
func listForms(desk *store.Service) error {
	edition := []byte("effective = 2020-01-01\nname = \"The made-up company's forms\"\n")
	for i, class := range rating.Classes() {
		if len(tables.Builtin().Forms(class.ID)) > 0 {
			continue
		}
		form := fmt.Sprintf("PH %d %s coverage form (made up)", 101+i, rating.ForCustomer(class.Name))
		edition = fmt.Appendf(edition, "\n[%s.forms]\nalways = [%q, %q]\n", class.ID, form, "PH 001 Inland marine conditions (made up)")
	}
	return safefile.Replace(filepath.Join(desk.TablesDir, "forms.toml"), edition)
}
