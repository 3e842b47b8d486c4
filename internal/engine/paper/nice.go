package paper

import (
	"iter"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/treedec"
)

// maxBag bounds the bags. The vertices of a larger one have billions of orders
// even when no two of them meet.
const maxBag = 12

// slot is a vertex's short name. It is the same in all bags that hold the
// vertex, and differs from that of every other vertex in them.
type slot uint8

// slots is a set of slots, one bit each.
type slots uint16

func (s slots) has(x slot) bool         { return s>>x&1 == 1 }
func (s slots) with(x slot) slots       { return s | 1<<x }
func (s slots) within(other slots) bool { return s&^other == 0 }

// bag holds the vertex in each slot.
type bag [maxBag]int32

const vacant = -1

var emptyBag = bag(slices.Repeat([]int32{vacant}, maxBag))

type kind uint8

const (
	leaf kind = iota
	introduce
	forget
	join
)

// node is a node of a nice decomposition.
type node struct {
	kind kind
	x    slot // what it introduces or forgets
	bag  bag  // with x
}

// edges yields the edges between x and the rest of the bag, by their other end.
func (n *node) edges(g *graph.Graph) iter.Seq2[slot, int] {
	return func(yield func(slot, int) bool) {
		for u, v := range n.bag {
			if v == vacant {
				continue
			}
			if e, ok := g.FindEdge(int(n.bag[n.x]), int(v)); ok && !yield(slot(u), e) {
				return
			}
		}
	}
}

// nice is a nice tree decomposition: its leaves and root have empty bags, and
// any other node introduces a vertex, forgets one, or joins two equal bags.
type nice struct {
	tree     dp.Tree
	nodes    []node
	reserved int64
}

// makeNice refines d without widening it. A path stays a path.
func makeNice(job *engine.Job, d *treedec.Decomposition) (*nice, error) {
	const nodeWork, nodeBytes = 60, 150 // with the slack of growing slices
	t := &nice{}
	if d.Width() >= maxBag {
		return t, dp.ErrTooWide
	}
	if len(d.Bags) == 0 {
		t.add(node{kind: leaf}, dp.None, dp.None)
		return t, nil
	}
	order, parent := elimination.Root(len(d.Bags), d.Edges, endOf(d))
	slotOf := assignSlots(job.Graph.NumVertices(), d, order)
	below := make([]*branch, len(d.Bags)) // the join of each node's children so far
	for _, at := range slices.Backward(order) {
		before, b := len(t.nodes), below[at]
		if below[at] = nil; b == nil {
			b = &branch{t.add(node{kind: leaf}, dp.None, dp.None), emptyBag}
		}
		t.introduce(b, bagOf(d.Bags[at], slotOf))
		if p := parent[at]; p < 0 {
			t.forget(b, nil)
		} else {
			t.forget(b, d.Bags[p])
			below[p] = t.join(below[p], b)
		}
		added := len(t.nodes) - before
		if !job.Reserve(int64(nodeBytes * added)) {
			return t, dp.ErrMemory
		}
		if t.reserved += int64(nodeBytes * added); !job.Spend(nodeWork * (added + 1)) {
			return t, dp.ErrStopped
		}
	}
	return t, nil
}

// endOf returns a node of d with at most one neighbour.
func endOf(d *treedec.Decomposition) int32 {
	degree := make([]int32, len(d.Bags))
	for _, e := range d.Edges {
		degree[e[0]]++
		degree[e[1]]++
	}
	return int32(slices.IndexFunc(degree, func(edges int32) bool { return edges <= 1 }))
}

// assignSlots gives each vertex a slot that is free in its highest bag.
// The order has parents first.
func assignSlots(vertices int, d *treedec.Decomposition, order []int32) []slot {
	slotOf := slices.Repeat([]slot{maxBag}, vertices)
	for _, at := range order {
		var taken slots
		for _, v := range d.Bags[at] {
			taken = taken.with(slotOf[v])
		}
		for _, v := range d.Bags[at] {
			for free := slot(0); slotOf[v] == maxBag; free++ {
				if !taken.has(free) {
					slotOf[v], taken = free, taken.with(free)
				}
			}
		}
	}
	return slotOf
}

func bagOf(vertices []int32, slotOf []slot) bag {
	b := emptyBag
	for _, v := range vertices {
		b[slotOf[v]] = v
	}
	return b
}

// branch is a subtree that has no parent yet.
type branch struct {
	top int32
	bag bag
}

// introduce adds to the branch's bag those of the vertices that it lacks.
func (t *nice) introduce(b *branch, vertices bag) {
	for x, v := range vertices {
		if v != vacant && b.bag[x] == vacant {
			b.bag[x] = v
			b.top = t.add(node{introduce, slot(x), b.bag}, b.top, dp.None)
		}
	}
}

// forget takes from the branch's bag all but the given vertices.
func (t *nice) forget(b *branch, keep []int32) {
	for x, v := range b.bag {
		if v != vacant && !slices.Contains(keep, v) {
			b.top = t.add(node{forget, slot(x), b.bag}, b.top, dp.None)
			b.bag[x] = vacant
		}
	}
}

// join merges two branches, of which a may be nil, in the smallest bag that holds both of theirs.
func (t *nice) join(a, b *branch) *branch {
	if a != nil {
		t.introduce(a, b.bag)
		t.introduce(b, a.bag)
		b.top = t.add(node{kind: join}, a.top, b.top)
	}
	return b
}

func (t *nice) add(n node, left, right int32) int32 {
	t.nodes, t.tree = append(t.nodes, n), append(t.tree, [2]int32{left, right})
	return int32(len(t.nodes) - 1)
}
