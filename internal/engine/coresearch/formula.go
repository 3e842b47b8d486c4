package coresearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// formula says that the changed graph is a member of the class.
type formula struct {
	*sat.Solver
	job      *engine.Job
	encoding encoding
	limits   listing
	pauseAt  int64 // in the solver's work

	reserved, solverBytes int64 // all memory granted, and the solver's part
	refused               bool

	changes
	hostGraph
	cut *cut

	arrows   *arrows
	triples  *triples
	sides    *sides
	holes    *holes
	listsAll bool // every edge of the host comes with rules
}

// encode adds the first clauses, and reports whether the search should start.
func (f *formula) encode() bool {
	g := f.job.Graph
	if !f.reserve(bytesPerItem * int64(g.NumVertices()+g.NumEdges())) {
		return false
	}
	if f.job.Kind.AddsEdges() {
		f.added, f.outside = map[pair]sat.Lit{}, map[pair]sat.Lit{}
	}
	f.addChanges()
	if f.encoding.cut {
		f.cutCircle()
	} else {
		f.host, f.keep, f.fresh = g, f.edges, slices.Repeat([]bool{true}, g.NumEdges())
	}
	f.first = f.host
	if f.encoding.wedges != nil && f.fewWedges() {
		f.arrows = &arrows{f: f, ofPair: map[pair]spoke{}}
	}
	if f.encoding.triples != nil {
		f.triples = newTriples(f)
	}
	if f.encoding.sides {
		f.sides = newSides(f)
	}
	if f.encoding.chordal {
		f.holes = newHoles(f)
	}
	f.listsAll = f.arrows != nil || f.triples != nil && f.triples.listed || f.sides != nil && f.sides.listed
	return f.listRules() && f.addAbsorption()
}

// listRules states the rules of the host's fresh edges, and reports whether to go on.
func (f *formula) listRules() bool {
	return f.arrows.list() && f.triples.list() && f.sides.list() && f.holes.listSquares()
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
