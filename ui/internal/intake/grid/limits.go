package grid

import "errors"

// The limits hold for every format.
const (
	MaxItems    = 100_000
	MaxRows     = MaxItems + 5_000 // room for titles, page headers and subtotals
	MaxColumns  = 256
	maxCells    = 5_000_000
	MaxFileSize = 50 << 20
	MaxUnzipped = 250 << 20
	MaxText     = 500
	maxRawText  = 64 * MaxText // before spaces and escape sequences are taken out
	maxSheets   = 1_000
	maxStrings  = 2_000_000 // different texts in an Excel workbook
	maxStyles   = 500_000   // far more than any spreadsheet allows itself
)

// The refusals that the reader gives too.
var (
	ErrFileSize = errors.New("it is larger than the 50 MB allowed: save the schedule alone, without pictures or other sheets")
	ErrRows     = errors.New("it has more than the 100,000 rows allowed: split it into smaller files")
)

var (
	errColumns  = errors.New("it has more than the 256 columns allowed: copy the schedule's own columns to a new file")
	errCells    = errors.New("it has more than the 5,000,000 cells allowed: copy the schedule's own columns to a new file")
	errSheets   = errors.New("it has more than the 1,000 sheets allowed: copy the schedule's own sheet to a new file")
	errStrings  = errors.New("it has more than the 2,000,000 different texts allowed: copy the schedule's own columns to a new file")
	errUnzipped = errors.New("it unzips to more than the 250 MB allowed: save the schedule alone, without pictures or other sheets")
	errDamaged  = errors.New("the workbook is damaged or was not fully copied: open it in Excel and save it again, or ask for a new copy")
	errPassword = errors.New("it is protected by a password: open it, remove the password and save a copy, or paste the rows")
	errEmpty    = errors.New("it is empty: a schedule needs at least one row with an amount")
)
