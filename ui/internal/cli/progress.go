package cli

import (
	"fmt"
	"io"
	"strings"
	"time"

	"loadline/store"
)

const (
	// progressAfter spares a short run the flicker of a bar.
	progressAfter = 500 * time.Millisecond
	progressWidth = 30
)

// A progress is a bar on standard error, drawn only on a terminal and only once the work has proved long.
type progress struct {
	*app
	desk    *store.Service
	began   time.Time
	total   int // 0 until the bar is first drawn, since counting the quotes takes time too
	written int
}

func (a *app) newProgress(desk *store.Service) *progress {
	return &progress{app: a, desk: desk, began: a.Now()}
}

func (p *progress) show(done int) {
	if !p.Terminal.Err || p.Now().Sub(p.began) < progressAfter {
		return
	}
	if p.total == 0 {
		if listing, err := p.desk.List(); err == nil { // The work itself reports a desk that cannot be read.
			p.total = len(listing.Search(p.who.Login, "", func(q *store.Summary) bool { return q.Revisions > 0 && !q.Archived }))
		}
	}
	p.total = max(p.total, done, 1)
	filled := progressWidth * done / p.total
	line := fmt.Sprintf("[%s%s] %d of %d quotes", strings.Repeat("#", filled), strings.Repeat("-", progressWidth-filled), done, p.total)
	p.written = len(line)
	_, _ = io.WriteString(p.Err, "\r"+line)
}

// clear uses spaces, since an older Windows console would print an escape sequence.
func (p *progress) clear() {
	if p.written > 0 {
		_, _ = io.WriteString(p.Err, "\r"+strings.Repeat(" ", p.written)+"\r")
	}
}
