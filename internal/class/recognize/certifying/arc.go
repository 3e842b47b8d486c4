package certifying

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// A circular-arc graph without twins and universal vertices has a model in which
// the graph dictates how each two arcs lie (relation.go). Take the arcs over one
// point of the circle (sides.go) and flip each to the rest of the circle. That
// leaves intervals whose nesting and overlaps are all known, and lining those up
// gives the model. The plan is McConnell's. The point is the start of a vertex of
// least degree, so the flips add no more edges than the graph has.

func (s *search) arcModel(p piece) (model.Model, bool) {
	g := p.adjacency
	if m, ok := s.intervalModel(g, false); ok {
		return m, true
	}
	kept, leader := s.distinctVertices(g)
	reduced := g
	if len(kept) < len(g) {
		reduced = s.induced(g, kept)
	}
	m, ok := s.reducedArcModel(reduced)
	if !ok || len(kept) == len(g) {
		return m, ok
	}
	return restoreArcs(m, leader), true
}

// distinctVertices keeps one of each set of vertices with equal closed
// neighbourhoods, and none that is adjacent to all. The leader of a vertex is the
// index in kept of the one that stands for it, or none.
func (s *search) distinctVertices(g adjacency) (kept, leader []int32) {
	p := newPartition(len(g))
	for v := range g {
		s.work(4 + len(g[v]))
		p.mark(int32(v), front)
		p.splitBy(g[v], front)
	}
	kept, leader = make([]int32, 0, len(g)), slices.Repeat([]int32{none}, len(g))
	for v := range int32(len(g)) {
		s.work(2)
		if len(g[v]) == len(g)-1 {
			continue
		}
		first := p.first(v)
		if leader[first] == none {
			leader[first] = int32(len(kept))
			kept = append(kept, v)
		}
		leader[v] = leader[first]
	}
	return kept, leader
}

// restoreArcs lays each vertex beside its leader, or around all ends if it has none.
func restoreArcs(m model.Model, leader []int32) model.Model {
	points := make([]int32, 0, 2*len(leader))
	for _, i := range leader {
		arc := model.Object{-1, 2 * len(m)}
		if i != none {
			arc = m[i]
		}
		points = append(points, int32(arc[0]+1), int32(arc[1]+1))
	}
	points = ranks(points, 2*len(m)+2)
	full := make(model.Model, len(leader))
	for v := range full {
		full[v] = model.Object{int(points[2*v]), int(points[2*v+1])}
	}
	return full
}

func (s *search) reducedArcModel(g adjacency) (model.Model, bool) {
	var anchor int32
	for v := range g {
		if len(g[v]) < len(g[anchor]) {
			anchor = int32(v)
		}
	}
	// The arcs that miss the anchor lie on a line. Most non-members fail here.
	beyond := s.pick(whole(g), g.nonNeighbors(make([]int32, 0, len(g)), anchor))
	if !s.isInterval(beyond.adjacency) {
		return nil, false
	}
	a := s.relate(g)
	witnesses, ok := s.witnesses(a, anchor, beyond)
	if !ok {
		return nil, false
	}
	m, ok := s.layFlipped(a, s.overStart(a, anchor, witnesses))
	if !ok || !s.arcsFit(g, m) {
		return nil, false
	}
	return m, true
}

// layFlipped lines up the intervals that the flips leave, and flips them back.
func (s *search) layFlipped(a arcs, flipped []int32) (model.Model, bool) {
	n := len(a.adjacency)
	isFlipped := make([]bool, n)
	for _, v := range flipped {
		isFlipped[v] = true
	}
	meeting, nested, around := s.flip(a, flipped, isFlipped)
	rank := s.linearOrder(neighborsClose(meeting, nested))
	m := make(model.Model, n)
	for v := range m {
		ended, unstarted := s.countNonNeighbors(meeting, rank, v)
		leftOf, _ := s.countNonNeighbors(nested, rank, v)
		within := int32(len(nested[v])) - around[v]
		left, right := int(leftOf+around[v]+ended), int(leftOf+within-unstarted)+n
		if left >= right {
			return nil, false
		}
		if m[v] = (model.Object{left, right}); isFlipped[v] {
			m[v] = model.Object{right, left}
		}
	}
	return m, true
}

// flip returns which arcs meet and which are nested after the flips, and how
// many then lie around each.
func (s *search) flip(a arcs, flipped []int32, isFlipped []bool) (meeting, nested adjacency, around []int32) {
	n := len(a.adjacency)
	room := make([]int32, n)
	for v, list := range a.adjacency {
		if room[v] = int32(min(len(list)+len(flipped), n)); isFlipped[v] {
			room[v] = int32(n)
		}
	}
	meeting, nested, around = withRoom(room), make(adjacency, n), make([]int32, n)
	everyone := upTo(n)
	for u := range int32(n) {
		// The nested arcs go first, so that one list serves both graphs.
		list, count := meeting[u], 0
		add := func(v int32, r relation) {
			if r = r.flip(isFlipped[u], isFlipped[v]); r == disjoint || u == v {
				return
			}
			if list = append(list, v); r.nested() {
				list[count], list[len(list)-1] = v, list[count]
				count++
			}
			if r == inside {
				around[u]++
			}
		}
		others := everyone
		if !isFlipped[u] {
			others = flipped
			s.work(4 + len(a.adjacency[u]))
			for i, v := range a.adjacency[u] {
				if !isFlipped[v] {
					add(v, a.relations[u][i])
				}
			}
		}
		for _, v := range others {
			s.work(2)
			add(v, a.between(u, v))
		}
		meeting[u], nested[u] = list, list[:count]
	}
	return meeting, nested, around
}

// arcObstruction first tries a short cut that saves a test for each vertex of a
// long hole. A hole covers the circle, so every vertex must be next to it.
func (s *search) arcObstruction(p piece) []int32 {
	p = s.lexOrdered(p, 0)
	if hole := s.hole(p); hole != nil {
		reached := make([]bool, p.size())
		for _, v := range hole {
			s.work(1 + len(p.adjacency[v]))
			for _, u := range p.adjacency[v] {
				reached[u] = true
			}
		}
		if v := slices.Index(reached, false); v >= 0 {
			return p.originals(append(hole, int32(v)))
		}
	}
	kept, _ := s.distinctVertices(p.adjacency)
	return shrinker{search: s, member: s.isCircularArc}.shrink(s.pick(p, kept))
}

func (s *search) isCircularArc(p piece) bool {
	_, ok := s.arcModel(p)
	return ok
}
