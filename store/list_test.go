package store

import (
	"testing"
	"time"

	"loadline/rating/quote"
)

func TestWindowsThatPollShareOneLookAtTheDesk(t *testing.T) {
	folder := t.TempDir()
	s, now := serviceIn(folder), today
	s.desk.Now = func() time.Time { return now }
	must(s.Poll())
	imported(serviceIn(folder), alone, haulageWith())
	for want := range 2 {
		now = now.Add(time.Second / 2)
		if len(must(s.Poll()).Rows) != want {
			t.Errorf("after %v there should be %d", now.Sub(today), want)
		}
	}
}

func TestTheProducerAtADomainIsTheLatestThatHasOne(t *testing.T) {
	s := emptyDesk(t)
	for _, producer := range []string{"Oxlip", "Oxlip Row Brokers", ""} {
		imported(s, alone, haulageWith().With("producer_email", quote.Text(" Pat@Oxlip.example")).With("producer", quote.Text(producer)))
	}
	listing := must(s.List())
	if got := listing.ProducerAt("oxlip.example"); got != listing.Rows[1] || listing.ProducerAt("other.example") != nil {
		t.Errorf("got %+v", got)
	}
}
