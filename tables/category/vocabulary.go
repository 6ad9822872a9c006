package category

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"
)

//go:embed data/*.toml
var shippedFiles embed.FS

// A vocabularyFile is what data/*.toml and a company's machines.toml hold. Each text is a list, parted by commas.
type vocabularyFile struct {
	Spellings   map[string]string            `toml:"spellings"`
	Carriers    map[string]string            `toml:"carriers"`
	Vague       map[string]string            `toml:"vague"`
	Attachments map[string]string            `toml:"attachments"`
	Machines    map[string]string            `toml:"machines"`
	Makers      map[string]map[string]string `toml:"makers"`
}

// A role says which of two kinds is the item, when both are named.
type role int

const (
	vague role = iota
	carrier
	machine
	attachment
)

// A kind is a sort of machine, whatever the class: "wheel loader".
type kind struct {
	name  string
	words []word
	role  role
}

// These names have a meaning of their own in a vocabulary's file.
const (
	noKind    = "none"
	anyMaker  = "any"
	otherwise = "otherwise"
)

// A term is a phrase that names a kind.
type term struct {
	kind *kind
	runs [][]string
	// inverted is the form "truck, dump", which needs its comma.
	inverted bool
	unsure   bool
}

// A vocabulary tells a kind of machine from words and models. Terms and makers are filed under their first word.
type vocabulary struct {
	spellings map[string]string
	kinds     map[string]*kind
	terms     map[string][]term
	makers    map[string][]maker
	anyMaker  []model
	// known holds the longer words by their first letter, for correcting a misspelling.
	known map[byte][]string
}

// shipped is read when the first item is sorted, and never at the start.
var shipped = sync.OnceValue(func() *vocabulary {
	v, err := newVocabulary(nil)
	if err != nil {
		panic(err) // The files are part of the program, and a test loads them.
	}
	return v
})

// newVocabulary reads the shipped files and then a company's, whose entries win.
func newVocabulary(company []byte) (*vocabulary, error) {
	v := &vocabulary{
		spellings: map[string]string{}, kinds: map[string]*kind{}, terms: map[string][]term{},
		makers: map[string][]maker{}, known: map[byte][]string{},
	}
	kinds, _ := shippedFiles.ReadFile("data/kinds.toml")
	makers, _ := shippedFiles.ReadFile("data/makers.toml")
	for _, data := range [][]byte{kinds, makers, company} {
		var file vocabularyFile
		if err := decode(data, &file); err != nil {
			return nil, err
		}
		if err := v.add(file); err != nil {
			return nil, err
		}
	}
	return v, nil
}

func decode[T vocabularyFile | corrections](data []byte, into *T) error {
	err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(into)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return fmt.Errorf(`line %d is under no known heading; `+
			`they are [spellings], [carriers], [vague], [attachments], [machines] and [makers."NAME"]`, line)
	}
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		return fmt.Errorf(`line %d cannot be read; `+
			`under a [heading], write each name once, like "wheel loader" = "text in straight quotes"`, line)
	}
	return err
}

func (v *vocabulary) add(file vocabularyFile) error {
	for right, list := range sorted(file.Spellings) {
		for _, wrong := range entries(list) {
			from, to := wordsOf(wrong), wordsOf(right)
			if len(from) != 1 || len(to) != 1 {
				return fmt.Errorf("[spellings] %q for %q: each must be one word", wrong, right)
			}
			v.spellings[from[0].text] = to[0].text
		}
	}
	sections := [...]map[string]string{vague: file.Vague, carrier: file.Carriers, machine: file.Machines, attachment: file.Attachments}
	for role, section := range sections {
		for name, list := range sorted(section) {
			if err := v.addKind(strings.ToLower(name), role, list); err != nil {
				return err
			}
		}
	}
	for names, families := range sorted(file.Makers) {
		if err := v.addMaker(names, families); err != nil {
			return fmt.Errorf("[makers.%q] %w", names, err)
		}
	}
	return nil
}

func (v *vocabulary) addKind(name string, section int, list string) error {
	phrases := entries(list)
	if v.kinds[name] == nil {
		v.kinds[name], phrases = &kind{name, wordsOf(name), role(section)}, append(phrases, name)
	}
	for _, text := range phrases {
		t := term{kind: v.kinds[name]}
		text, t.unsure = strings.CutPrefix(text, "?")
		for part := range strings.SplitSeq(text, "+") {
			t.runs = append(t.runs, v.learn(part))
			if len(t.runs[len(t.runs)-1]) == 0 {
				return fmt.Errorf(`%q of %q cannot be read; write it like "wheel loader", "?pan" or "truck + crane"`, text, name)
			}
		}
		run := t.runs[0]
		v.terms[run[0]] = append(v.terms[run[0]], t)
		last := len(run) - 1
		if len(t.runs) == 1 && last > 0 && name != noKind {
			t.runs, t.inverted = [][]string{slices.Concat(run[last:], run[:last])}, true
			v.terms[run[last]] = append(v.terms[run[last]], t)
		}
	}
	return nil
}

// learn gives a phrase's words as an item's would be read, and notes them as rightly spelt.
func (v *vocabulary) learn(phrase string) []string {
	texts := textsOf(v.read(phrase))
	for _, text := range texts {
		if len(text) >= shortestCorrected && !slices.Contains(v.known[text[0]], text) {
			v.known[text[0]] = append(v.known[text[0]], text)
		}
	}
	return texts
}

// read splits a text into words, with the abbreviations written out.
func (v *vocabulary) read(text string) []word {
	words := wordsOf(text)
	for i, w := range words {
		if right, found := v.spellings[w.text]; found {
			words[i].text = right
		}
	}
	return words
}

func entries(list string) []string {
	var all []string
	for entry := range strings.SplitSeq(list, ",") {
		entry = strings.TrimSpace(entry)
		if entry != "" {
			all = append(all, entry)
		}
	}
	return all
}

// sorted goes through a map in the order of its keys, so that a tie always falls the same way.
func sorted[V any](m map[string]V) func(func(string, V) bool) {
	return func(yield func(string, V) bool) {
		for _, key := range slices.Sorted(maps.Keys(m)) {
			if !yield(key, m[key]) {
				return
			}
		}
	}
}
