package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// forest holds a trivially perfect graph as a rooted forest in which each
// vertex is adjacent to all its ancestors.
type forest struct {
	*base
	edgeIndex edgeIndex
	parent    []int32 // none for a root
	held      []bool  // by edge: one end is an ancestor of the other
	degree    []int64 // by vertex: the weight of its held edges

	parents journal[int32]
	holds   journal[bool]

	// Scratch.
	notes   []note
	touched []int32
	changes []change
}

// note is what a move knows about a neighbour of the moving vertex, or an ancestor of one.
type note struct {
	touched bool
	clean   bool  // it and all its ancestors are neighbours, so it could be the parent
	adopt   bool  // the neighbours in its subtree would follow, if its parent were chosen
	own     int64 // the gain if it followed, leaving its other relatives behind
	subtree int64 // the sum of own over the neighbours in its subtree
	gain    int64 // if it were the parent
}

type change struct{ vertex, parent int32 }

func newForest(b *base) *forest {
	return &forest{
		base: b, edgeIndex: newEdgeIndex(b.g), parent: make([]int32, b.n), held: make([]bool, b.g.NumEdges()),
		degree: make([]int64, b.n), notes: make([]note, b.n),
		parents: newJournal[int32](b.n), holds: newJournal[bool](b.g.NumEdges()),
	}
}

func (f *forest) load(m model.Model) {
	_, f.parent = parentsOf(m)
	for e := range f.held {
		u, v := f.g.Edge(e)
		f.hold(int32(u), int32(v), int32(e), model.TriviallyPerfect.Meet(m[u], m[v]))
	}
	f.work += 20 * (f.n + len(f.held))
}

func (f *forest) model() model.Model { return nestedModel(f.parent) }

// reorient has nothing to do: a forest has no order to vary.
func (f *forest) reorient() {}

func (f *forest) keeps(e int32) bool { return f.held[e] }

func (f *forest) settled(v int32) bool { return f.keepsAll(v, f.keeps) }

func (f *forest) commit() {
	f.parents.commit()
	f.holds.commit()
}

func (f *forest) rollBack() {
	for _, old := range f.parents.entries {
		f.parent[old.index] = old.value
	}
	for _, old := range f.holds.entries {
		u, v := f.g.Edge(int(old.index))
		f.hold(int32(u), int32(v), old.index, old.value)
	}
}

func (f *forest) setParent(v, parent int32) {
	f.parents.note(v, f.parent[v])
	f.parent[v] = parent
}

func (f *forest) hold(u, v, e int32, held bool) {
	if f.held[e] == held {
		return
	}
	f.holds.note(e, !held)
	w := f.units(e)
	if f.held[e] = held; !held {
		w = -w
	}
	f.degree[u] += w
	f.degree[v] += w
	f.kept += w
}

// move takes v out and gives it a new parent. From each subtree below that
// parent, v may adopt all its neighbours. That splits the subtree in two, and
// both halves are forests again because the class is hereditary.
func (f *forest) move(v int32) {
	neighbors, edges := f.around(v)
	for i, u := range neighbors {
		if f.hold(u, v, edges[i], false); f.parent[u] == v {
			f.setParent(u, f.parent[v])
		}
	}
	f.focus(v)
	f.survey(neighbors)
	f.setParent(v, f.choose())
	f.attach(v)
	f.unfocus(v)
	for _, u := range f.touched {
		f.notes[u] = note{}
	}
	f.touched = f.touched[:0]
	f.work += 40 + 60*len(neighbors)
}

// survey fills in the notes, but for the gains from adoption.
func (f *forest) survey(neighbors []int32) {
	for _, u := range neighbors {
		n := &f.notes[u]
		n.clean, n.gain = true, f.toFocus[u]
		n.own += f.toFocus[u] - f.degree[u]
		for a := f.parent[u]; a != none; a = f.parent[a] {
			if f.work += 12; !f.nearFocus(a) {
				n.clean = false
				continue
			}
			w := f.units(f.edgeIndex.edge(u, a))
			n.gain += f.toFocus[a]
			n.own += w
			f.notes[a].own += w
		}
	}
	for _, u := range neighbors {
		own := f.notes[u].own
		for a := u; a != none; a = f.parent[a] {
			n := &f.notes[a]
			if n.subtree += own; !n.touched {
				n.touched, f.touched = true, append(f.touched, a)
			}
		}
	}
}

// choose decides on the adoptions for each possible parent, and returns the best parent.
func (f *forest) choose() int32 {
	var asRoot int64
	for _, u := range f.touched {
		gain := &asRoot
		if p := f.parent[u]; p != none {
			gain = &f.notes[p].gain
		}
		if n := &f.notes[u]; f.accepts(n.subtree) {
			n.adopt = true
			*gain += n.subtree
		}
	}
	best, bestScore := int32(none), f.noisy(asRoot)
	for _, u := range f.touched {
		if n := &f.notes[u]; n.clean {
			if score := f.noisy(n.gain); score > bestScore {
				best, bestScore = u, score
			}
		}
	}
	return best
}

// attach connects v to its ancestors, and carries out its adoptions.
func (f *forest) attach(v int32) {
	top := f.parent[v]
	for a := top; a != none; a = f.parent[a] {
		f.hold(v, a, f.edgeIndex.edge(v, a), true)
	}
	f.changes = f.changes[:0]
	neighbors, edges := f.around(v)
	for i, u := range neighbors {
		branch := u
		for branch != none && f.parent[branch] != top {
			branch = f.parent[branch]
		}
		if branch != none && f.notes[branch].adopt {
			f.part(u, v)
			f.hold(v, u, edges[i], true)
		}
	}
	for _, c := range f.changes {
		f.setParent(c.vertex, c.parent)
	}
}

// part plans for u to follow v, and leave those relatives that are not neighbours of v.
func (f *forest) part(u, v int32) {
	top := f.parent[v]
	nearest := func(near bool, otherwise int32) int32 {
		for a := f.parent[u]; a != top; a = f.parent[a] {
			if f.nearFocus(a) == near {
				return a
			}
		}
		return otherwise
	}
	f.changes = append(f.changes, change{u, nearest(true, v)})
	neighbors, edges := f.around(u)
	for i, x := range neighbors {
		if f.held[edges[i]] && !f.nearFocus(x) {
			if f.hold(u, x, edges[i], false); f.parent[x] == u {
				f.changes = append(f.changes, change{x, nearest(false, top)})
			}
		}
	}
	f.work += 20 + 3*len(neighbors)
}

// nestedModel draws each vertex of a forest inside its parent.
func nestedModel(parent []int32) model.Model {
	n := len(parent)
	child, sibling := slices.Repeat([]int32{none}, n), make([]int32, n)
	for v, p := range parent {
		if p != none {
			sibling[v], child[p] = child[p], int32(v)
		}
	}
	m, at := make(model.Model, n), 0
	for root, p := range parent {
		if p != none {
			continue
		}
		m[root][0] = at
		for v := int32(root); v != none; {
			if at++; child[v] != none {
				v, child[v] = child[v], sibling[child[v]]
				m[v][0] = at
			} else {
				m[v][1], v = at, parent[v]
			}
		}
		at++
	}
	return m
}
