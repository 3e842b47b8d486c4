package localsearch

import (
	"math"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
)

// An edge's weight is multiplied by leastEmphasis if a relaxation deletes it, and by up to mostEmphasis if that keeps it.
const leastEmphasis, mostEmphasis = 8, 40

// followRelaxation anneals with more weight on the edges that a relaxation keeps, and
// polishes the result with the true weights. A relaxation knows which hubs should
// meet which, and that is what single moves are slowest to find.
func (a *annealer) followRelaxation(work int64) bool {
	biased := a.emphasised(a.job.Suggestion())
	if biased == nil {
		return a.refine(work / 4)
	}
	job := a.job.Sub(problem.Deletion(biased, a.job.Class), math.MaxInt64)
	OfferFirst(job)
	other := newAnnealer(job)
	end := job.Spent() + 3*work
	for more := other.begin(); more && job.Spent() < end; {
		more = other.turn()
	}
	other.offer()
	a.state.load(job.Bounds().Best)
	a.offer()
	return a.polish(work)
}

// emphasised returns the graph with more weight on what is kept, or nil if there is no usable suggestion.
func (a *annealer) emphasised(kept []float32) *graph.Graph {
	if kept == nil {
		return nil
	}
	emphasis, units := a.between(leastEmphasis, mostEmphasis-leastEmphasis), make([]int64, len(kept))
	for e, share := range kept {
		units[e] = a.g.Units(e) * (leastEmphasis + int64(emphasis*float64(min(max(share, 0), 1))))
	}
	biased, err := a.g.WithUnits(units, 0)
	if err != nil { // the relaxation's values were no numbers
		return nil
	}
	return biased
}
