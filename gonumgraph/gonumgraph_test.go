package gonumgraph

import (
	"math"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

func edge(from, to int, weight float64) simple.WeightedEdge {
	return simple.WeightedEdge{F: simple.Node(from), T: simple.Node(to), W: weight}
}

func TestRoundTrip(t *testing.T) {
	source := simple.NewWeightedUndirectedGraph(0, 0)
	source.SetWeightedEdge(edge(70, -3, 0.1))
	source.SetWeightedEdge(edge(70, 5, 0.2))
	source.AddNode(simple.Node(9))
	g, nodes, err := FromWeighted(source)
	if err != nil {
		t.Fatal(err)
	}
	if total := g.WeightOf(g.TotalUnits()).String(); total != "0.3" || g.Name(0) != "-3" || g.Name(3) != "70" {
		t.Errorf("total weight %s, names %s to %s", total, g.Name(0), g.Name(3))
	}
	back := To(g, nodes)
	if w, _ := back.Weight(5, 70); w != 0.2 || back.Node(9) == nil || back.Edges().Len() != 2 {
		t.Errorf("edge 5-70 weighs %v among %d edges; node 9 is %v", w, back.Edges().Len(), back.Node(9))
	}
	if numbered := To(g, nil); !numbered.HasEdgeBetween(0, 3) {
		t.Error("without nodes, vertices should go by number")
	}
}

func TestDirected(t *testing.T) {
	source := simple.NewWeightedDirectedGraph(0, 0)
	source.SetWeightedEdge(edge(0, 1, 2))
	source.SetWeightedEdge(edge(1, 0, 3))
	source.SetWeightedEdge(edge(2, 0, 1))
	g, _, err := FromWeighted(source)
	if err != nil || g.NumEdges() != 2 || g.Units(0) != 5 {
		t.Fatalf("got %+v, %v; want opposite edges summed", g, err)
	}
	if g, _, err = From(source); err != nil || g.NumEdges() != 2 || g.Weighted() {
		t.Fatalf("got %+v, %v; want two unweighted edges", g, err)
	}
}

func TestOneWayEdgesOfAGraphThatIsNotCalledDirected(t *testing.T) {
	source := simple.NewWeightedDirectedGraph(0, 0)
	source.SetWeightedEdge(edge(0, 1, 2))
	source.SetWeightedEdge(edge(2, 1, 3))
	source.SetWeightedEdge(edge(0, 2, 4))
	source.SetWeightedEdge(edge(2, 0, 4))
	g, _, err := From(gonum.Complement{Graph: source}) // 1→0 and 1→2
	if err != nil || g.NumEdges() != 2 || !g.HasEdge(0, 1) || !g.HasEdge(1, 2) {
		t.Errorf("got %+v, %v; want the path 0-1-2", g, err)
	}
	g, _, err = FromWeighted(struct{ gonum.Weighted }{source})
	if err != nil || g.NumEdges() != 3 || g.TotalUnits() != 9 {
		t.Errorf("got %+v, %v; want a triangle of weight 9", g, err)
	}
}

// hiding leaves node 0 out of its nodes, but not out of its edges.
type hiding struct{ gonum.Graph }

func (hiding) Nodes() gonum.Nodes {
	return iterator.NewOrderedNodes([]gonum.Node{simple.Node(1), simple.Node(2)})
}

func TestEdgeToAnUnknownNode(t *testing.T) {
	source := simple.NewWeightedUndirectedGraph(0, 0)
	source.SetWeightedEdge(edge(0, 2, 1))
	if g, _, err := From(hiding{source}); err == nil {
		t.Errorf("got %+v", g)
	}
}

func TestBadWeights(t *testing.T) {
	for _, w := range []float64{-1, math.NaN(), math.Inf(1), 1e300} {
		source := simple.NewWeightedUndirectedGraph(0, 0)
		source.SetWeightedEdge(edge(0, 1, w))
		if _, _, err := FromWeighted(source); err == nil {
			t.Errorf("weight %v was accepted", w)
		}
	}
}
