package schedule

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
	"loadline/ui/internal/intake/grid"
	"loadline/ui/internal/intake/vocabulary"
)

// A lossReader goes down a loss run once. Until mergeClaims, its reading has a row for each row of the file that is part of a loss.
type lossReader struct {
	*rowReader
	current *lossTable // the table under the latest header
	stated  *period
	// isSummary says that the latest header was that of a summary, whose rows are no losses.
	isSummary bool
	// follows says that the row above was part of a loss.
	follows bool
	// lastDated is the index in the body of the last row with anything like a date in the column for it.
	lastDated  int
	saysNone   bool
	columnSums map[string]decimal.Decimal // by the key of each part
	// headers counts those below the first. firstLines has each claim's first amount by its claimKey, and claimSums its sum by its number.
	headers    int
	firstLines map[string]decimal.Decimal
	claimSums  map[string]claimSum
}

func readLossSheet(s *grid.Sheet, options Options, stated *period) (*Reading, error) {
	losses := newLossList()
	header, names := losses.findLossHeader(s)
	if header < 0 && losses.saysOnlyNoLosses(s) {
		stated.readTitles(s.Rows)
		return &Reading{Sheet: s.Name}, nil
	}
	t, err := newLossTable(s, header, names, options)
	if err != nil {
		return nil, err
	}
	w := &lossReader{
		rowReader: t.newRowReader(), current: t, stated: stated,
		columnSums: map[string]decimal.Decimal{}, firstLines: map[string]decimal.Decimal{}, claimSums: map[string]claimSum{},
	}
	w.reading.Mapping, w.reading.AmountFrom = t.mapping(), t.amountFrom()
	titles := s.Rows[:max(header, 0)]
	stated.readTitles(s.Rows[:header+1]) // A heading may be like "Incurred as of 12/1/2026".
	for _, r := range titles {
		w.skip(r, "above the header")
		w.noteTotalLine(r)
		w.checkLineOfBusiness(r)
	}
	for i, r := range slices.Backward(w.body) {
		if t.dateIn(r) != "" || anyDate.MatchString(r.At(t.source(keyDate)).Text) {
			w.lastDated = i
			break
		}
	}
	for i := range w.body {
		if w.followsGap(i) {
			w.tally.startGroup()
		}
		if err := w.visitLoss(i); err != nil {
			return nil, err
		}
		if len(w.reading.Rows) > grid.MaxItems {
			return nil, grid.ErrRows
		}
	}
	return w.finish()
}

// mapping gives the first source of each key that a caller can choose.
func (t *lossTable) mapping() map[string]int {
	mapping := map[string]int{keyIncurred: -1, keyPaid: -1, keyReserve: -1, keyRecovered: -1}
	for _, f := range t.fields {
		mapping[f.Key] = t.at[f.Key]
	}
	for _, p := range slices.Backward(t.parts) {
		mapping[p.role] = t.at[p.key]
	}
	return mapping
}

func (w *lossReader) finish() (*Reading, error) {
	rows := w.reading.Rows
	isDated := func(r Row) bool { return r.Cells[keyDate] != "" }
	// Lines under a header that give no loss are some other layout, and no clean record.
	hasOtherLines := slices.ContainsFunc(w.body, holdsDollars) && !w.saysNone
	if len(rows) > 0 && !slices.ContainsFunc(rows, isDated) && w.current.sources[max(w.source(keyDate), 0)].filled == 0 {
		return nil, errNoLossTable
	}
	if len(rows) == 0 && len(w.reading.Rejected) == 0 && hasOtherLines {
		return nil, errNoLossTable
	}
	if len(rows) == 0 && !w.saysNone && len(w.reading.Rejected) == 0 {
		w.notes.say("The table has no rows, and the file does not say that there were no losses.")
	}
	w.checkTotals()
	w.notes.drop(doubtful) // A row with a date is a loss, whatever it equals.
	w.checkSheet()
	w.mergeClaims()
	w.reading.Warnings = w.notes.warnings()
	return w.reading, nil
}

func holdsDollars(r grid.Row) bool { return slices.ContainsFunc(r.Cells, isAnAmount) }

// isAnAmount reports whether a cell has a figure other than 0 or a year, or any dollars among its words.
func isAnAmount(c grid.Cell) bool {
	if f, isFigure := figureIn(c); isFigure {
		return !f.isZero() && !isYear(c.Text)
	}
	return strings.Contains(c.Text, "$")
}

