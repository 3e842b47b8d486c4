package packing

import "github.com/whittle-solver/whittle/model"

// packLongHoles looks for holes too long for a window. Each search may cross
// the whole graph, so it serves only the last few seeds. It reports whether to go on.
func (p *packer) packLongHoles(seeds []int32) bool {
	const maxSeeds = 16
	if len(seeds) > maxSeeds || p.g.NumVertices() <= maxWindow ||
		p.job.Class == model.TriviallyPerfect || p.job.Class == model.Permutation {
		return true
	}
	for _, seed := range seeds {
		p.add(p.longHole(seed))
		if !p.job.Spend(10 * (p.g.NumVertices() + p.g.NumEdges())) {
			return false
		}
	}
	return true
}

// longHole is [window.hole] on the whole graph.
func (p *packer) longHole(seed int32) []int32 {
	type step struct{ vertex, edge, from int32 }
	u, v := p.g.Edge(int(seed))
	seen := make([]bool, p.g.NumVertices())
	seen[u] = true
	for _, x := range p.g.Neighbors(u) {
		seen[x] = p.g.HasEdge(int(x), v)
	}
	steps := []step{{int32(u), seed, -1}}
	for i := 0; i < len(steps); i++ {
		x := int(steps[i].vertex)
		if x == v {
			var cycle []int32
			for k := int32(i); k >= 0; k = steps[k].from {
				cycle = append(cycle, steps[k].edge)
			}
			return cycle
		}
		for k, y := range p.g.Neighbors(x) {
			if e := p.g.Incident(x)[k]; !seen[y] && e != seed && p.usable(e) {
				seen[y], steps = true, append(steps, step{y, e, int32(i)})
			}
		}
	}
	return nil
}
