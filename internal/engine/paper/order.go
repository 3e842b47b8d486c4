package paper

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// point is one of the two points of a vertex.
type point uint8

func left(x slot) point  { return point(2 * x) }
func right(x slot) point { return point(2*x + 1) }

func (p point) slot() slot { return slot(p / 2) }
func (p point) side() int  { return int(p % 2) }

// anchor names a point of an order by its rank, from 1, with 0 for the paper's ⊥.
// Whatever is anchored to a point lies in the gap after it:
//
//	⊥     l_x     l_y     r_x     r_y     ⊤
//	   0       1       2       3       4
type anchor uint8

// without returns what a becomes when the point of the given rank is removed.
func (a anchor) without(removed anchor) anchor {
	if a >= removed {
		return a - 1
	}
	return a
}

// order is a linear order of points. Equal orders are equal under ==.
type order struct {
	last   anchor // the number of points
	points [2 * maxBag]point
}

// with returns the order with p in the given gap, where its rank is gap+1.
func (o order) with(gap anchor, p point) order {
	copy(o.points[gap+1:], o.points[gap:o.last])
	o.points[gap] = p
	o.last++
	return o
}

// without returns the order less the point of the given rank.
func (o order) without(rank anchor) order {
	copy(o.points[rank-1:], o.points[rank:o.last])
	o.last--
	o.points[o.last] = 0
	return o
}

func (o *order) rank(p point) anchor { return anchor(slices.Index(o.points[:o.last], p) + 1) }

// objects is a model of the bag, by slot. Vacant slots hold the zero object.
type objects [maxBag]model.Object

// objectsOf ranks each vertex's two points, in whichever of the orders they lie.
func objectsOf(orders ...order) (m objects) {
	for _, o := range orders {
		for i, p := range o.points[:o.last] {
			m[p.slot()][p.side()] = i + 1
		}
	}
	return m
}

// related returns the other vertices u of the bag for which holds(x, u) is true.
func (m *objects) related(x slot, holds func(x, u model.Object) bool) (found slots) {
	for u := range slot(maxBag) {
		if u != x && m[u][0] != 0 && holds(m[x], m[u]) {
			found = found.with(u)
		}
	}
	return found
}
