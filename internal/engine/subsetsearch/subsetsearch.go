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
//   - hubs.go: threshold editing and the other changes to a table, with their bound
//     in packing.go and their models in models.go.
package subsetsearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// rules is what the search can do in one class.
type rules struct {
	twoMode bool
	// eitherSide says that the rows of a table can be put in order in place of its columns.
	eitherSide bool
	// run holds the search for each kind of problem, and maxSuited the most items
	// at which it is worth starting, unless that is as many as it takes.
	run       searches
	maxSuited map[model.Problem]int
}

type searches = map[model.Problem]func(*engine.Job, *matrix)

var rulesOf = map[model.Class]rules{
	model.Interval:  {run: searches{model.Completion: completeIntervals}},
	model.Threshold: {run: searches{model.Editing: orderForPrefixes}},
	model.Chain: {
		twoMode: true, eitherSide: true,
		run: searches{model.EdgeDeletion: orderForPrefixes, model.Completion: orderForPrefixes, model.Editing: orderForPrefixes},
	},
	model.Convex: {
		twoMode:   true,
		run:       searches{model.EdgeDeletion: orderForWindows, model.Completion: completeGaps, model.Editing: orderForWindows},
		maxSuited: map[model.Problem]int{model.EdgeDeletion: 20, model.Editing: 20},
	},
}

// maxCells limits the matrix of prices.
const maxCells = 1 << 18

// Engine takes up to 128 vertices, or columns.
var Engine = engine.Engine{
	Name:  "subset-search",
	Takes: takes,
	Suits: func(p *problem.Problem) bool {
		r := rulesOf[p.Class]
		_, items := r.sides(p)
		return items.size() <= cmp.Or(r.maxSuited[p.Kind], maxItems)
	},
	Run:   run,
	Share: share,
}

func takes(p *problem.Problem) bool {
	r := rulesOf[p.Class]
	rows, items := r.sides(p)
	cells := rows.size() * items.size()
	if r.run[p.Kind] == nil || r.twoMode != p.Graph.TwoMode() || items.size() > maxItems || cells > maxCells {
		return false
	}
	// A job does not look for added edges in a deletion, so there the penalty alone must keep them out.
	return p.Kind.AddsEdges() || p.Ceiling() <= maxPenalty(cells)
}

// share is cut once the bound is far off, or long behind. It often trails the others' until the last few passes.
func share(s engine.Standing) float64 {
	gap, leastGap := s.Bounds.Upper-s.Lower, s.Bounds.Upper-s.Bounds.Lower
	if gap > leastGap && (s.Spent > 3e9 || s.Spent > 3e8 && gap/2 > min(leastGap, s.Bounds.Upper/4)) {
		return 0.4
	}
	return 3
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
		r.run[job.Kind](job, newMatrix(job.Problem, rows.byDegree(job.Problem), items.byDegree(job.Problem)))
	}
}
