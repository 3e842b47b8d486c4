package certifying

import "slices"

// A piece is lex-ordered if it is numbered by [search.lexOrdered]. It is then chordal
// exactly when the earlier neighbours of each vertex form a clique.

// intervalObstruction finds in a non-member a hole, a claw if proper is set, or
// a minimal graph with an asteroidal triple. By Lekkerkerker and Boland, and
// by Roberts, there are no other obstructions.
func (s *search) intervalObstruction(p piece, proper bool) []int32 {
	p = s.lexOrdered(p, 0)
	if hole := s.hole(p); hole != nil {
		return p.originals(hole)
	}
	if proper {
		if claw := s.claw(p); claw != nil {
			return p.originals(claw)
		}
	}
	return s.asteroidalObstruction(s.asteroidalBand(p))
}

// parent returns the last neighbour before v, or none.
func (p piece) parent(v int32) int32 {
	if earlier := p.below(v, v); len(earlier) > 0 {
		return earlier[len(earlier)-1]
	}
	return none
}

// hole returns an induced cycle of four or more vertices of a lex-ordered piece, or nil.
// Two earlier neighbours of v that miss each other are joined by a path that avoids v.
func (s *search) hole(p piece) []int32 {
	for v := range int32(p.size()) {
		earlier, parent := p.below(v, v), p.parent(v)
		s.work(2 + 2*len(earlier))
		for _, u := range earlier {
			if u != parent && !p.adjacent(parent, u) {
				return append(s.shortestPath(p.adjacency, u, parent, v), v)
			}
		}
	}
	return nil
}

// claw returns a claw of a lex-ordered chordal piece, or nil. Taking vertices greedily,
// the last first, gives a largest independent set of any part of such a piece.
func (s *search) claw(p piece) []int32 {
	found := make([]int32, 0, 4)
	for center, neighbors := range p.adjacency {
		s.work(1 + 3*len(neighbors))
		found = found[:0]
		for _, v := range slices.Backward(neighbors) {
			if slices.ContainsFunc(found, func(leaf int32) bool { return p.adjacent(leaf, v) }) {
				continue
			}
			if found = append(found, v); len(found) == 3 {
				return append(found, int32(center))
			}
		}
	}
	return nil
}
