package arrange

import "slices"

// tree is a PQ-tree over the places of a line. Any node but the root may be
// mirrored, and the children of a free node may come in any order.
type tree struct {
	nodes []node // children come before their parent, so the root is last
	// While the tree is built, orphans are the nodes without a parent, and places counts those that have a leaf.
	orphans, space []int32
	places         int32
}

type node struct {
	children []int32
	width    int32 // in places
	first    int32 // the old place at which a leaf starts
	free     bool
	mirrored bool // not yet handed down to the children
}

func newTree(places int32) *tree {
	// Each inner node has two children or more.
	space := make([]int32, 3*places)
	return &tree{nodes: make([]node, 0, 2*places), orphans: space[:0:places], space: space[places:places]}
}

func (t *tree) root() int32 { return int32(len(t.nodes) - 1) }

func (t *tree) add(n node) {
	t.nodes = append(t.nodes, n)
	t.orphans = append(t.orphans, t.root())
}

// addLeaf adds the next so many places as a rigid piece.
func (t *tree) addLeaf(width int32) {
	t.add(node{width: width, first: t.places})
	t.places += width
}

// adopt gives a parent to the orphans from the given one on, if there are several.
func (t *tree) adopt(first int, free bool) {
	if len(t.orphans)-first < 2 {
		return
	}
	start := len(t.space)
	t.space, t.orphans = append(t.space, t.orphans[first:]...), t.orphans[:first]
	n := node{children: t.space[start:], free: free}
	for _, child := range n.children {
		n.width += t.nodes[child].width
	}
	t.add(n)
}

// open returns a node with its children in their present order.
func (t *tree) open(u int32) *node {
	n := &t.nodes[u]
	if n.mirrored && n.children != nil {
		slices.Reverse(n.children)
		for _, child := range n.children {
			t.mirror(child)
		}
		n.mirrored = false
	}
	return n
}

func (t *tree) mirror(u int32) { t.nodes[u].mirrored = !t.nodes[u].mirrored }

// positions returns where each place now lies.
func (t *tree) positions() []int32 {
	position, starts := make([]int32, t.places), make([]int32, len(t.nodes))
	for u := t.root(); u >= 0; u-- {
		n, at := t.open(u), starts[u]
		for _, child := range n.children {
			starts[child], at = at, at+t.nodes[child].width
		}
		if n.children != nil {
			continue
		}
		leaf := position[n.first:][:n.width]
		for i := range leaf {
			leaf[i] = at + int32(i)
		}
		if n.mirrored {
			slices.Reverse(leaf)
		}
	}
	return position
}

// overlapTree returns all orders in which each span stays in one piece. Spans that
// overlap without being nested hold each other in place, so each component of that
// relation is a rigid node. Between two of its boundaries lies a free one.
func overlapTree(l line) *tree {
	type frame struct {
		component   int32
		first, cell int // among the orphans, the first of the component and of its present free node
	}
	t, word := newTree(l.places), l.word(false)
	component, last := overlapComponents(word, len(l.spans))
	stack := append(make([]frame, 0, 8), frame{component: -1})
	for _, e := range word {
		for t.places < l.boundary(e) {
			t.addLeaf(1)
		}
		top, c := &stack[len(stack)-1], component[e/2]
		if top.component != c {
			stack = append(stack, frame{c, len(t.orphans), len(t.orphans)})
			continue
		}
		t.adopt(top.cell, true)
		if top.cell = len(t.orphans); e == last[c] {
			t.adopt(top.first, false)
			stack = stack[:len(stack)-1]
		}
	}
	t.adopt(0, true)
	return t
}

// overlapComponents names the component of each vertex, and the last end of each
// component. An interval that closes overlaps those that opened after it and are still open.
func overlapComponents(word []end, n int) (component, last []int32) {
	type group struct{ leader, start, open int32 }
	space := make([]int32, 3*n)
	component, last, start := space[:n], space[n:2*n], space[2*n:]
	stack := make([]group, 0, 8)
	for i, e := range word {
		v := e / 2
		if e%2 == 0 {
			component[v], start[v], stack = v, int32(i), append(stack, group{v, int32(i), 1})
			continue
		}
		top := len(stack) - 1
		for ; stack[top].start > start[v]; top-- {
			component[stack[top].leader] = stack[top-1].leader
			stack[top-1].open += stack[top].open
		}
		if stack[top].open--; stack[top].open == 0 {
			last[stack[top].leader] = e
			top--
		}
		stack = stack[:top+1]
	}
	for _, e := range word { // a leader starts before those that follow it
		component[e/2] = component[component[e/2]]
	}
	return component, last
}

// componentTree cuts the line wherever no span crosses, into pieces that may lie in any order.
func componentTree(l line) *tree {
	t, reach := newTree(l.places), make([]int32, l.places)
	for _, s := range l.spans {
		reach[s.lo] = max(reach[s.lo], s.hi)
	}
	var farthest int32
	for place := range l.places {
		if farthest = max(farthest, reach[place]); farthest == place+1 {
			t.addLeaf(farthest - t.places)
		}
	}
	t.adopt(0, true)
	return t
}

// twinTree frees each run of levels that belong to one side of a chain model.
func twinTree(l line) *tree {
	t, run := newTree(l.places), 0
	for i, v := range l.vertices {
		if t.addLeaf(1); i+1 == len(l.vertices) || l.ranked[l.vertices[i+1]][0] != l.ranked[v][0] {
			t.adopt(run, true)
			run = len(t.orphans)
		}
	}
	t.adopt(0, false)
	return t
}
