package blocks

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
)

// schedule is the tree of steps for an elimination forest. Each vertex has one
// forget step, after the joins of its children's tables. There are no
// introduce steps: a vertex that no block holds needs no place in a state.
type schedule struct {
	forest *elimination.Forest
	tree   dp.Tree
	steps  []step
}

type step struct {
	vertex int32 // whose bag the step works in; dp.None for the empty bag
	scope  Set   // the part of that bag that it works on
	place  Set   // where its table's vertices lie in its parent's scope
	// transient marks a join whose next step forgets a vertex in a small bag, or with
	// hardly an edge left to decide. That merges many states cheaply, so dominance can wait for it.
	transient bool
}

const smallBag = 4

// subtree is a finished part of the tree, waiting in a bag to be joined.
type subtree struct {
	node  int32
	scope Set
	size  int32 // the vertices forgotten in it
}

// newSchedule forgets the first so many vertices. If any remain, the last step
// joins all that lies below the next one.
func newSchedule(g *graph.Graph, forest *elimination.Forest, count int) *schedule {
	n := len(forest.Order)
	s := &schedule{forest: forest, tree: make(dp.Tree, 0, 2*n), steps: make([]step, 0, 2*n)}
	// The children of each vertex, and the roots as those of n, are linked lists of nodes.
	firstChild, nextSibling := slices.Repeat([]int32{dp.None}, n+1), make([]int32, 2*n)
	sizes := make([]int32, 2*n)
	var waiting []subtree
	gather := func(list int32, bag []int32) subtree {
		waiting = waiting[:0]
		for node := firstChild[list]; node != dp.None; node = nextSibling[node] {
			waiting = append(waiting, subtree{node, ScopeIn(bag, forest.Later(s.steps[node].vertex)), sizes[node]})
		}
		return s.joinAll(waiting, bag)
	}
	for i, v := range forest.Order {
		var space [MaxBag]int32
		bag := s.bag(v, &space)
		below := gather(v, bag)
		if i == count {
			return s
		}
		if below.node != dp.None && s.tree[below.node][1] != dp.None {
			s.steps[below.node].transient = len(bag) <= smallBag || laterDegree(g, bag) <= 1
		}
		node := s.add(v, Set(1<<len(bag)-1), below, subtree{node: dp.None}).node
		sizes[node] = below.size + 1
		parent := forest.Parent(v)
		if parent < 0 {
			parent = int32(n)
		}
		firstChild[parent], nextSibling[node] = node, firstChild[parent]
	}
	gather(int32(n), nil)
	return s
}

// bag returns v and its later neighbours.
func (s *schedule) bag(v int32, space *[MaxBag]int32) []int32 {
	if v == dp.None {
		return nil
	}
	return append(append(space[:0], v), s.forest.Later(v)...)
}

// laterDegree counts the edges from the first vertex of a bag to the others.
func laterDegree(g *graph.Graph, bag []int32) (degree int) {
	for _, u := range bag[1:] {
		if g.HasEdge(int(bag[0]), int(u)) {
			degree++
		}
	}
	return degree
}

// ScopeIn returns the positions in a bag of some of its vertices, given in the same order.
func ScopeIn(bag, vertices []int32) (scope Set) {
	for i, v := range bag {
		if len(vertices) > 0 && vertices[0] == v {
			scope, vertices = scope|Only(i), vertices[1:]
		}
	}
	return scope
}

func (s *schedule) add(vertex int32, scope Set, left, right subtree) subtree {
	for _, child := range [...]subtree{left, right} {
		if child.node != dp.None {
			s.steps[child.node].place = child.scope.Packed(scope)
		}
	}
	s.tree = append(s.tree, [2]int32{left.node, right.node})
	s.steps = append(s.steps, step{vertex: vertex, scope: scope})
	return subtree{int32(len(s.tree) - 1), scope, left.size + right.size}
}

// joinAll joins the subtrees, always the two with the smallest scope together,
// so that the large tables are touched as seldom as may be.
func (s *schedule) joinAll(waiting []subtree, bag []int32) subtree {
	if len(waiting) == 0 {
		return subtree{node: dp.None}
	}
	vertex := int32(dp.None)
	if len(bag) > 0 {
		vertex = bag[0]
	}
	slices.SortStableFunc(waiting, func(a, b subtree) int { return cmp.Compare(a.scope, b.scope) })
	distinct := waiting[:1]
	for _, next := range waiting[1:] {
		if last := &distinct[len(distinct)-1]; last.scope == next.scope {
			*last = s.add(vertex, next.scope, *last, next)
		} else {
			distinct = append(distinct, next)
		}
	}
	// Of equally close pairs the largest goes first: a join with a small table is the cheapest to do last.
	slices.SortStableFunc(distinct, func(a, b subtree) int { return cmp.Compare(b.size, a.size) })
	for len(distinct) > 1 {
		i, j := closestPair(distinct)
		distinct[i] = s.add(vertex, distinct[i].scope|distinct[j].scope, distinct[i], distinct[j])
		distinct = slices.Delete(distinct, j, j+1)
	}
	return distinct[0]
}

// closestPair looks at a bounded number of subtrees, to stay linear at a hub.
func closestPair(waiting []subtree) (bestI, bestJ int) {
	const considered = 16
	best := 1 << 30
	for j := range min(len(waiting), considered) {
		for i := range j {
			a, b := waiting[i].scope, waiting[j].scope
			if size := 2*MaxBag*(a|b).Len() + a.Len() + b.Len(); size < best {
				best, bestI, bestJ = size, i, j
			}
		}
	}
	return bestI, bestJ
}
