package document_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/tables"
	"loadline/ui/internal/document"
)

func TestWorkbookRecalculatesEveryCellOfEveryClass(t *testing.T) {
	classes := map[string]bool{}
	for _, q := range append(pricedCases(t), sample.Quotes(today)...) {
		rated := premiumsOf(q)
		if !rated.Priced() {
			continue
		}
		w := workbookOf(t, q)
		w.wantPremium(rated.Premium, string(q.JSON()))
		for _, cell := range w.cells() {
			if cell.formula == "" {
				continue
			}
			got := w.calculate(cell.sheet, cell.name)
			a, err := decimal.NewFromString(got)
			if b, _ := decimal.NewFromString(cell.value); got != cell.value && (err != nil || !a.Sub(b).Round(5).IsZero()) {
				t.Errorf("%+v recalculates to %s in %s", cell, got, q.JSON())
			}
		}
		classes[rated.Coverages[0].Class] = true
	}
	if len(classes) != len(rating.Classes()) {
		t.Errorf("only %d classes were tried", len(classes))
	}
}

func TestWorkbookFollowsItsShadedCells(t *testing.T) {
	followed := 0
	for n, q := range pricedCases(t) {
		if n%8 != 0 {
			continue
		}
		w := workbookOf(t, q)
		for path, input := range rating.RateTraced(q, rating.Request{Tables: tables.Builtin(), Today: today}).Inputs {
			cells := w.shaded(input.Value)
			if len(cells) != 1 || cells[0].formula != "" || q.At(path) == nil || bytes.Count(q.JSON(), []byte(q.At(path).String())) > 1 {
				continue // Its cell cannot be told from another's by the value.
			}
			for _, factor := range []string{"0.4", "0.97", "1.04", "2.5"} {
				value := input.Value.Mul(decimal.RequireFromString(factor)).Round(-input.Value.Exponent())
				rated := premiumsOf(q.With(path, quote.Number(value.String())))
				w.set(cells[0], value)
				if rated.Priced() && w.valid() {
					w.wantPremium(rated.Premium, fmt.Sprintf("%s = %s in %s", path, value, q.JSON()))
					followed++
				}
			}
			w.set(cells[0], input.Value)
		}
	}
	if followed < 200 {
		t.Errorf("only %d changes were tried", followed)
	}
}

const cargoQuote = `{"effective": "2027-01-01",
	"coverages": [{"class": "motor-truck-cargo", "method": "per-vehicle", "commodity_class": 3, %s}]}`

func TestWorkbookFollowsASuggestedPickAndSaysWhenABandIsLeft(t *testing.T) {
	w := workbookOf(t, parsed(t, fmt.Sprintf(cargoQuote, `"limit": 60000, "vehicles": 7`)))
	w.set(w.shaded(decimal.RequireFromString("1.225"))[0], decimal.RequireFromString("1.2"))
	w.wantPremium(5040, "the manual's example")
	limit := w.shaded(decimal.NewFromInt(60000))[0]
	for amount, want := range map[string]bool{"50000": false, "50000.01": true, "100000": true, "100000.01": false} {
		w.set(limit, decimal.RequireFromString(amount))
		if w.valid() != want {
			t.Errorf("with a limit of %s, valid is %v", amount, !want)
		}
	}
}

func TestWorkbookGuardsATie(t *testing.T) {
	// 1.13 × 55,000 ÷ 100 is 621.5, and 621.4999999999999 in floating point.
	w := workbookOf(t, parsed(t, fmt.Sprintf(cargoQuote, `"limit": 55000, "vehicles": 1, "rate": 1.13`)))
	w.wantPremium(622, "a tie")
	if !slices.ContainsFunc(w.cells(), func(c workbookCell) bool {
		return c.value == "622" &&
			strings.HasPrefix(c.formula, "ROUND(ROUND(")
	}) {
		t.Errorf("the premium is rounded without a guard: %+v", w.cells())
	}
}

func TestWorkbookKeepsTextAsText(t *testing.T) {
	texts := []string{`=HYPERLINK("x")`, "+1+1", "@SUM(A1)", "-2+3", "_x003D_1"}
	q := sampleOf(t, "Brambleholt")
	for i, path := range []string{"insured", "producer", "coverages[0].items[0].description", "coverages[0].items[0].serial",
		"coverages[0].items[1].make"} {
		q = q.With(path, quote.Text(texts[i]))
	}
	w := workbookOf(t, q.With("coverages[0].items[1].description", quote.Text("red\x1b[31m\x00")))
	for _, text := range texts {
		if !slices.ContainsFunc(w.cells(), func(c workbookCell) bool { return c.value == text && c.formula == "" }) {
			t.Errorf("no cell has %q as text", text)
		}
	}
	wantNone(t, w.text(), "\x1b", "\x00")
}

func TestWorkbookKeepsFormulasShortOnLongLists(t *testing.T) {
	locations := strings.Repeat(`{"limit": 700, "protection_class": 3, "group1_rate": 0.3, "group2_rate": 0.11, "media_limit": 6000},`, 120)
	computers := parsed(t, `{"coverages": [{"class": "mini-computer", "locations": [`+strings.TrimSuffix(locations, ",")+`]}]}`)
	for _, q := range []*quote.Value{fleet(t, 2000), computers} {
		w := workbookOf(t, q)
		w.wantPremium(premiumsOf(q).Premium, "a long list")
		for _, cell := range w.cells() {
			if len(cell.formula) > 2000 || strings.Count(cell.formula, ",") > 100 {
				t.Fatalf("%s!%s is too long: %s", cell.sheet, cell.name, cell.formula)
			}
		}
	}
}

