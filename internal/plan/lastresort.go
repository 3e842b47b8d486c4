package plan

import (
	"slices"
	"time"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/model"
)

// gracePeriod returns a test for the end of the time that a greedy solution may take after the limit.
func gracePeriod(g *graph.Graph) (halted func() bool) {
	const least, perItem = 200 * time.Millisecond, 300 * time.Nanosecond
	end := time.Now().Add(least + perItem*time.Duration(g.NumVertices()+g.NumEdges()))
	return func() bool { return time.Now().After(end) }
}

// lastResort gives a part without a solution a greedy one, or failing that the one that deletes everything.
func (p *Planner) lastResort(pt *part, halted func() bool) {
	try := func(m model.Model) bool {
		if m != nil {
			if cost := pt.Cost(m); cost < pt.bounds.Upper {
				pt.bounds.Upper, pt.bounds.Best = cost, m
			}
		}
		return pt.bounds.Best != nil
	}
	for _, e := range p.Engines {
		if e.First != nil && e.Takes(pt.Problem) && try(e.First(pt.Problem, halted)) {
			return
		}
	}
	if n := pt.Graph.NumVertices(); pt.Kind.DeletesVertices() {
		try(slices.Repeat(model.Model{model.Removed()}, n))
	} else {
		try(class.Of(pt.Class).Geometry.Apart(n, pt.Graph.NumRows()))
	}
}
