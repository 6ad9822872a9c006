package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
)

// namesLossColumns reports whether a row reads like the header of a loss run, or of its summary.
func (l *list) namesLossColumns(r grid.Row) bool {
	v := l.scoreHeader(r)
	return v.strong() && v.filled >= 3 && v.familiar*2 > v.filled
}

// findLossHeader returns the index of the first header that has a date of loss and an amount, and its names; or -1.
// So a summary by policy year that stands above the claims is passed over.
func (l *list) findLossHeader(s *grid.Sheet) (int, []string) {
	for i := range min(len(s.Rows), headerSearch) {
		if names := l.lossHeaderAt(s, i); names != nil {
			return i, names
		}
	}
	return -1, nil
}

// lossHeaderAt gives the names of the columns if row i is the header of a table of losses, or else nil.
func (l *list) lossHeaderAt(s *grid.Sheet, i int) []string {
	if v := l.scoreHeader(s.Rows[i]); v.amounts || v.familiar < 2 || slices.ContainsFunc(s.Rows[i].Cells, isDate) {
		return nil
	}
	upper, lower := grid.Row{}, s.Rows[i]
	switch {
	case i+1 < len(s.Rows) && s.Rows[i+1].Number == lower.Number+1 && l.isHalfAHeader(s.Rows[i+1]):
		if anyDate.MatchString(strings.Join(lower.Filled(), "\t")) && !l.namesLossColumns(lower) {
			return nil // A title, just above the header.
		}
		upper, lower = lower, s.Rows[i+1]
	case i > 0 && s.Rows[i-1].Number == lower.Number-1 && l.isHalfAHeader(s.Rows[i-1]):
		upper = s.Rows[i-1]
	}
	names := l.joinHalves(upper, lower, s.Width)
	dated, priced := false, false
	for _, name := range names {
		h := headingIn(l.topic, name)
		dated = dated || max(h.weigh(keyDate), h.weigh("reported")) >= namedPoints
		priced = priced || h.weigh("value") >= namedPoints
	}
	if !dated || !priced {
		return nil
	}
	return names
}

// isHalfAHeader reports whether a row has only the words of headings, as "Date of" and "Total" above "Loss" and "Incurred".
func (l *list) isHalfAHeader(r grid.Row) bool {
	filled := r.Filled()
	isOther := func(text string) bool { return strings.ContainsFunc(text, isDigit) || strings.HasSuffix(text, ":") }
	if slices.ContainsFunc(filled, isOther) || len(filled) == 1 && r.At(0).Text != "" {
		return false
	}
	return l.scoreHeader(r).familiar*3 > len(filled)*2
}

// joinHalves names the columns of a header of two rows. A heading such as "Paid" also covers the blanks to its
// right, for as long as the headings below are parts of it, such as "Loss" and "Expense".
func (l *list) joinHalves(upper, lower grid.Row, width int) []string {
	names := make([]string, width)
	group, members := "", []string{}
	for i := range names {
		top, own := upper.At(i).Text, lower.At(i).Text
		if top != "" {
			group, members = top, nil
		}
		h, over := headingIn(l.topic, own), headingIn(l.topic, group)
		isPart := over.Has(keyPaid, keyReserve, keyIncurred) && (h.Only("loss") || h.Only("expense") || h.Only("total")) ||
			(over.Only("loss") || over.Only("expense")) && (h.Only(keyPaid) || h.Only(keyReserve))
		if top == "" && isPart && !slices.Contains(members, own) {
			top = group
		}
		members = append(members, own)
		isOfGroup := over.weigh("group") > 0 && own != "" && !strings.HasPrefix(strings.ToLower(own), "of ")
		if top == own || isOfGroup {
			top = ""
		}
		names[i] = strings.TrimSpace(top + " " + own)
	}
	return names
}

// A part is a column of money that goes into a loss's amounts.
type part struct {
	key  string // in the table's columns
	role string // keyPaid, keyReserve, keyRecovered or keyIncurred
}

