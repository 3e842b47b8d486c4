package certifying

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// forest joins each vertex of a trivially perfect graph to all its ancestors.
type forest struct {
	order  []int32 // parents come before children
	parent []int32 // a root has the number of vertices
}

// nestedModel returns a trivially perfect or threshold model, or else a P4, C4 or 2K2.
func (s *search) nestedModel(g adjacency, threshold bool) (model.Model, []int32) {
	f, obstruction := s.growForest(g)
	if obstruction == nil && threshold {
		obstruction = f.induced2K2()
	}
	if obstruction != nil {
		return nil, obstruction
	}
	return f.intervals(), nil
}

// growForest lets each vertex, by falling degree, adopt its later neighbours.
// They must all have been its siblings. If one was not, the younger of the two
// parents misses a neighbour of its child, which gives a P4 or a C4.
func (s *search) growForest(g adjacency) (forest, []int32) {
	n := len(g)
	s.work(4 * n)
	missing := make([]int32, n)
	for v := range g {
		missing[v] = int32(n - 1 - len(g[v]))
	}
	rank := ranks(missing, n)
	f := forest{order: inverse(rank), parent: slices.Repeat([]int32{int32(n)}, n)}
	for _, v := range f.order {
		s.work(4 + len(g[v]))
		for _, w := range g[v] {
			switch p, q := f.parent[v], f.parent[w]; {
			case rank[w] < rank[v]:
			case p == q:
				f.parent[w] = v
			case int(p) == n || int(q) != n && rank[q] > rank[p]:
				return f, []int32{privateNeighbor(g, q, w), q, w, v}
			default:
				return f, []int32{privateNeighbor(g, p, v), p, v, w}
			}
		}
	}
	return f, nil
}

// privateNeighbor returns a neighbour of u that is not v or next to v. There must be one.
func privateNeighbor(g adjacency, u, v int32) int32 {
	return g[u][slices.IndexFunc(g[u], func(w int32) bool { return w != v && !g.adjacent(v, w) })]
}

// induced2K2 returns two siblings with a child each, a 2K2, or nil if there are none.
func (f forest) induced2K2() []int32 {
	n := int32(len(f.order))
	grandchild := slices.Repeat([]int32{none}, int(n)+1)
	for v, p := range f.parent {
		if p == n {
			continue
		}
		other := grandchild[f.parent[p]]
		if other != none && f.parent[other] != p {
			return []int32{int32(v), p, other, f.parent[other]}
		}
		grandchild[f.parent[p]] = int32(v)
	}
	return nil
}

// intervals nests each vertex inside its parent.
func (f forest) intervals() model.Model {
	n := len(f.order)
	width := make([]int, n+1)
	for _, v := range slices.Backward(f.order) {
		width[v] += 2
		width[f.parent[v]] += width[v]
	}
	m := make(model.Model, n)
	free := make([]int, n+1) // the next point inside each vertex
	for _, v := range f.order {
		left := free[f.parent[v]]
		free[f.parent[v]] += width[v]
		m[v], free[v] = model.Object{left, left + width[v] - 1}, left+1
	}
	return m
}
