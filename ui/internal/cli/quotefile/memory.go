package quotefile

import (
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// softLimit is what a quote of the largest size usually needs.
const softLimit = 340 << 20

var held struct {
	sync.Mutex
	quotes int
	before int64
}

// holdMemoryDown has the collector work harder while a huge quote is in hand.
// Left alone, it lets garbage grow as large as the quote itself.
func holdMemoryDown() (release func()) {
	held.Lock()
	defer held.Unlock()
	held.quotes++
	if held.quotes == 1 {
		held.before = debug.SetMemoryLimit(-1)
		followNeed()
	}
	return func() {
		debug.FreeOSMemory() // Or whatever comes next would be piled on top of its garbage.
		held.Lock()
		defer held.Unlock()
		held.quotes--
		if held.quotes == 0 {
			debug.SetMemoryLimit(held.before)
		}
	}
}

// followNeed sets the limit, and raises it for a quote that needs more, for which the collector
// would otherwise run without pause. The caller holds the lock.
func followNeed() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	limit := int64(softLimit)
	if need := int64(live[0].Value.Uint64()); need > softLimit+softLimit/8 {
		limit = need + need/3
	}
	debug.SetMemoryLimit(min(held.before, limit))
	time.AfterFunc(100*time.Millisecond, func() {
		held.Lock()
		defer held.Unlock()
		if held.quotes > 0 {
			followNeed()
		}
	})
}
