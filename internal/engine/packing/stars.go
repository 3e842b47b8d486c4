package packing

import (
	"cmp"
	"slices"
)

// packStars serves proper intervals, where a vertex keeps at most two edges of
// any induced star. It reports whether to go on.
func (p *packer) packStars() bool {
	centres := make([]int, p.g.NumVertices())
	for v := range centres {
		centres[v] = v
	}
	// An edge can serve only one of its ends, and a large star wastes least.
	slices.SortFunc(centres, func(u, v int) int { return p.g.Degree(v) - p.g.Degree(u) })
	var star []int32
	for _, v := range centres {
		for more := p.g.Degree(v) > 2; more; {
			star = p.star(v, star[:0])
			if more = len(star) > 2; more {
				p.addStar(star)
			}
			if !p.job.Spend(p.window.takeWork() + 40*p.g.Degree(v)) {
				return false
			}
		}
	}
	return true
}

// star appends the edges of an induced star at v that have weight left, kept ones first.
func (p *packer) star(v int, star []int32) []int32 {
	var leaves []int32
	for _, deleted := range []bool{false, true} {
		for i, u := range p.g.Neighbors(v) {
			if e := p.g.Incident(v)[i]; p.residual[e] > 0 && p.deleted[e] == deleted && !p.touches(u, leaves) {
				star, leaves, p.marked[u] = append(star, e), append(leaves, u), true
			}
		}
	}
	for _, u := range leaves {
		p.marked[u] = false
	}
	return star
}

// touches reports whether u is adjacent to one of the leaves, which are marked.
func (p *packer) touches(u int32, leaves []int32) bool {
	neighbors := p.g.Neighbors(int(u))
	p.window.work += 2 * min(len(neighbors), 10*len(leaves))
	if len(neighbors) < 10*len(leaves) {
		return slices.ContainsFunc(neighbors, func(x int32) bool { return p.marked[x] })
	}
	return slices.ContainsFunc(leaves, func(x int32) bool { return p.g.HasEdge(int(u), int(x)) })
}

// addStar counts all but the two heaviest edges. That holds even if those two
// weigh only as much as the third, so no more is taken from them.
func (p *packer) addStar(star []int32) {
	slices.SortFunc(star, func(a, b int32) int { return cmp.Compare(p.residual[b], p.residual[a]) })
	for _, e := range star[:2] {
		p.residual[e] -= p.residual[star[2]]
	}
	for _, e := range star[2:] {
		p.bound += p.residual[e]
		p.residual[e] = 0
	}
	p.job.Prove(p.bound)
}
