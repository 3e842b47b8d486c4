package paper

// chain has rules for chain graphs, in the manner of section 5.4. A representation
// is an order of the vertices, each early or late. An early vertex meets the late
// ones after it, and no other pair meets.
type chain struct{}

// sides is π. It orders the points r_x.
type sides struct {
	late  slots
	order order
}

// extremes stands in for I. A new early vertex must come after every forgotten
// late one, and a new late vertex before every forgotten early one.
type extremes struct {
	// lastLate and firstEarly are the gaps of those, or the first and the last gap if there is none.
	lastLate, firstEarly anchor
	// edge is whether the first early one comes before the last late one.
	edge bool
}

func (pi sides) met(x slot) (met slots) {
	beforeX := true
	for _, p := range pi.order.points[:pi.order.last] {
		if u := p.slot(); u == x {
			beforeX = false
		} else if pi.late.has(x) == beforeX && pi.late.has(u) != beforeX {
			met = met.with(u)
		}
	}
	return met
}

// Introduce puts x between the two extremes if they share its gap and are not adjacent, which forbids least.
func (chain) Introduce(pi sides, f extremes, x slot, neighbors slots, emit func(sides, extremes)) {
	try := func(late slots, gap anchor, next extremes) {
		if extended := (sides{late, pi.order.with(gap, right(x))}); extended.met(x).within(neighbors) {
			emit(extended, next)
		}
	}
	for gap := range pi.order.last + 1 {
		if next := f; gap >= f.lastLate {
			if gap <= f.firstEarly && !f.edge {
				next.firstEarly++
			}
			try(pi.late, gap, next)
		}
		if next := f; gap <= f.firstEarly {
			if next.firstEarly++; gap < f.lastLate || f.edge {
				next.lastLate++
			}
			try(pi.late.with(x), gap, next)
		}
	}
}

func (chain) Forget(pi sides, f extremes, x slot) (sides, extremes, slots) {
	rx := pi.order.rank(right(x))
	next := extremes{f.lastLate.without(rx), f.firstEarly.without(rx), f.edge}
	if pi.late.has(x) {
		next.lastLate, next.edge = max(next.lastLate, rx-1), f.edge || f.firstEarly < rx
	} else {
		next.firstEarly, next.edge = min(next.firstEarly, rx-1), f.edge || rx <= f.lastLate
	}
	return sides{pi.late &^ slots(0).with(x), pi.order.without(rx)}, next, pi.met(x)
}

// Join refuses an edge in each branch, since a chain graph has no two edges apart.
func (chain) Join(a, b extremes) (extremes, bool) {
	union := extremes{max(a.lastLate, b.lastLate), min(a.firstEarly, b.firstEarly), a.edge || b.edge}
	return union, a.lastLate <= b.firstEarly && b.lastLate <= a.firstEarly && (!a.edge || !b.edge)
}

func (chain) Dominates(a, b extremes) bool {
	return a.lastLate <= b.lastLate && a.firstEarly >= b.firstEarly && (b.edge || !a.edge)
}
