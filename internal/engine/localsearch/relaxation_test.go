package localsearch

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// A cycle loses any one edge, so only the suggestion can decide which.
func TestFollowsTheRelaxation(t *testing.T) {
	g := testgraph.Cycle(12)
	for lost := range g.NumEdges() {
		kept := make([]float32, g.NumEdges())
		for e := range kept {
			if e != lost {
				kept[e] = 1
			}
		}
		job := engine.NewJob(t.Context(), problem.Deletion(g, model.Interval), 1)
		job.Suggest(kept)
		job.Prove(1) // the polish stops at once, before it can drift
		newAnnealer(job).followRelaxation(1e6)
		best := job.Bounds().Best
		if u, v := g.Edge(lost); best == nil || job.Bounds().Upper != 1 || model.Interval.Meet(best[u], best[v]) {
			t.Errorf("with edge %d to go, it found %v", lost, best)
		}
	}
}
