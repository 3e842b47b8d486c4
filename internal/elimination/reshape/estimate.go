package reshape

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
)

// Estimate returns about what [Tree.Work] would for a complete forest as it is. It builds
// no tree, so it suits any size. It returns early once spend says stop.
func Estimate(g *graph.Graph, f *elimination.Forest, growth Growth, spend func(work int) bool) (work float64) {
	m := newModel(g, growth, spend)
	below, spare := make([]*boundary, g.NumVertices()), []*boundary(nil)
	attach := func(v int32, r *boundary) {
		if below[v] != nil {
			old := *below[v]
			work += m.join(below[v], &old, r)
			return
		}
		if len(spare) == 0 {
			spare = append(spare, new(boundary))
		}
		below[v], spare = spare[len(spare)-1], spare[:len(spare)-1]
		*below[v] = *r
	}
	for _, v := range f.Order {
		for _, u := range f.Later(v) {
			if g.HasEdge(int(v), int(u)) {
				edge := m.edge(v, u)
				attach(v, &edge)
			}
		}
		if all := below[v]; all != nil {
			if f.Parent(v) != none {
				attach(f.Parent(v), all)
			}
			below[v], spare = nil, append(spare, all)
		}
		if !spend(250 * (1 + len(f.Later(v)))) {
			break
		}
	}
	return work
}
