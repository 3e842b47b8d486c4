package certifying

import (
	"github.com/whittle-solver/whittle/internal/class/recognize/labelledtree"
	"github.com/whittle-solver/whittle/model"
)

// growSplitTree adds the vertices to a split tree. If one does not fit, it
// returns them up to that one instead.
func (s *search) growSplitTree(g adjacency) (tree *labelledtree.SplitTree, badPrefix []int32) {
	parts := newPartition(len(g))
	tree = labelledtree.NewSplitTree(len(g))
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
			return nil, parts.order[:i+1]
		}
		parts.isolate(v)
		parts.splitBy(g[v], front)
	}
	return tree, nil
}

func (s *search) circleModel(p piece) (model.Model, bool) {
	tree, bad := s.growSplitTree(p.adjacency)
	if bad != nil {
		return nil, false
	}
	return tree.Chords(), true
}

func (s *search) circleObstruction(p piece) []int32 {
	return s.shrinkByPrefixes(p, func(p piece) []int32 {
		_, bad := s.growSplitTree(p.adjacency)
		return bad
	})
}
