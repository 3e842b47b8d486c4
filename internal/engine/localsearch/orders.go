package localsearch

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// breadthFirst returns the vertices in the order of a search from a far end of
// each component, which puts neighbours close together (Cuthill and McKee, 1969).
func breadthFirst(g *graph.Graph) []int32 {
	order, seen := make([]int32, 0, g.NumVertices()), make([]bool, g.NumVertices())
	for _, root := range farEnds(g) {
		seen[root], order = true, append(order, root)
		for i := len(order) - 1; i < len(order); i++ {
			from := len(order)
			for _, u := range g.Neighbors(int(order[i])) {
				if !seen[u] {
					seen[u], order = true, append(order, u)
				}
			}
			slices.SortFunc(order[from:], func(u, v int32) int { return g.Degree(int(u)) - g.Degree(int(v)) })
		}
	}
	return order
}

// averaged improves an order by moving each vertex to the mean of its
// neighbours, so many times. The limit is the spectral order, which for a table
// is that of correspondence analysis. Components stay apart.
func averaged(g *graph.Graph, order []int32, rounds int, goOn func(work int) bool) []int32 {
	x := make([]float64, len(order))
	for i, v := range order {
		x[v] = float64(i)
	}
	result := make([]int32, 0, len(order))
	for _, component := range g.Components() {
		for i := 0; i < rounds && len(component) > 2 && goOn(0); i++ {
			average(g, component, x, goOn)
		}
		result = append(result, sortedByKey(component, func(v int32) float64 { return x[v] })...)
	}
	return result
}

// average makes one round, and rescales so that the places do not shrink to a point.
func average(g *graph.Graph, component []int32, x []float64, goOn func(work int) bool) {
	var mean, ends, spread float64
	for _, v := range component {
		sum, degree := x[v], float64(g.Degree(int(v)))
		for _, u := range g.Neighbors(int(v)) {
			sum += x[u]
		}
		x[v] = sum / (degree + 1)
		mean, ends = mean+degree*x[v], ends+degree
		goOn(15 + 2*g.Degree(int(v)))
	}
	for _, v := range component {
		x[v] -= mean / ends
		spread = max(spread, math.Abs(x[v]))
	}
	for _, v := range component {
		x[v] /= spread + math.SmallestNonzeroFloat64
	}
}

// farEnds returns a vertex of each component: one of least degree in the last layer of a breadth-first search.
func farEnds(g *graph.Graph) (ends []int32) {
	seen := make([]bool, g.NumVertices())
	var layer, next []int32
	for root := range seen {
		if seen[root] {
			continue
		}
		seen[root] = true
		for next = append(next[:0], int32(root)); len(next) > 0; {
			layer, next = next, layer[:0]
			for _, v := range layer {
				for _, u := range g.Neighbors(int(v)) {
					if !seen[u] {
						seen[u], next = true, append(next, u)
					}
				}
			}
		}
		ends = append(ends, slices.MinFunc(layer, func(u, v int32) int { return g.Degree(int(u)) - g.Degree(int(v)) }))
	}
	return ends
}

// byDegree returns the vertices in order of rising degree.
func byDegree(g *graph.Graph) []int32 {
	n := g.NumVertices()
	next := make([]int32, n+1)
	for v := range n {
		next[g.Degree(v)+1]++
	}
	for d := range n {
		next[d+1] += next[d]
	}
	order := make([]int32, n)
	for v := range n {
		order[next[g.Degree(v)]] = int32(v)
		next[g.Degree(v)]++
	}
	return order
}
