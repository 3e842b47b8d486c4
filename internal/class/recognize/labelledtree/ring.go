package labelledtree

import "slices"

// port is one of the two sides of a marker's place on a ring: 4*marker + 2*end + side.
// It faces a port of the next place. A ring has no direction, so it is mirrored for
// free. Ports of a chord that have the same side lie on the same side of the chord.
type port int32

func portOf(m, end, side int32) port { return port(4*m + 2*end + side) }

func (p port) marker() int32 { return int32(p >> 2) }
func (p port) back() port    { return p ^ 1 }
func (p port) mate() port    { return p ^ 2 }

func (t *tree) facing(p port) port { return t.markers[p>>2].facing[p&3] }

// step returns the port by which a walk that leaves by p leaves the next place.
func (t *tree) step(p port) port { return t.facing(p).back() }

func (t *tree) connect(p, q port) { t.markers[p>>2].facing[p&3], t.markers[q>>2].facing[q&3] = q, p }

// layOut makes a free node rigid, with its markers in the given order.
func (t *tree) layOut(u int32, order []int32) {
	n, exits := &t.nodes[u], t.ports[:0]
	if n.kind == star {
		order = slices.DeleteFunc(order, func(m int32) bool { return m == n.center })
		order = append(order, n.center)
	}
	for end := range t.ends {
		for _, m := range order {
			exits = append(exits, portOf(m, end, end))
		}
	}
	if n.kind == star {
		slices.Reverse(exits[len(order) : len(exits)-1]) // its leaves are parallel
	}
	for i, p := range exits {
		t.connect(p, exits[(i+1)%len(exits)].back())
	}
	n.kind, n.center, t.ports = rigid, none, exits
}

// run is a stretch of a ring, given by the ports that lead out of it.
type run struct{ first, last port }

func (r run) reversed() run { return run{r.last, r.first} }

// findRun finds on the ring of u a run that holds each marked marker once. It
// starts with first and ends with last, unless they are none.
func (t *tree) findRun(u, first, last int32) (run, bool) {
	marked := t.markedIn(u)
	fits := func(r run) bool {
		return (first == none || r.first.marker() == first) && (last == none || r.last.marker() == last)
	}
	for end := range t.ends {
		exits := t.markedAround(portOf(marked[0], end, 0), len(marked)-1)
		for _, m := range marked {
			t.markers[m].seen = 0
		}
		var start int32 // of the longest stretch without a repeat that ends here
		for i, p := range exits {
			at := &t.markers[p.marker()]
			if start, at.seen = max(start, at.seen), int32(i+1); i+1-int(start) < len(marked) {
				continue
			}
			if r := (run{exits[start].back(), p}); fits(r) {
				return r, true
			} else if fits(r.reversed()) {
				return r.reversed(), true
			}
		}
	}
	return run{}, false
}

// markedAround lists in order the marked places up to so many steps either way from p.
func (t *tree) markedAround(p port, reach int) []port {
	before := 0
	for p = p.back(); before < reach && t.isMarked(t.step(p).marker()); before++ {
		p = t.step(p)
	}
	t.ports = t.ports[:0]
	for p = p.back(); len(t.ports) <= before+reach && t.isMarked(p.marker()); p = t.step(p) {
		t.ports = append(t.ports, p)
	}
	return t.ports
}

// splice joins two rings in place of two opposite markers. What lay behind p
// becomes adjacent to what lay behind q.
func (t *tree) splice(p, q port) {
	bridge := func(a, b port) { t.connect(t.facing(a), t.facing(b)) }
	bridge(p.back(), q.back())
	if t.ends == 1 {
		bridge(p, q)
	} else {
		bridge(p, q.mate().back())
		bridge(p.mate(), q.mate())
		bridge(p.mate().back(), q)
	}
	t.unite(p.marker())
}

// contract joins the partial edges, which must form a path from u, into one rigid
// node. It returns the run of the full markers there, if they can have one.
func (t *tree) contract(u int32) (run, bool) {
	exit := t.nodes[u].partial.sole
	whole, ok := t.runThrough(u, exit, none)
	for whole = whole.reversed(); ok && exit != none; {
		entry := t.opposite(exit)
		u = t.nodeOf(entry)
		switch partial := t.nodes[u].partial; partial.count {
		case 1:
			exit = none
		case 2:
			exit = partial.sole ^ entry
		default:
			return run{}, false
		}
		var next run
		if next, ok = t.runThrough(u, entry, exit); ok {
			t.splice(whole.last, next.first)
			whole.last = next.last
		}
	}
	return whole, ok
}

// runThrough returns a run of the marked markers of u from entry to exit, which may be none.
func (t *tree) runThrough(u, entry, exit int32) (run, bool) {
	if t.nodes[u].kind != rigid {
		u = t.makeRigid(u, entry, exit)
	}
	return t.findRun(u, entry, exit)
}

// makeRigid splits off a free node all that can stay free, and lays out the two to
// four markers that are left. It returns their node.
func (t *tree) makeRigid(u, entry, exit int32) int32 {
	center := t.nodes[u].center
	fullCenter := center != none && t.isMarked(center) && t.markers[center].full
	order := append(make([]int32, 0, 4), entry)
	if full := t.fullBesidesCenter(u); len(full) > 0 {
		order = append(order, t.group(u, full))
	}
	if exit != none {
		order = append(order, exit)
	}
	// The rest is unmarked, but for a full centre, which makes it all one full marker.
	rest := t.nodes[u].all
	for _, m := range order {
		rest.remove(m)
	}
	if rest.count > 1 {
		_, rest.sole = t.split(u, order)
		u = t.nodeOf(entry)
	}
	if fullCenter {
		order = append(order, rest.sole)
	}
	n := &t.nodes[u]
	n.marked = none
	for _, m := range order {
		t.mark(n, m)
	}
	switch {
	case rest.count == 0 || fullCenter:
	case center == entry:
		order = append(order, rest.sole)
	default:
		order = slices.Insert(order, 0, rest.sole)
	}
	t.layOut(u, order)
	return u
}

func (t *tree) fullBesidesCenter(u int32) []int32 {
	return slices.DeleteFunc(t.markedIn(u), func(m int32) bool { return !t.markers[m].full || m == t.nodes[u].center })
}

// flatten lays out the free nodes in any order, and joins all rings of each tree into one.
func (t *tree) flatten() {
	first := slices.Repeat([]int32{none}, len(t.nodes))
	for m := t.leaves; int(m) < len(t.markers); m++ {
		u := t.nodeOf(m)
		t.markers[m].next, first[u] = first[u], m
	}
	for u := t.leaves; int(u) < len(t.nodes); u++ {
		if t.nodes[u].kind == rigid {
			continue
		}
		t.list = t.list[:0]
		for m := first[u]; m != none; m = t.markers[m].next {
			t.list = append(t.list, m)
		}
		slices.Reverse(t.list)
		t.layOut(u, t.list)
	}
	for m := t.leaves; int(m) < len(t.markers); m++ {
		if other := t.opposite(m); other > m {
			t.splice(portOf(m, 0, 0), portOf(other, 0, 0))
		}
	}
}

// walk visits the places on the flattened ring of leaf v, from v on.
func (t *tree) walk(v int32, visit func(leaf int32)) {
	start := portOf(t.opposite(v), 0, 0)
	visit(v)
	for p := t.step(start); p != start; p = t.step(p) {
		visit(t.opposite(p.marker()))
	}
}
