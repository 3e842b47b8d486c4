package localsearch

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// A layout moves one vertex at a time, so it can hardly join two long pieces.
// The strategies here get that from the search for a related problem.

// addBorrowed schedules those that suit the problem.
func (a *annealer) addBorrowed() {
	const small = 64 // vertices, among which the layouts need no help
	p, inner := a.job.Problem, a.rules.inner
	if !a.tuned && exchanges(a.job) {
		a.add(a.exchange, 5)
	}
	if inner != nil && a.n > small && (inner.forHubs && a.hasHubs() || !inner.forHubs && !a.tuned) {
		a.add(a.borrow(p.In(inner.class), inner.convert), 3)
	}
	switch {
	case a.n <= small:
	case a.g.TwoMode() && a.rules.fit != nil && p.Kind.DeletesEdges():
		a.add(a.spliceColumns, 2)
	case a.rules.deletion == nil:
	case p.Kind == model.Editing:
		a.add(a.prune, 2)
	case p.Kind.DeletesVertices() && !a.sparse():
		cover := func(m model.Model) model.Model { return withoutLostEdges(p, slices.Clone(m)) }
		a.add(a.borrow(problem.Deletion(a.g, p.Class), cover), 1)
	}
}

// hasHubs reports whether a few vertices have most of the edges.
func (a *annealer) hasHubs() bool { return a.heavyDegree()*float64(a.n) > 4*float64(a.g.NumEdges()) }

func (a *annealer) sparse() bool { return a.g.NumEdges() <= 3*a.n }

// borrow returns a strategy that goes on with the search for another problem,
// and polishes its solution whenever that has improved.
func (a *annealer) borrow(p *problem.Problem, convert func(model.Model) model.Model) strategy {
	job := a.job.Sub(p, math.MaxInt64)
	var other *annealer
	return func(work int64) bool {
		upper, end, more := job.Bounds().Upper, job.Spent()+work, job.Spend(0)
		if other == nil {
			OfferFirst(job)
			offerOrders(job)
			other = newAnnealer(job)
			more = other.begin()
		}
		for more && job.Spent() < end {
			more = other.turn()
		}
		if other.offer(); job.Bounds().Upper == upper {
			return a.spend()
		}
		a.state.load(convert(job.Bounds().Best))
		a.offer()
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

// exchange hands the best solution to an [exchanger].
func (a *annealer) exchange(work int64) bool {
	if best := a.best(); best != nil {
		const overrun = 4 // the last recognition may be slow, but not endless
		job := a.job.Within(overrun * work)
		if m := newExchanger(job, best).run(work); m != nil {
			a.state.load(m)
			a.offer()
		}
	}
	return a.refine(work / 4)
}
