package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// OfferFirst offers a greedy solution, in near-linear time, unless the job has one.
// It does so in a single turn, since other engines would only make their own meanwhile.
// The job may still have none afterwards, if changes are forbidden or the ceiling is low.
func OfferFirst(job *engine.Job) {
	if job.Bounds().Best == nil {
		if m := first(job.Problem, job.Machine().Stopped); m != nil {
			job.Offer(m)
		}
		job.Spend(firstWork(job.Graph))
	}
}

// firstSolution returns what [first] does, if that is a solution.
func firstSolution(p *problem.Problem, halted func() bool) model.Model {
	if m := first(p, halted); m != nil && p.Cost(m) < p.Ceiling() {
		return m
	}
	return nil
}

// first returns a greedy model, which may make forbidden changes of the
// problem's kind, or nil. Once halted, it leaves the remaining vertices isolated.
func first(p *problem.Problem, halted halt) model.Model {
	r := rulesByClass[p.Class]
	switch {
	case r == nil:
		return recognized(p, halted)
	case p.Kind.DeletesVertices():
		return withoutLostEdges(p, r.subgraph(problem.Deletion(p.Graph, p.Class), halted))
	case !p.Kind.AddsEdges():
		return r.subgraph(p, halted)
	case !p.Kind.DeletesEdges():
		return r.supergraph(p)
	}
	m := r.subgraph(p, halted)
	if halted() {
		return m
	}
	if other := r.supergraph(p); other != nil && p.Cost(other) < p.Cost(m) {
		return other
	}
	return m
}

// recognized serves a class without rules. It takes the best first solution of
// the classes inside it, or else no edge at all, and asks the recogniser for a model.
func recognized(p *problem.Problem, halted halt) model.Model {
	g, least := p.Graph, int64(problem.Forbidden)
	var inner *problem.Problem
	var best model.Model
	for _, c := range model.AllClasses() {
		if rulesByClass[c] == nil || !class.Contains(p.Class, c) || problem.Fits(g, c) != nil {
			continue
		}
		q := p.In(c)
		if m := first(q, halted); m != nil && q.Cost(m) < least {
			inner, best, least = q, m, q.Cost(m)
		}
	}
	member := g.Filter(func(int) bool { return false })
	if best != nil {
		member = graphOf(inner, best)
	}
	m, ok, _ := recognize.ModelWithin(member, p.Class, func(int) bool { return !halted() })
	if !ok {
		return nil
	}
	for v, object := range best {
		if object.IsRemoved() {
			m[v] = object
		}
	}
	return withoutLostEdges(p, m)
}

// graphOf returns the graph that a model draws.
func graphOf(p *problem.Problem, m model.Model) *graph.Graph {
	b := graph.NewBuilder(len(m), 0)
	for u, v := range class.Of(p.Class).Geometry.Contacts(m, p.Graph.NumRows()) {
		b.AddEdge(int(u), int(v))
	}
	g, _ := b.Build() // it has no weights that could overflow
	if p.Graph.TwoMode() {
		g, _ = g.AsTwoMode(p.Graph.NumRows())
	}
	return g
}

// withoutLostEdges turns the model of a subgraph into a solution of vertex
// deletion, if that is the problem: it deletes an end of each edge that the
// model lacks. The vertices that lack most for their cost go first.
func withoutLostEdges(p *problem.Problem, m model.Model) model.Model {
	if !p.Kind.DeletesVertices() {
		return m
	}
	g := p.Graph
	lost := g.Filter(func(e int) bool {
		u, v := g.Edge(e)
		return !m[u].IsRemoved() && !m[v].IsRemoved() && !p.Class.Meet(m[u], m[v])
	})
	order := slices.DeleteFunc(vertices(len(m)), func(v int32) bool { return lost.Degree(int(v)) == 0 })
	sortedByKey(order, func(v int32) float64 { return -float64(p.VertexCost(int(v))) / float64(lost.Degree(int(v))) })
	for _, v := range order {
		if !m[v].IsRemoved() {
			for _, u := range lost.Neighbors(int(v)) {
				m[u] = model.Removed()
			}
		}
	}
	return m
}

// halt reports whether the run is over. A long pass that cannot wait for its turn asks it now and then.
type halt func() bool

// at asks at one in every so many steps.
func (h halt) at(step int) bool { return step%1024 == 1023 && h() }

// firstWork is about what [first] takes.
func firstWork(g *graph.Graph) int { return slowdown(g) * (120*g.NumVertices() + 30*g.NumEdges()) }

// slowdown is how much longer steps take on a graph that outgrows the caches.
func slowdown(g *graph.Graph) int { return min(1+g.NumVertices()/40_000, 4) }