// A lossTable is a table of losses under one header.
type lossTable struct {
	*table
	parts []part
	// The incurred amount is a column's own, or else made up of the parts.
	isStated bool
	// Recoveries are still to be taken off the incurred columns, or are off the paid ones already.
	isGross, isPaidNet bool
	isDayFirst         bool
	// kinds is the column that says which kind of money each line has, or -1. hasIncurredLines says that one kind is the whole.
	kinds            int
	hasIncurredLines bool
}

var errStacked = errors.New("it is not laid out as a table of losses, since each column holds two things, one under the other: " +
	"ask the carrier for a spreadsheet, or type the losses in")

// hasDeductibles reports whether a deductible may be off what was incurred.
func (t *lossTable) hasDeductibles() bool {
	return slices.ContainsFunc(t.sources, func(s source) bool { return s.Has("deductible") })
}

// newLossTable maps the columns below a header, which is -1 for none.
func newLossTable(s *grid.Sheet, header int, names []string, options Options) (*lossTable, error) {
	t := &lossTable{table: &table{list: newLossList(), sheet: s, options: options}}
	if header < 0 {
		names = make([]string, s.Width)
	}
	t.profileUnder(header, names)
	if slices.ContainsFunc(t.sources, func(s source) bool { return s.weigh("stacked") > 0 }) {
		return nil, errStacked
	}
	if err := t.takeOptions(); err != nil {
		return nil, err
	}
	if header < 0 && (hasEquipmentHeader(s) || !t.placeBareDates()) {
		return nil, errNoLossTable
	}
	t.place(namedPoints)
	t.fallBackOnReportDate()
	if err := t.chooseParts(); err != nil {
		return nil, err
	}
	t.findKinds()
	t.place(leftoverPoints)
	for _, f := range t.fields {
		t.at[f.Key] = t.source(f.Key)
	}
	for _, i := range t.free() {
		t.sources[i].isCurrency = t.sources[i].Has("currencies")
	}
	t.settleDayFirst()
	t.settleUnits()
	return t, t.settleStyle()
}

// hasEquipmentHeader spots a schedule, whose dates of purchase and values would pass for losses that lack their header.
func hasEquipmentHeader(s *grid.Sheet) bool {
	equipment := newList(Equipment())
	return slices.ContainsFunc(s.Rows[:min(len(s.Rows), headerSearch)], func(r grid.Row) bool {
		score := equipment.scoreHeader(r)
		return score.strong() && score.wanted > 2
	})
}

// placeBareDates finds the dates of rows that were pasted without their header, and reports whether they are such rows.
func (t *lossTable) placeBareDates() bool {
	rows := t.sample()
	isLabel := func(c grid.Cell) bool { return strings.HasSuffix(c.Text, ":") }
	for i := range t.sources {
		dated := 0
		for _, r := range rows {
			countIf(&dated, isDate(r.At(i)) && len(r.Filled()) > 1 && !slices.ContainsFunc(r.Cells, isLabel))
		}
		if dated*2 <= len(rows) || t.sheet.Guessed {
			continue
		}
		if _, given := t.at[keyDate]; !given {
			t.at[keyDate] = i
		}
		t.notes.say("No header row was found, so the columns were told from what they hold. Check which became what.")
		return true
	}
	return false
}

func (t *lossTable) fallBackOnReportDate() {
	if _, placed := t.at[keyDate]; placed {
		return
	}
	if found := t.where(func(s source) bool { return s.weigh("reported") >= namedPoints }); len(found) > 0 {
		t.at[keyDate] = found[0]
		t.notes.say("No column gives the date of loss, so %s was taken for it.", text.Cited(t.sources[found[0]].Name()))
	}
}

var moneyRoles = []string{keyIncurred, keyPaid, keyReserve, keyRecovered}

