// Package coresearch proves optima by core-guided search: the OLL algorithm of
// Morgado, Dodaro and Marques-Silva ("Core-guided MaxSAT with soft cardinality
// constraints", 2014).
//
// The class is written as clauses over one variable for each change, and the
// search assumes that none is made. Each refutation names a core: a few
// assumptions of which one must fail. That raises the lower bound, and the core
// is replaced by the weaker assumption that only one of them fails. When the
// assumptions can all hold, the solution meets the bound.
//
// Every clause is true of every member of the class, so the bounds hold however
// few clauses are present. Those that are too many to list are added when an
// assignment breaks them, and a class with no rules of its own gets one clause
// for each obstruction that recognition finds.
package coresearch

import (
	"math"
	"sync"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// Engine takes every problem. It makes the product exact where no other engine is.
var Engine = engine.Engine{
	Name:  "core-search",
	Takes: func(*problem.Problem) bool { return true },
	Suits: func(p *problem.Problem) bool {
		outclassed := p.IsPlainDeletion() && encodingOf(p).outclassed
		return p.Graph.NumEdges() <= maxEdges && !outclassed
	},
	Run:   Run,
	Share: share,
}

// share gives vertex deletion a head start, in every class. Its cores are few and
// small, and the search is often done before another engine has set up its tables.
func share(s engine.Standing) float64 {
	const headStart = 40_000_000
	switch {
	case !s.Problem.Kind.DeletesVertices():
		return s.AsSearch(encodingOf(s.Problem).share)
	case s.Spent < headStart:
		return 2
	}
	return s.AsSearch(1)
}

// Run raises the lower bound of the job until it meets the best solution, and
// finds an optimal solution if the job has none.
func Run(job *engine.Job) {
	g := job.Graph
	// A large graph that needs few changes needs few rules too. Whether it is
	// one shows when the cores run out, or grow many.
	large := int64(g.NumVertices())*int64(g.NumEdges()) > int64(thrifty.jumps)
	if large && encodingOf(job.Problem).sides && !runThrifty(job) {
		return
	}
	if s := start(job, encodingOf(job.Problem), generous); s != nil {
		bestOfTrials(s, trialWork)
	}
}

// runThrifty searches with few rules, and reports whether it stopped because the cores grew many.
func runThrifty(job *engine.Job) bool {
	s, maxCores := start(job, encodingOf(job.Problem), thrifty), job.Graph.NumEdges()/edgesPerCore
	if s == nil {
		return false
	}
	defer s.close()
	if job.Kind.AddsEdges() { // listed rules then name many more pairs, and pay later
		maxCores *= 4
	}
	s.run(math.MaxInt64, maxCores)
	return s.cores > maxCores && job.Spend(0)
}

const (
	maxEdges     = 100_000 // every core costs a pass over all edges
	edgesPerCore = 50      // in a graph that needs few changes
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

// start encodes the problem. It returns nil if memory or the job ends first.
func start(job *engine.Job, rules encoding, limits listing) *search {
	f := &formula{Solver: solvers.Get().(*sat.Solver), job: job, encoding: rules, limits: limits, pauseAt: math.MaxInt64}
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
