package blocks

import "cmp"

// Block is what the future needs to know of one connected group of forgotten
// vertices. The group fills a stretch of the model that no future object may
// touch, so only the bag's objects that stick out of that stretch matter:
//
//	a ------------|          Left  = {a, b}
//	b ------------------------------   Right = {b, c}
//	c                 |-------------   b passes; a and c end inside
//	        #################
//
// A block may be mirrored, and turned upside down, at will. Special cases:
//
//   - In a leaf every object passes.
//   - A half has one side only. A stretch that nothing passes is stored as two
//     halves, each of which names the other as its mate.
//   - A dead block marks one object that has both ends inside some stretch.
//   - The zero Block says that the model has closed into a ring.
//   - A polygon, in a circle model, has more than two sides (polygon.go).
//   - A mark is no stretch at all, but a fact about the bag (marks.go).
type Block struct {
	Left, Right Set
	// Dead is the vertex of a dead block.
	Dead Set
	// Lower holds the segments of a permutation that start on the lower line, or the vertices of a mark.
	Lower Set
	// Depth orders the ends inside, in classes where that matters: on each side
	// and line, the object that reaches least far in has depth 0.
	Depth Depths
	// Polygon, if not zero, gives the sides of a polygon. Left and Right then both hold all its vertices.
	Polygon Polygon
}

// Vertices returns the vertices whose objects stick out of b.
func (b Block) Vertices() Set { return b.Left | b.Right }

// named returns all vertices that b speaks of.
func (b Block) named() Set { return b.Vertices() | b.Dead | b.Lower }

// Passing returns the vertices whose objects stick out on both sides.
func (b Block) Passing() Set { return b.Left & b.Right }

// Ending returns the vertices whose objects have one end inside.
func (b Block) Ending() Set { return b.Left ^ b.Right }

// Mirrored returns b with its sides swapped.
func (b Block) Mirrored() Block {
	b.Left, b.Right = b.Right, b.Left
	return b
}

// Flipped returns b upside down.
func (b Block) Flipped() Block {
	b.Lower ^= b.Vertices()
	return b
}

// Line returns the vertices of s that start on the upper line (0) or the lower (1).
func (b Block) Line(s Set, line int) Set {
	if line == 0 {
		return s &^ b.Lower
	}
	return s & b.Lower
}

// IsHalf reports whether b has just one side.
func (b Block) IsHalf() bool { return (b.Left == 0) != (b.Right == 0) }

// IsLeaf reports whether every object of b passes.
func (b Block) IsLeaf() bool { return b.Left == b.Right && b.Left != 0 && b.Polygon == 0 }

// Canonical picks one of the four ways to lay b down. The choice survives any
// renumbering that keeps the order of the vertices.
func (b Block) Canonical() Block {
	if b.Left < b.Right {
		b = b.Mirrored()
	}
	if b.Left != 0 && b.Lower.Has(b.Vertices().First()) {
		b = b.Flipped()
	}
	return b
}

// half returns the half on one side of b.
func (b Block) half(side Set) Block {
	half := Block{Left: side, Lower: b.Lower & side}
	for u := range side.All() {
		half.Depth = half.Depth.With(u, b.Depth.Of(u))
	}
	return half.Canonical()
}

// leafBeside returns the leaf that fits right next to one side of b. It asks
// for nothing that b does not.
func (b Block) leafBeside(side Set) Block {
	return Block{Left: side, Right: side, Lower: b.Lower & side}.Canonical()
}

// widestSides returns the sides of b, or the two of a polygon that hold most.
func (b Block) widestSides() (widest [2]Set) {
	if b.Polygon == 0 {
		return [...]Set{b.Left, b.Right}
	}
	var space Sides
	for _, side := range b.Sides(&space) {
		if side.Len() > widest[0].Len() {
			widest = [...]Set{side, widest[0]}
		} else if side.Len() > widest[1].Len() {
			widest[1] = side
		}
	}
	return widest
}

