// Package proper holds the block rules of proper interval graphs.
//
// Intervals end in the order in which they start, so none passes a forgotten
// one: every block is a half, and the order of the ends inside it matters.
package proper

import "github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"

// Program finds proper interval models.
var Program = blocks.Program{NewRules: func() blocks.Rules { return &rules{} }}

// rules sweeps along the leaving interval from left to right.
type rules struct {
	bag *blocks.Bag
	out *blocks.Layouts
	// last holds the intervals that end inside the half on the right, if there is one.
	last blocks.Queue
}

// point is a place under the leaving interval, with what lies behind it.
type point struct {
	left    blocks.Queue // the left side of the new block, in order
	active  blocks.Queue
	started blocks.Set
	met     blocks.EdgeSet
}

// ending returns the intervals of a half on the right, in order.
func ending(half blocks.Block) blocks.Queue { return half.Depth.Queue(half.Left) }

// Forget implements [blocks.Rules].
func (r *rules) Forget(bag *blocks.Bag, local []blocks.Block, out *blocks.Layouts) {
	r.bag, r.out, r.last = bag, out, blocks.Queue{}
	if len(local) == 0 {
		r.chooseLeft(blocks.Queue{})
		return
	}
	if len(local) == 2 {
		r.last = ending(local[1])
	}
	active := ending(local[0]).Reversed()
	r.visit(point{active: active, started: active.Members, met: bag.Among(active.Members)})
}

// chooseLeft tries every order of every clique that starts before the leaving interval.
func (r *rules) chooseLeft(left blocks.Queue) {
	if !r.out.Step() {
		return
	}
	active := left.Push(0)
	r.visit(point{left: left, active: active, started: active.Members, met: r.bag.Among(active.Members)})
	for u := range r.bag.NearAll(active.Members).All() {
		r.chooseLeft(left.Push(u))
	}
}

// visit stops here or starts one more interval. Others end only when they must,
// which keeps no less.
func (r *rules) visit(at point) {
	if !r.out.Step() {
		return
	}
	r.finish(at)
	for u := range (r.bag.Near[0] &^ at.started).All() {
		next := at
		for next.active.Members&blocks.Leaving != 0 && !next.active.Members.Within(r.bag.Near[u]) {
			next.active, _ = next.active.Remove(next.active.At(0))
		}
		if next.active.Members&blocks.Leaving != 0 {
			next.met |= r.bag.Between(u, next.active.Members)
			next.active, next.started = next.active.Push(u), next.started|blocks.Only(u)
			r.visit(next)
		}
	}
}

func (r *rules) finish(at point) {
	right := at.active
	if r.last.Len() > 0 {
		for right.Len() > r.last.Len() {
			right, _ = right.Remove(right.At(0))
		}
		if right != r.last {
			return
		}
		right = blocks.Queue{}
	}
	for right.Members&blocks.Leaving != 0 {
		right, _ = right.Remove(right.At(0))
	}
	block := blocks.Block{
		Left: at.left.Members, Right: right.Members,
		Dead:  at.started &^ (at.left.Members | right.Members | blocks.Leaving),
		Depth: at.left.Depths() | right.Reversed().Depths(),
	}
	r.out.Add(blocks.Layout{Block: block}, at.met&^r.bag.Among(block.Left)&^r.bag.Among(block.Right))
}

// Coexist implements [blocks.Rules]: the intervals that two halves share are
// the last to start in one, and in the same order the first to end in the other.
func (r *rules) Coexist(_ *blocks.Bag, halves []blocks.Block) bool {
	shared := halves[0].Left & halves[1].Left
	for u := range shared.All() {
		if halves[0].Depth.Of(u)+halves[1].Depth.Of(u) != shared.Len()-1 {
			return false
		}
	}
	return true
}
