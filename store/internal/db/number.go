package db

import (
	"fmt"
	"strconv"
	"strings"
)

// Number identifies a quote on its desk. Numbers start at 1; 0 means none.
type Number uint64

// String returns the number as it is shown: Q-000142.
func (n Number) String() string { return fmt.Sprintf("Q-%06d", uint64(n)) }

// ParseNumber reads a number as it may be typed: Q-000142, q142 or 142.
func ParseNumber(text string) (Number, error) {
	digits := strings.ToLower(strings.TrimSpace(text))
	if rest, ok := strings.CutPrefix(digits, "q"); ok {
		digits = strings.TrimPrefix(rest, "-")
	}
	n, err := strconv.ParseUint(digits, 10, 64)
	if err != nil || n == 0 {
		return 0, fmt.Errorf("%.40q is not a quote number: write it like Q-000142 or 142", text)
	}
	return Number(n), nil
}
