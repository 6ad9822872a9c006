package tables

import (
	"embed"
	"maps"
	"slices"
	"sync"

	"github.com/pelletier/go-toml/v2"
)

//go:embed wording/*.toml
var wordingFiles embed.FS

// Wording is how one field, or one section of the tables, is put to an underwriter.
type Wording struct {
	Label string `toml:"label"`
	Help  string `toml:"help"`
	// Levels describes a risk feature from the best answer to the worst.
	Levels []string `toml:"levels"`
	// Ask is the question as it is put to a broker. NotForBroker marks one that the quote itself answers.
	Ask          string `toml:"ask"`
	NotForBroker bool   `toml:"not_for_broker"`
	// OwnLevels is set where the manual names the feature and gives no levels, so that these are Loadline's.
	OwnLevels bool `toml:"own_levels"`
	// Choices holds a value, its label and, optionally, what belongs under it.
	Choices [][]string `toml:"choices"`
	// Headers are column titles under which a broker's file may give the field.
	Headers []string `toml:"headers"`
	// Row is what one row of a list is called.
	Row string `toml:"row"`
	// Letter is whether the broker may see the field.
	Letter bool `toml:"letter"`
	// Minor marks a field that is seldom filled in, which enter passes over.
	Minor bool `toml:"minor"`
	// Lines marks a text that may take several lines.
	Lines bool `toml:"lines"`
	// Amount names the field that is the amount of a list's row, where the broker may see one whose name does not tell.
	Amount string `toml:"-"`
	// Dollars marks an amount of money whose name does not tell that it is one.
	Dollars bool `toml:"-"`
	// MayDefaultToYes marks a flag for which false does not go without saying.
	MayDefaultToYes bool `toml:"-"`
}

// About is the field under which a section's own name and purpose are kept.
const About = "about"

var wording = sync.OnceValue(func() map[string]map[string]*Wording {
	sections := map[string]map[string]*Wording{}
	err := eachFile(wordingFiles, "wording", func(file string, data []byte) error {
		var part map[string]map[string]*Wording
		err := toml.Unmarshal(data, &part)
		for name, fields := range part {
			for _, field := range fields {
				// The rate pages give no levels at all.
				field.OwnLevels = field.OwnLevels || field.Levels != nil && file == "company-rate-pages.toml"
			}
			maps.Copy(fields, sections[name])
			sections[name] = fields
		}
		return err
	})
	if err != nil {
		panic(err) // The files are part of the program, and a test loads them.
	}
	return sections
})

// Word finds a field's wording in a section, or returns nil.
func Word(section, field string) *Wording { return wording()[section][field] }

// Worded lists the fields that a section has wording for.
func Worded(section string) []string { return slices.Sorted(maps.Keys(wording()[section])) }
