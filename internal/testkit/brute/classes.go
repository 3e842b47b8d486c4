package brute

// intervals starts the intervals in the given order. Two meet when the earlier
// covers the start of the later, so each runs on until a non-neighbour starts.
func (t *tiny) intervals(order []int) (kept int64) {
	var open set
	for _, v := range order {
		open &= t.neighbors[v]
		kept += t.weight[v][open]
		open = open.with(v)
	}
	return kept
}

// properIntervals does the same, but intervals end in the order in which they start.
func (t *tiny) properIntervals(order []int) (kept int64) {
	var open set
	oldest := 0
	for _, v := range order {
		for ; !open.within(t.neighbors[v]); oldest++ {
			open = open.without(order[oldest])
		}
		kept += t.weight[v][open]
		open = open.with(v)
	}
	return kept
}

// arcs starts the arcs in the given order round the circle. Each runs on until
// a non-neighbour starts, and two meet when either covers the other's start.
func (t *tiny) arcs(order []int) (kept int64) {
	var open set
	var covering [MaxVertices]set // the arcs over each start
	for range 2 {                 // the first lap finds the arcs that wrap
		for _, v := range order {
			covering[v] = open & t.neighbors[v]
			open = covering[v].with(v)
		}
	}
	for v, others := range covering[:t.n] {
		for u := range others.members() {
			if u < v && covering[u].has(v) {
				others = others.without(u) // counted at u
			}
		}
		kept += t.weight[v][others]
	}
	return kept
}

// segments takes the order on the top line and fills the bottom line from left
// to right. A segment crosses those yet to be placed that are left of it on top.
func (t *tiny) segments(top []int) int64 {
	if top[0] > top[t.n-1] {
		return 0 // the mirror image is tried too
	}
	const impossible = -1
	for s := range t.best {
		t.best[s] = impossible
	}
	t.best[0] = 0
	for placed := range t.all {
		if t.best[placed] == impossible {
			continue
		}
		var crossed set
		for _, v := range top {
			if placed.has(v) {
				continue
			}
			if next := placed.with(v); crossed.within(t.neighbors[v]) {
				t.best[next] = max(t.best[next], t.best[placed]+t.weight[v][crossed])
			}
			crossed = crossed.with(v)
		}
	}
	return t.best[t.all]
}

// nestedIntervals uses that one interval holds all others, or two groups lie side by side.
func (t *tiny) nestedIntervals() int64 {
	for s := range t.all + 1 {
		t.best[s] = t.withDominating(s)
		for part := (s - 1) & s; part != 0; part = (part - 1) & s {
			t.best[s] = max(t.best[s], t.best[part]+t.best[s&^part])
		}
	}
	return t.best[t.all]
}

// threshold uses that some vertex is adjacent to all others or to none.
func (t *tiny) threshold() int64 {
	for s := range t.all + 1 {
		t.best[s] = t.withDominating(s)
		for v := range s.members() {
			t.best[s] = max(t.best[s], t.best[s.without(v)])
		}
	}
	return t.best[t.all]
}

// withDominating returns the most that s keeps if one vertex is adjacent to all
// the rest. It needs t.best for the subsets of s.
func (t *tiny) withDominating(s set) (kept int64) {
	for v := range s.members() {
		if rest := s.without(v); rest.within(t.neighbors[v]) {
			kept = max(kept, t.best[rest]+t.weight[v][rest])
		}
	}
	return kept
}