// bodyRow finds a row below the header by its number.
func (w *lossReader) bodyRow(number int) grid.Row {
	at, _ := slices.BinarySearchFunc(w.body, number, func(r grid.Row, number int) int { return cmp.Compare(r.Number, number) })
	return w.body[at]
}

// plainLabelPoints is what a cell scores that has a label and nothing else. Below it, the label is among other words.
const plainLabelPoints = 60

// lossLabelPoints is the most that any cell of a row scores for a role.
func lossLabelPoints(r grid.Row, role string) (points int) {
	topic := vocabulary.LossLabels()
	for _, c := range r.Cells {
		if topic.Mentions(c.Text) {
			points = max(points, topic.Weigh(role, topic.Read(anyYear.ReplaceAllString(c.Text, ""))))
		}
	}
	return points
}

// visitLoss decides what body[i] is.
func (w *lossReader) visitLoss(i int) error {
	kind, r := w.current.takeKind(w.body[i])
	follows := w.follows
	w.follows = false
	w.checkLineOfBusiness(r)
	isItem, overruled := w.options.IsItem[r.Number]
	date := w.current.dateIn(r)
	if date == "" && !overruled {
		if isHeader, err := w.laterLossHeader(i); isHeader {
			return err
		}
	}
	switch {
	case overruled && !isItem:
		w.skip(r, "left out by choice")
		return nil
	case w.isHiddenOrStruck(r) && w.options.SkipHidden && !overruled:
		w.skip(r, "hidden or struck through")
		return nil
	case w.isSummary && date == "" && !overruled:
		w.skip(r, "part of a summary")
		w.stated.readTitles(w.body[i : i+1])
		return nil
	case follows && date == "" && !overruled && w.takeDescription(r):
		w.follows = true
		return nil
	case w.isShifted(r) || w.isOverlong(r):
		w.reject(r, "it has more cells than the other rows: put quotes around any text or amount that holds the separator")
		return nil
	}
	amounts, bad := w.amountsIn(r)
	amounts = w.current.asKind(amounts, kind)
	isFurtherLine := kind != "" && date == "" && w.claimIn(r) == ""
	switch {
	case overruled, isFurtherLine && follows && lossLabelPoints(r, "total") == 0:
	case isFurtherLine && kind != keyIncurred && w.current.hasIncurredLines:
		w.skip(r, "a part of a total")
		return nil
	case w.isListedAgain(r, amounts):
		w.skip(r, "the claim is listed above")
		return nil
	case w.skipUnlessLoss(i, r, date, amounts):
		return nil
	}
	if bad != nil {
		w.reject(r, bad.reason)
		rejected := &w.reading.Rejected[len(w.reading.Rejected)-1]
		rejected.Policy, rejected.Claim = r.At(w.source(keyPolicy)).Text, w.claimIn(r)
		return nil
	}
	w.addLoss(r, date, amounts, follows)
	w.follows = true
	return nil
}

// isOverlong spots a line whose unquoted comma has pushed its last amount past the header.
func (w *lossReader) isOverlong(r grid.Row) bool {
	return w.sheet.Separator == ',' && w.header >= 0 && len(r.Cells) > w.headerFields && w.current.dateIn(r) != ""
}

// laterLossHeader reports whether body[i] is a header. The rows below it are then read by it.
func (w *lossReader) laterLossHeader(i int) (bool, error) {
	r := w.body[i]
	if w.header < 0 || !w.isHalfAHeader(r) && !w.namesLossColumns(r) {
		return false, nil
	}
	w.skip(r, "a header")
	w.headers++
	if i == 0 || w.body[i-1].Number == r.Number-1 && w.isHalfAHeader(w.body[i-1]) && !w.isSummary {
		return true, nil // The lower half, which was read with the upper.
	}
	rest := &grid.Sheet{Rows: w.body[i:min(i+headerSearch, len(w.body))], Width: w.sheet.Width}
	names := w.lossHeaderAt(rest, 0)
	w.isSummary = names == nil && w.namesLossColumns(r)
	if names == nil || slices.EqualFunc(names, w.sources, func(name string, s source) bool { return name == s.Header }) {
		return true, nil
	}
	w.tables++
	next, err := newLossTable(rest, 0, names, Options{Style: w.options.Style})
	if err != nil || w.tables > maxTables {
		return true, errAnotherTable(r)
	}
	w.current, w.list, w.layout, w.headerFields = next, next.list, next.layout, r.Fields
	for _, warning := range next.notes.warnings() {
		w.notes.say("In the table at row %d: %s", r.Number, warning)
	}
	return true, nil
}

