package regions

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// A unit of weight has so many parts that any number of a cover's regions can share it evenly.
const coverSize, parts = 5, 60

// cover splits the weight of each edge evenly among the regions that hold it. What a solution
// pays is then at least the sum of what it pays in each, and so the sum of their optima.
func cover(job *engine.Job, width int, first []int32) {
	g := job.Graph
	if g.TotalUnits() > graph.MaxUnits/parts {
		return
	}
	regions, holders := furtherRegions(job, width, first)
	units := make([]int64, g.NumEdges())
	for e := range units {
		units[e] = parts * g.Units(e) / max(1, holders[e])
	}
	shared, err := g.WithUnits(units, 0)
	if err != nil {
		job.Fail(err)
		return
	}
	var sum int64
	for _, region := range regions {
		lower, _ := solve(job, problem.Deletion(shared.Induced(region), job.Class))
		sum += lower
		job.Prove((sum + parts - 1) / parts)
	}
}

// furtherRegions returns the first region and others that leave out other vertices, and how many hold each edge.
func furtherRegions(job *engine.Job, width int, first []int32) (regions [][]int32, holders []int64) {
	g := job.Graph
	leftOut, holders := make([]int, g.NumVertices()), make([]int64, g.NumEdges())
	for region, ok := first, true; ok; region, ok = narrowPart(job, width, leftOut) {
		inside := make([]bool, g.NumVertices())
		for _, v := range region {
			inside[v] = true
		}
		for v := range leftOut {
			if !inside[v] {
				leftOut[v]++
			}
		}
		for e := range holders {
			if u, v := g.Edge(e); inside[u] && inside[v] {
				holders[e]++
			}
		}
		if regions = append(regions, region); len(regions) == coverSize {
			break
		}
	}
	return regions, holders
}
