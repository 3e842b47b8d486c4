package certifying

import "slices"

// shrinker finds a minimal obstruction by tests of membership alone.
type shrinker struct {
	*search
	member func(piece) bool
	// simplify, if not nil, returns a piece with the same vertices and obstructions that is quicker to test.
	simplify func(piece) piece
	needed   map[int32]bool // the vertices of the input that are known to be in every obstruction that is left
}

// shrink drops runs of vertices from a non-member for as long as the rest is a
// non-member, and ends with runs of one, which makes the rest minimal.
func (s shrinker) shrink(p piece) []int32 {
	if s.needed == nil {
		s.needed = map[int32]bool{}
	}
	for runs := 4; ; {
		before, length := p.size(), max(p.size()/runs, 1)
		s.markLongPaths(p, length)
		if p = s.dropRuns(p, length); length == 1 {
			return p.origin
		}
		if p.size() == before {
			runs *= min(runs, 16) // the obstruction is long, or lies all over the piece
		} else {
			runs = 4 * max(p.size()/length, 1)
		}
	}
}

// dropRuns tries to do without each run of the given length, the last first.
func (s shrinker) dropRuns(p piece, length int) piece {
	for hi := p.size(); hi > 0; hi -= length {
		lo := max(hi-length, 0)
		if slices.ContainsFunc(p.origin[lo:hi], func(v int32) bool { return s.needed[v] }) {
			continue
		}
		if rest := s.without(p, lo, hi); !s.member(rest) {
			if p = rest; s.simplify != nil {
				p = s.simplify(p)
			}
		}
	}
	return p
}

// markLongPaths marks the deep vertices of the paths, longer than a run, that every obstruction in p holds.
func (s shrinker) markLongPaths(p piece, run int) {
	if p.size() <= 2*looseEnd {
		return
	}
	for _, path := range s.longPaths(p) {
		middle := int(path[len(path)/2])
		if len(path) > run && !s.needed[p.origin[middle]] && s.member(s.without(p, middle, middle+1)) {
			for _, v := range path {
				s.needed[p.origin[v]] = true
			}
		}
	}
}

// prefixShrinker serves a class that is recognised one vertex at a time.
type prefixShrinker struct {
	shrinker
	// badPrefix returns nil for a member, and otherwise some vertices of which every obstruction holds the last.
	badPrefix func(piece) []int32
}

func (s *search) byPrefixes(badPrefix func(piece) []int32) prefixShrinker {
	member := func(p piece) bool { return badPrefix(p) == nil }
	return prefixShrinker{shrinker{search: s, member: member, needed: map[int32]bool{}}, badPrefix}
}

// narrow closes in on a small obstruction, by starting again from the vertex that did not fit.
func (s prefixShrinker) narrow(p piece) piece {
	for round, shrinking := 0, true; round < 2 || shrinking; round++ {
		bad := s.badPrefix(p)
		shrinking = len(bad) < p.size()-p.size()/16
		s.needed[p.origin[bad[len(bad)-1]]] = true
		p = s.lexOrdered(s.pick(p, bad), len(bad)-1)
	}
	return p
}
