// Package reshape makes an elimination order cheaper for the dynamic program.
//
// Greedy orders aim at small width, but the work is decided by a few joins of
// large tables. So the order is turned into a binary tree over the edges, in
// which each node stands for a table and has an estimated cost. Simulated
// annealing rotates that tree, and the order is read off again: a vertex goes
// where the last of its edges comes in.
package reshape

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
)

const none = -1

// Tree is an elimination order open to annealing.
type Tree struct {
	model
	// periphery holds the vertices of narrow subtrees, which cost next to nothing.
	// They go first, and each such subtree is a leaf.
	periphery []int32
	nodes     []node
	root      int32
}

type node struct {
	left, right int32
	boundary    boundary
	cost        float64
}

const (
	peripheryWidth = 2
	// maxCore is the most edge ends outside the periphery that a tree is built for.
	maxCore = 20_000
)

// New returns the tree of a complete forest of a connected graph, or nil if the
// graph is too large.
func New(g *graph.Graph, f *elimination.Forest, growth Growth) *Tree {
	t := &Tree{root: none}
	// top[v] is the root of v's subtree of the periphery, or none in the core.
	top := slices.Clone(f.Order)
	slices.Sort(top)
	core := 0
	for _, v := range f.Order {
		if top[v] == none || len(f.Later(v)) > peripheryWidth {
			top[v] = none
			if core += g.Degree(int(v)); f.Parent(v) != none {
				top[f.Parent(v)] = none
			}
		}
	}
	if core > maxCore {
		return nil
	}
	for _, v := range slices.Backward(f.Order) {
		if parent := f.Parent(v); top[v] != none && parent != none && top[parent] != none {
			top[v] = top[parent]
		}
	}
	t.model = newModel(g, growth, func(int) bool { return true })
	t.build(g, f, top)
	return t
}

func (t *Tree) build(g *graph.Graph, f *elimination.Forest, top []int32) {
	subtree := slices.Repeat([]int32{none}, len(top)) // what hangs below each vertex so far
	for _, v := range f.Order {
		if top[v] != none {
			t.periphery = append(t.periphery, v)
		}
		for _, u := range g.Neighbors(int(v)) {
			if top[u] != none || f.Position[u] < f.Position[v] {
				continue
			}
			if top[v] == none {
				edge := t.leaf()
				t.nodes[edge].boundary = t.edge(v, u)
				subtree[v] = t.unite(subtree[v], edge)
				continue
			}
			if subtree[top[v]] == none {
				subtree[top[v]] = t.leaf()
			}
			boundary := &t.nodes[subtree[top[v]]].boundary
			boundary.add(u, t.loadOf(v, u))
			boundary.states = t.statesOf(boundary)
		}
		if parent := f.Parent(v); parent == none {
			t.root = t.unite(t.root, subtree[v])
		} else if top[parent] == none {
			subtree[parent] = t.unite(subtree[parent], subtree[v])
		}
	}
}

func (t *Tree) leaf() int32 {
	t.nodes = append(t.nodes, node{left: none, right: none})
	return int32(len(t.nodes) - 1)
}

func (t *Tree) unite(left, right int32) int32 {
	if left == none || right == none {
		return max(left, right)
	}
	n := node{left: left, right: right}
	n.cost = t.join(&n.boundary, &t.nodes[left].boundary, &t.nodes[right].boundary)
	t.nodes = append(t.nodes, n)
	return int32(len(t.nodes) - 1)
}

// Work estimates the dynamic program's work along the tree, in about nanoseconds.
func (t *Tree) Work() float64 {
	const perVertex = 500
	total := perVertex * float64(len(t.periphery))
	for i := range t.nodes {
		total += t.nodes[i].cost
	}
	return total
}

const rotationWork = 250

// SweepWork returns the work of one sweep of [Tree.Anneal].
func (t *Tree) SweepWork() int { return rotationWork * (len(t.nodes)/4 + 1) }

// Anneal tries a rotation at every node so many times, while cooling down. It
// reports whether spend let it finish.
func (t *Tree) Anneal(r *rand.Rand, sweeps int, spend func(work int) bool) bool {
	const firstHeat, lastHeat = 0.5, 0.02
	for sweep := range sweeps {
		heat := firstHeat * math.Pow(lastHeat/firstHeat, float64(sweep)/float64(sweeps))
		negligible := t.Work() / float64(len(t.nodes)) / 4
		for i := range t.nodes {
			// Most nodes cost next to nothing, and need only a look now and then.
			if t.nodes[i].left == none || t.nodes[i].cost < negligible && (sweep+i)%4 != 0 {
				continue
			}
			if t.rotate(r, &t.nodes[i], heat); !spend(rotationWork) {
				return false
			}
		}
	}
	return true
}

// rotate tries to swap a child of top with a child of its other child.
func (t *Tree) rotate(r *rand.Rand, top *node, heat float64) {
	choice := r.Uint32()
	if choice&1 != 0 || t.nodes[top.left].left == none {
		top.left, top.right = top.right, top.left
	}
	middle := &t.nodes[top.left]
	if middle.left == none {
		return
	}
	if choice&2 != 0 {
		middle.left, middle.right = middle.right, middle.left
	}
	var middleBoundary, topBoundary boundary
	middleCost := t.join(&middleBoundary, &t.nodes[middle.left].boundary, &t.nodes[top.right].boundary)
	// The ratio, not the difference, lets the cheap parts of the tree move as
	// freely as the dear ones.
	allowed := (middle.cost + top.cost) * (1 + heat*r.ExpFloat64())
	if middleCost > allowed {
		return
	}
	if topCost := t.join(&topBoundary, &middleBoundary, &t.nodes[middle.right].boundary); middleCost+topCost <= allowed {
		middle.boundary, middle.cost, top.cost = middleBoundary, middleCost, topCost
		middle.right, top.right = top.right, middle.right
	}
}

// Order returns the elimination order that the tree stands for.
func (t *Tree) Order() []int32 {
	var downwards []int32
	if t.root != none {
		downwards = append(downwards, t.root)
	}
	order := slices.Clone(t.periphery)
	for i := 0; i < len(downwards); i++ {
		if n := &t.nodes[downwards[i]]; n.left != none {
			downwards = append(downwards, n.left, n.right)
		}
	}
	for _, i := range slices.Backward(downwards) {
		n := &t.nodes[i]
		if n.left == none {
			continue
		}
		left, right := t.nodes[n.left].boundary.members(), t.nodes[n.right].boundary.members()
		for j, v := range slices.Concat(left, right) {
			if !slices.Contains(n.boundary.members(), v) && (j < len(left) || !slices.Contains(left, v)) {
				order = append(order, v)
			}
		}
	}
	return order
}
