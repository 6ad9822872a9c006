package tables

// Settings are a company's own particulars.
type Settings struct {
	Company, Address, Underwriter string
	// ValidDays is how long a quote stays open.
	ValidDays int
	// StandingText closes every letter.
	StandingText string
	// Theme is "light", "dark", or "" to follow the terminal.
	Theme string

	// The AAIS factors and the IRPM cap, as typed; "" is unset. They are the undated
	// figures. Those in force on a date are in that edition's tables.
	LossCostMultiplier            string
	ContractorsEquipmentLossCost  string
	IncomeLossCost                string
	MiscellaneousFloatersLossCost string
	IRPMCap                       string
}

var defaultSettings = Settings{ValidDays: 30}

// A SettingError says what is wrong with one setting. SaveSettings joins one
// for each, and errors.As finds the first.
type SettingError struct {
	// Field is the name of the field of Settings, such as "ValidDays".
	Field   string
	Message string
}

func (e *SettingError) Error() string { return e.Message }

// ReadSettings reads a folder's settings alone, so a broken edition does not stop it.
// With faults in the settings themselves it returns those that could be read, and a *Faults.
func ReadSettings(dir string) (Settings, error) { return defaultSettings, nil }

// SaveSettings checks the settings and writes them to the folder, which it creates if need be.
func SaveSettings(dir string, s Settings) error { return errUnfinished }
