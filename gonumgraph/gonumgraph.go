// Package gonumgraph converts between whittle's graphs and gonum's.
package gonumgraph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/whittle-solver/whittle/graph"
)

// From converts a gonum graph, ignoring weights and directions. Vertex v of the
// result is nodes[v] and is named by that node's ID; nodes are in order of ID.
func From(source gonum.Graph) (g *graph.Graph, nodes []gonum.Node, err error) {
	return convert(source, nil)
}

// FromWeighted is [From] with weights. Each is taken as the shortest decimal
// that gives the same float64, and those of opposite edges add up. It fails on
// a weight that is negative or not finite, and with [graph.ErrOverflow].
func FromWeighted(source gonum.Weighted) (g *graph.Graph, nodes []gonum.Node, err error) {
	return convert(source, func(from, to int64) (graph.Weight, error) {
		w, _ := source.Weight(from, to)
		return graph.ParseWeight(strconv.FormatFloat(w, 'g', -1, 64))
	})
}

func convert(source gonum.Graph, weight func(from, to int64) (graph.Weight, error)) (*graph.Graph, []gonum.Node, error) {
	nodes := gonum.NodesOf(source.Nodes())
	slices.SortFunc(nodes, func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	var b graph.Builder
	vertex := make(map[int64]int, len(nodes))
	for _, node := range nodes {
		vertex[node.ID()] = b.Vertex(strconv.FormatInt(node.ID(), 10))
	}
	// An undirected edge shows at both ends, and must weigh only once. But not every
	// graph with one-way edges says that it is directed: gonum's Complement does not.
	_, directed := source.(gonum.Directed)
	weighed := make(map[[2]int]bool)
	for u, node := range nodes {
		for next := source.From(node.ID()); next.Next(); {
			to := next.Node().ID()
			switch v, known := vertex[to]; {
			case !known:
				return nil, nil, fmt.Errorf("edge %d-%d: %[2]d is not a node of the graph", node.ID(), to)
			case v == u || weighed[[2]int{v, u}]:
			case weight == nil:
				b.AddEdge(u, v)
			default:
				w, err := weight(node.ID(), to)
				if err != nil {
					return nil, nil, fmt.Errorf("edge %d-%d: %w", node.ID(), to, err)
				}
				b.AddWeightedEdge(u, v, w)
				if !directed {
					weighed[[2]int{u, v}] = true
				}
			}
		}
	}
	g, err := b.Build()
	if err != nil {
		return nil, nil, err
	}
	return g, nodes, nil
}

// To converts g to a gonum graph, in which unweighted edges weigh 1. Vertex v
// becomes nodes[v], as [From] returned them, or [simple.Node](v) if nodes is nil.
func To(g *graph.Graph, nodes []gonum.Node) *simple.WeightedUndirectedGraph {
	node := func(v int) gonum.Node {
		if nodes == nil {
			return simple.Node(v)
		}
		return nodes[v]
	}
	result := simple.NewWeightedUndirectedGraph(0, 0)
	for v := range g.NumVertices() {
		result.AddNode(node(v))
	}
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		result.SetWeightedEdge(result.NewWeightedEdge(node(u), node(v), g.WeightOf(g.Units(e)).Float64()))
	}
	return result
}
