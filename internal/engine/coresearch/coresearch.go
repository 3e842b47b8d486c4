// Package coresearch proves optima by core-guided search.
//
// The class is written as clauses over one variable for each edge, "it is kept",
// and the search assumes that all edges are. Each refutation names a core: a few
// assumptions of which one must fail. That raises the lower bound, and the core
// is replaced by the weaker assumption that only one of them fails. When the
// assumptions can all hold, the solution meets the bound.
//
// Every clause is true of every member of the class, so the bounds hold however
// few clauses are present. Those that are too many to list are added when an
// assignment breaks them.
package coresearch

import (
	"math"
	"sync"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/solver/sat"
	"github.com/whittle-solver/whittle/model"
)

// weights holds the classes that have an encoding, and how well each has been measured to do.
var weights = map[model.Class]float64{
	model.Interval: 0.8, model.ProperInterval: 1.2, model.TriviallyPerfect: 1, model.Permutation: 0.8, model.CircularArc: 0.8,
}

// Engine takes the classes that have an encoding.
var Engine = engine.Engine{
	Name:  "core-search",
	Takes: func(p *problem.Problem) bool { return weights[p.Class] > 0 && p.Kind == model.EdgeDeletion },
	Suits: func(p *problem.Problem) bool { return p.Graph.NumEdges() <= maxEdges },
	Run:   Run,
	Share: func(s engine.Standing) float64 { return s.AsSearch(weights[s.Problem.Class]) },
}

// Run raises the lower bound of the job until it meets the best solution, and
// finds an optimal solution if the job has none.
func Run(job *engine.Job) {
	g := job.Graph
	// A large graph that needs few deletions needs few rules too. Whether it is
	// one shows when the cores run out, or grow many.
	large := int64(g.NumVertices())*int64(g.NumEdges()) > int64(thrifty.jumps)
	hasSides := job.Class != model.ProperInterval && job.Class != model.TriviallyPerfect
	if large && hasSides && !runThrifty(job) {
		return
	}
	if s := start(job, generous); s != nil {
		bestOfTrials(s, trialWork)
	}
}

// runThrifty searches with few rules, and reports whether it stopped because the cores grew many.
func runThrifty(job *engine.Job) bool {
	s, maxCores := start(job, thrifty), job.Graph.NumEdges()/edgesPerCore
	if s == nil {
		return false
	}
	defer s.close()
	s.run(math.MaxInt64, maxCores)
	return s.cores > maxCores && job.Spend(0)
}

const (
	maxEdges     = 100_000 // every core costs a pass over all edges
	edgesPerCore = 50      // in a graph that needs few deletions
)

// listing limits the rules that are stated before the search starts. They give
// much smaller cores than those that are added on demand.
type listing struct {
	jumps  int   // of an edge over a nearby vertex
	wedges int64 // among which to list cycles of four and absorptions
}

var (
	thrifty  = listing{jumps: 30_000, wedges: 10_000}
	generous = listing{jumps: 1_500_000, wedges: 300_000}
)

// solvers keeps memory between runs, so that a small graph needs little allocation.
var solvers = sync.Pool{New: func() any { return new(sat.Solver) }}

// maxPooledBytes keeps large solvers out of the pool, where no memory limit counts them.
const maxPooledBytes = 1 << 20

// start encodes the problem. It returns nil if that is too large, or the job ends first.
func start(job *engine.Job, limits listing) *search {
	f := &formula{Solver: solvers.Get().(*sat.Solver), job: job, limits: limits, pauseAt: math.MaxInt64}
	f.Reset(f.spend)
	if !f.encode() {
		f.close()
		return nil
	}
	return newSearch(f)
}

// close gives back the formula's memory.
func (f *formula) close() {
	f.job.Release(f.reserved)
	if f.Bytes() <= maxPooledBytes {
		f.Reset(nil)
		solvers.Put(f.Solver)
	}
}
