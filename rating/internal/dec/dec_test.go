package dec

import (
	"flag"
	"math"
	"os"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// The same draws on every run, unless the command line asks for others.
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "5000")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

var units = rapid.OneOf(rapid.Int64(), rapid.Int64Range(-2000, 2000),
	rapid.SampledFrom([]int64{math.MaxInt64, math.MinInt64, math.MinInt64 + 1, 1 << 62, -1 << 62, 3037000500, 1e18, 5e17, 5, -5}))

// A chain of operations crosses the 63-bit edge in both directions.
func TestAgreesWithTheDecimalLibrary(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		got, want := Number{}, decimal.Zero
		for range 6 {
			u, places := units.Draw(t, "units"), rapid.IntRange(0, 20).Draw(t, "places")
			b, wide := New(u, places), decimal.New(u, int32(-places))
			if got.Cmp(b) != want.Cmp(wide) {
				t.Fatalf("%s against %s gave %d", got, b, got.Cmp(b))
			}
			to := rapid.IntRange(0, 3).Draw(t, "to")
			switch rapid.IntRange(0, 5).Draw(t, "operation") {
			case 0:
				got, want = got.Add(b), want.Add(wide)
			case 1:
				got, want = got.Sub(b), want.Sub(wide)
			case 2:
				got, want = got.Mul(b), want.Mul(wide)
			case 3:
				got, want = got.Round(to), want.Round(int32(to))
			case 4:
				got, want = From(got.Abs().Decimal()), want.Abs()
			default:
				if u != 0 {
					got, want = got.DivRound(b, to), want.DivRound(wide, int32(to))
				}
			}
			if got.String() != want.String() || got.Sign() != want.Sign() || want.BigInt().IsInt64() && got.IntPart() != want.IntPart() {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	})
}

func TestHalvesRoundAwayFromZero(t *testing.T) {
	for want, got := range map[string]Number{
		"0.125": New(1245, 4).Round(3), "-0.125": New(-1245, 4).Round(3), "0.124": New(124499, 6).Round(3),
		"126": New(1506, 0).DivRound(New(12, 0), 0), "-126": New(1506, 0).DivRound(New(-12, 0), 0), "1200": From(decimal.New(12, 2)),
	} {
		if got.String() != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
