// Package permutation holds the block rules of permutation graphs.
//
// Read from left to right, a segment starts on the upper line (0) or the lower
// (1) and ends on the other. Two segments that are both under way cross if they
// started on different lines, or if the later to start is the first to end.
package permutation

import "github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"

// Program finds permutation models.
var Program = blocks.Program{NewRules: func() blocks.Rules { return &rules{} }}

const leaving = blocks.Leaving

// rules sweeps along the leaving segment, which starts on the upper line.
type rules struct {
	bag      *blocks.Bag
	local    []blocks.Block
	out      *blocks.Layouts
	visitors blocks.Set // the leaving vertex's neighbours that no local block holds
	best     map[leg]blocks.EdgeSet
}

// point is a place along the leaving segment, with what lies behind it.
type point struct {
	// left is the left side of the new block. Its segments started before all
	// others, in an order that the future decides.
	left, lower blocks.Set
	started     blocks.Set
	ended       [2]blocks.Queue // segments of left, by the line they started on
	fresh       [2]blocks.Queue // other segments under way, likewise
	todo        blocks.Pending  // local blocks yet to place
}

// leg is a point on the way to a block, or to the end if that is the zero Block.
type leg struct {
	point
	next blocks.Block
	// lines says which of the two lines lie inside the new block here.
	lines [2]bool
}

// underWay returns the unfinished segments that started on a line.
func (at *point) underWay(line int) blocks.Set {
	side := blocks.Block{Lower: at.lower}
	return side.Line(at.left, line)&^at.ended[line].Members | at.fresh[line].Members
}

// Forget implements [blocks.Rules].
func (r *rules) Forget(bag *blocks.Bag, local []blocks.Block, out *blocks.Layouts) {
	r.bag, r.local, r.out, r.best = bag, local, out, blocks.Emptied(r.best)
	r.visitors = bag.Near[0]
	for _, b := range local {
		r.visitors &^= b.Vertices()
	}
	if len(local) == 0 {
		r.alone()
		return
	}
	all := blocks.AllPending(local)
	for i, b := range local {
		if b.Ending()&leaving != 0 {
			// The segment ends inside b. By symmetry that is its start.
			if b.Left&leaving != 0 {
				b = b.Mirrored()
			}
			b = upright(b)
			r.place(point{left: b.Left, lower: b.Lower & b.Left, started: b.Left, todo: all &^ (1 << i)}, b, 0)
			return
		}
	}
	for i, b := range local {
		r.startBefore(upright(b), all&^(1<<i))
		if b.Left != b.Right {
			r.startBefore(upright(b.Mirrored()), all&^(1<<i))
		}
	}
}

// upright turns b so that the leaving segment starts on the upper line.
func upright(b blocks.Block) blocks.Block {
	if b.Lower&leaving != 0 {
		return b.Flipped()
	}
	return b
}

// alone lays out a segment with no blocks: others cross it in either direction.
func (r *rules) alone() {
	for upper := range r.visitors.Subsets() {
		for lower := range (r.visitors & r.bag.NearAll(upper)).Subsets() {
			if !r.out.Step() {
				return
			}
			block := blocks.Block{Left: upper | lower, Right: upper | lower, Lower: lower}
			r.out.Add(blocks.Layout{Block: block}, r.bag.Between(0, upper|lower))
		}
	}
}

// startBefore starts the leaving segment left of its first block. Up to that
// block, only the upper line lies inside the new one.
func (r *rules) startBefore(first blocks.Block, todo blocks.Pending) {
	for upper := range (first.Line(first.Left, 0) &^ leaving).Subsets() {
		for visitors := range (r.visitors & r.bag.NearAll(upper)).Subsets() {
			lower := first.Line(first.Left, 1) | visitors
			at := point{left: upper | lower, lower: lower, started: upper | lower, todo: todo}
			if !r.start(&at, 0, 0) || !r.out.Step() {
				return
			}
			r.walk(leg{at, first, [2]bool{true, false}}, 0)
		}
	}
}

// start begins segment u on a line, unless it would cross a stranger.
func (r *rules) start(at *point, u, line int) bool {
	if at.started.Has(u) || !at.underWay(1-line).Within(r.bag.Near[u]) {
		return false
	}
	at.started |= blocks.Only(u)
	at.fresh[line] = at.fresh[line].Push(u)
	return true
}

