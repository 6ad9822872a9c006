package quote

import (
	"slices"
	"strings"
)

// MatchCoverages gives, for each coverage after, its place before or -1. They are matched by class,
// description and starting day, in order, and those left over by class and starting day.
func MatchCoverages(before, after []*Value) []int {
	matched := slices.Repeat([]int{-1}, len(after))
	taken := make([]bool, len(before))
	for _, byDescription := range [...]bool{true, false} {
		for now, a := range after {
			for was, b := range before {
				if matched[now] >= 0 || taken[was] || byDescription && !SameDescription(a, b) {
					continue
				}
				if SameTerm(a.Field("class"), b.Field("class")) && SameTerm(a.Field("starts"), b.Field("starts")) {
					matched[now], taken[was] = was, true
				}
			}
		}
	}
	return matched
}

func SameDescription(a, b *Value) bool {
	return strings.TrimSpace(a.Description()) == strings.TrimSpace(b.Description())
}

// SameTerm lets a word be spelt in any letter case, and takes an empty list or object for none.
func SameTerm(a, b *Value) bool {
	if a.Kind() == IsText && b.Kind() == IsText {
		sameFigure := a.Numeral().Fault == Exact && a.Numeral() == b.Numeral()
		return sameFigure || strings.EqualFold(strings.TrimSpace(a.String()), strings.TrimSpace(b.String()))
	}
	bothEmpty := a.String()+b.String() == "" && len(a.Items())+len(b.Items()) == 0
	return bothEmpty || a.Equal(b)
}

func KeysOfBoth(a, b *Value) []string {
	added := slices.DeleteFunc(slices.Clone(b.Keys()), func(key string) bool { return a.Field(key) != nil })
	return slices.Concat(a.Keys(), added)
}

// CommonEnds counts the rows that two lists share at the start, and then at the end.
func CommonEnds(a, b []*Value) (head, tail int) {
	most := min(len(a), len(b))
	for head < most && a[head].Equal(b[head]) {
		head++
	}
	for head+tail < most && a[len(a)-1-tail].Equal(b[len(b)-1-tail]) {
		tail++
	}
	return head, tail
}
