package branchandcut

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// parallelFrom is the work after which further relaxations are worth setting up. Tests lower it.
var parallelFrom int64 = 200_000_000

// batchWork is how long workers go on, each, before the engine looks whether it is still its turn.
const batchWork = 100_000_000

// batch is a stretch of the search on several cores. A worker holds the lock at all
// times but while it solves its own linear program, which is most of the time.
type batch struct {
	sync.Mutex
	work atomic.Int64
}

// Lock spins for a while, since the lock is mostly held for less time than it takes to wake a thread.
func (b *batch) Lock() {
	const spins = 5000
	for range spins {
		if b.TryLock() {
			return
		}
		runtime.Gosched()
	}
	b.Mutex.Lock()
}

// searchInParallel lets a worker on each idle core visit nodes. If there is no such core, it visits just one.
func (s *search) searchInParallel() {
	const stepsPerWorker = 64
	machine, b, used := s.job.Machine(), &batch{}, 1
	s.batch = b
	machine.Parallel(stepsPerWorker*machine.Threads(), func(i, _ int) {
		b.Lock()
		defer b.Unlock()
		used = max(used, i+1)
		if work := b.work.Load(); s.stopped || used == 1 && work > 0 || work > int64(used)*batchWork {
			return
		}
		if more := i + 1 - len(s.workers); more <= 0 || s.reserve(s.bytes*int64(more)) {
			s.worker(i).step()
		}
	})
	s.batch = nil
	for _, w := range s.workers[1:] { // they may not get a core again
		if w.next != nil {
			w.postpone(w.next)
			w.next = nil
		}
	}
	s.spend(int(b.work.Load()) / used)
}

// account is [engine.Job.Spend]. During a batch it only counts, since no worker can wait for a turn.
func (p *program) account(work int) bool {
	if p.batch == nil {
		return p.job.Spend(work)
	}
	p.batch.work.Add(int64(work))
	return !p.job.Machine().Stopped()
}

func (p *program) spent() int64 {
	if p.batch == nil {
		return p.job.Spent()
	}
	return p.job.Spent() + p.batch.work.Load()
}

// unlocked lets the other workers go on during a call that touches nothing they share.
func (p *program) unlocked(solve func(spend func(work int) bool)) {
	if p.batch == nil {
		solve(p.spend)
		return
	}
	p.batch.Unlock()
	solve(p.account)
	p.batch.Lock()
	p.spend(0)
}
