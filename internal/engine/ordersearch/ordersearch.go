// Package ordersearch solves small graphs exactly, most of them in microseconds,
// with any costs, connected or not.
//
// Sets of vertices are machine words, and all memory is used again for the next
// graph. There are three searches, each a branch and bound with a memo:
//
//   - threshold.go picks a hub and recurses among its neighbours;
//   - forest.go picks one tree of a trivially perfect graph;
//   - sweep.go places the vertices from left to right. Its states are in state.go.
//     For edge deletion its moves are in moves.go and circle.go, and its lower bound
//     in chordal.go. For the other problems its moves are in eager.go.
//
// Each ends in a layout, from which the model is read off.
package ordersearch

import (
	"sync"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// MaxVertices is the size of the largest graph that fits in the masks.
const MaxVertices = 64

// never is more than any cost, and can still be added to one.
const never = 1 << 62

// rules is what the searches know of a class.
type rules struct {
	// deletion is the search made for edge deletion, and maxSuited the most
	// vertices at which it has been measured to beat the other engines.
	deletion  func(*solver) int64
	maxSuited int
	// anyPairs says that this search can add edges too.
	anyPairs bool
	// What the objects are, if not just intervals.
	proper, segments, arcs, sides bool
	// connected says that only one component can have edges.
	connected bool

	// choice gives the eager sweep the live sets of v, which may hold v itself.
	// With orNone, the empty one is allowed too.
	choice func(at *state, v int, near set) choice
	orNone bool
	// cellsInOrder says that the next vertex is in the first cell, and
	// byEnds that it is the next to end rather than to start.
	cellsInOrder, byEnds bool
	liveIsClique         bool
}

var rulesOf = [...]rules{
	model.Interval:         {deletion: (*solver).sweep, maxSuited: 24, choice: openAndNear, byEnds: true, liveIsClique: true},
	model.ProperInterval:   {deletion: (*solver).sweep, proper: true, choice: lastCell, cellsInOrder: true, liveIsClique: true},
	model.TriviallyPerfect: {deletion: (*solver).forest, maxSuited: 30, anyPairs: true, choice: firstCell, cellsInOrder: true},
	model.Threshold:        {deletion: (*solver).threshold, connected: true, choice: everything, orNone: true},
	model.Permutation:      {deletion: (*solver).sweep, segments: true, choice: ownCell},
	model.CircularArc:      {deletion: (*solver).sweep, maxSuited: 24, arcs: true},
	model.Chain:            {sides: true, connected: true, choice: otherSide},
}

// Engine takes small graphs.
var Engine = engine.Engine{
	Name: "order-search",
	Takes: func(p *problem.Problem) bool {
		return p.Graph.NumVertices() <= MaxVertices && !p.Graph.TwoMode() && int(p.Class) < len(rulesOf) &&
			(!needsEager(p) || rulesOf[p.Class].choice != nil)
	},
	Suits: func(p *problem.Problem) bool {
		switch r := &rulesOf[p.Class]; {
		case p.Kind == model.Completion && r.anyPairs: // components stay whole, which leaves little to choose
			return true
		case p.Kind == model.EdgeDeletion && r.deletion != nil:
			return p.Graph.NumVertices() <= r.maxSuited
		}
		return p.Graph.NumVertices() <= maxSuitedOtherwise
	},
	Run:    Run,
	Share:  func(s engine.Standing) float64 { return s.AsSearch(1.5) },
	Direct: direct,
}

const maxSuitedOtherwise = 20

func needsEager(p *problem.Problem) bool {
	r := &rulesOf[p.Class]
	return r.deletion == nil || p.Kind.DeletesVertices() || p.Kind.AddsEdges() && !r.anyPairs
}

// solver holds all the memory of a search.
type solver struct {
	masks
	budget
	rules
	eager   bool
	ceiling int64 // in the search's units
	memo    memo
	chordal chordal
	layout  layout

	// Stacks that grow and shrink with the sweep's recursion.
	moves  []move
	groups []group
	// under[v] holds the heads over the start of v, if v is placed.
	under [MaxVertices]set
	key   []uint64 // scratch
}

var solvers = sync.Pool{New: func() any { return new(solver) }}

func direct(p *problem.Problem) (m model.Model, cost int64, ok bool) {
	const sure, likely = 11, 16
	switch n := p.Graph.NumVertices(); {
	case n > likely:
		return nil, 0, false
	case n > sure:
		return solveWithin(p, 1e6)
	}
	return solveWithin(p, 20e6)
}

// solveWithin is [engine.Engine.Direct] for so many units of about a nanosecond.
// It is deterministic and safe for concurrent use.
func solveWithin(p *problem.Problem, maxWork int64) (m model.Model, cost int64, ok bool) {
	s := solvers.Get().(*solver)
	defer solvers.Put(s)
	m, cost, ok = s.solve(p, budget{allowed: maxWork})
	// A penalty that had no room to reach the ceiling may not have kept its edge.
	if m != nil && p.Constrained() && p.Cost(m) != cost {
		return nil, 0, false
	}
	return m, cost, ok
}

// Run proves rising lower bounds, and offers one solution: the optimum.
func Run(job *engine.Job) {
	if m, cost, ok := new(solver).solve(job.Problem, budget{job: job}); ok {
		if job.Prove(cost); m != nil {
			job.Offer(m)
		}
	}
}

// solve returns an optimal model, with ends numbered densely from 0, or nil and the ceiling.
func (s *solver) solve(p *problem.Problem, b budget) (m model.Model, cost int64, ok bool) {
	s.rules, s.eager, s.budget, s.layout.placed = rulesOf[p.Class], needsEager(p), b, 0
	s.load(p, s.eager || p.Kind.AddsEdges())
	s.ceiling = (p.Ceiling() + s.unit - 1) / s.unit
	s.memo.reset()
	if s.eager {
		cost = s.sweep()
	} else {
		cost = s.deletion(s)
	}
	switch {
	case !s.working():
		return nil, 0, false
	case cost >= s.ceiling:
		return nil, p.Ceiling(), true
	}
	return s.model(), cost * s.unit, true
}

// deepen returns the optimum, or at least the ceiling. It asks a search for a cost under
// a limit that rises in steps, so that the search never wanders far above the optimum.
// A search that finds none returns a lower bound, no less than the limit.
func (s *solver) deepen(step int64, search func(lower, limit int64) int64) (lower int64) {
	for lower < s.ceiling {
		limit := min(lower+step, s.ceiling)
		if s.job != nil {
			s.job.Prove(lower * s.unit)
			// The last round need only show that nothing beats the best solution known.
			limit = max(lower+1, min(limit, s.job.Bounds().Upper/s.unit))
		}
		if lower = search(lower, limit); lower < limit || !s.working() {
			break
		}
	}
	return lower
}
