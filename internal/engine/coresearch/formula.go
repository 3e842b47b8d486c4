package coresearch

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/solver/sat"
	"github.com/whittle-solver/whittle/model"
)

// formula says that the kept edges form a member of the class.
type formula struct {
	*sat.Solver
	job     *engine.Job
	limits  listing
	pauseAt int64 // in the solver's work

	reserved, solverBytes int64 // all memory granted, and the solver's part
	refused               bool

	edges  []sat.Lit // by edge of the job's graph: it is kept
	leader []int32   // by vertex: the first one that shares its literals

	// The rules speak of the host, which is the job's graph except on a circle.
	host *graph.Graph
	keep []sat.Lit // by edge of the host
	cut  *cut

	arrows [][2]sat.Lit // by edge of the host: kept, and pointing up or down the vertex numbers
	sides  *sides
	holes  *holes
}

// encode adds the first clauses, and reports whether the search should start.
func (f *formula) encode() bool {
	g := f.job.Graph
	if !f.reserve(bytesPerItem * int64(g.NumVertices()+g.NumEdges())) {
		return false
	}
	f.addEdges()
	f.host, f.keep = g, f.edges
	switch f.job.Class {
	case model.TriviallyPerfect:
		return f.addArrows(nested) && f.addAbsorption()
	case model.ProperInterval:
		f.holes = newHoles(f)
		return f.addArrows(staggered) && f.addSquares()
	case model.Permutation:
		return f.addArrows(transitive) && f.addSides()
	case model.CircularArc:
		if g.NumEdges() > 0 {
			f.cutCircle()
		}
	}
	f.holes = newHoles(f)
	return f.addSides() && f.addSquares() && f.addAbsorption()
}

// bytesPerItem covers the memory outside the solver, for each vertex and edge.
const bytesPerItem = 200

// reserve asks the job for memory. A refusal ends the run.
func (f *formula) reserve(bytes int64) bool {
	if f.refused = f.refused || !f.job.Reserve(bytes); !f.refused {
		f.reserved += bytes
	}
	return !f.refused
}

// spend is told of the solver's work, and holds it to the memory limit too.
func (f *formula) spend(work int) bool {
	if due := f.Bytes() - f.solverBytes; due > 0 {
		due += f.solverBytes / 8
		f.solverBytes += due
		f.reserve(due)
	}
	work += work * int(min(f.solverBytes>>22, 4)) / 4 // a large formula misses the cache
	return f.job.Spend(work) && !f.refused && f.Work() < f.pauseAt
}

// adjacent returns the literal that says u and v are joined by a kept edge.
func (f *formula) adjacent(u, v int32) sat.Lit {
	if e, ok := f.host.FindEdge(int(u), int(v)); ok {
		return f.keep[e]
	}
	return sat.False
}

// verdict is the outcome of checking an assignment.
type verdict uint8

const (
	accepted  verdict = iota // it is a solution, and has been offered
	refined                  // clauses were added against it
	abandoned                // the job has ended, or the graph is too large to go on
)

// Obstructions are sought in rising size, because small ones make small cores.
const (
	shortHole = 6
	anyLength = 1 << 30
)

// check examines the solver's assignment.
func (f *formula) check() verdict {
	kept := f.host.Filter(func(e int) bool { return f.Value(f.keep[e]) })
	f.job.Spend(1000 + 30*(kept.NumVertices()+f.host.NumEdges()))
	if f.offer(kept) {
		return accepted
	}
	found := f.sides.forbidNearby(kept)
	found = f.holes.forbid(kept, shortHole) || found
	for limit := 2 * shortHole; !found && limit < 2*kept.NumVertices() && f.Settle(); limit *= 2 {
		found = f.holes.forbid(kept, limit) || f.sides.forbidNearby(kept)
	}
	if f.Settle() && (found || f.holes.forbid(kept, anyLength) || f.sides.forbidAnywhere(kept)) {
		return refined
	}
	return abandoned
}

// offer hands the job a model of the kept graph, if it has one.
func (f *formula) offer(kept *graph.Graph) bool {
	class := f.job.Class
	if f.cut != nil {
		class = model.Interval
	}
	m, ok, _ := recognize.ModelWithin(kept, class, f.job.Spend) // if stopped, the caller learns it from Settle
	if !ok {
		return false
	}
	if f.cut != nil {
		m = f.cut.glue(kept, m)
	}
	f.job.Offer(m)
	return true
}
