package problem

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// In returns the same problem for another class.
func (p *Problem) In(class model.Class) *Problem {
	q := *p
	q.Class = class
	return &q
}

// Below returns the problem in which only what costs less than ceiling is a solution.
func (p *Problem) Below(ceiling int64) *Problem {
	q := *p
	q.ceiling = min(q.ceiling, ceiling)
	return q.settle()
}

// Induced returns the problem on the given vertices, which must be in increasing order.
func (p *Problem) Induced(vertices []int32) *Problem {
	q := *p
	q.Graph, q.deleteCosts = induce(p.Graph, p.deleteCosts, vertices)
	if p.listed != nil {
		q.listed, q.listedCosts = induce(p.listed, p.listedCosts, vertices)
	}
	q.sizes, q.vertexCosts = pick(p.sizes, vertices), pick(p.vertexCosts, vertices)
	return q.settle()
}

func induce(g *graph.Graph, costs []int64, vertices []int32) (sub *graph.Graph, subCosts []int64) {
	sub = g.Induced(vertices)
	for e := 0; costs != nil && e < sub.NumEdges(); e++ {
		u, v := sub.Edge(e)
		original, _ := g.FindEdge(int(vertices[u]), int(vertices[v]))
		subCosts = append(subCosts, costs[original])
	}
	return sub, subCosts
}

func pick(values []int64, vertices []int32) (picked []int64) {
	for i := 0; values != nil && i < len(vertices); i++ {
		picked = append(picked, values[vertices[i]])
	}
	return picked
}

// Merged returns the problem in which vertex standIn[v] of so many takes the
// place of v, and costs add up. Vertices that share one must be twins without a
// listed pair, and standIn must number them in the order of their first.
func (p *Problem) Merged(standIn []int32, n int) *Problem {
	q, rows := *p, 0
	q.sizes, q.vertexCosts = make([]int64, n), nil
	if p.Kind.DeletesVertices() {
		q.vertexCosts = make([]int64, n)
	}
	for v, s := range standIn {
		if q.sizes[s] += p.Size(v); q.vertexCosts != nil {
			q.vertexCosts[s] = Add(q.vertexCosts[s], p.VertexCost(v))
		}
		if v < p.Graph.NumRows() {
			rows = max(rows, int(s)+1)
		}
	}
	edges, listed := p.pairs()
	for _, pairs := range [][]pair{edges, listed} {
		for i, x := range pairs {
			pairs[i].Change = Change{standIn[x.U], standIn[x.V]}
		}
	}
	return q.withPairs(n, rows, edges, listed)
}

// Constrain returns the problem in which some changes are forbidden and others,
// which must be allowed, are already made. What those cost is left out of it.
//
// A forced vertex stays in the graph and is free to delete. Deleting it from a
// solution that keeps it does no harm, since every class is hereditary.
func (p *Problem) Constrain(forbidden, forced []Change) *Problem {
	q, n := *p, p.Graph.NumVertices()
	if p.Kind.DeletesVertices() {
		q.vertexCosts = make([]int64, n)
		for v := range n {
			q.vertexCosts[v] = p.VertexCost(v)
		}
		for _, c := range forbidden {
			q.vertexCosts[c.U] = Forbidden
		}
		for _, c := range forced {
			q.vertexCosts[c.U] = 0
		}
		return q.settle()
	}
	fixed := make(map[Change]bool, len(forbidden)+len(forced))
	all := slices.Concat(forbidden, forced)
	for _, c := range all {
		fixed[c] = true
	}
	isFixed := func(x pair) bool { return fixed[x.Change] }
	edges, listed := p.pairs()
	edges, listed = slices.DeleteFunc(edges, isFixed), slices.DeleteFunc(listed, isFixed)
	for i, c := range all {
		if flipped := i >= len(forbidden); p.Graph.HasEdge(int(c.U), int(c.V)) != flipped {
			edges = append(edges, pair{c, Forbidden})
		} else if p.addCost != Forbidden {
			listed = append(listed, pair{c, Forbidden})
		}
	}
	return q.withPairs(n, p.Graph.NumRows(), edges, listed)
}

