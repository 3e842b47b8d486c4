package testgraph

import (
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/treedec"
)

// Decomposition returns a random valid tree decomposition of a small graph,
// fairly narrow but untidy: it has many joins, repeated and empty bags, and
// its nodes in no order.
func Decomposition(r *rand.Rand, g *graph.Graph) *treedec.Decomposition {
	d := &treedec.Decomposition{}
	d.Bags, d.Edges = elimination.FromOrder(g, carelessOrder(r, g)).Bags()
	for range r.IntN(2*len(d.Bags) + 1) {
		host := r.IntN(len(d.Bags))
		part := slices.DeleteFunc(slices.Clone(d.Bags[host]), func(int32) bool { return r.IntN(4) == 0 })
		d.Edges = append(d.Edges, [2]int32{int32(host), int32(len(d.Bags))})
		d.Bags = append(d.Bags, part)
	}
	label := r.Perm(len(d.Bags))
	for node, bag := range slices.Clone(d.Bags) {
		d.Bags[label[node]] = bag
	}
	for i, e := range d.Edges {
		d.Edges[i] = [2]int32{int32(label[e[0]]), int32(label[e[1]])}
	}
	return d
}

// carelessOrder eliminates vertices whose degree is within one of the least.
func carelessOrder(r *rand.Rand, g *graph.Graph) []int32 {
	neighbors := make([]map[int32]bool, g.NumVertices())
	order := make([]int32, g.NumVertices())
	for i, v := range r.Perm(len(order)) {
		order[i], neighbors[v] = int32(v), map[int32]bool{}
		for _, u := range g.Neighbors(v) {
			neighbors[v][u] = true
		}
	}
	for i := range order {
		pick, least := i, len(order)+2
		for j := i; j < len(order); j++ {
			if degree := len(neighbors[order[j]]) + r.IntN(2); degree < least {
				pick, least = j, degree
			}
		}
		order[i], order[pick] = order[pick], order[i]
		v := order[i]
		for u := range neighbors[v] {
			maps.Copy(neighbors[u], neighbors[v])
			delete(neighbors[u], u)
			delete(neighbors[u], v)
		}
	}
	return order
}

// PathDecomposition returns a random valid path decomposition of a small graph,
// with one bag for each vertex, in order.
func PathDecomposition(r *rand.Rand, g *graph.Graph) *treedec.Decomposition {
	d := &treedec.Decomposition{}
	if g.NumVertices() == 0 {
		return d
	}
	order := elimination.Sweep(g, r.Int32N(int32(g.NumVertices())), r)
	var bag []int32
	for i, v := range order {
		bag = slices.Concat(bag, []int32{v}, g.Neighbors(int(v)))
		bag = slices.DeleteFunc(bag, func(u int32) bool { return slices.Contains(order[:i], u) })
		slices.Sort(bag)
		bag = slices.Compact(bag)
		d.Bags = append(d.Bags, bag)
		if i > 0 {
			d.Edges = append(d.Edges, [2]int32{int32(i - 1), int32(i)})
		}
	}
	return d
}
