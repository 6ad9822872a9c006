package facts

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/unicode/norm"
)

//go:embed facts.toml
var source string

// A vocabulary is facts.toml, which gives its own notation.
type vocabulary struct {
	Fillers   []string
	Pieces    map[string]string
	Signs     map[string]string
	Parts     map[Field][]string
	Facts     map[Field]*wording
	Spellings map[string]string
	Classes   []classWords

	labels map[string]label
	// compiled holds each pattern that has been used. A labelled message needs few of them.
	compiled sync.Map
}

// wording is how one fact is stated.
type wording struct {
	Labels      []string
	PlainLabels []string `toml:"plain_labels"`
	WeakLabels  []string `toml:"weak_labels"`
	Topic       []string
	Phrases     []string
	WeakPhrases []string     `toml:"weak_phrases"`
	NotAfter    string       `toml:"not_after"`
	NotBefore   string       `toml:"not_before"`
	CuedPhrases []cuedPhrase `toml:"cued_phrases"`
	Subject     string
	FormFields  []string `toml:"form_fields"`
}

type cuedPhrase struct{ Cue, Phrase string }

// A label is what some words before a value mean. The zero label is one that is not known.
type label struct {
	field           Field
	isPlain, isWeak bool
}

// The labels that are no fact by themselves.
const (
	partName   Field = "name"
	partCity   Field = "city"
	partZIP    Field = "zip"
	otherParty Field = "other-party"
	expiring   Field = "expiring"
)

var known = sync.OnceValue(func() *vocabulary {
	v := &vocabulary{labels: map[string]label{}}
	if err := toml.NewDecoder(strings.NewReader(source)).DisallowUnknownFields().Decode(v); err != nil {
		panic(err) // The file is embedded, and every test reads it.
	}
	add := func(names []string, meaning label) {
		for _, name := range names {
			v.labels[v.labelKey(name)] = meaning
		}
	}
	for part, names := range v.Parts {
		add(names, label{field: part})
	}
	for field, w := range v.Facts {
		add(w.Labels, label{field: field})
		add(w.PlainLabels, label{field: field, isPlain: true})
		add(w.WeakLabels, label{field: field, isWeak: true, isPlain: field == Address})
	}
	return v
})

// wordsOf gives a text's runs of letters and digits, in lower case and without accents.
func wordsOf(text string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func (v *vocabulary) labelKey(written string) string {
	isFiller := func(word string) bool { return slices.Contains(v.Fillers, word) }
	return strings.Join(slices.DeleteFunc(wordsOf(written), isFiller), " ")
}

// longestLabel is in bytes.
const longestLabel = 50

func labelOf(written string) label {
	if len(written) > longestLabel {
		return label{}
	}
	before, rest, _ := strings.Cut(written, "(")
	inside, after, isClosed := strings.Cut(rest, ")")
	if rest != "" && (!isClosed || sign("aside").MatchString(inside)) {
		return label{}
	}
	return known().labels[known().labelKey(before+" "+after)]
}

// sign gives one of the patterns that the vocabulary names.
func sign(name string) *regexp.Regexp {
	expression, found := known().Signs[name]
	if !found {
		panic("facts.toml has no sign " + name)
	}
	return pattern(expression)
}

// pattern compiles an expression in the vocabulary's notation, once.
func pattern(expression string) *regexp.Regexp {
	v := known()
	if compiled, found := v.compiled.Load(expression); found {
		return compiled.(*regexp.Regexp) //nolint:forcetypeassert // Nothing else is stored.
	}
	compiled := regexp.MustCompile("(?i)" + v.expand(expression))
	v.compiled.Store(expression, compiled)
	return compiled
}

// expand puts each piece in place of its name, and joins the lines of a long pattern.
func (v *vocabulary) expand(expression string) string {
	var whole strings.Builder
	rest := strings.ReplaceAll(expression, "\n  ", "")
	for {
		before, after, found := strings.Cut(rest, "{")
		whole.WriteString(before)
		if !found {
			return whole.String()
		}
		name, following, _ := strings.Cut(after, "}")
		if piece, isPiece := v.Pieces[name]; isPiece {
			whole.WriteString("(?:" + v.expand(piece) + ")")
			rest = following
		} else {
			whole.WriteString("{")
			rest = after
		}
	}
}
