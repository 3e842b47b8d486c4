package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// spans is the state for completion to an interval graph or a convex table,
// where all absent pairs have the default price. It is an order alone: of the
// left ends, or of the columns. Each interval spans from its left end to its
// last neighbour, and each row from its first column to its last.
//
// So the spans follow a move, and no move has to wait for them to make room. As a
// vertex passes another, the cost changes by the spans that start or stop
// there, and by those that it stretches. One walk prices all gaps.
type spans struct {
	*base
	p        *problem.Problem
	price    int64
	anchored bool // an interval graph
	order    []int32
	at       []int32    // by vertex in the order
	ends     [][2]int32 // by owner of a span: its first and last vertex, or none
	opening  []int64    // by vertex: the sizes of the owners whose spans start there, less of those that stop

	moves      []step // since the last commit
	keptBefore int64
	bends      []int64 // scratch
}

type step struct {
	vertex int32
	from   int
}

func spansTake(p *problem.Problem) bool {
	return !p.Kind.DeletesEdges() && p.Kind.AddsEdges() && !p.HasListed() && !p.Constrained()
}

func newSpans(b *base, p *problem.Problem) *spans {
	return &spans{
		base: b, p: p, price: p.DefaultAddCost(), anchored: !b.g.TwoMode(),
		at: make([]int32, b.n), ends: make([][2]int32, b.n), opening: make([]int64, b.n), bends: make([]int64, b.n+1),
	}
}

func (s *spans) size(v int32) int64 { return s.p.Size(int(v)) }

func (s *spans) load(m model.Model) {
	s.order = sortedByKey(vertices(s.n)[s.g.NumRows():], func(v int32) int { return m[v][0] })
	for i, v := range s.order {
		s.at[v] = int32(i)
	}
	clear(s.opening)
	for u := range int32(s.n) {
		if s.anchored || int(u) < s.g.NumRows() {
			s.ends[u] = s.extremes(u, none)
			s.count(u, 1)
		}
	}
	s.kept = -s.p.Cost(s.model())
	s.commit()
	s.work += 150*s.n + 10*s.g.NumEdges()
}

func (s *spans) model() model.Model {
	if s.anchored {
		return fitIntervals(s.p, s.order)
	}
	return fitWindows(s.p, s.order)
}

// reorient mirrors the intervals, which gives their right ends a turn.
func (s *spans) reorient() {
	if s.anchored {
		m := s.model()
		for v := range m {
			m[v][0] = -m[v][1]
		}
		s.load(m)
	}
}

func (s *spans) keeps(int32) bool   { return true }
func (s *spans) settled(int32) bool { return false }

// extremes returns the ends of the span of u if one vertex is left out.
func (s *spans) extremes(u, without int32) [2]int32 {
	ends := [2]int32{none, none}
	if s.anchored {
		ends = [2]int32{u, u}
	}
	for _, x := range s.g.Neighbors(int(u)) {
		if x != without {
			ends = s.including(ends, x)
		}
	}
	s.work += 2 * s.g.Degree(int(u))
	return ends
}

func (s *spans) including(ends [2]int32, v int32) [2]int32 {
	switch {
	case ends[0] == none:
		return [2]int32{v, v}
	case s.at[v] > s.at[ends[1]]:
		ends[1] = v
	case s.at[v] < s.at[ends[0]] && !s.anchored:
		ends[0] = v
	}
	return ends
}

func (s *spans) count(u int32, sign int64) {
	if ends := s.ends[u]; ends[0] != none {
		s.opening[ends[0]] += sign * s.size(u)
		s.opening[ends[1]] -= sign * s.size(u)
	}
}

// lift takes v out of the spans of its neighbours, and those out of opening.
func (s *spans) lift(v int32) {
	for _, u := range s.g.Neighbors(int(v)) {
		if s.count(u, -1); s.ends[u][0] == v || s.ends[u][1] == v {
			s.ends[u] = s.extremes(u, v)
		}
	}
	if s.anchored {
		s.count(v, -1)
	}
}

// lay puts the lifted v at a place.
func (s *spans) lay(v int32, to int) {
	from := int(s.at[v])
	slide(s.order, from, to)
	for i := min(from, to); i <= max(from, to); i++ {
		s.at[s.order[i]] = int32(i)
	}
	for _, u := range s.g.Neighbors(int(v)) {
		s.ends[u] = s.including(s.ends[u], v)
		s.count(u, 1)
	}
	if s.anchored {
		s.ends[v] = s.extremes(v, none)
		s.count(v, 1)
	}
	s.work += 30 + max(from-to, to-from) + 15*s.g.Degree(int(v))
}

func (s *spans) move(v int32) {
	if int(v) < s.g.NumRows() {
		return
	}
	s.lift(v)
	from := int(s.at[v])
	to, gain := s.search(v)
	if s.lay(v, to); to != from && len(s.moves) < maxMoves {
		s.moves = append(s.moves, step{v, from})
	}
	s.kept += gain
}

// maxMoves is more than any attempt makes that may be rolled back.
const maxMoves = 1 << 16

// search returns a good place for the lifted v, and what that saves.
func (s *spans) search(v int32) (place int, saved int64) {
	const margin = 16
	here := int(s.at[v])
	from, to := here, here+1
	for _, u := range s.g.Neighbors(int(v)) {
		if ends := s.ends[u]; ends[0] != none {
			from, to = min(from, int(s.at[ends[0]])), max(to, int(s.at[ends[1]])+1)
		}
	}
	from, to = max(0, from-margin), min(len(s.order), to+margin)
	// The slope is the size of the spans that v stretches by passing a vertex, less of those that shrink.
	var slope, gain, gainHere int64
	last := int32(none)
	for _, u := range s.g.Neighbors(int(v)) {
		ends, size := s.ends[u], s.size(u)
		if ends[0] == none {
			continue
		}
		if s.bends[s.at[ends[1]]+1] += size; s.anchored {
			s.opening[u] += size
			last = max(last, s.at[u])
		} else {
			slope -= size
			s.bends[s.at[ends[0]]] += size
		}
	}
	if last != none {
		slope -= s.size(v)
		s.bends[last+1] += s.size(v)
	}
	best, size := noGaps(), s.size(v)
	s.weigh(&best, from, 0, 0)
	for i := from; i < to; i++ {
		if slope += s.bends[i]; i == here {
			gainHere = gain
			continue
		}
		u := s.order[i]
		gain -= slope*s.size(u) + size*s.opening[u]
		s.weigh(&best, i+1, 0, gain*s.price)
	}
	clear(s.bends[from : to+1])
	for _, u := range s.g.Neighbors(int(v)) {
		if s.anchored {
			s.opening[u] -= s.size(u)
		}
	}
	if s.work += 3 * (to - from); best.at[0] > here {
		best.at[0]--
	}
	return best.at[0], best.gain - gainHere*s.price
}

func (s *spans) commit() { s.moves, s.keptBefore = s.moves[:0], s.kept }

func (s *spans) rollBack() {
	for _, m := range slices.Backward(s.moves) {
		s.lift(m.vertex)
		s.lay(m.vertex, m.from)
	}
	s.moves, s.kept = s.moves[:0], s.keptBefore
}
