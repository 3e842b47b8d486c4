package certifying

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// permutationModel orients the non-edges from left to right and the edges by
// slope, each transitively if that can be done. Together they rank the vertices
// on the top line, and with the edges reversed on the bottom line. No other check
// is needed than that ranks differ: a tournament with distinct scores is an order.
func (s *search) permutationModel(p piece) (model.Model, bool) {
	g := p.adjacency
	across, slope := s.linearOrder(neighborsClose(g)), s.linearOrder(neighborsApart(g))
	m := make(model.Model, len(g))
	taken := make([][2]bool, len(g))
	for v := range g {
		left, _ := s.countNonNeighbors(g, across, v)
		before, after := s.countNeighbors(g, slope, v)
		top, bottom := left+before, left+after
		if taken[top][0] || taken[bottom][1] {
			return nil, false
		}
		taken[top][0], taken[bottom][1] = true, true
		m[v] = model.Object{int(top), int(bottom)}
	}
	return m, true
}

// permutationObstruction first tries a hole longer than four, which saves a test for each of its vertices.
func (s *search) permutationObstruction(p piece) []int32 {
	p = s.lexOrdered(s.sparser(p), 0)
	if hole := s.hole(p); len(hole) > 4 {
		return p.originals(hole)
	}
	// The class minds neither universal vertices nor twins of either kind.
	kept, _ := s.distinctVertices(p.adjacency)
	alike := newPartition(p.size())
	for _, list := range p.adjacency {
		s.work(4 + len(list))
		alike.splitBy(list, front)
	}
	kept = slices.DeleteFunc(kept, func(v int32) bool { return alike.first(v) != v })
	return shrinker{search: s, member: s.isPermutation, simplify: s.sparser}.shrink(s.pick(p, kept))
}

func (s *search) isPermutation(p piece) bool {
	_, ok := s.permutationModel(p)
	return ok
}

// sparser returns the complement of p if that has fewer edges. It has the same obstructions.
func (s *search) sparser(p piece) piece {
	if n := p.size(); p.edges() > n*(n-1)/4 {
		p.adjacency = s.complement(p.adjacency)
	}
	return p
}
