package ordersearch

// A circle is cut open just before the start of one vertex, and then swept like
// a line. Each arc over the cut falls in two: a head, open from the beginning,
// and a tail, open to the end. An edge is kept if either part keeps it, which
// covers the models in which two arcs go all the way round.

// cutCircle pushes the first moves: one for each set of arcs over the cut, which
// is a clique among the neighbours of a vertex of least degree. An arc adjacent
// to all others needs no head, since it can start second and span the rest.
func (s *solver) cutCircle() {
	v := 0
	var universal set
	for u := range s.n {
		if s.neighbors[u].size() < s.neighbors[v].size() {
			v = u
		}
		if s.dominates(u, s.all) {
			universal |= only(u)
		}
	}
	s.cutBefore(v, 0, s.neighbors[v]&^universal)
}

// cutBefore pushes the cuts for a clique and its extensions by the candidates.
// Of twins, the lower ones go over the cut first.
func (s *solver) cutBefore(v int, clique, candidates set) {
	for ; candidates != 0 && s.working(); candidates = candidates.others() {
		if w := candidates.first(); s.twins[w].within(clique | only(v)) {
			s.cutBefore(v, clique|only(w), candidates&s.neighbors[w])
		}
	}
	s.spent += cutWork
	s.start(&state{rest: s.all, tails: clique, heads: clique}, v, never)
}

// attainable takes from a live set the tails that it cannot last for: a tail
// starts after all its non-neighbours.
func (s *solver) attainable(live set, at *state) set {
	for tails := live & at.tails; tails != 0; tails = tails.others() {
		if w := tails.first(); !at.rest.within(live | s.neighbors[w]) {
			live &^= only(w)
		}
	}
	return live
}

// wrapArcs lets each arc of the layout run on round the circle until a non-neighbour starts.
func (s *solver) wrapArcs() {
	var open set
	for range 2 { // the first lap finds the arcs that wrap
		for i, v := range s.layout.order[:s.n] {
			s.layout.meets[i] = open & s.neighbors[v]
			open = s.layout.meets[i] | only(v)
		}
	}
}
