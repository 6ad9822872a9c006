package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// Each state's taxes are a table that only a company's editions have, such as [taxes.FL].

const (
	taxSection  = "taxes"
	onPremium   = "% of premium"
	andFees     = " and fees"
	toTheDollar = ", to the dollar"
	aPolicy     = " a policy"
	mostTaxes   = 20
	taxPlaces   = 4
)

// A TaxForm says how a tax is worked out.
type TaxForm uint8

// The forms of tax.
const (
	// TaxToTheCent is a percent of all that has been charged so far.
	TaxToTheCent TaxForm = iota
	// TaxToTheDollar is a percent of each ledger line's own amounts, rounded to the dollar.
	TaxToTheDollar
	// TaxPerPolicy is a sum that is charged at binding and never returned.
	TaxPerPolicy
)

// A Tax is one of a state's taxes on a policy.
type Tax struct {
	Name string
	Form TaxForm
	// Figure is a percent, or for a TaxPerPolicy dollars.
	Figure decimal.Decimal
	// OnFees is whether the fees are taxed along with the premium.
	OnFees bool
}

// Taxes lists the taxes of a state, given as two capitals, in the order in which the company wrote them.
func (e *Edition) Taxes(state string) (list []Tax) {
	if table := e.Table(taxSection, state); table != nil {
		for _, row := range table.Rows {
			list = append(list, Tax{row.Key, row.Cells[0].taxForm(), row.Cells[0].Low, row.Cells[0].taxesFees()})
		}
	}
	return list
}

func (c Cell) taxesFees() bool { return strings.Contains(c.Text, andFees) }

func (c Cell) taxForm() TaxForm {
	switch {
	case strings.HasSuffix(c.Text, toTheDollar):
		return TaxToTheDollar
	case strings.HasSuffix(c.Text, aPolicy):
		return TaxPerPolicy
	}
	return TaxToTheCent
}

// taxTable starts the table of the state that a heading names.
func taxTable(state string) (*Table, error) {
	for _, choice := range Word("quote", "state").Choices {
		code, name := choice[0], choice[1]
		if strings.EqualFold(code, state) {
			return &Table{Section: taxSection, Name: code, Title: "Taxes in " + name, keyedBy: open, holds: taxes}, nil
		}
		if strings.EqualFold(name, state) {
			return nil, fmt.Errorf("write the state as its two letters: [%s.%s]", taxSection, code)
		}
	}
	return nil, fmt.Errorf("%s is no state; put each state's taxes under its two letters, like [%s.FL]", text.Cited(state), taxSection)
}

// parseTax reads "4.94% of premium and fees", "3.5% of premium, to the dollar" or "$20 a policy",
// and spells it so whatever its spaces and capitals.
func parseTax(written string) (Cell, error) {
	tidy := strings.Join(strings.Fields(strings.ToLower(written)), " ")
	if sum, flat := strings.CutSuffix(tidy, aPolicy); flat && strings.HasPrefix(sum, "$") {
		dollars, err := parseFigure(strings.TrimPrefix(sum, "$"), 2)
		if err != nil || dollars.IsNegative() || dollars.GreaterThan(mostPerPolicy) {
			return Cell{}, fmt.Errorf("%s must be from $0 to $%s, with at most 2 decimals", text.Cited(sum), mostPerPolicy)
		}
		return Cell{Kind: Figure, Low: dollars, High: dollars, Text: "$" + dollars.String() + aPolicy}, nil
	}
	figure, base, _ := strings.Cut(tidy, "%")
	base, rounded := strings.CutSuffix(base, strings.TrimPrefix(toTheDollar, ","))
	base = "% " + strings.Trim(base, ", ")
	if base != onPremium && base != onPremium+andFees {
		return Cell{}, fmt.Errorf(`%s must say what is taxed; write it like "1.8%s", "4.94%s", "3.5%s" or "$20%s"`,
			text.Cited(written), onPremium, onPremium+andFees, onPremium+toTheDollar, aPolicy)
	}
	percent, err := parseFigure(figure, taxPlaces)
	if err != nil || percent.IsNegative() || !percent.LessThan(hundred) {
		return Cell{}, fmt.Errorf("%s must be a percent from 0 to under 100, with at most %d decimals",
			text.Cited(strings.TrimSpace(figure)), taxPlaces)
	}
	if rounded {
		base += toTheDollar
	}
	return Cell{Kind: Figure, Low: percent, High: percent, Text: percent.String() + base}, nil
}

var mostPerPolicy = decimal.NewFromInt(9999)

// taxName tidies the name of a tax that may be new to the table.
func (m *amending) taxName(key string) (string, error) {
	name, err := atMost(60, text.OneLine)(key)
	switch {
	case err != nil:
		return "", err
	case name == "":
		return "", errors.New("a tax needs a name, for the invoice")
	case len(m.Rows) >= mostTaxes && !slices.ContainsFunc(m.Rows, func(row Row) bool { return strings.EqualFold(row.Key, name) }):
		return "", fmt.Errorf("a state has at most %d taxes", mostTaxes)
	}
	return name, nil
}
