package branchandcut

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/internal/problem"
)

// containment is the formulation that says, of each pair, whether its intervals
// meet and whether one contains the other. Its size does not depend on cliques,
// and an absent pair gets its variables only once a row needs them.
//
// Where intervals never overlap it is exact for trivially perfect graphs. Where
// they may, it is only a relaxation, of interval and circular-arc graphs.
// Its rows are in stars.go.
type containment struct {
	*program
	shape
	rank   []int32         // by vertex: those with more neighbours come first
	pairs  []pairVariables // the edges, then absent pairs
	absent map[problem.Change]int32
	links  [][]link // by vertex: its pairs
	stars  stars
}

// pairVariables describes a pair, whose upper end is the one of earlier rank.
type pairVariables struct {
	upper, lower int32
	meet         int32
	// upward says that the lower end contains the upper. It is none if it need not.
	upward int32
	// downward says the reverse. It is none if they cannot overlap, since meet − upward then says that.
	downward int32
}

// shape is how the objects of a class may lie.
type shape struct {
	overlaps bool // two may meet although neither contains the other
	squares  bool // four may form an induced cycle
}

func newNesting(p *program) formulation { return newContainment(p, shape{}) }

func newOverlaps(p *program) formulation { return newContainment(p, shape{overlaps: true}).madeExact() }

func newCrossings(p *program) formulation {
	return newContainment(p, shape{overlaps: true, squares: true}).madeExact()
}

// madeExact adds obstructions to a relaxation.
func (c *containment) madeExact() formulation {
	return withObstructions(c.program, c, func(change problem.Change) int32 {
		if pair := c.needPair(change.U, change.V); pair != none {
			return c.pairs[pair].meet
		}
		return none
	})
}

func newContainment(p *program, s shape) *containment {
	g := p.g
	n := g.NumVertices()
	c := &containment{program: p, shape: s, rank: make([]int32, n), absent: map[problem.Change]int32{}, links: make([][]link, n)}
	order, reach := make([]int32, n), make([]int64, n)
	for v := range n {
		order[v], reach[v] = int32(v), p.job.Size(v)
		for _, u := range g.Neighbors(v) {
			reach[v] += p.job.Size(int(u))
		}
	}
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(reach[v], reach[u]) })
	for i, v := range order {
		c.rank[v] = int32(i)
	}
	for e := 0; e < g.NumEdges() && c.spend(200); e++ {
		u, v := g.Edge(e)
		c.addPair(int32(u), int32(v), c.newSoleKeeper(int32(e)))
	}
	c.stars = stars{containment: c, neighborhood: neighborhood{position: make([]int32, n)}}
	if s.squares {
		c.stars.sharing = &squares{feet: make([]sharedFoot, n)}
	}
	return c
}

func (c *containment) addPair(u, v, meet int32) int32 {
	if c.rank[u] > c.rank[v] {
		u, v = v, u
	}
	p, i := pairVariables{u, v, meet, none, none}, int32(len(c.pairs))
	// An arc cannot always be shrunk to within another, nor a segment grown to cover one.
	mayResize := !c.squares && (!c.overlaps || !c.job.Kind.AddsEdges())
	if pendant := c.g.Degree(int(v)) == 1 && !c.job.Kind.AddsEdges(); !pendant && (!mayResize || !c.dominates(int(u), int(v))) {
		if p.upward = c.newVariable(none, 0); c.overlaps {
			p.downward = c.newVariable(none, 0)
		}
	}
	c.pairs = append(c.pairs, p)
	c.links[u], c.links[v] = append(c.links[u], link{v, i}), append(c.links[v], link{u, i})
	return i
}

// findPair returns the pair of u and v, or none if it has no variables.
func (c *containment) findPair(u, v int32) int32 {
	c.work += 30
	if e, ok := c.g.FindEdge(int(u), int(v)); ok {
		return int32(e)
	}
	if i, ok := c.absent[problem.Change{U: min(u, v), V: max(u, v)}]; ok {
		return i
	}
	return none
}

// needPair is findPair, but returns none only if no better solution joins the pair.
func (c *containment) needPair(u, v int32) int32 {
	i := c.findPair(u, v)
	if i != none {
		return i
	}
	change := problem.Change{U: min(u, v), V: max(u, v)}
	if meet := c.newMaker(change); meet != none {
		i = c.addPair(u, v, meet)
		c.absent[change] = i
	}
	return i
}

// dominates reports whether u gains at least as much as v from meeting any third vertex, for each twin that it stands for.
//
// If they meet, u can then be taken to contain v. Let D be the vertices that meet v but not u.
// If v loses by them, shrink it to within u. If not, neither would u, so grow it to cover v.
// So D is empty in the optimal solution with most edges, and twins can go by rank.
func (c *containment) dominates(u, v int) bool {
	job := c.job
	compare := func(w int32) bool {
		if c.work += 30; int(w) == u || int(w) == v {
			return true
		}
		mine, myEdge := job.PairCost(u, int(w))
		theirs, theirEdge := job.PairCost(v, int(w))
		switch {
		case myEdge != theirEdge || !job.Kind.AddsEdges(): // in deletion, u loses nothing by any edge
			return myEdge || !theirEdge
		case myEdge:
			return !lessEach(mine, job.Size(u), theirs, job.Size(v))
		}
		return !lessEach(theirs, job.Size(v), mine, job.Size(u))
	}
	fails := func(w int32) bool { return !compare(w) }
	return !slices.ContainsFunc(c.g.Neighbors(v), fails) && !slices.ContainsFunc(job.Listed(v), fails) &&
		!slices.ContainsFunc(job.Listed(u), fails)
}

// lessEach reports whether a cost shared among so many is less than another.
func lessEach(cost, among, other, amongOther int64) bool {
	if cost == problem.Forbidden || other == problem.Forbidden {
		return cost < other
	}
	high, low := bits.Mul64(uint64(cost), uint64(amongOther))
	otherHigh, otherLow := bits.Mul64(uint64(other), uint64(among))
	return cmp.Or(cmp.Compare(high, otherHigh), cmp.Compare(low, otherLow)) < 0
}

// refine gives variables to the absent pairs that could mend x.
func (c *containment) refine(x []float64) { c.separate(x) }

func (*containment) keep([]float64, []float32) {}

// contains returns how far x has the other end of a pair contain v.
func (p *pairVariables) contains(v int32, x []float64) float64 {
	var upward float64
	if p.upward != none {
		upward = x[p.upward]
	}
	switch {
	case v == p.upper:
		return upward
	case p.downward != none:
		return x[p.downward]
	}
	return x[p.meet] - upward
}

// appendContains appends the terms of contains, times a coefficient.
func (p *pairVariables) appendContains(terms []term, v, coef int32) []term {
	switch {
	case v == p.lower && p.downward != none:
		return append(terms, term{Var: p.downward, Coef: coef})
	case v == p.lower:
		terms, coef = append(terms, term{Var: p.meet, Coef: coef}), -coef
	}
	if p.upward != none {
		terms = append(terms, term{Var: p.upward, Coef: coef})
	}
	return terms
}

// appendEnds appends the terms for how many ends of v the other end of the pair covers, which must be some.
func (p *pairVariables) appendEnds(terms []term, v int32) []term {
	if p.downward == none {
		return append(terms, term{Var: p.meet, Coef: 2})
	}
	return p.appendContains(p.appendContains(append(terms, term{Var: p.meet, Coef: 1}), v, 1), p.upper+p.lower-v, -1)
}
