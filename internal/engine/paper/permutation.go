package paper

import "github.com/whittle-solver/whittle/model"

// permutation has the rules of section 4. π is a pair of orders, and I is a set
// of forbidden areas.
type permutation struct{}

// lines orders the vertices' left points on the top line and their right points on the bottom line.
type lines struct{ top, bottom order }

// area is the paper's (p1, q1, p2, q2): a connected bundle of forgotten segments.
type area struct{ top, bottom span }

type areas = regions[area]

// startsBefore reports whether a cannot lie wholly to the right of b.
func (a area) startsBefore(b area) bool { return a.top.p < b.top.q || a.bottom.p < b.bottom.q }

func (a area) intersects(b area) bool { return a.startsBefore(b) && b.startsBefore(a) }
func (a area) inside(b area) bool     { return a.top.inside(b.top) && a.bottom.inside(b.bottom) }
func (a area) shadow() uint64         { return a.top.shadow()<<32 | a.bottom.shadow() }
func (a area) hull(b area) area       { return area{a.top.hull(b.top), a.bottom.hull(b.bottom)} }
func (a area) shifted(by anchor) area { return area{a.top.shifted(by), a.bottom.shifted(by)} }

func (a area) without(top, bottom anchor) area {
	return area{a.top.without(top), a.bottom.without(bottom)}
}

func (pi lines) met(x slot) slots {
	m := objectsOf(pi.top, pi.bottom)
	return m.related(x, model.Permutation.Meet)
}

func (permutation) Introduce(pi lines, forbidden areas, x slot, neighbors slots, emit func(lines, areas)) {
	for y1 := range pi.top.last + 1 {
		for y2 := range pi.bottom.last + 1 {
			at := area{span{y1, y1}, span{y2, y2}}
			if forbidden.intersects(at) {
				continue // does not respect I
			}
			extended := lines{pi.top.with(y1, left(x)), pi.bottom.with(y2, right(x))}
			if !extended.met(x).within(neighbors) {
				continue // does not respect E
			}
			// I_R moves past x. I_M, which shares both gaps with x, may lie on either side of it.
			inR := at.startsBefore
			emit(extended, forbidden.shift(1, inR))
			if forbidden.has(at) {
				emit(extended, forbidden.shift(1, func(f area) bool { return inR(f) || f == at }))
			}
		}
	}
}

func (permutation) Forget(pi lines, forbidden areas, x slot) (lines, areas, slots) {
	top, bottom := pi.top.rank(left(x)), pi.bottom.rank(right(x))
	rest := lines{pi.top.without(top), pi.bottom.without(bottom)}
	own := area{span{top - 1, top}, span{bottom - 1, bottom}}
	alpha := own
	next := newRegions[area](len(forbidden.list) + 1)
	keep := func(f area) {
		// What lies before or after all segments can move out of everyone's way.
		if f = f.without(top, bottom); max(f.top.q, f.bottom.q) > 0 && min(f.top.p, f.bottom.p) < rest.top.last {
			next.add(f)
		}
	}
	for _, f := range forbidden.list {
		if f.intersects(own) { // in I_X
			alpha = alpha.hull(f)
		} else {
			keep(f)
		}
	}
	keep(alpha)
	return rest, next, pi.met(x)
}

func (permutation) Join(a, b areas) (areas, bool) { return a.disjointUnion(b) }

func (permutation) Dominates(a, b areas) bool { return a.inside(b) }
