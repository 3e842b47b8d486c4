package labelledtree

import "github.com/whittle-solver/whittle/model"

// SplitTree holds the split decomposition of a circle graph, with the one chord
// diagram of each prime node. It follows Gioan, Paul, Tedder and Corneil,
// "Practical and efficient circle graph recognition" (2014).
//
// The markers of a node form a graph, and two leaves are adjacent when the path
// between them uses an edge of that graph in each node. A marker is full when the
// new vertex is adjacent to just those leaves behind it that such a path reaches.
//
// Vertices must come in the order of a lexicographic breadth-first search. In a
// prime graph the non-neighbours of the last one then lie on one side of its chord, so
// its neighbours are consecutive on the other.
type SplitTree struct{ tree }

// Reset makes t a tree for the vertices below n, none of them added yet.
func (t *SplitTree) Reset(n int) { t.reset(n, 2) }

// Add adds vertex x with its neighbours among those added before, and reports
// whether the graph is still a circle graph. If not, the tree must be reset.
func (t *SplitTree) Add(x int32, neighbors []int32) bool {
	switch {
	case len(neighbors) == 0:
	case len(neighbors) > 1:
		return t.addAcross(x, t.findFull(neighbors, t.fills))
	case t.opposite(neighbors[0]) == none:
		t.link(neighbors[0], x)
	default:
		t.addPendant(x, t.opposite(neighbors[0]))
	}
	return true
}

// fills reports whether the full markers of u are the neighbours of its partial one.
func (t *SplitTree) fills(u int32) bool {
	n := &t.nodes[u]
	switch m := n.partial.sole; {
	case n.kind == rigid:
		r, ok := t.findRun(u, m, none)
		return ok && t.facing(r.last).marker() == m
	case n.kind == star && m != n.center:
		return t.isMarked(n.center) && len(t.markedIn(u)) == 2
	}
	return len(t.markedIn(u)) == int(n.all.count)
}

// addAcross adds x at the node that findFull left.
func (t *SplitTree) addAcross(x, u int32) (ok bool) {
	var r run
	switch n := t.nodes[u]; {
	case n.partial.count > 0:
		if r, ok = t.contract(u); ok {
			t.addChord(x, r)
		}
		return ok
	case n.kind == rigid:
		if r, ok = t.findRun(u, none, none); ok {
			t.addToPrime(x, r)
		}
		return ok
	case n.kind == star && t.isMarked(n.center):
		t.addTwin(x, t.group(u, t.fullBesidesCenter(u)))
	case len(t.markedIn(u)) == int(n.all.count):
		t.addTwin(x, n.marked)
	default:
		t.addPendant(x, t.group(u, t.markedIn(u)))
	}
	return true
}

// addToPrime adds x around a run. A chord that would lie along another is its twin, and stays out of the node.
func (t *SplitTree) addToPrime(x int32, r run) {
	switch before, after := t.facing(r.first).marker(), t.facing(r.last).marker(); {
	case before == after:
		t.addPendant(x, t.opposite(before))
	case before == r.last.marker():
		t.addTwin(x, before)
	case after == r.first.marker():
		t.addTwin(x, after)
	default:
		t.addChord(x, r)
	}
}

// addChord adds x as a chord that has just the run on one side.
func (t *SplitTree) addChord(x int32, r run) {
	m := t.newMarker(t.nodeOf(r.first.marker()))
	for end, p := range [2]port{r.first, r.last} {
		t.connect(t.facing(p), portOf(m, int32(end), 1))
		t.connect(p, portOf(m, int32(end), 0))
	}
	t.link(m, x)
}

// addPendant adds x next to the leaves that are reached behind m.
func (t *SplitTree) addPendant(x, m int32) {
	near, far := t.nodeOf(m), t.nodeOf(t.opposite(m))
	switch {
	case t.nodes[near].center == m:
	case t.nodes[far].kind == star && t.nodes[far].center != t.opposite(m):
		near = far
	default:
		near = t.subdivide(m, star)
	}
	t.link(t.newMarker(near), x)
}

// addTwin adds x next to the leaves that are reached on both sides of the edge of m.
func (t *SplitTree) addTwin(x, m int32) {
	u := t.nodeOf(m)
	if t.nodes[u].kind != clique {
		u = t.nodeOf(t.opposite(m))
	}
	if t.nodes[u].kind != clique {
		u = t.subdivide(m, clique)
	}
	t.link(t.newMarker(u), x)
}

// subdivide puts a new node on the edge of m. The centre of a star points away from m.
func (t *SplitTree) subdivide(m int32, k kind) int32 {
	u, other := t.newNode(k), t.opposite(m)
	near, far := t.newMarker(u), t.newMarker(u)
	if k == star {
		t.nodes[u].center = far
	}
	if t.nodes[t.nodeOf(m)].up == m {
		m, near, far, other = other, far, near, m
	}
	t.link(m, near)
	t.link(far, other)
	return u
}

// Chords returns a model once all vertices are added, and uses up the tree.
func (t *SplitTree) Chords() model.Model {
	t.flatten()
	chords, met, next := make(model.Model, t.leaves), make([]uint8, t.leaves), 0
	visit := func(v int32) {
		chords[v][met[v]] = next
		met[v]++
		next++
	}
	for v := range t.leaves {
		switch other := t.opposite(v); {
		case met[v] > 0:
		case other >= t.leaves:
			t.walk(v, visit)
		default: // a component of one or two vertices has no inner node
			for range 2 {
				if visit(v); other != none {
					visit(other)
				}
			}
		}
	}
	return chords
}
