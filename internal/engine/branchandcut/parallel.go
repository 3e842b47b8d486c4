package branchandcut

import (
	"sync"
	"sync/atomic"
)

// parallelFrom is the work after which further relaxations are worth setting up. Tests lower it.
var parallelFrom int64 = 200_000_000

// batchWork is how long workers go on, each, before the engine looks whether it is still its turn.
const batchWork = 20_000_000

// batch is a stretch of the search on several cores. A worker holds the lock at all
// times but while it solves its own linear program, which is most of the time.
type batch struct {
	sync.Mutex
	work atomic.Int64
}

// searchInParallel lets a worker on each idle core take open nodes.
func (s *search) searchInParallel() {
	const plungesPerWorker = 32
	machine, b, used := s.job.Machine(), &batch{}, 1
	s.batch = b
	machine.Parallel(plungesPerWorker*machine.Threads(), func(i, _ int) {
		b.Lock()
		defer b.Unlock()
		if i >= len(s.workers) && !s.reserve(s.bytes*int64(i+1-len(s.workers))) {
			return
		}
		used = max(used, i+1)
		if until := s.job.Spent() + int64(used)*batchWork; !s.stopped && s.spent() <= until && s.unfinished() {
			s.worker(i).plunge(until)
		}
	})
	s.batch = nil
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
