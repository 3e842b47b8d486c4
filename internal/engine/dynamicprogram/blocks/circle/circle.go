// Package circle holds the block rules of circle graphs. Its blocks are polygons.
//
// Draw the leaving chord from left to right. The blocks that hold it lie along it
// in some order, each with one side to the left, one to the right, and the others
// above or below. Between two blocks, and beyond the outer ones, lies a face that the
// chord cuts in two. A chord that enters a face runs on into the next block, if that
// holds it, or else ends above or below. What lies above and below is the new polygon.
//
// Two chords are settled once they share no side: they cross if their ends alternate.
package circle

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// Program finds circle models.
var Program = blocks.Program{NewRules: func() blocks.Rules { return &rules{} }}

const leaving = blocks.Leaving

type rules struct {
	bag   *blocks.Bag
	local []piece
	out   *blocks.Layouts
	// settled holds, for each chord, those with which a local block has settled it.
	settled [blocks.MaxBag]blocks.Set
	// above and below hold the sides so far, from left to right. Some are empty.
	above, below []blocks.Set
	sides        []blocks.Set
}

// piece is a block as it lies along the leaving chord, which is left out of its sets.
type piece struct {
	vertices, left, right blocks.Set
	above, below          []blocks.Set
	space                 blocks.Sides
}

func (p *piece) load(b blocks.Block) {
	sides := b.Sides(&p.space)
	holds := func(side blocks.Set) bool { return side&leaving != 0 }
	rotate(sides, slices.IndexFunc(sides, holds))
	right := 1 + slices.IndexFunc(sides[1:], holds)
	p.vertices, p.left, p.right = b.Vertices()&^leaving, sides[0]&^leaving, sides[right]&^leaving
	p.above, p.below = sides[1:right], sides[right+1:]
	slices.Reverse(p.below)
}

func (p *piece) mirror() {
	p.left, p.right = p.right, p.left
	slices.Reverse(p.above)
	slices.Reverse(p.below)
}

func (p *piece) flip() { p.above, p.below = p.below, p.above }

// point is a face along the leaving chord, with what lies behind it.
type point struct {
	entering blocks.Set // the chords that come into the face from the left
	visitors blocks.Set // the leaving chord's neighbours that are in no block and have no place yet
	// endsAbove and endsBelow hold the chords that have an end there.
	endsAbove, endsBelow blocks.Set
	todo                 blocks.Pending
}

// Forget implements [blocks.Rules].
func (r *rules) Forget(bag *blocks.Bag, local []blocks.Block, out *blocks.Layouts) {
	r.bag, r.out, r.settled = bag, out, [blocks.MaxBag]blocks.Set{}
	r.local = slices.Grow(r.local[:0], len(local))[:len(local)]
	at := point{visitors: bag.Near[0], todo: blocks.AllPending(local)}
	for i, b := range local {
		r.local[i].load(b)
		at.visitors &^= b.Vertices()
		var space blocks.Sides
		mates := sharingSides(b.Sides(&space))
		for u := range b.Vertices().All() {
			r.settled[u] |= b.Vertices() &^ mates[u]
		}
	}
	r.visit(at)
}

// sharingSides returns, for each chord, those that share a side with it.
func sharingSides(sides []blocks.Set) (mates [blocks.MaxBag]blocks.Set) {
	for _, side := range sides {
		for u := range side.All() {
			mates[u] |= side
		}
	}
	return mates
}

// visit tries each block as the next. By symmetry, the first of the local blocks lies one way only.
func (r *rules) visit(at point) {
	if at.todo == 0 {
		r.fill(at, &piece{})
	}
	var awaited, awaitedTwice blocks.Set
	for i := range r.local {
		if vertices := r.local[i].vertices; at.todo>>i&1 != 0 {
			awaited, awaitedTwice = awaited|vertices, awaitedTwice|awaited&vertices
		}
	}
	for i := range r.local {
		p, next := &r.local[i], at
		if next.todo &^= 1 << i; next.todo == at.todo {
			continue
		}
		mustGoOn := (at.entering | p.vertices) & (awaitedTwice | awaited&^p.vertices)
		for way := range 4 {
			distinct := way == 0 || i > 0 && len(p.above)+len(p.below) > 0
			if distinct && (at.entering & p.vertices).Within(p.left) && mustGoOn.Within(p.right) {
				r.fill(next, p)
			}
			if way%2 == 0 {
				p.flip()
			} else {
				p.mirror()
			}
		}
	}
}