// lossAmounts are the money of one row.
type lossAmounts struct {
	byRole   map[string]decimal.Decimal
	byPart   map[string]decimal.Decimal // of the cells that hold a figure
	incurred decimal.Decimal
}

// amountsIn reads a row's money. A blank is 0, and a recovery counts whatever its sign.
func (w *lossReader) amountsIn(r grid.Row) (lossAmounts, *fault) {
	a := lossAmounts{byRole: map[string]decimal.Decimal{}, byPart: map[string]decimal.Decimal{}}
	var unread, unreadPart *fault
	for _, p := range w.current.parts {
		if r.At(w.at[p.key]).Is(grid.Merged) {
			continue
		}
		n, bad := w.amount(r, p.key)
		if bad == nil {
			n, bad = w.toCents(r, n)
		}
		switch {
		case bad == nil && p.role == keyRecovered:
			a.byRole[p.role], a.byPart[p.key] = a.byRole[p.role].Add(n.Abs()), n.Abs()
		case bad == nil:
			a.byRole[p.role], a.byPart[p.key] = a.byRole[p.role].Add(n), n
		case bad.isBlank:
		case p.role == keyIncurred:
			unread = bad
		default:
			unreadPart = bad
		}
	}
	stated, isStated := a.byRole[keyIncurred]
	switch {
	case isStated && w.current.isGross:
		a.incurred = stated.Sub(a.byRole[keyRecovered])
	case isStated:
		a.incurred = stated
	case w.current.isPaidNet:
		a.incurred = a.byRole[keyPaid].Add(a.byRole[keyReserve])
	default:
		a.incurred = a.byRole[keyPaid].Add(a.byRole[keyReserve]).Sub(a.byRole[keyRecovered])
	}
	if unread == nil && (!isStated || w.current.isGross) {
		unread = unreadPart
	}
	return a, unread
}

// claimIn gives a row's claim number, or "" if the cell holds something else, such as a label.
func (w *lossReader) claimIn(r grid.Row) string {
	claim := strings.TrimRight(r.At(w.source(keyClaim)).Text, footnoteSigns+" ")
	if isNothing(claim) {
		return ""
	}
	if topic := vocabulary.LossLabels(); topic.Mentions(claim) {
		words := topic.Read(claim)
		isCount := words.Only("claim") && isDigit(rune(claim[0]))
		isPending := words.Only("open") && !strings.ContainsFunc(claim, isDigit)
		if isCount || isPending || words.Has("total", "none", "section", keyIncurred) {
			return ""
		}
	}
	return claim
}

// skipUnlessLoss skips r, which is body[i], if it is a total, a heading or a row that says that there were no losses.
func (w *lossReader) skipUnlessLoss(i int, r grid.Row, date string, a lossAmounts) bool {
	claim := w.claimIn(r)
	isNumbered := strings.ContainsFunc(claim, isDigit) && !anyDate.MatchString(claim) && !(date == "" && isYear(claim))
	hasFigures := len(a.byPart) > 0
	if date != "" && isNumbered && (len(w.reading.Rows) == 0 || w.lastLine().Cells[keyClaim] != claim) {
		return false
	}
	total, none := lossLabelPoints(r, "total"), lossLabelPoints(r, "none")
	isSumming := slices.ContainsFunc(w.current.parts, func(p part) bool { return r.At(w.at[p.key]).Is(grid.Summing) })
	isBare := date == "" && !isNumbered // Nothing marks it as a claim.
	switch {
	case a.incurred.IsZero() && (none > plainLabelPoints && !(date != "" && isNumbered) || none > 0 && isBare):
		w.saysNone = true
		w.skip(r, "it says that there were no losses")
	case isBare && len(a.byPart) == 1 && len(r.Filled()) == 2 && lossLabelPoints(r, "count") > 0:
		w.skip(r, "a count of claims")
	case hasFigures && (total >= plainLabelPoints || date == "" && isSumming || isBare && total > 0):
		w.skip(r, w.noteLossTotal(i, a, true))
	case date != "" && (hasFigures || isNumbered || !labelsADate(r)):
		return false
	case !hasFigures && (!isNumbered || len(r.Filled()) < 3 || labelsADate(r)):
		w.skip(r, "a heading or a note, with no amount")
		w.checkUnits(r)
		if !w.noteTotalLine(r) && lossLabelPoints(r, "threshold") == 0 {
			w.checkUnsplit(r, r.Filled()[0])
		}
		w.tally.startGroup()
	case !isBare:
		return false
	case a.incurred.IsZero():
		w.skip(r, "no claim number, date or amount")
	case w.isBelowTheLosses(i):
		w.skip(r, "part of a summary")
	case w.isUnlabelledTotal(r, a):
		w.skip(r, w.noteLossTotal(i, a, false))
	default:
		return false
	}
	w.stated.readTitles(w.body[i : i+1])
	w.stated.readColumns(r, w.current)
	return true
}

