package own

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating/internal/dec"
	"loadline/rating/internal/engine"
	"loadline/rating/internal/formula"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// commonKeys are those that any step may have, and roleKeys those that only some may.
var (
	commonKeys = []string{"label", "help", "rule", "page", "letter", "when"}
	roleKeys   = map[role][]string{
		ask:      {"kind", "default", "min", "max", "choices", "in", "otherwise"},
		question: {"levels", "weight"},
		pick:     {"range", "questions", "kind", "each", "otherwise"},
		figure:   {"formula", "held", "in", "otherwise"},
		charge:   {"formula", "otherwise"},
		refer:    {"in"}, refuse: {"in"}, notice: {"in"},
	}
)

func rolesTaking(key string) (roles []string) {
	for _, name := range tables.StepKinds {
		if slices.Contains(roleKeys[role(name)], key) {
			roles = append(roles, name)
		}
	}
	return roles
}

// A stepReader reads one step.
type stepReader struct {
	*reader
	*group
	st *step
	// place says which columns its formulas may name.
	place formula.Place
}

func (r *reader) readStep(item *tables.Item) {
	s := stepReader{reader: r, group: r.open(item, "this step"), st: &step{place: len(r.steps)}}
	if !s.readRole() {
		return
	}
	st := s.st
	s.checkKeys()
	s.readWords()
	r.steps = append(r.steps, st)
	if !st.role.isFinding() && !s.checkName() {
		return
	}
	if st.role != question && !st.role.isFinding() {
		st.name = &formula.Name{Name: st.key, Label: st.words.Label, Line: item.Find(string(st.role)).Line}
		defer r.define(st) // Only then, so that its own formulas cannot name it.
	}
	if !s.readList() {
		return
	}
	st.when = s.formula("when", formula.Flag, s.place)
	switch st.role {
	case ask:
		s.readAsk()
	case question:
		s.readQuestion()
	case pick:
		s.readPick()
	case figure, charge:
		s.readFigure()
	default:
		st.field = r.fieldOf(st.when)
	}
	if st.name != nil && st.name.Type != formula.AnyValue {
		s.readOtherwise()
	}
}

// define lets later steps use one. Until its type is set it is of AnyValue, and nothing that names it is blamed.
func (r *reader) define(st *step) {
	r.scope.Define(st.name)
	r.named = append(r.named, st)
}

// readRole finds the one key that says what the step is.
func (s *stepReader) readRole() bool {
	var roles []*tables.Item
	for _, item := range s.Items {
		if slices.Contains(tables.StepKinds, item.Key) {
			roles = append(roles, item)
		}
	}
	if len(roles) == 1 {
		s.st.role = role(roles[0].Key)
		s.require(roles[0].Key, roles[0].Key+` = "name"`)
		s.st.key = s.line(roles[0].Key)
		s.title = roles[0].Key + " " + text.Cited(s.st.key)
		return s.st.key != ""
	}
	if len(roles) > 1 {
		s.faultAt(roles[1], "it has both %s and %s, and a step has exactly one such key; start another with [[%s.steps]]",
			roles[0].Key, roles[1].Key, s.source.Name)
	} else if stray := slices.IndexFunc(s.Items, isUnknownKey); stray >= 0 {
		roles = s.Items[stray : stray+1]
		s.faultAt(roles[0], "there is no key %s; the nearest is %q, and a step has exactly one of %s",
			text.Cited(roles[0].Key), text.Nearest(roles[0].Key, tables.StepKinds), text.Either(tables.StepKinds))
	} else {
		s.faultAt(s.Item, "it does not say what it is; give it exactly one of %s", text.Either(tables.StepKinds))
	}
	for _, item := range roles {
		if s.scope.Find(item.Text) == nil {
			s.define(&step{name: &formula.Name{Name: item.Text, Line: item.Line}})
		}
	}
	return false
}

func isUnknownKey(item *tables.Item) bool {
	return !slices.Contains(commonKeys, item.Key) && rolesTaking(item.Key) == nil
}

func (s *stepReader) checkKeys() {
	keys := slices.Concat([]string{string(s.st.role)}, roleKeys[s.st.role], commonKeys)
	for _, item := range s.Items {
		switch {
		case slices.Contains(keys, item.Key):
		case item.Key == "in" && s.st.role == pick:
			s.fault("in", `a pick is in no list; for a slider for each choice in a column, write each = "COLUMN"`)
		case item.Key == "in" && s.st.role == charge:
			s.fault("in", "a charge is in no list; add its rows up with SUM(…) in the formula")
		case isUnknownKey(item):
			s.faultAt(item, "there is no key %s; the nearest is %q", text.Cited(item.Key), text.Nearest(item.Key, keys))
		default:
			s.fault(item.Key, "this key belongs to %s; here the keys are %s", text.All(rolesTaking(item.Key)), text.All(keys[1:]))
		}
	}
}

