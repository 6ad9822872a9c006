package screen

import (
	"fmt"
	"strconv"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/tables/text"
	"loadline/ui/internal/tui/widget"
)

func (e *editor) rateOn(basis store.Basis) {
	e.basis, e.newerOf = basis, nil
	e.form.Refresh()
}

// onNewerTables is the quote as the company's tables would rate it now, or nil if none that it uses has changed.
func (e *editor) onNewerTables() *rating.Result {
	if q := e.form.Quote(); e.newerOf != q {
		request := e.Request(q)
		request.Detail = rating.Form // For its bill.
		if e.newer, e.newerOf, request.Tables = nil, q, e.basis.Newer(q); request.Tables != nil {
			e.newer = rating.Rate(q, request)
		}
	}
	return e.newer
}

func (e *editor) rerate() {
	e.rateOn(e.basis.Pin(nil, nil))
	e.Edited()
	e.done("Rated on " + e.form.Result().Edition + "; ctrl+s saves that as a new revision")
}

func (e *editor) shown() { e.takeUp(e.service.Library()) }

func (e *editor) poll() {
	later(e.app, e.service.Library, e.takeUp)
	e.followOthers()
}

// takeUp follows a change to the company's tables or settings, and says so if that moves the premium.
func (e *editor) takeUp(library *tables.Library, err error) {
	if e.tablesFault = err; err != nil || library == e.basis.Library {
		return
	}
	was := e.form.Result()
	e.rateOn(e.basis.With(library))
	if now := e.form.Result(); was.Priced() && now.Priced() && now.Premium != was.Premium {
		e.remark = remark{fmt.Sprintf("The company's tables have changed, and the premium with them: from %s to %s",
			text.Dollars(was.Premium), text.Dollars(now.Premium)), widget.Warning}
	}
}

func (e *editor) tableActions() (actions []widget.Action) {
	if e.onNewerTables() != nil {
		actions = append(actions, widget.Key("ctrl+r", "re-rate on the newer tables", e.settled(e.rerate)))
	}
	if field := e.form.Field(); field != nil && field.Settles != "" {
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
func (e *editor) settle(field *rating.Field, class int) {
	name, path := field.Settles, field.Path
	await(e.app, func() (*tables.Library, error) {
		return nil, e.service.SettleCommodity(e.who, name, class)
	}, func(*tables.Library) {
		e.shown()
		e.form.Apply(e.form.Quote().With(path, quote.Number(strconv.Itoa(class))))
		e.done(name + " is class " + strconv.Itoa(class) + " in the company's tables from now on")
	})
}