// moneyByRole sorts the free columns of money. What the options map is taken as it is.
func (t *lossTable) moneyByRole() (byRole map[string][]int, unnamed []int) {
	byRole = map[string][]int{}
	for _, i := range t.free() {
		s := t.sources[i]
		if s.money < namedPoints || s.letters > 0 && s.Has("wordy") && s.Has("states") {
			continue
		}
		role := slices.MaxFunc(moneyRoles, func(a, b string) int { return cmp.Compare(s.weigh(a), s.weigh(b)) })
		if s.weigh(role) < namedPoints {
			unnamed = append(unnamed, i)
		} else {
			byRole[role] = append(byRole[role], i)
		}
	}
	for _, role := range moneyRoles[1:] {
		if i, given := t.options.Mapping[role]; given && i >= 0 && i < len(t.sources) {
			byRole[role] = []int{i}
		} else if given {
			delete(byRole, role)
		}
	}
	return byRole, unnamed
}

// chooseParts decides which columns make up a loss's amounts.
func (t *lossTable) chooseParts() error {
	byRole, unnamed := t.moneyByRole()
	isGrossPaidShown := slices.ContainsFunc(byRole[keyPaid], func(i int) bool { return !t.sources[i].Has("net", "expense") })
	for _, role := range moneyRoles[1:] {
		byRole[role] = t.withoutDoubles(t.withExpensesOnce(byRole[role]))
	}
	netPaid := slices.IndexFunc(byRole[keyPaid], func(i int) bool { return t.sources[i].Has("net") })
	t.isPaidNet = netPaid >= 0
	isPaidKnown := slices.ContainsFunc(byRole[keyPaid], func(i int) bool { return !t.sources[i].Has("expense") })
	chosen, given := t.at[keyIncurred]
	switch {
	case given:
		byRole[keyIncurred] = []int{chosen}
	case len(byRole[keyIncurred]) > 0:
		if err := t.chooseIncurred(byRole, isPaidKnown); err != nil {
			return err
		}
	case isPaidKnown:
	case t.header < 0:
		if err := t.chooseBareAmount(); err != nil {
			return err
		}
		byRole[keyIncurred] = []int{t.at[keyIncurred]}
	case len(unnamed) > 1:
		return t.valueQuestion("More than one column holds amounts.", unnamed)
	case len(unnamed) == 1 && len(slices.Concat(byRole[keyPaid], byRole[keyReserve])) > 0:
		byRole[keyPaid] = append(unnamed, byRole[keyPaid]...)
	case len(unnamed) == 1:
		byRole[keyIncurred], t.isGross = unnamed, true
	}
	t.isStated = len(byRole[keyIncurred]) > 0
	if t.isPaidNet && !t.isStated && !isGrossPaidShown && len(byRole[keyRecovered]) > 0 {
		t.notes.say("The recoveries were taken to be off %s already.", text.Cited(t.sources[byRole[keyPaid][netPaid]].Name()))
	}
	for _, role := range moneyRoles {
		for _, i := range byRole[role] {
			key := fmt.Sprint(role, " ", i)
			t.parts = append(t.parts, part{key: key, role: role})
			t.columns, t.at[key] = append(t.columns, Column{Key: key, Kind: Money}), i
		}
	}
	if len(t.parts) == 0 {
		return errNoLossTable
	}
	// The checks that every list gets look at the first column of money.
	t.at[keyIncurred] = t.at[t.parts[0].key]
	t.checkUnusedMoney()
	return nil
}

// amountFrom writes the sum that gives what was incurred, in the names of the columns.
func (t *lossTable) amountFrom() string {
	isNet := t.isStated && !t.isGross || !t.isStated && t.isPaidNet
	sum := ""
	for _, p := range t.parts {
		name := t.sources[t.at[p.key]].Name()
		switch {
		case p.role == keyRecovered && !isNet:
			sum += " − " + name
		case p.role != keyRecovered && t.isStated == (p.role == keyIncurred):
			sum += " + " + name
		}
	}
	return strings.TrimPrefix(sum, " + ")
}

