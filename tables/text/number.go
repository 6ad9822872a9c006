package text

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"
)

// maxLength keeps a pasted wall of digits away from decimal, whose parser takes
// quadratic time.
const maxLength = 40

var (
	numberForm = regexp.MustCompile(`^([+-]?) ?(\$?) ?([+-]?)([0-9,]*)(?:\.([0-9]*))? ?(k|mm|m|b|%|)$`)
	thousands  = regexp.MustCompile(`^[1-9][0-9]{0,2}(,[0-9]{3})+$`)
	powers     = map[string]int32{"k": 3, "m": 6, "mm": 6, "b": 9}
)

// ReadNumber reads 1,250,000, $1.25m, 250k, .9, +5 and the like. A percent sign is
// dropped, so -10% is -10. Commas may only group thousands.
func ReadNumber(s string) (decimal.Decimal, error) {
	text := tidy(s)
	if len(text) > maxLength {
		return decimal.Zero, fmt.Errorf("%s is too long for a number: %d characters at most", Cited(s), maxLength)
	}
	parts := numberForm.FindStringSubmatch(text)
	if parts == nil {
		return decimal.Zero, notNumber(s)
	}
	sign, dollar, whole, fraction, suffix := parts[1]+parts[3], parts[2], parts[4], parts[5], parts[6]
	if len(sign) > 1 || whole+fraction == "" || dollar != "" && suffix == "%" {
		return decimal.Zero, notNumber(s)
	}
	if strings.Contains(whole, ",") && !thousands.MatchString(whole) {
		return decimal.Zero, fmt.Errorf("%s has a comma out of place: "+
			"commas group thousands (1,250,000) and a point starts the decimals (1.5)", Cited(s))
	}
	digits, err := decimal.NewFromString(sign + strings.ReplaceAll(whole, ",", "") + fraction)
	if err != nil {
		return decimal.Zero, notNumber(s)
	}
	return digits.Shift(powers[suffix] - int32(len(fraction))), nil
}

func notNumber(s string) error {
	return fmt.Errorf("%s is not a number: write it like 1,250,000, 250k, 1.25m or .9", Cited(s))
}

// Word processors turn a typed hyphen into these.
var dashes = strings.NewReplacer("−", "-", "–", "-")

// tidy lowers the case and leaves single plain spaces between words.
func tidy(s string) string {
	return strings.ToLower(strings.Join(strings.Fields(dashes.Replace(s)), " "))
}
