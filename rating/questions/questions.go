// Package questions finds what a broker must still tell us, from a quote's own gaps.
// It never asks for what is the underwriter's to decide, such as a load, a category or a reason.
package questions

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Group is the questions on one subject: the account, a coverage, or the losses.
type Group struct {
	Subject   string
	Questions []string
}

// Open lists the questions that a quote leaves open. One that several coverages or options share is asked once.
// A renewal asks for no loss run, since the latest losses are the company's own.
func Open(q *quote.Value, request rating.Request, isRenewal bool) []Group {
	request.Detail, request.Lenient = rating.Record, true
	result := rating.Rate(q, request)
	var all groups
	all.add("The account", aboutAccount(q, result)...)
	for _, option := range append([]rating.Result{*result}, result.Options...) {
		for _, coverage := range option.Coverages {
			all.add(coverage.Name, aboutCoverage(coverage, gapsOf(&option))...)
		}
	}
	if !isRenewal {
		all.add("Losses", aboutLosses(q, result)...)
	}
	return all.list
}

type groups struct {
	list  []Group
	asked map[string]bool
}

func (g *groups) add(subject string, questions ...string) {
	if g.asked == nil {
		g.asked = map[string]bool{}
	}
	for _, question := range questions {
		if g.asked[question] {
			continue
		}
		g.asked[question] = true
		at := slices.IndexFunc(g.list, func(group Group) bool { return group.Subject == subject })
		if at < 0 {
			at, g.list = len(g.list), append(g.list, Group{Subject: subject})
		}
		g.list[at].Questions = append(g.list[at].Questions, question)
	}
}

// gaps holds the path of each field that is needed and empty.
type gaps map[string]bool

func gapsOf(result *rating.Result) gaps {
	found := gaps{}
	for _, finding := range slices.Concat(result.Problems, result.Unfinished) {
		if finding.Missing {
			found[finding.Field] = true
		}
	}
	return found
}

func isBlank(value *quote.Value) bool { return strings.TrimSpace(value.String()) == "" }

func aboutAccount(q *quote.Value, result *rating.Result) (questions []string) {
	needed := gapsOf(result)
	if isBlank(q.Field("insured")) {
		questions = append(questions, "What is the insured's full name, as the policy should show it?")
	}
	if isBlank(q.Field("address")) {
		questions = append(questions, "What is the insured's mailing address?")
	} else if needed["state"] {
		questions = append(questions, "Which is the insured's home state?")
	}
	if needed["effective"] {
		questions = append(questions, "On what date should coverage start?")
	}
	if needed["expiration"] {
		questions = append(questions, "On what date should coverage end?")
	}
	if len(q.Coverages()) == 0 {
		questions = append(questions, "What property is to be insured, and what is it worth?")
	}
	for _, interest := range q.Interests() {
		if name := interest.Field("name"); !isBlank(name) && isBlank(interest.Field("address")) {
			questions = append(questions, "What is the mailing address of "+name.String()+"?")
		}
	}
	return questions
}

func aboutCoverage(coverage rating.Coverage, needed gaps) (questions []string) {
	// part is the name of the extra, such as flood, that the fields now in hand belong to.
	var part string
	for _, field := range coverage.Fields {
		label := field.Label
		if field.Depth == 0 {
			part = field.Label
		} else {
			label = part + ", " + text.Uncapitalized(label)
		}
		switch {
		case field.NotForBroker:
		case field.List != nil && field.List.Count > 0:
			questions = append(questions, aboutRows(field, needed)...)
		case !needed[field.Path]:
		case field.Ask != "":
			questions = append(questions, label+": "+field.Ask)
		case field.Kind == rating.Question:
			questions = append(questions, label+": Which of these is nearest? "+answersOf(field)+".")
		case field.List != nil:
			questions = append(questions, label+": Please send the list, with "+text.All(neededColumns(field.List))+" for each.")
		case !isTheBrokersFact(field):
		case field.Depth > 0:
			questions = append(questions, part+": "+askForFact(field))
		default:
			questions = append(questions, askForFact(field))
		}
	}
	return questions
}

