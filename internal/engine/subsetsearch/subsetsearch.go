// Package subsetsearch solves problems in which an order of the vertices or the
// columns decides everything, and what the first few mean to the rest depends on
// little but the set that they form.
//
// The search is complete anytime beam search (Zhang, 1998): a dynamic program over
// those sets that keeps only the most promising of each size, and starts again
// with more room until it has dropped none that matters. Each pass gives a solution,
// and as a lower bound the least of those it dropped. It is in beam.go. The problems are in
//
//   - intervals.go: interval completion;
//   - gaps.go: convex completion, with its bound in patterns.go;
//   - hubs.go: threshold graphs and nested tables, with their bound in packing.go.
package subsetsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// rules is what the search can do in one class.
type rules struct {
	kinds   []model.Problem
	twoMode bool
	// eitherSide says that the rows of a table can be put in order in place of its columns.
	eitherSide bool
	run        func(*engine.Job, *matrix)
}

var rulesOf = map[model.Class]rules{
	model.Interval:  {kinds: []model.Problem{model.Completion}, run: completeIntervals},
	model.Convex:    {kinds: []model.Problem{model.Completion}, twoMode: true, run: completeGaps},
	model.Threshold: {kinds: []model.Problem{model.Editing}, run: nestHubs},
	model.Chain: {
		kinds: []model.Problem{model.EdgeDeletion, model.Completion, model.Editing}, twoMode: true, eitherSide: true, run: nestHubs,
	},
}

// maxCells limits the matrix of prices.
const maxCells = 1 << 18

// Engine takes up to 128 vertices, or columns.
var Engine = engine.Engine{
	Name: "subset-search",
	Takes: func(p *problem.Problem) bool {
		r := rulesOf[p.Class]
		if !slices.Contains(r.kinds, p.Kind) || r.twoMode != p.Graph.TwoMode() {
			return false
		}
		rows, items := r.sides(p)
		return items.size() <= maxItems && rows.size()*items.size() <= maxCells
	},
	Run:   run,
	Share: func(s engine.Standing) float64 { return s.AsSearch(4) },
}

// side is the vertices from first up to stop.
type side struct{ first, stop int }

func (s side) size() int { return s.stop - s.first }

// byDegree lists the vertices, those with most edges first.
func (s side) byDegree(p *problem.Problem) []int32 {
	vertices := make([]int32, s.size())
	for i := range vertices {
		vertices[i] = int32(s.first + i)
	}
	slices.SortStableFunc(vertices, func(u, v int32) int { return p.Graph.Degree(int(v)) - p.Graph.Degree(int(u)) })
	return vertices
}

func (r rules) sides(p *problem.Problem) (rows, items side) {
	rows, items = side{0, p.Graph.NumRows()}, side{p.Graph.NumRows(), p.Graph.NumVertices()}
	switch {
	case !r.twoMode:
		return items, items
	case r.eitherSide && rows.size() < items.size():
		return items, rows
	}
	return rows, items
}

func run(job *engine.Job) {
	r := rulesOf[job.Class]
	rows, items := r.sides(job.Problem)
	if cells := rows.size() * items.size(); job.Reserve(int64(32*cells)) && job.Spend(30*cells) {
		r.run(job, newMatrix(job.Problem, rows.byDegree(job.Problem), items.byDegree(job.Problem)))
	}
}
