package formula

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// collection has a limit of 60,000, works of 10, 20 and 30 dollars, and a choice that is "Frame".
func collection() (*Scope, *Machine) {
	s := NewScope(nil)
	limit, works := &Name{Name: "limit", Type: Figure}, &Name{Name: "works", Type: List}
	value := &Name{Name: "value", Type: Figure, List: works}
	walls := &Name{Name: "walls", Type: Text, Texts: []int{s.Number("Frame"), s.Number("Brick")}}
	for _, name := range []*Name{limit, works, value, walls} {
		s.Define(name)
	}
	s.kept = mostCharacters // Room for those of any one formula, which is compiled after the machine is made.
	m := new(Machine)
	m.Reset(s)
	s.kept = 0
	m.Set(limit, Whole(60000))
	m.Set(works, Whole(3))
	m.Set(walls, Whole(s.Number("frame")))
	copy(m.NewColumn(value), []Value{Whole(10), Whole(20), Whole(30)})
	return s, m
}

func TestFormulasWorkOutExactly(t *testing.T) {
	for formula, want := range map[string]string{
		"=1 + 2 * 3":                                     "7",
		"10 - 4 - 3":                                     "3",
		"12 / 2 / 3":                                     "2",
		"2 * -3 - -1":                                    "-5",
		"1 / 3 * 3":                                      "1",
		"ROUND(1506 * (1 / 12), 0)":                      "126",
		"round(-2.5, 0)":                                 "-3",
		"ROUND(1250, -2)":                                "1300",
		"ROUND(.0005, 3)":                                "0.001",
		"MIN(5,100, 3) + Max(1, 2)":                      "5",
		"IF(1 < 2 = TRUE, 1, 1 / 0)":                     "1",
		`IF(walls = "FRAME", 1, 2)`:                      "1",
		"IF(AND(TRUE, OR(FALSE, false)),1,0)":            "0",
		"IF(NOT(limit <> 60000), 1, 0)":                  "1",
		"SUM(value / SUM(value))":                        "1",
		"SUM(IF(value >= 20, 1, 0)) * 10 + COUNT(works)": "23",
		"99999999999999999999 * 99999999999999999999 / 99999999999999999999": "99999999999999999999",
	} {
		s, m := collection()
		node, err := s.Compile(formula, Figure, Place{})
		if err != nil {
			t.Errorf("%s: %v", formula, err)
			continue
		}
		value := m.Eval(node, NoRow)
		if !value.Known() {
			t.Errorf("%s has no value: %v", formula, m.Failures)
		} else if got, _ := value.Number(); got.String() != want {
			t.Errorf("%s = %s, want %s", formula, got, want)
		}
	}
}

func TestWhatCannotBeWorkedOutSaysWhy(t *testing.T) {
	long := strings.Repeat("9", 50)
	for formula, want := range map[string]Cause{
		"IF(OR(TRUE, 1 / 0 > 1), 1, 2)":        DividesByZero,
		"ROUND(1, limit)":                      BadPlaces,
		long + " * " + long + " * 10":          TooLong,
		"1 / " + long + " / " + long + " / 10": TooLong,
	} {
		s, m := collection()
		node, err := s.Compile(formula, Figure, Place{})
		if err != nil || m.Eval(node, NoRow).Known() || len(m.Failures) != 1 || m.Failures[0].Cause != want {
			t.Errorf("%s: %v, %v; want the cause %d", formula, err, m.Failures, want)
		}
	}
}

func TestFaultsSayWhatToWrite(t *testing.T) {
	for formula, want := range map[string]string{
		"":                       "it ends where it needs a number",
		"limt * 2":               `the nearest is "limit"`,
		"ROUDN(1, 2)":            "the nearest is ROUND",
		"1,500":                  "without commas",
		"MAX(1,000, limit)":      "without commas",
		"5%":                     "5 / 100",
		"1.2.3":                  "not a number",
		"(1 + 2":                 "a closing bracket",
		`"abc`:                   "no closing quotation mark",
		"walls * 2":              "is a text, where a figure belongs",
		"limit > 1":              "is a flag",
		`IF(walls = "frme",1,2)`: `the nearest is "Frame"`,
		`IF(TRUE, 1, "a")`:       "one kind",
		"value":                  "inside SUM",
		"SUM(SUM(value))":        "names no column",
		"COUNT(value)":           "not a list",
		"works":                  "COUNT(works)",
		"ROUND(1, -10)":          "from -9 to 9",
		"RANGE(1, 2)":            "only in the range of a pick",
		"LOOKUP(rates, 1)":       "no table",
		strings.Repeat("(", 33) + "1" + strings.Repeat(")", 33): "32 deep",
		strings.Repeat("1+", 500) + "1":                         "the most is 1,000",
	} {
		s, _ := collection()
		if _, err := s.Compile(formula, Figure, Place{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: %v; want %q", formula, err, want)
		}
	}
	for _, formula := range []string{strings.Repeat("(", 32) + "1" + strings.Repeat(")", 32), strings.Repeat("1+", 499) + "10"} {
		s, _ := collection()
		if _, err := s.Compile(formula, Figure, Place{}); err != nil {
			t.Errorf("at the limit: %v", err)
		}
	}
}

func TestArithmeticAgreesWithBigFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	anyValue := func() Value {
		numerator := random.Int64() >> random.IntN(63) * int64(1-2*random.IntN(2))
		if random.IntN(2) == 0 {
			return Value{numerator: numerator, denominator: powers[random.IntN(len(powers))]}
		}
		return Value{numerator: numerator, denominator: max(1, random.Int64()>>random.IntN(63))}
	}
	for range 5000 {
		a, b := anyValue().Mul(anyValue()), anyValue()
		x, y := a.rat(), b.rat()
		rounded, _ := new(big.Rat).SetString(x.FloatString(3))
		same := func(got Value, want *big.Rat) bool { return got.rat().Cmp(want) == 0 }
		if !same(a.Add(b), new(big.Rat).Add(x, y)) || !same(a.Sub(b), new(big.Rat).Sub(x, y)) || !same(a.Mul(b), new(big.Rat).Mul(x, y)) ||
			b.Sign() != 0 && !same(a.Div(b), new(big.Rat).Quo(x, y)) || a.Cmp(b) != x.Cmp(y) || !same(a.Round(3), rounded) {
			t.Fatalf("%v and %v", x, y)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, seed := range []string{
		"=ROUND(limit / 3, 2) * -1", `IF(AND(walls = "brick", NOT(FALSE)), 1 / 0, MIN(1, .5))`, "SUM(value * SUM(value)) / COUNT(works)",
		`LOOKUP(rates, "a""b", 1)`, "RANGE(1, 2)", "((1,000",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, formula string) {
		s, m := collection()
		node, err := s.Compile(formula, AnyValue, Place{})
		if err != nil {
			return
		}
		value := m.Eval(node, NoRow)
		if value.Known() == (len(m.Failures) > 0) || value.tooLong() {
			t.Errorf("%q gives %v with the failures %v", formula, value, m.Failures)
		}
	})
}
