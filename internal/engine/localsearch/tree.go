package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// tree lays out a trivially perfect graph as a rooted forest. A vertex picks a
// parent and adopts some of its children, as in Brandes, Hamann, Strasser and
// Wagner, "Fast Quasi-Threshold Editing" (2015). Only its partners and their
// ancestors need a look, since any other subtree is worth nothing or less.
type tree struct {
	*values
	root  int32 // an extra node without mass, above all others
	nodes []node
	saved journal[node]

	// Scratch.
	sums    []sums
	touched []int32 // parents first
}

type node struct {
	parent, child, next, prev int32
	below                     int64 // the mass of its subtree
}

type sums struct {
	touched, adopted bool
	up, down         int64 // the value of its path to the root, and of its subtree
	children         int64 // the value of the subtrees that would be adopted from it
}

func newTree(x *values) layout {
	x.terms = append(x.terms, term{})
	return &tree{values: x, root: int32(x.n), nodes: make([]node, x.n+1), sums: make([]sums, x.n+1), saved: newJournal[node](x.n + 1)}
}

// parentsOf reads a forest off nested intervals, and lists it with parents first. It leaves out deleted vertices.
func parentsOf(m model.Model) (order, parent []int32) {
	order = slices.DeleteFunc(sortedBy(m, 0), func(v int32) bool { return m[v].IsRemoved() })
	parent = slices.Repeat([]int32{none}, len(m))
	above := int32(none)
	for _, v := range order {
		for above != none && m[above][1] < m[v][0] {
			above = parent[above]
		}
		parent[v], above = above, v
	}
	return order, parent
}

func (t *tree) load(m model.Model) {
	for v := range t.nodes {
		t.nodes[v] = node{none, none, none, none, 0}
	}
	order, parent := parentsOf(m)
	for _, v := range order {
		above := parent[v]
		if above != none && t.absent(above) {
			above = parent[above]
		}
		if parent[v] = above; above == none {
			above = t.root
		}
		if !t.absent(v) {
			t.link(v, above)
		}
	}
	for _, v := range slices.Backward(order) {
		if n := &t.nodes[v]; n.parent != none {
			n.below += t.terms[v].mass
			t.nodes[n.parent].below += n.below
		}
	}
	t.work += 50 * t.n
}

func (t *tree) model() model.Model {
	parent := make([]int32, t.n)
	for v := range parent {
		if parent[v] = t.nodes[v].parent; parent[v] == t.root {
			parent[v] = none
		}
	}
	return nestedModel(parent)
}

// separated returns a model with the same edges of the graph, in which each
// subtree is connected by them. No move can part a subtree that is not.
func (t *tree) separated() model.Model {
	m := t.model()
	order, _ := parentsOf(m)
	slices.Reverse(order)
	t.work += 60*t.n + 8*t.g.NumEdges()
	return nestedModel(eliminate(t.g, order, func(u, v int32) bool { return m[v][0] < m[u][0] && m[u][1] < m[v][1] }))
}

// edit returns a node that is about to change.
func (t *tree) edit(v int32) *node {
	t.saved.note(v, t.nodes[v])
	return &t.nodes[v]
}

func (t *tree) link(v, parent int32) {
	n, above := t.edit(v), t.edit(parent)
	n.parent, n.prev, n.next, above.child = parent, none, above.child, v
	if n.next != none {
		t.edit(n.next).prev = v
	}
	t.work += 6
}

func (t *tree) unlink(v int32) {
	n := t.edit(v)
	if n.prev == none {
		t.edit(n.parent).child = n.next
	} else {
		t.edit(n.prev).next = n.next
	}
	if n.next != none {
		t.edit(n.next).prev = n.prev
	}
	n.parent = none
	t.work += 6
}

// handOver gives the children of v to another parent.
func (t *tree) handOver(v, parent int32) {
	for c := t.nodes[v].child; c != none; c = t.nodes[v].child {
		t.unlink(c)
		t.link(c, parent)
	}
}

func (t *tree) addMass(v int32, mass int64) {
	for ; v != none; v = t.nodes[v].parent {
		t.edit(v).below += mass
		t.work += 2
	}
}

// meets climbs from the lighter subtree until it is no lighter than the other.
func (t *tree) meets(u, v int32) bool {
	if t.nodes[u].below > t.nodes[v].below {
		u, v = v, u
	}
	for ; t.nodes[u].below < t.nodes[v].below; u = t.nodes[u].parent {
		t.work++
	}
	return u == v
}

func (t *tree) lift(v int32) {
	t.addMass(v, -t.terms[v].mass)
	t.handOver(v, t.nodes[v].parent)
	t.unlink(v)
}

func (t *tree) lay(v int32) { t.addMass(v, t.terms[v].mass) }

// touch lists v and its ancestors.
func (t *tree) touch(v int32) {
	from := len(t.touched)
	for ; v != none && !t.sums[v].touched; v = t.nodes[v].parent {
		t.sums[v].touched, t.touched = true, append(t.touched, v)
	}
	slices.Reverse(t.touched[from:])
}

// survey sets up and down for v, the partners and all their ancestors.
func (t *tree) survey(v int32) {
	for _, u := range t.touched {
		t.sums[u] = sums{}
	}
	t.touched = t.touched[:0]
	t.touch(v)
	for _, u := range t.partners {
		if !t.absent(u) {
			t.touch(u)
		}
	}
	for _, u := range t.touched[1:] {
		t.sums[u].up = t.sums[t.nodes[u].parent].up + t.value(u)
	}
	for _, u := range slices.Backward(t.touched[1:]) {
		bonus := t.sums[u].down + t.terms[u].bonus
		t.sums[t.nodes[u].parent].down += bonus
		t.sums[u].down = bonus - t.rate*t.nodes[u].below
	}
	t.work += 10 * len(t.touched)
}

func (t *tree) gain(v int32) int64 {
	t.survey(v)
	return t.sums[v].up + t.sums[v].down - 2*t.value(v)
}

// raise trades places between u and the highest twin above it that is worth
// nothing, which changes no edge. A parent can then be chosen between the two.
func (t *tree) raise(u int32) {
	top := u
	for x := u; t.nodes[x].prev == none && t.nodes[x].next == none && t.nodes[x].parent != t.root; t.work++ {
		if x = t.nodes[x].parent; t.value(x) <= 0 {
			top = x
		}
	}
	if top != u {
		t.lift(u)
		t.link(u, t.nodes[top].parent)
		t.unlink(top)
		t.link(top, u)
		t.edit(u).below = t.nodes[top].below
		t.lay(u)
	}
}

func (t *tree) place(v int32) int64 {
	for _, u := range t.partners {
		if t.value(u) > 0 {
			t.raise(u)
		}
	}
	t.survey(t.root)
	best := noGaps()
	for _, u := range slices.Backward(t.touched) {
		s := &t.sums[u]
		t.weigh(&best, int(u), 0, s.up+s.children)
		if s.adopted = u != t.root && t.accepts(s.down); s.adopted {
			t.sums[t.nodes[u].parent].children += s.down
		}
	}
	parent := int32(best.at[0])
	t.edit(v).below = 0
	for _, u := range t.touched {
		if t.nodes[u].parent == parent && t.sums[u].adopted {
			t.unlink(u)
			t.link(u, v)
			t.nodes[v].below += t.nodes[u].below
		}
	}
	t.link(v, parent)
	t.work += 10 * len(t.touched)
	return best.gain
}

func (t *tree) commit() { t.saved.commit() }

func (t *tree) rollBack() {
	for _, old := range t.saved.entries {
		t.nodes[old.index] = old.value
	}
}
