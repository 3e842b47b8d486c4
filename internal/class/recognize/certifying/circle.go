package certifying

import (
	"github.com/whittle-solver/whittle/internal/class/recognize/labelledtree"
	"github.com/whittle-solver/whittle/model"
)

// growSplitTree adds the vertices to a fresh split tree. If one does not fit,
// it returns them up to that one.
func (s *search) growSplitTree(tree *labelledtree.SplitTree, g adjacency) (badPrefix []int32) {
	parts := newPartition(len(g))
	tree.Reset(len(g))
	earlier := make([]int32, 0, len(g))
	// The search goes no further than the tree, since most non-members fail early.
	for i := range int32(len(g)) {
		v := parts.order[i]
		s.work(24 + 4*len(g[v]))
		earlier = earlier[:0]
		for _, u := range g[v] {
			if parts.places[u].index < i {
				earlier = append(earlier, u)
			}
		}
		if !tree.Add(v, earlier) {
			return parts.order[:i+1]
		}
		parts.isolate(v)
		parts.splitBy(g[v], front)
	}
	return nil
}

func (s *search) circleModel(p piece) (model.Model, bool) {
	var tree labelledtree.SplitTree
	if s.growSplitTree(&tree, p.adjacency) != nil {
		return nil, false
	}
	return tree.Chords(), true
}

func (s *search) circleObstruction(p piece) []int32 {
	var tree labelledtree.SplitTree
	k := s.byPrefixes(func(p piece) []int32 { return s.growSplitTree(&tree, p.adjacency) })
	return k.shrink(k.narrow(p))
}
