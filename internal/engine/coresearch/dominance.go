package coresearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/solver/sat"
	"github.com/whittle-solver/whittle/model"
)

// The rules in this file exclude solutions, but never all optimal ones. Take an
// optimal solution with the fewest additions, and then the fewest deletions. It
// obeys the allowances and the rule on absorption, and goes on doing so when alike
// twins are made copies of their cheapest and the other twins are put in order.

// findTwins gives alike false twins one leader, and returns the consecutive pairs of the others.
func (f *formula) findTwins() (unlike []pair) {
	f.leader = upTo(f.job.Graph.NumVertices())
	for v, previous := range f.falseTwins() {
		switch {
		case previous < 0:
		case f.alike(v):
			f.leader[v] = f.leader[previous]
		default:
			unlike = append(unlike, pair{previous, int32(v)})
		}
	}
	return unlike
}

// alike reports whether the false twins of v may all be treated the same,
// because any of them can be drawn beside the cheapest. That works in a class
// closed under such twins, and for a leaf, whose object may as well be a point.
func (f *formula) alike(v int) bool {
	return class.Of(f.job.Class).ClosedUnder(class.FalseTwins) || f.encoding.stretches && f.job.Graph.Degree(v) == 1
}

// falseTwins returns for each vertex the previous one with the same neighbours
// and the same costs, or -1. Where alike vertices can only lose edges, costs in
// proportion suffice.
func (f *formula) falseTwins() []int32 {
	p, g := f.job.Problem, f.job.Graph
	scale := make([]int64, g.NumVertices())
	for v := range scale {
		for _, e := range g.Incident(v) {
			if cost := p.DeleteCost(int(e)); cost != problem.Forbidden && !p.Kind.AddsEdges() && f.alike(v) {
				scale[v] = gcd(scale[v], cost)
			}
		}
		scale[v] = max(scale[v], 1)
	}
	scaled := func(v, e int32) int64 {
		if cost := p.DeleteCost(int(e)); cost != problem.Forbidden {
			return cost / scale[v]
		}
		return problem.Forbidden
	}
	// own is what else twins must agree in.
	own := func(v int) int64 {
		switch {
		case len(p.Listed(v)) > 0:
			return -1 - int64(v)
		case p.Kind.AddsEdges():
			return p.Size(v)
		case f.alike(v):
			return 0
		}
		return p.VertexCost(v)
	}
	compare := func(u, v int32) int {
		if c := slices.Compare(g.Neighbors(int(u)), g.Neighbors(int(v))); c != 0 {
			return c
		}
		if rows := int32(g.NumRows()); (u < rows) != (v < rows) {
			return cmp.Compare(u, v)
		}
		return cmp.Or(cmp.Compare(own(int(u)), own(int(v))),
			slices.CompareFunc(g.Incident(int(u)), g.Incident(int(v)), func(a, b int32) int { return cmp.Compare(scaled(u, a), scaled(v, b)) }))
	}
	order, previous := upTo(g.NumVertices()), slices.Repeat([]int32{-1}, g.NumVertices())
	slices.SortFunc(order, func(u, v int32) int { return cmp.Or(compare(u, v), cmp.Compare(u, v)) })
	for i := 1; i < len(order); i++ {
		if compare(order[i-1], order[i]) == 0 {
			previous[order[i]] = order[i-1]
		}
	}
	return previous
}

// mayAdd reports whether the absent pair u-v is worth a literal. Alike twins stay apart.
func (f *formula) mayAdd(u, v int32) bool {
	return f.leader[u] != f.leader[v] && f.allowances.Admit(u, v)
}

// needEdges says that v keeps each edge without which the addition would not pay.
func (f *formula) needEdges(v int32, added sat.Lit, cost int64) {
	allowance := f.allowances.ByVertex[v]
	if allowance == problem.Forbidden {
		return
	}
	for _, e := range f.job.Graph.Incident(int(v)) {
		if allowance-f.job.DeleteCost(int(e)) <= cost {
			f.Add(added.Not(), f.edges[e])
		}
	}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// orderTwins makes the earlier of two twins stay, or keep the first edge on which they
// differ. The relabelling whose adjacency matrix is greatest does so for all twins at once.
func (f *formula) orderTwins(twins pair) {
	if f.present != nil {
		f.Add(f.present[twins.u], f.present[twins.v].Not())
		return
	}
	earlier, later := f.job.Graph.Incident(int(twins.u)), f.job.Graph.Incident(int(twins.v))
	same := sat.True // on all edges so far
	for i := range earlier {
		a, b, next := f.edges[earlier[i]], f.edges[later[i]], f.NewVar()
		f.Add(same.Not(), a, b.Not())
		f.Add(same.Not(), a, next)
		f.Add(same.Not(), b.Not(), next)
		same = next
	}
}

// addAbsorption says that when v meets u, and is adjacent to all of u's
// neighbours, it meets all that u meets: v can grow to cover u. That is free
// only where edges are deleted and none is added.
func (f *formula) addAbsorption() bool {
	g := f.job.Graph
	if !f.encoding.stretches || f.job.Kind != model.EdgeDeletion || f.wedges() > f.limits.wedges {
		return true
	}
	for e, uv := range f.edges {
		a, b := g.Edge(e)
		f.absorb(a, b, uv)
		f.absorb(b, a, uv)
		if !f.job.Spend(100) || !f.Settle() {
			return false
		}
	}
	return true
}

func (f *formula) absorb(u, v int, uv sat.Lit) {
	g := f.job.Graph
	for i, x := range g.Neighbors(u) {
		if int(x) != v && !g.HasEdge(v, int(x)) {
			f.job.Spend(20 * i)
			return
		}
	}
	for i, x := range g.Neighbors(u) {
		if vx, ok := g.FindEdge(v, int(x)); ok {
			f.Add(uv.Not(), f.edges[g.Incident(u)[i]].Not(), f.edges[vx])
		}
	}
}
