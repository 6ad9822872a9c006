package editor

import (
	"fmt"
	"strconv"
	"time"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

func (e *Editor) rateOn(basis store.Basis) {
	e.basis, e.newerOf = basis, nil
	e.Form.Refresh()
}

// onNewerTables is the quote as the company's tables would rate it now, or nil if none that it uses has changed.
func (e *Editor) onNewerTables() *rating.Result {
	if q := e.Form.Quote(); e.newerOf != q {
		request := e.Request(q)
		request.Detail = rating.Form // For its bill.
		request.Tables = e.basis.Newer(q)
		e.newer, e.newerOf = nil, q
		if request.Tables != nil {
			e.newer = rating.Rate(q, request)
		}
	}
	return e.newer
}

func (e *Editor) rerate() {
	e.rateOn(e.basis.Pin(nil, nil))
	e.Edited()
	e.Done("Rated on " + e.Form.Result().Edition + "; ctrl+s saves that as a new revision")
}

// ReviewOnNewerTables rates the quote on the company's tables as they are now, and shows what is open.
func (e *Editor) ReviewOnNewerTables() {
	e.rerate()
	e.Form.ShowReview()
}

func (e *Editor) Shown() { e.useTables(e.Desk.Library()) }

func (e *Editor) Poll() {
	e.followTables()
	e.followOthers()
	// Someone who is writing a class in another window should see each edit as it is saved.
	if !e.Desk.HasTeam() && len(e.basis.For(e.Form.Quote()).Classes()) > 0 {
		for wait := editInterval; wait < shell.PollInterval; wait += editInterval {
			e.After(wait, e.followTables)
		}
	}
}

const editInterval = 400 * time.Millisecond

func (e *Editor) followTables() {
	if e.Top() == e {
		shell.Later(e.App, e.Desk.Library, e.useTables)
	}
}

// useTables follows a change to the company's tables or settings, and says so if that moves the premium.
func (e *Editor) useTables(library *tables.Library, err error) {
	e.tablesFault = err
	if err != nil || library == e.basis.Library {
		return
	}
	was := e.Form.Result()
	e.rateOn(e.basis.With(library))
	if now := e.Form.Result(); was.Priced() && now.Priced() && now.Premium != was.Premium {
		e.Warn(fmt.Sprintf("The company's tables have changed, and the premium with them: from %s to %s",
			text.Dollars(was.Premium), text.Dollars(now.Premium)))
	}
}

func (e *Editor) tableActions() (actions []widget.Action) {
	if e.onNewerTables() != nil {
		actions = append(actions, widget.Key("ctrl+r", "re-rate on the newer tables", e.afterSave(e.rerate)))
	}
	if field := e.Form.Field(); field != nil && field.Settles != "" {
		class := field.Value
		if class == "" {
			class = field.Proposed
		}
		if number, err := strconv.Atoi(class); err == nil {
			actions = append(actions, widget.Key("r", "remember class "+class+" for "+field.Settles+", for the whole company",
				func() { e.settle(field, number) }).Confirming().Foot("remember"))
		}
	}
	return actions
}

// settle confirms a commodity's class on this quote, and writes it into the company's tables.
func (e *Editor) settle(field *rating.Field, class int) {
	name, path := field.Settles, field.Path
	shell.Await(e.App, func() (*tables.Library, error) {
		return nil, e.Desk.SettleCommodity(e.Who, name, class)
	}, func(*tables.Library) {
		e.Shown()
		e.Form.Apply(e.Form.Quote().With(path, quote.Number(strconv.Itoa(class))))
		e.Done(name + " is class " + strconv.Itoa(class) + " in the company's tables from now on")
	})
}