// The form has these pages of its own.
var takenPages = []string{engine.PageInsured, engine.PageLosses, engine.PageTerms, "Review"}

func (s *stepReader) readWords() {
	if page := s.line("page"); slices.Contains(takenPages, page) {
		s.page = "Coverage " + strings.ToLower(page)
	} else if page != "" {
		s.page = page
	}
	s.st.page, s.st.rule = s.page, s.line("rule")
	s.st.words = &tables.Wording{Label: s.line("label"), Help: s.line("help"), Letter: s.flag("letter")}
	if s.st.words.Label == "" && !s.st.role.isFinding() {
		s.st.words.Label = engine.Titled(s.st.key)
	}
}

// The names that no step can have, since the quote file gives them another meaning.
var (
	coverageFields = []string{
		"class", "description", "features", "modification_reason", "valuation", "coinsurance_percent", "site", "sublimits", "forms",
	}
	// otherFields are kept only from a coverage's own fields, rowFields from a row's, and itemFields from those of a schedule's.
	otherFields = []string{"starts", tables.About}
	rowFields   = []string{quote.UnsureKey}
	itemFields  = []string{"year", "make", "model", "serial", "unit"}
)

// checkName reports whether later steps can refer to the step by its name.
func (s *stepReader) checkName() bool {
	key, name, in := string(s.st.role), s.st.key, ""
	if item := s.Find("in"); item != nil {
		in = item.Text
	}
	earlier := s.scope.Find(name)
	isField := s.st.role == ask || s.st.role == pick
	switch {
	case !tables.IsName(name):
		s.fault(key, "a name starts with a letter, and has only lower-case letters, digits and _; put the words in its label")
	case s.st.role == question && slices.Contains(s.scope.Questions, name):
		s.fault(key, "this name is used twice; give each question its own")
	case s.st.role == question:
	case earlier != nil:
		s.fault(key, "this name is used twice, here and on line %d; give each step its own", earlier.Line)
		return false
	case name == "true" || name == "false":
		s.fault(key, "in a formula this word is a value; choose another name")
	case slices.Contains(coverageFields, name), isField && in == "" && slices.Contains(otherFields, name),
		isField && in != "" && slices.Contains(rowFields, name), isField && in == scheduleKey && slices.Contains(itemFields, name):
		s.fault(key, "Loadline keeps this name for a field of its own, in every coverage or row; choose another, like %q", "our_"+name)
	case isField && in == "" && s.isReasonOfPick(name):
		s.fault(key, "this name is that of a pick's reason; choose another")
	}
	return true
}

func (s *stepReader) isReasonOfPick(name string) bool {
	picked, isReason := strings.CutSuffix(strings.TrimSuffix(name, quote.GivenForSuffix), quote.ReasonSuffix)
	return isReason && slices.ContainsFunc(s.source.Steps, func(item *tables.Item) bool {
		return item.Find(string(pick)) != nil && item.Find(string(pick)).Text == picked
	})
}

// earlierStep finds the step that a key names. It gives nil after a fault, here or in that step.
func (s *stepReader) earlierStep(key string) *step {
	if s.of(key, tables.TextItem, "a step's name in double quotes") == nil {
		return nil
	}
	name, err := s.scope.Resolve(s.line(key))
	if err != nil {
		s.fault(key, "%v", err)
	}
	if err != nil || name.Type == formula.AnyValue {
		return nil
	}
	return s.named[name.Slot()]
}

// readList reads `in`, and reports whether the rest of the step can be checked.
func (s *stepReader) readList() bool {
	if !s.has("in") {
		return true
	}
	if !slices.Contains(roleKeys[s.st.role], "in") {
		return false
	}
	in := s.earlierStep("in")
	if in == nil {
		return false
	}
	if in.name.Type != formula.List {
		s.fault("in", `%s is %s, and no list; name a step that has kind = "list"`, text.Cited(in.key), in.name.Type)
		return false
	}
	s.st.in, s.place.List = in, in.name
	if s.st.name != nil {
		s.st.name.List = in.name
		in.words.Letter = in.words.Letter || s.st.words.Letter
	}
	return true
}

func (s *stepReader) readOtherwise() {
	st := s.st
	if st.name.Type == formula.List {
		if s.has("otherwise") {
			s.fault("otherwise", "a list that is passed over has no rows; take this line out")
		}
		return
	}
	none := constant(st.name.Type, formula.Whole(0))
	none.Texts = []int{0}
	st.otherwise = cmp.Or(s.value("otherwise", st.name.Type, s.place), none)
	if st.name.Type == formula.Text && s.has("when") {
		st.name.Texts = slices.Compact(slices.Sorted(slices.Values(slices.Concat(st.name.Texts, st.otherwise.Texts))))
	}
}