func TestWorkbookNamesEachOptionsPremium(t *testing.T) {
	q, _ := compare.AddOption(parsed(t, fmt.Sprintf(cargoQuote, `"limit": 60000, "vehicles": 7, "rate": 1.2`)), 0)
	w := workbookOf(t, q.With("options[0].coverages[0].deductible", quote.Number("2500")))
	if first, second := w.named("Premium"), w.named("Premium_2"); first != "5040" || second != "4536" {
		t.Errorf("the options are %s and %s", first, second)
	}
}

func TestWorkbookOfAnUnfinishedQuoteHasNoPremium(t *testing.T) {
	w := workbookOf(t, parsed(t, fmt.Sprintf(cargoQuote, `"limit": 60000`)))
	wantAll(t, w.text(), "Power units is needed", "None, because of 1 problem")
	if w.named("Premium") != "None" {
		t.Errorf("the premium is %s", w.named("Premium"))
	}
}

func TestWorkbookSaysWhenItDiffersFromWhatWasSaved(t *testing.T) {
	source := sourceOf(parsed(t, fmt.Sprintf(cargoQuote, `"limit": 60000, "vehicles": 7, "rate": 1.2`)), tables.Builtin())
	source.Result.Premium = 5000
	w, warning := reopened(t, source)
	const says = "saved with $5,000, but this version of Loadline gives $5,040"
	wantAll(t, warning, says)
	wantAll(t, w.text(), says)
	w.wantPremium(5040, "today's steps")
}

// An openWorkbook is an exported workbook in excelize's calculator, which reads no cached value of a formula.
type openWorkbook struct {
	*excelize.File
	t *testing.T
}

func workbookOf(t *testing.T, q *quote.Value) openWorkbook {
	t.Helper()
	w, warning := reopened(t, sourceOf(q, tables.Builtin()))
	if warning != "" {
		t.Fatal(warning)
	}
	return w
}

func reopened(t *testing.T, source document.Source) (openWorkbook, string) {
	t.Helper()
	data, warning, err := document.Workbook(source)
	if err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	return openWorkbook{file, t}, warning
}

type workbookCell struct{ sheet, name, value, formula string }

func (w openWorkbook) cells() (all []workbookCell) {
	for _, sheet := range w.GetSheetList() {
		rows, _ := w.GetRows(sheet)
		for r, row := range rows {
			for c, value := range row {
				name, _ := excelize.CoordinatesToCellName(c+1, r+1)
				formula, _ := w.GetCellFormula(sheet, name)
				all = append(all, workbookCell{sheet, name, value, formula})
			}
		}
	}
	return all
}

func (w openWorkbook) text() string {
	var text strings.Builder
	for _, cell := range w.cells() {
		text.WriteString(cell.value + " ")
	}
	return text.String()
}

func (w openWorkbook) calculate(sheet, cell string) string {
	w.t.Helper()
	value, err := w.CalcCellValue(sheet, cell, excelize.Options{RawCellValue: true})
	if err != nil {
		formula, _ := w.GetCellFormula(sheet, cell)
		w.t.Fatalf("%s!%s, %s: %v", sheet, cell, formula, err)
	}
	return value
}

func (w openWorkbook) named(name string) string {
	w.t.Helper()
	for _, defined := range w.GetDefinedName() {
		sheet, cell, _ := strings.Cut(defined.RefersTo, "!")
		if defined.Name == name {
			return w.calculate(strings.Trim(sheet, "'"), strings.ReplaceAll(cell, "$", ""))
		}
	}
	w.t.Fatalf("no cell is named %s", name)
	return ""
}

func (w openWorkbook) wantPremium(want int64, about string) {
	w.t.Helper()
	if got := w.named("Premium"); got != strconv.FormatInt(want, 10) {
		w.t.Errorf("the workbook gives %s, want %d, for %s", got, want, about)
	}
}

// shaded lists the cells that hold a value and invite the reader to change it.
func (w openWorkbook) shaded(value decimal.Decimal) []workbookCell {
	return slices.DeleteFunc(w.cells(), func(cell workbookCell) bool {
		if cell.value != value.String() {
			return true
		}
		id, _ := w.GetCellStyle(cell.sheet, cell.name)
		style, _ := w.GetStyle(id)
		return !slices.Contains(style.Fill.Color, "FFF2CC")
	})
}

func (w openWorkbook) set(cell workbookCell, value decimal.Decimal) {
	w.t.Helper()
	if err := w.SetCellValue(cell.sheet, cell.name, value.InexactFloat64()); err != nil {
		w.t.Fatal(err)
	}
}

func (w openWorkbook) valid() bool {
	return !strings.HasPrefix(w.calculate(w.GetSheetName(0), "C3"), "NOT VALID")
}

// pricedCases are rating's cases that have a premium.
func pricedCases(t *testing.T) (quotes []*quote.Value) {
	for _, name := range []string{"manual-examples", "generated"} {
		text, err := os.ReadFile("../../../rating/testdata/" + name + ".jsonl")
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(text) {
			var c struct{ Quote json.RawMessage }
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatal(err)
			}
			if q := parsed(t, string(c.Quote)); premiumsOf(q).Priced() {
				quotes = append(quotes, q)
			}
		}
	}
	return quotes
}

func premiumsOf(q *quote.Value) *rating.Result {
	return rating.Rate(q, rating.Request{Tables: tables.Builtin(), Today: today})
}
