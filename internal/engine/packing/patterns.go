package packing

// Each pattern is sought at member 0 of a window. If one is found, the pairs
// that it relies on, joined or apart, are added to r. The other pairs may be anything.

// path finds a-b-c-d, with a apart from c and b apart from d. It is an induced path or cycle on four vertices.
func (w *window) path(r *relation) bool {
	for other := range w.anchors().each {
		for _, edge := range [2][2]int{{0, other}, {other, 0}} {
			b, c := edge[0], edge[1]
			for a := range (w.joined[b] & w.apart[c]).each {
				if next := w.joined[c] & w.apart[b]; next != 0 {
					r.addStar(next.first(), only(b)|only(c))
				} else if before := w.joined[a] & w.apart[b]; before != 0 {
					r.addStar(before.first(), only(a)|only(b))
				} else {
					continue
				}
				r.add(b, c)
				r.addStar(a, only(b)|only(c))
				return true
			}
		}
	}
	return false
}

// claw finds three edges at one vertex, whose other ends are all apart.
func (w *window) claw(r *relation) bool {
	for other := range w.anchors().each {
		for _, edge := range [2][2]int{{0, other}, {other, 0}} {
			centre, first := edge[0], edge[1]
			leaves := w.joined[centre] & w.apart[first]
			for a := range leaves.each {
				if others := leaves & w.apart[a]; others != 0 {
					r.addClique(only(centre) | only(first) | only(a) | only(others.first()))
					return true
				}
			}
		}
	}
	return false
}

// triangle finds one, which no bipartite graph has.
func (w *window) triangle(r *relation) bool {
	for b := range w.anchors().each {
		if common := w.joined[0] & w.joined[b]; common != 0 {
			r.addClique(only(0) | only(b) | only(common.first()))
			return true
		}
	}
	return false
}

// separateEdges finds two edges with all four pairs between them apart.
func (w *window) separateEdges(r *relation) bool {
	for b := range w.anchors().each {
		far := w.apart[0] & w.apart[b]
		for c := range far.each {
			if ends := w.joined[c] & far; ends != 0 {
				r.addClique(only(0) | only(b) | only(c) | only(ends.first()))
				return true
			}
		}
	}
	return false
}

// alternatingCycle finds edges a-b and c-d, with a apart from d and c apart from b.
// Neither of a and c then has all the neighbours of the other.
func (w *window) alternatingCycle(r *relation) bool {
	for b := range w.anchors().each {
		for c := range w.apart[b].each {
			if ends := w.joined[c] & w.apart[0]; ends != 0 {
				r.addStar(0, only(b)|only(ends.first()))
				r.addStar(c, only(b)|only(ends.first()))
				return true
			}
		}
	}
	return false
}

// hole finds a cycle through an edge with each other vertex apart from one of its
// ends. In a chordal graph, each edge of a cycle is in a triangle within the cycle.
func (w *window) hole(r *relation) bool {
	for end := range w.anchors().each {
		if w.holeThrough(end, r) {
			return true
		}
	}
	return false
}

func (w *window) holeThrough(end int, r *relation) bool {
	var parent [maxWindow]int
	fresh := w.apart[0] | w.apart[end]
	for layer := only(0); layer != 0; {
		var next set
		for v := range layer.each {
			if v != 0 && w.joined[v]&only(end) != 0 {
				for r.addStar(end, only(0)|only(v)); v != 0; v = parent[v] {
					r.addStar(v, only(parent[v])|only((w.apart[v]&(only(0)|only(end))).first()))
				}
				return true
			}
			for u := range (w.joined[v] & fresh).each {
				parent[u] = v
			}
			next |= w.joined[v] & fresh
			fresh &^= next
			w.work += 10
		}
		layer = next
	}
	return false
}
