package paper

import "github.com/whittle-solver/whittle/model"

// interval has the rules of section 3, and of 5.1 and 5.2, which only limit the
// orders to proper or nested ones. π orders the ends l_x and r_x, and I is a
// set of forbidden intervals.
type interval struct{ class model.Class }

// span is a forbidden interval: a connected run of forgotten intervals that
// starts in gap p and ends in gap q.
type span struct{ p, q anchor }

type spans = regions[span]

func (a span) intersects(b span) bool { return a.p < b.q && b.p < a.q }
func (a span) inside(b span) bool     { return b.p <= a.p && a.q <= b.q }
func (a span) shadow() uint64         { return 2<<(2*a.q) - 1<<(2*a.p) }
func (a span) hull(b span) span       { return span{min(a.p, b.p), max(a.q, b.q)} }
func (a span) shifted(by anchor) span { return span{a.p + by, a.q + by} }

func (a span) without(removed anchor) span { return span{a.p.without(removed), a.q.without(removed)} }

func (r interval) Introduce(pi order, forbidden spans, x slot, neighbors slots, emit func(order, spans)) {
	for p0 := range pi.last + 1 {
		for q0 := p0; q0 <= pi.last; q0++ {
			at := span{p0, q0}
			if forbidden.intersects(at) {
				break // does not respect I, and no longer interval would
			}
			extended := pi.with(q0, right(x)).with(p0, left(x))
			m := objectsOf(extended)
			if !m.related(x, r.class.Meet).within(neighbors) {
				break // does not respect E
			}
			if m.related(x, r.barred) != 0 {
				continue
			}
			// I_R moves past the two new points. I_M, which shares one gap
			// with all of x, may lie on either side of it.
			inR := func(f span) bool { return p0 < f.q }
			emit(extended, forbidden.shift(2, inR))
			if p0 == q0 && forbidden.has(at) {
				emit(extended, forbidden.shift(2, func(f span) bool { return inR(f) || f == at }))
			}
		}
	}
}

// barred reports whether the class rules out the way that a and b lie.
func (r interval) barred(a, b model.Object) bool {
	nested := (a[0] < b[0]) != (a[1] < b[1])
	switch r.class {
	case model.ProperInterval:
		return nested
	case model.TriviallyPerfect:
		return !nested && r.class.Meet(a, b)
	}
	return false
}

func (r interval) Forget(pi order, forbidden spans, x slot) (order, spans, slots) {
	lx, rx := pi.rank(left(x)), pi.rank(right(x))
	rest, m := pi.without(rx).without(lx), objectsOf(pi)
	own := span{lx - 1, rx}
	merged := own // grows to (p_*, q_*)
	next := newRegions[span](len(forbidden.list) + 1)
	keep := func(f span) {
		// What lies before or after all points can move out of everyone's way.
		if f = f.without(rx).without(lx); f.q > 0 && f.p < rest.last {
			next.add(f)
		}
	}
	for _, f := range forbidden.list {
		if f.intersects(own) { // in I_X
			merged = merged.hull(f)
		} else {
			keep(f)
		}
	}
	keep(merged)
	return rest, next, m.related(x, r.class.Meet)
}

func (interval) Join(a, b spans) (spans, bool) { return a.disjointUnion(b) }

func (interval) Dominates(a, b spans) bool { return a.inside(b) }
