package tables

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// LossFigures are the five settings on which an experience price rests. No manual has them.
type LossFigures struct {
	// LossRatio, Trend and Excess are percents: of the premium, a year, and of all losses that lies above the cap.
	LossRatio, Trend, Excess decimal.Decimal
	// Cap is the most that one loss counts for. CredibilityPremium is the subject premium that is believed by half.
	Cap, CredibilityPremium decimal.Decimal
	// Starting has the labels of those that the company has not set, which are Loadline's starting figures.
	Starting []string
}

// LossFigures gives the company's figures, and Loadline's starting ones for those that it has not set.
func (s Settings) LossFigures() LossFigures {
	var f LossFigures
	for i, figure := range [...]*decimal.Decimal{&f.LossRatio, &f.Trend, &f.Cap, &f.Excess, &f.CredibilityPremium} {
		each := lossSettings[i]
		var checked Settings
		if err := each.set(&checked, each.get(&s)); err != nil || each.get(&checked) == "" {
			checked, f.Starting = termDefaults, append(f.Starting, each.label)
		}
		*figure, _ = parseNumber(each.get(&checked))
	}
	return f
}

// lossSettings are in the order in which LossFigures reads them.
var lossSettings = []setting{
	setting{
		key: "expected_loss_ratio", field: "ExpectedLossRatio", label: "Expected loss ratio", optional: true,
		comment: "The experience price rests on the next five. Those shown are Loadline's starting\n" +
			"figures, and no company's. First, the percent of premium expected to go in losses.",
	}.text(func(s *Settings) *string { return &s.ExpectedLossRatio }, percentBetween(1, 100, 1)),
	setting{
		key: "loss_trend", field: "LossTrend", label: "Loss trend", optional: true,
		comment: "The percent by which the cost of a loss rises in a year.",
	}.text(func(s *Settings) *string { return &s.LossTrend }, percentBetween(-50, 50, 1)),
	setting{
		key: "loss_cap", field: "LossCap", label: "Loss cap", optional: true,
		comment: "The most that one loss counts for, in dollars.",
	}.text(func(s *Settings) *string { return &s.LossCap }, wholeDollars),
	setting{
		key: "excess_loss_percent", field: "ExcessLossPercent", label: "Share above the cap", optional: true,
		comment: "The percent of all losses that lies above the cap.",
	}.text(func(s *Settings) *string { return &s.ExcessLossPercent }, percentBetween(0, 100, 1)),
	setting{
		key: "credibility_premium", field: "CredibilityPremium", label: "Credibility premium", optional: true,
		comment: "The premium, over all its years, at which a loss record is believed by half.",
	}.text(func(s *Settings) *string { return &s.CredibilityPremium }, wholeDollars),
}

var mostDollars = decimal.New(100_000_000, 0)

func wholeDollars(typed string) (string, error) {
	typed = text.OneLine(typed)
	if typed == "" {
		return "", nil
	}
	amount, err := parseFigure(strings.TrimPrefix(typed, "$"), 2)
	if err != nil || !amount.IsInteger() || !amount.IsPositive() || amount.GreaterThan(mostDollars) {
		return "", fmt.Errorf("%s must be whole dollars from 1 to 100,000,000", text.Cited(typed))
	}
	return amount.String(), nil
}
