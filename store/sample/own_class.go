package sample

import (
	_ "embed"
	"path/filepath"
	"time"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/safefile"
)

//go:embed warehouse.toml
var warehouseClass []byte

//go:embed warehouse.json
var warehouseQuote string

// addOwnClass gives the made-up company a class of its own, and returns a sample quote of it.
func addOwnClass(desk *store.Service, today time.Time) (*quote.Value, error) {
	if err := safefile.Replace(filepath.Join(desk.TablesDir, "warehouse.toml"), warehouseClass); err != nil {
		return nil, err
	}
	q, err := quote.Parse(warehouseQuote)
	return redate(q, today), err
}
