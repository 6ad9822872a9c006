package editor

import (
	"time"

	"loadline/store"
	"loadline/store/index"
	"loadline/ui/internal/tui/form"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

// names is what the desk knows of the insured and the producer, as they were when last looked up.
type names struct {
	asked             [2]string
	insured, producer form.Known
	seeking           bool
}

// Known gives the form the completions of a name, and any like insured.
func (e *Editor) Known(path string) form.Known {
	switch path {
	case "insured":
		return e.names.insured
	case "producer":
		return e.names.producer
	}
	return form.Known{}
}

// lookUpNames runs when a name has changed. A large desk is searched in the background, once the typing pauses.
func (e *Editor) lookUpNames() {
	q := e.Form.Quote()
	insured, producer := q.Insured(), q.Producer()
	was := e.names
	if was.seeking || was.asked == [2]string{insured, producer} {
		return
	}
	listing, own := e.Home.Listing(), e.saved.Number
	// A saved quote's own insured was pointed out when it was typed, and a renewal's is no news.
	fresh := e.saved.Revisions == 0 && e.saved.Expiring == nil || insured != e.saved.Insured
	find := func() (names, error) {
		now := names{asked: [2]string{insured, producer}, insured: was.insured, producer: was.producer}
		if insured != was.asked[0] {
			now.insured = form.Known{Completions: listing.Insureds(insured, own)}
			if fresh {
				now.insured.Remarks = alreadyHere(listing.LikeInsureds(insured, own))
			}
		}
		if producer != was.asked[1] {
			now.producer.Completions = listing.Producers(producer, own)
		}
		return now, nil
	}
	show := func(now names, _ error) {
		e.names = now
		e.lookUpNames()
	}
	if len(listing.Rows) <= quickNames {
		show(find())
		return
	}
	edits := e.edits
	e.names.seeking = true
	e.After(namesPause, func() {
		if e.edits == edits {
			shell.Scan(e.App, find, show)
		} else {
			show(was, nil)
		}
	})
}

// namesPause is longer than a typist takes between two letters.
const namesPause = 250 * time.Millisecond

// quickNames can be searched in well under a millisecond.
const quickNames = 1000

func alreadyHere(rows []*store.Summary) (remarks []string) {
	for _, row := range rows {
		remarks = append(remarks, index.AlreadyHere(row))
	}
	return remarks
}

// AskLine is for the form, which has no boxes of its own.
func (e *Editor) AskLine(title, intro, label string, take func(string) error) {
	asked := e.NewPrompt(title, intro, "take it")
	line := asked.Field(label, widget.NewInput(""))
	asked.Submit = func() {
		if err := take(line.Text()); err != nil {
			asked.Fail(err)
			return
		}
		asked.Finish()
	}
}
