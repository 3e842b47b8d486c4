package certifying

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// chainModel returns a chain model, or else a triangle, a 2K2 or a C5, in linear time.
// Each vertex of side 0 must meet those of side 1 that have the highest degrees.
func (s *search) chainModel(p piece) (model.Model, []int32) {
	g, n := p.adjacency, p.size()
	sides, obstruction := s.chainSides(p)
	if obstruction != nil {
		return nil, obstruction
	}
	keys := make([]int32, n)
	for v := range keys {
		keys[v] = sides[v] * int32(1+len(g[v]))
	}
	rank := ranks(keys, n+1) // side 1 comes last, by degree
	for v, neighbors := range g {
		s.work(4 + len(neighbors)/2)
		if keys[v] = 2*rank[v] + 1; sides[v] == 1 {
			continue
		}
		lowest := int32(n - len(neighbors))
		if i := slices.IndexFunc(neighbors, func(u int32) bool { return rank[u] < lowest }); i >= 0 {
			top := inverse(rank)[lowest:]
			missed := top[slices.IndexFunc(top, func(u int32) bool { return !g.adjacent(int32(v), u) })]
			return nil, []int32{int32(v), neighbors[i], missed, privateNeighbor(g, missed, neighbors[i])}
		}
		keys[v] = 2 * lowest
	}
	m := make(model.Model, n)
	for v, level := range ranks(keys, 2*n+1) {
		m[v] = model.Object{int(sides[v]), int(level)}
	}
	return m, nil
}

// chainSides puts on side 1 the columns of a table, and otherwise the neighbours
// of a vertex of highest degree. An edge inside a side gives an obstruction.
func (s *search) chainSides(p piece) (sides, obstruction []int32) {
	g, hub := p.adjacency, int32(0)
	sides = make([]int32, len(g))
	for v := range int32(len(g)) {
		if len(g[v]) > len(g[hub]) {
			hub = v
		}
		if s.twoMode && !s.isRow(p, v) {
			sides[v] = 1
		}
	}
	if s.twoMode || len(g) == 0 {
		return sides, nil
	}
	for _, v := range g[hub] {
		sides[v] = 1
	}
	for v, neighbors := range g {
		s.work(1 + len(neighbors)/4)
		if i := slices.IndexFunc(neighbors, func(u int32) bool { return sides[u] == sides[v] }); i >= 0 {
			return nil, edgeInsideSide(g, hub, int32(v), neighbors[i])
		}
	}
	return sides, nil
}

// edgeInsideSide returns an obstruction with the edge ab, of which the hub meets both ends or neither.
func edgeInsideSide(g adjacency, hub, a, b int32) []int32 {
	if g.adjacent(hub, a) {
		return []int32{hub, a, b}
	}
	for _, v := range g[hub] {
		if meetsA, meetsB := g.adjacent(v, a), g.adjacent(v, b); meetsA && meetsB {
			return []int32{v, a, b}
		} else if !meetsA && !meetsB {
			return []int32{hub, v, a, b}
		}
	}
	// Neither end has a higher degree than the hub, so each misses one of its neighbours.
	u, v := privateNeighbor(g, hub, a), privateNeighbor(g, hub, b)
	if g.adjacent(u, v) {
		return []int32{hub, u, v}
	}
	return []int32{hub, u, b, a, v}
}
