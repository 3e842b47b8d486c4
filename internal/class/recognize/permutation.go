package recognize

import "github.com/whittle-solver/whittle/model"

// permutationModel orients the non-edges from left to right and the edges by
// slope, each transitively if that can be done. Together they rank the vertices
// on the top line, and with the edges reversed on the bottom line. No other check
// is needed than that ranks differ: a tournament with distinct scores is an order.
func (s *search) permutationModel(g adjacency) (model.Model, bool) {
	across, slope := s.lineUp(neighborsClose(g)), s.lineUp(neighborsApart(g))
	m := make(model.Model, len(g))
	taken := make([][2]bool, len(g))
	for v := range g {
		left, _ := s.apart(g, across, v)
		before, after := s.flanks(g, slope, v)
		top, bottom := left+before, left+after
		if taken[top][0] || taken[bottom][1] {
			return nil, false
		}
		taken[top][0], taken[bottom][1] = true, true
		m[v] = model.Object{int(top), int(bottom)}
	}
	return m, true
}
