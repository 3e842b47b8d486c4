package packing

import "github.com/whittle-solver/whittle/model"

// obstruction returns usable edges of the window that no graph of the class
// can keep together, if it finds any. For circular arcs they are those for intervals.
func (w *window) obstruction(class model.Class) (edges []int32) {
	var r relation
	var ok bool
	switch class {
	case model.TriviallyPerfect:
		ok = w.path(&r)
	case model.ProperInterval:
		ok = w.claw(&r) || w.hole(&r) || w.forcedOrderReversal(&r)
	case model.Permutation:
		ok = w.forcedEdgeReversal(&r) || w.forcedOrderReversal(&r)
	default: // chordal, with a complement that can be oriented transitively
		ok = w.hole(&r) || w.forcedOrderReversal(&r)
	}
	if !ok {
		return nil
	}
	return w.edges(&r)
}

// path finds a-b-c-d, with a apart from c and b apart from d, through the
// seed. If kept, it is an induced path or cycle on four vertices.
func (w *window) path(r *relation) bool {
	for b := range 2 {
		for a := range (w.usable[b] & w.apart[1-b]).each {
			if next := w.usable[1-b] & w.apart[b]; next != 0 {
				r.add(1-b, next.first())
			} else if before := w.usable[a] & w.apart[b]; before != 0 {
				r.add(a, before.first())
			} else {
				continue
			}
			r.add(0, 1)
			r.add(a, b)
			return true
		}
	}
	return false
}

// claw finds three edges at one end of the seed, whose other ends are all apart.
func (w *window) claw(r *relation) bool {
	for centre := range 2 {
		leaves := w.usable[centre] & w.apart[1-centre]
		for a := range leaves.each {
			if others := leaves & w.apart[a]; others != 0 {
				r.add(0, 1)
				r.add(centre, a)
				r.add(centre, others.first())
				return true
			}
		}
	}
	return false
}

// hole finds a cycle through the seed with no vertex adjacent to both its
// ends. In a chordal graph, each edge of a cycle is in a triangle within the cycle.
func (w *window) hole(r *relation) bool {
	var parent [maxWindow]int
	fresh := w.apart[0] | w.apart[1]
	for layer := only(0); layer != 0; {
		var next set
		for v := range layer.each {
			if v != 0 && w.usable[v]&only(1) != 0 {
				for r.add(v, 1); v != 0; v = parent[v] {
					r.add(v, parent[v])
				}
				r.add(0, 1)
				return true
			}
			for u := range (w.usable[v] & fresh).each {
				parent[u] = v
			}
			next |= w.usable[v] & fresh
			fresh &^= next
			w.work += 10
		}
		layer = next
	}
	return false
}

// forcedEdgeReversal proves that the kept edges have no transitive orientation. In
// one, two edges at a vertex whose other ends are apart both leave it or both enter it.
func (w *window) forcedEdgeReversal(r *relation) bool {
	var reached relation
	if !w.forcesReverse(pair{0, 1}, &w.usable, &w.apart, &reached) {
		return false
	}
	for p := (pair{1, 0}); p != (pair{0, 1}); p = w.cause[p[0]][p[1]] {
		r.add(int(p[0]), int(p[1]))
	}
	return true
}

// forcedOrderReversal proves that the objects cannot be ordered from left to right: a
// vertex that is apart from both ends of a kept edge has them on the same side.
// Asteroidal triples are the usual cause.
func (w *window) forcedOrderReversal(r *relation) bool {
	var reached relation
	for x := range (w.apart[0] & w.apart[1]).each {
		start := pairOf(x, 0)
		if reached[x]&only(0) == 0 && w.forcesReverse(start, &w.apart, &w.usable, &reached) {
			w.traceReversal(start, r)
			w.thinReversal(start, r)
			return true
		}
	}
	return false
}

// traceReversal sets r to the edges that the last reversal of an order relied on.
func (w *window) traceReversal(start pair, r *relation) {
	*r = relation{}
	for p := (pair{start[1], start[0]}); p != start; p = w.cause[p[0]][p[1]] {
		for side, before := range w.cause[p[0]][p[1]] {
			if before != p[side] {
				r.add(int(before), int(p[side]))
			}
		}
	}
}

// thinReversal drops the edges of r that the reversal can do without.
func (w *window) thinReversal(start pair, r *relation) {
	for u := range w.vertices {
		for v := range (r[u] & (only(u) - 1)).each {
			if r[u]&only(v) == 0 {
				continue
			}
			r.remove(u, v)
			if w.forcesReverse(start, &w.apart, r, new(relation)) {
				w.traceReversal(start, r)
			} else {
				r.add(u, v)
			}
		}
	}
}

// forcesReverse reports whether orienting start forces its own reverse. An oriented
// pair forces another when one end moves along a link. The search skips the
// pairs in reached, adds to them, and records what forced each.
func (w *window) forcesReverse(start pair, pairs, links, reached *relation) bool {
	var into relation // the transpose of what this search reaches
	queue, goal := append(w.queue[:0], start), pair{start[1], start[0]}
	mark := func(a, b int) { reached[a], into[b] = reached[a]|only(b), into[b]|only(a) }
	mark(int(start[0]), int(start[1]))
	next := 0
	for ; next < len(queue) && queue[next] != goal; next++ {
		p := queue[next]
		a, b := int(p[0]), int(p[1])
		for c := range (pairs[a] & links[b] &^ reached[a]).each {
			mark(a, c)
			w.cause[a][c], queue = p, append(queue, pairOf(a, c))
		}
		for c := range (pairs[b] & links[a] &^ into[b]).each {
			mark(c, b)
			w.cause[c][b], queue = p, append(queue, pairOf(c, b))
		}
	}
	w.queue = queue
	w.work += 80 + 22*len(queue)
	return next < len(queue)
}