// isBelowTheLosses reports whether body[i] stands under the total of numbered claims, with no date from there on.
func (w *lossReader) isBelowTheLosses(i int) bool {
	totals := w.tally.stated
	isTotalled := w.tally.closed && totals[len(totals)-1].before.Equal(w.tally.sum)
	return isTotalled && w.lastLine().Cells[keyClaim] != "" && i > w.lastDated
}

// isUnlabelledTotal judges a row that has amounts, but neither a date nor a claim number.
func (w *lossReader) isUnlabelledTotal(r grid.Row, a lossAmounts) bool {
	described := r.At(w.source(keyDescription)).Text != ""
	first := r.Filled()[0]
	label := vocabulary.LossLabels().Read(first)
	namesStatus := vocabulary.LossLabels().Weigh("by-status", label) > 0 && first == r.At(0).Text && w.source(keyOpen) != 0
	namesSection := anyDate.MatchString(first) || label.Has("section") || isYear(first) || namesStatus
	covers := w.tally.covers(a.incurred)
	return covers > 1 || !described && (covers > 0 || namesSection || len(r.Filled()) == len(a.byPart) && w.tally.count > 0 &&
		a.incurred.GreaterThan(w.tally.largest))
}

// noteLossTotal records the total in body[i], and says what kind it is.
func (w *lossReader) noteLossTotal(i int, a lossAmounts, isLabelled bool) string {
	r := w.body[i]
	label := vocabulary.LossLabels().Read(strings.Join(r.Filled(), " "))
	isOwnColumnsSum := true
	for key, amount := range a.byPart {
		isOwnColumnsSum = isOwnColumnsSum && amount.Equal(w.columnSums[key])
	}
	// A total of what was paid, or of the open claims, says nothing of the whole.
	isOfSome := label.Has("open", "closed", "other", "count") && !label.Has(keyIncurred) ||
		isOwnColumnsSum && len(a.byPart) < len(w.current.parts)
	if isOfSome && !a.incurred.Equal(w.tally.sum) {
		return "a total"
	}
	var e vocabulary.Evidence
	e.Note(plainTotal, isLabelled)
	e.Note(possibleTotal, label.Has("section", "open", "closed") || w.claimIn(r) != "")
	e.Note("last", i == len(w.body)-1)
	return w.noteTotal(r, a.incurred, e, false)
}

// noteTotalLine looks for a total outside the table, such as "Total incurred: $94,749", and reports whether the row is one.
func (w *lossReader) noteTotalLine(r grid.Row) bool {
	words, amount := endingAmount(strings.Join(r.Filled(), " "))
	topic := vocabulary.LossLabels()
	label := topic.Read(words)
	if strings.ContainsFunc(words, isDigit) || topic.Weigh("total-incurred", label) == 0 || !amount.currency && !label.Has(keyIncurred) {
		return false
	}
	if n, _ := amount.value(w.style); w.tally.covers(n) == 0 || n.Equal(w.tally.sum) {
		w.tally.outer = append(w.tally.outer, stated{row: r.Number, amount: n.Round(2)})
	}
	return true
}

