package cli

import (
	"fmt"
	"slices"
	"strings"

	"loadline/tables/text"

	"github.com/spf13/cobra"
)

// A dateFlag takes a date in any of the ways that a field on screen does.
type dateFlag struct{ text.Date }

func (d *dateFlag) Set(typed string) (err error) {
	d.Date, err = text.ReadDate(typed)
	return err
}

func (d *dateFlag) Type() string { return "DATE" }

func (d *dateFlag) String() string {
	return string(d.Date)
}

// takes accepts exactly the named arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", command.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("%q is one argument too many; write: %s", args[len(names)], command.UseLine())
		}
		return nil
	}
}

func flagWord(name string) string { return strings.ReplaceAll(strings.ToLower(name), " ", "-") }

func flagWords[T any](choices []T, name func(T) string) (words []string) {
	for _, choice := range choices {
		words = append(words, flagWord(name(choice)))
	}
	return words
}

// chosen is the choice that a flag names, or the first if it was not given.
func chosen[T any](flag, given string, choices []T, name func(T) string) (T, error) {
	words := flagWords(choices, name)
	at := slices.Index(words, flagWord(given))
	if at < 0 && given != "" {
		return choices[0], usagef("--%s is %.40q; it may be %s", flag, given, strings.Join(words, ", "))
	}
	return choices[max(0, at)], nil
}
