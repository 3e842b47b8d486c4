package coresearch

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// sides says that of two objects that do not meet, one lies left of the other,
// and that no kept edge jumps over an object that meets neither end. Exactly the
// complements of comparability graphs allow this. Interval graphs are those
// without holes, and permutation graphs those that are comparability graphs too.
type sides struct {
	f          *formula
	left       map[pair]sat.Lit
	stated     map[jump]bool
	near       *ball
	listed     bool // all jumps over nearby vertices are ruled out already
	inversions inversions
}

// jump is a sorted edge and a vertex that it must not jump over.
type jump struct {
	over int32
	edge pair
}

func newSides(f *formula) *sides {
	s := &sides{f: f, left: map[pair]sat.Lit{}, stated: map[jump]bool{}, near: newBall(f)}
	if f.cut != nil {
		f.Add(s.leftOf(f.cut.leftPin(), f.cut.span()))
	}
	s.near.acrossSpan = f.host.NumVertices()*f.host.NumEdges() <= f.limits.jumps/5
	s.listed = s.near.jumpsAtMost(f.limits.jumps)
	return s
}

// list rules out the jumps of fresh edges over nearby vertices, if there are
// few, and reports whether to go on.
func (s *sides) list() bool {
	if s == nil || !s.listed {
		return true
	}
	f := s.f
	if f.host == f.first {
		return s.listJumps(s.near)
	}
	for e, fresh := range f.fresh {
		if !fresh {
			continue
		}
		v, w := f.host.Edge(e)
		for _, u := range s.near.around(int32(v)) {
			if int(u) != w {
				s.forbidJump(u, int32(v), int32(w))
			}
		}
		if !f.Settle() {
			return false
		}
	}
	return true
}

// listJumps rules out every jump of an edge over a vertex near both its ends.
func (s *sides) listJumps(near *ball) bool {
	f, g := s.f, s.f.host
	before, after := make([]sat.Lit, g.NumVertices()), make([]sat.Lit, g.NumVertices())
	for u := range int32(g.NumVertices()) {
		around := near.around(u)
		for _, v := range around {
			before[v], after[v] = s.leftOf(v, u), s.leftOf(u, v)
		}
		for _, v := range around {
			for i, w := range g.Neighbors(int(v)) {
				if near.holds(w) {
					f.Add(before[v].Not(), after[w].Not(), f.keep[g.Incident(int(v))[i]].Not())
				}
			}
			if !f.Settle() {
				return false
			}
		}
	}
	return true
}

// leftOf returns the literal that says u lies wholly left of v.
func (s *sides) leftOf(u, v int32) sat.Lit {
	if left, ok := s.left[pair{u, v}]; ok {
		return left
	}
	f := s.f
	meet := f.excuse(u, v)
	if meet == sat.True {
		return sat.False
	}
	left := f.NewVar()
	right := left.Not()
	if meet != sat.False {
		right = f.NewVar()
		f.Add(left, right, meet)
		f.Add(left.Not(), right.Not())
		f.Add(left.Not(), meet.Not())
		f.Add(right.Not(), meet.Not())
	}
	if f.cut == nil { // which fixes what is left
		f.Swap(mirrorSides, left, right)
	}
	s.left[pair{u, v}], s.left[pair{v, u}] = left, right
	f.job.Spend(200)
	return left
}

// forbidJump says that the edge v-w does not jump over u.
func (s *sides) forbidJump(u, v, w int32) {
	f := s.f
	j, kept := jump{u, sorted(v, w)}, f.adjacent(v, w)
	f.job.Spend(100)
	if s.stated[j] {
		return
	}
	s.stated[j] = true
	f.Add(s.leftOf(v, u).Not(), s.leftOf(u, w).Not(), kept.Not())
	f.Add(s.leftOf(w, u).Not(), s.leftOf(u, v).Not(), kept.Not())
}

// forbidInversion rules out the jumps along a walk that leads from a pair to its reverse.
func (s *sides) forbidInversion(walk []pair) {
	for i, to := range walk[1:] {
		from := walk[i]
		if from.u != to.u {
			from, to = pair{from.v, from.u}, pair{to.v, to.u}
		}
		s.forbidJump(from.u, from.v, to.v)
	}
}

// forbidNearby rules out inversions that lie within two steps of one vertex, as those
// of a graph without holes do, and reports whether it found any. It passes over
// the neighbours of each centre, which would find much the same.
func (s *sides) forbidNearby(kept *graph.Graph) (found bool) {
	if s == nil || s.listed {
		return false
	}
	covered := make([]bool, kept.NumVertices())
	for _, v := range s.f.job.Rand.Perm(kept.NumVertices()) {
		if covered[v] || kept.Degree(v) < 2 || s.f.cut.framing(int32(v)) {
			continue
		}
		for _, u := range kept.Neighbors(v) {
			covered[u] = true
		}
		found = s.inversions.near(s.f, kept, int32(v), s.forbidInversion) || found
		if !s.f.Settle() {
			break
		}
	}
	return found
}

// forbidAnywhere rules out inversions of any size, and reports whether it found any.
func (s *sides) forbidAnywhere(kept *graph.Graph) (found bool) {
	if s == nil {
		return false
	}
	for _, component := range kept.Components() {
		if s.inversions.within(s.f, kept, component, s.forbidInversion) {
			found = true
		}
	}
	return found
}
