package paper

// threshold has the rules of section 5.4. A representation is an order of the
// vertices and a set Y of dominating ones, each of which meets all before it.
type threshold struct{}

// ranking is the paper's (Y, π). It orders the points r_x.
type ranking struct {
	dominating slots
	order      order
}

// frontier is the paper's (b, p), which stands in for I.
type frontier struct {
	// b is whether a forgotten vertex is dominating.
	b bool
	// p is the gap of the last such vertex if b, and otherwise of the first
	// forgotten vertex, or the last gap if there is none.
	p anchor
}

func (pi ranking) met(x slot) (met slots) {
	beforeX := true
	for _, p := range pi.order.points[:pi.order.last] {
		if u := p.slot(); u == x {
			beforeX = false
		} else if beforeX && pi.dominating.has(x) || !beforeX && pi.dominating.has(u) {
			met = met.with(u)
		}
	}
	return met
}

func (threshold) Introduce(pi ranking, f frontier, x slot, neighbors slots, emit func(ranking, frontier)) {
	try := func(dominating slots, gap anchor, next frontier) {
		if extended := (ranking{dominating, pi.order.with(gap, right(x))}); extended.met(x).within(neighbors) {
			emit(extended, next)
		}
	}
	for gap := range pi.order.last + 1 {
		switch {
		case !f.b && gap <= f.p: // before all forgotten vertices, so x may dominate
			try(pi.dominating, gap, frontier{p: f.p + 1})
			try(pi.dominating.with(x), gap, frontier{p: f.p + 1})
		case gap >= f.p: // after some forgotten vertex, and after all that dominate
			try(pi.dominating, gap, f)
		}
	}
}

func (threshold) Forget(pi ranking, f frontier, x slot) (ranking, frontier, slots) {
	rx := pi.order.rank(right(x))
	pred, p := rx-1, f.p.without(rx)
	switch dominates := pi.dominating.has(x); {
	case !f.b && !dominates:
		p = min(p, pred)
	case !f.b:
		p = pred
	case dominates:
		p = max(p, pred)
	}
	rest := ranking{pi.dominating &^ slots(0).with(x), pi.order.without(rx)}
	return rest, frontier{f.b || pi.dominating.has(x), p}, pi.met(x)
}

func (threshold) Join(f1, f2 frontier) (frontier, bool) {
	switch {
	case f1.b && f2.b:
		// The paper lets this through. But any two dominating vertices meet,
		// and vertices forgotten in different branches are not adjacent.
		return frontier{}, false
	case f1.b:
		return f1, f1.p <= f2.p
	case f2.b:
		return f2, f2.p <= f1.p
	}
	return frontier{p: min(f1.p, f2.p)}, true
}

func (threshold) Dominates(f1, f2 frontier) bool {
	switch {
	case f1.b != f2.b:
		return f2.b
	case f1.b:
		return f1.p <= f2.p
	}
	return f1.p >= f2.p
}
