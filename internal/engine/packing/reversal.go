package packing

// edgeReversal proves that the edges have no transitive orientation. In one, two
// edges at a vertex whose other ends are apart both leave it or both enter it.
func (w *window) edgeReversal(r *relation) bool {
	var reached relation
	for b := range w.anchors().each {
		if start := pairOf(0, b); reached[0]&only(b) == 0 && w.forcesReverse(start, &w.joined, &w.apart, &reached) {
			w.trace(start, r)
			return true
		}
	}
	return false
}

// orderReversal proves that the objects cannot be ordered from left to right: a
// vertex that is apart from both ends of an edge has them on the same side.
// Asteroidal triples are the usual cause.
func (w *window) orderReversal(r *relation) bool {
	others := w.apart[0]
	if w.seedEnds == 2 {
		others &= w.apart[1] | only(1)
	}
	var reached relation
	for x := range others.each {
		if start := pairOf(x, 0); reached[x]&only(0) == 0 && w.forcesReverse(start, &w.apart, &w.joined, &reached) {
			w.trace(start, r)
			w.thin(start, r)
			return true
		}
	}
	return false
}

// trace sets r to the pairs and links that the last reversal relied on.
func (w *window) trace(start pair, r *relation) {
	*r = relation{}
	for p := (pair{start[1], start[0]}); p != start; p = w.cause[p[0]][p[1]] {
		r.add(int(p[0]), int(p[1]))
		for side, before := range w.cause[p[0]][p[1]] {
			if before != p[side] {
				r.add(int(before), int(p[side]))
			}
		}
	}
}

// thin drops the edges of r that a reversal of order can do without.
func (w *window) thin(start pair, r *relation) {
	for u := range w.members {
		for v := range (r[u] & w.joined[u] & (only(u) - 1)).each {
			if r[u]&only(v) == 0 {
				continue
			}
			var links relation
			for i := range w.members {
				links[i] = r[i] & w.joined[i]
			}
			if links.remove(u, v); w.forcesReverse(start, &w.apart, &links, new(relation)) {
				w.trace(start, r)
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
