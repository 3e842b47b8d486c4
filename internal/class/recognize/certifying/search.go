package certifying

import "github.com/whittle-solver/whittle/graph"

const (
	stepCost    = 8    // nanoseconds for a step, such as a visit to a neighbour
	reportEvery = 4096 // steps between two calls of a Spend
)

// search counts the work of one call. When told to stop, it unwinds the call by
// a panic that finish catches, so no algorithm can take a stop for a "no".
type search struct {
	spend Spend
	steps int // not yet reported

	twoMode bool
	rows    int32 // of the input
}

func newSearch(g *graph.Graph, spend Spend) *search {
	return &search{spend: spend, twoMode: g.TwoMode(), rows: int32(g.NumRows())}
}

type stop struct{}

func (s *search) work(steps int) {
	if s.steps += steps; s.steps >= reportEvery {
		s.mustReport()
	}
}

func (s *search) mustReport() {
	if !s.report() {
		panic(stop{})
	}
}

func (s *search) report() bool {
	work := s.steps * stepCost
	s.steps = 0
	return s.spend == nil || s.spend(work)
}

// finish must be deferred by whoever starts a search.
func (s *search) finish(err *error) {
	switch cause := recover(); cause {
	case nil:
		s.report()
	case stop{}:
		*err = ErrStopped
	default:
		panic(cause)
	}
}
