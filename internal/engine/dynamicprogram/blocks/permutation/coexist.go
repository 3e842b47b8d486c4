package permutation

import "github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"

// frontier is the right side of the last block placed.
type frontier struct {
	side blocks.Block
	// earlier holds, for each segment, those on its line that must have started before it.
	earlier [blocks.MaxBag]blocks.Set
}

// Coexist implements [blocks.Rules]: the blocks must line up so that each
// segment runs unbroken through those that hold it and is not forced to
// overtake a stranger.
func (r *rules) Coexist(bag *blocks.Bag, all []blocks.Block) bool {
	return lineUp(bag, all, blocks.AllPending(all), &frontier{})
}

func lineUp(bag *blocks.Bag, all []blocks.Block, todo blocks.Pending, at *frontier) bool {
	active := at.side.Right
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
		if shared := active & b.Vertices(); (b.Lower^at.side.Lower)&shared != 0 {
			b = b.Flipped()
		}
		fits := func(b blocks.Block) bool {
			if !(active & b.Vertices()).Within(b.Left) || !((active | b.Left) & awaited).Within(b.Right) ||
				(b.Lower^at.side.Lower)&active&b.Left != 0 {
				return false
			}
			next, ok := at.cross(bag, b)
			return ok && lineUp(bag, all, todo&^(1<<i), &next)
		}
		if fits(b) || b.Left != b.Right && fits(b.Mirrored()) {
			return true
		}
	}
	return todo == 0
}

// cross moves the frontier past b.
func (at *frontier) cross(bag *blocks.Bag, b blocks.Block) (next frontier, ok bool) {
	next = frontier{b, at.earlier}
	active := at.side.Right
	overtakes := func(u int, staying blocks.Set) bool { return !(next.earlier[u] & staying).Within(bag.Near[u]) }
	for u := range (active &^ b.Left).All() {
		if overtakes(u, active&b.Left) {
			return next, false
		}
	}
	for line := range 2 {
		staying := b.Line(b.Left, line)
		for u := range (staying &^ active).All() {
			next.earlier[u] = staying & active
		}
		ending := b.Depth.Queue(staying &^ b.Right)
		for i := range ending.Len() {
			if staying &^= blocks.Only(ending.At(i)); overtakes(ending.At(i), staying) {
				return next, false
			}
		}
		starting := b.Depth.Queue(b.Line(b.Right&^b.Left, line))
		for i := starting.Len() - 1; i >= 0; i-- {
			next.earlier[starting.At(i)] = staying
			staying |= blocks.Only(starting.At(i))
		}
	}
	return next, true
}