// chooseBareAmount takes, where no header names the amounts, the last if it adds up the others. Otherwise there must be only one.
func (t *lossTable) chooseBareAmount() error {
	if money := t.moneyColumns(); len(money) > 2 && t.sumsOthers(money[len(money)-1]) {
		t.at[keyIncurred] = money[len(money)-1]
		return nil
	}
	return t.chooseMain()
}

// withExpensesOnce keeps, of the columns of one role, either the total of the expenses or their parts.
// A bare "Total expense" may be both paid and reserved, so it gives way to columns that say which.
func (t *lossTable) withExpensesOnce(columns []int) []int {
	isExpense := func(i int) bool { return t.sources[i].Has("expense") && !t.sources[i].Has("loss") }
	total := slices.IndexFunc(columns, func(i int) bool { return isExpense(i) && t.sources[i].Has("total") })
	if total < 0 {
		return columns
	}
	saysWhich := func(i int) bool { return isExpense(i) && t.sources[i].Has(keyPaid, keyReserve) }
	kept := columns[total]
	if !saysWhich(kept) && slices.ContainsFunc(columns, saysWhich) {
		return slices.Delete(columns, total, total+1)
	}
	return slices.DeleteFunc(columns, func(i int) bool { return isExpense(i) && i != kept })
}

// withoutDoubles keeps, of the columns of one role, either their total or its parts.
func (t *lossTable) withoutDoubles(columns []int) []int {
	has := func(signs ...string) func(int) bool {
		return func(i int) bool { return t.sources[i].Has(signs...) }
	}
	whole := slices.DeleteFunc(slices.Clone(columns), has("expense"))
	total := slices.IndexFunc(whole, has("net", "less-deductible"))
	if total < 0 {
		total = slices.IndexFunc(whole, func(i int) bool { return has("total")(i) && !has("loss")(i) })
	}
	if total < 0 && slices.ContainsFunc(whole, has("loss")) { // "Paid" beside "Loss paid", but not "Other paid"
		total = slices.IndexFunc(whole, func(i int) bool { return !has("loss", "unknown")(i) && t.isNeverLess(i, whole) })
	}
	if total < 0 {
		return columns
	}
	if slices.ContainsFunc(whole, func(i int) bool { return i != whole[total] && has("loss")(i) }) && !has("loss")(whole[total]) {
		return []int{whole[total]}
	}
	// "Total paid" takes in "Expense paid". "Net paid" does not, and "Expenses" stands beside either.
	return slices.DeleteFunc(columns, func(i int) bool {
		if !has("expense")(i) {
			return i != whole[total]
		}
		return has("total")(whole[total]) && has(keyPaid, keyReserve)(i)
	})
}

// isNeverLess reports whether a column could be the total of some others, as it is at least each of them in the rows sampled.
func (t *lossTable) isNeverLess(column int, others []int) bool {
	amount := func(r grid.Row, i int) (n decimal.Decimal) {
		if f, isFigure := figureIn(r.At(i)); isFigure {
			n, _ = f.value(t.options.Style)
		}
		return n.Abs()
	}
	return !slices.ContainsFunc(t.sample(), func(r grid.Row) bool {
		return slices.ContainsFunc(others, func(i int) bool { return amount(r, i).GreaterThan(amount(r, column)) })
	})
}