// Unsettled returns the edges whose ends share a side of b.
func (b Block) Unsettled(bag *Bag) (edges EdgeSet) {
	var space Sides
	for _, side := range b.Sides(&space) {
		edges |= bag.Among(side)
	}
	return edges
}

// demand grows with what b asks of the future: no block fits in a lighter one.
func (b Block) demand() int {
	const deadDemand = 7 // a dead block holds two halves
	return 2*b.Vertices().Len() + b.Ending().Len() + deadDemand*b.Dead.Len() + b.Polygon.extraSides() + b.marked().Len()
}

// Key names b, for an [Index].
func (b Block) Key() [2]uint64 {
	return [2]uint64{uint64(b.Left)<<48 | uint64(b.Right)<<32 | uint64(b.Dead)<<16 | uint64(b.Lower), uint64(b.Depth) | uint64(b.Polygon)}
}

func compareBlocks(a, b Block) int {
	if heavier := a.demand() - b.demand(); heavier != 0 {
		return heavier
	}
	return cmp.Or(cmp.Compare(a.Key()[0], b.Key()[0]), cmp.Compare(a.Key()[1], b.Key()[1]))
}

// renumbering maps each vertex to its number in another bag, keeping their order.
type renumbering [MaxBag]uint8

// onto numbers vertex i as the i-th vertex of scope.
func onto(scope Set) (r renumbering) {
	i := 0
	for u := range scope.All() {
		r[i] = uint8(u)
		i++
	}
	return r
}

// Packed renumbers b, which lies within scope, by rank in scope.
func (b Block) Packed(scope Set) Block {
	var r renumbering
	for u := range scope.All() {
		r[u] = uint8((scope & (Only(u) - 1)).Len())
	}
	return r.block(b)
}

// withoutLeaving closes the gap that vertex 0 leaves.
var withoutLeaving = renumbering{0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}

func (r *renumbering) block(b Block) Block {
	out := Block{Polygon: b.Polygon}
	for u := range b.named().All() {
		to := int(r[u])
		move := func(s Set) Set { return s >> u & 1 << to }
		out.Left |= move(b.Left)
		out.Right |= move(b.Right)
		out.Dead |= move(b.Dead)
		out.Lower |= move(b.Lower)
		out.Depth = out.Depth.With(to, b.Depth.Of(u))
	}
	return out
}

// fitsIn reports whether, in any model, b can take the place of host.
func (b Block) fitsIn(host Block) bool {
	if b.Polygon|host.Polygon != 0 {
		return b.coarsens(host)
	}
	if !b.Vertices().Within(host.Vertices()) || !host.Passing().Within(b.Passing()) {
		return false
	}
	if b.Lower != host.Lower&b.Vertices() {
		b = b.Flipped()
	}
	fits := func(b Block) bool {
		return b.Lower == host.Lower&b.Vertices() &&
			b.sideFits(b.Left, host, host.Left&^host.Right) && b.sideFits(b.Right, host, host.Right&^host.Left)
	}
	return fits(b) || fits(b.Mirrored())
}

// sideFits checks the objects that enter the host from one side and end in it.
// Each must now end before b, inside b or beyond b, and they must do so in the
// host's order, since that order decides which of them meet.
func (b Block) sideFits(side Set, host Block, ending Set) bool {
	if !(ending & b.Vertices()).Within(side) {
		return false
	}
	reach := func(u int) int {
		switch {
		case b.Passing().Has(u):
			return MaxBag
		case side.Has(u):
			return b.Depth.Of(u)
		}
		return -1
	}
	for u := range ending.All() {
		for x := range ending.All() {
			if host.Depth.Of(u) < host.Depth.Of(x) && host.Lower.Has(u) == host.Lower.Has(x) && reach(u) > reach(x) {
				return false
			}
		}
	}
	return true
}
