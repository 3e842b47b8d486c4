package packing

// longHole is [window.hole] on the whole graph, through an edge or through one at a vertex.
func (f *finder) longHole(seed int32) bool {
	u, v := f.ends(seed)
	if neighbors := f.g.Neighbors(int(u)); u == v && len(neighbors) > 0 {
		v = neighbors[f.job.Rand.IntN(len(neighbors))]
	}
	if !f.g.HasEdge(int(u), int(v)) {
		return false
	}
	type step struct{ vertex, from int32 }
	seen := make([]bool, f.g.NumVertices())
	seen[u], seen[v] = true, true
	f.work += 4 * (f.g.NumVertices() + f.g.NumEdges())
	for steps, i := []step{{u, -1}}, 0; i < len(steps); i++ {
		x := steps[i].vertex
		for k, y := range f.g.Neighbors(int(x)) {
			if seen[y] && y != v || !f.usableStep(f.g.Incident(int(x))[k], y) {
				continue
			}
			if y == v && i > 0 {
				var path []int32
				for k := int32(i); k > 0; k = steps[k].from {
					path = append(path, steps[k].vertex)
				}
				return f.relyOnHole(u, v, path)
			}
			if seen[y] = true; y != v && (f.usablyApart(y, u) || f.usablyApart(y, v)) {
				steps = append(steps, step{y, int32(i)})
			}
		}
	}
	return false
}

// relyOnHole takes the cycle that goes from u to v and back along a path.
func (f *finder) relyOnHole(u, v int32, path []int32) bool {
	f.begin()
	f.rely(u, v, joined)
	last := v
	for _, x := range path {
		if f.rely(last, x, joined); f.usablyApart(x, u) {
			f.rely(x, u, apart)
		} else {
			f.rely(x, v, apart)
		}
		last = x
	}
	f.rely(last, u, joined)
	return f.finishPattern()
}
