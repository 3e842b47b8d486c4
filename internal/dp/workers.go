package dp

import (
	"sync/atomic"

	"github.com/whittle-solver/whittle/internal/engine"
)

// batchWork is the work between two pauses of a parallel loop: long enough to
// hide the cost of waking a core, short enough to stop on time.
const batchWork = 6_000_000

// Workers is the cores and memory lent to the building of one table.
type Workers struct {
	job *engine.Job
	// A solo worker is one core that builds a table beside others. It tallies its
	// work, since only the job's own goroutine may spend.
	solo     bool
	worker   int
	tally    int64
	nextPoll int64
	reserved atomic.Int64
}

// Solo reports whether there is a single core, given a small table.
// That depends on the tables alone, not on the number of threads.
func (w *Workers) Solo() bool { return w.solo }

// Worker returns the number of the worker that calls Build. Worker numbers are
// below the machine's thread count, and no two running tasks share one, so
// they can index scratch space.
func (w *Workers) Worker() int { return w.worker }

// Stopped reports whether the run is over. Long tasks of [Workers.Each] poll it.
func (w *Workers) Stopped() bool { return w.job.Machine().Stopped() }

// Spend accounts for work, and fails when the run is over. Tasks of
// [Workers.Each] return their work instead.
func (w *Workers) Spend(work int) error {
	if !w.solo {
		if !w.job.Spend(work) {
			return ErrStopped
		}
		return nil
	}
	if w.tally += int64(work); w.tally >= w.nextPoll {
		w.nextPoll = w.tally + batchWork/10
		if w.Stopped() {
			return ErrStopped
		}
	}
	return nil
}

// Reserve asks for scratch memory, which is released when Build returns.
// Tasks of [Workers.Each] may call it.
func (w *Workers) Reserve(bytes int64) error {
	if !w.job.Reserve(bytes) {
		return ErrMemory
	}
	w.reserved.Add(bytes)
	return nil
}

func (w *Workers) release() { w.job.Release(w.reserved.Swap(0)) }

// Each calls task for each i below n, in parallel batches. After each batch it
// calls settle, if not nil, while no task runs. Tasks and settle may cut their
// work short once they see [Workers.Stopped], since Each then fails.
func (w *Workers) Each(n int, task func(worker, i int) (work int), settle func() error) error {
	total := 0.0
	for done, size := 0, 2; done < n; {
		size = min(size, n-done)
		work := w.Once(size, func(worker, i int) int { return task(worker, done+i) }, done > 0 || n <= 16)
		done += size
		if settle != nil {
			if err := settle(); err != nil {
				return err
			}
		}
		if w.Stopped() {
			return ErrStopped
		}
		if total += float64(work); !w.solo {
			w.job.Expect(int64(total / float64(done) * float64(n-done)))
		}
		if err := w.Spend(work); err != nil {
			return err
		}
		size = max(2, int(min(8*int64(size), int64(size)*batchWork/int64(work+1))))
	}
	return nil
}

// Once calls task for each i below n and returns the work, without spending it.
func (w *Workers) Once(n int, task func(worker, i int) (work int), parallel bool) int {
	if w.solo || !parallel || w.job.Machine().Threads() == 1 {
		work := 0
		for i := range n {
			work += task(w.worker, i)
		}
		return work
	}
	var total atomic.Int64
	chunks := min(n, 32*w.job.Machine().Threads())
	w.job.Machine().Parallel(chunks, func(worker, chunk int) {
		work := 0
		for i := chunk * n / chunks; i < (chunk+1)*n/chunks; i++ {
			work += task(worker, i)
		}
		total.Add(int64(work))
	})
	return int(total.Load())
}
