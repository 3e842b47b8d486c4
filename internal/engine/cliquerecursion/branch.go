package cliquerecursion

import (
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// branches returns the vertices of the measured set that might, as the first
// of a clique, keep more than need of the set's total weight.
func (s *subsets) branches(set []int32, total, need int64) []branch {
	if total <= need {
		return nil
	}
	s.paint(set)
	var found []branch
	for _, v := range set {
		bound := min(total, s.weight[v]+s.boundAround(v, set))
		if bound > need && !s.dominated(v, set) {
			found = append(found, branch{vertex: v, gain: s.weight[v], bound: bound})
		}
	}
	return found
}

// paint gives adjacent vertices of the set different colours, from 1 up.
func (s *subsets) paint(set []int32) {
	for _, v := range set {
		s.colour[v] = 0
	}
	for _, v := range set {
		s.eachNeighbor(v, set, func(u, _ int32) { s.marks[s.colour[u]] = true })
		c := int32(1)
		for c <= s.degree[v] && s.marks[c] {
			c++
		}
		s.eachNeighbor(v, set, func(u, _ int32) { s.marks[s.colour[u]] = false })
		s.colour[v] = c
	}
}

// boundAround bounds what can be kept among the neighbours of v, in three ways.
// Each edge has two ends there. Each kept edge has an end in the clique, which holds
// at most one vertex of each colour. And such a vertex shuts out all of its colour
// from then on, so it is best if the small colours come first.
func (s *subsets) boundAround(v int32, set []int32) int64 {
	most := times(int64(s.degree[v]-1), s.heaviest) // that one neighbour's edges to the others weigh
	var ends, clique int64
	colours := s.scratch[:0]
	s.eachNeighbor(v, set, func(u, edge int32) {
		w, c := min(most, s.weight[u]-s.graph.Units(int(edge))), s.colour[u]
		class := &s.byColour[c]
		if class.size++; class.size == 1 {
			colours = append(colours, c)
		}
		ends, clique, class.heaviest = ends+w, clique+max(0, w-class.heaviest), max(w, class.heaviest)
	})
	for i, c := range colours {
		colours[i], s.byColour[c] = s.byColour[c].size, colourClass{}
	}
	s.scratch = colours
	slices.Sort(colours)
	var pairs int64
	for left := int64(s.degree[v]); len(colours) > 0; colours = colours[1:] {
		left -= int64(colours[0])
		pairs += left
	}
	return min(ends/2, clique, times(pairs, s.heaviest))
}

// times multiplies a count by a weight, up to the most that all edges weigh.
func times(count, weight int64) int64 {
	if high, low := bits.Mul64(uint64(count), uint64(weight)); high == 0 && low < graph.MaxUnits {
		return int64(low)
	}
	return graph.MaxUnits
}

// dominated reports whether a neighbour u of more weight (or the same, and a lower
// number) has as heavy an edge to each other neighbour of v. A solution that starts
// with v then gives as good a one that starts with u, by exchanging the two. Only
// the likeliest u is tried.
func (s *subsets) dominated(v int32, set []int32) bool {
	rival := v
	s.eachNeighbor(v, set, func(u, _ int32) {
		if s.weight[u] > s.weight[rival] || s.weight[u] == s.weight[rival] && u < rival {
			rival = u
		}
	})
	covered := rival != v
	s.eachNeighbor(v, set, func(u, edge int32) {
		if covered && u != rival {
			other, ok := s.graph.FindEdge(int(u), int(rival))
			covered = ok && s.graph.Units(other) >= s.graph.Units(int(edge))
			s.work += 20
		}
	})
	return covered
}
