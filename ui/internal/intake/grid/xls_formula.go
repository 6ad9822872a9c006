package grid

import (
	"strconv"
	"strings"
)

// The tokens of a formula, which come in reverse Polish order.
const (
	tokenShared       = 0x01
	tokenAdd          = 0x03 // then subtract, multiply and divide
	tokenDivide       = 0x06
	tokenPlus         = 0x12
	tokenMinus        = 0x13
	tokenPercent      = 0x14
	tokenParentheses  = 0x15
	tokenAttribute    = 0x19
	tokenInteger      = 0x1E
	tokenFloat        = 0x1F
	tokenCall         = 0x21
	tokenVariadicCall = 0x22
	tokenCell         = 0x24
	tokenArea         = 0x25
	tokenSharedCell   = 0x2C
	tokenSharedArea   = 0x2D
)

// xlsFunctions are those that add up or are plain arithmetic, with the count of
// arguments where that is fixed.
var xlsFunctions = map[int]struct {
	name      string
	arguments int
}{
	4: {"SUM", 0}, 6: {"MIN", 0}, 7: {"MAX", 0}, 27: {"ROUND", 2}, 183: {"PRODUCT", 0}, 212: {"ROUNDUP", 2},
	213: {"ROUNDDOWN", 2}, 228: {"SUMPRODUCT", 0}, 344: {"SUBTOTAL", 0}, 345: {"SUMIF", 0},
}

// formulaText writes the formula of a cell in A1 notation. It is "" if there is
// more to it than arithmetic on its own sheet.
func formulaText(tokens []byte, column, row int) string {
	if len(tokens) > maxFormula {
		return ""
	}
	r := &record{data: tokens}
	var stack []string
	apply := func(count int, before, between, after string) {
		if count > len(stack) {
			r.short = true
			return
		}
		rest := len(stack) - count
		stack = append(stack[:rest], before+strings.Join(stack[rest:], between)+after)
	}
	for r.more() && !r.short {
		token := r.byte()
		if token >= 0x40 {
			token = token&0x1F | 0x20 // the same token, yielding a value or an array
		}
		name := func(y, x int) string { return xlsReference(y, x, token >= tokenSharedCell, column, row) }
		switch token {
		case tokenAdd, tokenAdd + 1, tokenAdd + 2, tokenDivide:
			apply(2, "", string("+-*/"[token-tokenAdd]), "")
		case tokenPlus:
		case tokenMinus:
			apply(1, "-", "", "")
		case tokenPercent:
			apply(1, "", "", "%")
		case tokenParentheses:
			apply(1, "(", "", ")")
		case tokenAttribute:
			const sum = 0x10
			if r.number(3)&sum != 0 {
				apply(1, "SUM(", "", ")")
			}
		case tokenInteger:
			stack = append(stack, strconv.Itoa(r.word()))
		case tokenFloat:
			stack = append(stack, strconv.FormatFloat(r.float(), 'g', -1, 64))
		case tokenCell, tokenSharedCell:
			stack = append(stack, name(r.word(), r.word()))
		case tokenArea, tokenSharedArea:
			top, bottom, left, right := r.word(), r.word(), r.word(), r.word()
			stack = append(stack, name(top, left)+":"+name(bottom, right))
		case tokenCall, tokenVariadicCall:
			count := 0
			if token == tokenVariadicCall {
				count = r.byte() & 0x7F
			}
			function, known := xlsFunctions[r.word()]
			if !known {
				return ""
			}
			apply(max(count, function.arguments), function.name+"(", ",", ")")
		default:
			return ""
		}
	}
	if r.short || len(stack) != 1 {
		return ""
	}
	return stack[0]
}

// xlsReference names a cell. The top bits of x say which parts are relative,
// and in a shared formula those parts are distances from the formula's own cell.
func xlsReference(y, x int, shared bool, column, row int) string {
	columnSign, rowSign := "$", "$"
	if x&0x8000 != 0 {
		rowSign = ""
		if shared {
			y = (y + row - 1) & 0xFFFF
		}
	}
	if x&0x4000 != 0 {
		columnSign = ""
		if shared {
			x += column
		}
	}
	return columnSign + strings.TrimSuffix(cellName(x&0xFF, 1), "1") + rowSign + strconv.Itoa(y+1)
}
