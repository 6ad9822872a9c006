package category

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"loadline/tables/text"
)

// A company's files are in a folder of their own, since any .toml file beside its tables is taken for an edition.
const (
	folder         = "equipment"
	machinesFile   = "machines.toml"
	rememberedFile = "remembered.toml"
	largestFile    = 1 << 20

	rememberedIntro = `# Categories that underwriters have asked Loadline to remember, by class and by an item's
# make, model and description. Change or delete a line as you like. Comments are not kept.

`
)

// corrections holds categories by class, and then by an item's key.
type corrections map[string]map[string]string

// A Company is what one has added to the shipped vocabulary. A nil one has added nothing. It never changes.
type Company struct {
	machines    *vocabulary
	corrections corrections
}

func (c *Company) vocabulary() *vocabulary {
	if c == nil || c.machines == nil {
		return shipped()
	}
	return c.machines
}

func (c *Company) remembered(class string, item Item) string {
	if c == nil || len(c.corrections[class]) == 0 {
		return ""
	}
	return c.corrections[class][item.Key()]
}

// Key is the same for items that differ only in letter case, punctuation, plurals or a leading model year.
// It is "" for an item without words.
func (i Item) Key() string {
	description := wordsOf(i.Description)
	if len(description) > 1 && isYear(description[0]) {
		description = description[1:]
	}
	return strings.Join(textsOf(slices.Concat(wordsOf(i.Make), wordsOf(i.Model), description)), " ")
}

// last keeps the files as they were last parsed, since a form loads them at each key.
var last struct {
	sync.Mutex
	machines, remembered []byte
	company              *Company
}

// Load reads what a company keeps in its tables folder. Files that are not there add nothing.
func Load(tablesDir string) (*Company, error) {
	machines, machinesErr := readFile(tablesDir, machinesFile)
	remembered, err := readFile(tablesDir, rememberedFile)
	if err = errors.Join(machinesErr, err); err != nil {
		return nil, err
	}
	last.Lock()
	defer last.Unlock()
	if last.company != nil && bytes.Equal(machines, last.machines) && bytes.Equal(remembered, last.remembered) {
		return last.company, nil
	}
	var company Company
	if len(machines) > 0 {
		if company.machines, err = newVocabulary(machines); err != nil {
			return nil, fmt.Errorf("%s: %w", filepath.Join(tablesDir, folder, machinesFile), err)
		}
	}
	if company.corrections, err = parseCorrections(remembered); err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Join(tablesDir, folder, rememberedFile), err)
	}
	last.machines, last.remembered, last.company = machines, remembered, &company
	return &company, nil
}

func readFile(tablesDir, name string) ([]byte, error) {
	path := filepath.Join(tablesDir, folder, name)
	info, err := os.Stat(path)
	parent, _ := os.Stat(filepath.Dir(path))
	if tablesDir == "" || errors.Is(err, fs.ErrNotExist) || parent != nil && !parent.IsDir() {
		return nil, nil
	}
	if err == nil && (!info.Mode().IsRegular() || info.Size() > largestFile) {
		return nil, fmt.Errorf("%s must be a plain file of at most 1 MB", path)
	}
	saved, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	decoded, err := text.Decode(saved)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return []byte(decoded), nil
}

func parseCorrections(data []byte) (corrections, error) {
	var written corrections
	if err := decode(data, &written); err != nil {
		return nil, err
	}
	all := corrections{}
	for class, categories := range sorted(written) {
		all[class] = map[string]string{}
		for words, category := range sorted(categories) {
			if err := checkCategory(class, category); err != nil {
				return nil, fmt.Errorf("%q: %w", words, err)
			}
			all[class][strings.Join(textsOf(wordsOf(words)), " ")] = category
		}
	}
	return all, nil
}

// A Correction is the category that an underwriter gave an item.
type Correction struct {
	Item     Item
	Category string
}

// With returns the path and the new contents of the file that remembers these corrections too.
func (c *Company) With(tablesDir, class string, added []Correction) (path string, data []byte, err error) {
	all := corrections{class: {}}
	for class, categories := range c.corrections {
		all[class] = maps.Clone(categories)
	}
	for _, correction := range added {
		if err := checkCategory(class, correction.Category); err != nil {
			return "", nil, err
		}
		if correction.Item.Key() == "" {
			return "", nil, errors.New("an item with no description, make or model cannot be remembered")
		}
		all[class][correction.Item.Key()] = correction.Category
	}
	path = filepath.Join(tablesDir, folder, rememberedFile)
	data, err = toml.Marshal(all)
	data = append([]byte(rememberedIntro), data...)
	if len(data) > largestFile {
		return "", nil, fmt.Errorf("%s would be over 1 MB; remember fewer items, or name their models in %s", path, machinesFile)
	}
	return path, data, err
}
