package labelledtree

func (t *tree) isMarked(m int32) bool { return t.markers[m].visit == t.visit }

// enter returns a node, ready for this update, and whether it is new to it.
func (t *tree) enter(u int32) (n *node, isNew bool) {
	n = &t.nodes[u]
	if isNew = n.visit != t.visit; isNew {
		n.visit, n.marked, n.partial = t.visit, none, tally{}
	}
	return n, isNew
}

// mark marks m, a marker of n, as partial.
func (t *tree) mark(n *node, m int32) {
	at := &t.markers[m]
	at.visit, at.full, at.next, n.marked = t.visit, false, n.marked, m
	n.partial.add(m)
}

// markedIn lists the marked markers of a node, in space that the next call reuses.
func (t *tree) markedIn(u int32) []int32 {
	t.list = t.list[:0]
	for m := t.nodes[u].marked; m != none; m = t.markers[m].next {
		if t.isMarked(m) {
			t.list = append(t.list, m)
		}
	}
	return t.list
}

// markPaths marks the paths between two or more leaves. It climbs from all in
// turn, so that it overshoots the top by no more than it has to climb anyway.
func (t *tree) markPaths(leaves []int32) {
	t.visit++
	t.queue = append(t.queue[:0], leaves...)
	for _, v := range leaves {
		t.enter(v)
	}
	top, rootIsInSet := int32(none), false
	for i := 0; i < len(t.queue); i++ {
		u := t.queue[i]
		n := &t.nodes[u]
		if n.up == none || top == none && i == len(t.queue)-1 {
			top, rootIsInSet = u, i < len(leaves)
			continue
		}
		down := t.opposite(n.up)
		w := t.nodeOf(down)
		parent, isNew := t.enter(w)
		if isNew {
			t.queue = append(t.queue, w)
		}
		t.mark(n, n.up)
		t.mark(parent, down)
	}
	for !rootIsInSet && t.nodes[top].partial.count == 1 {
		up := t.opposite(t.nodes[top].partial.sole)
		top = t.nodeOf(up)
		t.nodes[top].partial.remove(up)
		t.markers[up].visit = 0
	}
}

// findFull marks the paths between two or more leaves and finds the full markers.
// For a node with one partial marker, fills says whether the others make its
// opposite full. The result is the node that is left, with no partial marker, or
// one that is left with just one.
func (t *tree) findFull(leaves []int32, fills func(u int32) bool) (left int32) {
	t.markPaths(leaves)
	t.queue = append(t.queue[:0], leaves...)
	for i := 0; i < len(t.queue); i++ {
		u := t.queue[i]
		if n := &t.nodes[u]; n.kind != leaf && !fills(u) {
			left = u
			continue
		}
		m := t.opposite(t.nodes[u].partial.sole)
		w := t.nodeOf(m)
		t.markers[m].full = true
		t.nodes[w].partial.remove(m)
		switch t.nodes[w].partial.count {
		case 0:
			return w
		case 1:
			t.queue = append(t.queue, w)
		}
	}
	return left
}