// pair is an edge or a listed pair, with its cost.
type pair struct {
	Change
	cost int64
}

func (p *Problem) pairs() (edges, listed []pair) {
	edges = make([]pair, p.Graph.NumEdges())
	for e := range edges {
		u, v := p.Graph.Edge(e)
		edges[e] = pair{Change{int32(u), int32(v)}, p.DeleteCost(e)}
	}
	for i, cost := range p.listedCosts {
		u, v := p.listed.Edge(i)
		listed = append(listed, pair{Change{int32(u), int32(v)}, cost})
	}
	return edges, listed
}

// withPairs gives an unfinished problem other edges and listed pairs.
func (p *Problem) withPairs(n, rows int, edges, listed []pair) *Problem {
	g, costs := build(n, edges)
	if p.Graph.TwoMode() {
		g = must(g.AsTwoMode(rows))
	}
	if p.Graph, p.deleteCosts = must(g.WithUnits(nil, p.Graph.Decimals())), nil; p.Kind.DeletesEdges() {
		p.deleteCosts = costs
	}
	p.listed, p.listedCosts = build(n, listed)
	return p.settle()
}

// build returns the graph of some pairs, and their costs by edge. Repeats add up, and loops are dropped.
func build(n int, pairs []pair) (*graph.Graph, []int64) {
	b := graph.NewBuilder(n, 0)
	b.Grow(len(pairs))
	for _, x := range pairs {
		b.AddEdge(int(x.U), int(x.V))
	}
	g := must(b.Build())
	costs := make([]int64, g.NumEdges())
	for _, x := range pairs {
		if e, ok := g.FindEdge(int(x.U), int(x.V)); ok {
			costs[e] = Add(costs[e], x.cost)
		}
	}
	return g, costs
}

// must is for graphs that are no larger and no heavier than one that was built before.
func must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic("problem: " + err.Error())
	}
	return g
}

// settle finishes a new problem: it lowers the ceiling to fit the costs, and weighs the graph by them.
func (p *Problem) settle() *Problem {
	if len(p.listedCosts) == 0 {
		p.listed, p.listedCosts = nil, nil
	}
	p.ceiling = min(p.ceiling, Add(p.total(), 1))
	p.constrained = p.Kind.AddsEdges() && p.addCost == Forbidden || slices.Contains(p.listedCosts, Forbidden) ||
		slices.Contains(p.deleteCosts, Forbidden) || slices.Contains(p.vertexCosts, Forbidden)
	if p.deleteCosts == nil {
		return p
	}
	room, fixed := int64(graph.MaxUnits), int64(0)
	for _, cost := range p.deleteCosts {
		if cost == Forbidden {
			fixed++
		} else {
			room -= cost
		}
	}
	units := p.deleteCosts
	if fixed == 0 {
		p.deleteCosts = nil
	} else {
		units = slices.Clone(units)
		for e, cost := range units {
			if cost == Forbidden {
				units[e] = min(p.ceiling, room/fixed)
			}
		}
	}
	p.Graph = must(p.Graph.WithUnits(units, p.Graph.Decimals()))
	return p
}

// total returns at least what all allowed changes cost together, or [Forbidden] if that is too much to say.
func (p *Problem) total() (total int64) {
	for cost := range p.prices {
		total = Add(total, cost)
	}
	if p.addCost == Forbidden || p.addCost == 0 {
		return total
	}
	var sides [2]int64
	for v := range p.Graph.NumVertices() {
		if v < p.Graph.NumRows() {
			sides[0] += p.Size(v)
		} else {
			sides[1] += p.Size(v)
		}
	}
	pairs := sides[1] * (sides[1] - 1) / 2
	if p.Graph.TwoMode() {
		pairs = sides[0] * sides[1]
	}
	if pairs > Forbidden/p.addCost {
		return Forbidden
	}
	return Add(total, pairs*p.addCost)
}
