package labelledtree

// PCTree holds all orders of some columns in which the sets given so far are
// consecutive. It is the tree of Hsu and McConnell, "PC trees and circular-ones
// arrangements" (2003). One more leaf, the root, is in no set and cuts the circle open.
type PCTree struct{ tree }

// Reset makes t the tree of all orders of so many columns.
func (t *PCTree) Reset(columns int) {
	t.reset(columns+1, 1)
	u := t.newNode(clique)
	t.link(int32(columns), t.newMarker(u))
	for v := range int32(columns) {
		t.link(t.newMarker(u), v)
	}
}

// Restrict keeps the orders in which the given distinct columns are consecutive,
// and reports whether there are any. If not, the tree must be reset.
func (t *PCTree) Restrict(columns []int32) (ok bool) {
	if len(columns) < 2 {
		return true
	}
	u := t.findFull(columns, func(u int32) bool { return len(t.markedIn(u)) == int(t.nodes[u].all.count) })
	switch n := &t.nodes[u]; {
	case n.partial.count > 0:
		_, ok = t.contract(u)
	case n.kind == rigid:
		_, ok = t.findRun(u, none, none)
	default:
		t.group(u, t.markedIn(u))
		ok = true
	}
	return ok
}

// Order returns one of the orders, and uses up the tree.
func (t *PCTree) Order() []int32 {
	t.flatten()
	order := make([]int32, 0, t.leaves)
	t.walk(t.leaves-1, func(v int32) { order = append(order, v) })
	return order[1:]
}
