// Package testgraph makes graphs for tests and benchmarks. Each generator draws
// only on the source it is given, so a seed names a graph. Arguments that make
// no sense are mistakes in the caller, and panic.
package testgraph

import (
	"fmt"
	"math/rand/v2"

	"github.com/whittle-solver/whittle/graph"
)

// Rand returns the random source with the given seed.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Edges returns the graph with n vertices and the given edges.
func Edges(n int, edges ...[2]int) *graph.Graph {
	return must(graph.New(n, edges))
}

// Graph6 decodes a graph6 literal of up to 62 vertices.
func Graph6(text string) *graph.Graph {
	const offset, bitsPerByte = 63, 6
	n := int(text[0]) - offset
	if n < 0 || n > 62 || len(text) != 1+(n*(n-1)/2+bitsPerByte-1)/bitsPerByte {
		panic(fmt.Sprintf("testgraph: %q is not a short graph6 line", text))
	}
	return where(n, func(u, v int) bool {
		bit := v*(v-1)/2 + u
		return (text[1+bit/bitsPerByte]-offset)>>(bitsPerByte-1-bit%bitsPerByte)&1 == 1
	})
}

// Describe writes out g for the message of a failed test, as in "n=3 0-1:5 1-2:0".
func Describe(g *graph.Graph) string {
	text := fmt.Appendf(nil, "n=%d", g.NumVertices())
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		text = fmt.Appendf(text, " %d-%d", u, v)
		if g.Weighted() {
			text = fmt.Appendf(text, ":%d", g.Units(e))
		}
	}
	return string(text)
}

// Path returns the path on n vertices.
func Path(n int) *graph.Graph { return Grid(1, n) }

// Cycle returns the cycle on n vertices.
func Cycle(n int) *graph.Graph {
	b := graph.NewBuilder(n, 0)
	for v := range n {
		b.AddEdge(v, (v+1)%n)
	}
	return must(b.Build())
}

// Complete returns the clique on n vertices.
func Complete(n int) *graph.Graph { return where(n, func(_, _ int) bool { return true }) }

// Grid returns the rows × columns grid, numbered column by column.
func Grid(rows, columns int) *graph.Graph {
	n := rows * columns
	b := graph.NewBuilder(n, 0)
	for v := range n {
		if (v+1)%rows != 0 {
			b.AddEdge(v, v+1)
		}
		if v+rows < n {
			b.AddEdge(v, v+rows)
		}
	}
	return must(b.Build())
}

// where returns the graph of the pairs u < v that adjacent accepts.
func where(n int, adjacent func(u, v int) bool) *graph.Graph {
	b := graph.NewBuilder(n, 0)
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				b.AddEdge(u, v)
			}
		}
	}
	return must(b.Build())
}

func must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic("testgraph: " + err.Error())
	}
	return g
}
