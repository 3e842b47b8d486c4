package localsearch

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// lists holds intervals or arcs by the order of their left ends alone, in
// linked lists. Each vertex reaches as far right as it can: its run is the
// vertices that follow it, up to the first that is not a neighbour. A proper
// interval also stops where its successor's run does. Circular arcs may form
// one ring, which then holds every vertex.
type lists struct {
	*base
	edgeIndex        edgeIndex
	proper, circular bool
	ring             bool

	next, prev []int32
	runs       [][]hop
	cross      []int64 // by vertex: the weight of the hops over the gap after it
	depth      []int32 // by vertex: how many runs hold it
	holders    []uint8 // by edge: which ends have the other in their run; see holderBit
	doubles    int     // edges held by both ends, whose arcs together cover the circle

	links journal[int32] // of next, from which all else follows

	// Scratch.
	saved, ahead []int64
	listed       []bool
	gaps         []int32
	index        []int32
	pieces       [2][]int32
}

// hop is a member of a run, with the edge to it.
type hop struct {
	vertex, edge int32
	weight       int64
}

func holderBit(holder, held int32) uint8 {
	if holder < held {
		return 1
	}
	return 2
}

func newLists(b *base, class model.Class) *lists {
	n := b.n
	c := &lists{
		base: b, edgeIndex: newEdgeIndex(b.g), proper: class == model.ProperInterval, circular: class == model.CircularArc,
		next: make([]int32, n), prev: make([]int32, n), runs: make([][]hop, n),
		cross: make([]int64, n), depth: make([]int32, n), holders: make([]uint8, b.g.NumEdges()), links: newJournal[int32](n),
		saved: make([]int64, n), ahead: make([]int64, n), listed: make([]bool, n), index: make([]int32, n),
	}
	space := make([]hop, 2*b.g.NumEdges())
	for v := range n {
		c.runs[v], space = space[:0], space[b.g.Degree(v):]
	}
	return c
}

// last returns the vertex after whose left end u ends.
func (c *lists) last(u int32) int32 {
	if run := c.runs[u]; len(run) > 0 {
		return run[len(run)-1].vertex
	}
	return u
}

// lossAfter returns what a cut after x costs. There is nothing to cut after none.
func (c *lists) lossAfter(x int32) int64 {
	if x == none {
		return 0
	}
	return c.cross[x]
}

// addCross adds the hops of u from the given one on to the gaps they pass, times sign.
func (c *lists) addCross(u int32, from int, sign int64) {
	run := c.runs[u]
	if from == len(run) {
		return
	}
	var sum int64
	for i := len(run) - 1; i >= 0; i-- {
		c.cross[run[i].vertex] += sum
		if i >= from {
			sum += sign * run[i].weight
		}
	}
	c.cross[u] += sum
	c.work += 10 + 2*len(run) + 5*(len(run)-from)
}

// shorten cuts the run of u to the given length.
func (c *lists) shorten(u int32, length int) {
	c.addCross(u, length, -1)
	for _, h := range c.runs[u][length:] {
		c.depth[h.vertex]--
		if c.holders[h.edge] &^= holderBit(u, h.vertex); c.holders[h.edge] == 0 {
			c.kept -= h.weight
		} else {
			c.doubles--
		}
	}
	c.runs[u] = c.runs[u][:length]
}

// extend makes the run of u as long as it can be.
func (c *lists) extend(u int32) {
	run, limit := c.runs[u], math.MaxInt
	if c.proper && c.next[u] != none {
		limit = len(c.runs[c.next[u]]) + 1
	}
	from := len(run)
	for z := c.next[c.last(u)]; z != none && len(run) < limit; z = c.next[z] {
		e := c.edgeIndex.edge(u, z)
		if e == none {
			break
		}
		run = append(run, hop{z, e, c.units(e)})
		if c.holders[e] == 0 {
			c.kept += c.units(e)
		} else {
			c.doubles++
		}
		c.depth[z]++
		c.holders[e] |= holderBit(u, z)
	}
	c.runs[u] = run
	c.addCross(u, from, 1)
	c.work += 15
}

