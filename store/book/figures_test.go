package book

import "testing"

func TestPercentsRoundHalfAwayFromZero(t *testing.T) {
	for r, want := range map[Ratio]string{{1, 16}: "+6.3%", {-1, 16}: "-6.3%", {2, 3}: "+66.7%", {-1, 100000}: "0.0%", {1, 0}: "-"} {
		if got := r.Percent().Signed(); got != want {
			t.Errorf("%v is %s, want %s", r, got, want)
		}
	}
}
