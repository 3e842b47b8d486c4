package reshape

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
)

// Estimate returns what [Tree.Work] would for a complete forest as it is. It builds
// no tree, so it suits any size. It returns early once spend says stop.
func Estimate(g *graph.Graph, f *elimination.Forest, growth Growth, spend func(work int) bool) (work float64) {
	m := newModel(g, growth)
	below, spare := make([]*rim, g.NumVertices()), []*rim(nil)
	attach := func(v int32, r *rim) {
		if below[v] != nil {
			old := *below[v]
			work += m.join(below[v], &old, r)
			return
		}
		if len(spare) == 0 {
			spare = append(spare, new(rim))
		}
		below[v], spare = spare[len(spare)-1], spare[:len(spare)-1]
		*below[v] = *r
	}
	for _, v := range f.Order {
		var own rim
		for _, u := range f.Later(v) {
			if g.HasEdge(int(v), int(u)) {
				load := m.loadOf(v, u)
				own.add(v, load)
				own.add(u, load)
			}
		}
		// Its own edges come in with the step that forgets it, which is no join.
		all := own
		if below[v] != nil {
			for i, u := range below[v].members() {
				all.add(u, below[v].loads[i])
			}
			below[v], spare = nil, append(spare, below[v])
		}
		if m.dropFull(&all); f.Parent(v) != none {
			attach(f.Parent(v), &all)
		}
		if work += perState * all.states; !spend(150 * (1 + own.count)) {
			break
		}
	}
	return work
}