// cut breaks the list after x, if it goes on.
func (c *lists) cut(x int32) {
	if x == none || c.next[x] == none {
		return
	}
	c.shorten(x, 0)
	neighbors, edges := c.around(x)
	for i, u := range neighbors {
		if c.holders[edges[i]] != 0 {
			length := len(c.runs[u])
			for c.runs[u][length-1].vertex != x {
				length--
			}
			c.shorten(u, length)
		}
	}
	c.links.note(x, c.next[x])
	c.prev[c.next[x]], c.next[x] = none, none
	c.work += 15 + 3*len(neighbors)
}

// join links the end x of a list to the start y of one, unless either is none.
func (c *lists) join(x, y int32) {
	if x == none || y == none {
		return
	}
	c.links.note(x, none)
	c.next[x], c.prev[y] = y, x
	if c.proper {
		for u := x; u != none && c.last(u) == x; u = c.prev[u] {
			c.extend(u)
		}
		return
	}
	neighbors, edges := c.around(x)
	for i, u := range neighbors {
		if c.holders[edges[i]] != 0 {
			c.extend(u)
		}
	}
	c.extend(x)
	c.work += 10 + 3*len(neighbors)
}

// arrange makes one list in the given order out of whole lists.
func (c *lists) arrange(order []int32) {
	for _, v := range order {
		c.links.note(v, c.next[v])
		c.shorten(v, 0)
	}
	after := int32(none)
	for _, v := range slices.Backward(order) {
		if c.next[v], c.prev[v] = after, none; after != none {
			c.prev[after] = v
		}
		c.extend(v)
		after = v
	}
	c.work += 20 * len(order)
}

func (c *lists) load(m model.Model) {
	order := sortedBy(m, 0)
	c.arrange(order)
	if c.ring = c.circular && c.n >= 3; !c.ring {
		return
	}
	c.join(order[c.n-1], order[0])
	// A ring makes splices slower, and gains nothing until few gaps are left empty.
	const smallRing, fewGaps = 128, 4
	if empty := slices.DeleteFunc(order, func(v int32) bool { return c.cross[v] != 0 }); c.n > smallRing && len(empty) > fewGaps {
		c.cut(empty[0])
		c.ring = false
	}
}

// reorient mirrors everything. Moves stretch intervals only to the right, so this gives left ends their turn.
func (c *lists) reorient() {
	m := c.model()
	for v, object := range m {
		m[v] = model.Object{2*c.n - 1 - object[1], 2*c.n - 1 - object[0]}
	}
	c.load(m)
}

func (c *lists) keeps(e int32) bool { return c.holders[e] != 0 }

func (c *lists) settled(v int32) bool { return c.keepsAll(v, c.keeps) }

func (c *lists) commit() { c.links.commit() }

func (c *lists) rollBack() {
	for _, old := range c.links.entries {
		if c.next[old.index] != old.value {
			c.cut(old.index)
		}
	}
	for _, old := range c.links.entries {
		if c.next[old.index] != old.value {
			c.join(old.index, old.value)
		}
	}
}

// order returns all vertices, list after list.
func (c *lists) order() []int32 {
	order := make([]int32, 0, c.n)
	for first := range int32(c.n) {
		if c.prev[first] == none || c.ring {
			for v := first; v != none && len(order) < c.n; v = c.next[v] {
				order = append(order, v)
			}
		}
	}
	return order
}

func (c *lists) model() model.Model {
	order, slot := c.order(), c.index // first how many intervals end after each vertex, then where
	clear(slot)
	for _, v := range order {
		slot[c.last(v)]++
	}
	m, at := make(model.Model, c.n), int32(0)
	for _, v := range order {
		m[v][0] = int(at)
		slot[v], at = at+1, at+1+slot[v]
	}
	for _, v := range order {
		m[v][1] = int(slot[c.last(v)])
		slot[c.last(v)]++
	}
	c.work += 30 * c.n
	return m
}
