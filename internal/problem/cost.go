package problem

import (
	"iter"
	"slices"

	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/model"
)

// Change names a pair to join or part, the smaller vertex first. If U and V are
// the same, it names a vertex to delete.
type Change struct{ U, V int32 }

// ChangeCost returns the cost of one change.
func (p *Problem) ChangeCost(c Change) int64 {
	if c.U == c.V {
		return p.VertexCost(int(c.U))
	}
	cost, _ := p.PairCost(int(c.U), int(c.V))
	return cost
}

// Makes reports whether the solution m makes the change.
func (p *Problem) Makes(m model.Model, c Change) bool {
	if c.U == c.V {
		return m[c.U].IsRemoved()
	}
	return p.Graph.HasEdge(int(c.U), int(c.V)) != p.Class.Meet(m[c.U], m[c.V])
}

// Cost returns what the changes that lead to m cost, in O((n + m) log n) time.
// Where Kind adds no edge, it trusts that m adds none.
func (p *Problem) Cost(m model.Model) (cost int64) {
	if p.Kind.DeletesVertices() {
		for v, object := range m {
			if object.IsRemoved() {
				cost = Add(cost, p.VertexCost(v))
			}
		}
		return cost
	}
	var priced int64 // pairs that meet and need no default price, by the product of their sizes
	for e := range p.Graph.NumEdges() {
		if u, v := p.Graph.Edge(e); p.Class.Meet(m[u], m[v]) {
			priced += p.Size(u) * p.Size(v)
		} else {
			cost = Add(cost, p.DeleteCost(e))
		}
	}
	if !p.Kind.AddsEdges() {
		return cost
	}
	for i, price := range p.listedCosts {
		if u, v := p.listed.Edge(i); p.Class.Meet(m[u], m[v]) {
			cost, priced = Add(cost, price), priced+p.Size(u)*p.Size(v)
		}
	}
	others := p.Contacts(m) - priced
	if others > 0 && p.addCost == Forbidden {
		return Forbidden
	}
	return Add(cost, others*p.addCost)
}

// Contacts counts the pairs of input vertices whose objects meet in m, apart from twins of each other.
func (p *Problem) Contacts(m model.Model) int64 {
	return class.Of(p.Class).Geometry.CountContacts(m, p.Graph.NumRows(), p.Size)
}

// Changes yields the changes that lead to m: deleted vertices or edges in
// increasing order, and then added edges in any order.
func (p *Problem) Changes(m model.Model) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		for v := 0; p.Kind.DeletesVertices() && v < len(m); v++ {
			if m[v].IsRemoved() && !yield(Change{int32(v), int32(v)}) {
				return
			}
		}
		for e := 0; p.Kind.DeletesEdges() && e < p.Graph.NumEdges(); e++ {
			if u, v := p.Graph.Edge(e); !p.Class.Meet(m[u], m[v]) && !yield(Change{int32(u), int32(v)}) {
				return
			}
		}
		if !p.Kind.AddsEdges() {
			return
		}
		for u, v := range class.Of(p.Class).Geometry.Contacts(m, p.Graph.NumRows()) {
			if !p.Graph.HasEdge(int(u), int(v)) && !yield(Change{min(u, v), max(u, v)}) {
				return
			}
		}
	}
}

// FreeChanges yields the changes that cost nothing.
func (p *Problem) FreeChanges() iter.Seq[Change] {
	return func(yield func(Change) bool) {
		n := int32(p.Graph.NumVertices())
		free := func(u, v int32) bool { return v < u || p.ChangeCost(Change{u, v}) != 0 || yield(Change{u, v}) }
		for u := range n {
			candidates := slices.Concat([]int32{u}, p.Graph.Neighbors(int(u)), p.Listed(int(u)))
			if p.addCost == 0 {
				candidates = candidates[:0]
				for v := u; v < n; v++ {
					candidates = append(candidates, v)
				}
			}
			for _, v := range candidates {
				if !free(u, v) {
					return
				}
			}
		}
	}
}

// prices yields the costs of the allowed changes, the default price only once.
func (p *Problem) prices(yield func(int64) bool) {
	allowed := func(cost int64) bool { return cost == Forbidden || yield(cost) }
	for e := 0; p.Kind.DeletesEdges() && e < p.Graph.NumEdges(); e++ {
		if !allowed(p.DeleteCost(e)) {
			return
		}
	}
	for v := 0; p.Kind.DeletesVertices() && v < p.Graph.NumVertices(); v++ {
		if !allowed(p.VertexCost(v)) {
			return
		}
	}
	for _, cost := range p.listedCosts {
		if !allowed(cost) {
			return
		}
	}
	allowed(p.addCost)
}

// CheapestChange returns no more than any change costs, and at most the ceiling.
func (p *Problem) CheapestChange() int64 {
	cheapest := p.ceiling
	for cost := range p.prices {
		cheapest = min(cheapest, cost)
	}
	return cheapest
}

// TypicalCost returns about what one change costs.
func (p *Problem) TypicalCost() float64 {
	var sum, count float64
	for cost := range p.prices {
		sum, count = sum+float64(cost), count+1
	}
	return sum / max(count, 1)
}
