package coresearch

import "github.com/whittle-solver/whittle/internal/solver/sat"

// maxWedges limits the pairs of edges with a common end, each of which costs two clauses.
const maxWedges = 4 << 20

// spoke is an edge a-v seen from v.
type spoke struct {
	in, out sat.Lit // it is kept, as a→v or as v→a
}

// wedgeRule adds the clauses for two edges a-v and v-b. The base is the edge a-b
// seen from b, and is false in both directions when there is none.
type wedgeRule func(f *formula, a, b, base spoke, joined sat.Lit)

// nested is the rule of trivially perfect graphs, with arrows from inner to
// outer intervals: whatever meets an interval meets those around it.
func nested(f *formula, a, b, base spoke, joined sat.Lit) {
	f.Add(a.in.Not(), b.out.Not(), base.in)
	f.Add(b.in.Not(), a.out.Not(), base.out)
	f.Add(a.out.Not(), b.out.Not(), joined)
}

// staggered is the rule of proper interval graphs, with arrows from left to
// right: two intervals that overlap the same end of a third meet.
func staggered(f *formula, a, b, base spoke, joined sat.Lit) {
	f.Add(a.in.Not(), b.in.Not(), joined)
	f.Add(a.out.Not(), b.out.Not(), joined)
	f.Add(a.in.Not(), b.out.Not(), base.out.Not())
	f.Add(b.in.Not(), a.out.Not(), base.in.Not())
}

// transitive is the rule of permutation graphs, with arrows along the top line:
// if a crosses v and v crosses b, in that order, then a crosses b.
func transitive(f *formula, a, b, base spoke, _ sat.Lit) {
	f.Add(a.in.Not(), b.out.Not(), base.in)
	f.Add(b.in.Not(), a.out.Not(), base.out)
}

// addArrows gives each kept edge a direction, subject to the rule.
func (f *formula) addArrows(rule wedgeRule) bool {
	g := f.host
	if f.wedges() > maxWedges {
		return false
	}
	f.arrows = make([][2]sat.Lit, g.NumEdges())
	for e, keep := range f.keep {
		up, down := f.NewVar(), f.NewVar()
		f.arrows[e] = [2]sat.Lit{up, down}
		f.Add(keep.Not(), up, down)
		f.Add(keep, up.Not())
		f.Add(keep, down.Not())
		f.Add(up.Not(), down.Not())
		if e%1024 == 0 && !f.Settle() {
			return false
		}
	}
	for v := range g.NumVertices() {
		neighbors := g.Neighbors(v)
		for i, a := range neighbors {
			for j, b := range neighbors[:i] {
				base, joined := spoke{sat.False, sat.False}, sat.False
				if e, ok := g.FindEdge(int(a), int(b)); ok {
					base, joined = spoke{f.arrows[e][1], f.arrows[e][0]}, f.keep[e]
				}
				rule(f, f.spoke(v, i), f.spoke(v, j), base, joined)
			}
			if !f.Settle() {
				return false
			}
		}
	}
	return true
}

// spoke returns the i-th edge at v.
func (f *formula) spoke(v, i int) spoke {
	arrows := f.arrows[f.host.Incident(v)[i]]
	if int(f.host.Neighbors(v)[i]) < v {
		return spoke{arrows[0], arrows[1]}
	}
	return spoke{arrows[1], arrows[0]}
}

// wedges counts the pairs of edges with a common end.
func (f *formula) wedges() (count int64) {
	for v := range f.host.NumVertices() {
		degree := int64(f.host.Degree(v))
		count += degree * (degree - 1) / 2
	}
	return count
}
