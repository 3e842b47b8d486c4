// Package labelledtree holds two trees that each stand for all the ways to lay
// out a structure on a circle, and that take it in one piece at a time: the
// [PCTree] of a table and the [SplitTree] of a circle graph.
//
// They work alike. Each end of a tree edge is a marker in its node. A node is
// rigid, with its markers on a ring that can only be mirrored, or leaves their
// order free. To take in a set of leaves:
//
//  1. Mark the markers on the paths between these leaves (mark.go).
//  2. From the leaves inwards, find the markers that are full: the set takes all
//     that it could behind them. The other marked ones are partial.
//  3. What is left is one node, or must be a path. Split the full and the unmarked
//     markers off each free node on it, and join the path into one rigid node in
//     which the full markers are consecutive (ring.go).
//
// All updates together take almost linear time, and nothing recurses.
package labelledtree

import "slices"

// none stands for a missing marker or node.
const none = -1

// kind says in which orders the markers of a node may lie.
type kind uint8

const (
	leaf   kind = iota
	rigid       // a C-node, or a prime node
	clique      // a P-node, or a node whose markers are all adjacent
	star        // a node whose centre is adjacent to all other markers
)

type node struct {
	kind   kind
	leader int32 // the node into which this one was joined, or itself
	up     int32 // the marker towards the root
	center int32 // of a star
	all    tally

	// These hold only during the update whose number is visit.
	visit   int32
	marked  int32 // the first of a list
	partial tally
}

// tally counts a set of markers, and names the last one that is left in it.
type tally struct{ count, sole int32 }

func (t *tally) add(m int32)    { t.count, t.sole = t.count+1, t.sole^m }
func (t *tally) remove(m int32) { t.count, t.sole = t.count-1, t.sole^m }

type marker struct {
	node, opposite int32
	facing         [4]port // see ring.go

	// These hold only during the update whose number is visit.
	visit int32
	next  int32 // in the list of its node
	full  bool
	seen  int32 // space for findRun
}

// tree is what the two trees share. Its first nodes are the leaves, and leaf v has marker v.
type tree struct {
	nodes   []node
	markers []marker
	leaves  int32
	// ends is how often a marker lies on its ring: once, or twice as a chord.
	ends int32

	visit       int32 // the number of the update
	queue, list []int32
	ports       []port
}

// reset leaves so many isolated leaves, and keeps the memory.
func (t *tree) reset(leaves int, ends int32) {
	t.leaves, t.ends = int32(leaves), ends
	t.nodes, t.markers = slices.Grow(t.nodes[:0], 2*leaves+2), slices.Grow(t.markers[:0], 4*leaves)
	t.queue, t.list = slices.Grow(t.queue[:0], leaves), slices.Grow(t.list[:0], leaves)
	for range leaves {
		t.newMarker(t.newNode(leaf))
	}
}

func (t *tree) newNode(k kind) int32 {
	u := int32(len(t.nodes))
	t.nodes = append(t.nodes, node{kind: k, leader: u, up: none, center: none})
	return u
}

func (t *tree) newMarker(u int32) int32 {
	m := int32(len(t.markers))
	t.markers = append(t.markers, marker{node: u, opposite: none})
	t.nodes[u].all.add(m)
	return m
}

func (t *tree) opposite(m int32) int32 { return t.markers[m].opposite }

// nodeOf returns the node of a marker, by union-find with path halving.
func (t *tree) nodeOf(m int32) int32 {
	u := t.markers[m].node
	for t.nodes[u].leader != u {
		t.nodes[u].leader = t.nodes[t.nodes[u].leader].leader
		u = t.nodes[u].leader
	}
	return u
}

// link makes a tree edge from a marker to one in a child node.
func (t *tree) link(parent, child int32) {
	t.markers[parent].opposite, t.markers[child].opposite = child, parent
	t.nodes[t.nodeOf(child)].up = child
}

// split moves some markers of a free node to a new one, which it joins by a new
// edge. It returns the marker that stands for them, and its opposite.
func (t *tree) split(u int32, moved []int32) (outer, inner int32) {
	w := t.newNode(t.nodes[u].kind)
	outer, inner = t.newMarker(u), t.newMarker(w)
	old, fresh := &t.nodes[u], &t.nodes[w]
	if old.kind == star {
		fresh.center = inner
	}
	for _, m := range moved {
		t.markers[m].node = w
		old.all.remove(m)
		fresh.all.add(m)
		if m == old.center {
			old.center, fresh.center = outer, m
		}
		if m == old.up {
			fresh.up = m
		}
	}
	if fresh.up == none {
		t.link(outer, inner)
	} else {
		t.link(inner, outer)
	}
	return outer, inner
}

// group returns a marker behind which lies just what lies behind some markers,
// but not all, of a free node.
func (t *tree) group(u int32, markers []int32) int32 {
	if len(markers) == 1 {
		return markers[0]
	}
	if rest := t.nodes[u].all; int(rest.count) == len(markers)+1 {
		for _, m := range markers {
			rest.remove(m)
		}
		return t.opposite(rest.sole)
	}
	outer, _ := t.split(u, markers)
	return outer
}

// unite makes one node of the two at the edge of marker m.
func (t *tree) unite(m int32) {
	if t.nodes[t.nodeOf(m)].up == m {
		m = t.opposite(m)
	}
	u, w := t.nodeOf(m), t.nodeOf(t.opposite(m))
	up, count := t.nodes[u].up, t.nodes[u].all.count+t.nodes[w].all.count-2
	if t.nodes[u].all.count < t.nodes[w].all.count {
		u, w = w, u
	}
	t.nodes[w].leader, t.nodes[u].up, t.nodes[u].all.count = u, up, count
	t.markers[t.opposite(m)].opposite, t.markers[m].opposite = none, none
}
