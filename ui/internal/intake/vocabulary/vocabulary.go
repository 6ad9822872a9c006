// Package vocabulary is the schedule reader's one way of weighing evidence. The
// words that it knows and the weight of each sign are data, in vocabulary.toml,
// which also gives the notation, and in losses.toml.
package vocabulary

import (
	_ "embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"
)

var (
	//go:embed vocabulary.toml
	scheduleSource string
	//go:embed losses.toml
	lossSource string
)

// A Topic is one thing to be judged, such as a column, with its words and roles.
type Topic struct {
	groups  map[string]string // of each phrase
	words   map[string]bool   // in any phrase
	openers map[string]bool   // the first word of each phrase that is no filler, and the phrase run together
	longest map[string]int    // the most words in a phrase, by its first
	endings []string
	roles   []role
}

type writtenTopic struct {
	Endings []string
	Words   map[string][]string
	Facts   map[string]string
	Roles   map[string]struct{ Claim, Adjust map[string]int }
}

// topics are parsed on first use, since most runs read no schedule.
var topics = sync.OnceValue(func() map[string]*Topic {
	var written map[string]writtenTopic
	if err := toml.Unmarshal([]byte(scheduleSource+lossSource), &written); err != nil {
		panic(err) // The file is embedded, and every test reads it.
	}
	all := map[string]*Topic{}
	for name, w := range written {
		all[name] = newTopic(w)
	}
	return all
})

// Columns judges a column by its heading and its cells.
func Columns() *Topic { return topics()["columns"] }

// Cells knows the words in a column's cells.
func Cells() *Topic { return topics()["cells"] }

// Units judges what a heading or a title says of scale and currency.
func Units() *Topic { return topics()["units"] }

// Labels judges what a row calls itself.
func Labels() *Topic { return topics()["labels"] }

// Rows judges a row that has an amount.
func Rows() *Topic { return topics()["rows"] }

// LossColumns judges a column of a loss run.
func LossColumns() *Topic { return topics()["loss-columns"] }

// LossLabels judges what a row of a loss run calls itself.
func LossLabels() *Topic { return topics()["loss-labels"] }

// LossDates judges the words before a date in a loss run's titles.
func LossDates() *Topic { return topics()["loss-dates"] }

func newTopic(w writtenTopic) *Topic {
	t := &Topic{
		endings: w.Endings, groups: map[string]string{},
		words: map[string]bool{}, openers: map[string]bool{}, longest: map[string]int{},
	}
	for group, phrases := range w.Words {
		for _, phrase := range phrases {
			words := strings.Fields(phrase)
			t.groups[phrase] = group
			t.longest[words[0]] = max(t.longest[words[0]], len(words))
			for _, word := range words {
				t.words[word] = true
			}
			if group != filler {
				t.openers[words[0]], t.openers[strings.Join(words, "")] = true, true
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(w.Roles)) {
		t.roles = append(t.roles, role{name, parseRules(w.Roles[name].Claim), parseRules(w.Roles[name].Adjust)})
	}
	return t
}