func (s *stepReader) readQuestion() {
	st := s.st
	s.require("levels", `levels = ["the best answer", "the average one", "the worst"]`)
	st.words.Levels = s.lines("levels")
	if levels := s.Find("levels"); levels != nil && levels.Kind == tables.ListItem && (len(levels.Items) < 2 || len(levels.Items) > 3) {
		s.fault("levels", "it has %s; give two or three, the best first", text.Counted(len(levels.Items), "description"))
	}
	if len(st.words.Levels) < 2 || len(st.words.Levels) > 3 {
		st.words.Levels = nil
	}
	st.weight = dec.New(1, 0)
	if weight, given := s.number("weight"); given {
		st.weight = weight
		if weight.Sign() <= 0 {
			s.fault("weight", "%s must be above 0", weight)
		}
	}
	s.words["features."+st.key] = st.words
	s.questions = append(s.questions, st)
	s.scope.Questions = append(s.scope.Questions, st.key)
}

func (s *stepReader) readPick() {
	st := s.st
	st.field, s.words[st.key] = st, st.words
	st.kind, st.unit, st.name.Unit = s.readKind(rate, rate, money), engine.AsRate, formula.Rate
	if st.kind == money {
		st.unit, st.name.Unit, st.words.Dollars = engine.AsCharge, formula.Dollars, true
	}
	st.places = kinds[st.kind].places
	s.readMovers()
	var place formula.Place
	if s.has("each") {
		st.each = s.earlierStep("each")
		if st.each == nil {
			return
		}
		if st.each.kind != choice || st.each.in == nil {
			s.fault("each", `%s is no choice in a list; name an ask that has kind = "choice" and in = "LIST"`, text.Cited(st.each.key))
			return
		}
		place.Column, st.name.List = st.each.name, st.each.in.name
	}
	s.require("range", `range = "RANGE(0.10, 0.50)", or a LOOKUP`)
	st.formula, st.name.Type = s.formula("range", formula.Allowed, place), formula.Figure
}

// readMovers reads which questions move a pick.
func (s *stepReader) readMovers() {
	if !s.has("questions") {
		s.st.questions = slices.Clip(s.questions)
		return
	}
	for _, name := range s.lines("questions") {
		isNamed := func(item *tables.Item) bool {
			return item.Find(string(question)) != nil && item.Find(string(question)).Text == name
		}
		known := s.scope.Questions
		above, anywhere := slices.Index(known, name), slices.IndexFunc(s.source.Steps, isNamed)
		switch {
		case above >= 0:
			s.st.questions = append(s.st.questions, s.questions[above])
		case anywhere >= 0:
			s.fault("questions", "%s is used before its step, which is on line %d; a pick is moved only by questions above it",
				text.Cited(name), s.source.Steps[anywhere].Line)
		case len(known) == 0:
			s.fault("questions", "there is no question %s, and none comes before this pick", text.Cited(name))
		default:
			s.fault("questions", "there is no question %s; the nearest is %q", text.Cited(name), text.Nearest(name, known))
		}
	}
}

// likelyKinds has what someone who knows spreadsheets most likely means by a kind that is spelt like none of ours.
var likelyKinds = map[kind]kind{
	"dollars": money, "currency": money, "amount": money, "number": count, "integer": count, "factor": rate, "decimal": rate,
	"text": choice, "boolean": flag, "checkbox": flag, "table": list, "schedule": list,
}

// readKind gives "" for a kind that is not allowed.
func (s *stepReader) readKind(usual kind, allowed ...kind) kind {
	given := kind(s.line("kind"))
	if given == "" || slices.Contains(allowed, given) {
		return cmp.Or(given, usual)
	}
	names := make([]string, len(allowed))
	for i, each := range allowed {
		names[i] = string(each)
	}
	meant := cmp.Or(likelyKinds[given], given)
	s.fault("kind", "there is no kind %s here; the nearest is %q, of %s",
		text.Cited(string(given)), text.Nearest(string(meant), names), text.All(names))
	return ""
}

var writtenAs = [...]engine.Unit{
	formula.Plain: engine.AsCount, formula.Dollars: engine.AsMoney, formula.Rate: engine.AsRate, formula.Percent: engine.AsShare,
}

// readFigure reads a figure or a charge.
func (s *stepReader) readFigure() {
	st, want := s.st, formula.AnyValue
	if st.role == charge {
		want, st.name.Type, st.name.Unit = formula.Figure, formula.Figure, formula.Dollars
	}
	s.require("formula", `formula = "rate * limit / 100"`)
	st.formula = s.formula("formula", want, s.place)
	if st.role == figure && st.formula != nil {
		st.name.Type, st.name.Unit, st.name.Texts = st.formula.Type, st.formula.Unit, st.formula.Texts
	}
	st.unit, st.field = writtenAs[st.name.Unit], s.fieldOf(st.formula)
	st.held = st.role == figure && s.flag("held")
	if st.held && st.in != nil {
		s.fault("held", "a column cannot be held; hold a figure of the whole coverage, such as a SUM, and use that here")
	}
}
