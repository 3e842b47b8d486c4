package paper

import (
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/problem"
)

// program applies a class's rules to whole tables, for the driver.
type program[Pi comparable, I any] struct {
	*problem.Problem
	nodes []node
	rules rules[Pi, I]
}

// placement is π, and the vertices of the bag that are deleted and so have no points in it.
type placement[Pi comparable] struct {
	pi      Pi
	deleted slots
}

func (p program[Pi, I]) Effort(at int, left, right *table[placement[Pi], I]) int64 {
	const extensions = 20 // of one order, typically
	switch p.nodes[at].kind {
	case introduce:
		return stateWork * extensions * left.size
	case forget:
		return stateWork * left.size
	case join:
		return stateWork * (left.size * right.size / int64(max(1, len(right.groups))))
	}
	return stateWork
}

func (p program[Pi, I]) Build(workers *dp.Workers, at int, left, right *table[placement[Pi], I]) (dp.Step[*table[placement[Pi], I]], error) {
	out := newReducer[placement[Pi]](workers, p.rules.Dominates)
	switch n := &p.nodes[at]; n.kind {
	case leaf:
		out.add(placement[Pi]{}, state[I]{})
	case introduce:
		p.introduce(out, n, left)
	case forget:
		p.forget(out, n, left)
	case join:
		p.join(out, left, right)
	}
	return out.finish()
}

// introduce deletes x, if it may, or places it so that it keeps every edge that must stay.
func (p program[Pi, I]) introduce(out *reducer[placement[Pi], I], n *node, child *table[placement[Pi], I]) {
	var neighbors, fixed slots
	for u, e := range n.edges(p.Graph) {
		if neighbors = neighbors.with(u); p.DeleteCost(e) == problem.Forbidden {
			fixed = fixed.with(u)
		}
	}
	var from state[I]
	var deleted slots
	emit := func(pi Pi, forbidden I) {
		if required := fixed &^ deleted; required != 0 {
			if _, _, met := p.rules.Forget(pi, forbidden, n.x); !required.within(met) {
				return
			}
		}
		out.add(placement[Pi]{pi, deleted}, state[I]{forbidden: forbidden, cost: from.cost, origin: dp.Origin{Left: from.index}})
	}
	for at, s := range child.all() {
		from, deleted = s, at.deleted
		p.rules.Introduce(at.pi, s.forbidden, n.x, neighbors, emit)
		if p.VertexCost(int(n.bag[n.x])) != problem.Forbidden {
			s.origin = dp.Origin{Left: s.index}
			out.add(placement[Pi]{at.pi, deleted.with(n.x)}, s)
		}
		if !out.spend(stateWork) {
			return
		}
	}
}

// forget charges for x if it is deleted, or else for its edges whose other end it does not
// meet. Each edge is charged once, since its ends share a bag when the first is forgotten.
func (p program[Pi, I]) forget(out *reducer[placement[Pi], I], n *node, child *table[placement[Pi], I]) {
	var neighbors slots
	var price [maxBag]int64
	for u, e := range n.edges(p.Graph) {
		neighbors, price[u] = neighbors.with(u), p.DeleteCost(e)
	}
	price[n.x] = p.VertexCost(int(n.bag[n.x]))
	for at, s := range child.all() {
		lost := at.deleted & slots(0).with(n.x)
		if at.deleted &^= lost; lost == 0 {
			var met slots
			at.pi, s.forbidden, met = p.rules.Forget(at.pi, s.forbidden, n.x)
			lost = neighbors &^ met &^ at.deleted
		}
		for u, cost := range price {
			if lost.has(slot(u)) {
				s.cost += cost
			}
		}
		if s.origin = (dp.Origin{Left: s.index, Right: out.note(lost)}); !out.add(at, s) {
			return
		}
	}
}

func (p program[Pi, I]) join(out *reducer[placement[Pi], I], left, right *table[placement[Pi], I]) {
	for at, a := range left.all() {
		for _, b := range right.with(at) {
			if forbidden, compatible := p.rules.Join(a.forbidden, b.forbidden); compatible {
				origin := dp.Origin{Left: a.index, Right: b.index}
				out.add(at, state[I]{forbidden: forbidden, cost: a.cost + b.cost, origin: origin})
			}
			if !out.spend(compareWork) {
				return
			}
		}
	}
}
