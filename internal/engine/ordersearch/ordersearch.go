// Package ordersearch solves small graphs exactly, most of them in microseconds, in
// every class, weighted or not, connected or not.
//
// Sets of vertices are machine words, and all memory is used again for the next
// graph. There are three searches, each a branch and bound with a memo:
//
//   - threshold.go picks a hub and recurses among its neighbours;
//   - forest.go picks one tree of a trivially perfect graph;
//   - sweep.go places the vertices from left to right, for the other four classes.
//     Its states are in state.go, its moves in moves.go and circle.go, and its
//     lower bound in chordal.go.
//
// Each ends in a layout, from which the model is read off.
package ordersearch

import (
	"sync"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// MaxVertices is the size of the largest graph that fits in the masks.
const MaxVertices = 64

// never is more than any cost, and can still be added to one.
const never = 1 << 62

// solver holds all the memory of a search.
type solver struct {
	masks
	budget
	rules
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

// Solve returns an optimal model of g, with ends numbered densely from 0, and
// its cost in [graph.Graph.Units]. It gives up on more than [MaxVertices]
// vertices, and after maxWork units of about a nanosecond. It is deterministic
// and safe for concurrent use.
func Solve(g *graph.Graph, class model.Class, maxWork int64) (m model.Model, cost int64, ok bool) {
	if g.NumVertices() > MaxVertices {
		return nil, 0, false
	}
	s := solvers.Get().(*solver)
	defer solvers.Put(s)
	return s.solve(g, class, budget{allowed: maxWork})
}

// rules is what the searches know of a class.
type rules struct {
	deletion               func(*solver) int64
	proper, segments, arcs bool
	maxSuited              int // the most vertices at which the search has been measured to beat the others
}

var rulesOf = map[model.Class]rules{
	model.Interval:         {deletion: (*solver).sweep, maxSuited: 24},
	model.ProperInterval:   {deletion: (*solver).sweep, proper: true},
	model.TriviallyPerfect: {deletion: (*solver).forest, maxSuited: 30},
	model.Threshold:        {deletion: (*solver).threshold},
	model.Permutation:      {deletion: (*solver).sweep, segments: true},
	model.CircularArc:      {deletion: (*solver).sweep, arcs: true, maxSuited: 24},
}

// Engine takes small graphs.
var Engine = engine.Engine{
	Name: "order-search",
	Takes: func(p *problem.Problem) bool {
		return p.Graph.NumVertices() <= MaxVertices && rulesOf[p.Class].deletion != nil && p.IsPlainDeletion()
	},
	Suits:  func(p *problem.Problem) bool { return p.Graph.NumVertices() <= rulesOf[p.Class].maxSuited },
	Run:    Run,
	Share:  func(s engine.Standing) float64 { return s.AsSearch(1.5) },
	Direct: direct,
}

func direct(p *problem.Problem) (m model.Model, cost int64, ok bool) {
	const sure, likely = 11, 16
	switch n := p.Graph.NumVertices(); {
	case n > likely:
		return nil, 0, false
	case n > sure:
		return Solve(p.Graph, p.Class, 1e6)
	}
	return Solve(p.Graph, p.Class, 20e6)
}

// Run proves rising lower bounds, and offers one solution: the optimum.
func Run(job *engine.Job) {
	if m, cost, ok := new(solver).solve(job.Graph, job.Class, budget{job: job}); ok {
		job.Offer(m)
		job.Prove(cost)
	}
}

func (s *solver) solve(g *graph.Graph, class model.Class, b budget) (m model.Model, cost int64, ok bool) {
	s.load(g)
	s.rules, s.budget, s.layout.placed = rulesOf[class], b, 0
	s.memo.reset()
	if cost = s.deletion(s); !s.working() {
		return nil, 0, false
	}
	return s.model(), cost * s.unit, true
}

// deepen returns the optimum. It asks a search for a cost under a limit that rises
// in steps, so that the search never wanders far above the optimum. A search that
// finds none returns a lower bound, no less than the limit.
func (s *solver) deepen(step int64, search func(lower, limit int64) int64) int64 {
	for lower := int64(0); ; {
		limit := lower + step
		if s.job != nil {
			s.job.Prove(lower * s.unit)
			// The last round need only show that nothing beats the best solution known.
			limit = max(lower+1, min(limit, s.job.Bounds().Upper/s.unit))
		}
		if lower = search(lower, limit); lower < limit || !s.working() {
			return lower
		}
	}
}
