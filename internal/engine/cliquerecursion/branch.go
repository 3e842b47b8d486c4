package cliquerecursion

import "github.com/whittle-solver/whittle/graph"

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

// boundAround bounds what can be kept among the neighbours of v, in two ways:
// each edge has two ends there, and each kept edge has an end in the clique,
// which holds at most one vertex of each colour.
func (s *subsets) boundAround(v int32, set []int32) int64 {
	others := int64(s.degree[v] - 1)
	most := int64(graph.MaxUnits) // that one neighbour's edges to the others weigh
	if others == 0 || s.heaviest < most/others {
		most = others * s.heaviest
	}
	var ends, clique int64
	colours := s.scratch[:0]
	s.eachNeighbor(v, set, func(u, edge int32) {
		w, c := min(most, s.weight[u]-s.graph.Units(int(edge))), s.colour[u]
		ends += w
		if w > s.byColour[c] {
			clique += w - s.byColour[c]
			s.byColour[c], colours = w, append(colours, c)
		}
	})
	for _, c := range colours {
		s.byColour[c] = 0
	}
	s.scratch = colours
	return min(ends/2, clique)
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
