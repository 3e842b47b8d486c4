package branchandcut

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
)

// weights are the costs as the program sees them. A change that costs as much as
// the best solution is in no better one, so cutting its cost down to that loses
// nothing, and spares floating point a range that it cannot span.
type weights struct {
	g        *graph.Graph // with these weights
	total    int64        // of its edges: a solution costs this much, less its profit
	heaviest int64
	typical  float64 // the median, which a few heavy edges do not move
}

func newWeights(job *engine.Job) *weights {
	g, most := job.Graph, job.Bounds().Upper
	w := &weights{}
	units, moderate := make([]int64, g.NumEdges()), []int64{}
	for e := range units {
		if job.Kind.DeletesEdges() {
			units[e] = min(g.Units(e), most)
		}
		if w.total, w.heaviest = w.total+units[e], max(w.heaviest, units[e]); units[e] > 0 && units[e] < most {
			moderate = append(moderate, units[e])
		}
	}
	if slices.Sort(moderate); len(moderate) > 0 {
		w.typical = float64(moderate[len(moderate)/2])
	} else {
		w.typical = max(1, min(job.TypicalCost(), float64(most)))
	}
	w.g, _ = g.WithUnits(units, 0) // they are no heavier than before
	return w
}

// outdated reports whether the best solution has come to cost far less than the heaviest change.
func (w *weights) outdated(job *engine.Job) bool { return w.heaviest>>10 > job.Bounds().Upper }
