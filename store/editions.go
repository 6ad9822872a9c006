package store

import (
	"bytes"
	"sync"

	"loadline/tables"
)

// editions are the saved tables that were last read. Many quotes share them, and reading them takes longer than rating one.
type editions struct {
	mu     sync.Mutex
	recent []restored
}

// restored keeps the bytes as they were saved, which an edition from an earlier Loadline need not give again.
type restored struct {
	snapshot []byte
	edition  *tables.Edition
}

const mostRecentEditions = 16

func (e *editions) restore(snapshot []byte) (*tables.Edition, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, r := range e.recent {
		if bytes.Equal(r.snapshot, snapshot) {
			return r.edition, nil
		}
	}
	edition, err := tables.Restore(snapshot)
	if err == nil {
		e.recent = append(e.recent[max(0, len(e.recent)+1-mostRecentEditions):], restored{snapshot, edition})
	}
	return edition, err
}
