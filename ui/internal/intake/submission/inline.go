package submission

import (
	"strings"

	"loadline/tables/category"
	"loadline/tables/text"
)

var (
	// itemValue is $950, 45,500, 45k or a cell of digits, and so no year.
	itemValue = text.Pattern(`\$\s?\d|\d,\d{3}\b|\d[kK]\b|[\t,|] ?\d{5,7}\b`)
	lossDate  = text.Pattern(`^\W*(\S+\t)?\d+/\d+/\d+`)
)

// listsEquipment reports whether a message's own text has a schedule: lines close together that each name a machine and an amount.
func listsEquipment(lines []string) bool {
	const mostLines, longestLine, closely = 500, 200, 4
	last := -closely - 1
	for at, line := range lines[:min(len(lines), mostLines)] {
		isRow := len(line) <= longestLine && !strings.HasSuffix(line, ".") && itemValue().MatchString(line) && !lossDate().MatchString(line)
		if !isRow || !category.IsMachine(category.Item{Description: line}) {
			continue
		}
		if at-last <= closely {
			return true
		}
		last = at
	}
	return false
}
