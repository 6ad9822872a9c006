package cli

import (
	"runtime"
	"time"

	"loadline/store/crashlog"
)

// A pipeline works on every core and gives its results in order, holding only a few at a time.
type pipeline[In, Out any] struct {
	// produce sends the work, and stops when send returns false.
	produce func(send func(In) bool) error
	work    func(In) (Out, error)
	// consume and tick run on the caller's goroutine. Tick, which may be nil, runs a few times a second.
	consume func(Out) error
	tick    func() error
}

const (
	tickEvery = 200 * time.Millisecond
	// aheadByCore lets the other cores go on while one is held up by a slow piece of work.
	aheadByCore = 4
	// ballastBytes makes the collector wait for about that much more garbage. The live heap is so small
	// that it would otherwise run without pause. Raising GOGC would instead multiply a huge quote's memory.
	ballastBytes = 16 << 20
)

type job[In, Out any] struct {
	in   In
	out  Out
	err  error
	done chan struct{}
}

// run returns the first error in the order of the work, or the log of a panic on any goroutine.
func (p pipeline[In, Out]) run() error {
	defer runtime.KeepAlive(make([]byte, ballastBytes)) // Never touched, so it takes no real memory.

	cores := runtime.GOMAXPROCS(0)
	toDo, inOrder := make(chan *job[In, Out], cores*aheadByCore), make(chan *job[In, Out], cores*aheadByCore)
	// The producer is told to stop but not waited for, since it may be waiting on a pipe.
	stopped := make(chan struct{})
	defer close(stopped)
	var produced error
	go func() {
		defer close(inOrder)
		defer close(toDo)
		produced = crashlog.Guard(func() error {
			return p.produce(func(in In) bool {
				j := &job[In, Out]{in: in, done: make(chan struct{})}
				select {
				case inOrder <- j:
					toDo <- j
					return true
				case <-stopped:
					return false
				}
			})
		})
	}()
	for range cores {
		go p.worker(toDo)
	}
	if err := p.collect(inOrder); err != nil {
		return err
	}
	return produced
}

func (p pipeline[In, Out]) worker(toDo <-chan *job[In, Out]) {
	for j := range toDo {
		j.err = crashlog.Guard(func() (err error) {
			j.out, err = p.work(j.in)
			return err
		})
		close(j.done)
	}
}

func (p pipeline[In, Out]) collect(inOrder <-chan *job[In, Out]) (err error) {
	var ticks <-chan time.Time
	if p.tick != nil {
		ticks = time.Tick(tickEvery)
	}
	for err == nil {
		select {
		case <-ticks:
			err = p.tick()
		case j, more := <-inOrder:
			if !more {
				return nil
			}
			<-j.done
			if j.err != nil {
				return j.err
			}
			err = p.consume(j.out)
		}
	}
	return err
}
