package engine

import (
	"strconv"

	"loadline/rating/quote"
)

// AppendJSON appends the result in its public form, on one line. It is written by hand because the standard
// encoder slows a book by up to a fifth, and lets through characters that a terminal would obey.
func (r *Result) AppendJSON(out []byte) []byte {
	out = appendPremium(append(out, '{'), r.Premium, r.Priced())
	out = AppendList(out, "problems", r.Problems, AppendFinding)
	out = AppendList(out, "referrals", r.Referrals, AppendFinding)
	out = AppendList(out, "notices", r.Notices, AppendFinding)
	out = AppendList(out, "coverages", r.Coverages, appendCoverage)
	if r.Experience != nil {
		out = r.Experience.appendJSON(out)
	}
	return append(AppendSteps(out, r.Steps), '}')
}

func appendPremium(out []byte, premium int64, priced bool) []byte {
	if !priced {
		return append(out, `"premium":null`...)
	}
	return strconv.AppendInt(append(out, `"premium":`...), premium, 10)
}

func AppendList[T any](out []byte, name string, items []T, appendItem func([]byte, *T) []byte) []byte {
	out = append(append(append(out, `,"`...), name...), `":[`...)
	for i := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(appendItem(append(out, '{'), &items[i]), '}')
	}
	return append(out, ']')
}

func AppendText(out []byte, prefix, text string) []byte {
	return quote.AppendText(append(out, prefix...), text)
}

func AppendWhole(out []byte, prefix string, n int64) []byte {
	return strconv.AppendInt(append(out, prefix...), n, 10)
}

func AppendFinding(out []byte, f *Finding) []byte {
	out = AppendText(out, `"field":`, f.Field)
	out = AppendText(out, `,"rule":`, f.Rule)
	out = AppendText(out, `,"message":`, f.Message)
	if f.Approval != nil {
		out = AppendText(out, `,"approved_by":`, f.Approval.By)
	}
	return out
}

func appendCoverage(out []byte, c *Coverage) []byte {
	out = append(AppendText(out, `"class":`, c.Class), ',')
	out = appendPremium(out, c.Premium, c.Priced)
	out = AppendList(out, "charges", c.Charges, func(out []byte, charge *Charge) []byte {
		out = AppendText(out, `"id":`, charge.ID)
		out = AppendText(out, `,"label":`, charge.Label)
		out = AppendWhole(out, `,"annual":`, charge.Annual)
		return AppendWhole(out, `,"premium":`, charge.Premium)
	})
	if len(c.Adjustments) > 0 {
		out = AppendList(out, "adjustments", c.Adjustments, func(out []byte, a *Adjustment) []byte {
			out = AppendWhole(out, `"earned":`, a.Earned)
			out = AppendWhole(out, `,"deposit":`, a.Deposit)
			return AppendWhole(out, `,"due":`, a.Due)
		})
	}
	return AppendSteps(out, c.Steps)
}

func AppendSteps(out []byte, steps []Step) []byte {
	if len(steps) == 0 {
		return out
	}
	return AppendList(out, "steps", steps, appendStep)
}

func appendStep(out []byte, step *Step) []byte {
	out = AppendText(out, `"rule":`, step.Rule)
	out = AppendText(out, `,"label":`, step.Label)
	out = AppendText(out, `,"formula":`, step.Formula)
	return AppendText(out, `,"value":`, step.Value)
}
