package problem

import "github.com/whittle-solver/whittle/internal/class"

// Allowances tell which additions can pay. In an optimal solution with the fewest
// of them, the changes at a vertex that gains an edge cost less than its allowance:
// otherwise it could do without the new edges, at no greater cost.
type Allowances struct {
	problem  *Problem
	ByVertex []int64
}

// Allowances prices the way out that each vertex has, which is to lose all its edges.
func (p *Problem) Allowances() Allowances {
	g, facts := p.Graph, class.Of(p.Class)
	a := Allowances{p, make([]int64, g.NumVertices())}
	for v := range a.ByVertex {
		var all int64
		if !facts.ClosedUnder(class.DisjointUnion) {
			all = Forbidden
		}
		for _, e := range g.Incident(v) {
			all = Add(all, p.DeleteCost(int(e)))
		}
		// A row can do better, and keep the run of ones after its last filled gap. That run
		// weighs more than a filled cell, or it would go together with the gap. So at unit
		// costs the shortest row that is worth filling is 1 1 0 1 1.
		if facts.Geometry == class.Windows && v < g.NumRows() && all != Forbidden {
			all -= min(p.cheapestAddition(v), all) + 1
		}
		a.ByVertex[v] = all
	}
	return a
}

// Admit reports whether adding the edge u-v can pay.
func (a Allowances) Admit(u, v int32) bool {
	return a.problem.AddCost(int(u), int(v)) < min(a.ByVertex[u], a.ByVertex[v])
}

// cheapestAddition returns no more than it costs to give v any further edge.
func (p *Problem) cheapestAddition(v int) int64 {
	least := p.addCost
	if least != Forbidden {
		least *= p.Size(v)
	}
	for _, u := range p.Listed(v) {
		least = min(least, p.AddCost(v, int(u)))
	}
	return least
}
