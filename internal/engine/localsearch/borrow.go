package localsearch

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// A layout moves one vertex at a time, so it can hardly join two long pieces.
// The strategies here get that from the search for a related problem.

// borrowed returns those that suit the problem.
func (a *annealer) borrowed() (strategies []strategy) {
	const small = 64 // vertices, of which the layouts make short work
	p := a.job.Problem
	if a.tuned || a.n <= small {
		return nil
	}
	switch {
	case p.Kind == model.Editing && a.rules.deletion != nil:
		strategies = append(strategies, a.prune)
	case p.Kind.DeletesVertices() && a.rules.deletion != nil:
		cover := func(m model.Model) model.Model { return withoutLostEdges(p, slices.Clone(m)) }
		strategies = append(strategies, a.borrow(problem.Deletion(a.g, p.Class), cover))
	}
	if inner := a.rules.inner; inner != nil {
		strategies = append(strategies, a.borrow(p.In(inner.class), inner.convert))
	}
	if p.Kind.DeletesVertices() {
		strategies = append(strategies, a.readmit)
	}
	return strategies
}

// borrow returns a strategy that goes on with the search for another problem,
// and polishes its solution whenever that has improved.
func (a *annealer) borrow(p *problem.Problem, convert func(model.Model) model.Model) strategy {
	job := a.job.Sub(p, math.MaxInt64)
	var other *annealer
	return func(work int64) bool {
		upper := job.Bounds().Upper
		if other == nil {
			OfferFirst(job)
			offerOrders(job)
			other = newAnnealer(job)
			other.begin()
		} else if !job.Bounds().Closed() {
			other.turn()
		}
		if other.offer(); job.Bounds().Upper == upper {
			return a.spend()
		}
		a.state.load(convert(job.Bounds().Best))
		return a.polish(work / 2)
	}
}

// prune anneals edge deletion in the graph with the added edges, which weigh
// nothing there. What that gains, editing gains too.
func (a *annealer) prune(work int64) bool {
	m := a.state.model()
	filled := withAddedEdges(a.job.Problem, m)
	if filled == nil {
		return true
	}
	job := a.job.Sub(problem.Deletion(filled, a.job.Class), math.MaxInt64)
	job.Offer(m)
	other := newAnnealer(job)
	other.mean, a.work = math.Ldexp(a.mean, a.shift), a.work+4*int(a.pass)
	other.adopt()
	other.refine(work)
	other.offer()
	a.state.load(job.Bounds().Best)
	return a.polish(work / 2)
}

// withAddedEdges returns the graph and the edges that m adds, or nil if those are too many.
func withAddedEdges(p *problem.Problem, m model.Model) *graph.Graph {
	g := p.Graph
	one := func(int) int64 { return 1 }
	if class.Of(p.Class).Geometry.CountContacts(m, 0, one) > int64(3*g.NumEdges()) {
		return nil
	}
	b := graph.NewBuilder(len(m), 0)
	for e := range g.NumEdges() {
		b.AddEdge(g.Edge(e))
	}
	for c := range p.Changes(m) {
		b.AddEdge(int(c.U), int(c.V))
	}
	filled, _ := b.Build() // it has no weights that could overflow
	units := make([]int64, filled.NumEdges())
	for e := range g.NumEdges() {
		same, _ := filled.FindEdge(g.Edge(e))
		units[same] = g.Units(e)
	}
	filled, _ = filled.WithUnits(units, g.Decimals()) // as heavy as g
	return filled
}

// readmit asks the recogniser about one deleted vertex after another, since
// it may fit in another model of those that stay.
func (a *annealer) readmit(work int64) bool {
	m := a.state.model()
	fits := func() (stay []int32, of model.Model) {
		stay = slices.DeleteFunc(vertices(a.n), func(v int32) bool { return m[v].IsRemoved() })
		of, ok, _ := recognize.ModelWithin(a.g.Induced(stay), a.job.Class, a.job.Spend)
		if a.work += int(a.pass / 2); !ok {
			return nil, nil
		}
		return stay, of
	}
	end := a.job.Spent() + work
	for _, v := range a.job.Rand.Perm(a.n) {
		if !m[v].IsRemoved() {
			continue
		}
		m[v] = model.Object{}
		stay, of := fits()
		m[v] = model.Removed()
		for i, u := range stay {
			m[u] = of[i]
		}
		if !a.spend() || a.job.Spent() > end {
			break
		}
	}
	a.state.load(m)
	return a.refine(work / 2)
}
