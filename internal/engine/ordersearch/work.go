package ordersearch

import "github.com/whittle-solver/whittle/internal/engine"

// What the steps of the searches cost, in about nanoseconds.
const (
	expandWork  = 100
	startWork   = 20
	insertWork  = 30
	choiceWork  = 20
	impliedWork = 3
	boundWork   = 30
	memoWork    = 40
	cutWork     = 100
	trimWork    = 4
	sortWork    = 30
	divideWork  = 20
	vertexWork  = 8 // for each vertex of a set that is scanned

	// turnWork is how much an engine does between two reports to its job.
	turnWork = 100_000
)

// budget counts work. Once it has run out the searches unwind, and what they
// return means nothing.
type budget struct {
	spent, allowed int64
	job            *engine.Job // grants more work and memory, if not nil
	reported       int64       // the work that job knows of
	reserved       int64
}

// working reports whether to go on. After one no, the answer stays no.
func (s *solver) working() bool { return s.spent <= s.allowed || s.extend() }

func (s *solver) extend() bool {
	if s.job == nil || !s.job.Spend(int(s.spent-s.reported)) || !s.reserveStacks() {
		s.job = nil
		return false
	}
	s.reported, s.allowed = s.spent, s.spent+turnWork
	return true
}

// reserveStacks covers the memo and the moves, and the copy that either makes when it grows.
func (s *solver) reserveStacks() bool {
	const moveBytes = 128 // with its groups
	bytes := 2 * int64(8*cap(s.memo.words)+4*cap(s.memo.slots)+moveBytes*cap(s.moves))
	more := bytes - s.reserved
	s.reserved = bytes
	return more == 0 || s.job.Reserve(more)
}

// affords reports whether there is room for one large step, and reserves its memory.
func (b *budget) affords(work, bytes int64) bool {
	if b.job != nil {
		return b.job.Reserve(bytes)
	}
	return work < b.allowed-b.spent
}
