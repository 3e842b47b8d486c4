package paper

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
)

// program applies a class's rules to whole tables, for the driver.
type program[Pi comparable, I any] struct {
	g     *graph.Graph
	nodes []node
	rules rules[Pi, I]
}

func (p program[Pi, I]) Effort(at int, left, right *table[Pi, I]) int64 {
	const extensions = 20 // of one order, typically
	switch p.nodes[at].kind {
	case introduce:
		return stateWork * extensions * left.size
	case forget:
		return stateWork * left.size
	case join:
		return stateWork * (left.size * right.size / int64(len(right.groups)))
	}
	return stateWork
}

func (p program[Pi, I]) Build(crew *dp.Crew, at int, left, right *table[Pi, I]) (dp.Step[*table[Pi, I]], error) {
	out := newReducer[Pi](crew, p.rules.Dominates)
	switch n := &p.nodes[at]; n.kind {
	case leaf:
		var trivial Pi
		out.add(trivial, state[I]{})
	case introduce:
		p.introduce(out, n, left)
	case forget:
		p.forget(out, n, left)
	case join:
		p.join(out, left, right)
	}
	return out.finish()
}

func (p program[Pi, I]) introduce(out *reducer[Pi, I], n *node, child *table[Pi, I]) {
	var neighbors slots
	for u := range n.edges(p.g) {
		neighbors = neighbors.with(u)
	}
	var from state[I]
	emit := func(pi Pi, forbidden I) {
		out.add(pi, state[I]{forbidden: forbidden, cost: from.cost, origin: dp.Origin{Left: from.index}})
	}
	for pi, s := range child.all() {
		from = s
		p.rules.Introduce(pi, s.forbidden, n.x, neighbors, emit)
		if !out.spend(stateWork) {
			return
		}
	}
}

// forget charges for the edges of x whose other end it does not meet. Each edge
// is charged once, since its ends share a bag when the first is forgotten.
func (p program[Pi, I]) forget(out *reducer[Pi, I], n *node, child *table[Pi, I]) {
	var neighbors slots
	var weight [maxBag]int64
	for u, e := range n.edges(p.g) {
		neighbors, weight[u] = neighbors.with(u), p.g.Units(e)
	}
	for pi, s := range child.all() {
		pi, forbidden, met := p.rules.Forget(pi, s.forbidden, n.x)
		lost, cost := neighbors&^met, s.cost
		for u, w := range weight {
			if lost.has(slot(u)) {
				cost += w
			}
		}
		origin := dp.Origin{Left: s.index, Right: out.note(lost)}
		if !out.add(pi, state[I]{forbidden: forbidden, cost: cost, origin: origin}) {
			return
		}
	}
}

func (p program[Pi, I]) join(out *reducer[Pi, I], left, right *table[Pi, I]) {
	for pi, a := range left.all() {
		for _, b := range right.with(pi) {
			if forbidden, compatible := p.rules.Join(a.forbidden, b.forbidden); compatible {
				origin := dp.Origin{Left: a.index, Right: b.index}
				out.add(pi, state[I]{forbidden: forbidden, cost: a.cost + b.cost, origin: origin})
			}
			if !out.spend(compareWork) {
				return
			}
		}
	}
}
