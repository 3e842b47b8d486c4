package recognize

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// shrink returns a minimal obstruction in a graph that is not a permutation
// graph, or not a circular-arc graph. It drops runs of vertices for as long as the
// rest is a non-member, and ends with runs of one, which makes the rest minimal.
func (s *search) shrink(p piece, class model.Class) []int32 {
	needed := make([]bool, slices.Max(p.origin)+1) // by number in the input
	p = s.sweep(s.sparser(p, class), 0)
	if found := s.holeObstruction(p, class); found != nil {
		return p.originals(found)
	}
	p = s.withoutTwins(p, class)
	for runs := 4; ; {
		before, length := p.size(), max(p.size()/runs, 1)
		s.markChains(p, class, length, needed)
		if p = s.dropRuns(p, class, length, needed); length == 1 {
			return p.origin
		}
		if p.size() == before {
			runs *= min(runs, 16) // the obstruction is long, or lies all over the piece
		} else {
			runs = 4 * max(p.size()/length, 1)
		}
	}
}

// withoutTwins drops vertices that the class does not mind: universal ones,
// adjacent twins, and for permutation twins that are not adjacent.
func (s *search) withoutTwins(p piece, class model.Class) piece {
	kept, _ := s.distinctVertices(p.adjacency)
	if class == model.Permutation {
		alike := newPartition(p.size())
		for _, list := range p.adjacency {
			s.work(4 + len(list))
			alike.splitBy(list, front)
		}
		kept = slices.DeleteFunc(kept, func(v int32) bool { return alike.first(v) != v })
	}
	if len(kept) == p.size() {
		return p
	}
	return s.pick(p, kept)
}

// dropRuns tries to do without each run of the given length, the last first.
func (s *search) dropRuns(p piece, class model.Class, length int, needed []bool) piece {
	for hi := p.size(); hi > 0; hi -= length {
		lo := max(hi-length, 0)
		if slices.ContainsFunc(p.origin[lo:hi], func(v int32) bool { return needed[v] }) {
			continue
		}
		if rest := s.without(p, lo, hi); !s.member(rest.adjacency, class) {
			p = s.sparser(rest, class)
		}
	}
	return p
}

// markChains marks the deep vertices of the chains, longer than a run, that every obstruction in p holds.
func (s *search) markChains(p piece, class model.Class, run int, needed []bool) {
	if p.size() <= 2*looseEnd {
		return
	}
	for _, chain := range s.chains(p.adjacency) {
		middle := int(chain[len(chain)/2])
		if len(chain) > run && s.member(s.without(p, middle, middle+1).adjacency, class) {
			for _, v := range chain {
				needed[p.origin[v]] = true
			}
		}
	}
}

// sparser returns the complement of p if that has fewer edges and the same obstructions.
func (s *search) sparser(p piece, class model.Class) piece {
	if n := p.size(); class == model.Permutation && p.edges() > n*(n-1)/4 {
		p.adjacency = s.complement(p.adjacency)
	}
	return p
}

// holeObstruction tries a short cut that saves a test for each vertex of a long
// hole. No permutation graph has a hole longer than four, and in a circular-arc
// graph a hole covers the circle, so every vertex is next to it.
func (s *search) holeObstruction(p piece, class model.Class) []int32 {
	hole := s.hole(p)
	if hole == nil || class == model.Permutation && len(hole) == 4 {
		return nil
	}
	if class == model.Permutation {
		return hole
	}
	reached := make([]bool, p.size())
	for _, v := range hole {
		s.work(1 + len(p.adjacency[v]))
		for _, u := range p.adjacency[v] {
			reached[u] = true
		}
	}
	if v := slices.Index(reached, false); v >= 0 {
		return append(hole, int32(v))
	}
	return nil
}
