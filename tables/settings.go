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
}

var defaultSettings = Settings{ValidDays: 30}
