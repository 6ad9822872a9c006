package tables

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	starterFile  = "edition.toml"
	starterIntro = `## A dated edition of the company's rate tables. As it stands it changes nothing.
##
##  1. Remove the # before "effective" and "name" below, and fill them in.
##  2. Find each row that differs from the manual, remove its #, and change it.
##     The figures shown are the manuals'. Leave the other rows, or delete them.
##  3. Run "loadline tables check" and "loadline tables diff" on this folder, and
##     "loadline impact" to see what the change does to the saved quotes.
##
## A quote is rated on the edition in force on its effective date. For the next
## change, add another .toml file with a later date: editions build on each other.
##
## A cell is a figure (".85"), a range (".75 to 2.00") or, where the notes below
## allow it, "refer" or "none". A band is "up to 50,000", "50,001 to 100,000",
## "2,500 to under 5,000", "over 100,000" or "5,000 and over".

# effective = 2027-01-01
# name = "2027 rates"

## For an edition that applies only in some states, add a line like: states = ["CA", "OR"]
`
	starterTaxes = `
## --------------------------------------------------------------------------

## Each state's taxes go under its two letters. Loadline has no state's figures, and these
## are made up. A later edition may change a tax, or set it to "drop".
##   [taxes.WY]
##   "Example tax" = "3% of premium and fees"
##   "Example surcharge" = "0.5% of premium, to the dollar"
##   "Example stamping fee" = "$20 a policy"
`
)

// Init writes a starting point that changes nothing, and returns the paths of the files
// that it wrote. A file that is already there is left alone.
func Init(dir string) (files []string, err error) {
	for _, file := range [...]struct{ name, text string }{
		{settingsFile, defaultSettings.toml()},
		{starterFile, starter()},
	} {
		path := filepath.Join(dir, file.name)
		if _, err := os.Lstat(path); err == nil {
			continue
		} else if !errors.Is(err, fs.ErrNotExist) {
			return files, fmt.Errorf("%s cannot be written: %w", path, cause(err))
		}
		if err := writeText(dir, file.name, file.text); err != nil {
			return files, err
		}
		files = append(files, path)
	}
	return files, nil
}

// starter shows every table with its rows commented out. The headings are not,
// or a row brought back without its heading would change the table above it.
func starter() string {
	var b strings.Builder
	b.WriteString(starterIntro)
	section := ""
	for _, t := range Builtin().tables {
		if t.Section != section {
			section = t.Section
			b.WriteString("\n## " + strings.Repeat("-", 74) + "\n")
		}
		fmt.Fprintf(&b, "\n[%s]\n", t.heading())
		for _, note := range t.notes() {
			b.WriteString(wrapped("##", strings.Fields(note)))
		}
		if len(t.Columns) > 0 {
			b.WriteString(commented("columns", t.columnTexts(), true))
		}
		for i := range t.Rows {
			b.WriteString(commented(t.Rows[i].Key, t.Rows[i].texts(), len(t.Columns) > 0 || t.holds == words))
		}
	}
	return b.String() + starterTaxes
}

// notes say what a table is and how it may be changed.
func (t *Table) notes() []string {
	notes := []string{t.Title + " (rule " + t.Rule + ")."}
	switch {
	case t.Name == "keywords":
		notes = append(notes, `Each list replaces the one before. "truck + crane" needs both parts, "?pump" is unsure, `+
			`"saw if value < 2000" and "crane if feet > 50" have a condition, and "*" is taken when nothing else matches.`)
	case t.Name == formsTable:
		notes = append(notes, `"always" lists the forms of every such policy, each as its number and title. `+
			"Each list replaces the one before.")
	case t.holds == words:
		notes = append(notes, "Each list replaces the one before.")
	case t.Section == "aais":
		notes = append(notes, "A row here wins over "+settingsFile+" from the edition's date.")
	case t.holds != weights && (t.holds != figures || t.keyedBy != named):
		notes = append(notes, "Takes "+t.ruleFor("", "").wanted()+".")
	}
	switch {
	case t.keyedBy == banded:
		notes = append(notes, "New bands take the place of those they overlap, and must leave no gap.")
	case t.keyedBy == offered:
		notes = append(notes, `Add a row to offer another amount, or set one to "drop".`)
	case t.keyedBy == open && t.holds == classes:
		notes = append(notes, `Add any commodity, like "Furniture" = 3. It wins over the two tables above.`)
	case t.keyedBy == open:
		notes = append(notes, `Add a row like loss_experience = "-15 to +15", or set one to "drop".`)
	}
	return notes
}

const lineWidth = 96

func commented(key string, texts []string, isList bool) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = tomlText(text) + ","
	}
	start, value := "# "+tomlKey(key)+" = ", strings.TrimSuffix(strings.Join(quoted, " "), ",")
	switch {
	case !isList:
		return start + value + "\n"
	case len(start)+len(value) < lineWidth:
		return start + "[" + value + "]\n"
	}
	return start + "[\n" + wrapped("#  ", quoted) + "# ]\n"
}

// wrapped sets words in lines that each start with the prefix.
func wrapped(prefix string, words []string) string {
	text, line := "", prefix
	for _, word := range words {
		if line != prefix && len(line)+len(word) >= lineWidth {
			text, line = text+line+"\n", prefix
		}
		line += " " + word
	}
	return text + line + "\n"
}
