package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"loadline/tables"
)

func TestTheLossFiguresAreLoadlinesUntilTheyAreSet(t *testing.T) {
	dir := t.TempDir()
	if err := tables.SaveSettings(dir, tables.Settings{ValidDays: 30, ExpectedLossRatio: "50%", LossCap: "$40,000"}); err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(must(tables.Restore(load(t, dir).Editions()[0].Snapshot())).Settings.LossFigures())
	if want := "{50 4 40 40000 100000 [Loss trend Share above the cap Credibility premium]}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestALossFigureThatIsWrongIsNamed(t *testing.T) {
	for line, want := range map[string]string{
		"expected_loss_ratio = 0.5": "from 1 to 100", "loss_trend = 51": "from -50 to 50", "loss_cap = 0": "whole dollars from 1",
		"excess_loss_percent = 101": "from 0 to 100", "credibility_premium = 10.5": "whole dollars",
	} {
		if _, err := tables.Load(files{"settings.toml": line}.folder(t)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", line, err)
		}
	}
}
