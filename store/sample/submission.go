package sample

import (
	_ "embed"
	"strings"
	"time"

	"loadline/tables/text"
)

//go:embed submission.eml
var submission string

// SubmissionName is a name for the file that Submission gives.
const SubmissionName = "Harrowmere Site Works.eml"

// Submission returns a broker's made-up e-mail, with a schedule and a loss run, as if it had been sent today.
func Submission(today time.Time) []byte {
	day := text.DateOf(today)
	written := func(day text.Date) string { return day.Format("01/02/2006") }
	effective := day.FirstOfMonth().AddMonths(2)
	return []byte(strings.NewReplacer(
		"{sent}", today.Format(time.RFC1123Z), "{effective}", written(effective),
		"{from}", written(effective.AddMonths(-60)), "{valued}", written(day.AddDays(-7)),
		"{first loss}", written(day.AddDays(-1200)), "{second loss}", written(day.AddDays(-430)),
	).Replace(submission))
}
