package coresearch

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// changes holds the literals that describe a solution. An absent pair gets one
// only when a rule names it, and stays absent until then.
type changes struct {
	present    []sat.Lit        // by vertex, in vertex deletion: it stays
	edges      []sat.Lit        // by edge: it is kept
	added      map[pair]sat.Lit // by absent pair, the smaller vertex first: it is joined
	prices     []price
	allowances problem.Allowances
	leader     []int32 // by vertex: the first one that shares its literals
}

// price is what a change costs, and the literal that says it is not made.
type price struct {
	problem.Change
	unmade sat.Lit
	cost   int64
}

// pair is an ordered pair of vertices.
type pair struct{ u, v int32 }

func sorted(u, v int32) pair { return pair{min(u, v), max(u, v)} }

func (p pair) reversed() pair { return pair{p.v, p.u} }

// charge prices a change. A forbidden one is a clause.
func (f *formula) charge(p pair, unmade sat.Lit) {
	c := problem.Change{U: p.u, V: p.v}
	if cost := f.job.ChangeCost(c); cost == problem.Forbidden {
		f.Add(unmade)
	} else {
		f.prices = append(f.prices, price{c, unmade, cost})
	}
}

// both returns a new literal that holds exactly if a and b do.
func (f *formula) both(a, b sat.Lit) sat.Lit {
	l := f.NewVar()
	f.Add(l.Not(), a)
	f.Add(l.Not(), b)
	f.Add(l, a.Not(), b.Not())
	return l
}

// addChanges gives each edge, and each vertex that may go, its literal.
func (f *formula) addChanges() {
	g := f.job.Graph
	unlike := f.findTwins()
	f.allowances = f.job.Allowances()
	if f.job.Kind.DeletesVertices() {
		f.addVertices()
	}
	f.edges = make([]sat.Lit, g.NumEdges())
	for e := range f.edges {
		u, v := g.Edge(e)
		first, _ := g.FindEdge(int(f.leader[u]), int(f.leader[v]))
		switch {
		case first != e:
			f.edges[e] = f.edges[first]
		case f.present != nil:
			f.edges[e] = f.both(f.present[u], f.present[v])
		default:
			f.edges[e] = f.NewVar()
		}
		if f.Prefer(f.edges[e]); f.present == nil {
			f.charge(pair{int32(u), int32(v)}, f.edges[e])
		}
	}
	for _, twins := range unlike {
		f.orderTwins(twins)
	}
	f.job.Spend(100 * (g.NumVertices() + g.NumEdges()))
}

func (f *formula) addVertices() {
	f.present = make([]sat.Lit, len(f.leader))
	for v, leader := range f.leader {
		if f.present[v] = f.present[leader]; int(leader) == v {
			f.present[v] = f.NewVar()
			f.Prefer(f.present[v])
		}
		f.charge(pair{int32(v), int32(v)}, f.present[v])
	}
}

// joined returns the literal that says u and v are adjacent in the solution.
func (f *formula) joined(u, v int32) sat.Lit {
	if e, ok := f.job.Graph.FindEdge(int(u), int(v)); ok {
		return f.edges[e]
	}
	if !f.mayAdd(u, v) {
		return sat.False
	}
	p := sorted(u, v)
	added, ok := f.added[p]
	if ok {
		return added
	}
	if leaders := sorted(f.leader[u], f.leader[v]); leaders != p {
		added = f.joined(leaders.u, leaders.v)
	} else {
		added = f.NewVar()
	}
	f.added[p] = added
	f.charge(p, added.Not())
	cost := f.job.AddCost(int(u), int(v))
	f.needEdges(u, added, cost)
	f.needEdges(v, added, cost)
	f.job.Spend(200)
	return added
}
