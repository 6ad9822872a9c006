package impact

import (
	"strconv"
	"strings"

	"github.com/segmentio/encoding/json"

	"loadline/rating"
)

// premiums is the little that is needed of a worksheet.
type premiums struct {
	Premium   int64      `json:"premium"`
	Coverages []coverage `json:"coverages"`
}

type coverage struct {
	Class   string `json:"class"`
	Premium int64  `json:"premium"`
}

func premiumsOf(result *rating.Result) premiums {
	p := premiums{result.Premium, make([]coverage, len(result.Coverages))}
	for i := range result.Coverages {
		p.Coverages[i] = coverage{result.Coverages[i].Class, result.Coverages[i].Premium}
	}
	return p
}

// PremiumsText is saved beside a worksheet, to spare unpacking it. It is part of the desk's format:
// each coverage's premium, as in "motor-truck-cargo=5040 transit=300".
func PremiumsText(result *rating.Result) string {
	var parts []string
	for _, c := range premiumsOf(result).Coverages {
		parts = append(parts, c.Class+"="+strconv.FormatInt(c.Premium, 10))
	}
	return strings.Join(parts, " ")
}

// savedPremiums reads a revision's PremiumsText, or its worksheet if it has none.
func savedPremiums(total int64, text string, worksheet []byte) (p premiums, err error) {
	if text == "" {
		var whole premiums
		_, err = json.Parse(worksheet, &whole, 0)
		return whole, err
	}
	p.Premium = total
	for part := range strings.FieldsSeq(text) {
		class, figure, _ := strings.Cut(part, "=")
		premium, err := strconv.ParseInt(figure, 10, 64)
		if err != nil {
			return p, err
		}
		p.Coverages = append(p.Coverages, coverage{class, premium})
	}
	return p, nil
}