// isTheBrokersFact tells a fact of the risk from a figure or a choice that is the underwriter's.
func isTheBrokersFact(field rating.Field) bool {
	return field.Range == nil && (field.Letter || field.Kind == rating.Money)
}

// askForFact makes a question of a field that has none written for it.
func askForFact(field rating.Field) string {
	question := "What is the " + text.Uncapitalized(field.Label) + "?"
	if field.Kind == rating.OneOf {
		question += " " + answersOf(field) + "."
	}
	return question
}

func answersOf(field rating.Field) string {
	answers := make([]string, len(field.Choices))
	for i, choice := range field.Choices {
		answers[i] = choice.Label
	}
	return strings.Join(answers, "; ")
}

const serialKey = "serial"

// neededColumns names what a broker must give for each row of a list.
func neededColumns(list *rating.List) (names []string) {
	for _, column := range list.Columns {
		if column.Main || column.Key == serialKey || column.Key == "description" || column.Needed && column.Letter {
			names = append(names, "the "+columnName(column))
		}
	}
	return names
}

func columnName(column rating.Column) string {
	if column.Key == serialKey {
		return "serial number"
	}
	return text.Uncapitalized(column.Label)
}

// aboutRows asks, column by column, for the cells of a list that are empty and should not be.
func aboutRows(field rating.Field, needed gaps) (questions []string) {
	for at, column := range field.List.Columns {
		var lacking []rating.Row
		for _, row := range field.List.Rows {
			isNeeded := (column.Letter || column.Main) && needed[quote.Join(quote.Index(field.Path, row.Index), column.Key)]
			if isNeeded || column.Key == serialKey && row.Cell(at) == "" {
				lacking = append(lacking, row)
			}
		}
		if len(lacking) > 0 {
			questions = append(questions, "What is the "+columnName(column)+" of "+rowsInWords(field.List, lacking)+"?")
		}
	}
	return questions
}

// mostNamed is how many rows a question names by their descriptions. Beyond that it gives their numbers.
const mostNamed = 12

func rowsInWords(list *rating.List, rows []rating.Row) string {
	described := slices.IndexFunc(list.Columns, func(c rating.Column) bool { return c.Key == "description" })
	switch {
	case len(rows) > mostNamed && len(rows) == list.Count:
		return "each of the " + text.Counted(len(rows), list.Noun)
	case len(rows) > mostNamed:
		return fmt.Sprintf("each of these %s on the schedule: %s", text.Counted(len(rows), list.Noun), numbersInRuns(rows))
	}
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = list.Noun + " " + strconv.Itoa(row.Index+1)
		if described >= 0 && row.Cell(described) != "" {
			names[i] += " (" + row.Cell(described) + ")"
		}
	}
	return text.All(names)
}

// numbersInRuns writes the rows' numbers as "2, 5 to 9, 14".
func numbersInRuns(rows []rating.Row) string {
	var runs []string
	for start := 0; start < len(rows); {
		end := start
		for end+1 < len(rows) && rows[end+1].Index == rows[end].Index+1 {
			end++
		}
		run := strconv.Itoa(rows[start].Index + 1)
		if end > start {
			run += " to " + strconv.Itoa(rows[end].Index+1)
		}
		runs, start = append(runs, run), end+1
	}
	return strings.Join(runs, ", ")
}

func aboutLosses(q *quote.Value, result *rating.Result) []string {
	const valuedPath = "loss_run.valued"
	valued := cmp.Or(text.Date(q.At(valuedPath).String()).InWords(), "an earlier date")
	isStale := slices.ContainsFunc(result.Notices, func(notice rating.Finding) bool { return notice.Field == valuedPath })
	switch {
	case isStale:
		return []string{"The loss run that we have is valued as of " + valued + ". Please send a currently valued one."}
	case q.At(valuedPath) != nil:
		return nil
	case q.Field("losses") == nil && q.Field("loss_run") == nil:
		return []string{"Please send the present carrier's loss run for the last five years, currently valued."}
	}
	return []string{"As of what date are the losses that we have valued? If that is not recent, please send them currently valued."}
}
