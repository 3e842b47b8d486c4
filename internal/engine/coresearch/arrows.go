package coresearch

import "github.com/whittle-solver/whittle/internal/solver/sat"

const (
	maxWedges = 4 << 20 // pairs of edges with a common end, each of which costs two clauses
	maxNamed  = 300_000 // absent pairs between their other ends, each of which costs a variable
)

// fewWedges reports whether all wedges can be given their rule.
func (f *formula) fewWedges() bool {
	n, wedges := int64(f.host.NumVertices()), f.wedges()
	return wedges <= maxWedges && (!f.job.Kind.AddsEdges() || min(wedges, n*n/2) <= maxNamed)
}

// spoke is an edge a-v seen from v.
type spoke struct {
	in, out sat.Lit // it is kept, as a→v or as v→a
	kept    sat.Lit // either way
}

// wedgeRule adds the clauses for two edges a-v and v-b, whose other ends are the pair a-b.
type wedgeRule func(f *formula, a, b spoke, ends pair)

// nested is the rule of trivially perfect graphs, with arrows from inner to
// outer intervals: whatever meets an interval meets those around it.
func nested(f *formula, a, b spoke, ends pair) {
	joined := f.adjacent(ends.u, ends.v)
	f.Add(a.out.Not(), b.kept.Not(), joined)
	f.Add(b.out.Not(), a.kept.Not(), joined)
}

// staggered is the rule of proper interval graphs, with arrows from left to
// right: two intervals that overlap the same end of a third meet.
func staggered(f *formula, a, b spoke, ends pair) {
	base := f.arrows.base(ends)
	f.Add(a.in.Not(), b.in.Not(), base.kept)
	f.Add(a.out.Not(), b.out.Not(), base.kept)
	f.Add(a.in.Not(), b.out.Not(), base.out.Not())
	f.Add(b.in.Not(), a.out.Not(), base.in.Not())
}

// transitive is the rule of permutation graphs, with arrows along the top line:
// if a crosses v and v crosses b, in that order, then a crosses b. By Gallai's
// theorem, a graph with such arrows has transitive ones.
func transitive(f *formula, a, b spoke, ends pair) {
	joined := f.adjacent(ends.u, ends.v)
	f.Add(a.in.Not(), b.out.Not(), joined)
	f.Add(b.in.Not(), a.out.Not(), joined)
}

// arrows gives each edge of the solution a direction, subject to the encoding's rule for wedges.
type arrows struct {
	f      *formula
	ofPair map[pair]spoke // seen from the larger vertex
	ofEdge []spoke        // the same, by edge of the host
}

// list states the rule for the wedges with a fresh edge, and reports whether to go on.
func (a *arrows) list() bool {
	if a == nil {
		return true
	}
	f, g := a.f, a.f.host
	a.ofEdge = make([]spoke, g.NumEdges())
	for e := range a.ofEdge {
		u, v := g.Edge(e)
		a.ofEdge[e] = a.between(pair{int32(u), int32(v)}, f.keep[e])
		if e%1024 == 0 && !f.Settle() {
			return false
		}
	}
	f.job.Spend(50 * g.NumEdges())
	for v := range g.NumVertices() {
		neighbors, edges := g.Neighbors(v), g.Incident(v)
		for i, x := range neighbors {
			if !f.fresh[edges[i]] {
				continue
			}
			for j, y := range neighbors {
				if (j < i || !f.fresh[edges[j]]) && f.excuse(x, y) != sat.True {
					f.encoding.wedges(f, a.spoke(v, i), a.spoke(v, j), pair{x, y})
				}
			}
			if !f.Settle() {
				return false
			}
		}
	}
	return true
}

// base returns a pair as seen from its second vertex.
func (a *arrows) base(p pair) (base spoke) {
	if e, ok := a.f.host.FindEdge(int(p.u), int(p.v)); ok {
		base = a.ofEdge[e]
	} else {
		base = a.between(sorted(p.u, p.v), a.f.adjacent(p.u, p.v))
	}
	if p.u > p.v {
		return base.reversed()
	}
	return base
}

// between returns the arrows of a sorted pair, of which one holds exactly if it is joined.
func (a *arrows) between(p pair, joined sat.Lit) spoke {
	if joined == sat.False {
		return spoke{sat.False, sat.False, sat.False}
	}
	s, ok := a.ofPair[p]
	if !ok {
		f := a.f
		s = spoke{f.NewVar(), f.NewVar(), joined}
		a.ofPair[p] = s
		if f.encoding.reversible {
			f.Swap(reverseArrows, s.in, s.out)
		}
		f.Add(joined.Not(), s.in, s.out)
		f.Add(joined, s.in.Not())
		f.Add(joined, s.out.Not())
		f.Add(s.in.Not(), s.out.Not())
	}
	return s
}

// spoke returns the i-th edge at v.
func (a *arrows) spoke(v, i int) spoke {
	s := a.ofEdge[a.f.host.Incident(v)[i]]
	if int(a.f.host.Neighbors(v)[i]) > v {
		return s.reversed()
	}
	return s
}

func (s spoke) reversed() spoke { return spoke{s.out, s.in, s.kept} }

// wedges counts the pairs of edges with a common end.
func (f *formula) wedges() (count int64) {
	for v := range f.host.NumVertices() {
		degree := int64(f.host.Degree(v))
		count += degree * (degree - 1) / 2
	}
	return count
}
