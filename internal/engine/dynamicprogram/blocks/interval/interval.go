// Package interval holds the block rules of interval and circular-arc graphs.
//
// The order of ends inside a block does not matter here: an object that sticks
// out can be shortened or lengthened outside at will. A block is just its sides.
package interval

import "github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"

// Line finds interval models.
var Line = blocks.Program{NewRules: func() blocks.Rules { return &rules{} }}

// Ring finds circular-arc models that cover the circle, though with no two arcs alone.
var Ring = blocks.Program{NewRules: func() blocks.Rules { return &rules{ring: true} }, Ring: true}

const leaving = blocks.Leaving

// rules sweeps along the leaving interval from left to right, from one largest
// clique or block to the next.
type rules struct {
	ring bool

	bag   *blocks.Bag
	local []blocks.Block
	out   *blocks.Layouts
	// For the current left side: its edges, and the best edges met at each point.
	amongLeft blocks.EdgeSet
	best      blocks.Records
}

// point is a place under the leaving interval, with what lies behind it.
type point struct {
	left    blocks.Set // the left side of the new block
	started blocks.Set
	active  blocks.Set
	wrapped blocks.Set     // arcs of left that have ended and started again
	todo    blocks.Pending // local blocks yet to place
	// afterBlock says that a block has just kept new intervals from starting earlier.
	afterBlock bool
}

// Forget implements [blocks.Rules].
//
// Each interval is made as long as it can be, up to a block or an interval that
// it must not meet. That keeps no less, and asks less of the future.
func (r *rules) Forget(bag *blocks.Bag, local []blocks.Block, out *blocks.Layouts) {
	r.bag, r.local, r.out = bag, local, out
	for i, b := range local {
		if b.Ending()&leaving != 0 {
			// The interval ends inside b. By symmetry that is its left end.
			if b.Left&leaving != 0 {
				b = b.Mirrored()
			}
			r.place(r.begin(b.Left, b.Left), i, b, 0)
			return
		}
	}
	bag.Cliques(0, bag.Near[0], func(left blocks.Set) {
		r.visit(r.begin(left, left|leaving), 0)
	})
}

func (r *rules) begin(left, active blocks.Set) point {
	r.amongLeft = r.bag.Among(left)
	r.best.Clear()
	return point{left: left, started: active, active: active, todo: blocks.AllPending(r.local)}
}

// key packs a point for one left side.
func (at point) key() [2]uint64 {
	key := [2]uint64{uint64(at.started)<<32 | uint64(at.active)<<16 | uint64(at.wrapped), uint64(at.todo) << 1}
	if at.afterBlock {
		key[1]++
	}
	return key
}

// visit goes on in every way from a point. The edges met lie behind it.
func (r *rules) visit(at point, met blocks.EdgeSet) {
	met = (met | r.bag.Among(at.active)) &^ r.amongLeft
	if !r.best.Improve(r.bag, at.key(), met) || !r.out.Step() {
		return
	}
	if at.todo == 0 {
		r.finish(at, met)
	}
	var awaited, awaitedTwice blocks.Set
	for i, b := range r.local {
		if at.todo>>i&1 != 0 {
			awaited, awaitedTwice = awaited|b.Vertices(), awaitedTwice|awaited&b.Vertices()
		}
	}
	for i, b := range r.local {
		if at.todo>>i&1 == 0 {
			continue
		}
		// Whatever a later block holds must not end by the far side of this one.
		mustStay := (at.active | b.Vertices()) & (awaitedTwice | awaited&^b.Vertices()) &^ r.mayWrap(at)
		if mustStay.Within(b.Right) {
			r.place(at, i, b, met)
		}
		if b.Left != b.Right && mustStay.Within(b.Left) {
			r.place(at, i, b.Mirrored(), met)
		}
	}
	r.startMore(at, at.active&awaited&^r.mayWrap(at)|at.wrapped|leaving, met)
}

// startMore starts each clique of intervals that could not have started earlier.
func (r *rules) startMore(at point, mustStay blocks.Set, met blocks.EdgeSet) {
	candidates := r.startable(at) & r.bag.NearAll(mustStay)
	if !at.afterBlock {
		candidates &^= r.bag.NearAll(at.active)
	}
	at.afterBlock = false
	r.bag.Cliques(0, candidates, func(fresh blocks.Set) {
		if fresh != 0 {
			r.visit(at.moved(at.active&r.bag.NearAll(fresh)|fresh), met)
		}
	})
}

// mayWrap returns the arcs that may end and start again.
func (r *rules) mayWrap(at point) blocks.Set {
	if r.ring {
		return at.left &^ at.wrapped
	}
	return 0
}

func (r *rules) startable(at point) blocks.Set { return ^at.started | r.mayWrap(at)&^at.active }

// moved returns the point where just the given objects are active.
func (at point) moved(active blocks.Set) point {
	at.wrapped |= active &^ at.active & at.started
	at.started |= active
	at.active = active
	return at
}

// place puts local block i, laid down as b, next.
func (r *rules) place(at point, i int, b blocks.Block, met blocks.EdgeSet) {
	if at.active&^b.Left&leaving != 0 {
		return
	}
	for _, side := range [...]blocks.Set{b.Left, b.Right} {
		if !(side &^ at.active).Within(r.startable(at)) || !at.wrapped.Within(side) {
			return
		}
		at, met = at.moved(side), met|r.bag.Among(side)
	}
	at.todo &^= 1 << i
	at.afterBlock = true
	if at.active&leaving != 0 {
		r.visit(at, met)
	} else if at.todo == 0 {
		r.finish(at, met)
	}
}

func (r *rules) finish(at point, met blocks.EdgeSet) {
	right := at.active &^ leaving
	if at.wrapped != 0 && at.left&right != at.wrapped {
		return // an arc that wraps and one that passes would cover the circle
	}
	block := blocks.Block{Left: at.left, Right: right, Dead: at.started &^ (at.left | right | leaving)}
	r.out.Add(blocks.Layout{Block: block, Wraps: at.wrapped != 0}, met&^r.amongLeft&^r.bag.Among(right))
}

// Coexist implements [blocks.Rules]: the blocks must line up so that each
// object runs unbroken through those that hold it.
func (r *rules) Coexist(_ *blocks.Bag, all []blocks.Block) bool {
	return lineUp(all, blocks.AllPending(all), 0)
}

// lineUp places the blocks in todo after one whose right side is active.
// The placed blocks share only active vertices with the others.
func lineUp(all []blocks.Block, todo blocks.Pending, active blocks.Set) bool {
	for i, b := range all {
		if todo>>i&1 == 0 {
			continue
		}
		var awaited blocks.Set
		for j, other := range all {
			if todo>>j&1 != 0 && j != i {
				awaited |= other.Vertices()
			}
		}
		fits := func(b blocks.Block) bool {
			return (active & b.Vertices()).Within(b.Left) && ((active | b.Left) & awaited).Within(b.Right) &&
				lineUp(all, todo&^(1<<i), b.Right)
		}
		if fits(b) || b.Left != b.Right && fits(b.Mirrored()) {
			return true
		}
	}
	return todo == 0
}
