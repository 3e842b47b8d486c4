package blocks

import "math/bits"

// A connected group of forgotten chords cuts the circle into arcs, and any later
// chord has both ends in one arc. A chord of the bag that crosses the group has its
// ends in two. So the block is a polygon: each side is the set of chords that end
// in one arc, in an order that the future decides. A polygon with two sides is a leaf.

// MaxChords is the most vertices that a polygon can hold.
const MaxChords = 8

// Polygon has a byte for each vertex of a block, in their order: the numbers of its two sides.
type Polygon uint64

// Sides is room for the sides of a block.
type Sides [2 * MaxChords]Set

func (p Polygon) extraSides() int {
	last := 1
	for ; p != 0; p >>= 8 {
		last = max(last, int(p>>4&15))
	}
	return last - 1
}

// Sides returns the sides of b, going round it.
func (b Block) Sides(space *Sides) []Set {
	if b.Polygon == 0 {
		return append(space[:0], b.Left, b.Right)
	}
	*space = Sides{}
	last, p := 0, b.Polygon
	for s := b.Left; s != 0; s, p = s.Rest(), p>>8 {
		space[p&15] |= s & -s
		space[p>>4&15] |= s & -s
		last = max(last, int(p>>4&15))
	}
	return space[:last+1]
}

// NewPolygon returns the block with the given sides. None is empty, and each of at most [MaxChords] vertices is on two.
func NewPolygon(sides []Set) Block {
	var vertices, seen Set
	for _, side := range sides {
		vertices |= side
	}
	b := Block{Left: vertices, Right: vertices}
	for i := 1; len(sides) > 2 && i <= len(sides); i++ {
		for u := range sides[i-1].All() {
			shift := 8*(vertices&(Only(u)-1)).Len() + 4*int(seen>>u&1)
			b.Polygon |= Polygon(i-1) << shift
		}
		seen |= sides[i-1]
	}
	return b
}

// pairs returns a bit for each pair of vertices that shares a side, and for each that does not.
// In a bag of more than 11, pairs share bits, which only hides that some blocks fit.
func (b Block) pairs() (together, apart uint64) {
	among := func(s Set) (pairs uint64) {
		for u := range s.All() {
			pairs |= bits.RotateLeft64(uint64(s&(Only(u)-1)), u*(u-1)/2)
		}
		return pairs
	}
	var space Sides
	for _, side := range b.Sides(&space) {
		together |= among(side)
	}
	return together, among(b.Vertices()) &^ together
}

// coarsens reports whether b is the host with some neighbouring sides merged, and
// without the chords that then have both ends on one. Its forgotten chords can
// end where the host's did, and cross no more.
func (b Block) coarsens(host Block) bool {
	var ownSpace, hostSpace Sides
	own, fine := b.Sides(&ownSpace), host.Sides(&hostSpace)
	for start := range fine {
		for _, step := range [...]int{1, len(fine) - 1} {
			matched, run := 0, Set(0)
			for i, at := 0, start; i < len(fine) && len(own)-matched <= len(fine)-i; i++ {
				if run ^= fine[at]; run == own[matched] {
					if matched, run = matched+1, 0; matched == len(own) {
						return true
					}
				}
				if at += step; at >= len(fine) {
					at -= len(fine)
				}
			}
		}
	}
	return false
}