// end finishes segment u, which started on a line, unless it would cross a
// stranger. Crossings within left are not settled here.
func (r *rules) end(at *point, u, line int, met *blocks.EdgeSet) bool {
	crossed := at.underWay(1 - line)
	if at.left.Has(u) {
		at.ended[line] = at.ended[line].Push(u)
		crossed &^= at.left
	} else {
		var earlier blocks.Set
		at.fresh[line], earlier = at.fresh[line].Remove(u)
		crossed |= earlier | at.underWay(line)&at.left
	}
	*met |= r.bag.Between(u, crossed)
	return crossed.Within(r.bag.Near[u])
}

// walk starts and ends segments in every order on the way to the next block.
func (r *rules) walk(at leg, met blocks.EdgeSet) {
	if best, seen := r.best[at]; seen && !r.bag.Outweighs(met, best) || !r.out.Step() {
		return
	}
	r.best[at] = met
	next, atEnd := at.next, at.next == blocks.Block{}
	if atEnd {
		r.endLeaving(at.point, met)
	} else if at.underWay(0) == next.Line(next.Left, 0) && at.underWay(1) == next.Line(next.Left, 1) {
		r.place(at.point, next, met)
	}
	visitors := r.visitors
	if !at.lines[1] {
		visitors = 0 // they could not end before the first block
	}
	for line := range 2 {
		if at.lines[line] {
			for u := range ((visitors | next.Line(next.Left, line)) &^ at.started).All() {
				if step := at; r.start(&step.point, u, line) {
					r.walk(step, met)
				}
			}
		}
		if at.lines[1-line] {
			for u := range (at.underWay(line) &^ next.Line(next.Left, line) &^ leaving).All() {
				if step, met := at, met; r.end(&step.point, u, line, &met) {
					r.walk(step, met)
				}
			}
		}
	}
}

// place crosses block b, whose left side is under way, and heads for each next block.
func (r *rules) place(at point, b blocks.Block, met blocks.EdgeSet) {
	for line := range 2 {
		ending := b.Depth.Queue(b.Line(b.Left&^b.Right, line))
		for i := range ending.Len() {
			if !r.end(&at, ending.At(i), line, &met) {
				return
			}
		}
	}
	for line := range 2 {
		starting := b.Depth.Queue(b.Line(b.Right&^b.Left, line))
		for i := starting.Len() - 1; i >= 0; i-- {
			if !r.start(&at, starting.At(i), line) {
				return
			}
		}
	}
	if b.Right&leaving == 0 {
		if at.todo == 0 {
			r.finish(at, met)
		}
		return
	}
	if at.todo == 0 {
		r.walk(leg{point: at, lines: [2]bool{false, true}}, met)
	}
	r.headOn(at, met)
}

func (r *rules) headOn(at point, met blocks.EdgeSet) {
	finished := at.started &^ at.underWay(0) &^ at.underWay(1)
	for i, b := range r.local {
		if at.todo>>i&1 != 0 && b.Vertices()&finished != 0 {
			return
		}
	}
	for i, b := range r.local {
		if at.todo>>i&1 == 0 {
			continue
		}
		next := leg{at, upright(b), [2]bool{true, true}}
		next.todo &^= 1 << i
		for _, next.next = range [...]blocks.Block{next.next, next.next.Mirrored()} {
			if b := next.next; b.Left&leaving != 0 && (b.Right&leaving != 0 || next.todo == 0) &&
				b.Right&^b.Left&at.started == 0 &&
				b.Line(b.Left, 0)&at.underWay(1) == 0 && b.Line(b.Left, 1)&at.underWay(0) == 0 {
				r.walk(next, met)
			}
		}
	}
}

func (r *rules) endLeaving(at point, met blocks.EdgeSet) {
	if r.end(&at, 0, 0, &met) {
		r.finish(at, met)
	}
}

func (r *rules) finish(at point, met blocks.EdgeSet) {
	right := at.underWay(0) | at.underWay(1)
	block := blocks.Block{
		Left: at.left, Right: right, Dead: at.started &^ (at.left | right | leaving),
		Lower: at.lower | at.fresh[1].Members,
	}
	for line := range 2 {
		block.Depth |= at.ended[line].Depths() | at.fresh[line].Reversed().Depths()
	}
	r.out.Add(blocks.Layout{Block: block}, met)
}
