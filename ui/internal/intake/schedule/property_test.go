package schedule

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// Tables drawn from a few telling words and sums that often meet reach the
// rules on totals, which changed bytes seldom do.
func TestAnyTableKeepsThePromises(t *testing.T) {
	headings := strings.Split("Item,Item,Value,Value,Qty,Price,Total,Tax,Serial,Year Model,Currency,Cost ($000),Contents,Dept,", ",")
	cells := strings.Split("Dozer,North,Total,Summary,Grand "+
		"total,Deleted,Limit,Item,Value,EUR,Yes,D1,2020,0,1,1,2,100,100,200,300,400,,,,,", ",")
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var text strings.Builder
		width, words := 1+random.IntN(4), headings
		for range 2 + random.IntN(9) {
			for range width {
				text.WriteString(words[random.IntN(len(words))] + "\t")
			}
			text.WriteString("\n")
			words = cells
		}
		checkInvariants(t, []byte(text.String()))
	}
}