// chooseIncurred keeps the column that wins, or those for loss and expense, or none if the other parts say more.
func (t *lossTable) chooseIncurred(byRole map[string][]int, isPaidKnown bool) error {
	var whole, expenses []int
	for _, i := range byRole[keyIncurred] {
		if s := t.sources[i]; s.Has("expense") && !s.Has("loss") {
			expenses = append(expenses, i)
		} else {
			whole = append(whole, i)
		}
	}
	if len(whole) == 0 {
		if !slices.ContainsFunc(byRole[keyPaid], func(i int) bool { return t.sources[i].Has("expense", "total") }) {
			byRole[keyPaid] = append(byRole[keyPaid], expenses...)
			byRole[keyReserve] = slices.DeleteFunc(byRole[keyReserve], func(i int) bool { return t.sources[i].Has("expense") })
		}
		byRole[keyIncurred] = nil
		return nil
	}
	isOfLossAlone := func(s source) bool { return s.Has("loss") && s.Has(keyIncurred) && !s.Has("expense", "total", "net") }
	points := func(i int) int {
		if s := t.sources[i]; isOfLossAlone(s) || s.Has("gross") {
			return s.weigh(keyIncurred) - 15
		}
		return t.sources[i].weigh(keyIncurred)
	}
	best := slices.MaxFunc(whole, func(a, b int) int { return cmp.Compare(points(a), points(b)) })
	isOnly := len(whole) == 1
	rivals := slices.DeleteFunc(whole, func(i int) bool { return points(i) < points(best) })
	s := t.sources[best]
	hasExpenses := len(t.where(func(s source) bool { return s.Has("expense") && s.money >= namedPoints })) > 0
	// "Total loss" may be before the deductible or without the expenses.
	isTotalLoss := s.Has("total") && s.Has("loss") && !s.Has(keyIncurred, "net", "expense") && len(byRole[keyReserve]) > 0
	switch {
	case isOfLossAlone(s) && len(expenses)+len(rivals) > 1:
		byRole[keyIncurred], t.isGross = append(rivals, expenses...), true
	case isOnly && len(expenses) > 0 && s.Has("loss") && !s.Has("expense"): // "Net incurred loss" beside "Net incurred expense"
		byRole[keyIncurred], t.isGross = append(rivals, expenses...), s.Has("gross")
	case isOnly && hasExpenses && !isPaidKnown && s.Has(keyPaid) && !s.Has("expense", "total", "net"): // "Paid and reserved"
		byRole[keyIncurred], byRole[keyPaid] = nil, append(rivals, byRole[keyPaid]...)
	case len(rivals) > 1:
		return t.valueQuestion("More than one column could be what was incurred.", rivals)
	case isPaidKnown && (isOfLossAlone(s) && hasExpenses || isTotalLoss || s.weigh("damage") > 0):
		byRole[keyIncurred] = nil
	default:
		// A bare "Total" is of the columns to its left.
		isBeforeRecoveries := !s.Has(keyIncurred, "net") && slices.ContainsFunc(byRole[keyRecovered], func(i int) bool { return i > best })
		byRole[keyIncurred], t.isGross = rivals, s.Has("gross") || isBeforeRecoveries
	}
	return nil
}

// checkUnusedMoney warns of figures under a heading that the vocabulary lacks, where the amount is added up from parts.
// It also warns of expenses that were taken to be inside a total, where no column for the loss alone shows that.
func (t *lossTable) checkUnusedMoney() {
	isOfLoss := func(i int) bool { return t.sources[i].Has("loss") && t.sources[i].money >= namedPoints }
	isBrokenDown := slices.ContainsFunc(t.free(), isOfLoss)
	for _, i := range t.free() {
		s := t.sources[i]
		if !t.isStated && !isBrokenDown && s.Has("expense") && s.money >= namedPoints && s.figures > s.zeros {
			t.notes.say("The column %s was taken to be part of a total beside it, and was not added.", text.Cited(s.Name()))
		}
		// Plain whole numbers under a heading such as Office are codes.
		isCode := s.Has("party") && !s.Has("dollars", "decimals", "priced")
		mayBeMoney := s.Has("figures") && s.figures > s.zeros && !isCode
		if !t.isStated && mayBeMoney && (s.money < namedPoints || s.Only("amount")) && !s.Has("deductible", "aside", "number") {
			t.notes.say("The column %s holds amounts, and was not added to the losses.", text.Cited(s.Name()))
		}
	}
}
