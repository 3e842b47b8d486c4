package dense

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// schedule is the tree of steps for an elimination forest. A child whose scope lies
// in another's is joined to it. The others, three at most, meet in the forget step.
type schedule struct {
	forest *elimination.Forest
	tree   dp.Tree
	steps  []step
	shapes []shape
}

type step struct {
	vertex int32 // whose bag the step works in; dp.None for the empty bag
	bag    set   // the part of it that it works on
	shape  uint8
}

// bundle is the shape of a step that only carries two tables up to a step with three children.
const bundle = 255

// subtree is a finished part of the tree, waiting in a bag.
type subtree struct {
	node  int32
	scope set
	size  int32 // the vertices forgotten in it
}

func newSchedule(forest *elimination.Forest) *schedule {
	n := len(forest.Order)
	s := &schedule{forest: forest, tree: make(dp.Tree, 0, 2*n), steps: make([]step, 0, 2*n)}
	// The children of each vertex, and the roots as those of n, are linked lists of vertices.
	firstChild, nextSibling, tops := slices.Repeat([]int32{dp.None}, n+1), make([]int32, n), make([]subtree, n)
	var waiting []subtree
	gather := func(list int32) []subtree {
		waiting = waiting[:0]
		for child := firstChild[list]; child != dp.None; child = nextSibling[child] {
			waiting = append(waiting, tops[child])
		}
		return waiting
	}
	for _, v := range forest.Order {
		var space [maxBag]int32
		tops[v] = s.add(v, 1<<(1+len(forest.Later(v)))-1, true, s.joinNested(v, gather(v))...)
		parent := forest.Parent(v)
		if tops[v].scope = blocks.ScopeIn(s.bag(parent, &space), forest.Later(v)); parent == dp.None {
			parent = int32(n)
		}
		firstChild[parent], nextSibling[v] = v, firstChild[parent]
	}
	s.joinNested(dp.None, gather(int32(n)))
	return s
}

// bag returns v and its later neighbours.
func (s *schedule) bag(v int32, space *[maxBag]int32) []int32 {
	if v == dp.None {
		return nil
	}
	return append(append(space[:0], v), s.forest.Later(v)...)
}

// joinNested joins subtrees until no scope lies in another. The small ones go first, as their joins repeat.
func (s *schedule) joinNested(v int32, waiting []subtree) []subtree {
	slices.SortStableFunc(waiting, func(a, b subtree) int { return cmp.Or(cmp.Compare(b.scope, a.scope), cmp.Compare(a.size, b.size)) })
	widest := waiting[:0]
	for _, next := range waiting {
		if i := slices.IndexFunc(widest, func(host subtree) bool { return next.scope.Within(host.scope) }); i >= 0 {
			widest[i] = s.add(v, widest[i].scope, false, widest[i], next)
		} else {
			widest = append(widest, next)
		}
	}
	return widest
}

func (s *schedule) add(v int32, bag set, forgets bool, children ...subtree) subtree {
	kind := shape{size: uint8(bag.Len()), children: uint8(len(children)), forgets: forgets}
	nodes, size := [maxChildren]int32{dp.None, dp.None, dp.None}, int32(1)
	for i, child := range children {
		kind.scopes[i], nodes[i], size = child.scope.Packed(bag), child.node, size+child.size
	}
	if len(children) == maxChildren {
		s.tree, s.steps = append(s.tree, [2]int32(nodes[1:])), append(s.steps, step{vertex: dp.None, shape: bundle})
		nodes[1] = int32(len(s.tree) - 1)
	}
	number := slices.Index(s.shapes, kind)
	if number < 0 {
		number, s.shapes = len(s.shapes), append(s.shapes, kind)
	}
	s.tree, s.steps = append(s.tree, [2]int32(nodes[:2])), append(s.steps, step{v, bag, uint8(number)})
	return subtree{int32(len(s.tree) - 1), bag, size}
}

// children returns the nodes whose tables a step reads.
func (s *schedule) children(node int32) []int32 {
	below := s.tree[node]
	if count := s.shapes[s.steps[node].shape].children; count < maxChildren {
		return below[:count]
	}
	return []int32{below[0], s.tree[below[1]][0], s.tree[below[1]][1]}
}