// addLoss takes a row as a loss, or as a further line of the loss above it.
func (w *lossReader) addLoss(r grid.Row, date string, a lossAmounts, follows bool) {
	cells := map[string]string{keyDate: date, keyClaim: w.claimIn(r)}
	for _, f := range w.fields {
		if f.Key == keyPolicy || f.Key == keyDescription {
			cells[f.Key] = w.field(r, f.Column)
		}
	}
	cells[keyValued] = dateOf(r.At(w.source(keyValued)).Text)
	for role, amount := range a.byRole {
		cells[role] = amount.String()
	}
	if w.isOpen(r, a) {
		cells[keyOpen] = "true"
	}
	if follows {
		w.inherit(r, cells)
	}
	maps.DeleteFunc(cells, func(_, text string) bool { return text == "" })
	w.checkLossRow(r, cells, a)
	if w.repeatsClaimTotal(cells, a) {
		a.incurred = decimal.Zero
	}
	row := Row{Number: r.Number, Cells: cells, Value: a.incurred}
	w.noteLine(row)
	w.reading.Rows = append(w.reading.Rows, row)
	w.tally.add(r, a.incurred)
	for key, amount := range a.byPart {
		w.columnSums[key] = w.columnSums[key].Add(amount)
	}
	if w.isHiddenOrStruck(r) {
		w.hiddenItems = append(w.hiddenItems, row)
	}
	w.stated.readColumns(r, w.current)
}

// inherit fills in what a claim's further line leaves blank.
func (w *lossReader) inherit(r grid.Row, cells map[string]string) {
	above := w.lastLine().Cells
	isUndated := isNothing(r.At(w.source(keyDate)).Text)
	if cells[keyClaim] == "" && above[keyClaim] != "" && isUndated && (cells[keyPolicy] == "" || cells[keyPolicy] == above[keyPolicy]) {
		cells[keyClaim] = above[keyClaim]
		if w.current.kinds < 0 {
			w.notes.at(r.Number, "continued", "it has no claim number or date, so it was added to the claim above it")
		}
	}
	if cells[keyClaim] == "" || cells[keyClaim] != above[keyClaim] {
		return
	}
	cells[keyPolicy] = cmp.Or(cells[keyPolicy], above[keyPolicy])
	if isUndated {
		cells[keyDate], cells[keyValued] = above[keyDate], cmp.Or(cells[keyValued], above[keyValued])
	}
}

// isOpen goes by the status, and without one by whether anything is still reserved.
func (w *lossReader) isOpen(r grid.Row, a lossAmounts) bool {
	at := w.source(keyOpen)
	status := r.At(at).Text
	words, answer := vocabulary.LossLabels().Read(status), vocabulary.Cells().Read(status)
	switch {
	case words.Has("closed"):
		return false
	case words.Has("open"):
		return true
	case answer.Only("yes") || answer.Only("no"):
		return answer.Only("yes") != w.sources[at].Only("closed")
	}
	return a.byRole[keyReserve].IsPositive()
}

func (w *lossReader) checkLossRow(r grid.Row, cells map[string]string, a lossAmounts) {
	if written := r.At(w.source(keyDate)).Text; cells[keyDate] == "" && written == "" {
		w.notes.at(r.Number, "undated", "the loss has no date")
	} else if cells[keyDate] == "" {
		w.notes.at(r.Number, "bad date", "the loss has no date, as %s is not %s", text.Cited(written), allowed(Column{Kind: Date}))
	}
	for _, p := range w.current.parts {
		_, isRead := a.byPart[p.key]
		written := r.At(w.at[p.key]).Text
		if !isRead && p.role != keyRecovered && vocabulary.LossLabels().Read(written).Has("unsettled", "open") {
			w.notes.at(r.Number, "unsettled", "%s was taken as $0, so the loss may come to more", text.Cited(written))
		}
	}
	recovered, spent := a.byRole[keyRecovered], a.byRole[keyPaid].Add(a.byRole[keyReserve])
	if recovered.IsPositive() && a.incurred.Equal(spent) && !w.current.isPaidNet {
		w.notes.at(r.Number, "gross", "%s was taken as written, though the recovery of %s is not off it",
			text.Cited(w.sources[w.at[keyIncurred]].Name()), text.Money(recovered))
	}
	for i, s := range w.sources {
		if c := r.At(i); s.isCurrency && !isDollars(c.Text) && !isNothing(c.Text) {
			w.notes.at(r.Number, "currency", "the amount is in %s, and was not converted to US dollars", text.ClippedTo(c.Text, 20))
		}
	}
}
