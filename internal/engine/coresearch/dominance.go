package coresearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/sat"
	"github.com/whittle-solver/whittle/model"
)

// The rules in this file exclude solutions, but never all optimal ones. For
// permutation graphs there is only that of alike vertices. In the other classes
// each rule holds of every solution to which no edge can be added, except the
// order of twins, which permuting them restores.

// addEdges gives each edge its literal. Vertices that can be treated alike share theirs.
func (f *formula) addEdges() {
	g := f.job.Graph
	f.leader = make([]int32, g.NumVertices())
	var unlike [][2]int32
	for v, previous := range f.falseTwins() {
		f.leader[v] = int32(v)
		switch {
		case previous < 0:
		case f.alike(v):
			f.leader[v] = f.leader[previous]
		default:
			unlike = append(unlike, [2]int32{previous, int32(v)})
		}
	}
	f.edges = make([]sat.Lit, g.NumEdges())
	for e := range f.edges {
		u, v := g.Edge(e)
		if first, _ := g.FindEdge(int(f.leader[u]), int(f.leader[v])); first != e {
			f.edges[e] = f.edges[first]
			continue
		}
		f.edges[e] = f.NewVar()
		f.Prefer(f.edges[e])
	}
	for _, twins := range unlike {
		f.orderTwins(g.Incident(int(twins[0])), g.Incident(int(twins[1])))
	}
	f.job.Spend(100 * (g.NumVertices() + g.NumEdges()))
}

// alike reports whether the false twins of v may all keep the same edges,
// because any of them can be drawn beside the one that keeps most. That works
// for every segment, and for an interval or arc that meets only one other.
func (f *formula) alike(v int) bool {
	class := f.job.Class
	return class == model.Permutation || class != model.ProperInterval && f.job.Graph.Degree(v) == 1
}

// falseTwins returns for each vertex the previous one with the same neighbours
// at the same weights, or -1. For alike vertices, weights in proportion suffice.
func (f *formula) falseTwins() []int32 {
	g := f.job.Graph
	scale := make([]int64, g.NumVertices())
	for v := range scale {
		if f.alike(v) {
			for _, e := range g.Incident(v) {
				scale[v] = gcd(scale[v], g.Units(int(e)))
			}
		}
		scale[v] = max(scale[v], 1)
	}
	compare := func(u, v int32) int {
		if c := slices.Compare(g.Neighbors(int(u)), g.Neighbors(int(v))); c != 0 {
			return c
		}
		return slices.CompareFunc(g.Incident(int(u)), g.Incident(int(v)), func(a, b int32) int {
			return cmp.Compare(g.Units(int(a))/scale[u], g.Units(int(b))/scale[v])
		})
	}
	sorted, previous := make([]int32, g.NumVertices()), make([]int32, g.NumVertices())
	for v := range sorted {
		sorted[v], previous[v] = int32(v), -1
	}
	slices.SortFunc(sorted, func(u, v int32) int { return cmp.Or(compare(u, v), cmp.Compare(u, v)) })
	for i := 1; i < len(sorted); i++ {
		if compare(sorted[i-1], sorted[i]) == 0 {
			previous[sorted[i]] = sorted[i-1]
		}
	}
	return previous
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// orderTwins makes the earlier of two twins keep the first edge on which they
// differ. The relabelling whose adjacency matrix is greatest does so for all twins at once.
func (f *formula) orderTwins(earlier, later []int32) {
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
// neighbours, it meets all that u meets: v can grow to cover u. In a proper
// interval or permutation model it cannot.
func (f *formula) addAbsorption() bool {
	g := f.job.Graph
	if f.wedges() > f.limits.wedges {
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
