package certifying

import "slices"

// The anchor has least degree, so each of its neighbours contains it or overlaps
// it. This file decides which of the latter hold its start and which its end.

// witnesses returns enough of the arcs beyond the anchor to fix the sides,
// unless it finds that there is no model.
//
// The rest of the circle is a line, cut by the ends of the anchor's neighbours
// and of the arcs that meet all others on it. Of the remaining arcs only two things
// matter: between which cuts they end, and at which end of the line that is. One
// arc for each way of lying to the cuts shows the first, and an arc that misses
// it shows the second. So a sparse graph has few witnesses.
func (s *search) witnesses(a arcs, anchor int32, beyond piece) (found []int32, ok bool) {
	cutters := slices.Clone(a.adjacency[anchor])
	for v, list := range beyond.adjacency {
		if len(list) == beyond.size()-1 {
			cutters = append(cutters, beyond.origin[v])
		}
	}
	kinds := s.sortByRelations(a, beyond.origin, cutters)
	// A model has room for the cutters, and one kind of arc for each pair of gaps.
	gaps := 2*int64(len(cutters)) + 1
	room := int64(len(cutters)) + gaps*(gaps+1)/2
	for i, v := range beyond.origin {
		if s.work(1); kinds.first(v) != v {
			continue
		}
		if room--; room < 0 {
			return nil, false
		}
		found = append(found, v)
		for j := range int32(beyond.size()) {
			if s.work(2); int(j) != i && !beyond.adjacent(int32(i), j) {
				found = append(found, beyond.origin[j])
				break
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found), true
}

// sortByRelations groups the given vertices by how they lie to each of the cutters.
func (s *search) sortByRelations(a arcs, vertices, cutters []int32) *partition {
	p := newPartition(len(a.adjacency))
	p.splitBy(vertices, front)
	for _, u := range cutters {
		p.isolate(u)
		for r := inside; r <= overlap; r++ {
			s.work(1 + len(a.adjacency[u]))
			for i, v := range a.adjacency[u] {
				if a.relations[u][i] == r {
					p.mark(v, front)
				}
			}
			p.split(front)
		}
	}
	return p
}

// signedArc is the arc of a vertex, or if flipped the rest of the circle.
type signedArc struct {
	vertex  int32
	flipped bool
}

// overStart returns the arcs that hold the start of the anchor, in some model if there is one.
func (s *search) overStart(a arcs, anchor int32, witnesses []int32) []int32 {
	neighbors := a.adjacency[anchor]
	found := make([]int32, 0, len(neighbors))
	signed := make([]signedArc, 0, 1+2*len(neighbors)+len(witnesses))
	signed = append(signed, signedArc{anchor, true})
	for i, v := range neighbors {
		if signed = append(signed, signedArc{v, true}); a.relations[anchor][i] == overlap {
			signed = append(signed, signedArc{v, false})
		} else {
			found = append(found, v)
		}
	}
	for _, v := range witnesses {
		signed = append(signed, signedArc{v, false})
	}
	k := s.newKnottingGraph(a, signed)
	s.decideSides(k)
	for i, arc := range signed {
		if !arc.flipped && k.overlap.row(0).has(i) && k.holdsStart(i) {
			found = append(found, arc.vertex)
		}
	}
	return found
}
