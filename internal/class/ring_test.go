package class

import (
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
)

func TestMayCoverCircle(t *testing.T) {
	square := [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}}
	for name, c := range map[string]struct {
		g    *graph.Graph
		want bool
	}{
		"cycle":                 {testgraph.Cycle(9), true},
		"cycle with a leaf":     {testgraph.Edges(5, append(square, [2]int{0, 4})...), true},
		"cycle with a triangle": {testgraph.Edges(6, append(square, [2]int{1, 4}, [2]int{4, 5}, [2]int{5, 1})...), true},
		"cycle with a tail":     {testgraph.Edges(6, append(square, [2]int{2, 4}, [2]int{4, 5})...), false},
		"path of four":          {testgraph.Path(4), true},
		"path of five":          {testgraph.Path(5), false},
	} {
		if got := !cannotCoverCircle(c.g); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
