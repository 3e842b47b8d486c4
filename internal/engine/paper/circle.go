package paper

import (
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// circle has rules for circle graphs, in the manner of section 3. The circle is cut
// open, π orders the ends of the chords, and I is a set of forbidden polygons.
type circle struct{}

// polygon is a connected group of forgotten chords, told by the gaps in which it
// has ends, one bit each. A chord crosses it if it has such gaps on both sides.
type polygon uint32

// gaps returns the polygon of all gaps from p up to q, without q.
func gaps(p, q anchor) polygon { return 1<<q - 1<<p }

// crosses reports whether two polygons cannot be drawn apart. They can if one
// lies between two consecutive corners of the other, whose gaps it may share.
func (a polygon) crosses(b polygon) bool { return !a.liesBeside(b) && !b.liesBeside(a) }

func (a polygon) liesBeside(b polygon) bool {
	first, last := anchor(bits.TrailingZeros32(uint32(a))), anchor(bits.Len32(uint32(a))-1)
	return first == last || b&gaps(first+1, last) == 0
}

// without returns what a becomes when the point of the given rank is removed.
func (a polygon) without(removed anchor) polygon { return a&gaps(0, removed) | a>>removed<<(removed-1) }

// split emits each way to put a new point into a gap. A polygon with ends on both
// sides of it in that gap would only forbid more than with all on one side.
func split(placed, rest []polygon, gap anchor, emit func([]polygon)) {
	if len(rest) == 0 {
		emit(placed)
		return
	}
	a := rest[0]
	others, corner := a&gaps(0, gap)|a>>(gap+1)<<(gap+2), a&gaps(gap, gap+1)
	for _, corner := range slices.Compact([]polygon{corner, corner << 1}) {
		if moved := others | corner; !slices.ContainsFunc(placed, moved.crosses) {
			split(append(slices.Clip(placed), moved), rest[1:], gap, emit)
		}
	}
}

func crossesChord(l, r anchor) func(polygon) bool {
	return func(a polygon) bool { return a&gaps(l, r) != 0 && a&^gaps(l, r) != 0 }
}

func chordsMet(pi order, x slot) slots {
	m := objectsOf(pi)
	return m.related(x, model.Circle.Meet)
}

func (circle) Introduce(pi order, forbidden []polygon, x slot, neighbors slots, emit func(order, []polygon)) {
	for p := range pi.last + 1 {
		for q := p; q <= pi.last; q++ {
			extended := pi.with(q, right(x)).with(p, left(x))
			if !chordsMet(extended, x).within(neighbors) {
				continue
			}
			split(nil, forbidden, q, func(forbidden []polygon) {
				split(nil, forbidden, p, func(forbidden []polygon) {
					if !slices.ContainsFunc(forbidden, crossesChord(p+1, q+2)) {
						emit(extended, forbidden)
					}
				})
			})
		}
	}
}

func (circle) Forget(pi order, forbidden []polygon, x slot) (order, []polygon, slots) {
	lx, rx := pi.rank(left(x)), pi.rank(right(x))
	merged := polygon(1<<lx | 1<<rx)
	var next []polygon
	for _, a := range forbidden {
		if crossesChord(lx, rx)(a) {
			merged |= a
		} else {
			next = withPolygon(next, a.without(rx).without(lx))
		}
	}
	return pi.without(rx).without(lx), withPolygon(next, merged.without(rx).without(lx)), chordsMet(pi, x)
}

// withPolygon leaves out what forbids nothing more: a polygon within one gap, or a copy, which runs beside the first.
func withPolygon(all []polygon, a polygon) []polygon {
	if a&(a-1) == 0 || slices.Contains(all, a) {
		return all
	}
	return append(all, a)
}

func (circle) Join(a, b []polygon) ([]polygon, bool) {
	union := slices.Clone(a)
	for _, other := range b {
		if slices.ContainsFunc(a, other.crosses) {
			return nil, false
		}
		union = withPolygon(union, other)
	}
	return union, true
}

// Dominates asks that each polygon of a can take the place of one of b.
func (circle) Dominates(a, b []polygon) bool {
	for _, own := range a {
		if !slices.ContainsFunc(b, func(other polygon) bool { return own&^other == 0 }) {
			return false
		}
	}
	return true
}