// fill ends the chords of a face above or below, lets visitors cross it, and passes the next block.
func (r *rules) fill(at point, next *piece) {
	above, below, ending := len(r.above), len(r.below), at.entering^next.left
	for up := range ending.Subsets() {
		passed := at
		passed.entering = next.right
		passed.endsAbove |= up | union(next.above)
		passed.endsBelow |= ending&^up | union(next.below)
		if !r.out.Step() {
			break
		}
		if !(passed.endsAbove & passed.endsBelow).Within(r.bag.Near[0] | r.settled[0]) {
			continue
		}
		// A visitor crosses the chords that run through the face.
		for visitors := range (at.visitors & r.bag.NearAll(at.entering&next.left)).Subsets() {
			r.above = append(append(r.above[:above], up|visitors), next.above...)
			r.below = append(append(r.below[:below], ending&^up|visitors), next.below...)
			if passed.visitors = at.visitors &^ visitors; !r.out.Step() {
				break
			} else if next.vertices == 0 {
				r.finish()
			} else {
				r.visit(passed)
			}
		}
	}
	r.above, r.below = r.above[:above], r.below[:below]
}

func union(sides []blocks.Set) (all blocks.Set) {
	for _, side := range sides {
		all |= side
	}
	return all
}

// finish reports the polygon, unless two chords cross in it that may not.
func (r *rules) finish() {
	r.sides = append(r.sides[:0], r.below...)
	slices.Reverse(r.sides)
	r.sides = slices.DeleteFunc(append(r.sides, r.above...), func(side blocks.Set) bool { return side == 0 })
	// A chord crosses those that have one end between its own two, and none beside them.
	var crossed [blocks.MaxBag]blocks.Set
	var underWay blocks.Set
	for _, side := range r.sides {
		for u := range side.All() {
			crossed[u] ^= underWay
		}
		underWay ^= side
	}
	crossed[0] = union(r.above) & union(r.below)
	mates, vertices := sharingSides(r.sides), union(r.sides)
	var kept blocks.EdgeSet
	for u := range (vertices | leaving).All() {
		met := crossed[u] &^ mates[u] &^ r.settled[u]
		if !met.Within(r.bag.Near[u]) {
			return
		}
		kept |= r.bag.Between(u, met)
	}
	switch {
	case vertices.Len() > blocks.MaxChords:
		r.out.Refuse()
	case vertices.Len() <= 1:
		// What hangs on one chord fits next to its end.
		r.out.Add(blocks.Layout{Block: blocks.NewPolygon(r.sides), Free: true}, kept)
	default:
		r.out.Add(blocks.Layout{Block: blocks.NewPolygon(canonical(r.sides, &mates))}, kept)
	}
}

// Coexist implements [blocks.Rules]. Blocks that hang together by chords that do
// not cross another block lie in one arc of it, so they reach only one of its sides.
func (r *rules) Coexist(_ *blocks.Bag, all []blocks.Block) bool {
	for i, b := range all {
		var space blocks.Sides
		sides := b.Sides(&space)
		for todo := blocks.AllPending(all) &^ (1 << i); todo != 0; {
			var group blocks.Set
			for j := 0; j < len(all); j++ {
				if todo>>j&1 != 0 && (group == 0 || all[j].Vertices()&group&^b.Vertices() != 0) {
					group, todo, j = group|all[j].Vertices(), todo&^(1<<j), -1
				}
			}
			if !slices.ContainsFunc(sides, (group & b.Vertices()).Within) {
				return false
			}
		}
	}
	return true
}
